/** Optimizing for a basis: the usual pipeline, scored in that basis, and then the basis's own one-qubit gates shortened. */
import * as E from 'fp-ts/lib/Either.js';
import * as O from 'fp-ts/lib/Option.js';
import { multiplyRun } from '../../rules/circuit/one-qubit-runs.js';
import { schedule } from '../../rules/circuit/schedule.js';
import { substitute } from '../../rules/circuit/substitute.js';
import type { Basis } from '../../rules/decompose/bases/basis.js';
import { nativeCosts } from '../../rules/decompose/bases/costs.js';
import { decompose } from '../../rules/decompose/bases/decompose.js';
import { targetsOf } from '../../rules/decompose/bases/derived.js';
import { gatherDcx, gatherRzx } from '../../rules/decompose/bases/pairs.js';
import type { Style } from '../../rules/decompose/bases/respell.js';
import { circuit as circuitOf, withOperations } from '../circuit/circuit.js';
import type { Circuit } from '../circuit/circuit.js';
import { circuitPass, circuitRule } from '../circuit/domain.js';
import type { CircuitRule, CircuitStrategy } from '../circuit/domain.js';
import { gates } from '../circuit/gates.js';
import { gate } from '../circuit/operation.js';
import type { Gate } from '../circuit/operation.js';
import type { Failure } from '../failure.js';
import { run } from '../rewrite/run.js';
import { exhaust, isCheaper, sequence, sweep } from '../rewrite/strategy.js';
import { rankAsWritten, scoreIn } from './basis-score.js';
import { costsOnce } from './goal.js';
import type { Settings } from './options.js';
import { cancelGates } from './peephole.js';
import { isCliffordT } from './pipeline.js';
import type { Plan, Stage } from './plan.js';
import { joined } from './search/task.js';

const SWEEPS = { fast: 1, default: 5, max: 15 } as const;

/** Up to this many gates, the search compares its candidates in the basis. */
const MOST_SCORED = 3000;

/** A certificate sees a conditional gate as a wall, so each takes a step of its own. */
const conditionalsInto = (basis: Basis, like: Circuit): CircuitRule =>
  circuitRule({
    name: 'decompose-conditional',
    match: (view, node) => {
      const found = view.operation(node);
      if (found.kind !== 'gate' || !found.condition) return O.none;
      const result = decompose({ basis })(withOperations(like, [gate(found.name, found.qubits, found.params)]));
      if (E.isLeft(result)) return O.none;
      const { operations, phase } = result.right.circuit;
      const changes = operations.length !== 1 || operations[0].kind !== 'gate' || operations[0].name !== found.name;
      return changes && operations.every((each) => each.kind === 'gate')
        ? O.some({ nodes: [node], gates: operations, phase })
        : O.none;
    },
    rewrite: substitute,
  });

/** Flattening and lowering give many controls turns finer than T, which a discrete basis avoids by borrowing a qubit. */
export function withoutFineTurns(given: Circuit, flat: Circuit, basis: Basis): Circuit {
  if (targetsOf(basis)[0].speller.continuous || isCliffordT(flat)) return flat;
  const exact = decompose({ basis })(given);
  return E.isRight(exact) ? exact.right.circuit : flat;
}

/** Ways to join two cx into a gate that costs this basis less than they do. */
function gatherersFor(basis: Basis): CircuitStrategy[] {
  const price = (probe: Gate): number => {
    const result = decompose({ basis })(circuitOf(2, [probe]));
    return E.isRight(result) ? nativeCosts(result.right.circuit).twoQubit : Infinity;
  };
  const pair = 2 * price(gates.cx(0, 1));
  const rzx = price(gates.rzx(1, 0, 1)) < pair ? [exhaust(gatherRzx)] : [];
  if (price(gates.dcx(0, 1)) >= pair) return rzx;
  return [...rzx, sequence(exhaust(gatherDcx), ...rzx)];
}

/**
 * `before` is of the input decomposed to the basis or, if only the optimized circuit fits the basis, of the input.
 * Completing stays on the pairs of qubits that the two-qubit gates of the input and of the best circuit join.
 */
export function planInBasis(input: Circuit, basis: Basis, settings: Settings): Plan {
  const { goal, effort, error, certificate } = settings;
  const [{ speller, respeller }] = targetsOf(basis);
  const costOf = (circuit: Circuit): number[] => rankAsWritten(settings, circuit);

  const after = (stage: Stage, strategy: CircuitStrategy): Stage => {
    return { ...stage, ...joined(stage, run(strategy, { steps: Infinity, trace: certificate })(stage.value)) };
  };
  const translated = (stage: Stage, within?: number): E.Either<Failure, Stage> => {
    const ready = certificate ? after(stage, sweep(conditionalsInto(basis, input))) : stage;
    const result = decompose({ basis, error: within })(ready.value);
    if (E.isLeft(result)) return result;
    const { circuit, ...approximations } = result.right;
    const pass = circuitPass('decompose', () => circuit);
    return E.right({
      ...after(ready, pass),
      ...(approximations.approximated > 0 && { ...approximations, unrounded: ready.value }),
    });
  };
  const style: Style = {
    sweeps: SWEEPS[effort],
    turning: true,
    rounding: !certificate,
    sparing: goal === 't',
    drifting: false,
  };
  const styles = effort === 'fast' ? [style] : [style, { ...style, drifting: true }];
  const respelled = (stage: Stage, how: Style): Stage =>
    after(
      stage,
      circuitPass('respell', (circuit) => respeller.respell(circuit, how)),
    );

  const start: Stage = { value: input, trace: [], approximated: 0, error: 0 };
  const baseline = translated(start, error);
  const isExact = E.isRight(baseline) && baseline.right.approximated === 0;
  const isScored =
    isExact && (settings.cost || ((goal === 'gates' || goal === 'depth') && nativeCosts(input).gates <= MOST_SCORED));
  // An approximated rotation costs more gates, and more depth, than anything else.
  const aim: Settings = isExact || goal === 'two-qubit' ? settings : { ...settings, goal: 't' };
  const target = { continuous: speller.continuous, cost: isScored ? scoreIn(basis, settings) : undefined };

  const complete: Plan['complete'] = (found) => {
    const general: Stage = { ...start, ...found };
    // A certificate can follow a product in floats only run by run, so there a rule multiplies, and not the pass.
    const multiplies = certificate && speller.continuous && goal !== 't';
    const gatherers = [...gatherersFor(basis), ...(multiplies ? [exhaust(multiplyRun)] : [])];
    const sources = [general, ...(isExact ? [after(start, cancelGates)] : [])].flatMap((stage) => [
      stage,
      ...gatherers.map((gather) => after(stage, gather)),
    ]);
    const drafts = [baseline, ...sources.map((stage) => translated(stage, isExact ? undefined : error))]
      .filter(E.isRight)
      .map(({ right }) => right);
    if (E.isLeft(baseline) && drafts.length === 0) return baseline;

    let [best, least] = [drafts[0], costOf(drafts[0].value)];
    const consider = (stage: Stage): void => {
      const cost = costOf(stage.value);
      if (isCheaper(cost, least)) [best, least] = [stage, cost];
    };
    for (const draft of isExact ? drafts.slice(1) : drafts) {
      consider(draft);
      for (const how of styles) consider(respelled(draft, how));
    }
    // Shorter runs bring gates together that now cancel, and the order of commuting gates decides the depth.
    for (const strategy of effort === 'fast' ? [] : [cancelGates, ...(goal === 'depth' ? [schedule] : [])]) {
      const tidied = translated(after(best, strategy));
      if (E.isRight(tidied)) [tidied.right, respelled(tidied.right, style)].forEach(consider);
    }
    const before = E.isRight(baseline) ? nativeCosts(baseline.right.value) : costsOnce(input);
    return E.right({ ...best, before, after: nativeCosts(best.value) });
  };
  return { input, settings: aim, target, complete };
}
