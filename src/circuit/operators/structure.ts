/** Questions about how an operator is written. A declaration has no free symbols, so only equality looks inside one. */
import * as Angles from '../../math/angle.js';
import type { Angle } from '../../math/angle.js';
import * as Q from '../../math/rational.js';
import { definitionOf } from '../gate-table.js';
import type { Declaration, Operator, Unitary } from './operator.js';

export const operatorOf = (operation: Unitary): Operator =>
  operation.kind === 'gate' ? { kind: 'table', name: operation.name, params: operation.params } : operation.operator;

/** How many qubits the operator acts on. */
export function widthOf(operator: Operator): number {
  switch (operator.kind) {
    case 'table':
      return definitionOf(operator.name).arity[1];
    case 'matrix':
      return Math.log2(operator.rows.length);
    case 'pauli':
    case 'pauli-rotation':
      return operator.letters.length;
    case 'call':
      return operator.declaration.qubits;
    case 'control':
      return operator.count + widthOf(operator.base);
    case 'parallel':
      return operator.count * widthOf(operator.base);
    case 'power':
    case 'inverse':
      return widthOf(operator.base);
  }
}

/** What is left without any modifier. */
export function innermost(operator: Operator): Exclude<Operator, { base: Operator }> {
  while ('base' in operator) operator = operator.base;
  return operator;
}

export function anglesOfOperator(operator: Operator): readonly Angle[] {
  const inner = innermost(operator);
  return 'params' in inner ? inner.params : 'angle' in inner ? [inner.angle] : [];
}

/** The operator with other angles. If it has none, it is itself. */
export function mapOperatorAngles(operator: Operator, change: (angle: Angle) => Angle): Operator {
  if ('base' in operator) {
    const base = mapOperatorAngles(operator.base, change);
    return base === operator.base ? operator : Object.freeze({ ...operator, base });
  }
  if ('angle' in operator) return Object.freeze({ ...operator, angle: change(operator.angle) });
  if (!('params' in operator) || operator.params.length === 0) return operator;
  return Object.freeze({ ...operator, params: Object.freeze(operator.params.map((angle) => change(angle))) });
}

export const sameItems = <A>(a: readonly A[], b: readonly A[], same: (x: A, y: A) => boolean = Object.is): boolean =>
  a === b || (a.length === b.length && a.every((item, k) => same(item, b[k])));

/** Pairs already found equal: a declaration that many others share is compared once. */
const twins = new WeakMap<Declaration, WeakSet<Declaration>>();

function sameDeclaration(a: Declaration, b: Declaration): boolean {
  if (a === b || twins.get(a)?.has(b)) return true;
  const same =
    a.name === b.name &&
    a.qubits === b.qubits &&
    sameItems(a.parameters, b.parameters) &&
    Angles.equals(a.phase, b.phase) &&
    sameItems(a.body, b.body, (x, y) => sameItems(x.qubits, y.qubits) && sameOperator(operatorOf(x), operatorOf(y)));
  if (same) twins.set(a, (twins.get(a) ?? new WeakSet()).add(b));
  return same;
}

/** Equality as written, not of meaning. */
export function sameOperator(a: Operator, b: Operator): boolean {
  if (a === b) return true;
  switch (a.kind) {
    case 'table':
      return b.kind === a.kind && a.name === b.name && sameItems(a.params, b.params, Angles.equals);
    case 'matrix':
      return (
        b.kind === a.kind &&
        a.label === b.label &&
        sameItems(a.rows, b.rows, (u, v) => sameItems(u, v, (x, y) => x.re === y.re && x.im === y.im))
      );
    case 'pauli':
      return b.kind === a.kind && a.letters === b.letters;
    case 'pauli-rotation':
      return b.kind === a.kind && a.letters === b.letters && Angles.equals(a.angle, b.angle);
    case 'call':
      return (
        b.kind === a.kind &&
        sameItems(a.params, b.params, Angles.equals) &&
        sameDeclaration(a.declaration, b.declaration)
      );
    case 'control':
    case 'parallel':
      return b.kind === a.kind && a.count === b.count && sameOperator(a.base, b.base);
    case 'power':
      return b.kind === a.kind && Q.equals(a.exponent, b.exponent) && sameOperator(a.base, b.base);
    case 'inverse':
      return b.kind === a.kind && sameOperator(a.base, b.base);
  }
}
