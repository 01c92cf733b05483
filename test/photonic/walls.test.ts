import * as E from 'fp-ts/lib/Either.js';
import { expect, test } from 'vitest';
import * as A from '../../src/math/angle.js';
import { parametric } from '../../src/photonic/circuit/operation.js';
import type { PhotonicOperation } from '../../src/photonic/circuit/operation.js';
import { verify } from '../../src/photonic/verify/verify.js';

function verdictOf(a: readonly PhotonicOperation[], b: readonly PhotonicOperation[]): string {
  const result = verify({ kind: 'photonic', modes: 1, operations: a }, { kind: 'photonic', modes: 1, operations: b });
  if (E.isLeft(result)) throw new Error(result.left.message);
  return result.right.verdict;
}

test('a tiny exact phase beside a Kerr gate is a difference', () => {
  const kerr = parametric('kerr', [0], A.pi(1, 3));
  expect(verdictOf([kerr, parametric('phase', [0], A.pi(1, 2 ** 33))], [kerr])).toBe('different');
});

test('a tiny displacement is not lost when squeezers between many walls magnify it', () => {
  // Kerr(π) is the parity, which commutes with squeezing, so p grows by e¹⁵ and the means end 6.5e-4 apart.
  const stage = [parametric('squeeze', [0], A.radians(0.5), A.zero), parametric('kerr', [0], A.pi())];
  const chain = Array.from({ length: 30 }, () => stage).flat();
  const nudge = parametric('displace', [0], A.radians(1e-10), A.pi(1, 2));
  expect(verdictOf([nudge, ...chain], chain)).not.toBe('equivalent');
});
