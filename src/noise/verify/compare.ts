/** Decides a small question about noisy circuits, by their Choi matrices. */
import { relabelled } from '../../circuit/operation.js';
import * as M from '../../math/matrix.js';
import type { Matrix } from '../../math/matrix.js';
import { both } from '../../verify/channels/channels.js';
import type { Deadline } from '../../verify/deadline.js';
import { FLOAT_TOLERANCE } from '../../verify/miter.js';
import type { Question } from '../../verify/question.js';
import type { Pair } from '../../verify/structure.js';
import type { Verdict } from '../../verify/verdict.js';
import type { Witness } from '../../verify/witness.js';
import { choiMatrices } from './choi.js';
import { bestExperiment } from './experiment.js';
import type { Experiment } from './experiment.js';

/** What one operation may lose to rounding, in the distance between channels. */
const ROUNDING = 4e-15;

export interface NoisyQuestion extends Question {
  /** The bits of each circuit that are compared. Any other counts as 0. */
  readonly compared: Pair<readonly number[]>;
  /** How far flattening has moved the circuits. */
  readonly drift: number;
}

const gapOf = ({ expectations: [a, b] }: Experiment): number => Math.abs(a - b);

/** One letter for each qubit, with qubit 0 last. */
const spelled = (qubits: number, places: readonly number[], letters: readonly string[], other: string): string =>
  Array.from({ length: qubits }, (_, k) => letters[places.indexOf(qubits - 1 - k)] ?? other).join('');

/** The distance is half the diamond norm. Without a tolerance, the floats' own is used. */
export function compareByChoi(question: NoisyQuestion, tolerance: number | undefined, deadline: Deadline): Verdict {
  const { operations, qubits, zeros, ignored, compared } = question;
  // Both circuits do the same to a qubit that neither touches.
  const used = operations.flat().flatMap((one) => (['barrier', 'annotation'].includes(one.kind) ? [] : one.qubits));
  const active = [...new Set(used)].sort((a, b) => a - b);
  const places = new Map(active.map((qubit, place) => [qubit, place]));
  const placeOf = (qubit: number): number => places.get(qubit) ?? 0;
  const [inputs, outputs] = [zeros, ignored].map((left) => active.filter((qubit) => !left.includes(qubit)));
  const wiring = { qubits: active.length, inputs: inputs.map(placeOf), outputs: outputs.map(placeOf) };
  const [a, b] = both([0, 1], (side) =>
    choiMatrices(relabelled(operations[side], placeOf), { ...wiring, bits: compared[side] }, deadline),
  );
  if (typeof a === 'string') return { verdict: 'unknown', reason: a };
  if (typeof b === 'string') return { verdict: 'unknown', reason: b };

  const never = M.zeros(2 ** (inputs.length + outputs.length));
  const slack = question.drift + ROUNDING * (used.length + 1);
  const outcomes = [...new Set([...a.keys(), ...b.keys()])].map((memory) => {
    const chois: Pair<Matrix> = [a.get(memory) ?? never, b.get(memory) ?? never];
    return { memory, chois, apart: M.distance(...chois) };
  });
  // The diamond norm is at most the Choi matrix's trace norm, and that at most √rows times its Frobenius norm.
  const atMost = Math.min(1, slack + (Math.sqrt(never.rows) / 2) * outcomes.reduce((sum, { apart }) => sum + apart, 0));
  const bounds = (atLeast: number): object => (tolerance === undefined ? {} : { distance: { atLeast, atMost } });
  const equivalent: Verdict = { verdict: 'equivalent', method: 'choi', errorBound: atMost, ...bounds(0) };
  if (atMost <= (tolerance ?? FLOAT_TOLERANCE.refute)) return equivalent;

  const { memory, experiment } = outcomes
    .map(({ memory, chois }) => {
      deadline.check();
      return { memory, experiment: bestExperiment(chois, inputs.length) };
    })
    .reduce((best, other) => (gapOf(other.experiment) > gapOf(best.experiment) + 1e-13 ? other : best));
  const atLeast = Math.max(0, gapOf(experiment) / 2 - slack);
  if (atLeast <= (tolerance ?? FLOAT_TOLERANCE.refute)) {
    if (tolerance === undefined && atMost <= FLOAT_TOLERANCE.accept) return equivalent;
    const reason = `the distance is between ${atLeast.toExponential(1)} and ${atMost.toExponential(1)}`;
    return { verdict: 'unknown', reason, ...bounds(atLeast) };
  }
  const bits = outcomes.length > 1 ? [...new Set(compared.flat())] : [];
  const witness: Witness = {
    kind: 'outcome',
    input: spelled(qubits, inputs, experiment.prepare, '0'),
    outcome: Object.fromEntries(bits.map((bit) => [bit, Number((memory >> BigInt(bit)) & 1n)])),
    observable: `+${spelled(qubits, outputs, experiment.measure, 'I')}`,
    expectations: experiment.expectations,
  };
  return { verdict: 'different', method: 'choi', witness, ...bounds(atLeast) };
}
