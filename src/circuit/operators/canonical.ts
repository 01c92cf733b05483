/**
 * The canonical form of an operator. From the outside in: controls, fractional powers, copies, a whole power, an
 * inverse; and a gate from the table wherever there is one. Each `…Of` takes a canonical operator and returns one.
 */
import * as Angles from '../../math/angle.js';
import type { Angle } from '../../math/angle.js';
import * as Q from '../../math/rational.js';
import type { Rational } from '../../math/rational.js';
import { definitionOf } from '../gate-table.js';
import { CUT, isFullTurn, isWhole, LARGEST_FLOAT_EXPONENT, magnitude, principal } from './branch.js';
import type { Operator } from './operator.js';
import { widthOf } from './structure.js';
import * as Forms from './table-forms.js';

const MINUS_ONE = Q.of(-1);

const powerNode = (exponent: Rational, base: Operator): Operator =>
  Object.freeze({ kind: 'power', exponent: Object.freeze(exponent), base });

export function controlOf(count: number, operator: Operator): Operator {
  if (count === 0) return operator;
  if (Forms.isIdentity(operator)) return Forms.identity(count + widthOf(operator));
  const inner = Forms.asControl(operator) ?? { count: 0, base: operator };
  const [all, base] = [count + inner.count, inner.base];
  return Forms.controlledGate(all, base) ?? Object.freeze({ kind: 'control', count: all, base });
}

function parallelOf(count: number, base: Operator): Operator {
  if (count === 1) return base;
  if (base.kind === 'parallel') return parallelOf(count * base.count, base.base);
  const letters = Forms.asPauli(base);
  return letters ? Forms.pauliOperator(letters.repeat(count)) : Object.freeze({ kind: 'parallel', count, base });
}

/** The angle times the exponent, if that is the power. A root has to know the turn that the angle lies in. */
function scaled(angle: Angle, exponent: Rational): Angle | undefined {
  if (Angles.isExact(angle)) return Angles.fromParts(Q.multiply(angle.pi, exponent));
  if (Angles.isSymbolic(angle) && !isWhole(exponent)) return undefined;
  if (angle.radians !== 0 && magnitude(exponent) > LARGEST_FLOAT_EXPONENT) return undefined;
  return Angles.scale(angle, exponent);
}

function powerByAngle(exponent: Rational, operator: Operator): Operator | undefined {
  if (operator.kind === 'table' && operator.name === 'fsim' && isWhole(exponent)) {
    const [theta, phi] = operator.params.map((angle) => scaled(angle, exponent));
    return theta && phi && Forms.table('fsim', theta, phi);
  }
  const turn = Forms.asTurn(operator);
  if (!turn || (isFullTurn(turn.angle) && !isWhole(exponent))) return undefined;
  const angle = scaled(turn.angle, exponent);
  return angle && turn.by(angle);
}

/** The exponent of an involution is an eigenphase over π, and so repeats after 2. */
function powerOfInvolution(exponent: Rational, base: Operator): Operator {
  const reduced = principal(Angles.fromParts(exponent), 2).pi;
  if (Q.isZero(reduced)) return Forms.identity(widthOf(base));
  return Q.equals(reduced, Q.one) ? base : (Forms.rootGate(reduced, base) ?? powerNode(reduced, base));
}

/** The inverse of what is neither a power, nor controlled, nor copied. */
function plainInverse(base: Operator): Operator {
  if (base.kind === 'inverse') return base.base;
  const inverse = base.kind === 'table' ? definitionOf(base.name).inverse?.(...base.params) : undefined;
  return inverse ? canonical(Forms.table(...inverse)) : Object.freeze({ kind: 'inverse', base });
}

function powerOf(exponent: Rational, operator: Operator): Operator {
  if (Q.equals(exponent, Q.one) || Forms.isIdentity(operator)) return operator;
  if (Q.isZero(exponent)) return Forms.identity(widthOf(operator));
  const controlled = Forms.asControl(operator);
  if (controlled) return controlOf(controlled.count, powerOf(exponent, controlled.base));
  const inner = Forms.asPower(operator);
  // (U^s)^t = U^(st) if t is whole, or if s leaves every eigenphase of U on its side of the cut.
  if (inner && (isWhole(exponent) || magnitude(inner.exponent) < 1 - CUT || Forms.isInvolution(inner.base))) {
    return powerOf(Q.multiply(inner.exponent, exponent), inner.base);
  }
  const turned = powerByAngle(exponent, operator);
  if (turned) return turned;
  if (Forms.isInvolution(operator)) return powerOfInvolution(exponent, operator);
  // The eigenphases of copies add up and may cross the cut, and an inverse leaves π at π: a root stays outside both.
  if (!isWhole(exponent)) return powerNode(exponent, operator);
  if (operator.kind === 'parallel') return parallelOf(operator.count, powerOf(exponent, operator.base));
  return exponent.num < 0 ? powerOf(Q.negate(exponent), plainInverse(operator)) : powerNode(exponent, operator);
}

export const inverseOf = (operator: Operator): Operator => powerOf(MINUS_ONE, operator);

/** The same matrix, global phase included, in canonical form. Declarations are left as they are. */
export function canonical(operator: Operator): Operator {
  switch (operator.kind) {
    case 'table': {
      const controlled = Forms.asControl(operator);
      return controlled ? controlOf(controlled.count, controlled.base) : Forms.plainForm(operator);
    }
    case 'matrix':
    case 'call':
      return operator;
    case 'pauli':
      return Forms.pauliOperator(operator.letters);
    case 'pauli-rotation':
      return Forms.rotationOperator(operator.letters, operator.angle);
    case 'control':
      return controlOf(operator.count, canonical(operator.base));
    case 'power':
      return powerOf(operator.exponent, canonical(operator.base));
    case 'inverse':
      return inverseOf(canonical(operator.base));
    case 'parallel':
      return parallelOf(operator.count, canonical(operator.base));
  }
}
