/** Faults are the rest of a sentence that starts with the operator's name. Matrices and declarations are checked once. */
import { counted } from '../../failure.js';
import * as Angles from '../../math/angle.js';
import type { Angle } from '../../math/angle.js';
import type { Rational } from '../../math/rational.js';
import { definitionOf, isGateName } from '../gate-table.js';
import { limits } from '../limits.js';
import { isWhole, LARGEST_FLOAT_EXPONENT, magnitude } from './branch.js';
import { canonical } from './canonical.js';
import { faultOfMatrix, WIDEST_MATRIX } from './matrix-fault.js';
import type { Declaration, Operator, Unitary } from './operator.js';
import { isSpectral, sizeOfDeclaration, sizeOfOperator } from './size.js';
import { anglesOfOperator, operatorOf, widthOf } from './structure.js';

const TOO_DEEP = `nests modifiers and declarations more than ${limits.nesting} deep`;

/** For what has passed its checks: how many levels lie below it. */
const heights = new WeakMap<object, number>();

function heightOf(operator: Operator): number {
  if ('base' in operator) return 1 + heightOf(operator.base);
  return operator.kind === 'call' ? 1 + (heights.get(operator.declaration) ?? 0) : 0;
}

const isCount = (count: number): boolean => Number.isSafeInteger(count) && count > 0;

const faultOfAngles = (given: readonly Angle[], wanted: number): string | undefined =>
  given.length === wanted ? undefined : `takes ${counted(wanted, 'angle')}, not ${given.length}`;

/** Why this is not a fraction. */
export function faultOfExponent({ num, den }: Rational): string | undefined {
  const whole = [num, den].every((part) => typeof part === 'bigint' || Number.isInteger(part));
  return whole && den > 0 ? undefined : `has the exponent ${num}/${den}, which is not a fraction`;
}

function faultOfShape(operator: Operator, room: number): string | undefined {
  if (room < 0) return TOO_DEEP;
  switch (operator.kind) {
    case 'table':
      if (!isGateName(operator.name)) return 'is not a known gate';
      return faultOfAngles(operator.params, definitionOf(operator.name).arity[0]);
    case 'matrix': {
      const fault = heights.has(operator.rows) ? undefined : faultOfMatrix(operator.rows);
      if (fault === undefined) heights.set(operator.rows, 0);
      return fault;
    }
    case 'pauli':
    case 'pauli-rotation':
      return /^[IXYZ]+$/.test(operator.letters) ? undefined : 'needs one of the letters I, X, Y and Z for each qubit';
    case 'call':
      return (
        faultOfDeclaration(operator.declaration, room - 1) ??
        faultOfAngles(operator.params, operator.declaration.parameters.length)
      );
    case 'control':
    case 'parallel':
      if (!isCount(operator.count)) return `has the count ${operator.count}, which is not a positive whole number`;
      return faultOfShape(operator.base, room - 1);
    case 'power':
      return faultOfExponent(operator.exponent) ?? faultOfShape(operator.base, room - 1);
    case 'inverse':
      return faultOfShape(operator.base, room - 1);
    default:
      return 'is not a kind of operator';
  }
}

function faultOfPowers(operator: Operator): string | undefined {
  if (!('base' in operator)) return undefined;
  if (operator.kind === 'power') {
    const [spectral, width] = [isSpectral(operator), widthOf(operator)];
    if ((spectral || !isWhole(operator.exponent)) && magnitude(operator.exponent) > LARGEST_FLOAT_EXPONENT) {
      return `is a power that is computed in floats, where an exponent beyond ${LARGEST_FLOAT_EXPONENT} loses precision`;
    }
    if (spectral && width > WIDEST_MATRIX) {
      return `is a fractional power that needs the eigenvectors of ${width} qubits, and the limit is ${WIDEST_MATRIX}`;
    }
  }
  return faultOfPowers(operator.base);
}

const faultOfSize = (size: number): string | undefined =>
  size > limits.operations ? `expands to more than the limit of ${limits.operations} operations` : undefined;

/** Why the operator is not valid, if it is not. Other functions on operators expect a valid one. */
export function faultOfOperator(operator: Operator, room: number = limits.nesting): string | undefined {
  const fault = faultOfShape(operator, room);
  if (fault !== undefined || operator.kind === 'table') return fault;
  const width = widthOf(operator);
  if (width > limits.qubits) return `acts on ${width} qubits, and the limit is ${limits.qubits}`;
  const simple = canonical(operator);
  // A negative power becomes a power of an inverse, which is one level more.
  if (heightOf(simple) > room) return TOO_DEEP;
  return faultOfPowers(simple) ?? faultOfSize(sizeOfOperator(simple));
}

/** Why a valid operator cannot act on these qubits, out of `available`. */
export function faultOfPlacement(operator: Operator, qubits: readonly number[], available: number): string | undefined {
  const width = widthOf(operator);
  if (qubits.length !== width) return `takes ${counted(width, 'qubit')}, not ${qubits.length}`;
  const seen = new Set<number>();
  for (const qubit of qubits) {
    if (!Number.isInteger(qubit) || qubit < 0 || qubit >= available) {
      return `uses qubit ${qubit}, which is not one of 0 to ${available - 1}`;
    }
    if (seen.has(qubit)) return `uses qubit ${qubit} twice`;
    seen.add(qubit);
  }
  return undefined;
}

function faultOfSymbols(angles: readonly Angle[], parameters: ReadonlySet<string>): string | undefined {
  const stray = angles.flatMap(Angles.symbols).find((symbol) => !parameters.has(symbol));
  return stray === undefined ? undefined : `uses the symbol ${stray}, which is not a parameter`;
}

function faultOfPart(part: Unitary, qubits: number, parameters: ReadonlySet<string>, room: number): string | undefined {
  if (part.kind !== 'gate' && part.kind !== 'composite') return 'is not a gate';
  if (part.condition) return 'has a condition';
  const operator = operatorOf(part);
  return (
    faultOfOperator(operator, room) ??
    faultOfPlacement(operator, part.qubits, qubits) ??
    faultOfSymbols(anglesOfOperator(operator), parameters)
  );
}

/** Why the declaration is not valid, if it is not. */
export function faultOfDeclaration(declaration: Declaration, room: number = limits.nesting - 1): string | undefined {
  const known = heights.get(declaration);
  if ((known ?? 0) > room) return TOO_DEEP;
  if (known !== undefined) return undefined;
  const { name, qubits, body, phase } = declaration;
  const parameters = new Set(declaration.parameters);
  if (name === '') return 'needs a name';
  if (!isCount(qubits) || qubits > limits.qubits) return `needs from 1 to ${limits.qubits} qubits, not ${qubits}`;
  if (parameters.has('')) return 'has a parameter without a name';
  if (parameters.size < declaration.parameters.length) return 'has two parameters of the same name';
  let height = 0;
  for (const [index, part] of body.entries()) {
    const fault = faultOfPart(part, qubits, parameters, room);
    if (fault !== undefined) return fault === TOO_DEEP ? fault : `has a body whose operation ${index} ${fault}`;
    height = Math.max(height, heightOf(operatorOf(part)));
  }
  const stray = faultOfSymbols([phase], parameters);
  const fault = stray === undefined ? faultOfSize(sizeOfDeclaration(declaration)) : `has a phase that ${stray}`;
  if (fault === undefined) heights.set(declaration, height);
  return fault;
}
