import { expect, it } from 'vitest';
import { orThrow } from '../../src/failure.js';
import * as A from '../../src/math/angle.js';
import { optics } from '../../src/photonic/circuit/builders.js';
import { photonicCircuit } from '../../src/photonic/circuit/circuit.js';
import { verify } from '../../src/photonic/verify/verify.js';

const { displace, kerr, phase, splitter, squeeze } = optics;
const verdictOf = (a, b, modes = 1) => orThrow(verify(photonicCircuit(modes, a), photonicCircuit(modes, b))).verdict;

it('a tiny exact phase beside a Kerr gate is a difference', () => {
  const wall = kerr(A.pi(1, 3), 0);
  expect(verdictOf([wall, phase(A.pi(1, 2 ** 33), 0)], [wall])).toBe('different');
});

it.each([
  ['on their own', [], 1],
  ['that one other mode joins into a single piece', [splitter(1e-3, 0, 0, 1)], 2],
])('a tiny displacement is not lost when squeezers between many walls, %s, magnify it', (_, joint, modes) => {
  // Kerr(π) is the parity, which commutes with squeezing, so p grows by e¹⁵ and the means end 6.5e-4 apart.
  const chain = Array.from({ length: 30 }, () => [squeeze(0.5, 0, 0), ...joint, kerr(A.pi(), 0)]).flat();
  expect(verdictOf([displace(1e-10, A.pi(1, 2), 0), ...chain], chain, modes)).not.toBe('equivalent');
});
