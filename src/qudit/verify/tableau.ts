/**
 * Clifford circuits in any dimension, prime or not. They map each operator ω^phase·∏ X^x·Z^z to another, and the
 * images of every wire's X and Z fix the circuit up to a global phase.
 */
import { modulo } from '../circuit/levels.js';
import { wiresOf } from '../circuit/operation.js';
import type { CyclicGate, Primitive } from '../circuit/operation.js';
import type { Part } from './parts.js';
import { equivalent } from './verdict.js';
import type { QuditVerdict } from './verdict.js';

const isClifford = (operation: Primitive): operation is CyclicGate =>
  operation.kind === 'gate' &&
  ['shift', 'clock', 'fourier'].includes(operation.name) &&
  wiresOf(operation).length <= (operation.name === 'fourier' ? 1 : 2);

/** The x of each wire, then the z of each, then the phase. */
function imageOf(gates: readonly CyclicGate[], width: number, d: number, start: number): Int32Array {
  const image = new Int32Array(2 * width + 1);
  const [x, z] = [image.subarray(0, width), image.subarray(width)];
  let phase = 0;
  image[start] = 1;
  for (const { name, wires, controls, power } of gates) {
    const [t, c, a] = [wires[0], controls.at(0), modulo(power % d, d)];
    if (name === 'fourier') {
      for (let turns = modulo(power % 4, 4); turns > 0; turns--) {
        phase -= x[t] * z[t];
        [x[t], z[t]] = [modulo(-z[t], d), x[t]];
      }
    } else if (c === undefined) phase += name === 'shift' ? -a * z[t] : a * x[t];
    else if (name === 'shift') [x[t], z[c]] = [(x[t] + a * x[c]) % d, modulo(z[c] - a * z[t], d)];
    else {
      phase += a * x[c] * x[t];
      [z[t], z[c]] = [(z[t] + a * x[c]) % d, (z[c] + a * x[t]) % d];
    }
    phase = modulo(phase, d);
  }
  image[2 * width] = phase;
  return image;
}

/** Undefined unless the wires have one dimension, and the gates are X, Z, F, CX and CZ. */
export function byTableau({ wires, places, sides: [first, second] }: Part, work: number): QuditVerdict | undefined {
  const [width, d] = [wires.length, wires[0].dimension];
  if (20 * width * (first.length + second.length) > work || wires.some(({ dimension }) => dimension !== d))
    return undefined;
  if (!first.every(isClifford) || !second.every(isClifford)) return undefined;
  for (let start = 0; start < 2 * width; start++) {
    const [a, b] = [first, second].map((gates) => imageOf(gates, width, d, start));
    if (a.every((entry, k) => entry === b[k])) continue;
    const operator = start < width ? 'shift' : 'clock';
    return {
      verdict: 'different',
      method: 'tableau',
      witness: { kind: 'operator', operator, wire: places[start % width] },
    };
  }
  return equivalent('tableau');
}
