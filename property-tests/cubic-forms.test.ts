import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { never } from '../src/math/allowance.js';
import { glued } from '../src/pauli/parities/cubic/cubes.js';
import { decompositions } from '../src/pauli/parities/cubic/decompose.js';
import { Meter } from '../src/pauli/parities/cubic/meter.js';
import { lowerParities } from '../src/pauli/parities/lower.js';
import { ccz, inRandomBasis, product, signature } from '../test/pauli/cubic-tables.js';
import './seed.js';

const seeds = fc.nat();
const parity = (width: number): fc.Arbitrary<bigint> => fc.bigInt(0n, (1n << BigInt(width)) - 1n);
const sparse = (width: number): fc.Arbitrary<bigint> =>
  fc
    .array(fc.nat(width - 1), { minLength: 1, maxLength: 2 })
    .map((bits) => bits.reduce((all, bit) => all | (1n << BigInt(bit)), 0n));

const gates = (factor: fc.Arbitrary<bigint>, most: number): fc.Arbitrary<bigint[]> =>
  fc
    .tuple(
      fc.array(fc.tuple(factor, factor, factor), { maxLength: most, size: 'max' }),
      fc.array(factor, { maxLength: 4 }),
    )
    .map(([terms, others]) => [...terms.flatMap((term) => ccz(...term)), ...others]);

const threeParts = fc
  .array(fc.tuple(parity(4), parity(4), parity(4)), { minLength: 4, maxLength: 12 })
  .map((terms) => terms.flatMap(([a, b, c]) => ccz(a, b << 4n, c << 8n)));

/** Products modulo any polynomial, irreducible or not. */
const products = fc.tuple(fc.integer({ min: 2, max: 6 }), fc.nat(63), fc.option(seeds)).map(([n, low, seed]) => {
  const table = product(n, (1 << n) | (low % (1 << n)));
  return seed === null ? table : inRandomBasis(table, 3 * n, seed);
});

const tables = fc.oneof(
  gates(parity(7), 8),
  gates(sparse(70), 24),
  fc.array(parity(6), { maxLength: 40, size: 'max' }),
  threeParts,
  products,
);

describe('cubic forms', () => {
  it('every decomposition, glued into a table, has the signature tensor that it came from', () => {
    fc.assert(
      fc.property(tables, seeds, (table, seed) => {
        const meter = new Meter({ seed, work: table.some((mask) => mask >> 18n) ? 40_000 : 12_000, expired: never });
        const expected = signature(table);
        for (const { terms, others } of decompositions(table, meter)) {
          expect(signature(glued(terms, others, meter))).toEqual(expected);
        }
      }),
    );
  });

  it('lowerParities keeps the signature tensor and never lengthens a table, whatever the work', () => {
    fc.assert(
      fc.property(tables, seeds, fc.constantFrom(0, 300, 20_000), (table, seed, work) => {
        const lowered = lowerParities(table, { seed, work, expired: never });
        expect(signature(lowered)).toEqual(signature(table));
        expect(lowered.length).toBeLessThanOrEqual(table.length);
      }),
    );
  });
});
