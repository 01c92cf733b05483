import * as E from 'fp-ts/lib/Either.js';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { simulate } from '../src/api/simulate.js';
import { circuit } from '../src/circuit/circuit.js';
import { gateNames } from '../src/circuit/gate-table.js';
import { effect, gate, measure, when } from '../src/circuit/operation.js';
import { applied } from '../src/circuit/operators/apply.js';
import { matrixGate, pauliRotation } from '../src/circuit/operators/constructors.js';
import { control } from '../src/circuit/operators/modifiers.js';
import { parseStim } from '../src/formats/stim/read.js';
import { orThrow } from '../src/failure.js';
import * as Angles from '../src/math/angle.js';
import * as C from '../src/math/complex.js';
import * as M from '../src/math/matrix.js';
import { qr } from '../src/math/qr.js';
import { seeded } from '../src/math/random.js';
import { svd } from '../src/math/svd.js';
import * as Readings from '../src/math/tensor-train/readings.js';
import { TensorTrain } from '../src/math/tensor-train/train.js';
import { mpsEngine } from '../src/simulate/mps/engine.js';
import { pauliMatrix } from '../src/simulate/mps/moves.js';
import { applyMatrix, basisState, branches, stateOf, unitaryOf } from '../src/simulate/reference.js';
import { cliffordOf } from '../src/simulate/stabilizer/clifford.js';
import { stabilizerEngine } from '../src/simulate/stabilizer/engine.js';
import { frameSampler } from '../src/simulate/stabilizer/frame-sampler.js';
import { flatten } from '../src/synthesize/flatten.js';
import { circuits } from '../src/testing/index.js';
import { operatorOn, range } from './operator-arbitraries.js';

const settings = { precision: 'double' };

const randomMatrix = (random, rows, columns = rows) =>
  M.tabulate(rows, columns, () => C.of(random.float() - 0.5, random.float() - 0.5));
const normalized = (m) => M.scale(m, C.of(1 / M.norm(m)));
const expectNear = (a, b) => expect(M.distance(a, b)).toBeLessThan(1e-9);
const shuffled = (random, count) =>
  range(count)
    .map((k) => [random.float(), k])
    .sort(([a], [b]) => a - b)
    .map(([, k]) => k);
const someOf = (random, count, most = count) => shuffled(random, count).slice(0, 1 + random.below(most));

/** The state as a matrix whose row is the value of these sites. */
function parted(vector, sites, dimensions) {
  const size = (list) => list.reduce((all, site) => all * dimensions[site], 1);
  const strides = dimensions.map((_, site) => size(range(site)));
  const offset = (list, index) =>
    list.reduce(
      (sum, site, k) => sum + strides[site] * (Math.floor(index / size(list.slice(0, k))) % dimensions[site]),
      0,
    );
  const rest = range(dimensions.length).filter((site) => !sites.includes(site));
  return M.tabulate(size(sites), size(rest), (row, column) =>
    M.entry(vector, offset(sites, row) + offset(rest, column)),
  );
}

const densityOf = (factor) => M.multiply(factor, M.adjoint(factor));

/** Every count is within five standard deviations, and nothing impossible is drawn. */
function expectDrawnFrom(probabilities, draws) {
  const counts = new Map();
  for (const draw of draws) counts.set(draw, (counts.get(draw) ?? 0) + 1);
  const strays = [...new Set([...probabilities.keys(), ...counts.keys()])].filter((outcome) => {
    const [mean, count] = [draws.length * (probabilities.get(outcome) ?? 0), counts.get(outcome) ?? 0];
    return mean < 1e-9 ? count > 0 : Math.abs(count - mean) > 5 * Math.sqrt(mean) + 2;
  });
  expect(strays).toEqual([]);
}

/** Runs the operations with a measurement after every few, on the engine and on the reference. */
function walk(engine, { qubits, operations }, random) {
  let [state, expected] = [engine.start(qubits, settings), basisState(qubits)];
  for (let at = 0; at < operations.length; at += 9) {
    if (at > 0) {
      const [qubit, kept] = [random.below(qubits), state];
      const one = state.probabilityOfOne(qubit);
      const outcome = Number(random.float() < one);
      const projected = applyMatrix(M.diagonal([1 - outcome, outcome]), [qubit], expected);
      expect(outcome ? one : 1 - one).toBeCloseTo(M.norm(projected) ** 2, 9);
      if (random.below(2)) state = kept.clone();
      state.collapse(qubit, outcome, outcome ? one : 1 - one);
      if (state !== kept) kept.run([gate('h', [0])]);
      state.amplitude(0n);
      expected = normalized(projected);
    }
    const stretch = operations.slice(at, at + 9);
    state.run(stretch);
    expected = stateOf(circuit(qubits, stretch), expected);
  }
  return { state, expected };
}

function expectSameReadings(engine, source, seed) {
  const [random, { qubits }] = [seeded(seed), source];
  const { state, expected } = walk(engine, source, random);
  expectNear(state.vector(), expected);
  const index = random.below(2 ** qubits);
  expect(C.abs(C.subtract(state.amplitude(BigInt(index)), M.entry(expected, index)))).toBeLessThan(1e-9);

  const some = someOf(random, qubits, Math.min(qubits, 3));
  const letters = some.map(() => 'XYZ'[random.below(3)]);
  const moved = some.reduce((sofar, qubit, k) => applyMatrix(pauliMatrix(letters[k]), [qubit], sofar), expected);
  expect(state.expectation(letters.join(''), some)).toBeCloseTo(M.inner(expected, moved).re, 9);

  const factor = parted(expected, some, Array(qubits).fill(2));
  const density = densityOf(factor);
  expectNear(state.reduced(some), density);
  const values = [...svd(factor).values];
  if (state.flatEntropy) expect(2 ** state.flatEntropy(some)).toBe(values.filter((value) => value > 1e-9).length);
  else {
    const found = state.schmidt(some);
    expectNear(M.diagonal(values.map((_, k) => found[k] ?? 0)), M.diagonal(values));
  }

  const chances = range(density.rows).map((k) => M.entry(density, k, k).re);
  expectNear(M.diagonal([...state.marginal(some)]), M.diagonal(chances));
  const draw = state.sampler(some);
  expectDrawnFrom(
    new Map(chances.map((p, k) => [BigInt(k), p])),
    range(300).map(() => draw(random)),
  );
}

const cliffordsOnly = (source) => circuit(source.qubits, source.operations.filter(cliffordOf));

it('the SVD rebuilds a matrix of any shape, rank and scale from orthonormal vectors', () => {
  const size = fc.integer({ min: 1, max: 10 });
  const law = fc.property(
    size,
    size,
    size,
    fc.nat(),
    fc.constantFrom(1, 1e-200, 1e200),
    (rows, columns, rank, seed, scale) => {
      const random = seeded(seed);
      const grading = M.diagonal(range(rank).map((k) => 10 ** (-k * (seed % 5))));
      const dense = M.product(randomMatrix(random, rows, rank), grading, randomMatrix(random, rank, columns));
      const matrix = seed % 3 ? dense : M.tabulate(rows, columns, () => Number(random.below(4) === 0));
      const { u, values, vh } = svd(M.scale(matrix, C.of(scale)));
      const one = M.identity(Math.min(rows, columns));
      expect(M.distance(M.product(u, M.diagonal([...values].map((x) => x / scale)), vh), matrix)).toBeLessThan(1e-13);
      expect(M.distance(densityOf(M.adjoint(u)), one) + M.distance(densityOf(vh), one)).toBeLessThan(1e-13);
      expect([...values]).toEqual([...values].map(Math.abs).sort((a, b) => b - a));
    },
  );
  fc.assert(law);
});

describe('the stabilizer method', () => {
  it('agrees with the reference on every reading, global phase included, through measurements', () => {
    const sources = fc.oneof(
      circuits({ gates: 'all', angles: 'clifford', qubits: { min: 5, max: 5 }, size: { min: 20, max: 70 } }),
      circuits({ gates: ['h', 'h', 'sx', 's', 'y', 'cx', 'cz'], qubits: { max: 5 }, size: { max: 60 } }),
    );
    fc.assert(
      fc.property(sources.map(cliffordsOnly), fc.nat(), (...given) => expectSameReadings(stabilizerEngine, ...given)),
    );
  });

  it('takes what is Clifford only as a whole', () => {
    const mixer = unitaryOf(circuit(3, [gate('h', [1]), gate('cy', [1, 2]), gate('sx', [0]), gate('iswap', [0, 1])]));
    const operations = [
      ...range(7).map((qubit) => gate('h', [qubit])),
      gate('u3', [0], [Angles.pi(), Angles.radians(0.3), Angles.radians(0.3)]),
      matrixGate(M.scale(mixer, C.polar(0.7)), [4, 0, 2]),
      pauliRotation('XYZZYXZ', Angles.pi(1, 2), [6, 1, 3, 2, 0, 5, 4]),
      control(3, gate('rz', [1], [Angles.pi()])),
    ];
    const state = stabilizerEngine.start(7, settings);
    state.run(operations);
    expectNear(state.vector(), stateOf(circuit(7, operations)));
  });

  it.each([
    gate('t', [0]),
    gate('ccx', [0, 1, 2]),
    gate('cp', [0, 1], [Angles.pi(1, 2)]),
    gate('rz', [0], [Angles.radians(1.5708)]),
    gate('rz', [0], [Angles.pi(1, 2 ** 45)]),
  ])('objects to $name, which is not Clifford', (other) => {
    const workload = { qubits: 3, unitaries: [gate('h', [0]), other], effects: [] };
    expect(stabilizerEngine.objection(workload, settings)).toBe(`${other.name} is not a Clifford gate`);
  });

  it('knows a GHZ state of 1,000 qubits', () => {
    const [state, all, ones] = [stabilizerEngine.start(1000, settings), range(1000), 2n ** 1000n - 1n];
    state.run([gate('h', [0]), ...range(999).map((k) => gate('cx', [k, k + 1])), gate('s', [500])]);
    expect(state.expectation(`Y${'X'.repeat(999)}`, all)).toBe(1);
    expect(state.flatEntropy(range(100, 300))).toBe(1);
    expect(state.amplitude(ones).im).toBeCloseTo(Math.SQRT1_2, 14);
    const [draw, random] = [state.sampler(all), seeded(1)];
    expect(new Set(range(30).map(() => draw(random)))).toEqual(new Set([0n, ones]));
  });
});

describe('Pauli frames', () => {
  const shotsOf = (source, to, seed = 1, from = 0) => [
    ...orThrow(frameSampler(flatten(source)))(from, to, (batch) => seeded(seed + batch)),
  ];
  const fromStim = (text) => orThrow(parseStim(text));
  const table = (probabilities) => new Map(probabilities.map((p, k) => [BigInt(k), p]));

  it('draw the classical bits of a dynamic circuit as the reference weighs them', () => {
    const sources = circuits({ gates: 'clifford', dynamic: true, extras: ['not'], size: { min: 8, max: 24 } });
    const law = fc.property(sources, fc.nat(), (given, seed) => {
      const carried = given.operations.filter(
        (each) => !each.condition || /^[xyz]$/.test(each.name) || each.kind === 'not',
      );
      const source = circuit(given, [...carried, measure(0, 1)]);
      const probabilities = new Map();
      for (const { bits, state } of branches(source))
        probabilities.set(bits, (probabilities.get(bits) ?? 0) + M.norm(state) ** 2);
      expectDrawnFrom(probabilities, shotsOf(source, 1100, seed));
    });
    fc.assert(law);
  });

  it.each([
    ['X_ERROR(1) 0\nX_ERROR(0) 1\nM 0 1', [0, 1, 0, 0]],
    ['H 0\nCX 0 1\nPAULI_CHANNEL_1(0.1,0.2,0.3) 0\nCX 0 1\nH 0\nM 0 1', [0.4, 0.3, 0.1, 0.2]],
    ['DEPOLARIZE2(0.75) 0 1\nM 0 1', [0.4, 0.2, 0.2, 0.2]],
    ['M(0.25) 0\nCX rec[-1] 1\nM 1', [0.75, 0, 0, 0.25]],
    ['HERALDED_ERASE(0.4) 0\nM 0', [0.6, 0.2, 0, 0.2]],
    ['E(0.2) X0\nELSE_CORRELATED_ERROR(0.5) X1\nM 0 1', [0.4, 0.2, 0.4, 0]],
  ])('give %j the probabilities %j', (text, probabilities) => {
    expectDrawnFrom(table(probabilities), shotsOf(fromStim(text), 8000));
  });

  it('serve simulate, whose slices then add up to the whole run', () => {
    const source = fromStim('H 0\nM 0\nCX rec[-1] 1\nH 0\nM 0 1');
    const memory = (slice) =>
      orThrow(simulate(source, { shots: 1500, seed: 3, initial: '10', memory: true, slice })).memory;
    expect([...memory({ from: 0, to: 700 }), ...memory({ from: 700, to: 1500 })]).toEqual(memory());
    expectDrawnFrom(new Map(['001', '011', '100', '110'].map((bits) => [bits, 0.25])), memory());
  });

  it('misread a bit by its true value', () => {
    const probabilities = [
      [0.9, 0.1],
      [0.4, 0.6],
    ];
    const misread = effect('readout-error', [], [1], { probabilities });
    const source = circuit({ qubits: 1, bits: 2 }, [gate('h', [0]), measure(0, 0), measure(0, 1), misread]);
    expectDrawnFrom(table([0.45, 0.2, 0.05, 0.3]), shotsOf(source, 8000));
  });

  it('give a shot the same outcome whichever others are asked for', () => {
    const source = fromStim('H 0\nDEPOLARIZE1(0.3) 0 1\nM 0 1');
    expect(shotsOf(source, 2000).slice(1000, 1050)).toEqual(shotsOf(source, 1050, 1, 1000));
  });

  it.each([
    [when({ bits: [0], value: 1n }, gate('h', [0])), 'h has a condition, and is not a Pauli'],
    [effect('kraus', [0]), 'the effect kraus is not Pauli noise'],
    [effect('pauli-channel', [0], [], { probabilities: { X: 0.7, Z: 0.7 } }), 'add up to more than 1'],
  ])('say what they cannot carry (%#)', (operation, reason) => {
    expect(frameSampler(circuit({ qubits: 1, bits: 1 }, [operation]))).toEqual(E.left(expect.stringContaining(reason)));
  });
});

describe('a matrix product state', () => {
  const sources = circuits({ gates: gateNames, qubits: { min: 5, max: 6 }, size: { min: 10, max: 30 } });
  const layers = (random, qubits, depth) =>
    range(depth).flatMap((layer) => [
      ...range(qubits).map((qubit) => gate('ry', [qubit], [Angles.radians(random.float())])),
      ...range(qubits - 1).flatMap((k) => ((k + layer) % 2 ? [] : [gate('cx', [k, k + 1])])),
    ]);

  it('agrees with the reference on every reading, for gates of any width and reach', () => {
    const law = fc.property(sources, fc.nat(), (...given) => expectSameReadings(mpsEngine, ...given));
    fc.assert(law, { numRuns: 60 });
  });

  it('applies composite gates with their phase', () => {
    const bound = fc.double({ min: -7, max: 7, noNaN: true }).map(Angles.radians);
    const placed = fc
      .integer({ min: 1, max: 4 })
      .chain((width) => fc.tuple(fc.constant(width), operatorOn(width, 2, { angles: bound })));
    const law = fc.property(placed, fc.nat(), ([width, operator], seed) => {
      const random = seeded(seed);
      const input = normalized(randomMatrix(random, 32, 1));
      const [state, operations] = [
        mpsEngine.load(input, settings),
        [applied(operator, shuffled(random, 5).slice(0, width))],
      ];
      state.run(operations);
      expectNear(state.vector(), stateOf(circuit(5, operations), input));
    });
    fc.assert(law, { numRuns: 50 });
  });

  it('is never further from the truth than its bound, and discards nothing when it promises so', () => {
    const law = fc.property(
      fc.nat(),
      fc.integer({ min: 2, max: 8 }),
      fc.integer({ min: 1, max: 8 }),
      (seed, maxBond, depth) => {
        const random = seeded(seed);
        const far = gate('rxx', shuffled(random, 6).slice(0, 2), [Angles.radians(1)]);
        const [unitaries, limited] = [[...layers(random, 6, depth), far], { ...settings, maxBond }];
        const state = mpsEngine.start(6, limited);
        state.run(unitaries);
        if (mpsEngine.isExact({ qubits: 6, unitaries, effects: [] }, limited)) expect(state.truncationError()).toBe(0);
        const [qubit, outcome] = [random.below(6), random.below(2)];
        const exact = stateOf(circuit(6, unitaries));
        const loss = (truth) => 1 - C.abs(M.inner(state.vector(), normalized(truth))) ** 2;
        expect(state.bondDimension()).toBeLessThanOrEqual(maxBond);
        expect(loss(exact)).toBeLessThanOrEqual(state.truncationBound() + 1e-12);
        if (state.probabilityOfOne(qubit) < 1e-6) return;
        state.collapse(qubit, outcome);
        const projected = applyMatrix(M.diagonal([1 - outcome, outcome]), [qubit], exact);
        expect(loss(projected)).toBeLessThanOrEqual(state.truncationBound() + 1e-12);
      },
    );
    fc.assert(law, { numRuns: 50 });
  });

  it.each([{ maxBond: 1 }, { bondCutoff: 0.1 }])('reports the weight of the Schmidt term that %j drops', (limit) => {
    const source = circuit(2, [gate('ry', [0], [Angles.radians(0.6)]), gate('cx', [0, 1])]);
    const weight = expect.closeTo(Math.sin(0.3) ** 2, 14);
    const { probabilities, ...report } = orThrow(simulate(source, limit));
    expect(report).toMatchObject({ method: 'mps', truncationError: weight, truncationBound: weight });
    expect(probabilities).toEqual({ '00': expect.closeTo(1, 14) });
  });

  it('gives a chain of 100 qubits the expectation that its light cone has', () => {
    const [state, operations] = [mpsEngine.start(100, settings), layers(seeded(1), 100, 4)];
    state.run(operations);
    const cone = operations.filter(({ qubits }) => qubits.every((qubit) => qubit < 6));
    const near = stateOf(circuit(6, cone));
    expect(state.expectation('Z', [1])).toBeCloseTo(M.inner(near, applyMatrix(pauliMatrix('Z'), [1], near)).re, 12);
    expect(state.truncationError()).toBe(0);
  });

  it('holds sites of any dimension, under matrices that need not be unitary', () => {
    const shapes = fc.array(fc.integer({ min: 1, max: 4 }), { minLength: 3, maxLength: 4 });
    const law = fc.property(shapes, fc.nat(), (dimensions, seed) => {
      const [random, all] = [seeded(seed), range(dimensions.length)];
      const input = normalized(
        randomMatrix(
          random,
          dimensions.reduce((a, b) => a * b),
          1,
        ),
      );
      const train = TensorTrain.of(input, dimensions, { maxBond: Infinity, cutoff: 0 });
      const sites = someOf(random, dimensions.length, 3);
      const before = parted(input, sites, dimensions);
      const [unitary, other] = [qr(randomMatrix(random, before.rows)).q, randomMatrix(random, before.rows)];
      train.applyUnitary(unitary, sites);
      train.applyMatrix(other, sites);
      const after = M.product(other, unitary, before);
      expectNear(parted(Readings.purification(train, all), sites, dimensions), after);
      const [draw, density] = [Readings.sampler(train, all.length), densityOf(normalized(after))];
      expectDrawnFrom(
        new Map(range(after.rows).map((k) => [k, M.entry(density, k, k).re])),
        range(300).map(() => {
          const values = draw(random);
          return sites.reduceRight((index, site) => index * dimensions[site] + values[site], 0);
        }),
      );
    });
    fc.assert(law, { numRuns: 40 });
  });
});
