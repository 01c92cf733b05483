import type { Circuit } from '../../circuit/circuit.js';
import { run } from '../../rewrite/run.js';
import { costsOnce, rankFor } from '../goal.js';
import type { Goal } from '../options.js';
import { keepsNamesUnder, pipelineFor } from '../pipeline.js';
import type { Plan } from '../plan.js';
import { costOf } from './attempt.js';
import { MOST_WORK } from './budget.js';
import { startSearch } from './search.js';
import type { Search } from './search.js';
import type { Aim } from './tactic.js';

/** A user's cost is most often a blend of these. */
const STAND_INS: readonly Goal[] = ['t', 'two-qubit', 'gates', 'depth'];

/** Runs the pipeline, and sets up the search that goes on from its result. */
export function searchFor({ input, settings, target }: Plan): Search {
  const { goal, effort, cost, seed, timeLimit, ancillas, certificate, basis } = settings;
  const { value, trace } = run(pipelineFor(input, settings, target), { steps: Infinity, trace: certificate })(input);
  const aim: Aim = {
    goal,
    effort: effort === 'max' ? 'max' : 'default',
    keepsNames: keepsNamesUnder(goal, input) || target?.continuous === false,
    ...(goal === 't' && effort !== 'max' && !cost && { mostTwoQubit: costsOnce(input).twoQubit }),
    ancillas,
    certificate,
    basis,
  };
  const aims = cost ? [...new Set([goal, ...STAND_INS])].map((each) => ({ ...aim, goal: each })) : [aim];
  const rank = target?.cost ?? rankFor(settings);
  return startSearch(
    {
      input,
      aims: effort === 'fast' ? [] : aims,
      cost: cost ? (circuit: Circuit): number[] => [0, ...rank(circuit)] : costOf(aim),
      seed,
      mostWork: timeLimit < Infinity ? Infinity : MOST_WORK,
    },
    { value, trace },
  );
}
