/** Compares two circuits as channels on one random input, with the reference simulator and none of the verifier. */
import { withOperations } from '../../src/circuit/circuit.js';
import type { Circuit } from '../../src/circuit/circuit.js';
import { bitsOf } from '../../src/circuit/operation.js';
import type { Measure } from '../../src/circuit/operation.js';
import * as C from '../../src/math/complex.js';
import * as M from '../../src/math/matrix.js';
import { seeded } from '../../src/math/random.js';
import type { Random } from '../../src/math/random.js';
import { branches } from '../../src/simulate/reference.js';

function randomState(qubits: number, random: Random): M.Matrix {
  const state = M.tabulate(2 ** qubits, 1, () => C.of(random.float() - 0.5, random.float() - 0.5));
  return M.scale(state, C.of(1 / M.norm(state)));
}

/** The measurements after which nothing uses their qubit or their bit, by position. */
function finalMeasurements({ operations }: Circuit): Map<number, Measure> {
  const found = new Map<number, Measure>();
  const [qubits, bits] = [new Set<number>(), new Set<number>()];
  for (let k = operations.length - 1; k >= 0; k--) {
    const operation = operations[k];
    if (operation.kind === 'barrier') continue;
    if (
      operation.kind === 'measure' &&
      !operation.condition &&
      !qubits.has(operation.qubits[0]) &&
      !bits.has(operation.bit)
    ) {
      found.set(k, operation);
    }
    for (const qubit of operation.qubits) qubits.add(qubit);
    for (const bit of bitsOf(operation)) bits.add(bit);
  }
  return found;
}

/**
 * ρ·probe, for the unnormalized state ρ that is left with each value of the classical bits. The outcomes of the `final`
 * measurements fill disjoint parts of one vector, so n of them cost one state and not 2^n.
 */
function probedOutputs(circuit: Circuit, final: Measure[], input: M.Matrix, probe: M.Matrix): Map<bigint, M.Matrix> {
  const finals = finalMeasurements(circuit);
  const rest = circuit.operations.filter((_, k) => !final.some((measure) => same(measure, finals.get(k))));
  const measured = final.reduce((mask, { qubits }) => mask | (1 << qubits[0]), 0);
  const overwritten = final.reduce((mask, { bit }) => mask | (1n << BigInt(bit)), 0n);
  const outputs = new Map<bigint, M.Matrix>();
  for (const { bits, state } of branches(withOperations(circuit, rest), input)) {
    const overlaps = new Map<number, C.Complex>();
    for (let k = 0; k < state.rows; k++) {
      const term = C.multiply(C.conjugate(M.entry(state, k)), M.entry(probe, k));
      overlaps.set(k & measured, C.add(overlaps.get(k & measured) ?? C.zero, term));
    }
    const image = M.tabulate(state.rows, 1, (k) => C.multiply(M.entry(state, k), overlaps.get(k & measured)!));
    const key = bits & ~overwritten;
    outputs.set(key, M.add(outputs.get(key) ?? M.zeros(state.rows, 1), image));
  }
  return outputs;
}

const same = (a: Measure, b: Measure | undefined) => a.bit === b?.bit && a.qubits[0] === b.qubits[0];

/** Relative, and zero up to rounding if every value of the bits is as likely in both and leaves the same state. */
export function outputDistance(a: Circuit, b: Circuit, seed = 1): number {
  if (a.qubits !== b.qubits || a.bits !== b.bits) return Infinity;
  const random = seeded(seed);
  const [input, probe] = [randomState(a.qubits, random), randomState(a.qubits, random)];
  const [finalInA, finalInB] = [a, b].map((circuit) => [...finalMeasurements(circuit).values()]);
  const final = finalInA.filter((measure) => finalInB.some((other) => same(measure, other)));
  const [left, right] = [a, b].map((circuit) => probedOutputs(circuit, final, input, probe));
  const never = M.zeros(input.rows, 1);
  let [distance, size] = [0, 0];
  for (const bits of new Set([...left.keys(), ...right.keys()])) {
    distance += M.distance(left.get(bits) ?? never, right.get(bits) ?? never);
    size += M.norm(left.get(bits) ?? never);
  }
  return distance / size;
}
