import * as W from '../../math/cyclotomic.js';
import type { Cyclotomic } from '../../math/cyclotomic.js';
import { easyPrimeFactors } from '../../math/factor.js';
import { abs, log2 } from '../../math/fixed-point.js';
import { power } from '../../math/prime-field.js';
import * as R from '../../math/root-two.js';
import type { RootTwo } from '../../math/root-two.js';

/** Enough to find factors of about 22 bits. Giving up on a candidate costs at worst a few T gates. */
const FACTORING_STEPS = 4096;

/** An h with h⁴ = −1 modulo a prime that is 1 modulo 8. Half of all bases give one. */
function eighthRoot(p: bigint): bigint {
  for (let base = 3n; ; base++) {
    const root = power(base, (p - 1n) / 8n, p);
    if (power(root, 4n, p) !== 1n) return root;
  }
}

/** A divisor of p in Z[ω] whose squared length is the least possible. It comes from a root modulo p that Z[ω] also has. */
function divisorOver(p: bigint): Cyclotomic {
  const sharedWith = (x: Cyclotomic): Cyclotomic => W.gcd([p, 0n, 0n, 0n], x);
  switch (p % 8n) {
    case 1n:
      return sharedWith([eighthRoot(p), 1n, 0n, 0n]); // ω
    case 3n:
      return sharedWith([power(p - 2n, (p + 1n) / 4n, p), 1n, 0n, 1n]); // √−2
    case 5n:
      return sharedWith([power(2n, (p - 1n) / 4n, p), 0n, 1n, 0n]); // √−1
    case 7n:
      return sharedWith([power(2n, (p + 1n) / 4n, p), 1n, 0n, -1n]); // √2
    default:
      return W.add(W.one, W.omega);
  }
}

/** A t in Z[ω] with t†t = ξ. Undefined if there is none, or if the norm of ξ is hard to factor. */
export function solveNormEquation(xi: RootTwo): Cyclotomic | undefined {
  if (!R.isDoublyPositive(xi)) return undefined;
  if (xi[0] === 0n) return W.zero;
  let [t, rest] = [W.one, xi]; // t†t·rest = ξ
  for (const p of easyPrimeFactors(R.norm(xi), FACTORING_STEPS)) {
    const divisor = divisorOver(p);
    for (const factor of [divisor, W.bullet(divisor)]) {
      const length = W.squaredLength(factor);
      for (let next = R.quotient(rest, length); next; next = R.quotient(rest, length)) {
        [t, rest] = [W.multiply(t, factor), next];
      }
    }
    if (R.norm(rest) % p === 0n) return undefined;
  }
  if (R.norm(rest) !== 1n) return undefined;
  // A doubly positive unit is λ^(2n), whose rational part is about λ^|2n|/2.
  const [a, b] = rest;
  const n = b === 0n ? 0 : Math.round(log2(2n * abs(a)) / (2 * R.LOG2_LAMBDA));
  return W.scale(t, R.unit(b < 0n ? -n : n));
}
