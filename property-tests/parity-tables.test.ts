import fc from 'fast-check';
import { expect, it } from 'vitest';
import { never } from '../src/math/allowance.js';
import { seeded } from '../src/math/random.js';
import { cliffordBetween } from '../src/pauli/parities/correction.js';
import { clusters } from '../src/pauli/parities/cubic/clusters.js';
import { Meter } from '../src/pauli/parities/cubic/meter.js';
import { lowerParities } from '../src/pauli/parities/lower.js';
import { variablesOf, withoutPairs } from '../src/pauli/parities/masks.js';
import { reduceParities } from '../src/pauli/parities/reduce.js';
import { freshStarts } from '../src/pauli/parities/starts.js';
import { walkerOn } from '../src/pauli/parities/walker.js';
import { ccz, inRandomBasis, product, signature } from '../test/pauli/cubic-tables.js';

const allowance = (seed, work) => ({ seed, work, expired: never });
const parities = (width) => fc.bigInt(0n, (1n << BigInt(width)) - 1n);

/** CCZ gates and stray T gates, with repeats and empty parities left in. */
const tablesOn = (width) =>
  fc
    .tuple(
      fc.array(fc.tuple(parities(width), parities(width), parities(width)), { minLength: 2, maxLength: 7 }),
      fc.array(parities(width), { maxLength: 6 }),
    )
    .map(([terms, strays]) => [...terms.flatMap((term) => ccz(...term)), ...strays]);

const tables = fc.integer({ min: 4, max: 10 }).chain(tablesOn);

it('no step of the walker changes the signature, no descent lengthens, and no kick adds more than 7', () => {
  fc.assert(
    fc.property(tables, fc.nat(), fc.integer({ min: 1, max: 8 }), (given, seed, breadth) => {
      const table = withoutPairs(given);
      const walker = walkerOn(table, allowance(seed, 2000));
      walker.load(walker.start);
      for (let round = 0; round < 3; round++) {
        const before = walker.length();
        walker.kick(breadth);
        const kicked = walker.length();
        expect(kicked).toBeLessThanOrEqual(before + 7);
        walker.descend({ breadth, drift: round / 2, patience: 1 });
        expect(walker.length()).toBeLessThanOrEqual(kicked);
        expect(signature(walker.paritiesOf(walker.save()))).toEqual(signature(table));
      }
    }),
  );
});

it('a reduced table and its Clifford give every basis state the phase that the table gave it', () => {
  const octant = (table, state) => table.filter((parity) => variablesOf(parity & state).length & 1).length;
  fc.assert(
    fc.property(tablesOn(6), fc.nat(), (table, seed) => {
      const reduced = reduceParities(table, allowance(seed, 1000));
      expect(reduced.length).toBeLessThanOrEqual(withoutPairs(table).length);
      const { s, cz } = cliffordBetween(table, reduced);
      const states = Array.from({ length: 64 }, (_, state) => state);
      const clifford = (state) =>
        s.reduce((sum, [a, power]) => sum + 2 * power * ((state >> a) & 1), 0) +
        4 * cz.filter(([a, b]) => (state >> a) & (state >> b) & 1).length;
      expect(states.map((state) => (octant(reduced, BigInt(state)) + clifford(state)) % 8)).toEqual(
        states.map((state) => octant(table, BigInt(state)) % 8),
      );
    }),
  );
});

it('separate CCZ gates end on 6m + 1 parities, also on more variables than one SIMD word holds', () => {
  for (const count of [2, 5, 50]) {
    const table = Array.from({ length: count }, (_, k) =>
      ccz(...[1n, 2n, 4n].map((bit) => bit << BigInt(3 * k))),
    ).flat();
    const reduced = reduceParities(table, allowance(count, 30_000));
    expect(reduced).toHaveLength(6 * count + 1);
    expect(signature(reduced)).toEqual(signature(table));
  }
});

it('every fresh start, and the winner of their race, has the signature of the table', () => {
  let starts = 0;
  fc.assert(
    fc.property(tables, fc.nat(), (given, seed) => {
      const table = withoutPairs(given);
      const fresh = freshStarts(table, new Meter(allowance(seed, 5000)));
      const lowered = lowerParities(given, allowance(seed, 5000));
      starts += fresh.length;
      for (const each of [...fresh, lowered]) expect(signature(each)).toEqual(signature(table));
      expect(lowered.length).toBeLessThanOrEqual(table.length);
    }),
    { numRuns: 25 },
  );
  expect(starts).toBeGreaterThan(0);
});

it('a product in GF(16) takes fewer T gates than its nine CCZ terms would take apart, in any basis', () => {
  const table = inRandomBasis(product(4, 0b10011), 12, 1);
  const lowered = lowerParities(table, allowance(1, 30_000));
  expect(lowered.length).toBeLessThan(6 * 9 + 1);
  expect(signature(lowered)).toEqual(signature(table));
});

it('clusters part shuffled terms into the Karatsuba products that they came from', () => {
  const karatsuba = (shift) =>
    [1n, 2n, 3n].map((factor) => [0n, 2n, 4n].map((part) => factor << (part + 6n * BigInt(shift))));
  fc.assert(
    fc.property(fc.nat(), (seed) => {
      const random = seeded(seed);
      const products = [0, 1, 2].map(karatsuba);
      const keyed = products.flat().map((term) => ({ term, turn: random.float() }));
      const terms = keyed.sort((p, q) => p.turn - q.turn).map(({ term }) => term);
      const asSets = (groups) => new Set(groups.map((group) => new Set(group)));
      expect(asSets(clusters(terms, new Meter(allowance(seed, 10_000))))).toEqual(asSets(products));
    }),
    { numRuns: 20 },
  );
});
