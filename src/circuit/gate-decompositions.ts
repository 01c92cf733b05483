import * as Angles from '../math/angle.js';
import type { Angle } from '../math/angle.js';
import type { Decomposition, Step } from './gate-definition.js';

export const minusHalf = (angle: Angle): Angle => Angles.negate(Angles.half(angle));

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
 * P(λ) on the last qubit, controlled by all before it. A product of n bits is the alternating sum of the parities
 * of their subsets over 2^(n-1), and a Gray code reaches each parity with one CNOT (Barenco et al., quant-ph/9503016).
 */
export function controlledPhase(controls: number, lambda: Angle): Decomposition<'p' | 'cx'> {
  const share = Angles.scale(lambda, 2 ** -controls);
  const steps: Step<'p' | 'cx'>[] = [];
  for (let top = 0; top <= controls; top++) {
    for (let k = 1; k <= 2 ** top; k++) {
      steps.push(['p', [top], k % 2 === 1 ? share : Angles.negate(share)]);
      if (top > 0) steps.push(['cx', [Math.min(31 - Math.clz32(k & -k), top - 1), top]]);
    }
  }
  return { steps };
}

/** H·P(λ)·H on the last qubit, controlled by all before it. */
export const controlledPowerOfX = (controls: number, lambda: Angle): Decomposition<'h' | 'p' | 'cx'> => ({
  steps: [['h', [controls]], ...controlledPhase(controls, lambda).steps, ['h', [controls]]],
});

/** rxx(a)·ryy(b) with two CNOTs: the gates around the rotations take X on qubit 0 to XX, and Y on qubit 1 to YY. */
export const xxAndYy = (a: Angle, b: Angle): Step<'sx' | 'sxdg' | 'cx' | 'rx' | 'ry'>[] => [
  ['sx', [0]],
  ['cx', [0, 1]],
  ['rx', [0], a],
  ['ry', [1], b],
  ['cx', [0, 1]],
  ['sxdg', [0]],
];

/**
 * fSim is rxx(θ)·ryy(θ)·cp(-φ). Between two CNOTs, XX is X on qubit 0, ZZ is Z on qubit 1, and YY is minus their
 * product, which takes two CZs. One of those merges with the CNOT beside it, which leaves three.
 */
export function fermionicSimulation(
  theta: Angle,
  phi: Angle,
): Decomposition<'sx' | 'sxdg' | 's' | 'sdg' | 'cx' | 'cz' | 'cp' | 'p' | 'rx' | 'ry'> {
  if (Angles.isZero(phi)) return { steps: xxAndYy(theta, theta) };
  if (Angles.isZero(theta)) return { steps: [['cp', [0, 1], Angles.negate(phi)]] };
  return {
    steps: [
      ['sdg', [1]],
      ['cx', [0, 1]],
      ['s', [0]],
      ['s', [1]],
      ['rx', [0], Angles.negate(theta)],
      ['cz', [0, 1]],
      ['rx', [0], theta],
      ['p', [1], Angles.half(phi)],
      ['cx', [0, 1]],
      ['p', [0], minusHalf(phi)],
      ['p', [1], minusHalf(phi)],
    ],
  };
}
