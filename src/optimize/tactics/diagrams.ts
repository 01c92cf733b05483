import { holdsAll } from '../../../rules/decompose/bases/gate-set.js';
import { circuitPass } from '../../circuit/domain.js';
import type { CircuitStrategy } from '../../circuit/domain.js';
import { portion } from '../../math/allowance.js';
import { seeded } from '../../math/random.js';
import { sequence } from '../../rewrite/strategy.js';
import { annealAlongFlow } from '../along-flow.js';
import type { FlowTerms } from '../along-flow.js';
import { costFor } from '../goal.js';
import { inWindows, someWindows, windowsOf } from '../in-windows.js';
import type { Goal } from '../options.js';
import type { Attempt, Tactic } from '../search/tactic.js';
import { reextract } from '../through-zx.js';

const FLOW_SHARES: Readonly<Record<Goal, number>> = { 'two-qubit': 2, gates: 1.5, t: 0.3, depth: 0.2, 't-depth': 0.2 };
const FLOW_WINDOW = 6000;
/** Units of work for each two-qubit gate, below which annealing fewer windows is better than annealing all. */
const LEAST_ANNEALING = 30;

const annealing = (attempt: Attempt): CircuitStrategy =>
  inWindows('causal-flow', (input) => {
    const { aim, seed, work, expired } = attempt;
    const hasCz = aim.basis === undefined || holdsAll(aim.basis.gates, 'cz');
    const terms: FlowTerms = { goal: aim.goal === 'gates' ? 'gates' : 'two-qubit', hasCz };
    const all = windowsOf(input, FLOW_WINDOW, seed);
    const windows = someWindows(all, seed, work / LEAST_ANNEALING, ({ entanglers }) => entanglers);
    const total = windows.reduce((sum, { entanglers }) => sum + entanglers, 0);
    const tasks = windows.map((window, k) => {
      const allowance = portion(attempt, window.entanglers / total, k);
      return {
        ...window,
        strategy: circuitPass('anneal-along-flow', (part) => annealAlongFlow(part, terms, allowance)),
      };
    });
    return { tasks, expired };
  });

const causalFlow: Tactic = {
  name: 'causal-flow',
  from: 'best',
  share: ({ operations }, { goal, effort }) =>
    operations.length > (effort === 'max' ? 100_000 : 10_000) ? 0 : FLOW_SHARES[goal],
  leastWork: 1000,
  strategy: (attempt) => sequence(annealing(attempt), attempt.polish),
};

const WINDOW_SIZES = [5000, 400, 100, 40, 16];
/** Two reductions, two extractions and the polish of each. */
const WORK_PER_GATE = 300;

const reextracting = ({ aim, seed, work, expired, polish }: Attempt): CircuitStrategy =>
  inWindows('through-zx', (input) => {
    const gates = work / WORK_PER_GATE;
    const size = Math.min(WINDOW_SIZES[seeded(seed).below(WINDOW_SIZES.length)], Math.ceil(gates));
    const strategy = reextract(costFor(aim.goal), polish);
    const windows = someWindows(windowsOf(input, size, seed), seed + 1, gates, ({ start, end }) => end - start);
    return { tasks: windows.map((window) => ({ ...window, strategy })), expired };
  });

const zxWindows: Tactic = {
  name: 'zx-windows',
  from: 'best',
  share: ({ operations }, { effort }) => (effort === 'max' && operations.length <= 100_000 ? 0.1 : 0),
  strategy: (attempt) => sequence(reextracting(attempt), attempt.polish),
};

export const diagramsTactics: readonly Tactic[] = [causalFlow, zxWindows];
