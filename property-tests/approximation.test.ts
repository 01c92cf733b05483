import fc from 'fast-check';
import { expect, test } from 'vitest';
import * as W from '../src/math/cyclotomic.js';
import { easyPrimeFactors } from '../src/math/factor.js';
import { fixedPoint, integerRoot } from '../src/math/fixed-point.js';
import * as R from '../src/math/root-two.js';
import { gridPointsOnLine } from '../src/synthesize/approximate/line-grid.js';
import { buildNet } from '../src/synthesize/approximate/net.js';
import { solveNormEquation } from '../src/synthesize/approximate/norm-equation.js';
import * as H from '../src/synthesize/approximate/quaternion.js';

const coefficient = fc.bigInt(-300n, 300n);
const cyclotomic = fc.tuple(coefficient, coefficient, coefficient, coefficient);
const coordinate = fc.integer({ min: -1000, max: 1000 }).map((n) => n + 0.5);
const quaternion = fc.tuple(coordinate, coordinate, coordinate, coordinate).map((q) => H.normalized(...q));

test('the integer root is the floor of the square root', () => {
  fc.assert(
    fc.property(fc.bigInt(1n, 2n ** 1500n), (n) => {
      expect([integerRoot(n * n - 1n), integerRoot(n * n), integerRoot(n * n + 2n * n)]).toEqual([n - 1n, n, n]);
    }),
  );
});

test('products of moderate primes are factored', () => {
  const prime = fc.constantFrom(2n, 7n, 1021n, 1031n, 1033n, 1039n, 65537n, 524287n);
  fc.assert(
    fc.property(fc.array(prime, { maxLength: 6 }), (primes) => {
      const product = primes.reduce((a, b) => a * b, 1n);
      expect([...easyPrimeFactors(product, 2 ** 14)].sort()).toEqual([...new Set(primes)].sort());
    }),
  );
});

test('the norm equation is solved for t†t, and not for 7 times that', () => {
  fc.assert(
    fc.property(cyclotomic, fc.integer({ min: -30, max: 30 }), (t, n) => {
      const xi = W.squaredLength(W.scale(t, R.unit(n)));
      const found = solveNormEquation(xi);
      expect(W.multiply(found, W.conjugate(found))).toEqual(W.fromRootTwo(xi));
      if (xi[0] > 0n) expect(solveNormEquation(R.multiply(xi, [7n, 0n]))).toBeUndefined();
    }),
  );
});

test('the one-dimensional grid problem has the solutions that a full search finds', () => {
  const fixed = fixedPoint(80);
  const interval = fc.tuple(fc.integer({ min: -99, max: 99 }), fc.integer({ min: -5, max: 4 }));
  fc.assert(
    fc.property(interval, interval, (...both) => {
      const [plain, bullet] = both.map(([start, size]) => [start / 10 + 0.013, start / 10 + 0.013 + 2 ** size]);
      const inside = (x, [low, high]) => low <= x && x <= high;
      const wanted = [];
      for (let a = -30; a <= 30; a++) {
        for (let b = -30; b <= 30; b++) {
          if (inside(a + b * Math.SQRT2, plain) && inside(a - b * Math.SQRT2, bullet)) wanted.push(`${a},${b}`);
        }
      }
      const found = [...gridPointsOnLine(plain.map(fixed.of), bullet.map(fixed.of), fixed)];
      expect(found.map(String).sort()).toEqual(wanted.sort());
    }),
  );
});

test('every turn is the commutator of its balanced halves', () => {
  fc.assert(
    fc.property(quaternion, (turn) => {
      expect(H.distance(H.commutator(...H.balancedCommutator(turn)), turn)).toBeLessThan(1e-12);
    }),
  );
});

test('the net finds the entry that a full search finds', () => {
  const net = buildNet([H.normalized(0, 1, 0, 1), H.normalized(1 + Math.SQRT2, 0, 0, 1)], 500);
  fc.assert(
    fc.property(quaternion, (target) => {
      const least = Math.min(...net.points.map((point) => H.distance(point, target)));
      expect(H.distance(net.points[net.nearest(target, 2)], target)).toBeCloseTo(least, 12);
    }),
  );
});
