import type { Circuit } from '../../circuit/circuit.js';
import type { Allowance } from '../../math/allowance.js';
import { sequence } from '../../rewrite/strategy.js';
import { scoreIn } from '../basis-score.js';
import { costFor, costsOnce } from '../goal.js';
import { simplify } from '../peephole.js';
import { finishing } from '../pipeline.js';
import type { Aim, Attempt } from './tactic.js';

/** How a search with this aim judges a circuit. */
export function costOf({ goal, basis, mostTwoQubit = Infinity }: Aim): (circuit: Circuit) => number[] {
  const rank = basis && (goal === 'gates' || goal === 'depth') ? scoreIn(basis, { goal }) : costFor(goal);
  return (circuit) => [Number(costsOnce(circuit).twoQubit > mostTwoQubit), ...rank(circuit)];
}

export function attemptAt(aim: Aim, allowance: Allowance): Attempt {
  // A basis has its own form for one-qubit gates, so they are not packed on the way there.
  const finish = finishing(aim.goal, aim.keepsNames || aim.basis !== undefined);
  return { ...allowance, aim, cost: costOf(aim), polish: sequence(simplify, finish), finish };
}
