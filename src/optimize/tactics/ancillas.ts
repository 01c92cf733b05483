import { foldRotations } from '../../../rules/circuit/fold-nonlinear.js';
import type { Circuit } from '../../circuit/circuit.js';
import { lower } from '../../circuit/decompose.js';
import { circuitPass } from '../../circuit/domain.js';
import type { CircuitStrategy } from '../../circuit/domain.js';
import { sequence } from '../../rewrite/strategy.js';
import { FEWEST_T, gadgetize } from '../ancillas/gadgetize.js';
import { lowerBodies } from '../ancillas/lower-bodies.js';
import { hasGadgets } from '../ancillas/registers.js';
import { costsOnce } from '../goal.js';
import type { Aim, Attempt, Tactic } from '../search/tactic.js';

/** Beyond this, laying out the networks alone takes longer than a task may. */
const MOST_GATES = { default: 20_000, max: 200_000 };

function applies(circuit: Circuit, { ancillas, goal, effort }: Aim): boolean {
  if (!ancillas || (goal !== 't' && goal !== 't-depth')) return false;
  const { t, gates } = costsOnce(circuit);
  return t >= FEWEST_T && gates <= MOST_GATES[effort];
}

/** A certificate has no step for non-linear folding. */
function foldThenGadgetize(attempt: Attempt): CircuitStrategy {
  const fold = circuitPass('fold-nonlinear', (circuit) =>
    foldRotations(circuit, (steps) => steps > attempt.work || attempt.expired()),
  );
  return attempt.aim.certificate ? gadgetize(attempt) : sequence(fold, attempt.finish, gadgetize(attempt));
}

export const ancillasTactics: readonly Tactic[] = [
  {
    name: 'hadamard-gadgets',
    from: 'best',
    share: (circuit, aim) => (applies(circuit, aim) && !hasGadgets(circuit) ? 6 : 0),
    strategy: foldThenGadgetize,
  },
  {
    name: 'hadamard-gadgets-anew',
    from: 'input',
    share: (circuit, aim) => (applies(circuit, aim) && aim.effort === 'max' ? 1 : 0),
    strategy: (attempt) => sequence(circuitPass('lower', lower), attempt.polish, foldThenGadgetize(attempt)),
  },
  {
    name: 'lower-gadget-bodies',
    from: 'best',
    share: (circuit, aim) => (applies(circuit, aim) && aim.effort === 'max' && hasGadgets(circuit) ? 1 : 0),
    strategy: lowerBodies,
  },
];
