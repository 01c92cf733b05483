import { foldRotations } from '../../../rules/circuit/fold-nonlinear.js';
import { exposeCcz } from '../../../rules/decompose/lower.js';
import { toffoliLayouts } from '../../../rules/decompose/toffoli.js';
import { circuitPass } from '../../circuit/domain.js';
import type { CircuitStrategy } from '../../circuit/domain.js';
import { portion } from '../../math/allowance.js';
import type { Allowance } from '../../math/allowance.js';
import { seeded } from '../../math/random.js';
import { rewrite } from '../../rewrite/run.js';
import { exhaust, sequence } from '../../rewrite/strategy.js';
import { andThen } from '../continuous/and-then.js';
import { annealEntanglers } from '../entanglers/windows.js';
import { costsOnce } from '../goal.js';
import { annealGates } from '../identities/anneal.js';
import { pricesFor } from '../identities/prices.js';
import type { Goal } from '../options.js';
import { cancelGates, mergePauliRotations, peephole } from '../peephole.js';
import type { Attempt, Tactic } from '../search/tactic.js';
import { recutRegions } from '../t-count/resynthesize.js';

const SHARES: Readonly<Record<Goal, Readonly<Record<'default' | 'max', number>>>> = {
  'two-qubit': { default: 5, max: 6 },
  gates: { default: 2, max: 2 },
  t: { default: 2, max: 0.4 },
  depth: { default: 0.5, max: 0.3 },
  't-depth': { default: 0.2, max: 0.1 },
};

/** Above this many gates, default effort could anneal too few windows to pay for tidying them all. */
const MOST_GATES = 100_000;

/** The most gates for which a fresh start can catch up within one task, and the most T gates for which a recut can. */
const AFRESH = { gates: 1500, t: 120 };

const annealing = (allowance: Allowance): CircuitStrategy =>
  circuitPass('anneal-entanglers', (circuit) => annealEntanglers(circuit, allowance));

/** Annealing is blind to one-qubit gates. Where they count, half of the work goes to them before the result is judged. */
function annealAndTidy(attempt: Attempt): CircuitStrategy {
  const { aim, finish } = attempt;
  if (aim.goal !== 'gates' && aim.goal !== 'depth') return andThen(annealing(attempt), sequence(peephole, finish));
  const tidy = circuitPass('anneal-identities', (circuit) =>
    annealGates(circuit, pricesFor(aim), portion(attempt, 0.5, 1)),
  );
  return andThen(annealing(portion(attempt, 0.5, 0)), sequence(peephole, tidy, finish));
}

const entanglers: Tactic = {
  name: 'anneal-entanglers',
  from: 'best',
  share(circuit, { goal, effort }) {
    const { gates, twoQubit } = costsOnce(circuit);
    return twoQubit < 2 || (effort === 'default' && gates > MOST_GATES) ? 0 : SHARES[goal][effort];
  },
  strategy: annealAndTidy,
};

/** Annealing keeps the rotations, so it is worth starting from other ones: the input's, or fewer. */
function otherRotations(attempt: Attempt): CircuitStrategy[] {
  if (attempt.aim.certificate) return [];
  const { work, expired } = attempt;
  const fold = circuitPass('fold-nonlinear', (circuit) => foldRotations(circuit, (steps) => steps > work || expired()));
  const recut = circuitPass('recut-regions', (circuit) =>
    costsOnce(circuit).t > AFRESH.t ? circuit : rewrite(recutRegions(portion(attempt, 0.15, 2)))(circuit),
  );
  return seeded(attempt.seed).below(2) === 0 ? [fold] : [fold, recut];
}

const afresh: Tactic = {
  name: 'anneal-afresh',
  from: 'input',
  share(circuit, { goal, effort }) {
    const { gates, twoQubit } = costsOnce(circuit);
    const helps = effort === 'max' && (goal === 'two-qubit' || goal === 'gates');
    return helps && twoQubit > 1 && gates <= AFRESH.gates ? SHARES[goal].max / 4 : 0;
  },
  strategy: (attempt) =>
    sequence(
      cancelGates,
      exhaust(exposeCcz),
      cancelGates,
      circuitPass('lay-out-toffolis', (exposed) => toffoliLayouts(exposed)()),
      mergePauliRotations,
      ...otherRotations(attempt),
      cancelGates,
      annealAndTidy(attempt),
      attempt.finish,
    ),
};

export const twoQubitTactics: readonly Tactic[] = [entanglers, afresh];
