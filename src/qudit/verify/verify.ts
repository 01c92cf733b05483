import * as E from 'fp-ts/lib/Either.js';
import { shrink, simplify } from '../../../rules/qudit/simplify.js';
import { attempt, counted } from '../../failure.js';
import type { Failure } from '../../failure.js';
import { run } from '../../rewrite/run.js';
import { flatten, trusted } from '../circuit/circuit.js';
import { inverseGate } from '../circuit/gate-table.js';
import type { Primitive, QuditCircuit, Wire } from '../circuit/operation.js';
import { symbolsOf } from '../circuit/symbols.js';
import { byNumbers } from './numeric.js';
import { isNoisy, partsOf, peeled } from './parts.js';
import type { Part, Sides } from './parts.js';
import { byValues } from './symbolic.js';
import { byTableau } from './tableau.js';
import { equivalent, TOLERANCE, unknown } from './verdict.js';
import type { QuditMethod, QuditVerdict } from './verdict.js';

/** The options of `verify`. */
export interface QuditVerifyOptions {
  /** About how many multiplications one numerical check may take. Default: 2·10⁹, a few seconds. */
  readonly work?: number;
}

/** What is spent on checks that owe nothing to the rules, before the rules are tried. */
const FIRST_LOOK = 5e7;

const isEmpty = (sides: Sides): boolean => sides.every((side) => side.length === 0);

function decidePart(part: Part, work: number): QuditVerdict {
  if (isEmpty(peeled(part.sides))) return equivalent('structure');
  const names = symbolsOf(trusted(part.wires, part.sides.flat()));
  const found = attempt(() =>
    names.length > 0 ? byValues(part, names, work) : (byTableau(part, work) ?? byNumbers(part, work, true)),
  );
  if (E.isLeft(found)) return unknown(found.left.message);
  return (
    found.right ?? unknown(`what rewriting leaves, on ${counted(part.wires.length, 'wire')}, is too large to simulate`)
  );
}

function decide(wires: readonly Wire[], sides: Sides, work: number, rounding?: number): QuditVerdict {
  let method: QuditMethod = rounding === undefined ? 'structure' : 'rewriting';
  let bound = rounding ?? 0;
  let doubt: QuditVerdict | undefined;
  for (const part of partsOf(wires, sides)) {
    const result = decidePart(part, work);
    if (result.verdict === 'unknown') doubt = result;
    else if (result.verdict === 'different')
      return (rounding ?? 0) < 1e-9 ? result : unknown('rounding hides the answer');
    else {
      if (result.method !== 'structure' && method !== 'random-states') method = result.method;
      bound += result.errorBound ?? 0;
    }
  }
  return doubt ?? (bound <= 2 * TOLERANCE ? equivalent(method, bound) : unknown('rounding hides the answer'));
}

/** Rewrites both sides, and then, with no channel, the first followed by the inverse of the second. */
function byRewriting(wires: readonly Wire[], sides: Sides, work: number): QuditVerdict {
  let rounding = 0;
  const rewritten = (operations: readonly Primitive[], strategy = simplify): readonly Primitive[] => {
    const { value, trace } = run(strategy, { trace: true })(trusted(wires, operations));
    for (const step of trace)
      for (const edit of step.kind === 'rule' ? step.edits : []) if (edit.kind === 'replace') rounding += edit.rounding;
    return flatten(value).operations;
  };
  const miter = ([first, second]: Sides): Sides => {
    const undoing = second.map((gate) => (gate.kind === 'gate' ? inverseGate(gate) : gate)).reverse();
    return [rewritten([...first, ...undoing]), []];
  };
  const shrunk: Sides = [rewritten(sides[0], shrink), rewritten(sides[1], shrink)];
  const simple: Sides = isEmpty(peeled(shrunk)) ? shrunk : [rewritten(shrunk[0]), rewritten(shrunk[1])];
  const core = peeled(simple);
  const rest = isNoisy(core) ? core : miter(core);
  const result = decide(wires, rest, work, rounding);
  if (result.verdict === 'equivalent' || (result.verdict === 'unknown' && !isNoisy(sides))) return result;
  // A witness for the core is none for the whole, and a channel outside the core may even hide the difference.
  const whole = isNoisy(simple) ? simple : miter(simple);
  return decide(wires, whole, work, rounding);
}

function mismatchOf({ wires: a }: QuditCircuit, { wires: b }: QuditCircuit): string | undefined {
  if (a.length !== b.length) return `the first circuit has ${counted(a.length, 'wire')}, and the second ${b.length}`;
  const k = a.findIndex(({ dimension }, wire) => dimension !== b[wire].dimension);
  if (k < 0) return undefined;
  return `wire ${k} has dimension ${a[k].dimension} in the first circuit, and ${b[k].dimension} in the second`;
}

/** Whether two circuits are the same unitary up to a global phase, or the same channel, at every value of their symbols. */
export function verify(
  first: QuditCircuit,
  second: QuditCircuit,
  { work = 2e9 }: QuditVerifyOptions = {},
): E.Either<Failure<'mismatched-dimensions'>, QuditVerdict> {
  const message = mismatchOf(first, second);
  if (message !== undefined) return E.left({ kind: 'mismatched-dimensions', message });
  const sides: Sides = [flatten(first).operations, flatten(second).operations];
  const direct = decide(first.wires, sides, Math.min(work, FIRST_LOOK));
  return E.right(direct.verdict === 'unknown' ? byRewriting(first.wires, sides, work) : direct);
}
