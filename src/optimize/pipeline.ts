import { multiplyRun, packRun, shortenRun } from '../../rules/circuit/one-qubit-runs.js';
import { pushPaulis } from '../../rules/circuit/paulis.js';
import { schedule } from '../../rules/circuit/schedule.js';
import { mergeTwoQubitBlocks } from '../../rules/circuit/two-qubit-blocks.js';
import { exposeCcz, nameCliffordT, openOneQubitGate } from '../../rules/decompose/lower.js';
import { toffoliLayouts } from '../../rules/decompose/toffoli.js';
import type { Circuit } from '../circuit/circuit.js';
import { lower, lowerGate } from '../circuit/decompose.js';
import { circuitPass } from '../circuit/domain.js';
import type { CircuitStrategy } from '../circuit/domain.js';
import type { GateName } from '../circuit/gate-table.js';
import { hasFloatAngle, paramsOf } from '../circuit/operation.js';
import type { Gate } from '../circuit/operation.js';
import * as Angles from '../math/angle.js';
import { rewrite } from '../rewrite/run.js';
import { bestOf, exhaust, firstOf, sequence, sweep, within } from '../rewrite/strategy.js';
import { phaseWordOf } from '../synthesize/phase-word.js';
import { backwards } from './backwards.js';
import { costFor, costsOnce, rankFor } from './goal.js';
import { searchLayouts } from './layout-search.js';
import type { Goal, Settings } from './options.js';
import { cancelGates, cancelling, mergePauliRotations, peephole, simplify } from './peephole.js';
import { throughZx } from './through-zx.js';

/** Up to this many lowered gates, annealing visits the whole circuit, and finds more in the same time than the pipeline. */
const ANNEALED = 1500;

/** Up to this many, default effort leaves layouts and rival rewritings to annealing, which ends as low without them. */
const LEFT_TO_ANNEALING = 6000;

/** With more two-qubit gates than this for each rotation, a circuit is mostly Clifford, and extraction may shrink it much. */
const MOSTLY_CLIFFORD = 2;

/** Operations that the search for Toffoli layouts may score. */
const layoutBudget = (gates: number): number => (gates <= ANNEALED ? 4000 : 60_000);

/** The most lowered gates for which further rounds are tried, and the steps that those rounds may keep. */
const ROUNDS = { gates: 30_000, steps: 40_000 };

/** The most lowered gates for which windows go through ZX, and the size of those windows. */
const ZX = { gates: 6000, window: 1500 };

/** Whether every rotation of the lowered circuit is by a multiple of π/4. */
export function isCliffordT({ operations }: Circuit): boolean {
  const fits = (gate: Gate): boolean =>
    gate.params.length === 0 || phaseWordOf([gate]).angles.every((angle) => Angles.octant(angle) >= 0);
  const cleared = new Set<GateName>();
  return operations.every((gate) => {
    if (gate.kind !== 'gate' || cleared.has(gate.name)) return true;
    if (gate.params.length === 0) cleared.add(gate.name);
    return lowerGate(gate).gates.every(fits);
  });
}

/** Whether the result has to be spelled in Clifford+T gates. */
export const keepsNamesUnder = (goal: Goal, circuit: Circuit): boolean =>
  goal !== 'gates' && goal !== 'depth' && isCliffordT(circuit);

/** What the pipeline knows of a basis that its result is going into. */
export interface Target {
  /** Whether it has every one-qubit gate, so that floats do no harm. */
  readonly continuous: boolean;
  /** What a candidate costs there. Default: what it costs as it is. */
  readonly cost?: (candidate: Circuit) => number[];
}

const countsRotations = (goal: Goal): boolean => goal === 't' || goal === 't-depth';

const lowerAll = circuitPass('lower', lower);
const prepare = sequence(cancelGates, exhaust(exposeCcz), cancelGates);
const layOut = circuitPass('lay-out-toffolis', (exposed) => toffoliLayouts(exposed)());

/** The last steps: one-qubit gates get their final form. */
export function finishing(goal: Goal, keepsNames: boolean): CircuitStrategy {
  const packRuns = exhaust(countsRotations(goal) ? packRun : firstOf(packRun, multiplyRun));
  if (keepsNames) return sweep(nameCliffordT, shortenRun);
  const pack = sequence(packRuns, cancelGates, packRuns);
  return goal === 'depth' ? sequence(pack, bestOf(costFor(goal), sequence(schedule, packRuns))) : pack;
}

/** Resynthesis brings in floats, so it is for circuits that have them already, and it never saves rotations. */
function mergingBlocks({ operations }: Circuit, settings: Settings, finish: CircuitStrategy): CircuitStrategy[] {
  const hasFloats = operations.some(hasFloatAngle);
  if (countsRotations(settings.goal) || !hasFloats) return [];
  const merge = exhaust(mergeTwoQubitBlocks);
  return [bestOf(rankFor(settings), sequence(merge, cancelGates, finish))];
}

/** The pipeline above `fast`: a search for Toffoli layouts, then rounds of rival rewritings while one of them gains. */
function searching(
  circuit: Circuit,
  settings: Settings,
  finish: CircuitStrategy,
  rank: (candidate: Circuit) => number[],
): CircuitStrategy {
  const { goal, effort, seed, timeLimit } = settings;
  const { gates, twoQubit, t } = costsOnce(circuit);
  // Annealing cannot see a user's cost.
  const isBrief = effort === 'default' && !settings.cost && gates <= LEFT_TO_ANNEALING;
  const mayGrow = goal !== 't' || effort === 'max' || settings.cost !== undefined;
  const cost = (candidate: Circuit): number[] => [
    Number(!mayGrow && costsOnce(candidate).twoQubit > twoQubit),
    ...rank(candidate),
  ];
  const polish = sequence(simplify, finish);
  const seconds = circuit.operations.some(({ qubits, kind }) => kind === 'gate' && qubits.length > 2)
    ? timeLimit / 2
    : timeLimit;

  const score = (lowered: Circuit): number[] => cost(rewrite(polish)(lowered));
  const chooseLayouts = circuitPass('lay-out-toffolis', (exposed) =>
    searchLayouts(exposed, { score, budget: layoutBudget(gates), seed, seconds }),
  );
  const start = sequence(prepare, isBrief ? layOut : chooseLayouts, polish);
  if (gates > ROUNDS.gates || (isBrief && twoQubit <= MOSTLY_CLIFFORD * t)) return start;

  const open = exhaust(openOneQubitGate);
  const local = bestOf(
    cost,
    sequence(open, polish),
    sequence(open, pushPaulis, polish),
    sequence(backwards(sequence(open, pushPaulis, simplify)), peephole, finish),
  );
  const windows = (gates > ZX.gates ? [] : [ZX.window]).map((size) =>
    bestOf(cost, sequence(throughZx({ size, seed, cost: costFor(goal), polish, seconds }), polish)),
  );
  const rounds = isBrief || gates <= ANNEALED ? windows[0] : exhaust(firstOf(local, ...windows));
  // A limit can stop a rival before it has finished.
  return sequence(start, within({ steps: ROUNDS.steps, seconds }, rounds), finish);
}

/** The strategy that `optimize` runs on this circuit, before its search. */
export function pipelineFor(circuit: Circuit, settings: Settings, target?: Target): CircuitStrategy {
  const { goal, effort } = settings;
  const keepsNames = keepsNamesUnder(goal, circuit);
  // A basis has its own form for one-qubit gates, so they are not packed on the way there.
  const finish = finishing(goal, keepsNames || target !== undefined);
  const rank = target?.cost ?? rankFor(settings);
  const quick = sequence(sweep(...cancelling, exposeCcz), layOut, mergePauliRotations, sweep(...cancelling), finish);
  const main = effort === 'fast' ? quick : searching(circuit, settings, finish, rank);
  // The search starts elsewhere, and can end above what the quick pipeline finds.
  const rivals = effort !== 'fast' && costsOnce(circuit).gates <= ROUNDS.gates ? [quick] : [];

  // The result has to beat the lowered input, which under the goal t is spelled in Clifford+T gates if it can be.
  const respells = keepsNames && goal === 't' && circuit.operations.some((operation) => paramsOf(operation).length > 0);
  const baseline = respells ? sequence(lowerAll, exhaust(nameCliffordT)) : lowerAll;
  const cost = (candidate: Circuit): number[] =>
    rank(respells && candidate === circuit ? rewrite(baseline, { steps: Infinity })(circuit) : candidate);
  const merge = keepsNames || target?.continuous === false ? [] : mergingBlocks(circuit, settings, finish);
  return sequence(bestOf(cost, main, ...rivals), baseline, ...merge);
}
