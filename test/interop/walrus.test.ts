import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { beforeAll, expect, it } from 'vitest';
import { pythonFor } from '../../scripts/python.js';
import { orThrow } from '../../src/failure.js';
import * as C from '../../src/math/complex.js';
import * as M from '../../src/math/matrix.js';
import { gaussianState } from '../../src/photonic/bosonic/phase-space.js';
import { optics } from '../../src/photonic/circuit/builders.js';
import { photonicCircuit } from '../../src/photonic/circuit/circuit.js';
import { permanent } from '../../src/photonic/fock/permanent.js';
import { hafnian, loopHafnian, loopTorontonian, torontonian } from '../../src/photonic/gaussian/matrix-functions.js';
import { gaussianSimulator } from '../../src/photonic/gaussian/simulator.js';

let walrus;
beforeAll(() => {
  const script = join(import.meta.dirname, 'ask_walrus.py');
  walrus = JSON.parse(execFileSync(pythonFor('test/interop'), [script], { encoding: 'utf8' }));
}, 60_000);

const expectNear = (a, b) => expect(C.abs(C.subtract(a, b))).toBeLessThan(1e-9 * (1 + C.abs(b)));

const gates = [
  optics.squeeze(0.6, 0.3, 0),
  optics.squeeze2(0.4, 1.1, 1, 2),
  optics.splitter(0.7, 0.5, 0, 1),
  optics.phase(0.9, 2),
  optics.displace(0.5, 0.8, 1),
];
const lossy = photonicCircuit(3, [...gates, optics.thermalLoss(0.7, 0.2, 1)]);

it('The Walrus agrees on permanents, hafnians and loop hafnians, with repeated rows too', () => {
  for (const { square, symmetric, repeats, ...expected } of walrus.matrices) {
    expectNear(permanent(M.fromRows(square)), expected.permanent);
    expectNear(hafnian(M.fromRows(symmetric)), expected.hafnian);
    expectNear(loopHafnian(M.fromRows(symmetric)), expected.loopHafnian);
    expectNear(loopHafnian(M.fromRows(symmetric), { repeats }), expected.repeated);
  }
});

it('The Walrus agrees on torontonians and loop torontonians', () => {
  expect(torontonian(M.fromRows(walrus.coupling))).toBeCloseTo(walrus.torontonian, 10);
  expect(loopTorontonian(M.fromRows(walrus.coupling), walrus.loops)).toBeCloseTo(walrus.loopTorontonian, 10);
});

it('The Walrus agrees on the means and covariance of a lossy circuit', () => {
  const { mean, covariance } = orThrow(gaussianState(lossy));
  expect(M.distance(M.fromRows([mean, ...covariance]), M.fromRows([walrus.mean, ...walrus.covariance]))).toBeLessThan(
    1e-12,
  );
});

it('The Walrus agrees on the chances of photons and clicks, and on photon moments', () => {
  const state = gaussianSimulator.run(lossy, { cutoff: 3 });
  const table = state.probabilities([0, 1, 2]);
  walrus.patterns.forEach((pattern, k) => {
    expect(table.get(pattern.join())).toBeCloseTo(walrus.probabilities[k], 12);
    expect(state.probability(pattern)).toBeCloseTo(walrus.probabilities[k], 12);
  });
  const clicks = state.clicks([0, 1, 2]);
  for (const [key, chance] of Object.entries(walrus.clicks)) expect(clicks.get(key)).toBeCloseTo(chance, 12);
  expect(state.photons(1).mean).toBeCloseTo(walrus.photons[0], 12);
  expect(state.photons(1).variance).toBeCloseTo(walrus.photons[1], 12);
});

it('The Walrus agrees on the amplitudes of a pure state, up to its global phase', () => {
  const state = gaussianSimulator.run(photonicCircuit(3, gates), { cutoff: 3 });
  const amplitudes = M.fromRows([walrus.patterns.map((pattern) => state.amplitude(pattern))]);
  expect(M.distanceUpToPhase(amplitudes, M.fromRows([walrus.amplitudes]))).toBeLessThan(1e-10);
});
