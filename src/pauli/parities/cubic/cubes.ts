import { withoutPairs } from '../masks.js';
import type { Term } from './form.js';
import type { Meter } from './meter.js';
import { Span } from './span.js';

const SWEEPS = 4;

/** V8 hashes only the low word of a bigint, so a long one gets a digest of all its bits put there. */
const keyOf = (point: bigint): bigint => (point >> 64n === 0n ? point : (point << 32n) | (point % 4294967291n));

const corners = ([a, b, c]: Term, origin: bigint): bigint[] =>
  [0n, a, b, a ^ b].flatMap((corner) => [origin ^ corner, origin ^ corner ^ c]);

/** Every cube with a corner on the origin. It is long, but it keeps the relations among the factors for TODD to use. */
export const stacked = (terms: readonly Term[]): bigint[] => withoutPairs(terms.flatMap((term) => corners(term, 0n)));

/**
 * A short table for a sum of terms and some other parities. A CCZ is the eight corners of a cube with its factors as
 * edges, wherever that cube lies, and corners that meet cancel. So each cube goes where it meets the most. That gives
 * 6m + 1 parities for m terms at worst, and 4m + 3 when they share a factor.
 */
export function glued(terms: readonly Term[], others: readonly bigint[], meter: Meter): bigint[] {
  const { random } = meter;
  const points = new Map<bigint, bigint>();
  const toggle = (point: bigint): void => {
    if (!points.delete(keyOf(point))) points.set(keyOf(point), point);
  };
  const cubes = terms
    .map((term) => ({ term, edges: new Span(term), laid: [] as bigint[], turn: random.float() }))
    .sort((p, q) => p.turn - q.turn);
  // The zero parity costs nothing. Counting it as a point draws a corner to it.
  toggle(0n);
  others.forEach(toggle);
  for (let sweep = 0; sweep === 0 || (sweep < SWEEPS && meter.left > 0); sweep++) {
    for (const cube of cubes) {
      cube.laid.forEach(toggle);
      const met = new Map<bigint, number>();
      let [origin, most] = [0n, 0];
      for (const point of points.values()) {
        const coset = cube.edges.coset(point);
        const key = keyOf(coset);
        const count = (met.get(key) ?? random.float()) + 1;
        met.set(key, count);
        if (count > most) [origin, most] = [coset, count];
      }
      cube.laid = corners(cube.term, origin);
      cube.laid.forEach(toggle);
      meter.spent += points.size / 4;
    }
  }
  points.delete(0n);
  return [...points.values()];
}
