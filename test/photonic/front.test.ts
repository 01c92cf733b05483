import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { orThrow } from '../../src/failure.js';
import * as A from '../../src/math/angle.js';
import * as M from '../../src/math/matrix.js';
import { gaussianMapOf, inverseOf, isGaussianGate, stepsOf } from '../../src/photonic/circuit/maps.js';
import { operationNames, operationTable } from '../../src/photonic/circuit/table.js';
import * as P from '../../src/photonic/index.js';
import { zxfold, zxfoldJson } from '../cli/run.js';
import { everyOperation } from './every-operation.js';

const { optics, prepare, photonicCircuit: circuit } = P;
const { PI, sin, cos, exp } = Math;
const run = (modes, operations, options = {}) => orThrow(P.simulate(circuit(modes, operations), options));
const read = (...lines) => orThrow(P.parseBlackbird(lines.join('\n')));
const factorial = (n) => (n === 0 ? 1 : n * factorial(n - 1));
const near = (table, digits = 10) =>
  Object.fromEntries(Object.entries(table).map(([key, x]) => [key, expect.closeTo(x, digits)]));
const twoPhotons = [prepare.fock(1, 0), prepare.fock(1, 1)];
const HOM = 'name hom\nversion 1.0\nFock(1) | 0\nFock(1) | 1\nBSgate() | [0, 1]\nMeasureFock() | [0, 1]\n';

describe('closed forms', () => {
  it.each(['permanent', 'fock', 'mps'])(
    'two photons leave a splitter apart with probability cos² 2θ, by %s',
    (method) => {
      for (const theta of [0.3, PI / 4]) {
        const { probabilities } = run(2, [...twoPhotons, optics.splitter(theta, 0.7, 0, 1)], { method });
        expect({ '1,1': 0, ...probabilities }).toEqual(
          near({ '1,1': cos(2 * theta) ** 2, '2,0': sin(2 * theta) ** 2 / 2, '0,2': sin(2 * theta) ** 2 / 2 }),
        );
      }
    },
  );

  it.each(['gaussian', 'bosonic', 'fock'])('squeezed vacuum holds only pairs, by %s', (method) => {
    const pairs = (n) =>
      (factorial(2 * n) / (2 ** n * factorial(n)) ** 2) * (Math.tanh(0.6) ** (2 * n) / Math.cosh(0.6));
    const { probabilities, leftOut } = run(1, [optics.squeeze(0.6, 1, 0)], { method, cutoff: 6 });
    expect(probabilities).toEqual(near({ 0: pairs(0), 2: pairs(1), 4: pairs(2) }));
    expect(leftOut).toBeCloseTo(1 - pairs(0) - pairs(1) - pairs(2), 10);
  });

  it.each(['gaussian', 'bosonic', 'fock'])('a lossy coherent state stays Poissonian, by %s', (method) => {
    const mean = 0.81 * 10 ** -0.3;
    const { probabilities, photons } = run(1, [prepare.coherent(0.9, 2, 0), optics.lossDb(3, 0)], {
      method,
      cutoff: 16,
    });
    for (const n of [0, 1, 2, 5]) expect(probabilities[n]).toBeCloseTo((exp(-mean) * mean ** n) / factorial(n), 10);
    expect(photons).toEqual([near({ mean, variance: mean })]);
  });

  it('a weak thermal source shows fringes of visibility g', () => {
    const { probabilities } = run(2, [prepare.weakThermal(0.1, 0.8, 0.5, 0, 1), optics.splitterH(PI / 2, 0, 1)]);
    expect(probabilities).toEqual(
      near({ '0,0': 0.9, '1,0': 0.05 * (1 + 0.8 * cos(0.5)), '0,1': 0.05 * (1 - 0.8 * cos(0.5)) }),
    );
  });

  it('a fixed-energy state has the softmax of its weights', () => {
    const state = prepare.fixedEnergy(2, [0, 1], { weights: [0, Math.log(2), Math.log(5)] });
    expect(run(2, [state]).probabilities).toEqual(near({ '0,2': 1 / 8, '1,1': 2 / 8, '2,0': 5 / 8 }));
  });

  it('a photon that enters a loop leaves it in ever later bins', () => {
    const loop = P.delayLoop(2, 0, [optics.splitter(PI / 4, 0, 0, 1)]);
    const unrolled = orThrow(P.unroll(1, 5, (bin) => [prepare.fock(Number(bin === 0), 0), loop]));
    const { photons } = orThrow(P.simulate(unrolled.circuit));
    expect(unrolled.outputs.map(([mode]) => photons[mode].mean)).toEqual(
      [1 / 2, 0, 1 / 4, 0, 1 / 8].map((x) => expect.closeTo(x, 12)),
    );
    const delayed = orThrow(P.unroll(1, 3, () => [P.delayLoop(1, 0)]));
    expect(delayed.outputs).toEqual([[3], [0], [1]]);
  });
});

describe('the table', () => {
  const mapOf = (operations, width) =>
    operations.reduce(
      (total, operation) => {
        const { symplectic, displacement } = gaussianMapOf(operation);
        const places = [...operation.modes, ...operation.modes.map((mode) => mode + width)];
        const affine = M.identity(2 * width + 1);
        places.forEach((row, i) =>
          [...places, 2 * width].forEach(
            (column, j) => (affine.re[row * affine.rows + column] = symplectic[i][j] ?? displacement[i]),
          ),
        );
        return M.multiply(affine, total);
      },
      M.identity(2 * width + 1),
    );

  it.each(everyOperation.filter(isGaussianGate))('$name is undone by its inverse, and equals its steps', (gate) => {
    expect(M.distance(mapOf([gate, ...inverseOf(gate)], 3), M.identity(7))).toBeLessThan(1e-12);
    expect(M.distance(mapOf([gate], 3), mapOf(stepsOf(gate) ?? [gate], 3))).toBeLessThan(1e-12);
  });

  it('has an example of each operation', () =>
    expect(new Set(everyOperation.map(({ name }) => name))).toEqual(new Set(operationNames)));

  it.each([
    [optics.phase(1, 2), /uses mode 2, but modes run from 0 to 1/],
    [optics.splitter(1, 0, 1, 1), /uses mode 1 twice/],
    [optics.loss(1.5, 0), /T from 0 to 1, not 1.5/],
    [prepare.fock(0.5, 0), /whole number/],
    [
      optics.interferometer(
        [
          [1, 1],
          [0, 1],
        ],
        [0, 1],
      ),
      /not unitary/,
    ],
    [optics.interferometer([[1]], [0, 1]), /needs a 2×2 matrix/],
    [
      optics.transform(
        [
          [2, 0],
          [0, 2],
        ],
        [0],
      ),
      /not symplectic/,
    ],
    [
      prepare.gaussian(
        [
          [0.5, 0],
          [0, 1.9],
        ],
        [0, 0],
        [0],
      ),
      /unphysical covariance/,
    ],
    [
      prepare.density(
        [[0], [1]],
        [
          [0.5, 0.6],
          [0.6, 0.5],
        ],
        [0],
      ),
      /not Hermitian and positive/,
    ],
  ])('refuses impossible operation %#', (operation, message) => expect(() => circuit(2, [operation])).toThrow(message));
});

describe('simulate', () => {
  it.each([
    ['permanent', prepare.fock(2, 0)],
    ['gaussian', prepare.thermal(0.2, 0)],
    ['bosonic', prepare.cat(1, 0, 0, 0)],
    ['fock', optics.cubic(0.01, 0)],
  ])('picks %s', (method, operation) => expect(run(1, [operation]).method).toBe(method));

  it('refuses a non-Gaussian gate on the Gaussian simulator, a space too big, and free symbols', () => {
    expect(() => run(1, [optics.kerr(1, 0)], { method: 'gaussian' })).toThrow(
      /gaussian simulator cannot run.*not Gaussian/,
    );
    expect(() => run(20, [optics.kerr(1, 0)], { method: 'fock', cutoff: 10 })).toThrow(/too big for memory/);
    expect(() => run(1, [optics.phase('a', 0)])).toThrow(/give a value to a/);
  });

  it('does not let a low cutoff spoil the patterns below it', () => {
    const there = [optics.displace(1, 0, 0), optics.kerr(2 * PI, 0), optics.displace(-1, 0, 0)];
    expect(run(1, there, { cutoff: 2 }).probabilities[0]).toBeCloseTo(1, 9);
  });

  it('lists only measured modes, in rising order, and counts a click for any number of photons', () => {
    const state = [
      prepare.coherent(2, 0, 0),
      prepare.thermal(1, 2),
      optics.measureFock([2]),
      optics.measureThreshold([0]),
    ];
    const { modes, probabilities } = run(3, state, { cutoff: 1 });
    expect([modes, probabilities]).toEqual([[0, 2], near({ '0,0': exp(-4) / 2, '1,0': (1 - exp(-4)) / 2 })]);
  });

  it('heralds a photon, and leaves the vacuum after a measurement', () => {
    const heralded = [
      optics.squeeze2(0.5, 0, 0, 1),
      optics.measureFock([0], [1]),
      optics.measureFock([1]),
      optics.measureFock([1]),
    ];
    const { probabilities, acceptance } = run(2, heralded, { cutoff: 3 });
    expect([probabilities, acceptance]).toEqual([
      near({ '1,1,0': 1 }),
      expect.closeTo((Math.tanh(0.5) / Math.cosh(0.5)) ** 2, 10),
    ]);
    expect(run(2, heralded, { shots: 20 }).counts).toEqual({ '1,1,0': 20 });
  });

  it('samples quadratures with ħ = 2', () => {
    const { samples } = run(1, [prepare.coherent(1.5, 0.4, 0), optics.measureHomodyne(0.4, 0)], { shots: 1000 });
    expect(Math.abs(samples.reduce((sum, [x]) => sum + x, 0) / 1000 - 3)).toBeLessThan(0.15);
  });

  it.each(['permanent', 'fock'])('differentiates the dip, by %s', (method) => {
    const { gradients } = run(2, [...twoPhotons, optics.splitter('t', 0, 0, 1)], {
      method,
      values: { t: 0.3 },
      gradients: true,
    });
    expect(gradients.t['1,1']).toBeCloseTo(-2 * sin(1.2), 8);
  });

  it('differentiates at the end of a range', () => {
    const { gradients } = run(1, [prepare.fock(2, 0), optics.loss('T', 0)], { values: { T: 1 }, gradients: true });
    expect(gradients.T).toEqual(near({ 0: 0, 1: -2, 2: 2 }, 8));
  });
});

describe('files', () => {
  const all = circuit(3, everyOperation, {
    name: 'all',
    target: { name: 'X8_01', options: { shots: 5, on: true, at: [1, 'a'] } },
  });

  it('JSON gives back every operation', () => {
    expect(orThrow(P.parseJson(P.toJson(all)))).toStrictEqual(all);
  });

  it('Blackbird gives back what it has names for, and the same light for the rest', () => {
    const again = (given) => orThrow(P.parseBlackbird(orThrow(P.writeBlackbird(given))));
    const [named, unnamed] = [true, false].map((has) =>
      everyOperation.filter(({ name }) => has === !!operationTable[name].blackbird),
    );
    expect(again({ ...all, operations: named })).toEqual({ ...all, operations: named });
    const lowered = circuit(4, [prepare.fock(1, 2), ...unnamed.toReversed()]);
    expect(orThrow(P.simulate(again(lowered))).probabilities).toEqual(near(orThrow(P.simulate(lowered)).probabilities));
  });

  it.each([
    ['-2**2', 4],
    ['2**3**2 / 4 - 1', 127],
    ['A[3] * n', 12],
    ['sqrt(exp(2*log(3))) + arctan(1)', 3 + PI / 4],
    ['2*1+2j - 4j', 2],
    ['n-1+2j - 2j', 2],
    ['exp(1j*pi/3) + exp(-1j*pi/3)', 1],
  ])('%s is %d', (text, value) => {
    const { operations } = read('int n = 3', 'float array A[2, 2] =', '\t1, 2', '\t3, 4', `Xgate(${text}) | 0`);
    expect(A.toRadians(operations[0].params[0])).toBeCloseTo(value, 12);
  });

  it('reads loops, keywords, complex amplitudes and templates', () => {
    const { operations } = read(
      'float array w[1, 2] =',
      '    {w}',
      'for int i in 0:4:2',
      '    for float x in [0.5]',
      '        BSgate(phi=x, theta=w[i/2]/3) | (i, i + 1)',
      'Dgate(0.5j) | 1',
      'MeasureP | 0',
    );
    const third = (name) => A.scale(A.symbol(name), { num: 1, den: 3 });
    expect(operations).toEqual([
      optics.splitter(third('w_0_0'), 0.5, 0, 1),
      optics.splitter(third('w_0_1'), 0.5, 2, 3),
      optics.displace(0.5, PI / 2, 1),
      optics.measureHomodyne(PI / 2, 0),
    ]);
  });

  it('calls an included program on other modes', () => {
    const include = (file) => ({ file, source: 'name Pair\nversion 1.0\nBSgate(sin({a}), 0) | [7, 2]' });
    const { operations } = orThrow(P.parseBlackbird('include "pair.xbb"\nPair(a=1) | [0, 1]', { include }));
    expect(operations).toEqual([optics.splitter(sin(1), 0, 1, 0)]);
  });

  it.each([
    ['BSgat() | [0, 1]', /:1:1: unknown operation BSgat[^]*did you mean BSgate/],
    ['Sgate(1, ph=2) | 0', /:1:10: Sgate has no argument ph[^]*did you mean phi/],
    ['\nBSgate() | [1, 1]', /:2:1: BSgate uses mode 1 twice/],
    ['Rgate(1) 0', /:1:10: expected '\|'/],
    ['int n = 0.5', /whole number/],
    ['Rgate(sin({a})) | 0', /value of \{a\} is needed/],
    ['Xgate(q0) | 1', /feed-forward/],
    ['Rgate(1/0) | 0', /division by zero/],
    ['float array A[2, 2] =\n    1, 2', /declared as 2×2, but is 1×2/],
    ['for int i in 0:99999999999\n    Vac | 0', /too large/],
  ])('locates the fault in %j', (text, message) => expect(() => read(text)).toThrow(message));

  it('reads a file as Windows saves it', () =>
    expect(read(`\ufeff${HOM.replaceAll('\n', ' # note\r\n')}`)).toEqual(read(HOM)));

  it('draws modes as wires', () => {
    const small = circuit(2, [prepare.fock(1, 0), optics.coupler('a', 0, 1)]);
    expect(P.drawText(small)).toBe('q0 ─┤|1⟩├─┤DC(a)├─\n             │\nq1 ───────┤DC(a)├─');
    expect(P.drawSvg(all).match(/data-operation=/g)).toHaveLength(all.operations.length);
    expect(P.drawTikz(small)).toContain('\\gate[wires=2]{\\mbox{DC(a)}}');
  });
});

describe('the command line', () => {
  it('gives probabilities below the cutoff, or counts', async () => {
    expect(await zxfoldJson(['simulate', '-', '--cutoff', '3'], HOM)).toMatchObject({
      code: 0,
      probabilities: near({ '2,0': 0.5, '0,2': 0.5 }),
    });
    expect(await zxfoldJson(['simulate', '-', '--cutoff', '2'], HOM)).toMatchObject({ leftOut: 1 });
    expect(Object.keys((await zxfoldJson(['simulate', '-', '--shots', '50'], HOM)).counts).sort()).toEqual([
      '0,2',
      '2,0',
    ]);
  });

  it('optimizes, converts and verifies the example', async () => {
    const file = 'examples/boson-sampling.xbb';
    const optimized = await zxfoldJson(['optimize', file]);
    expect(optimized).toMatchObject({ before: { splitters: 6 }, after: { splitters: 5 }, verdict: 'equivalent' });
    const json = (await zxfold(['convert', '-', '--to', 'json'], optimized.circuit)).stdout;
    expect((await zxfold(['verify', file, '-'], json)).code).toBe(0);
    expect((await zxfold(['verify', file, '-'], readFileSync(file, 'utf8').replace('0.473', '0.474'))).code).toBe(1);
  });

  it.each([
    [['simulate', '-', '--observable', 'Z'], /--observable does not apply to photonic/],
    [['simulate', 'examples/adder.qasm', '--cutoff', '3'], /--cutoff does not apply to qubit/],
    [['convert', '-', '--to', 'qasm2'], /written as blackbird or json/],
    [['verify', '-', 'examples/adder.qasm'], /adder.qasm is not/],
  ])('refuses %j', async (args, message) =>
    expect(await zxfold(args, HOM)).toMatchObject({ code: 2, stderr: expect.stringMatching(message) }),
  );
});
