/** Operations with their global phase, which a control makes visible. */
import { invert } from '../../circuit/build/invert.js';
import { circuit, hasMatrix, withOperations } from '../../circuit/circuit.js';
import { placedBody } from '../../circuit/inline.js';
import type { Inlined } from '../../circuit/inline.js';
import { limits } from '../../circuit/limits.js';
import { gate, nameOf } from '../../circuit/operation.js';
import type { Operation } from '../../circuit/operation.js';
import { control } from '../../circuit/operators/modifiers.js';
import * as Angles from '../../math/angle.js';
import type { Angle } from '../../math/angle.js';
import * as D from '../json/decoder.js';
import type { Decoder } from '../json/decoder.js';
import { flag, typeOf } from './values.js';

export type Piece = Inlined;

export const piece = (operations: readonly Operation[], phase: Angle = Angles.zero): Piece => ({ operations, phase });

export function checkLength(length: number): void {
  if (length > limits.operations)
    D.refuse(`the circuit expands to more than the limit of ${limits.operations} operations`);
}

export function joined(pieces: readonly Piece[]): Piece {
  checkLength(pieces.reduce((length, { operations }) => length + operations.length, 0));
  return piece(
    pieces.flatMap(({ operations }) => operations),
    pieces.reduce((phase, part) => Angles.add(phase, part.phase), Angles.zero),
  );
}

export const between = (before: readonly Operation[], inner: Piece, after = before.toReversed()): Piece =>
  piece([...before, ...inner.operations, ...after], inner.phase);

export function inverted({ operations, phase }: Piece): Piece {
  if (!operations.every(hasMatrix)) D.refuse('only what is unitary has an inverse');
  return invert(withOperations(circuit(0), [...operations], phase));
}

function underControls(controls: readonly number[], { operations, phase }: Piece): Operation[] {
  checkLength(operations.length * controls.length);
  const parts = operations.flatMap((operation): Operation[] => {
    if (!hasMatrix(operation)) D.refuse(`${nameOf(operation)} is not unitary here, so it cannot be controlled`);
    if (operation.kind === 'block') return underControls(controls, piece(placedBody(operation), operation.body.phase));
    return [operation.kind === 'gate' || operation.kind === 'composite' ? control(controls, operation) : operation];
  });
  if (Angles.isZero(Angles.modulo(phase))) return parts;
  return [...parts, control(controls.slice(0, -1), gate('p', controls.slice(-1), [phase]))];
}

/** The value that each control must have, or undefined where either will do. */
export type Pattern = readonly (boolean | undefined)[];

/** Patterns that exclude each other. */
export const controlValues: Decoder<Pattern[]> = (json) => {
  const rows = D.array(D.array(flag));
  const choice = (values: readonly boolean[]): boolean | undefined =>
    values.length === 0 ? D.refuse('a control needs a value') : values.includes(!values[0]) ? undefined : values[0];
  if (Array.isArray(json)) return [rows(json).map(choice)];
  const type = D.oneOf(['ProductOfSums', 'SumOfProducts'], 'kind of control values')(typeOf(json));
  const data = D.field(json, 'data', rows);
  return type === 'ProductOfSums' ? [data.map(choice)] : [...new Map(data.map((row) => [row.join(), row])).values()];
};

export function controlled(controls: readonly number[], patterns: readonly Pattern[], inner: Piece): Piece {
  checkLength(patterns.length * inner.operations.length * controls.length);
  return joined(
    patterns.map((pattern) => {
      if (pattern.length !== controls.length) D.refuse('each control needs its own values', '.control_values');
      const tested = controls.filter((_, k) => pattern[k] !== undefined);
      const flips = controls.filter((_, k) => pattern[k] === false).map((wire) => gate('x', [wire]));
      return tested.length === 0 ? inner : between(flips, piece(underControls(tested, inner)));
    }),
  );
}
