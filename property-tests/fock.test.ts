import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { orThrow } from '../src/failure.js';
import * as A from '../src/math/angle.js';
import * as C from '../src/math/complex.js';
import * as M from '../src/math/matrix.js';
import { polarFactor } from '../src/math/polar.js';
import { seeded } from '../src/math/random.js';
import { gaussianMapOf, rowsOf } from '../src/photonic/circuit/maps.js';
import { operationTable } from '../src/photonic/circuit/table.js';
import { chainSampler, exactSampler } from '../src/photonic/fock/boson-sampling.js';
import { fockSimulator, mpsSimulator } from '../src/photonic/fock/by-cutoff.js';
import { permanentSimulator } from '../src/photonic/fock/by-permanents.js';
import { patternAt, patternCount } from '../src/photonic/fock/patterns.js';
import { permanent, spelledOut } from '../src/photonic/fock/permanent.js';
import { displacementElements, symplecticElements } from '../src/photonic/fock/recurrence.js';
import { referenceKets, referenceProbabilities } from '../src/photonic/fock/reference.js';
import { amplitudeSlice } from '../src/photonic/fock/slices.js';

const op = (name, modes, ...params) => ({ name, modes, params: params.map(A.from) });
const on = (modes, ...operations) => ({ kind: 'photonic', modes, operations });
const ket = (modes, ...terms) => ({
  ...op('ket', modes),
  terms: terms.map(([photons, re, im]) => ({ photons, amplitude: C.of(re, im) })),
});
const upTo = (count) => [...Array(count).keys()];
const anyMatrix = (random, size) => M.tabulate(size, size, () => C.of(random.float() - 0.5, random.float() - 0.5));
const mesh = (random, modes) => ({
  ...op('interferometer', modes),
  unitary: rowsOf(polarFactor(anyMatrix(random, modes.length))),
});
const forSeeds = (numRuns, check) =>
  fc.assert(
    fc.property(fc.noShrink(fc.nat()), (seed) => void check(seeded(seed))),
    { numRuns },
  );
const gap = (a, b) =>
  Math.max(...[...a.keys(), ...b.keys()].map((key) => Math.abs((a.get(key) ?? 0) - (b.get(key) ?? 0))));
const gateNames = Object.keys(operationTable).filter(
  (name) => operationTable[name].role === 'gate' && operationTable[name].modes !== 'any',
);
const passiveNames = gateNames.filter((name) => operationTable[name].unitary);
const withCutoff = [fockSimulator, mpsSimulator];
const all = [permanentSimulator, ...withCutoff];

function anyGate(random, name, modes, size) {
  const first = random.below(modes);
  const wires = [first, (first + 1 + random.below(modes - 1)) % modes].slice(0, operationTable[name].modes);
  return op(name, wires, ...operationTable[name].params.map((_, k) => (random.float() - 0.5) * (k === 0 ? size : 6)));
}

/** At most three photons on three modes, of which some are prepared late. */
function lossyOptics(random) {
  const gate = () => anyGate(random, passiveNames[random.below(passiveNames.length)], 3, 6);
  const loss = () => op('loss', [random.below(3)], random.float());
  const source = ket([2, 0], [[1, 1], 0.6], [[0, 2], 0, 0.48], [[1, 0], 0.64]);
  return on(3, source, gate(), loss(), gate(), op('fock', [1], 1), mesh(random, [1, 2, 0]), loss(), gate());
}

/** Pearson's statistic is within five standard deviations of its mean. */
function expectDrawnFrom(shots, chances) {
  const counts = new Map();
  for (const shot of shots) counts.set(shot.join(), (counts.get(shot.join()) ?? 0) + 1);
  expect([...counts.keys()].filter((key) => !(chances.get(key) > 1e-20))).toEqual([]);
  const cells = [...chances].filter(([, chance]) => chance * shots.length > 5);
  const statistic = cells.reduce(
    (sum, [key, chance]) => sum + ((counts.get(key) ?? 0) - chance * shots.length) ** 2 / (chance * shots.length),
    0,
  );
  expect(statistic).toBeLessThan(cells.length + 5 * Math.sqrt(2 * cells.length));
}

describe('permanents', () => {
  const expanded = (m, [row, ...rows], columns) =>
    row === undefined
      ? C.one
      : columns
          .map((column, k) => C.multiply(M.entry(m, row, column), expanded(m, rows, columns.toSpliced(k, 1))))
          .reduce(C.add);

  it('are the sum over all permutations, with repeated rows and columns too', () =>
    forSeeds(25, (random) => {
      const [size, total] = [1 + random.below(6), random.below(7)];
      const [rows, columns] = [0, 1].map(() => patternAt(size, total, random.below(patternCount(size, total))));
      const m = anyMatrix(random, size);
      expect(
        C.abs(C.subtract(permanent(m, { rows, columns }), expanded(m, spelledOut(rows), spelledOut(columns)))),
      ).toBeLessThan(1e-11);
    }));

  it('count the derangements of 12 things', () =>
    expect(permanent(M.tabulate(12, 12, (i, j) => Number(i !== j))).re).toBeCloseTo(176214841, 3));

  it('keep their digits when 40 photons meet 40', () => {
    const state = permanentSimulator.run(
      on(2, op('fock', [0], 40), op('fock', [1], 40), op('coupler', [0, 1], Math.PI / 4)),
      { cutoff: 81 },
    );
    const central = upTo(40).reduce((product, k) => (product * (2 * k + 1)) / (2 * k + 2), 1);
    expect([state.probability([80, 0]), state.probability([39, 41])]).toEqual([
      expect.closeTo(central, 12),
      expect.closeTo(0, 20),
    ]);
    const chances = state.probabilities([0]);
    expect([chances.get('80'), chances.get('39') ?? 0]).toEqual([expect.closeTo(central, 12), expect.closeTo(0, 20)]);
  });

  it('are refused for a matrix that is not square, or too big', () => {
    expect(() => permanent(M.zeros(2, 3))).toThrow('2×3');
    expect(() => permanent(M.zeros(2), { rows: [1.5, 0.5] })).toThrow('whole numbers');
    expect(() => permanent(M.zeros(60))).toThrow('terms');
  });
});

describe('against the reference', () => {
  it.each(gateNames)('%s has exact elements, however low the cutoff', (name) =>
    forSeeds(2, (random) => {
      const modes = operationTable[name].modes;
      const source = modes === 1 ? ket([0], [[0], 0.6], [[2], 0, 0.8]) : ket([0, 1], [[0, 0], 0.6], [[1, 2], 0, 0.8]);
      const circuit = on(modes, source, anyGate(random, name, modes, name === 'cubic' ? 0.3 : 0.6));
      const roomy = modes === 1 ? 60 : 16;
      const [expected] = referenceKets(circuit, roomy);
      for (const simulator of withCutoff) {
        const state = simulator.run(circuit, { cutoff: 3 });
        const errors = upTo(3 ** modes).map((k) => {
          const [low, high] = [k % 3, Math.floor(k / 3)];
          return C.abs(C.subtract(state.amplitude([low, high].slice(0, modes)), M.entry(expected, low + roomy * high)));
        });
        expect(Math.max(...errors)).toBeLessThan(1e-9);
      }
    }),
  );

  it('every simulator gives the probabilities and moments of lossy optics', () =>
    forSeeds(2, (random) => {
      const circuit = lossyOptics(random);
      const expected = referenceProbabilities(circuit, 4);
      const moment = (power) => [...expected].reduce((sum, [key, chance]) => sum + chance * Number(key[2]) ** power, 0);
      for (const simulator of all) {
        const state = simulator.run(circuit, { cutoff: 4 });
        expect(gap(state.probabilities([0, 1, 2]), expected)).toBeLessThan(1e-9);
        expect(state.probability([0, 1, 1])).toBeCloseTo(expected.get('0,1,1'), 9);
        expect(state.photons(1)).toEqual({
          mean: expect.closeTo(moment(1), 9),
          variance: expect.closeTo(moment(2) - moment(1) ** 2, 9),
        });
      }
    }));

  it('slices of the pattern list join up to the whole state', () =>
    forSeeds(3, (random) => {
      const circuit = on(3, op('fock', [0], 2), op('fock', [2], 1), mesh(random, [2, 0, 1]));
      const [expected] = referenceKets(circuit, 4);
      for (const [from, to] of [
        [0, 4],
        [4, 10],
      ]) {
        const wanted = M.tabulate(to - from, 1, (k) =>
          M.entry(
            expected,
            patternAt(3, 3, from + k).reduceRight((at, n) => 4 * at + n),
          ),
        );
        expect(M.distance(orThrow(amplitudeSlice(circuit, { photons: 3, from, to })), wanted)).toBeLessThan(1e-12);
      }
      expect(amplitudeSlice(circuit, { photons: 3, from: 4, to: 11 }).left.message).toContain('10 patterns');
    }));
});

describe('closed forms', () => {
  const first = (simulator, cutoff, ...operations) => simulator.run(on(1, ...operations), { cutoff });

  it.each(withCutoff)('$method reports the norm that the cutoff loses', (simulator) => {
    expect(first(simulator, 2, op('coherent', [0], 1, 0)).normLost).toBeCloseTo(1 - 2 / Math.E, 12);
    expect(first(simulator, 3, op('thermal', [0], 1)).normLost).toBeCloseTo(1 / 8, 12);
    const empty = first(simulator, 2, op('fock', [0], 2), op('loss', [0], 0.5));
    expect([empty.normLost, empty.probabilities([0]).size]).toEqual([1, 0]);
    expect(() => empty.sample([{ kind: 'number', mode: 0 }], 1, seeded(1))).toThrow('cutoff');
  });

  it.each(withCutoff)('$method keeps cats and GKP states normalized, and mixes in thermal noise', (simulator) => {
    expect(first(simulator, 30, op('cat', [0], 1.2, 0.3, 1)).photons(0).mean).toBeCloseTo(1.44 / Math.tanh(1.44), 10);
    for (const state of [op('cat', [0], 1.2, 0.3, 0.4), op('gkp', [0], 1, 0.7, 0.3)]) {
      const chances = [...first(simulator, 60, state).probabilities([0]).values()];
      expect(chances.reduce((a, b) => a + b)).toBeCloseTo(1, 10);
    }
    expect(first(simulator, 16, op('fock', [0], 1), op('thermalLoss', [0], 0.7, 0.5)).photons(0).mean).toBeCloseTo(
      0.85,
      8,
    );
  });

  it('a weak thermal state shows its fringe in every simulator', () => {
    const circuit = on(3, op('weakThermal', [2, 0], 0.1, 0.8, 0.5), op('splitter', [2, 0], Math.PI / 4, 0));
    for (const simulator of all)
      expect(simulator.run(circuit, { cutoff: 2 }).probability([1, 0, 0])).toBeCloseTo(
        0.05 * (1 + 0.8 * Math.cos(0.5)),
        12,
      );
  });

  it('a Gaussian state has the photons of its covariance and mean', () => {
    const state = {
      ...op('gaussian', [0]),
      covariance: [
        [1.5, 0.3],
        [0.3, 1.1],
      ],
      mean: [0.4, -0.6],
    };
    expect(first(fockSimulator, 24, state).photons(0).mean).toBeCloseTo((2.6 + 0.52 - 2) / 4, 8);
  });

  it('the recurrences stay unitary at high photon numbers', () => {
    const column = (m, k) => M.norm(M.tabulate(m.rows, 1, (row) => M.entry(m, row, k)));
    expect(column(displacementElements(C.of(4, 3), 300), 100)).toBeCloseTo(1, 10);
    expect(column(symplecticElements(gaussianMapOf(op('squeeze', [0], 0.5, 1)).symplectic, 400), 100)).toBeCloseTo(
      1,
      10,
    );
  });

  it('a matrix product state holds 30 modes, and counts what a narrow bond discards', () => {
    const chain = upTo(29).map((k) => op('splitter', [k, k + 1], Math.acos((30 - k) ** -0.5), 0));
    const circuit = on(30, op('fock', [0], 1), ...chain);
    const chances = mpsSimulator.run(circuit, { cutoff: 2 }).probabilities(upTo(30));
    expect([...chances.values()]).toEqual(upTo(30).map(() => expect.closeTo(1 / 30, 12)));
    expect(mpsSimulator.run(circuit, { cutoff: 2, maxBond: 1 }).normLost).toBeCloseTo(29 / 30, 12);
  });
});

it('gradients by permanents are the slopes of the probabilities', () =>
  forSeeds(3, (random) => {
    const symbolic = [
      op('machZehnder', [0, 2], 'a', A.half(A.symbol('b'))),
      op('loss', [2], 'b'),
      op('splitterH', [2, 1], 'a'),
    ];
    const circuit = on(3, ...lossyOptics(random).operations, ...symbolic);
    const values = { a: 3 * random.float(), b: 0.2 + 0.6 * random.float() };
    const at = (bindings) => {
      const operations = circuit.operations.map((each) => ({
        ...each,
        params: each.params.map((param) => A.bind(param, bindings)),
      }));
      return permanentSimulator.run(on(3, ...operations), { cutoff: 4 }).probabilities([2, 0]);
    };
    const slopes = permanentSimulator.gradients(circuit, values, [2, 0], { cutoff: 4 });
    for (const symbol of ['a', 'b']) {
      const [above, below] = [1e-5, -1e-5].map((step) => at({ ...values, [symbol]: values[symbol] + step }));
      expect(
        gap(slopes.get(symbol), new Map([...above].map(([key, chance]) => [key, (chance - below.get(key)) / 2e-5]))),
      ).toBeLessThan(1e-7);
    }
  }));

describe('sampling', () => {
  const unitary = polarFactor(anyMatrix(seeded(2), 3));
  const sources = [ket([0, 1, 2], [[2, 1, 1], 1]), ket([0, 1, 2], [[2, 0, 1], 0.6], [[1, 1, 1], 0, 0.8])];

  it.each([
    ['exactly', exactSampler, 600],
    ['by a Markov chain', chainSampler, 400],
  ])('draws bunched photons and superpositions %s', (_, sampler, shots) => {
    for (const source of sources) {
      const [draw, random] = [sampler(unitary, source.terms), seeded(3)];
      const circuit = on(3, source, { ...op('interferometer', [0, 1, 2]), unitary: rowsOf(unitary) });
      expectDrawnFrom(
        upTo(shots).map(() => draw(random)),
        referenceProbabilities(circuit, 5),
      );
    }
  });

  it.each(all)('$method counts the photons of a mixed state', (simulator) => {
    const circuit = lossyOptics(seeded(4));
    const detectors = upTo(3).map((mode) => ({ kind: 'number', mode }));
    expectDrawnFrom(
      simulator.run(circuit, { cutoff: 4 }).sample(detectors, 2000, seeded(5)),
      referenceProbabilities(circuit, 4),
    );
  });

  it.each(withCutoff)('$method draws a quadrature given a click', (simulator) => {
    const pair = ket([0, 1], [[0, 0], 0.6], [[2, 1], 0.8]);
    const detectors = [
      { kind: 'homodyne', mode: 1, angle: 0.3 },
      { kind: 'threshold', mode: 0 },
    ];
    const shots = simulator.run(on(2, pair), { cutoff: 3 }).sample(detectors, 300, seeded(7));
    for (const click of [0, 1]) {
      const squares = shots.filter((shot) => shot[1] === click).map(([x]) => x * x);
      expect(Math.abs(squares.reduce((a, b) => a + b) / squares.length - (2 * click + 1))).toBeLessThan(0.6);
    }
  });

  it.each(withCutoff)(
    '$method gives quadratures their mean, and the correlation of two-mode squeezing',
    (simulator) => {
      const state = simulator.run(on(2, op('squeeze2', [0, 1], 0.5, 0), op('shiftP', [1], 0.6)), { cutoff: 8 });
      const shots = state.sample(
        [1, 0].map((mode) => ({ kind: 'homodyne', mode, angle: Math.PI / 2 })),
        300,
        seeded(6),
      );
      const mean = (power) => shots.reduce((sum, [a, b]) => sum + (a + b) ** power, 0) / shots.length;
      expect(Math.abs(mean(1) - 0.6)).toBeLessThan(0.2);
      expect(Math.abs(mean(2) - mean(1) ** 2 - 2 / Math.E)).toBeLessThan(0.24);
    },
  );
});
