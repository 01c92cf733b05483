/** The search over walks. It needs neither signs nor angles. */
import type { Allowance } from '../../math/allowance.js';
import { seeded } from '../../math/random.js';
import type { Random } from '../../math/random.js';
import type { Move } from './moves.js';
import { Walk } from './walk.js';
import type { Problem, Temper } from './walk.js';

export interface Plan {
  readonly moves: readonly Move[];
  /** Whether the moves end at the final Clifford. If not, they end where they began. */
  readonly arrives: boolean;
}

const STEADY: Temper = { horizon: 6, flatness: 2, steering: 0.3, noise: 1e-6, pairs: 24 };

/** Above this width the Clifford costs more time to score than it saves gates. */
const WIDEST_STEERED = 200;

function randomTemper(random: Random): Temper {
  const among = (...values: number[]): number => values[random.below(values.length)];
  return {
    horizon: among(1, 3, 6, 12, 30, 100),
    flatness: among(0, 1, 2, 6, 50),
    steering: among(0.02, 0.1, 0.3, 0.6, 1, 2),
    noise: among(1e-6, 1e-6, 0.1, 0.4),
    pairs: among(12, 24, 48),
  };
}

/** Walks to the end. Returns false once that would take more than `most` moves, or `stop` says so. */
function complete(walk: Walk, most: number, stop: () => boolean): boolean {
  for (let move = walk.choose(); move; move = walk.choose()) {
    if (walk.moves.length >= most || ((walk.moves.length & 63) === 63 && stop())) return false;
    walk.take(move);
  }
  return true;
}

/** A plan that goes back to the start after every so many moves, so that no Pauli grows long. */
function outAndBack(walk: Walk, stride: number): Plan {
  while (walk.rotating) {
    const trail: Move[] = [];
    // Turning back only on a rotation makes each trip gain. `needed` cannot tell, since moves cancel the way back.
    for (let rotated = false; walk.rotating && (trail.length < stride || !rotated);) {
      const [move, { done }] = [walk.choose(), walk];
      if (!move) break;
      trail.push(move);
      walk.take(move);
      rotated = walk.done > done;
    }
    for (const move of trail.reverse()) walk.take(move);
  }
  return { moves: walk.moves, arrives: false };
}

/**
 * The shortest plan of at most `most` moves that walks find, and the work that they took. After the first few, a walk
 * mostly follows the best plan for a while and then goes its own way. It stops after `patience` walks without a gain.
 */
export function shortestPlan(
  problem: Problem,
  most: number,
  { seed, work, expired }: Allowance,
  patience: number,
): { plan: Plan | undefined; spent: number } {
  const random = seeded(seed);
  const steered = problem.order.axes.qubits <= WIDEST_STEERED;
  let [best, spent]: [readonly Move[] | undefined, number] = [undefined, 0];
  for (let round = 0, idle = 0; round === 0 || (spent < work && idle < patience && !expired()); round++, idle++) {
    const temper = round === 0 ? STEADY : randomTemper(random);
    const walk = new Walk(problem, steered ? temper : { ...temper, steering: 0 }, random);
    if (best && round > 3 && random.below(4) > 0) {
      for (const move of best.slice(0, random.below(best.length))) walk.take(move);
    }
    const stop = (): boolean => spent + walk.work > 2 * work || expired();
    if (complete(walk, best?.length ?? most, stop)) {
      if (!best || walk.moves.length < best.length) idle = 0;
      best = walk.moves;
    }
    spent += walk.work;
    if (best?.length === 0) break;
  }
  return { plan: best && { moves: best, arrives: true }, spent };
}

/** A plan in any case, however little the allowance. `cliffordCost` is what the final Clifford takes on its own. */
export function anyPlan(problem: Problem, cliffordCost: number, allowance: Allowance, patience: number): Plan {
  const { weights, axes } = problem.order;
  const cost = ({ moves, arrives }: Plan): number => moves.length + (arrives ? 0 : cliffordCost);
  const oneByOne = weights.reduce((sum, weight) => sum + 2 * Math.max(weight - 1, 0), cliffordCost);
  const { plan } = shortestPlan(problem, oneByOne, allowance, patience);
  if (plan && axes.qubits <= WIDEST_STEERED / 4) return plan;
  const strides = plan || allowance.expired() ? [1] : [1, 24];
  const temper = { ...STEADY, steering: 0, pairs: 6 };
  const cautious = strides.map((stride) => outAndBack(new Walk(problem, temper, seeded(allowance.seed)), stride));
  return cautious.reduce((best, next) => (cost(next) < cost(best) ? next : best), plan ?? cautious[0]);
}
