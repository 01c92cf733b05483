import fc from 'fast-check';
import { expect, it } from 'vitest';
import * as A from '../src/math/angle.js';
import * as C from '../src/math/complex.js';
import * as M from '../src/math/matrix.js';
import { seeded } from '../src/math/random.js';
import { bosonicSimulator } from '../src/photonic/bosonic/simulator.js';
import { optics, prepare } from '../src/photonic/circuit/builders.js';
import { bind, photonicCircuit } from '../src/photonic/circuit/circuit.js';
import { parametric } from '../src/photonic/circuit/operation.js';
import { operationTable } from '../src/photonic/circuit/table.js';
import { referenceKets, referenceProbabilities } from '../src/photonic/fock/reference.js';
import { linkedByHafnians, linkedByTable } from '../src/photonic/gaussian/chain-rule.js';
import { isGaussian } from '../src/photonic/gaussian/channel.js';
import { hafnian, loopHafnian } from '../src/photonic/gaussian/matrix-functions.js';
import { gaussianSimulator } from '../src/photonic/gaussian/simulator.js';

const forSeeds = (numRuns, law) =>
  fc.assert(
    fc.property(fc.noShrink(fc.nat()), (seed) => law(seeded(seed))),
    { numRuns: Math.ceil((numRuns * fc.readConfigureGlobal().numRuns) / 100) },
  );
const entries = (random, rows, columns, density = 1) =>
  M.tabulate(rows, columns, () => (random.float() < density ? C.of(random.float() - 0.5, random.float() - 0.5) : 0));
const symmetric = (m) => M.add(m, M.transpose(m));
const expectNear = (a, b, tolerance) => expect(C.abs(C.subtract(a, b))).toBeLessThan(tolerance * (1 + C.abs(b)));

function matchings(m, loops, [first, ...rest]) {
  if (first === undefined) return C.one;
  const without = (k) => rest.filter((_, j) => j !== k);
  return rest.reduce(
    (sum, other, k) => C.add(sum, C.multiply(M.entry(m, first, other), matchings(m, loops, without(k)))),
    C.abs(loops[first]) > 0 ? C.multiply(loops[first], matchings(m, loops, rest)) : C.zero,
  );
}

it('hafnians and loop hafnians are sums over matchings, for sparse matrices and repeated rows too', () => {
  forSeeds(60, (random) => {
    const size = random.below(9);
    const m = symmetric(entries(random, size, size, random.below(2) ? 1 : 0.3));
    const repeats = Array.from({ length: size }, () => (size > 4 ? 1 : random.below(Math.floor(9 / size) + 1)));
    const rows = repeats.flatMap((count, row) => Array(count).fill(row));
    const loops = repeats.map((_, k) => M.entry(m, k, k));
    expectNear(loopHafnian(m, { repeats }), matchings(m, loops, rows), 1e-11);
    expectNear(hafnian(m, { repeats }), matchings(m, Array(size).fill(C.zero), rows), 1e-11);
  });
});

it("the sampler's two ways to link a mode to those before it give the same polynomial", () => {
  forSeeds(10, (random) => {
    const parts = [symmetric(entries(random, 3, 3)), entries(random, 3, 1), entries(random, 3, 1)];
    const seen = [0, 1, 2].map(() => 1 + random.below(3));
    const [a, b] = [linkedByTable, linkedByHafnians]
      .map((linked) => linked(...parts, seen))
      .map((polynomial) => M.scale(polynomial, C.of(1 / M.norm(polynomial))));
    expect(M.distance(a, b)).toBeLessThan(1e-10);
  });
});

const named = (role) =>
  Object.keys(operationTable).filter(
    (name) =>
      role.includes(operationTable[name].role) &&
      operationTable[name].modes !== 'any' &&
      name !== 'fock' &&
      isGaussian(parametric(name, [0], ...operationTable[name].params.map(() => A.zero))),
  );

function placed(random, name, value) {
  const first = random.below(2);
  const { modes, params } = operationTable[name];
  return parametric(name, [first, 1 - first].slice(0, modes), ...params.map((_, k) => value(k)));
}

const gates = (random, count, size) => {
  const names = named(['gate']);
  const value = (k) => A.radians((2 * random.float() - 1) * (k === 0 ? size : 3));
  return Array.from({ length: count }, () => placed(random, names[random.below(names.length)], value));
};

it.each([
  ['Gaussian', gaussianSimulator, [prepare.coherent(0.3, 1, 0), prepare.squeezed(0.2, 2, 1)]],
  [
    'bosonic',
    bosonicSimulator,
    [
      prepare.fock(1, 0),
      prepare.superposition(
        [
          [1, [0]],
          [C.i, [1]],
        ],
        [1],
      ),
    ],
  ],
])('the %s simulator has the amplitudes of the reference, global phase included', (_, simulator, start) => {
  forSeeds(4, (random) => {
    const circuit = photonicCircuit(2, [...start, ...gates(random, 5, 0.25)]);
    const [ket] = referenceKets(circuit, 16);
    const state = simulator.run(circuit, { cutoff: 3 });
    const table = state.probabilities([0, 1]);
    for (const [a, b] of [
      [0, 0],
      [1, 0],
      [1, 1],
      [0, 2],
      [2, 1],
    ]) {
      expectNear(state.amplitude([a, b]), M.entry(ket, a + 16 * b), 1e-6);
      expect(table.get(`${a},${b}`) ?? 0).toBeCloseTo(C.abs(M.entry(ket, a + 16 * b)) ** 2, 6);
    }
  });
});

it.each([
  ['Gaussian', gaussianSimulator, prepare.squeezed(0.2, 1, 0)],
  ['bosonic', bosonicSimulator, prepare.fock(2, 0)],
])('after loss, the %s simulator has the chances, clicks and moments of the reference', (_, simulator, start) => {
  forSeeds(4, (random) => {
    const mixing = [optics.displace(0.4, 1, 1), optics.splitter(0.7, 0.3, 0, 1), optics.loss(random.float(), 0)];
    const circuit = photonicCircuit(2, [start, ...gates(random, 3, 0.15), ...mixing]);
    const rows = [...referenceProbabilities(circuit, 14)].map(([key, p]) => [key.split(',').map(Number), p]);
    const average = (f) => rows.reduce((sum, [pattern, p]) => sum + p * f(...pattern), 0);
    const state = simulator.run(circuit, { cutoff: 4 });
    const table = state.probabilities([1, 0]);
    for (const [[a, b], p] of rows.filter(([pattern]) => Math.max(...pattern) < 4)) {
      expect(table.get(`${b},${a}`) ?? 0).toBeCloseTo(p, 5);
      expect(state.probability([a, b])).toBeCloseTo(p, 5);
    }
    expect(state.clicks([0, 1]).get('1,0')).toBeCloseTo(
      average((a, b) => a > 0 && b === 0),
      5,
    );
    const { mean, variance } = state.photons(1);
    expect(mean).toBeCloseTo(
      average((_, b) => b),
      4,
    );
    expect(variance).toBeCloseTo(
      average((_, b) => (b - mean) ** 2),
      3,
    );
    expect(state.amplitude([0, 0])).toBeUndefined();
  });
});

it('the gradient by each parameter of each Gaussian operation is the slope of the probabilities', () => {
  forSeeds(1, (random) => {
    for (const name of named(['gate', 'channel', 'state'])) {
      const operation = placed(random, name, (k) => A.scale(A.symbol(`t${k}`), 2));
      const before = [
        prepare.displacedSqueezed(0.5, 1, 0.3, 't0', 0),
        prepare.thermal(0.2, 1),
        optics.splitter(1, 2, 0, 1),
      ];
      const circuit = photonicCircuit(2, [...before, operation, optics.splitter(0.6, 1, 0, 1), optics.shiftX(0.4, 0)]);
      const values = Object.fromEntries([0, 1, 2, 3].map((k) => [`t${k}`, 0.1 + 0.3 * random.float()]));
      for (const [symbol, slopes] of gaussianSimulator.gradients(circuit, values, [0, 1], { cutoff: 4 })) {
        const [above, below] = [1e-5, -1e-5].map((step) =>
          gaussianSimulator
            .run(bind({ ...values, [symbol]: values[symbol] + step })(circuit), { cutoff: 4 })
            .probabilities([0, 1]),
        );
        const errors = [...above].map(([key, p]) => Math.abs((slopes.get(key) ?? 0) - (p - below.get(key)) / 2e-5));
        expect(Math.max(...errors), `${name} by ${symbol}`).toBeLessThan(1e-7);
      }
    }
  });
});
