import { circuitPass } from '../../circuit/domain.js';
import { sequence } from '../../rewrite/strategy.js';
import { layerRotations } from '../depth/t-layers.js';
import { annealGates } from '../identities/anneal.js';
import { pricesFor } from '../identities/prices.js';
import type { Tactic } from '../search/tactic.js';

/** Beyond these sizes, the work of a task is too few sweeps to gain anything. */
const MOST_OPERATIONS = { default: 10_000, max: 100_000 } as const;

const annealIdentities: Tactic = {
  name: 'anneal-identities',
  from: 'best',
  share: ({ operations }, { goal, effort }) => {
    if (operations.length > MOST_OPERATIONS[effort]) return 0;
    return goal === 'gates' || goal === 'depth' ? 2 : goal === 't-depth' ? 1 : 0.1;
  },
  strategy: (attempt) =>
    sequence(
      circuitPass('anneal-identities', (circuit) => annealGates(circuit, pricesFor(attempt.aim), attempt)),
      attempt.finish,
    ),
};

const layerTGates: Tactic = {
  name: 'layer-rotations',
  from: 'best',
  share: ({ operations }, { goal, effort }) =>
    Number(goal === 't-depth' && operations.length <= MOST_OPERATIONS[effort]),
  strategy: (attempt) =>
    sequence(
      circuitPass('layer-rotations', (circuit) => layerRotations(circuit, attempt)),
      attempt.finish,
    ),
};

export const gatesTactics: readonly Tactic[] = [layerTGates, annealIdentities];
