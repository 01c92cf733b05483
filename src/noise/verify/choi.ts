/** The Choi matrices of a noisy circuit: its density matrices when each input is half of a Bell pair. */
import { gate, nameOf } from '../../circuit/operation.js';
import type { Condition, Effect, Operation } from '../../circuit/operation.js';
import * as C from '../../math/complex.js';
import * as M from '../../math/matrix.js';
import type { Matrix } from '../../math/matrix.js';
import type { Deadline } from '../../verify/deadline.js';
import { DensityMatrix } from '../density/state.js';
import { processOf } from '../process.js';

/** The most entries in all the matrices of one circuit: 128 MiB. */
const MOST_ENTRIES = 2 ** 23;

/** A branch with a smaller trace is rounding noise. */
const IMPOSSIBLE = 1e-20;

export interface Wiring {
  readonly qubits: number;
  /** The others start in |0⟩. */
  readonly inputs: readonly number[];
  /** The others are discarded. */
  readonly outputs: readonly number[];
  /** The others are forgotten at the end. */
  readonly bits: readonly number[];
}

/** One way on from a state: what becomes of it, not renormalized, and of the bits. */
type Way = readonly [memory: bigint, apply: (state: DensityMatrix) => void];

const valueOf = (bits: readonly number[], memory: bigint): bigint =>
  bits.reduce((value, bit, k) => value | (((memory >> BigInt(bit)) & 1n) << BigInt(k)), 0n);

const written = (bits: readonly number[], value: bigint, memory: bigint): bigint =>
  bits.reduce((all, bit, k) => (all & ~(1n << BigInt(bit))) | (((value >> BigInt(k)) & 1n) << BigInt(bit)), memory);

const holds = (condition: Condition | undefined, memory: bigint): boolean =>
  !condition || valueOf(condition.bits, memory) === condition.value;

const RESET = [M.diagonal([1, 0]), M.tabulate(2, 2, (row, column) => Number(row < column))];

function waysOfEffect(effect: Effect, memory: bigint): Way[] | undefined {
  const [{ qubits, bits }, process] = [effect, processOf(effect)];
  const next = (value = 0n): bigint => written(bits, value, memory);
  switch (process?.kind) {
    case undefined:
      return undefined;
    case 'pauli':
      return process.outcomes.map(({ value, branches }) => [
        next(value),
        (state) => state.applyErrors(branches, qubits),
      ]);
    case 'kraus':
      return process.outcomes.map(({ value, branches }) => [
        next(value),
        (state) => state.applyKraus(branches, qubits),
      ]);
    case 'readout':
      return process.rows[Number(valueOf(bits, memory))].flatMap((p, recorded): Way[] =>
        p > 0 ? [[next(BigInt(recorded)), (state) => state.scale(p)]] : [],
      );
  }
}

function waysOf(operation: Operation, memory: bigint): Way[] | undefined {
  const { qubits } = operation;
  if (!holds(operation.condition, memory)) return [[memory, () => {}]];
  switch (operation.kind) {
    case 'gate':
    case 'composite':
      return [[memory, (state) => state.run([operation])]];
    case 'barrier':
    case 'annotation':
      return [[memory, () => {}]];
    case 'not':
      return [[memory ^ (1n << BigInt(operation.bit)), () => {}]];
    case 'reset':
      return [[memory, (state) => state.applyKraus(RESET, qubits)]];
    case 'measure':
      return ([0, 1] as const).map((outcome) => [
        written([operation.bit], BigInt(outcome), memory),
        (state) => state.collapse(qubits[0], outcome, 1),
      ]);
    case 'effect':
      return waysOfEffect(operation, memory);
    case 'block':
    case 'opaque':
      return undefined;
  }
}

/**
 * For each value that the bits may end with, the Choi matrix of what the flat circuit then does, with the inputs low.
 * Or why there are none: they are too many, or an operation has no known meaning.
 */
export function choiMatrices(
  operations: readonly Operation[],
  { qubits, inputs, outputs, bits }: Wiring,
  deadline: Deadline,
): Map<bigint, Matrix> | string {
  const partners = inputs.map((_, k) => qubits + k);
  const mostStates = Math.min(4096, MOST_ENTRIES / 4 ** (qubits + inputs.length));
  if (mostStates < 1) return `the Choi matrix of ${qubits} qubits is too large`;
  const start = DensityMatrix.zero(qubits + inputs.length);
  start.run(inputs.flatMap((qubit, k) => [gate('h', [partners[k]]), gate('cx', [partners[k], qubit])]));
  let [states, later] = [new Map([[0n, start]]), new Map<bigint, DensityMatrix>()];
  try {
    for (const operation of operations) {
      for (const [memory, state] of states) {
        const ways = waysOf(operation, memory);
        if (!ways) return `${nameOf(operation)} is no known channel`;
        for (const [k, [next, apply]] of ways.entries()) {
          deadline.check();
          // Readout errors and overwritten bits bring branches together again.
          const [twin, isLast] = [later.get(next), k === ways.length - 1];
          if (!twin && later.size >= mostStates) return 'the bits take too many values to have a Choi matrix for each';
          const branch = isLast ? state : state.clone();
          if (isLast) states.delete(memory);
          apply(branch);
          if (ways.length > 1 && branch.marginal([])[0] < IMPOSSIBLE) branch.release();
          else if (twin) twin.absorb(branch);
          else later.set(next, branch);
        }
      }
      [states, later] = [later, states];
    }
    const kept = bits.reduce((mask, bit) => mask | (1n << BigInt(bit)), 0n);
    const chois = new Map<bigint, Matrix>();
    for (const [memory, state] of states) {
      deadline.check();
      const choi = M.scale(state.reduced([...partners, ...outputs]), C.of(2 ** inputs.length));
      const twin = chois.get(memory & kept);
      chois.set(memory & kept, twin ? M.add(twin, choi) : choi);
    }
    return chois;
  } finally {
    for (const state of [...states.values(), ...later.values()]) state.release();
  }
}
