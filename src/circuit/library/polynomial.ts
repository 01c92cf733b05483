import { counted } from '../../failure.js';
import { checkLength, checkWhole, refuse } from '../build/arguments.js';

/** Terms, each an integer coefficient and then a power for each variable: 3x²y - 1 is `[[3, 2, 1], [-1, 0, 0]]`. */
export type Polynomial = readonly (readonly [coefficient: number | bigint, ...powers: number[]])[];

/** A coefficient times a product of qubits. */
export interface Monomial {
  readonly coefficient: bigint;
  readonly qubits: readonly number[];
}

export const integerOf = (what: string, value: number | bigint): bigint =>
  typeof value === 'bigint' || Number.isSafeInteger(value)
    ? BigInt(value)
    : refuse(`${what} must be an integer or a bigint, not ${value}`);

/** The places of the ones, lowest first. */
export const onesOf = (mask: bigint): number[] =>
  [...mask.toString(2)].reverse().flatMap((digit, k) => (digit === '1' ? k : []));

const HIGHEST_POWER = 1024;

/** Coefficients by the set of qubits, as a mask, whose product they multiply. */
type Multilinear = Map<bigint, bigint>;

/**
 * The polynomial modulo 2^precision in the bits of its variables, which lie side by side from qubit 0 up. A bit is its
 * own square, so no power is left.
 */
export function monomialsOf(
  caller: string,
  polynomial: Polynomial,
  widths: readonly number[],
  precision: number,
): Monomial[] {
  const accumulate = (sum: Multilinear, mask: bigint, coefficient: bigint): void => {
    const total = BigInt.asUintN(precision, (sum.get(mask) ?? 0n) + coefficient);
    if (total === 0n) sum.delete(mask);
    else sum.set(mask, total);
  };
  const times = (a: Multilinear, b: Multilinear): Multilinear => {
    checkLength(caller, a.size * b.size);
    const product: Multilinear = new Map();
    for (const [left, x] of a) for (const [right, y] of b) accumulate(product, left | right, x * y);
    return product;
  };
  let offset = 0n;
  const variables = widths.map((width): Multilinear => {
    const bits: Multilinear = new Map();
    for (let k = 0n; k < width; k++) accumulate(bits, 1n << offset++, 1n << k);
    return bits;
  });

  const sum: Multilinear = new Map();
  for (const [index, [coefficient, ...powers]] of polynomial.entries()) {
    const where = `${caller}: term ${index}`;
    if (powers.length !== widths.length)
      refuse(`${where} needs ${counted(widths.length, 'power')}, one for each input`);
    let term: Multilinear = new Map([[0n, integerOf(`${where}: the coefficient`, coefficient)]]);
    powers.forEach((power, k) => {
      checkWhole(`${where}: a power`, power, 0, HIGHEST_POWER);
      for (let factor = 0; factor < power; factor++) term = times(term, variables[k]);
    });
    for (const [mask, value] of term) accumulate(sum, mask, value);
  }
  return Array.from(sum, ([mask, coefficient]) => ({ coefficient, qubits: onesOf(mask) }));
}
