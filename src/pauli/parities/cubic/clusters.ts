import type { Term } from './form.js';
import type { Meter } from './meter.js';
import { Span } from './span.js';

const TRIES_A_TERM = 2;
/** In more dimensions than this, the walk does little better on a cluster alone than on the whole. */
const WIDEST = 12;

interface Cluster {
  readonly members: readonly number[];
  readonly dimension: number;
}

const density = ({ members, dimension }: Cluster): number => members.length / dimension;

/** A term modulo a space: the reduced basis of what it adds, which is the same for terms that add the same. */
function residue(vectors: readonly bigint[], space: Span): bigint[] {
  const rest = new Span(vectors.map((vector) => space.coset(vector)));
  return rest.reducedBasis().sort((p, q) => (p < q ? -1 : 1));
}

/** A space grows from one term, each time by the dimensions that bring in the most terms each. These are its stages. */
function grownFrom(seed: number, terms: readonly Term[], meter: Meter): Cluster[] {
  const stages: Cluster[] = [];
  let outside = terms.map((term, index) => ({ index, rest: [...term] }));
  let [members, dimension, added]: [number[], number, readonly bigint[]] = [[], 0, terms[seed]];
  while (added.length > 0 && dimension + added.length <= WIDEST) {
    const space = new Span(added);
    dimension += added.length;
    meter.spent += 2 * outside.length;
    outside = outside.map(({ index, rest }) => ({ index, rest: residue(rest, space) }));
    members = [...members, ...outside.flatMap(({ index, rest }) => (rest.length === 0 ? [index] : []))];
    outside = outside.filter(({ rest }) => rest.length > 0);
    stages.push({ members, dimension });

    const votes = new Map<string, number>();
    let most = 0;
    added = [];
    for (const { rest } of outside) {
      const key = rest.map((vector) => vector.toString(32)).join();
      const count = (votes.get(key) ?? meter.random.float() / 2) + 1;
      votes.set(key, count);
      if (count / rest.length > most) [most, added] = [count / rest.length, rest];
    }
  }
  return stages;
}

/**
 * The terms in groups, each of many terms in a small space, or else of one term. Such a group
 * is a small product inside a large one, as in Karatsuba's method or in Chinese remaindering.
 */
export function clusters(terms: readonly Term[], meter: Meter): Term[][] {
  const found: Cluster[] = [];
  for (let tries = 0; tries < TRIES_A_TERM * terms.length && meter.left > 0; tries++) {
    found.push(...grownFrom(tries % terms.length, terms, meter));
  }
  found.sort((p, q) => density(q) - density(p) || p.dimension - q.dimension);
  const left = new Set(terms.keys());
  const groups: Term[][] = [];
  for (const { members, dimension } of found) {
    // Two more terms than it takes to span the space are no accident, nor is one in a space that two span.
    const isDense = 3 * members.length >= dimension + (dimension > 6 ? 6 : 1);
    if (!isDense || !members.every((index) => left.has(index))) continue;
    for (const index of members) left.delete(index);
    groups.push(members.map((index) => terms[index]));
  }
  return [...groups, ...[...left].map((index) => [terms[index]])];
}
