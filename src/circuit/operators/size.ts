import { isWhole, magnitude } from './branch.js';
import { canonical } from './canonical.js';
import type { Declaration, Operator } from './operator.js';
import { widthOf } from './structure.js';
import { asPauli, asRotation } from './table-forms.js';

type Power = Extract<Operator, { kind: 'power' }>;

const isMatrix = (operator: Operator): boolean =>
  (operator.kind === 'inverse' ? operator.base : operator).kind === 'matrix';

/** Whether a canonical power is found from numerical eigenvectors, rather than by repetition or in closed form. */
export function isSpectral({ exponent, base }: Power): boolean {
  if (isWhole(exponent)) return isMatrix(base);
  return (asPauli(base) ?? asRotation(base)) === undefined;
}

const sizes = new WeakMap<Declaration, number>();

/** A call counts too, or calls of empty bodies would be free. */
export function sizeOfDeclaration(declaration: Declaration): number {
  const size =
    sizes.get(declaration) ??
    declaration.body.reduce(
      (sum, part) => sum + (part.kind === 'gate' ? 1 : sizeOfOperator(canonical(part.operator))),
      1,
    );
  sizes.set(declaration, size);
  return size;
}

/** Roughly how many operations the expansion of a canonical operator goes through, found without expanding it. */
export function sizeOfOperator(operator: Operator): number {
  switch (operator.kind) {
    case 'table':
      return 1;
    case 'matrix':
      return 2 * operator.rows.length ** 2;
    case 'pauli':
      return operator.letters.length;
    case 'pauli-rotation':
      return 4 * operator.letters.length;
    case 'call':
      return sizeOfDeclaration(operator.declaration);
    case 'inverse':
      return sizeOfOperator(operator.base);
    case 'control':
    case 'parallel':
      return operator.count * sizeOfOperator(operator.base);
    case 'power': {
      const size = sizeOfOperator(operator.base);
      if (!isSpectral(operator)) return size * (isWhole(operator.exponent) ? magnitude(operator.exponent) : 4);
      // Multiplying out the base costs a pass over the matrix for each gate, and a gate costs about 256 entries.
      const entries = 4 ** widthOf(operator);
      return isMatrix(operator.base) ? size : 2 * entries + size * Math.ceil(entries / 256);
    }
  }
}
