import { describe, expect, it } from 'vitest';
import * as Angles from '../../src/math/angle.js';
import * as Q from '../../src/math/rational.js';

describe('a float', () => {
  it('within 1e-12 of kπ/n is that fraction, for n up to 64 and powers of two up to 1024', () => {
    for (const n of [...Array.from({ length: 64 }, (_, k) => k + 1), 128, 256, 512, 1024]) {
      for (const k of [-2 * n - 1, -1, 1, n - 1, 3 * n + 2]) {
        for (const off of [-9e-13, 0, 9e-13]) expect(Angles.radians((k * Math.PI) / n + off)).toEqual(Angles.pi(k, n));
      }
    }
  });

  it.each([0.7854, 4e-6, Math.PI / 65, Math.PI / 2048, Math.PI / 4 + 2e-12, 1e15])('%d stays as written', (x) => {
    expect(Angles.radians(x)).toEqual({ pi: Q.zero, radians: x, terms: [] });
  });

  it('must be finite', () => {
    expect(() => Angles.radians(NaN)).toThrow('an angle must be a finite number, not NaN');
  });

  it('keeps its digits when added to a huge one', () => {
    const sum = Angles.toReducedRadians(Angles.add(Angles.radians(1e15), Angles.radians(0.1)));
    expect(Math.cos(sum / 2)).toBeCloseTo(Math.cos(5e14) * Math.cos(0.05) - Math.sin(5e14) * Math.sin(0.05), 13);
  });
});

describe('exact angles', () => {
  it('add exactly beyond 2^53, and return to numbers', () => {
    const tiny = Angles.pi(1n, 2n ** 80n);
    const sum = Angles.add(Angles.pi(1, 3), tiny);
    expect(sum.pi).toEqual({ num: 2n ** 80n + 3n, den: 3n * 2n ** 80n });
    expect(Angles.subtract(sum, tiny).pi).toEqual({ num: 1, den: 3 });
    expect(Angles.toRadians(tiny)).toBe(Math.PI / 2 ** 80);
  });

  it('know their octant, however many turns they make', () => {
    const angles = [Angles.pi(-1, 4), Angles.pi(5, 2), Angles.pi(2n ** 70n + 1n), Angles.pi(1, 8), Angles.symbol('a')];
    expect(angles.map(Angles.octant)).toEqual([7, 2, 4, -1, -1]);
  });

  it('reduce modulo 2π or 4π', () => {
    expect(Angles.modulo(Angles.pi(-1, 3))).toEqual(Angles.pi(5, 3));
    expect(Angles.modulo(Angles.pi(7), 4)).toEqual(Angles.pi(3));
    expect(Angles.centred(Angles.pi(5, 3))).toEqual(Angles.pi(-1, 3));
  });
});

describe('symbols', () => {
  const [a, b] = [Angles.symbol('a'), Angles.symbol('b')];

  it('cancel exactly', () => {
    expect(Angles.sum(Angles.scale(a, 0.1), Angles.scale(a, 0.2), Angles.scale(a, -0.3))).toEqual(Angles.zero);
  });

  it('can be scaled beyond the range of floats', () => {
    expect(Angles.scale(a, Q.of(10n ** 400n)).terms).toEqual([{ symbol: 'a', coefficient: Q.of(10n ** 400n) }]);
  });

  it('are bound all at once, and may have any name', () => {
    expect(Angles.format(Angles.bind(Angles.subtract(a, Angles.half(b)), { a: 'b', b: 'a' }))).toBe('-a/2+b');
    expect(Angles.bind(Angles.symbol('constructor'), {})).toEqual(Angles.symbol('constructor'));
  });

  it('have no value until bound', () => {
    expect(() => Angles.toRadians(Angles.add(a, Angles.pi(3, 4)))).toThrow(
      'the angle a+3π/4 has no value: bind a first',
    );
  });
});
