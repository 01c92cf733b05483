import { describe, expect, it } from 'vitest';
import { orThrow } from '../../src/failure.js';
import * as C from '../../src/math/complex.js';
import * as M from '../../src/math/matrix.js';
import { seeded } from '../../src/math/random.js';
import { bosonicState, gaussianState, heterodyne, homodyne, wigner } from '../../src/photonic/bosonic/phase-space.js';
import { bosonicSimulator } from '../../src/photonic/bosonic/simulator.js';
import { optics, prepare } from '../../src/photonic/circuit/builders.js';
import { photonicCircuit } from '../../src/photonic/circuit/circuit.js';
import { hafnian, loopHafnian, torontonian } from '../../src/photonic/gaussian/matrix-functions.js';
import { gaussianSimulator } from '../../src/photonic/gaussian/simulator.js';

const { cosh, sinh, tanh, exp, sqrt, PI } = Math;
const factorial = (n) => (n < 2 ? 1 : n * factorial(n - 1));
const circuitOf = (operations) =>
  photonicCircuit(1 + Math.max(...operations.flatMap(({ modes }) => modes)), operations);
const gaussian = (operations, cutoff = 8) => gaussianSimulator.run(circuitOf(operations), { cutoff });
const bosonic = (operations, cutoff = 8) => bosonicSimulator.run(circuitOf(operations), { cutoff });
const detectors = (kind, ...modes) => modes.map((mode) => ({ kind, mode, angle: 0 }));
const average = (shots, f) => shots.reduce((sum, shot) => sum + f(...shot), 0) / shots.length;

/** No pattern is more than four and a half standard deviations from its expected count. */
function expectDrawnFrom(shots, chances) {
  const keys = shots.map(String);
  for (const [key, p] of chances) {
    const count = keys.filter((other) => other === key).length;
    expect(Math.abs(count - p * shots.length), key).toBeLessThan(4.5 * sqrt(p * shots.length) + 2);
  }
}

describe('matrix functions', () => {
  const ones = (size) => M.tabulate(size, size, () => 1);

  it('a complete graph on 20 vertices has 19!! perfect matchings, and the telephone number of matchings', () => {
    expect(hafnian(ones(20)).re).toBeCloseTo(654729075, 2);
    expect(loopHafnian(ones(20)).re).toBeCloseTo(23758664096, 1);
  });

  it('rows repeated 40 times keep their precision', () => {
    const { re } = hafnian(ones(3), { repeats: [40, 25, 15] });
    expect(re / (factorial(80) / factorial(40) / 2 ** 40)).toBeCloseTo(1, 8);
  });

  it('rows of very different sizes keep their precision', () => {
    const sizes = [1e8, 1e8, 1e-8, 1e-8, 1, 1, 1e3, 1e-3];
    expect(hafnian(M.tabulate(8, 8, (i, j) => sizes[i] * sizes[j])).re).toBeCloseTo(105, 8);
  });

  it('say what is wrong with a matrix', () => {
    expect(() => hafnian(M.zeros(2, 3))).toThrow('square matrix, not 2×3');
    expect(() =>
      hafnian(
        M.fromRows([
          [0, 1],
          [2, 0],
        ]),
      ),
    ).toThrow('symmetric');
    expect(() => hafnian(ones(2), { repeats: [1, -1] })).toThrow('none negative');
    expect(() => hafnian(ones(100))).toThrow('too many');
    expect(() => torontonian(ones(2))).toThrow('eigenvalues');
  });
});

describe('the Gaussian simulator', () => {
  it('gives squeezed vacuum photons in pairs', () => {
    const state = gaussian([prepare.squeezed(1, 0, 0)], 61);
    for (const k of [0, 1, 5, 30]) {
      const p = ((factorial(2 * k) / factorial(k) ** 2) * (tanh(1) / 2) ** (2 * k)) / cosh(1);
      expect(state.probabilities([0]).get(`${2 * k}`) / p).toBeCloseTo(1, 9);
      expect(state.probability([2 * k]) / p).toBeCloseTo(1, 9);
    }
    expect(state.probability([3])).toBe(0);
    expect(state.photons(0).variance).toBeCloseTo(sinh(2) ** 2 / 2, 12);
  });

  it('leaves a lossy coherent state Poissonian, and half of a squeezed pair thermal', () => {
    const state = gaussian([prepare.coherent(2, 1, 0), optics.loss(0.3, 0), optics.squeeze2(0.8, 0, 1, 2)]);
    expect(state.probabilities([0]).get('3')).toBeCloseTo((exp(-1.2) * 1.2 ** 3) / 6, 12);
    expect(state.probabilities([2]).get('5')).toBeCloseTo(tanh(0.8) ** 10 / cosh(0.8) ** 2, 12);
  });

  it('keeps the total, mean and variance in the table of a bright mixed state', () => {
    const state = gaussian([prepare.displacedSqueezed(8, 0.4, 1, 0, 0), optics.thermalLoss(0.8, 0.5, 0)], 400);
    const moment = (power) => [...state.probabilities([0])].reduce((sum, [n, p]) => sum + p * Number(n) ** power, 0);
    expect(moment(0)).toBeCloseTo(1, 9);
    expect(moment(1)).toBeCloseTo(state.photons(0).mean, 7);
    expect(moment(2) - moment(1) ** 2).toBeCloseTo(state.photons(0).variance, 5);
  });

  it('tells a faint thermal mode from a pure one, however much another is squeezed', () => {
    const state = gaussian([prepare.squeezed(8, 0, 0), prepare.thermal(0.01, 1)]);
    expect(state.probability([0, 1]) * cosh(8)).toBeCloseTo(0.01 / 1.01 ** 2, 9);
    expect(C.abs(gaussian([prepare.squeezed(8, 1, 0)]).amplitude([0])) ** 2 * cosh(8)).toBeCloseTo(1, 7);
  });

  it('names a gate that is not Gaussian, and an unphysical covariance', () => {
    expect(gaussianState(circuitOf([optics.kerr(1, 1)])).left.message).toBe('Kgate on mode 1 is not Gaussian');
    expect(bosonicState(circuitOf([optics.cubic(1, 0)])).left.message).toBe('Vgate on mode 0 is not a Gaussian gate');
    const state = {
      mean: [0, 0],
      covariance: [
        [0.5, 0],
        [0, 0.5],
      ],
    };
    expect(homodyne(state, 0).left.message).toContain('unphysical: its least symplectic eigenvalue is 0.5');
    expect(() => gaussian([prepare.squeezed(0.1, 0, 11)]).probabilities([...Array(12).keys()])).toThrow(
      'lower the cutoff',
    );
  });

  it('steers the other half of a squeezed pair by homodyne and heterodyne measurement', () => {
    const pair = orThrow(gaussianState(circuitOf([optics.squeeze2(0.5, 0, 0, 1)])));
    const { state, density } = orThrow(homodyne(pair, 0, { angle: PI / 2, select: 2 }));
    expect(state.mean[3]).toBeCloseTo(-2 * tanh(1), 12);
    expect(state.covariance[3][3]).toBeCloseTo(1 / cosh(1), 12);
    expect(density).toBeCloseTo(exp(-2 / cosh(1)) / sqrt(2 * PI * cosh(1)), 12);
    const coherent = orThrow(heterodyne(pair, 0, { select: C.of(1, 2) })).state;
    expect(M.distance(M.fromRows(coherent.covariance), M.identity(4))).toBeLessThan(1e-12);
    expect(coherent.mean[3]).toBeCloseTo(-4 * tanh(0.5), 12);
  });

  const lossy = [
    prepare.squeezed(0.7, 0, 0),
    prepare.displacedSqueezed(0.6, 1, 0.5, 2, 1),
    optics.splitter(0.7, 0.5, 0, 1),
    optics.squeeze2(0.4, 1, 1, 2),
    optics.loss(0.7, 1),
  ];

  it.each(['sample', 'chain'])('draws photons and clicks with their chances by `%s`', (method) => {
    const state = gaussian(lossy, 4);
    expectDrawnFrom(state[method](detectors('number', 2, 0, 1), 2000, seeded(1)), state.probabilities([2, 0, 1]));
    expectDrawnFrom(state[method](detectors('threshold', 1, 0), 1000, seeded(2)), state.clicks([1, 0]));
  });

  it('draws a thousand photons with no cutoff', () => {
    const shots = gaussian([prepare.coherent(sqrt(1000), 0, 0)]).sample(detectors('number', 0), 40, seeded(3));
    expect(Math.abs(average(shots, (n) => n) - 1000)).toBeLessThan(20);
  });

  it('draws photons given a quadrature: ⟨x²·n⟩ in a squeezed pair is ⟨(2n + 1)·n⟩', () => {
    const both = [...detectors('number', 1), ...detectors('homodyne', 0)];
    const shots = gaussian([optics.squeeze2(0.6, 0, 0, 1)]).sample(both, 600, seeded(4));
    const [dark, lit] = [0, 1].map((count) => shots.filter(([n]) => n === count));
    expect(average(dark, (_, x) => x * x)).toBeCloseTo(1, 0);
    expect(Math.abs(average(lit, (_, x) => x * x) - 3)).toBeLessThan(0.8);
  });
});

describe('the bosonic simulator', () => {
  const origin = (operations) => orThrow(wigner(orThrow(bosonicState(circuitOf(operations))), 0, [0], [0]))[0][0];

  it('shows the Hong–Ou–Mandel dip', () => {
    const table = bosonic([prepare.fock(1, 0), prepare.fock(1, 1), optics.splitter(PI / 4, 0, 0, 1)], 3).probabilities([
      0, 1,
    ]);
    expect(table.get('1,1') ?? 0).toBeCloseTo(0, 7);
    expect(table.get('2,0')).toBeCloseTo(0.5, 7);
  });

  it('gives the parity over 2π as the Wigner function at the origin, for cats of any size', () => {
    for (const size of [1e-9, 0.5, 40]) expect(origin([prepare.cat(size, 1, 1, 0)]) * 2 * PI).toBeCloseTo(-1, 7);
    expect(origin([prepare.fock(3, 0), optics.loss(0.8, 0)]) * 2 * PI).toBeCloseTo((1 - 1.6) ** 3, 7);
    expect(origin([prepare.fock(30, 0)]) * 2 * PI).toBeCloseTo(1, 6);
  });

  it('gives an even cat the even terms of a coherent state', () => {
    const state = bosonic([prepare.cat(1.5, 0.3, 0, 0)]);
    const amplitude = state.amplitude([4]);
    expect(C.abs(amplitude)).toBeCloseTo(1.5 ** 4 / sqrt(24 * cosh(2.25)), 12);
    expect(C.arg(amplitude)).toBeCloseTo(1.2, 12);
    expect(state.photons(0).mean).toBeCloseTo(2.25 * tanh(2.25), 12);
  });

  it('gives a GKP state the damped Hermite functions of its comb', () => {
    const comb = Array(60).fill(C.zero);
    for (let k = -12; k <= 12; k++) {
      const [x, logical] = [k * sqrt(2 * PI), k % 2 ? C.polar(-0.4, Math.sin(0.5)) : C.of(Math.cos(0.5))];
      for (let n = 0, [last, now] = [0, exp((-x * x) / 4)]; n < 60; n++) {
        comb[n] = C.add(comb[n], C.scale(logical, now * exp(-0.3 * n)));
        [last, now] = [now, (x * now - sqrt(n) * last) / sqrt(n + 1)];
      }
    }
    const norm = Math.hypot(...comb.map(C.abs));
    const state = bosonic([prepare.gkp(1, 0.4, 0.3, 0)]);
    for (const n of [0, 2, 6]) {
      expect(C.abs(C.subtract(state.amplitude([n]), C.scale(comb[n], 1 / norm)))).toBeLessThan(1e-7);
      expect(state.probabilities([0]).get(`${n}`)).toBeCloseTo((C.abs(comb[n]) / norm) ** 2, 7);
    }
  });

  it('interferes the two modes of a weak thermal state', () => {
    const table = bosonic([prepare.weakThermal(0.2, 0.5, 0, 0, 1), optics.splitter(PI / 4, 0, 0, 1)], 2).probabilities([
      0, 1,
    ]);
    expect(table.get('0,1')).toBeCloseTo(0.15, 6);
  });

  it('draws the fringes of a cat, the correlations of a split photon, and photons and clicks', () => {
    const fringes = bosonic([prepare.cat(3, PI / 2, 0, 0)]).sample(detectors('homodyne', 0), 2000, seeded(5));
    expect(average(fringes, (x) => Math.cos(6 * x))).toBeCloseTo(0.5, 1);
    const split = bosonic([prepare.fock(1, 0), optics.splitter(PI / 4, 0, 0, 1)]);
    expect(
      Math.abs(average(split.sample(detectors('homodyne', 0, 1), 800, seeded(6)), (x, y) => x * y) - 1),
    ).toBeLessThan(0.25);
    const state = bosonic([prepare.cat(2, 0, 1, 0), optics.splitter(0.5, 0, 0, 1), optics.loss(0.9, 0)]);
    expectDrawnFrom(state.sample(detectors('number', 0, 1), 2000, seeded(7)), state.probabilities([0, 1]));
    expectDrawnFrom(state.sample(detectors('threshold', 0, 1), 1000, seeded(8)), state.clicks([0, 1]));
  });

  it('leaves a photon in one arm when the other is seen at x = 0', () => {
    const split = orThrow(bosonicState(circuitOf([prepare.fock(1, 0), optics.splitter(PI / 4, 0, 0, 1)])));
    const { state, density } = orThrow(homodyne(split, 1, { select: 0 }));
    expect(orThrow(wigner(state, 0, [0], [0]))[0][0]).toBeCloseTo(-1 / (2 * PI), 7);
    expect(density).toBeCloseTo(0.5 / sqrt(2 * PI), 7);
  });
});
