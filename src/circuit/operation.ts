import * as Angles from '../math/angle.js';
import type { Angle } from '../math/angle.js';
import type { Axis } from './gate-definition.js';
import { definitionOf, gateNames } from './gate-table.js';
import type { GateName } from './gate-table.js';

/** Holds when the listed classical bits, low bit first, spell `value`. */
export interface Condition {
  readonly bits: readonly number[];
  readonly value: bigint;
}

interface OnQubits {
  readonly qubits: readonly number[];
  readonly condition?: Condition;
}

export interface Gate extends OnQubits {
  readonly kind: 'gate';
  readonly name: GateName;
  readonly params: readonly Angle[];
}

/** Measures one qubit in the computational basis. */
export interface Measure extends OnQubits {
  readonly kind: 'measure';
  readonly bit: number;
}

/** Puts one qubit in |0⟩. */
export interface Reset extends OnQubits {
  readonly kind: 'reset';
}

/** Does nothing, and no pass moves a gate across it. */
export interface Barrier extends OnQubits {
  readonly kind: 'barrier';
}

/** A gate that is known by name alone. */
export interface Opaque extends OnQubits {
  readonly kind: 'opaque';
  readonly name: string;
  readonly params: readonly Angle[];
}

export type Operation = Gate | Measure | Reset | Barrier | Opaque;

const NONE: readonly never[] = Object.freeze([]);

const frozenCopy = <A>(items: readonly A[]): readonly A[] =>
  items.length === 0 ? NONE : Object.isFrozen(items) ? items : Object.freeze(items.slice());

export const gate = (name: GateName, qubits: readonly number[], params: readonly Angle[] = NONE): Gate =>
  Object.freeze({ kind: 'gate', name, qubits: frozenCopy(qubits), params: frozenCopy(params) });

export const measure = (qubit: number, bit: number): Measure =>
  Object.freeze({ kind: 'measure', qubits: frozenCopy([qubit]), bit });

export const reset = (qubit: number): Reset => Object.freeze({ kind: 'reset', qubits: frozenCopy([qubit]) });

export const barrier = (qubits: readonly number[]): Barrier =>
  Object.freeze({ kind: 'barrier', qubits: frozenCopy(qubits) });

export const opaque = (name: string, qubits: readonly number[], params: readonly Angle[] = NONE): Opaque =>
  Object.freeze({ kind: 'opaque', name, qubits: frozenCopy(qubits), params: frozenCopy(params) });

/** The operation, run only when the condition holds. The condition replaces any that it had; `undefined` changes nothing. */
export function when<Op extends Operation>(condition: Condition | undefined, operation: Op): Op {
  if (!condition) return operation;
  const own = Object.freeze({ bits: frozenCopy(condition.bits), value: condition.value });
  return Object.freeze<Op>({ ...operation, condition: own });
}

/** The same operation on other qubits. */
export const onQubits = <Op extends Operation>(qubits: readonly number[], operation: Op): Op =>
  Object.freeze<Op>({ ...operation, qubits: frozenCopy(qubits) });

/** Whether this is a gate from the table that always runs. Passes treat everything else as a wall. */
export const isPlainGate = (operation: Operation): operation is Gate & { readonly condition?: undefined } =>
  operation.kind === 'gate' && operation.condition === undefined;

export const paramsOf = (operation: Operation): readonly Angle[] => ('params' in operation ? operation.params : NONE);

/** The classical bits that the operation reads or writes, each once. */
export function bitsOf(operation: Operation): readonly number[] {
  const read = operation.condition?.bits ?? NONE;
  return operation.kind === 'measure' && !read.includes(operation.bit) ? [...read, operation.bit] : read;
}

const asAxis = (letter: string): Axis | undefined => (['x', 'y', 'z'] as const).find((axis) => axis === letter);
const AXES = new Map(gateNames.map((name) => [name, Array.from(definitionOf(name).axes, asAxis)]));

/** The Pauli on the operation's `position`th qubit that commutes with the operation, if one is known. */
export function axisOf(operation: Operation, position: number): Axis | undefined {
  if (operation.kind === 'measure') return 'z';
  if (operation.kind !== 'gate') return undefined;
  return AXES.get(operation.name)?.[position];
}

const sameItems = <A>(a: readonly A[], b: readonly A[], same: (x: A, y: A) => boolean = Object.is): boolean =>
  a.length === b.length && a.every((item, k) => same(item, b[k]));

export const sameCondition = (a: Condition | undefined, b: Condition | undefined): boolean =>
  a && b ? a.value === b.value && sameItems(a.bits, b.bits) : a === b;

/** The gate's name, or the kind of any other operation. */
export const nameOf = (operation: Operation): string => ('name' in operation ? operation.name : operation.kind);

/** Equality as written, not of meaning. */
export const sameOperation = (a: Operation, b: Operation): boolean =>
  a === b ||
  (a.kind === b.kind &&
    nameOf(a) === nameOf(b) &&
    sameItems(a.qubits, b.qubits) &&
    sameItems(paramsOf(a), paramsOf(b), Angles.equals) &&
    sameCondition(a.condition, b.condition) &&
    (a.kind !== 'measure' || b.kind !== 'measure' || a.bit === b.bit));
