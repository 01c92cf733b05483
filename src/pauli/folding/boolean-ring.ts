/** A sum modulo 2 of monomials, by their ascending numbers in one `BooleanRing`. Monomial 0 is the constant 1. */
export type Polynomial = readonly number[];

export const ZERO: Polynomial = [];
export const ONE: Polynomial = [0];

export const hasConstant = (f: Polynomial): boolean => f.length > 0 && f[0] === 0;

export const isConstant = (f: Polynomial): boolean => f.length === 0 || f[f.length - 1] === 0;

/** Merges two ascending lists. What both hold is kept once, or cancels. */
function merged(a: readonly number[], b: readonly number[], cancels: boolean): number[] {
  const result: number[] = [];
  let [i, j] = [0, 0];
  while (i < a.length && j < b.length) {
    if (a[i] < b[j]) result.push(a[i++]);
    else if (b[j] < a[i]) result.push(b[j++]);
    else {
      if (!cancels) result.push(a[i]);
      i++;
      j++;
    }
  }
  while (i < a.length) result.push(a[i++]);
  while (j < b.length) result.push(b[j++]);
  return result;
}

export const plus = (f: Polynomial, g: Polynomial): Polynomial => merged(f, g, true);

function sumOf(monomials: number[]): Polynomial {
  const sum: number[] = [];
  for (const monomial of monomials.sort((a, b) => a - b)) {
    if (sum.length > 0 && sum[sum.length - 1] === monomial) sum.pop();
    else sum.push(monomial);
  }
  return sum;
}

/** Boolean functions in algebraic normal form. A variable has the number of the monomial that holds only it. */
export class BooleanRing {
  /** Monomials that were read or written so far, as a measure of work. */
  steps = 0;
  private readonly factors: (readonly number[])[] = [[]];
  private readonly products = new Map<string, number>();

  variable(): number {
    return this.factors.push([this.factors.length]) - 1;
  }

  /** With repeats. */
  variablesOf(f: Polynomial): number[] {
    const variables: number[] = [];
    for (const monomial of f) for (const variable of this.factors[monomial]) variables.push(variable);
    this.steps += f.length;
    return variables;
  }

  /** The variables v for which f is v plus something without v, ascending. */
  solvable(f: Polynomial): number[] {
    const inProducts = new Set(this.variablesOf(f.filter((monomial) => this.factors[monomial].length > 1)));
    return f.filter((monomial) => this.factors[monomial].length === 1 && !inProducts.has(monomial));
  }

  times(f: Polynomial, g: Polynomial): Polynomial {
    if (isConstant(f)) return f.length === 0 ? f : g;
    if (isConstant(g)) return g.length === 0 ? g : f;
    const monomials: number[] = [];
    for (const a of f)
      for (const b of g) monomials.push(this.monomial(merged(this.factors[a], this.factors[b], false)));
    this.steps += 2 * monomials.length;
    return sumOf(monomials);
  }

  /** f = variable · quotient + remainder */
  divide(f: Polynomial, variable: number): { quotient: Polynomial; remainder: Polynomial } {
    const quotient: number[] = [];
    const remainder: number[] = [];
    for (const monomial of f) {
      const factors = this.factors[monomial];
      if (factors.includes(variable)) quotient.push(this.monomial(factors.filter((factor) => factor !== variable)));
      else remainder.push(monomial);
    }
    this.steps += f.length;
    return { quotient: sumOf(quotient), remainder };
  }

  private monomial(factors: readonly number[]): number {
    if (factors.length < 2) return factors.length === 0 ? 0 : factors[0];
    const key = factors.join();
    let known = this.products.get(key);
    if (known === undefined) this.products.set(key, (known = this.factors.push(factors) - 1));
    return known;
  }
}
