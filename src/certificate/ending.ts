/** After the last step the circuit must be the second one, operation for operation, as a file may spell it. */
import { canHold } from '../circuit/condition.js';
import { bitsWrittenBy, isInert, nameOf, paramsOf, sameCondition, sameOperation } from '../circuit/operation.js';
import type { Condition, Operation } from '../circuit/operation.js';
import * as Angles from '../math/angle.js';
import type { Angle } from '../math/angle.js';
import { refuse } from './refusal.js';

/** How far a float may move in being written and read. */
const RESPELLING = 2 * Angles.SNAP;

const canRun = (operation: Operation): boolean =>
  !isInert(operation) && (!operation.condition || canHold(operation.condition));

/** Every gate repeats after 4π, and moves no further than its angle does. */
function gap(a: Angle, b: Angle): number {
  if (Angles.equals(Angles.modulo(a, 4), Angles.modulo(b, 4))) return 0;
  if (Angles.isSymbolic(a) || Angles.isSymbolic(b) || (Angles.isExact(a) && Angles.isExact(b))) return Infinity;
  const sizes = Math.min(Math.abs(a.radians) + Math.abs(b.radians), 2048) + 128;
  return Math.abs(Angles.toReducedRadians(a) - Angles.toReducedRadians(b)) + sizes * Number.EPSILON;
}

/** How far apart two operations are, whatever their conditions. */
function distance(ours: Operation, theirs: Operation): number {
  const params = paramsOf(theirs);
  const { condition } = theirs;
  if (!sameOperation(ours.kind === 'gate' ? { ...ours, params, condition } : { ...ours, condition }, theirs)) {
    return Infinity;
  }
  return paramsOf(ours).reduce((sum, angle, k) => sum + gap(angle, params[k]), 0);
}

const ALWAYS: Condition = { bits: [], value: 0n };

/** Whether one of the cases runs when the operation would, and none otherwise: OpenQASM 2 lists a register's other bits. */
function covers(operation: Operation, cases: readonly Operation[]): boolean {
  if (cases.length === 1 && sameCondition(operation.condition, cases[0].condition)) return true;
  const { bits, value } = operation.condition ?? ALWAYS;
  const conditions = cases.map(({ condition }) => condition ?? ALWAYS);
  const wider = conditions[0].bits;
  const places = new Map(wider.map((bit, k) => [bit, BigInt(k)]));
  const implies = (given: Condition): boolean =>
    sameCondition(given, { bits: wider, value: given.value }) &&
    bits.every(
      (bit, k) => places.has(bit) && ((given.value >> (places.get(bit) ?? 0n)) & 1n) === ((value >> BigInt(k)) & 1n),
    );
  return (
    conditions.every(implies) &&
    new Set(conditions.map((given) => given.value)).size === 2 ** (wider.length - bits.length) &&
    (cases.length === 1 || !bitsWrittenBy(operation).some((bit) => places.has(bit)))
  );
}

/** Returns the distance that respelled floats add. */
export function checkEnding(reached: readonly Operation[], second: readonly Operation[]): number {
  const indices = [...second.keys()].filter((index) => canRun(second[index]));
  const width = ({ condition }: Operation): number => condition?.bits.length ?? 0;
  let [next, error] = [0, 0];
  for (const ours of reached.filter(canRun)) {
    if (next === indices.length) refuse(`the steps lead to a further ${nameOf(ours)} where the second circuit ends`);
    const first = second[indices[next]];
    if (sameOperation(ours, first)) {
      next++;
      continue;
    }
    const count = 2 ** Math.max(0, width(first) - width(ours));
    const cases = indices.slice(next, next + count).map((index) => second[index]);
    const off = cases.reduce((most, theirs) => Math.max(most, distance(ours, theirs)), 0);
    if (!(off <= RESPELLING) || !covers(ours, cases)) {
      refuse(
        `operation ${indices[next]} (${nameOf(first)}) of the second circuit is not the ${nameOf(ours)} that the steps lead to`,
      );
    }
    next += cases.length;
    error += off;
  }
  if (next < indices.length) refuse(`the steps lead to nothing for operation ${indices[next]} of the second circuit`);
  return error;
}
