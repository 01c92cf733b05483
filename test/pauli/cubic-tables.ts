import { seeded } from '../../src/math/random.js';

const bit = (index: number): bigint => 1n << BigInt(index);

export const ccz = (a: bigint, b: bigint, c: bigint): bigint[] => [a, b, c, a ^ b, a ^ c, b ^ c, a ^ b ^ c];

/** The schoolbook product of two polynomials with n coefficients, reduced by `modulus` if there is one. */
export function product(n: number, modulus = 0): bigint[] {
  const power = (k: number): number => {
    const shifted = k === 0 ? 1 : power(k - 1) << 1;
    return shifted >> n ? shifted ^ modulus : shifted;
  };
  return Array.from({ length: n * n }, (_, at) => [Math.floor(at / n), at % n]).flatMap(([i, j]) =>
    ccz(bit(i), bit(n + j), BigInt(power(i + j)) << BigInt(2 * n)),
  );
}

/** The table after many random CNOTs. */
export function inRandomBasis(table: readonly bigint[], width: number, seed: number): bigint[] {
  const random = seeded(seed);
  let masks = [...table];
  for (let step = 0; step < width * width; step++) {
    const [from, to] = [bit(random.below(width)), bit(random.below(width))];
    if (from !== to) masks = masks.map((mask) => (mask & from ? mask ^ to : mask));
  }
  return masks;
}

/** The triples i ≤ j ≤ k of variables that an odd number of parities hold. */
export function signature(table: readonly bigint[]): number[] {
  const odd = new Set<number>();
  for (const mask of table) {
    const ones = Array.from(mask.toString(2))
      .reverse()
      .flatMap((digit, index) => (digit === '1' ? [index] : []));
    for (let p = 0; p < ones.length; p++) {
      for (let q = p; q < ones.length; q++) {
        for (let r = q; r < ones.length; r++) {
          const triple = 1e6 * ones[p] + 1e3 * ones[q] + ones[r];
          if (!odd.delete(triple)) odd.add(triple);
        }
      }
    }
  }
  return [...odd].sort((a, b) => a - b);
}
