import * as Angles from '../math/angle.js';
import type { Angle } from '../math/angle.js';
import type { Matrix } from '../math/matrix.js';
import { conjunction } from './condition.js';
import type { Condition } from './condition.js';
import type { Axis } from './gate-definition.js';
import { definitionOf, gateNames } from './gate-table.js';
import type { GateName } from './gate-table.js';
import type { Annotation, Barrier, Effect, Gate, Measure, Not, OnQubits, Opaque, Reset } from './kinds.js';
import { labelOfOperator } from './operators/label.js';
import type { Composite } from './operators/operator.js';
import { sameItems, sameOperator } from './operators/structure.js';
import { frozenData, keyOfData } from './plain-data.js';
import type { PlainData } from './plain-data.js';

export type { Annotation, Barrier, Condition, Effect, Gate, Measure, Not, Opaque, Reset };

/** What a block runs, on its own qubits and bits. Any circuit will do. */
export interface Body {
  readonly qubits: number;
  readonly bits: number;
  readonly operations: readonly Operation[];
  readonly phase: Angle;
}

/** A named sub-circuit, whose qubit k is `qubits[k]` and whose bit k is `bits[k]`. A condition is tested once, on entry. */
export interface Block extends OnQubits {
  readonly kind: 'block';
  readonly name: string;
  readonly body: Body;
  readonly bits: readonly number[];
}

/** Anything that a circuit holds. */
export type Operation = Gate | Composite | Measure | Reset | Barrier | Opaque | Block | Not | Annotation | Effect;

const NONE: readonly never[] = Object.freeze([]);

const frozenCopy = <A>(items: readonly A[]): readonly A[] =>
  items.length === 0 ? NONE : Object.isFrozen(items) ? items : Object.freeze(items.slice());

/** A built-in gate by name. `gates` has a typed builder for each. */
export const gate = (name: GateName, qubits: readonly number[], params: readonly Angle[] = NONE): Gate =>
  Object.freeze({ kind: 'gate', name, qubits: frozenCopy(qubits), params: frozenCopy(params) });

/** Measures a qubit in the Z basis, into a classical bit. */
export const measure = (qubit: number, bit: number): Measure =>
  Object.freeze({ kind: 'measure', qubits: frozenCopy([qubit]), bit });

/** Resets a qubit to |0⟩. */
export const reset = (qubit: number): Reset => Object.freeze({ kind: 'reset', qubits: frozenCopy([qubit]) });

/** A line across these qubits that no optimization crosses. */
export const barrier = (qubits: readonly number[]): Barrier =>
  Object.freeze({ kind: 'barrier', qubits: frozenCopy(qubits) });

/** A gate that has a name and no definition. */
export const opaque = (name: string, qubits: readonly number[], params: readonly Angle[] = NONE): Opaque =>
  Object.freeze({ kind: 'opaque', name, qubits: frozenCopy(qubits), params: frozenCopy(params) });

/** Flips a classical bit. */
export const not = (bit: number): Not => Object.freeze({ kind: 'not', qubits: NONE, bit });

export const annotation = (
  name: Annotation['name'],
  qubits: readonly number[],
  bits: readonly number[],
  values: readonly number[],
): Annotation =>
  Object.freeze({
    kind: 'annotation',
    name,
    qubits: frozenCopy(qubits),
    bits: frozenCopy(bits),
    values: frozenCopy(values),
  });

/** Noise, a probe, or anything else that only a simulator or another tool gives a meaning. It needs a qubit or a bit. */
export const effect = (
  name: string,
  qubits: readonly number[],
  bits: readonly number[] = NONE,
  data: PlainData = null,
): Effect =>
  Object.freeze({ kind: 'effect', name, qubits: frozenCopy(qubits), bits: frozenCopy(bits), data: frozenData(data) });

/** 0 to `count` − 1. */
export const firstWires = (count: number): number[] => Array.from({ length: count }, (_, wire) => wire);

/** A circuit as one operation: on these qubits and bits, or on the first ones. */
export function block(
  name: string,
  body: Body,
  qubits: readonly number[] = firstWires(body.qubits),
  bits: readonly number[] = firstWires(body.bits),
): Block {
  const own = { qubits: body.qubits, bits: body.bits, operations: frozenCopy(body.operations), phase: body.phase };
  return Object.freeze({
    kind: 'block',
    name,
    body: Object.freeze(own),
    qubits: frozenCopy(qubits),
    bits: frozenCopy(bits),
  });
}

/** The operation, run only when the condition holds, and any that it had as well. `undefined` changes nothing. */
export function when<Op extends Operation>(condition: Condition | undefined, operation: Op): Op {
  if (!condition) return operation;
  const { bits, value } = operation.condition ? conjunction(condition, operation.condition) : condition;
  return Object.freeze<Op>({ ...operation, condition: Object.freeze({ bits: frozenCopy(bits), value }) });
}

/** The same operation on other qubits. */
export const onQubits = <Op extends Operation>(qubits: readonly number[], operation: Op): Op =>
  Object.freeze<Op>({ ...operation, qubits: frozenCopy(qubits) });

/** The same operations, with `place(k)` for qubit k. */
export const relabelled = <Op extends Operation>(operations: readonly Op[], place: (qubit: number) => number): Op[] =>
  operations.map((operation) =>
    onQubits(
      operation.qubits.map((qubit) => place(qubit)),
      operation,
    ),
  );

/** The same gates, with `places[k]` for qubit k. */
export const renumbered = (gates: readonly Gate[], places: ArrayLike<number>): Gate[] =>
  relabelled(gates, (qubit) => places[qubit]);

/** The same operation on other qubits and bits, those of its condition included. */
export function remapped<Op extends Operation>(
  qubitOf: (qubit: number) => number,
  bitOf: (bit: number) => number,
  operation: Op,
): Op {
  const moved = (wires: readonly number[], to: (wire: number) => number): readonly number[] =>
    Object.freeze(wires.map((wire) => to(wire)));
  const given: Operation = operation;
  const { condition } = given;
  return Object.freeze<Op>({
    ...operation,
    qubits: moved(given.qubits, qubitOf),
    ...('bit' in given && { bit: bitOf(given.bit) }),
    ...('bits' in given && { bits: moved(given.bits, bitOf) }),
    ...(condition && { condition: Object.freeze({ bits: moved(condition.bits, bitOf), value: condition.value }) }),
  });
}

/** Whether it changes no qubit and no bit. */
export const isInert = (operation: Operation): operation is Barrier | Annotation =>
  operation.kind === 'barrier' || operation.kind === 'annotation';

/** One of Stim's `E` and `ELSE_CORRELATED_ERROR`. A link depends on those before it, on whatever qubits they are. */
export const isLink = (operation: Operation): boolean =>
  operation.kind === 'effect' && (operation.name === 'stim:E' || operation.name === 'stim:ELSE_CORRELATED_ERROR');

/** Whether it has to keep its place among all such operations, even those with which it shares no wire. */
export const isSequenced = (operation: Operation): boolean => operation.kind === 'annotation' || isLink(operation);

/** Whether it counts towards the depth. Noise and probes do not make a circuit deeper. */
export const takesLayer = (operation: Operation): boolean =>
  !isInert(operation) && operation.kind !== 'not' && operation.kind !== 'effect';

/** The qubits that the operation occupies in a circuit of this width. A tick that lists none takes all. */
export const qubitsOf = (operation: Operation, width: number): readonly number[] =>
  operation.kind === 'annotation' && operation.name === 'tick' && operation.qubits.length === 0
    ? firstWires(width)
    : operation.qubits;

/** Whether this is a gate from the table that always runs. Passes treat everything else as a wall. */
export const isPlainGate = (operation: Operation): operation is Gate & { readonly condition?: undefined } =>
  operation.kind === 'gate' && operation.condition === undefined;

export const paramsOf = (operation: Operation): readonly Angle[] => ('params' in operation ? operation.params : NONE);

/** The classical bits that the operation reads or writes, each once. */
export function bitsOf(operation: Operation): readonly number[] {
  const read = operation.condition?.bits ?? NONE;
  const own = 'bits' in operation ? operation.bits : bitsWrittenBy(operation);
  return own.length === 0 ? read : read.length === 0 ? own : [...new Set([...read, ...own])];
}

/** The classical bits that the operation may change. For a block or an effect, that is all that it is placed on. */
export const bitsWrittenBy = (operation: Operation): readonly number[] =>
  'bit' in operation
    ? [operation.bit]
    : operation.kind === 'block' || operation.kind === 'effect'
      ? operation.bits
      : NONE;

const asAxis = (letter: string): Axis | undefined => (['x', 'y', 'z'] as const).find((axis) => axis === letter);
const AXES = new Map(gateNames.map((name) => [name, Array.from(definitionOf(name).axes, asAxis)]));

/** The Pauli on the operation's `position`th qubit that commutes with the operation, if one is known. */
export function axisOf(operation: Operation, position: number): Axis | undefined {
  if (operation.kind === 'measure') return 'z';
  if (operation.kind !== 'gate') return undefined;
  return AXES.get(operation.name)?.[position];
}

export const sameCondition = (a: Condition | undefined, b: Condition | undefined): boolean =>
  a && b ? a.value === b.value && sameItems(a.bits, b.bits) : a === b;

/** The name of a gate, block, annotation or effect, the label of a composite, or the kind of any other operation. */
export const nameOf = (operation: Operation): string =>
  'name' in operation
    ? operation.name
    : operation.kind === 'composite'
      ? labelOfOperator(operation.operator)
      : operation.kind;

/** What only some kinds have. */
function sameContents(a: Operation, b: Operation): boolean {
  if ('bit' in a && 'bit' in b) return a.bit === b.bit;
  if (a.kind === 'composite' && b.kind === 'composite') return sameOperator(a.operator, b.operator);
  if (a.kind === 'annotation' && b.kind === 'annotation')
    return sameItems(a.bits, b.bits) && sameItems(a.values, b.values);
  if (a.kind === 'effect' && b.kind === 'effect')
    return sameItems(a.bits, b.bits) && (a.data === b.data || keyOfData(a.data) === keyOfData(b.data));
  if (a.kind !== 'block' || b.kind !== 'block') return true;
  return (
    sameItems(a.bits, b.bits) &&
    Angles.equals(a.body.phase, b.body.phase) &&
    sameItems(a.body.operations, b.body.operations, sameOperation)
  );
}

/** Equality as written, not of meaning. */
export const sameOperation = (a: Operation, b: Operation): boolean =>
  a === b ||
  (a.kind === b.kind &&
    nameOf(a) === nameOf(b) &&
    sameItems(a.qubits, b.qubits) &&
    sameItems(paramsOf(a), paramsOf(b), Angles.equals) &&
    sameCondition(a.condition, b.condition) &&
    sameContents(a, b));

export const hasFloatAngle = (operation: Operation): boolean =>
  paramsOf(operation).some(({ radians }) => radians !== 0);

/** For rules and synthesis. The reference simulator has its own, since it shares no code with them. */
export const gateMatrix = (name: GateName, params: readonly Angle[]): Matrix =>
  definitionOf(name).matrix(...params.map(Angles.toReducedRadians));

export const matrixOfGate = ({ name, params }: Gate): Matrix => gateMatrix(name, params);
