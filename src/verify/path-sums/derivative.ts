import { flip, membersOf, noBits } from '../../math/bits.js';
import { TRUE, TURN, ZERO, constant, hash, isConstant } from './polynomials.js';
import type { Polynomial, Polynomials, Variable } from './polynomials.js';
import { QuadraticForm } from '../../pauli/quadratic-form.js';

/** A Boolean function that is 0 where all variables are, and an angle on it in the units of a polynomial. */
export type Term = readonly [f: Polynomial, units: number];

const QUARTER = TURN / 4;

/** A packed form of this many variables takes 8 MB. */
const WIDEST_FORM = 8192;

/** Multiplies out Clifford angles on parities a word at a time, if they are long enough for that to pay. */
function packedSum(ring: Polynomials, terms: readonly Term[]): Polynomial | undefined {
  const supports = terms.map(([f]) => ring.support(f, 1));
  const work = supports.reduce((sum, { length }) => sum + length ** 2, 0);
  if (work < 32 * terms.length) return undefined;
  const distinct = new Set<Variable>();
  for (const support of supports) for (const v of support) distinct.add(v);
  if (distinct.size > WIDEST_FORM || distinct.size ** 2 > 256 * work) return undefined;

  const variables = Int32Array.from(distinct).sort();
  const places = new Map(Array.from(variables, (v, place) => [v, place]));
  const form = new QuadraticForm(variables.length);
  supports.forEach((support, k) => {
    ring.tick();
    const parity = noBits(variables.length);
    for (const v of support) flip(parity, places.get(v) ?? 0);
    form.turn(parity, terms[k][1] / QUARTER);
  });
  return form.rows.reduce((sum, neighbours, place) => {
    let row = constant(form.diagonal[place] * QUARTER);
    for (const other of membersOf(neighbours)) if (other < place) row = ring.node(variables[other], row, TRUE);
    return ring.node(variables[place], sum, row);
  }, ZERO);
}

/** The sum of the terms, multiplied out. */
function expand(ring: Polynomials, terms: readonly Term[]): Polynomial {
  const [packable, others]: Term[][] = [[], []];
  for (const term of terms) (term[1] % QUARTER === 0 && ring.isAffine(term[0]) ? packable : others).push(term);
  const packed = packedSum(ring, packable);
  const rest = packed === undefined ? terms : others;
  return rest.reduce((sum, [f, units]) => ring.add(sum, ring.mask(constant(units), f)), packed ?? ZERO);
}

/**
 * How much the sum of the terms grows as `v` goes from 0 to 1. An angle θ on f₀ ⊕ v·f₁ grows by θ·f₁ − 2θ·f₀·f₁, which
 * for a T gate on a parity is only quadratic.
 */
export function derivativeOf(ring: Polynomials, terms: readonly Term[], v: Variable): Polynomial {
  const parts: Term[] = [];
  let sum = ZERO;
  for (const [f, units] of terms) {
    const [f0, f1] = [ring.substitute(f, v, ZERO), ring.coefficient(f, v)];
    sum = ring.add(sum, ring.mask(constant(units), f1));
    parts.push([ring.mask(f0, f1), -2 * units]);
  }
  return ring.add(sum, expand(ring, parts));
}

/**
 * Whether the terms are T gates on parities whose derivative is seen to be quadratic, because Σ f⊗f is not 0 at one
 * of 32 pairs of points. That takes a single pass, where the derivative itself takes one for each variable.
 */
export function looksQuadratic(ring: Polynomials, terms: readonly Term[]): boolean {
  let signature = 0;
  for (const [f, units] of terms) {
    if (units % (QUARTER / 2) !== 0) return false;
    let [left, right] = [0, 0];
    for (let rest = f; !isConstant(rest); rest = ring.low(rest)) {
      if (ring.high(rest) !== TRUE) return false;
      const mixed = hash(ring.top(rest), 1, 2);
      left ^= hash(mixed, 3, 4);
      right ^= hash(5, mixed, 6);
    }
    signature ^= left & right;
  }
  return signature !== 0;
}

/**
 * The derivative of the terms, plus `base`, if that is a multiple of π/2 and twice it is a constant. Doubling lowers
 * the degree, so the multiples are looked at from the highest down, and most variables fail at little cost.
 */
export function cliffordDerivative(
  ring: Polynomials,
  terms: readonly Term[],
  v: Variable,
  base: () => Polynomial,
): Polynomial | undefined {
  const finest = terms.reduce((least, [, units]) => Math.min(least, units & -units), QUARTER);
  if (terms.filter(([, units]) => (units & finest) !== 0).length === 1) return undefined;
  const own = base();
  for (let factor = QUARTER / finest; ; factor /= 2) {
    const scaled = terms.map(([f, units]): Term => [f, Math.imul(units, factor) & (TURN - 1)]);
    const multiple = ring.add(ring.scale(own, factor), derivativeOf(ring, scaled, v));
    if (factor === 1)
      return ring.scale(multiple, 2) === ZERO || ring.scale(multiple, 2) === TRUE ? multiple : undefined;
    if (!isConstant(multiple)) return undefined;
  }
}
