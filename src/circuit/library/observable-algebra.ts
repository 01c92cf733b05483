/** Every result has each string once and no weight of zero, except that zero itself is 0·I…I. */
import { counted } from '../../failure.js';
import { checkQubits } from '../build/arguments.js';
import { range } from '../build/ranges.js';
import { checkedTerms, refuseObservable, widthOf } from './observable.js';
import type { Observable, Terms } from './observable.js';

/** A sum this small beside the weights that went into it is rounding, as in 0.1 + 0.2 - 0.3. */
const CANCELLED = 8 * Number.EPSILON;

function collected(terms: Terms, qubits: number): Terms {
  const sums = new Map<string, { total: number; mass: number }>();
  for (const [weight, paulis] of terms) {
    const { total, mass } = sums.get(paulis) ?? { total: 0, mass: 0 };
    sums.set(paulis, { total: total + weight, mass: mass + Math.abs(weight) });
  }
  const kept = [...sums].filter(([, { total, mass }]) => !Number.isFinite(total) || Math.abs(total) > CANCELLED * mass);
  return kept.length > 0 ? checkedTerms(kept.map(([paulis, { total }]) => [total, paulis])) : [[0, 'I'.repeat(qubits)]];
}

/** A string by the qubits that it acts on: `pauli(3, { 0: 'X', 2: 'Z' })` is `'ZIX'`. */
export function pauli(qubits: number, letters: Readonly<Record<number, 'I' | 'X' | 'Y' | 'Z'>>): string {
  checkQubits('pauli', qubits);
  const paulis = Array<string>(qubits).fill('I');
  for (const [qubit, letter] of Object.entries(letters)) {
    if (!/^\d+$/.test(qubit) || Number(qubit) >= qubits)
      refuseObservable(`pauli: there is no qubit ${qubit} among ${counted(qubits, 'qubit')}`);
    paulis[qubits - 1 - Number(qubit)] = letter;
  }
  return checkedTerms(paulis.join(''), qubits)[0][1];
}

/** The sum of observables of one width. */
export function sum(first: Observable, ...rest: readonly Observable[]): Terms {
  const qubits = widthOf(checkedTerms(first));
  return collected(
    [first, ...rest].flatMap((each) => checkedTerms(each, qubits)),
    qubits,
  );
}

/** The observable times a real number. */
export const scale = (observable: Observable, factor: number): Terms =>
  sum(checkedTerms(observable).map(([weight, paulis]) => [weight * factor, paulis]));

/** `high` on the qubits after those of `low`. */
export function tensor(high: Observable, low: Observable): Terms {
  const lower = checkedTerms(low);
  return sum(checkedTerms(high).flatMap(([a, left]): Terms => lower.map(([b, right]) => [a * b, left + right])));
}

const LETTERS = 'IXYZ';

/** a·b = real + i·imaginary, both observables. */
function productOf(a: Observable, b: Observable): { real: Terms; imaginary: Terms } {
  const lefts = checkedTerms(a);
  const qubits = widthOf(lefts);
  const rights = checkedTerms(b, qubits);
  const parts: [number, string][][] = [[], []];
  for (const [x, left] of lefts) {
    for (const [y, right] of rights) {
      let [paulis, powerOfI] = ['', 0];
      for (let k = 0; k < qubits; k++) {
        const [p, q] = [LETTERS.indexOf(left[k]), LETTERS.indexOf(right[k])];
        paulis += LETTERS[p ^ q];
        // XY = iZ, and so on round the cycle.
        if (p !== 0 && q !== 0 && p !== q) powerOfI += q === (p % 3) + 1 ? 1 : 3;
      }
      parts[powerOfI & 1].push([powerOfI & 2 ? -x * y : x * y, paulis]);
    }
  }
  return { real: collected(parts[0], qubits), imaginary: collected(parts[1], qubits) };
}

const isZero = (terms: Terms): boolean => terms[0][0] === 0;

/** Whether ab = ba. */
export const commute = (a: Observable, b: Observable): boolean => isZero(productOf(a, b).imaginary);

/** a·b, which is an observable only if they commute. */
export function product(a: Observable, b: Observable): Terms {
  const { real, imaginary } = productOf(a, b);
  return isZero(imaginary)
    ? real
    : refuseObservable(
        'these observables do not commute, so their product is not one: take their anticommutator or commutator',
      );
}

/** ab + ba */
export const anticommutator = (a: Observable, b: Observable): Terms => scale(productOf(a, b).real, 2);

/** (ab - ba)/i, which is an observable: that of X and Y is 2Z. */
export const commutator = (a: Observable, b: Observable): Terms => scale(productOf(a, b).imaginary, 2);

/** The options of `ising` and `heisenberg`. */
export interface ChainOptions {
  /** Default 1. */
  readonly coupling?: number;
  /** Default 0. */
  readonly field?: number;
  /** Couples the last qubit to the first. */
  readonly periodic?: boolean;
}

type Letter = 'X' | 'Y' | 'Z';

function chain(caller: string, qubits: number, bonds: readonly Letter[], site: Letter, options: ChainOptions): Terms {
  const { coupling = 1, field = 0, periodic = false } = options;
  checkQubits(caller, qubits, 2);
  const pairs = range(periodic ? qubits : qubits - 1).flatMap((k): Terms =>
    bonds.map((letter) => [coupling, pauli(qubits, { [k]: letter, [(k + 1) % qubits]: letter })]),
  );
  return sum(
    pairs,
    range(qubits).map((k) => [field, pauli(qubits, { [k]: site })]),
  );
}

/** coupling·Σ ZZ over neighbours, plus field·Σ X. */
export const ising = (qubits: number, options: ChainOptions = {}): Terms => chain('ising', qubits, ['Z'], 'X', options);

/** coupling·Σ (XX + YY + ZZ) over neighbours, plus field·Σ Z. */
export const heisenberg = (qubits: number, options: ChainOptions = {}): Terms =>
  chain('heisenberg', qubits, ['X', 'Y', 'Z'], 'Z', options);
