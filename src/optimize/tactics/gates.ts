import type { Circuit } from '../../circuit/circuit.js';
import { circuitPass } from '../../circuit/domain.js';
import { sequence } from '../../rewrite/strategy.js';
import { listSchedule } from '../depth/list-schedule.js';
import { layerRotations } from '../depth/t-layers.js';
import { annealGates } from '../identities/anneal.js';
import { pricesFor } from '../identities/prices.js';
import type { Goal } from '../options.js';
import type { Attempt, Tactic } from '../search/tactic.js';

/** Operations for each unit of share. Beyond that, the work of a task does not reach far enough into the circuit to gain. */
const MOST_OPERATIONS = { default: 20_000, max: 100_000 } as const;

/** A tactic that is one pass over the best circuit, and so one step of a certificate. */
const onePass = (
  name: string,
  shares: Partial<Record<Goal, number>>,
  pass: (circuit: Circuit, attempt: Attempt) => Circuit,
): Tactic => ({
  name,
  from: 'best',
  share: ({ operations }, { goal, effort }) => {
    const share = shares[goal] ?? 0;
    return operations.length <= MOST_OPERATIONS[effort] * share ? share : 0;
  },
  strategy: (attempt) =>
    sequence(
      circuitPass(name, (circuit) => pass(circuit, attempt)),
      attempt.finish,
    ),
});

export const gatesTactics: readonly Tactic[] = [
  onePass('layer-rotations', { 't-depth': 1 }, layerRotations),
  onePass('list-schedule', { depth: 0.4 }, listSchedule),
  {
    ...onePass(
      'anneal-identities',
      { gates: 2, depth: 2, 't-depth': 1, t: 0.1, 'two-qubit': 0.1 },
      (circuit, attempt) => annealGates(circuit, pricesFor(attempt.aim), attempt),
    ),
    leastWork: 300,
  },
];
