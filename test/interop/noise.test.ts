import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { beforeAll, expect, it } from 'vitest';
import { pythonFor } from '../../scripts/python.js';
import { circuit, gates, orThrow, writeCirq } from '../../src/index.js';
import * as M from '../../src/math/matrix.js';
import { seeded } from '../../src/math/random.js';
import { channelOn, channels, choiOf, simulate, superoperatorOf } from '../../src/noise/index.js';

const NAMED = [
  ['bitFlip', 0.1],
  ['phaseFlip', 0.2],
  ['depolarizing', 0.3],
  ['depolarizing', 0.3, 2],
  ['depolarizing', 0.05, 3],
  ['pauli', { II: 0.7, XY: 0.1, ZI: 0.2 }],
  ['amplitudeDamping', 0.25],
  ['generalizedAmplitudeDamping', 0.8, 0.3],
  ['phaseDamping', 0.4],
  ['phaseAmplitudeDamping', 0.2, 0.3],
  ['phaseAmplitudeDamping', 0.2, 0.3, 0.1],
  ['thermalRelaxation', 50, 30, 10],
  ['thermalRelaxation', 50, 30, 10, 0.2],
  ['thermalRelaxation', 50, 80, 10],
  ['thermalRelaxation', 50, 100, 10, 0.2],
  ['projective', 0.3],
  ['reset', 0.2],
  ['reset', 0.2, 0.1],
];

const ours = NAMED.map(([name, ...args]) => channels[name](...args));

/** Every channel, each after a layer of gates, on five qubits in a random order. */
function noisy(seed) {
  const random = seeded(seed);
  const layers = ours.flatMap((channel) => {
    const keys = [0, 1, 2, 3, 4].map(() => random.float());
    const [a, b, c] = [0, 1, 2, 3, 4].sort((x, y) => keys[x] - keys[y]);
    const turns = [a, b, c].flatMap((qubit) => [gates.ry(3 * random.float(), qubit), gates.t(qubit)]);
    return [...turns, gates.cx(a, b), channelOn(channel, [b, c, a].slice(0, channel.qubits ?? 1))];
  });
  return circuit(5, [...[0, 1, 2, 3, 4].map((qubit) => gates.h(qubit)), ...layers]);
}

const circuits = [1, 2, 3].map(noisy);

let theirs;
beforeAll(() => {
  const input = JSON.stringify({ channels: NAMED, circuits: circuits.map((one) => orThrow(writeCirq(one))) });
  const script = join(import.meta.dirname, 'ask_noise.py');
  theirs = JSON.parse(execFileSync(pythonFor('test/interop'), [script], { input, maxBuffer: 2 ** 26 }));
}, 120_000);

it("each named channel has Cirq's Choi matrix and superoperator, or Aer's where Cirq lacks it", () => {
  ours.forEach((channel, k) => {
    const name = JSON.stringify(NAMED[k]);
    expect.soft(M.distance(choiOf(channel), M.fromRows(theirs.chois[k])), name).toBeLessThan(1e-9);
    expect.soft(M.distance(superoperatorOf(channel), M.fromRows(theirs.superoperators[k])), name).toBeLessThan(1e-9);
  });
});

it('Cirq finds the same density matrix for the noisy circuits that we write', () => {
  circuits.forEach((one, k) => {
    const { density } = orThrow(simulate(one, { density: true }));
    expect(M.distance(density, M.fromRows(theirs.densities[k]))).toBeLessThan(1e-10);
  });
});
