import { withOperations } from '../../src/circuit/circuit.js';
import type { Circuit } from '../../src/circuit/circuit.js';
import { axisOf, isPlainGate, qubitsOf } from '../../src/circuit/operation.js';
import type { Operation } from '../../src/circuit/operation.js';
import { emitPrimitives } from '../../src/circuit/primitives.js';
import * as Angles from '../../src/math/angle.js';
import { Interference } from '../../src/pauli/folding/interference.js';
import { appendWithAngles } from '../../src/pauli/merge-rotations.js';

/** Polynomials grow along a circuit, so the sum starts afresh once it has taken this many steps. */
const MOST_STEPS = 400_000;

/**
 * Two rotations merge if their qubits hold the same Boolean function on all paths that do not cancel, as before a
 * Toffoli and after it is undone. Only phase gates change. It finds most when Pauli rotations have been merged first.
 *
 * The result is the argument itself if nothing merges. What is left when `stops` stays as it is.
 */
export function foldRotations(circuit: Circuit, stops: (steps: number) => boolean = () => false): Circuit {
  const { operations, qubits } = circuit;
  const output: Operation[] = [];
  let [phase, merged, steps, end] = [circuit.phase, false, 0, 0];
  for (let start = 0; start < operations.length && !stops(steps); start = end) {
    const sum = new Interference();
    const firstRotation = [0];
    for (; end < operations.length && sum.ring.steps < MOST_STEPS; end++) {
      const operation = operations[end];
      if (isPlainGate(operation)) emitPrimitives(operation, sum);
      else qubitsOf(operation, qubits).forEach((qubit, k) => sum.wall(qubit, axisOf(operation, k) === 'z'));
      firstRotation.push(sum.rotations);
    }
    const { changed } = sum.terms;
    const leftOver = appendWithAngles(operations.slice(start, end), Int32Array.from(firstRotation), changed, output);
    phase = Angles.sum(phase, sum.terms.phase, leftOver);
    merged ||= changed.size > 0;
    steps += sum.ring.steps;
  }
  return merged ? withOperations(circuit, output.concat(operations.slice(end)), phase) : circuit;
}
