import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, it } from 'vitest';
import { noisyDensity } from '../../property-tests/noisy-density.js';
import { pythonFor } from '../../scripts/python.js';
import { circuit, gates, measure, ops, orThrow, qobj, reference, reset, toolbox as T } from '../../src/index.js';
import * as C from '../../src/math/complex.js';
import * as M from '../../src/math/matrix.js';
import { polarFactor } from '../../src/math/polar.js';
import { seeded } from '../../src/math/random.js';
import { addNoise, models } from '../../src/noise/index.js';

const random = seeded(5);
function anyMatrix(rows, columns) {
  const m = M.tabulate(rows, columns, () => C.of(random.float() - 0.5, random.float() - 0.5));
  return M.scale(m, C.of(1 / M.norm(m)));
}
const anyUnitary = (size) => polarFactor(anyMatrix(size, size));
const anyChannel = (isometry = anyUnitary(16)) =>
  [0, 4, 8, 12].map((top) => M.tabulate(4, 4, (r, c) => M.entry(isometry, top + r, c)));

const densities = [anyMatrix(12, 12), anyMatrix(12, 12)].map((root) => M.multiply(root, M.adjoint(root)));
const [ket, channels, target] = [anyMatrix(8, 1), [anyChannel(), anyChannel()], anyUnitary(4)];
const turns = [
  ...['id', 'x', 'y', 'z', 'h', 'sdg', 'sx'].map((name) => reference.matrixOf(gates[name](0))),
  ...[2, 2, 2, 2].map(anyUnitary),
];

const properties = JSON.parse(readFileSync('examples/backend.json', 'utf8'));
const outOfOrder = structuredClone(properties);
outOfOrder.gates.at(-1).parameters[0].value = 1;
const steps = [
  ['sx', 0],
  ['rz', 0.7, 0],
  ['x', 2],
  ['cx', 0, 1],
  ['delay', 9000, 1],
  ['sx', 2],
  ['cx', 2, 1],
  ['cx', 1, 0],
  ['reset', 2],
  ['sx', 2],
  ['sx', 1],
];
const backends = [
  { properties, temperature: 0, dt: 2e-10, steps },
  { properties, temperature: 80, dt: 2e-10, steps },
  { properties: outOfOrder, temperature: 0, dt: 2e-10, steps },
];

const rowsOf = (m) =>
  Array.from({ length: m.rows }, (_, r) =>
    Array.from({ length: m.columns }, (_, c) => Object.values(M.entry(m, r, c))),
  );
const matrixOf = (rows) => M.fromRows(rows.map((row) => row.map(([re, im]) => C.of(re, im))));
const near = (value, digits = 9) =>
  Array.isArray(value) ? value.map((each) => near(each, digits)) : expect.closeTo(value, digits);

let theirs;
beforeAll(() => {
  const input = JSON.stringify({ densities, ket, channels, target, turns, backends }, (_, value) =>
    value?.columns ? rowsOf(value) : value,
  );
  const script = join(import.meta.dirname, 'toolbox_peers.py');
  theirs = JSON.parse(execFileSync(pythonFor('test/interop'), [script], { input, encoding: 'utf8' }));
}, 120_000);

it('measures of states follow the conventions of Qiskit and Cirq', () => {
  const [a, b] = densities;
  expect(theirs.measures).toMatchObject({
    fidelity: near([T.stateFidelity(a, b), T.stateFidelity(b, a)]),
    entropy: near([T.entropy(a), T.entropy(a)]),
    purity: near(T.purity(a)),
    distance: near(T.traceDistance(a, b)),
    traced: near(rowsOf(T.partialTrace(a, [1], [3, 2, 2]))),
    entanglement: near(T.entanglementEntropy(ket, [0])),
    bloch: near(T.blochVector(ket)),
    cirqBloch: near(T.blochVector(ket), 6),
  });
});

it("process fidelities are Qiskit's, and axes and angles are Cirq's", () => {
  expect(theirs.measures).toMatchObject({
    // Qiskit takes square roots of the rounding noise in a singular Choi matrix.
    process: [near(T.processFidelity(channels[0], target)), near(T.processFidelity(...channels), 6)],
    average: near(T.averageGateFidelity(channels[0], target)),
    turns: near(
      turns.map(T.axisAngle).map(({ axis, angle, phase }) => [...axis, angle, Math.cos(phase), Math.sin(phase)]),
    ),
  });
});

it("error rates convert as Cirq's do, and the depolarizing parameter is Aer's", () => {
  const rates = T.errorRates({ pauliError: 0.03 }, 2);
  expect(theirs.measures).toMatchObject({
    decay: near(rates.decayConstant),
    xeb: near(rates.xebFidelity),
    averageError: near(rates.averageError),
    aerPauliError: near(T.errorRates({ depolarizingParameter: 0.03 }, 2).pauliError),
    decoherence: near([{ t1: 50 }, { t1: 50, t2: T.coherenceTime(50, 25) }].map((each) => T.decoherenceError(each, 3))),
  });
});

it.each([...backends.keys()])("the model of backend %i gives Aer's density matrix and readout errors", (index) => {
  const { properties: given, temperature, dt } = backends[index];
  const parsed = orThrow(qobj.parseProperties(JSON.stringify(given)));
  const model = orThrow(models.fromBackend(parsed, { temperature: temperature / 1000, dt }));
  const noisy = (operations) => orThrow(addNoise(model)(circuit({ qubits: 3, bits: 3 }, operations)));
  const density = noisyDensity(
    noisy(steps.map(([name, ...rest]) => ({ ...gates, reset, delay: ops.delay })[name](...rest))),
  );
  // Aer has Planck's constant over Boltzmann's to seven digits.
  expect(M.distance(density, matrixOf(theirs.backends[index].density))).toBeLessThan(temperature > 0 ? 1e-7 : 1e-9);
  const misread = noisy([0, 1, 2].map((qubit) => measure(qubit, qubit))).operations.filter(
    ({ kind }) => kind === 'effect',
  );
  expect(misread.map(({ data }) => data.probabilities)).toEqual(near(theirs.backends[index].readout));
});
