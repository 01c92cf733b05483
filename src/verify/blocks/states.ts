import { gate } from '../../circuit/operation.js';
import type { Gate } from '../../circuit/operation.js';
import type { Deadline } from '../deadline.js';
import { preparation } from '../product-state.js';
import type { ProductState } from '../product-state.js';
import { miss, ratio } from '../simulation.js';
import type { Pair } from '../structure.js';
import { join } from './block.js';
import type { Block } from './block.js';
import { applyAll } from './factor.js';

const R = Math.SQRT1_2;

const AMPLITUDES: Readonly<Record<string, readonly number[]>> = {
  '0': [1, 0, 0, 0],
  '1': [0, 0, 1, 0],
  '+': [R, 0, R, 0],
  '-': [R, 0, -R, 0],
  r: [R, 0, 0, R],
  l: [R, 0, 0, -R],
};

/** A split of a state may move it by this much. It is far below any distance that refutes a float circuit. */
const SLACK = 1e-11;

/** A state, to within `error`: the block of each qubit. */
interface Factored {
  readonly blockOf: readonly Block[];
  readonly error: number;
}

/** What two lists of operators make of one input: to within `error`, states that are `distance` apart once `phase` is allowed for. */
export interface Contrast {
  readonly input: ProductState;
  readonly phase: number;
  readonly distance: number;
  readonly error: number;
}

/** Arithmetic and Fourier transforms keep a basis state a product throughout, so they take linear time at any width. */
function run(
  operators: readonly Block[],
  input: ProductState,
  widest: number,
  deadline: Deadline,
): Factored | undefined {
  const blockOf = [...input]
    .reverse()
    .map((letter, qubit): Block => ({ qubits: [qubit], data: Float64Array.from(AMPLITUDES[letter]) }));
  const error = applyAll(blockOf, operators, widest, SLACK, deadline);
  return error === undefined ? undefined : { blockOf, error };
}

/** The smallest set of qubits with this one in it that no block of either state crosses. */
function component(qubit: number, [a, b]: Pair<Factored>): Set<number> {
  const qubits = new Set([qubit]);
  for (const member of qubits) {
    for (const { blockOf } of [a, b]) for (const other of blockOf[member].qubits) qubits.add(other);
  }
  return qubits;
}

function amplitudesOn(qubits: readonly number[], { blockOf }: Factored): Float64Array {
  const joined = join([...new Set(qubits.map((qubit) => blockOf[qubit]))]);
  const sources = [0];
  for (const qubit of qubits) {
    const bit = 2 << joined.qubits.indexOf(qubit);
    for (let k = 0, known = sources.length; k < known; k++) sources.push(sources[k] | bit);
  }
  return joined.data.map((_, k) => joined.data[sources[k >> 1] | (k & 1)]);
}

/** Runs a product state through each list, as tensor products of blocks of at most `widest` qubits. */
export function contrast(
  operators: Pair<readonly Block[]>,
  input: ProductState,
  widest: number,
  deadline: Deadline,
): Contrast | undefined {
  const b = run(operators[1], input, widest, deadline);
  const a = b && run(operators[0], input, widest, deadline);
  if (!a || !b) return undefined;
  // Summing what each part of one state has outside the other's keeps the digits that 1 − |overlap|² would lose.
  let [phase, outside, error] = [0, 0, a.error + b.error];
  const seen = new Set<number>();
  for (let qubit = 0; qubit < input.length; qubit++) {
    if (seen.has(qubit)) continue;
    const qubits = [...component(qubit, [a, b])];
    if (qubits.length > widest) return undefined;
    deadline.check();
    for (const member of qubits) seen.add(member);
    const [ours, theirs] = [amplitudesOn(qubits, a), amplitudesOn(qubits, b)];
    const [re, im] = ratio(theirs, ours);
    phase = (phase + Math.atan2(im, re)) % (2 * Math.PI);
    outside += (1 - outside) * Math.min(1, miss(theirs, ours));
    error += Number.EPSILON * (ours.length + 8);
  }
  // Twice, since each block's norm is 1 only to within the error.
  return { input, phase, distance: Math.sqrt(outside), error: 2 * error };
}

/** For two basis states whose outputs agree but for different phases: their sum, and how far apart its outputs are. */
export function superposed(a: Contrast, b: Contrast): { input: () => Gate[]; distance: number } {
  const input = (): Gate[] => {
    const [root, ...leaves] = [...a.input]
      .reverse()
      .flatMap((bit, qubit) => (bit === b.input.at(-1 - qubit) ? [] : qubit));
    return [gate('h', [root]), ...leaves.map((leaf) => gate('cx', [root, leaf])), ...preparation(a.input)];
  };
  // A state with a part of length d outside another is at most √2·d from it, and the sum weighs each by 1/√2.
  const doubt = a.distance + b.distance + a.error + b.error;
  return { input, distance: Math.abs(Math.sin((a.phase - b.phase) / 2)) - doubt };
}
