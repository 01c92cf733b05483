/** Looks for an order of the second circuit's outputs under which it is the first. */
import { isPlainGate, paramsOf } from '../../circuit/operation.js';
import { isSymbolic } from '../../math/angle.js';
import { Clusters } from '../channels/clusters.js';
import type { Deadline } from '../deadline.js';
import { isUnitaryQuestion } from '../question.js';
import type { Question } from '../question.js';
import { Tape } from '../tape.js';
import type { Verdict } from '../verdict.js';
import { completed, placedByBits, placedByClifford } from './layout.js';
import type { Placement } from './layout.js';

/** Every order is tried if there are at most this many. */
const MOST_ORDERS = 720;

/** If B·A† is a permutation, it is this one: each run sends every qubit one binary digit of its own number. */
function placedBySimulation({ operations, qubits, zeros }: Question, deadline: Deadline): Placement | undefined {
  const [a, b] = operations.map((side) => side.filter(isPlainGate));
  if ([a, b].some((side) => side.some((gate) => paramsOf(gate).some(isSymbolic)))) return undefined;
  const tape = new Tape(qubits).append(a, true).append(b);
  const silent = new Set(zeros);
  const heard = Array<number>(qubits).fill(0);
  for (let digit = 1; digit <= qubits; digit *= 2) {
    const input = heard.map((_, qubit) => Number(!silent.has(qubit) && ((qubit + 1) & digit) !== 0));
    const state = Clusters.of(input.reverse().join(''), { work: Infinity, widest: 22, deadline }).run(tape);
    for (const qubit of heard.keys()) if (state.marginal(qubit)[1] > 0.5) heard[qubit] += digit;
    if (state.budget.work < 0) return undefined;
  }
  const places = Array<number | undefined>(qubits).fill(undefined);
  heard.forEach((number, place) => number >= 1 && number <= qubits && (places[number - 1] ??= place));
  return places;
}

/** Every way to place the compared outputs, unless there are too many. */
function allPlacements({ qubits, ignored }: Question): Placement[] | undefined {
  const [all, skipped] = [[...Array(qubits).keys()], new Set(ignored)];
  const count = all.slice(ignored.length).reduce((product, k) => product * (k + 1), 1);
  if (count > MOST_ORDERS) return undefined;
  return all
    .filter((qubit) => !skipped.has(qubit))
    .reduce<Placement[]>(
      (starts, qubit) =>
        starts.flatMap((start) =>
          all.filter((place) => !start.includes(place)).map((place) => start.with(qubit, place)),
        ),
      [all.map(() => undefined)],
    );
}

/** The verdict under the order that it names. `different` means that no order will do. */
export function findPermutation(
  question: Question,
  ask: (sources: readonly number[], deadline: Deadline) => Verdict | undefined,
  deadline: Deadline,
): { readonly verdict: Verdict; readonly sources: readonly number[] } | undefined {
  const { qubits } = question;
  const tried = new Map<string, { verdict: Verdict; sources: number[] } | undefined>();
  const under = (share: number, ...placements: Placement[]): ReturnType<typeof findPermutation> => {
    const sources = completed(qubits, ...placements);
    const key = sources.join();
    if (!tried.has(key)) {
      const verdict = deadline.attempt((own) => ask(sources, own), share);
      tried.set(key, verdict && { verdict, sources });
    }
    return tried.get(key);
  };

  const [bits, same] = [placedByBits(question), [...Array(qubits).keys()]];
  const guess = under(0.6, bits, placedByClifford(question, deadline), same);
  if (guess?.verdict.verdict === 'equivalent') return guess;

  const simulated = deadline.attempt((own) => placedBySimulation(question, own), 0.5);
  const second = simulated && under(0.8, bits, simulated, same);
  // Circuits within 1/2 of a permutation still show it, with each probability on the right side of 1/2.
  const onlyOne = isUnitaryQuestion(question) && (question.tolerance?.accept ?? 0) < 0.5;
  if (second && (second.verdict.verdict === 'equivalent' || onlyOne)) return second;

  const placements = allPlacements(question);
  let refuted = placements !== undefined;
  for (const placement of placements ?? [same]) {
    const found = under(0.5, placement);
    if (found?.verdict.verdict === 'equivalent') return found;
    refuted &&= found?.verdict.verdict === 'different';
  }
  return refuted ? (guess ?? under(1, same)) : undefined;
}
