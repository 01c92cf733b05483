import { integerRoot } from './fixed-point.js';
import { isPrime } from './prime-field.js';
import { gcd } from './rational.js';

const SMALL_PRIMES = Array.from({ length: 1022 }, (_, k) => k + 2)
  .filter((n) => [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31].every((p) => n === p || n % p !== 0))
  .map(BigInt);

/** Steps whose differences share one gcd. */
const BATCH = 32;

/** A proper divisor of a composite number, by Pollard's rho with Brent's cycle search, if `steps` are enough. */
function divisorOf(n: bigint, steps: number): bigint | undefined {
  const root = integerRoot(n);
  if (root * root === n) return root;
  let [shift, slow, fast, product, age] = [1n, 2n, 2n, 1n, 0];
  for (let step = 0; step < steps; step++) {
    fast = (fast * fast + shift) % n;
    product = (product * (fast - slow)) % n;
    age++;
    if ((age & (age - 1)) === 0) slow = fast;
    // After a batch that caught every factor at once, the factors are small and each step gets its own gcd.
    if (shift === 1n && age % BATCH !== 0) continue;
    const divisor = gcd(product, n);
    if (divisor === n) [shift, slow, fast, product, age] = [shift + 1n, 2n, 2n, 1n, 0];
    else if (divisor > 1n) return divisor;
  }
  return undefined;
}

/**
 * The distinct prime factors of a positive integer, each as soon as it is found. The list ends early at a part that
 * `steps` of Pollard's rho do not split.
 */
export function* easyPrimeFactors(n: bigint, steps: number): Generator<bigint> {
  let rest = n;
  const remove = (prime: bigint): bigint => {
    while (rest % prime === 0n) rest /= prime;
    return prime;
  };
  for (const prime of SMALL_PRIMES) if (rest % prime === 0n) yield remove(prime);
  while (rest > 1n) {
    let part: bigint | undefined = rest;
    while (part !== undefined && !isPrime(part)) part = divisorOf(part, steps);
    if (part === undefined) return;
    yield remove(part);
  }
}
