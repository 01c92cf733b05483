import { circuitPass } from '../../circuit/domain.js';
import { sequence } from '../../rewrite/strategy.js';
import { annealEntanglers } from '../entanglers/windows.js';
import { costsOnce } from '../goal.js';
import { peephole } from '../peephole.js';
import type { Tactic } from '../search/tactic.js';

const entanglers: Tactic = {
  name: 'anneal-entanglers',
  from: 'best',
  share: (circuit, { goal }) => (costsOnce(circuit).twoQubit < 2 ? 0 : goal === 'two-qubit' ? 3 : 0.5),
  strategy: (attempt) =>
    sequence(
      circuitPass('anneal-entanglers', (circuit) => annealEntanglers(circuit, attempt)),
      peephole,
      attempt.finish,
    ),
};

export const twoQubitTactics: readonly Tactic[] = [entanglers];
