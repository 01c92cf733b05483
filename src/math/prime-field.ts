import type { Random } from './random.js';

export function power(base: bigint, exponent: bigint, modulus: bigint): bigint {
  let result = 1n;
  for (let square = base % modulus, rest = exponent; rest > 0n; rest >>= 1n, square = (square * square) % modulus) {
    if (rest & 1n) result = (result * square) % modulus;
  }
  return result;
}

const BASES = [2n, 3n, 5n, 7n, 11n, 13n, 17n, 19n, 23n, 29n, 31n, 37n, 41n];

/** Miller–Rabin. These bases make it certain below 3·10^24, and all but certain for numbers not built against them. */
export function isPrime(n: bigint): boolean {
  if (n < 2n || BASES.some((base) => n % base === 0n)) return BASES.includes(n);
  let odd = n - 1n;
  while (odd % 2n === 0n) odd /= 2n;
  return BASES.every((base) => {
    let x = power(base, odd, n);
    if (x === 1n) return true;
    for (let exponent = odd; exponent < n - 1n; exponent *= 2n, x = (x * x) % n) if (x === n - 1n) return true;
    return false;
  });
}

/** Close to uniform in 0..bound-1. */
export function randomBelow(bound: bigint, random: Random): bigint {
  let value = 0n;
  for (let range = 1n; range < bound << 32n; range <<= 32n) value = (value << 32n) | BigInt(random.word() >>> 0);
  return value % bound;
}

/** The distinct prime factors, or undefined if trial division cannot find them all. */
export function primeFactors(n: bigint): bigint[] | undefined {
  const factors: bigint[] = [];
  let rest = n;
  for (let divisor = 2n; rest > 1n && divisor < 2n ** 17n; divisor++) {
    if (rest % divisor === 0n) factors.push(divisor);
    while (rest % divisor === 0n) rest /= divisor;
  }
  return rest === 1n ? factors : isPrime(rest) ? [...factors, rest] : undefined;
}

/** A random prime between `low` and about twice that, with an element of the given order, whose prime factors are given. */
export function fieldWithRoot(
  order: bigint,
  factors: readonly bigint[],
  low: bigint,
  random: Random,
): { readonly prime: bigint; readonly root: bigint } {
  let prime: bigint;
  do prime = order * (low / order + randomBelow(low / order, random)) + 1n;
  while (!isPrime(prime));
  for (;;) {
    const root = power(1n + randomBelow(prime - 1n, random), (prime - 1n) / order, prime);
    if (factors.every((factor) => power(root, order / factor, prime) !== 1n)) return { prime, root };
  }
}
