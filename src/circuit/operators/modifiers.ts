/** Each modifier returns the canonical form, keeps the operation's condition, and throws a `ZxfoldError` on bad input. */
import { counted, orThrow } from '../../failure.js';
import * as Q from '../../math/rational.js';
import type { Rational } from '../../math/rational.js';
import { invalid, tryApply } from './apply.js';
import type { Operator, Unitary } from './operator.js';
import { innermost, operatorOf } from './structure.js';
import { faultOfExponent } from './validity.js';

/** A float that is the nearest to a fraction with a denominator up to 1024 is that fraction, so `1 / 3` is exact. */
export type Exponent = number | bigint | Rational;

const refuse = (message: string): never => orThrow(invalid(message));

function subjectOf(operation: Unitary): string {
  const inner = innermost(operatorOf(operation));
  if (inner.kind === 'call') return inner.declaration.name;
  return inner.kind === 'table' ? inner.name : inner.kind === 'matrix' ? inner.label : `a ${inner.kind} gate`;
}

function modified(
  noun: string,
  operation: Unitary,
  modify: (base: Operator) => Operator,
  qubits: readonly number[] = operation.qubits,
): Unitary {
  const kind: string = operation.kind;
  if (kind !== 'gate' && kind !== 'composite')
    refuse(`an operation of the kind ${kind} has no matrix, and so no ${noun}`);
  const subject = `the ${noun} of ${subjectOf(operation)}`;
  return orThrow(tryApply(subject, modify(operatorOf(operation)), qubits, operation.condition));
}

function fractionOf(exponent: Exponent): Rational {
  if (typeof exponent === 'bigint') return Q.of(exponent);
  if (typeof exponent === 'object') return faultOfExponent(exponent) ? exponent : Q.of(exponent.num, exponent.den);
  if (!Number.isFinite(exponent)) return refuse(`an exponent must be a finite number, not ${exponent}`);
  for (let den = 1; den <= 1024; den++) {
    const num = Math.round(exponent * den);
    if (num / den === exponent) return Q.of(num, den);
  }
  return Q.fromNumber(exponent);
}

/** The operation, run where all of `controls` are 1: `control([0, 1], gates.x(2))` is `gates.ccx(0, 1, 2)`. */
export function control(controls: number | readonly number[], operation: Unitary): Unitary {
  const wires = [controls].flat();
  const modify = (base: Operator): Operator =>
    wires.length > 0 ? { kind: 'control', count: wires.length, base } : base;
  return modified('controlled form', operation, modify, [...wires, ...operation.qubits]);
}

/** The principal power: each eigenphase is taken in (-π, π] and multiplied. `power(1 / 2, gates.z(0))` is `gates.s(0)`. */
export const power = (exponent: Exponent, operation: Unitary): Unitary =>
  modified('power', operation, (base) => ({ kind: 'power', exponent: fractionOf(exponent), base }));

/** The operation that undoes this one. */
export const inverse = (operation: Unitary): Unitary =>
  modified('inverse', operation, (base) => ({ kind: 'inverse', base }));

/** One copy on each of `places`, instead of the operation's own qubits: `parallel([[0, 1], [2, 3]], gates.cx(0, 1))`. */
export function parallel(places: readonly (number | readonly number[])[], operation: Unitary): Unitary {
  const width = operation.qubits.length;
  const misfit = places.findIndex((place) => [place].flat().length !== width);
  if (places.length === 0) refuse('parallel needs a place for at least one copy');
  if (misfit >= 0) refuse(`each parallel copy takes ${counted(width, 'qubit')}, and place ${misfit} does not fit`);
  return modified(
    'parallel form',
    operation,
    (base) => ({ kind: 'parallel', count: places.length, base }),
    places.flat(),
  );
}

/** The canonical form of an operation that was written by hand, read from JSON, or has had its symbols bound. */
export const simplify = (operation: Unitary): Unitary => modified('canonical form', operation, (base) => base);
