import * as Angles from '../math/angle.js';
import type { Angle } from '../math/angle.js';
import type { Decomposition, Step } from './gate-definition.js';

/** u3 as rotations about Z, Y and Z. When θ is a multiple of π, the outer two are one rotation. */
export function eulerRotations(theta: Angle, phi: Angle, lambda: Angle): Decomposition<'p' | 'ry' | 'x'> {
  const { add, half, quarters, subtract } = Angles;
  switch (Angles.octant(theta)) {
    case 0:
      return { steps: [['p', [0], add(phi, lambda)]], phase: half(theta) };
    case 4:
      return {
        steps: [
          ['p', [0], add(subtract(lambda, phi), quarters(4))],
          ['x', [0]],
        ],
        phase: add(phi, subtract(half(theta), quarters(2))),
      };
    default:
      return {
        steps: [
          ['p', [0], lambda],
          ['ry', [0], theta],
          ['p', [0], phi],
        ],
      };
  }
}

/**
 * H·P(λ)·H on the last qubit, controlled by all before it. A product of n bits is the alternating sum of the parities
 * of their subsets over 2^(n-1), and a Gray code reaches each parity with one CNOT (Barenco et al., quant-ph/9503016).
 */
export function controlledPowerOfX(controls: number, lambda: Angle): Decomposition<'h' | 'p' | 'cx'> {
  const share = Angles.scale(lambda, 2 ** -controls);
  const steps: Step<'h' | 'p' | 'cx'>[] = [['h', [controls]]];
  for (let top = 0; top <= controls; top++) {
    for (let k = 1; k <= 2 ** top; k++) {
      steps.push(['p', [top], k % 2 === 1 ? share : Angles.negate(share)]);
      if (top > 0) steps.push(['cx', [Math.min(31 - Math.clz32(k & -k), top - 1), top]]);
    }
  }
  return { steps: [...steps, ['h', [controls]]] };
}
