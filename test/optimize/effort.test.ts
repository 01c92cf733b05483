import { afterEach, expect, test, vi } from 'vitest';
import { distanceInMeaning } from '../../property-tests/meaning.js';
import { checkCertificate } from '../../src/certificate/check.js';
import { circuit } from '../../src/circuit/circuit.js';
import { gates } from '../../src/circuit/gates.js';
import { orThrow } from '../../src/failure.js';
import { optimize } from '../../src/optimize/optimize.js';

const { h, t, cx, ccx, ry, rz } = gates;
const toffolis = circuit(5, [ccx(0, 1, 4), ccx(2, 4, 3), ccx(0, 1, 4)]);
const options = { verify: false, certificate: true };

function expectSound(input, { circuit: output, certificate }) {
  expect(distanceInMeaning(input, output)).toBeLessThan(1e-9);
  expect(checkCertificate(input, output, certificate)._tag).toBe('Right');
}

afterEach(() => vi.restoreAllMocks());

test.each([0, 0.01, 0.05, 0.2])('a time limit of %d s ends the longest search with a finished circuit', (timeLimit) => {
  // A clock that moves a millisecond each time it is read.
  let readings = 0;
  vi.spyOn(performance, 'now').mockImplementation(() => readings++);
  const result = orThrow(optimize({ ...options, effort: 'max', timeLimit })(toffolis));
  vi.restoreAllMocks();
  expect(readings).toBeLessThan(1000 * timeLimit + 100);
  expectSound(toffolis, result);
  // This is tof_3, which rotation merging takes to 15 T gates (Amy, Maslov and Mosca).
  expect(result.after.t).toBe(15);
});

test.each(['t', 'two-qubit', 'gates', 'depth'])('max is sound and no worse than fast under the goal %s', (goal) => {
  const layer = (k) => [
    cx(k % 3, (k + 1) % 3),
    cx((k + 1) % 3, k % 3),
    k % 4 ? t(k % 3) : ry(0.3 + k, 1),
    h(2),
    rz(0.2, 2),
  ];
  const input = circuit(3, [0, 1, 2, 3, 4, 5, 6, 7].flatMap(layer));
  const [fast, max] = ['fast', 'max'].map((effort) => orThrow(optimize({ ...options, goal, effort })(input)));
  const cost = goal === 'two-qubit' ? 'twoQubit' : goal;
  expect(max.after[cost]).toBeLessThanOrEqual(fast.after[cost]);
  expectSound(input, max);
});
