import { describe, expect, it } from 'vitest';
import { never } from '../../src/math/allowance.js';
import { glued } from '../../src/pauli/parities/cubic/cubes.js';
import { decompositions } from '../../src/pauli/parities/cubic/decompose.js';
import type { Term } from '../../src/pauli/parities/cubic/form.js';
import { Meter } from '../../src/pauli/parities/cubic/meter.js';
import { unit } from '../../src/pauli/parities/cubic/span.js';
import { lowerParities } from '../../src/pauli/parities/lower.js';
import { ccz, inRandomBasis, product, signature } from './cubic-tables.js';

const meter = (work: number): Meter => new Meter({ seed: 1, work, expired: never });

function rankOf(table: readonly bigint[], work = 100_000): number {
  const [{ terms, others }] = decompositions(table, meter(work));
  expect(signature([...terms.flatMap((term) => ccz(...term)), ...others])).toEqual(signature(table));
  return terms.length;
}

describe('decomposing a cubic form', () => {
  // The bilinear complexities over GF(2), as Barbulescu, Detrey, Estibals and Zimmermann list them.
  it.each([
    [2, 0b111, 3],
    [3, 0b1011, 6],
    [4, 0b10011, 9],
    [5, 0b100101, 13],
    [6, 0b1000011, 15],
  ])('multiplies in GF(2^%i) with the fewest products, in any basis', (n, modulus, rank) => {
    expect(rankOf(inRandomBasis(product(n, modulus), 3 * n, n))).toBeLessThanOrEqual(rank);
  });

  it('multiplies polynomials of four coefficients as well as Karatsuba does', () => {
    expect(rankOf(product(4))).toBeLessThanOrEqual(9);
  });

  it('multiplies 2 by 2 matrices as well as Strassen does', () => {
    const table = [0, 1].flatMap((i) =>
      [0, 1].flatMap((j) => [0, 1].flatMap((k) => ccz(unit(2 * i + j), unit(4 + 2 * j + k), unit(8 + 2 * i + k)))),
    );
    expect(rankOf(table)).toBeLessThanOrEqual(7);
  });

  it('treats forms on separate variables one by one', () => {
    const table = product(4, 0b10011);
    expect(rankOf([...table, ...table.map((mask) => mask << 60n)], 200_000)).toBeLessThanOrEqual(18);
  });

  it('sets stray T gates aside', () => {
    expect(rankOf([...product(4, 0b10011), unit(0), unit(5)])).toBeLessThanOrEqual(9);
  });
});

describe('gluing cubes', () => {
  const terms = (factor: (k: number) => bigint): Term[] =>
    [0, 1, 2, 3, 4].map((k) => [factor(k), unit(3 * k + 1), unit(3 * k + 2)]);

  it('takes 6m + 1 parities for m separate terms', () => {
    expect(
      glued(
        terms((k) => unit(3 * k)),
        [],
        meter(1000),
      ),
    ).toHaveLength(31);
  });

  it('takes 4m + 3 parities for m terms that share a factor', () => {
    expect(
      glued(
        terms(() => 1n),
        [],
        meter(1000),
      ),
    ).toHaveLength(23);
  });
});

describe('lowerParities', () => {
  const table = product(6, 0b1000011);

  it('takes at most six T gates for each of the 15 products of GF(2^6), and one more', () => {
    expect(lowerParities(table, { seed: 1, work: 300_000, expired: never }).length).toBeLessThanOrEqual(91);
  });

  it('gives the same table for the same seed and work', () => {
    const allowance = { seed: 7, work: 50_000, expired: never };
    expect(lowerParities(table, allowance)).toEqual(lowerParities(table, allowance));
  });

  it('returns a right table at once when the time is up', () => {
    expect(signature(lowerParities(table, { seed: 1, work: 1e12, expired: () => true }))).toEqual(signature(table));
  });
});
