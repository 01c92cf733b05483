/** Refutes by running both circuits on one input, a branch at a time, and comparing what a few observables average. */
import { undone } from '../../circuit/decompose.js';
import type { Gate } from '../../circuit/operation.js';
import { seeded } from '../../math/random.js';
import type { Random } from '../../math/random.js';
import type { Deadline } from '../deadline.js';
import { randomProductState } from '../product-state.js';
import type { ProductState } from '../product-state.js';
import { Tape } from '../tape.js';
import { both, leastGap, plainGates, withZeros } from './channels.js';
import type { Channels, Difference, Letters, Outcome } from './channels.js';
import { bitOf, maskOf, programOf, runs, withBit } from './program.js';
import type { Step } from './program.js';
import type { Budget, State } from './state.js';

/** A branch that is less likely than this is rounding noise. */
const IMPOSSIBLE = 1e-22;

/** With the widest cluster, this many waiting branches bound the memory. */
const MOST_AMPLITUDES = 2 ** 25;
const MOST_AVERAGES = 2 ** 18;

interface Branch {
  readonly state: State;
  readonly memory: bigint;
  readonly weight: number;
  readonly next: number;
}

function* leaves(steps: readonly Step[], start: State, qubits: number): Generator<Branch> {
  const { budget } = start;
  const waiting: Branch[] = [{ state: start, memory: 0n, weight: 1, next: 0 }];
  for (let branch = waiting.pop(); branch && budget.work >= 0; branch = waiting.pop()) {
    budget.deadline.check();
    const { state, memory, weight } = branch;
    const [step, next] = [steps.at(branch.next), branch.next + 1];
    if (!step) yield branch;
    else if (!runs(step, memory)) waiting.push({ ...branch, next });
    else if ('tape' in step) waiting.push({ ...branch, state: state.run(step.tape), next });
    else {
      const odds = state.marginal(step.qubit);
      const values = ([0, 1] as const).filter((value) => weight * odds[value] > IMPOSSIBLE);
      for (const value of values) {
        const own = value === values.at(-1) ? state : state.copy();
        own.collapse(step.qubit, value);
        if (step.bit === undefined && value === 1) own.x(step.qubit);
        const written = step.bit === undefined ? memory : withBit(memory, step.bit, value);
        waiting.push({ state: own, memory: written, weight: weight * odds[value], next });
      }
      if (waiting.length * (16 * qubits + 2 ** Math.min(qubits, budget.widest)) > MOST_AMPLITUDES) budget.work = -1;
    }
  }
}

interface Average {
  readonly memory: bigint;
  readonly read: Outcome;
  readonly letters: Letters;
  readonly sums: [number, number];
}

/** Each qubit on its own, and then each kept qubit given one outcome of all final measurements. */
function compareRuns(
  { outputs, bits }: Channels,
  programs: readonly Step[][],
  start: State,
  random: Random,
): (Omit<Difference, 'input'> & { readonly gap: number }) | undefined {
  const averages = new Map<string, Average>();
  const visible = maskOf(bits);
  const sample: Record<number, number> = {};
  let error = 0;
  programs.forEach((steps, side) => {
    for (const { state, memory: all, weight } of leaves(steps, side === 0 ? start.copy() : start, outputs.length)) {
      const memory = all & visible;
      const add = (name: string, read: Outcome, letters: Letters, value: number): void => {
        const key = `${memory} ${name}`;
        const average = averages.get(key) ?? { memory, read, letters, sums: [0, 0] };
        averages.set(key, average);
        average.sums[side] += value;
        state.budget.work -= 256;
      };
      const survey = (name: string, read: Outcome, share: number): void => {
        add(name, read, [], share);
        outputs.forEach((output, qubit) => {
          if (output === 'ignored' || (output !== 'kept' && read === sample)) return;
          const [zero, one, { re, im }] = state.marginal(qubit);
          if (output !== 'kept') return add(`${qubit}`, { [output]: 1 }, [], share * one);
          for (const [letter, value] of Object.entries({ X: 2 * re, Y: 2 * im, Z: zero - one })) {
            add(`${name}${letter}${qubit}`, read, [[qubit, letter]], share * value);
          }
        });
      };
      survey('', {}, weight);
      const share = outputs.reduce<number>((product, output, qubit) => {
        if (typeof output !== 'number') return product;
        sample[output] ??= Number(random.float() < state.marginal(qubit)[1]);
        return product * state.collapse(qubit, sample[output]);
      }, weight);
      survey('given', sample, share);
      error = Math.max(error, state.error);
      if (averages.size > MOST_AVERAGES) state.budget.work = -1;
    }
  });
  if (start.budget.work < 0) return undefined;
  const gapOf = ({ sums }: Average): number => Math.abs(sums[0] - sums[1]) - 4 * error;
  // Of gaps that rounding alone tells apart, the first is the plainest.
  const best = [...averages.values()].reduce((a, b) => (gapOf(b) > gapOf(a) + 1e-13 ? b : a));
  const outcome = { ...Object.fromEntries(bits.map((bit) => [bit, bitOf(best.memory, bit)])), ...best.read };
  return { outcome, letters: best.letters, expectations: best.sums, error: 2 * error, gap: gapOf(best) };
}

/** Basis states keep a wide circuit's clusters small, and superpositions see phases. */
const ALPHABETS = ['01', '+-rl', '01', '0000011111+r', '01+-rl', '0000000001'];

export interface Search {
  readonly attempts: number;
  /** For each attempt. */
  readonly work: number;
  readonly widest: number;
  readonly start: (input: ProductState, budget: Budget) => State;
}

/**
 * Where it can, every other input is one that the first circuit turns into a product state, so that a difference is not
 * spread over many outcomes.
 */
export function refuteByBranches(channels: Channels, search: Search, deadline: Deadline): Difference | undefined {
  const qubits = channels.outputs.length;
  const random = seeded(6);
  const programs = both(channels.operations, (side) => programOf(side, qubits));
  const gates = channels.zeros.size === 0 ? plainGates(channels) : undefined;
  const echoes = gates && [[], [{ tape: new Tape(qubits).append(gates[0], true).append(gates[1]) }]];
  for (let attempt = 0, failures = 0; attempt < search.attempts && failures < 8; attempt++) {
    const echo = attempt % 2 === 1 ? echoes : undefined;
    const alphabet = ALPHABETS[(echoes ? attempt >> 1 : attempt) % ALPHABETS.length];
    const input = withZeros(channels, randomProductState(qubits, random, alphabet));
    const budget: Budget = { work: search.work, widest: search.widest, deadline };
    const start = search.start(input, budget);
    const found = compareRuns(channels, echo ?? programs, start, random);
    failures = found ? 0 : failures + 1;
    if (!found || !(found.gap > leastGap(channels))) continue;
    const before: Gate[] = echo && gates ? undone(gates[0]) : [];
    return {
      input,
      before,
      outcome: found.outcome,
      letters: found.letters,
      expectations: found.expectations,
      error: found.error,
    };
  }
  return undefined;
}
