/**
 * Moves s and z gates into the angles of other phase gates, anywhere in the circuit. Modulo 4, a parity is the sum of
 * its variables less twice each product of two. So s gates on parities whose products cancel come to z gates, and z
 * gates on parities that cancel come to nothing. This chooses the polarities of all Toffolis at once.
 */
import type { Netlist } from './netlist.js';
import { CX, CZ, PHASE, X, hasTwoWires, isCliffordTurn, shifted } from './word.js';

/** A vector over GF(2), as the places of its ones in rising order. */
type Sparse = readonly number[];

interface Term {
  readonly node: number;
  readonly parity: Sparse;
  readonly isNegated: boolean;
}

/** A heavier parity has too many products. */
const HEAVIEST = 24;

function sum(a: Sparse, b: Sparse): Sparse {
  const both: number[] = [];
  for (let j = 0, k = 0; j < a.length || k < b.length;) {
    if (a[j] === b[k]) [j, k] = [j + 1, k + 1];
    else both.push(k === b.length || a[j] < b[k] ? a[j++] : b[k++]);
  }
  return both;
}

const productsOf = (parity: Sparse): Sparse =>
  parity.flatMap((high, k) => parity.slice(0, k + 1).map((low) => (high * (high + 1)) / 2 + low));

/** The span of numbered vectors. */
class Span {
  spent = 0;
  private readonly rows = new Map<number, { vector: Sparse; recipe: Sparse }>();

  /** The numbers of vectors that add up to this one. If there are none, it joins the span under the number given. */
  express(given: Sparse, number?: number): Sparse | undefined {
    let [vector, recipe]: Sparse[] = [given, []];
    while (vector.length > 0) {
      const pivot = vector[vector.length - 1];
      const row = this.rows.get(pivot);
      this.spent += 1 + (vector.length + recipe.length) / 20;
      if (!row) {
        if (number !== undefined) this.rows.set(pivot, { vector, recipe: sum(recipe, [number]) });
        return undefined;
      }
      [vector, recipe] = [sum(vector, row.vector), sum(recipe, row.recipe)];
    }
    return recipe;
  }
}

/** The phase gates of a sorted netlist. Every h and wall starts a new variable, and so does a parity that grows too heavy. */
function termsOf({ kind, wire, order, size, wires }: Netlist): Term[] {
  let variables = 0;
  const fresh = (): Omit<Term, 'node'> => ({ parity: [variables++], isNegated: false });
  const held = Array.from({ length: wires }, fresh);
  const terms: Term[] = [];
  for (const node of order.subarray(0, size)) {
    const [first, second] = [wire[2 * node], wire[2 * node + 1]];
    if (kind[node] === PHASE) terms.push({ node, ...held[first] });
    else if (kind[node] === X) held[first] = { ...held[first], isNegated: !held[first].isNegated };
    else if (kind[node] === CX) {
      const parity = sum(held[first].parity, held[second].parity);
      held[second] =
        parity.length > HEAVIEST ? fresh() : { parity, isNegated: held[first].isNegated !== held[second].isNegated };
    } else if (kind[node] !== CZ) {
      held[first] = fresh();
      if (hasTwoWires(kind[node])) held[second] = fresh();
    }
  }
  return terms;
}

/** The parity of the one z gate that s gates on these terms come to. Their products must cancel. */
function residueOf(terms: readonly Term[]): Sparse {
  const counts = new Map<number, number>();
  for (const { parity } of terms) for (const variable of parity) counts.set(variable, (counts.get(variable) ?? 0) + 1);
  return [...counts].flatMap(([variable, count]) => (count & 2 ? [variable] : [])).sort((a, b) => a - b);
}

/** Leaves no more phase gates than there were, though some by the angle 0. Returns the work spent, at most about `work`. */
export function absorbCliffords(netlist: Netlist, work: number): number {
  const { turn, kind } = netlist;
  if (!kind.some((each, node) => each === PHASE && isCliffordTurn(turn[node]))) return 0;
  const rank = ({ node }: Term): number => (!isCliffordTurn(turn[node]) ? 0 : turn[node] === 4 ? 2 : 1);
  const terms = termsOf(netlist).sort((a, b) => rank(a) - rank(b));
  const [linear, quadratic] = [new Span(), new Span()];
  const spent = (): number => 3 * netlist.size + linear.spent + quadratic.spent;

  /** Adds s on some terms and z on some, unless that leaves more gates. */
  const shift = (quarters: Sparse, halves: Sparse): void => {
    const changes = new Map(quarters.map((k) => [k, 2]));
    for (const k of halves) changes.set(k, (changes.get(k) ?? 0) + 4);
    const results = [...changes].map(([k, octants]) => {
      const { node, isNegated } = terms[k];
      return { node, after: shifted(turn[node], isNegated ? -octants : octants), lacking: isNegated ? octants : 0 };
    });
    if (results.reduce((more, { node, after }) => more + Number(after !== 0) - Number(turn[node] !== 0), 0) > 0) return;
    for (const { node, after, lacking } of results) {
      turn[node] = after;
      netlist.phase = (netlist.phase + 2 * lacking) & 15;
    }
  };

  terms.forEach(({ parity }, k) => spent() < work && linear.express(parity, k));
  for (let k = 0; k < terms.length && spent() < work; k++) {
    if (rank(terms[k]) === 2 || turn[terms[k].node] === 0) continue;
    const others = quadratic.express(productsOf(terms[k].parity), k);
    if (!others || rank(terms[k]) === 0) continue;
    const quarters = [...others, k];
    const halves = linear.express(residueOf(quarters.map((each) => terms[each])));
    if (halves) shift(quarters, halves);
  }
  for (let k = 0; k < terms.length && spent() < work; k++) {
    const others = turn[terms[k].node] === 4 ? linear.express(terms[k].parity) : undefined;
    if (others) shift([], sum(others, [k]));
  }
  return spent();
}
