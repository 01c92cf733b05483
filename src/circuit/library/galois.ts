/** Arithmetic in GF(2^n). A polynomial over GF(2) is a bigint whose bit k is the coefficient of x^k. */
import { checkLength, checkQubits, refuse } from '../build/arguments.js';
import { range } from '../build/ranges.js';
import { circuit } from '../circuit.js';
import type { Circuit } from '../circuit.js';
import { gates } from '../gates.js';
import type { Gate } from '../operation.js';
import { registers } from './adders.js';
import { integerOf, onesOf } from './polynomial.js';

/** For an `odd` that x does not divide, so that factors of x in the other can be dropped. */
function coprime(odd: bigint, other: bigint): boolean {
  let [a, b] = [odd, other];
  while (b !== 0n) {
    b /= b & -b;
    if (a > b) [a, b] = [b, a];
    b ^= a;
  }
  return a === 1n;
}

/** Ben-Or's test: x^(2^k) - x is the product of the irreducible polynomials whose degree divides k. */
export function isIrreducible(polynomial: bigint): boolean {
  if (polynomial < 4n) return polynomial >= 2n;
  if ((polynomial & 1n) === 0n) return false;
  const lower = onesOf(polynomial).map(BigInt);
  const degree = lower.pop() ?? 0n;
  let power = 2n;
  for (let k = 1; 2 * k <= degree; k++) {
    // Squaring spreads the coefficients out, and x^degree is the sum of the lower terms.
    power = BigInt(`0b${[...power.toString(2)].join('0')}`);
    for (let high = power >> degree; high !== 0n; high = power >> degree) {
      power = lower.reduce((sum, place) => sum ^ (high << place), power ^ (high << degree));
    }
    if (!coprime(polynomial, power ^ 2n)) return false;
  }
  return true;
}

/** Trinomials and then pentanomials, each in increasing order. Failing those, which no known degree does, anything. */
function* candidates(n: bigint): Generator<bigint, never> {
  const ends = (1n << n) | 1n;
  for (let a = 1n; 2n * a <= n; a++) yield ends | (1n << a);
  for (let a = 3n; a < n; a++) {
    for (let b = 2n; b < a; b++) for (let c = 1n; c < b; c++) yield ends | (1n << a) | (1n << b) | (1n << c);
  }
  for (let any = ends; ; any += 2n) yield any;
}

/** The least irreducible polynomial of this degree among those with the fewest terms, which cost the fewest CNOTs. */
export function irreduciblePolynomial(degree: number): bigint {
  checkQubits('irreduciblePolynomial', degree);
  for (const search = candidates(BigInt(degree)); ;) {
    const { value } = search.next();
    if (isIrreducible(value)) return value;
  }
}

/** The options of `gf2Multiplier`. */
export interface MultiplierOptions {
  /** An irreducible polynomial of degree n: `0b1011` is x³ + x + 1. By default `irreduciblePolynomial(n)`. */
  readonly modulus?: bigint | number;
  /** Promises that `c` starts at zero, which halves the CNOTs. */
  readonly fromZero?: boolean;
}

/** c ^= a·b in GF(2^n), on the registers `a`, `b` and `c`, with n² Toffolis and no ancilla. */
export function gf2Multiplier(n: number, { modulus: given, fromZero = false }: MultiplierOptions = {}): Circuit {
  checkQubits('gf2Multiplier', n);
  checkLength('gf2Multiplier', n * n);
  const modulus = given === undefined ? irreduciblePolynomial(n) : integerOf('gf2Multiplier: the modulus', given);
  const named = `gf2Multiplier: the modulus 0b${modulus.toString(2)}`;
  if (modulus >> BigInt(n) !== 1n) refuse(`${named} must have degree ${n}`);
  if (!isIrreducible(modulus)) refuse(`${named} is not irreducible`);

  // Multiplying by x rotates the coefficients, and adds the one that came round to each middle term of the modulus.
  // The rotation only renames wires, and n of them leave every wire its own name.
  const middle = onesOf(modulus).filter((place) => place > 0 && place < n);
  const timesXToTheN = range(n - 1, -1, -1).flatMap((k) =>
    middle.map((place) => gates.cx(2 * n + k, 2 * n + ((k + place) % n))),
  );
  const products = (from: number): Gate[] =>
    range(n).flatMap((k) =>
      range(Math.max(0, from + k - n + 1), Math.min(n, from + k + 1)).map((i) =>
        gates.ccx(i, n + from + k - i, 2 * n + k),
      ),
    );
  // The product is low + x^n·high, and c + a·b = (c/x^n + high)·x^n + low.
  const divided = fromZero ? [] : timesXToTheN.toReversed();
  return circuit({ qubits: registers(n, 'a', 'b', 'c') }, [
    ...divided,
    ...products(n),
    ...timesXToTheN,
    ...products(0),
  ]);
}
