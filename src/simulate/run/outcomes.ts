/** Reads the ending of a plan off a final state: all its outcomes, or one for each shot. */
import { seeded } from '../../math/random.js';
import { holds, readBits, tally, writeBits } from './bits.js';
import type { Alternative, State } from './engine.js';
import { refuse } from './options.js';
import type { Ending } from './fork.js';
import { pick } from './shot-random.js';
import type { ShotRandom } from './shot-random.js';
import type { Branch } from './branch.js';

const MOST_OUTCOMES = 2 ** 20;

/** Each outcome that is found by collapsing costs a copy of the state, and a step for each qubit. */
const mostCollapsed = (qubits: number): number => Math.max(2 ** 8, Math.min(2 ** 14, Math.floor(2 ** 18 / qubits)));

/** The most qubits whose table of probabilities is asked of a state that is no table itself. */
const WIDEST_TABLE = 20;

const tooMany = (limit: number): never =>
  refuse('too-many-outcomes', `there are more than ${limit} outcomes to list: sample them, with shots`);

const checkListed = ({ size }: { readonly size: number }): unknown => size > MOST_OUTCOMES && tooMany(MOST_OUTCOMES);

/** The outcomes of a stabilizer state are an affine space and equally likely, so a few draws span them. */
function spanned(state: State, qubits: readonly number[], dimension: number): Map<bigint, number> {
  checkListed({ size: 2 ** dimension });
  const [draw, random] = [state.sampler(qubits), seeded(0)];
  const origin = draw(random);
  const found = new Map([[origin, 2 ** -dimension]]);
  while (found.size < 2 ** dimension) {
    const outcome = draw(random);
    if (!found.has(outcome))
      for (const known of [...found.keys()]) found.set(known ^ outcome ^ origin, 2 ** -dimension);
  }
  return found;
}

function collapsed(whole: State, qubits: readonly number[], negligible: number): Map<bigint, number> {
  const most = mostCollapsed(qubits.length);
  if (2 ** qubits.length > most) {
    // Among 2^14 outcomes or fewer, this many draws would all differ less than once in 10^13 times.
    const [draw, random, draws] = [whole.sampler(qubits), seeded(0), 1024];
    if (new Set(Array.from({ length: draws }, () => draw(random))).size === draws) tooMany(most);
  }
  const found = new Map<bigint, number>();
  /** Recurs only into the less likely outcome, which halves the weight. */
  function descend(parent: State, first: number, outcome: bigint, weight: number, forced?: [0 | 1, number]): void {
    const state = parent.clone();
    try {
      if (forced) state.collapse(qubits[first - 1], ...forced);
      for (let k = first; k < qubits.length; k++) {
        const one = state.probabilityOfOne(qubits[k]);
        const [likely, rare, chance] = one > 0.5 ? ([1, 0, 1 - one] as const) : ([0, 1, one] as const);
        if (weight * chance > negligible && chance > 100 * negligible)
          descend(state, k + 1, outcome | (BigInt(rare) << BigInt(k)), weight * chance, [rare, chance]);
        state.collapse(qubits[k], likely, 1 - chance);
        [outcome, weight] = [outcome | (BigInt(likely) << BigInt(k)), weight * (1 - chance)];
      }
      if (found.set(outcome, weight).size > most) tooMany(most);
    } finally {
      state.release?.();
    }
  }
  descend(whole, 0, 0n, 1);
  return found;
}

/** The outcomes of measuring these qubits that are more than rounding noise. */
export function distributionOf(state: State, qubits: readonly number[], negligible: number): Map<bigint, number> {
  if (qubits.length === 0) return new Map([[0n, 1]]);
  if (state.randomBits && state.flatEntropy) return spanned(state, qubits, state.randomBits(qubits));
  const table = state.bondDimension && qubits.length > WIDEST_TABLE ? undefined : state.marginal?.(qubits);
  if (!table) return collapsed(state, qubits, negligible);
  checkListed({ size: table.reduce((size, chance) => size + Number(chance > negligible), 0) });
  const found = new Map<bigint, number>();
  for (let k = 0; k < table.length; k++) if (table[k] > negligible) found.set(BigInt(k), table[k]);
  return found;
}

const taken = (memory: bigint, bits: readonly number[], { value }: Alternative): bigint =>
  value === undefined ? memory : writeBits(memory, bits, value);

/** Adds the branch's part of the exact probabilities. */
export function sumOutcomes(branch: Branch, ending: Ending, negligible: number, totals: Map<bigint, number>): void {
  let chances = new Map<bigint, number>();
  for (const [outcome, chance] of distributionOf(branch.state, ending.qubits, negligible))
    tally(chances, ending.write(branch.memory, outcome), chance);
  for (const { bits, meaning, condition } of ending.classical) {
    const next = new Map<bigint, number>();
    for (const [memory, chance] of chances) {
      const ways = holds(condition, memory) ? meaning(branch.state, readBits(memory, bits)) : [{ probability: 1 }];
      for (const way of ways) if (way.probability > 0) tally(next, taken(memory, bits, way), chance * way.probability);
      checkListed(next);
    }
    chances = next;
  }
  for (const [memory, chance] of chances) tally(totals, memory, branch.weight * chance);
  checkListed(totals);
}

/** Reports the final memory of each of the branch's shots. The ending's steps are numbered from `at`. */
export function drawOutcomes(
  { state, memory: before, shots = new Uint32Array() }: Branch,
  { qubits, write, classical }: Ending,
  [random, at]: readonly [ShotRandom, number],
  report: (shot: number, memory: bigint) => void,
): void {
  const draw = qubits.length > 0 ? state.sampler(qubits) : () => 0n;
  const known = classical.map(() => new Map<bigint, readonly Alternative[]>());
  for (const shot of shots) {
    let memory = write(before, draw(random.at(shot, at)));
    for (let k = 0; k < classical.length; k++) {
      const { bits, meaning, condition } = classical[k];
      if (!holds(condition, memory)) continue;
      const value = readBits(memory, bits);
      let ways = known[k].get(value);
      if (!ways) known[k].set(value, (ways = meaning(state, value).filter(({ probability }) => probability > 0)));
      memory = taken(memory, bits, ways[pick(ways, random.at(shot, at + 1 + k).float())]);
    }
    report(shot, memory);
  }
}
