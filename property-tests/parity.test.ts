import fc from 'fast-check';
import * as O from 'fp-ts/lib/Option.js';
import { describe, expect, it } from 'vitest';
import { seeded } from '../src/math/random.js';
import { synthesizeParities } from '../src/synthesize/parity.js';
import { insert, removeOne, toggleBiclique, toggleClique } from '../src/zx/sorted-list.js';

const range = (size) => [...Array(size).keys()];

function paritiesOf(size, cnots) {
  const rows = range(size).map((row) => range(size).map((column) => Number(row === column)));
  for (const [control, target] of cnots) rows[target] = rows[target].map((bit, k) => bit ^ rows[control][k]);
  return rows;
}

describe('parity synthesis', () => {
  it('gives CNOTs with the same parities, and no more than Gaussian elimination needs', () =>
    fc.assert(
      fc.property(fc.integer({ min: 2, max: 90 }), fc.nat(1500), fc.nat(), (size, count, seed) => {
        const random = seeded(seed);
        const controls = range(count).map(() => random.below(size));
        const rows = paritiesOf(
          size,
          controls.map((a) => [a, (a + 1 + random.below(size - 1)) % size]),
        );
        const found = O.toUndefined(synthesizeParities(rows));
        expect(
          paritiesOf(
            size,
            found.map(({ qubits }) => qubits),
          ).join(),
        ).toBe(rows.join());
        expect(found.length).toBeLessThanOrEqual(size * size);
      }),
      { numRuns: 20 },
    ));

  it('takes one CNOT for a CNOT and three for a swap', () => {
    const count = (cnots) => O.toUndefined(synthesizeParities(paritiesOf(3, cnots))).length;
    expect([
      count([]),
      count([[2, 0]]),
      count([
        [0, 1],
        [1, 0],
        [0, 1],
      ]),
    ]).toEqual([0, 1, 3]);
  });

  it('refuses a matrix that is singular or not square', () => {
    expect(
      synthesizeParities([
        [1, 1],
        [1, 1],
      ]),
    ).toEqual(O.none);
    expect(synthesizeParities([[1, 0]])).toEqual(O.none);
  });
});

describe('sorted adjacency lists', () => {
  it('follow an adjacency matrix through toggles, long lists included', () => {
    const size = 300;
    const random = seeded(7);
    const some = (share) => range(size).filter(() => random.float() < share);
    const lists = range(size).map(() => []);
    const matrix = range(size).map(() => new Uint8Array(size));
    for (let round = 0; round < 60; round++) {
      const [left, right] = [some(round % 3 ? 0.005 : 0.7), some(round % 5 ? 0.005 : 0.5)];
      if (round % 2) toggleClique(lists, left);
      else toggleBiclique(lists, left, right);
      for (const a of left) {
        for (const b of round % 2 ? left.filter((b) => b > a) : right)
          [matrix[a][b], matrix[b][a]] = [matrix[a][b] ^ Number(a !== b), matrix[b][a] ^ Number(a !== b)];
      }
      const [list, item] = [lists[random.below(size)], random.below(size)];
      insert(list, item);
      removeOne(list, item);
    }
    expect(lists.map(String)).toEqual(matrix.map((row) => String(range(size).filter((k) => row[k]))));
  });
});
