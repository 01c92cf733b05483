import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { collectLoss, phasesToEnd } from '../../rules/photonic/index.js';
import { orThrow } from '../../src/failure.js';
import * as A from '../../src/math/angle.js';
import * as C from '../../src/math/complex.js';
import * as M from '../../src/math/matrix.js';
import { seeded } from '../../src/math/random.js';
import { optics, prepare } from '../../src/photonic/circuit/builders.js';
import { photonicCircuit } from '../../src/photonic/circuit/circuit.js';
import { symplecticOfUnitary } from '../../src/photonic/circuit/maps.js';
import { Channel } from '../../src/photonic/decompose/channel.js';
import { blochMessiah, clements, reck, takagi, williamson } from '../../src/photonic/decompose/decompose.js';
import { symplecticForm } from '../../src/photonic/gaussian/linear.js';
import { optimize } from '../../src/photonic/optimize/optimize.js';
import { costs } from '../../src/photonic/rewrite/costs.js';
import { checkPass, photonicCircuits } from '../../src/photonic/testing/index.js';
import { describeVerdict } from '../../src/photonic/verify/verdict.js';
import { verify } from '../../src/photonic/verify/verify.js';
import { rewrite } from '../../src/rewrite/run.js';
import { haarUnitary } from '../../src/synthesize/unitary/random.js';

const { phase, splitter, squeeze, squeeze2, displace, kerr, cubic, loss, measureFock, measureHomodyne } = optics;
const { PI } = Math;
const random = seeded(7);
const upTo = (n) => [...Array(n).keys()];
const circuitOf = (operations) =>
  photonicCircuit(1 + Math.max(0, ...operations.flatMap(({ modes }) => modes)), operations);
const names = ({ operations }) => operations.map(({ name }) => name);
const real = (unitary) => M.fromRows(symplecticOfUnitary(unitary));
const stretch = (rs) => M.diagonal([...rs.map((r) => Math.exp(-r)), ...rs.map(Math.exp)]);
const rows = (m) => upTo(m.rows).map((row) => [...m.re.subarray(row * m.columns, (row + 1) * m.columns)]);
const spectra = [[0, 0, 0], [0.7, 0.7, 0.7], [1, 1, 0, 0], [2, 0.5 + 1e-9, 0.5, 1e-9], [0.3]].map((values) => [values]);

describe.each([
  ['Clements', clements, 6],
  ['Reck', reck, 9],
])('the mesh of %s', (_, mesh, depth) => {
  it('makes a unitary on 6 modes from 15 splitters between neighbours, at its known depth', () => {
    const unitary = haarUnitary(6, random);
    const { operations } = orThrow(mesh(unitary));
    expect(M.distance(M.fromRows(new Channel(upTo(6), operations).x), real(unitary))).toBeLessThan(1e-12);
    const pairs = operations.filter(({ name }) => name === 'splitter').map(({ modes }) => modes);
    expect(pairs.map(([a, b]) => b - a)).toEqual(Array(15).fill(1));
    const layers = Array(6).fill(0);
    for (const [a, b] of pairs) layers[a] = layers[b] = 1 + Math.max(layers[a], layers[b]);
    expect(Math.max(...layers)).toBe(depth);
  });

  it('leaves out the splitters that are not needed', () => {
    expect(orThrow(mesh(M.identity(4))).operations).toEqual([]);
    expect(costs(orThrow(mesh(M.kronecker(M.identity(3), haarUnitary(2, random))))).splitters).toBe(3);
  });
});

describe('normal forms', () => {
  it.each(spectra)('Takagi recovers the values %j', (values) => {
    const built = (u, diagonal) => M.product(u, M.diagonal(diagonal), M.transpose(u));
    const matrix = built(haarUnitary(values.length, random), values);
    const found = orThrow(takagi(matrix));
    expect(M.distance(M.diagonal(found.values), M.diagonal(values))).toBeLessThan(1e-12);
    expect(M.distance(built(found.unitary, found.values), matrix)).toBeLessThan(1e-12);
  });

  it.each(spectra)('Bloch–Messiah recovers the squeezings %j', (rs) => {
    const [u, v] = [0, 1].map(() => real(haarUnitary(rs.length, random)));
    const s = M.product(u, stretch(rs), v);
    const { before, squeezing, after } = orThrow(blochMessiah(rows(s)));
    expect(M.distance(M.diagonal(squeezing), M.diagonal(rs))).toBeLessThan(1e-12);
    expect(M.distance(M.product(real(after), stretch(squeezing), real(before)), s)).toBeLessThan(1e-12);
  });

  it('Williamson recovers repeated symplectic eigenvalues', () => {
    const built = (s, values) => M.product(s, M.diagonal([...values, ...values]), M.transpose(s));
    const [u, v] = [0, 1].map(() => real(haarUnitary(3, random)));
    const covariance = built(M.product(u, stretch([1, 0.2, 0]), v), [1, 1, 3]);
    const found = orThrow(williamson(rows(covariance)));
    const s = M.fromRows(found.symplectic);
    expect(M.distance(built(s, [1, 1, 3]), covariance)).toBeLessThan(1e-11);
    expect(M.distance(M.diagonal(found.values), M.diagonal([1, 1, 3]))).toBeLessThan(1e-11);
    expect(M.distance(M.product(s, symplecticForm(3), M.transpose(s)), symplecticForm(3))).toBeLessThan(1e-11);
  });

  it.each([
    [clements([[2]]), 'not unitary'],
    [reck([[1, 0]]), 'square'],
    [takagi([[NaN]]), 'finite'],
    [
      takagi(
        M.fromRows([
          [0, C.i],
          [1, 0],
        ]),
      ),
      'not symmetric',
    ],
    [blochMessiah(rows(M.diagonal([2, 2]))), 'not symplectic'],
    [blochMessiah([[1]]), 'two rows a mode'],
    [williamson(rows(M.diagonal([1, -1]))), 'not positive definite'],
  ])('a matrix that does not fit is refused (%#)', (result, reason) => expect(result.left.message).toContain(reason));
});

describe('optimize', () => {
  const optimized = (operations, options) => orThrow(optimize(options)(circuitOf(operations)));
  const mixing = (modes) => orThrow(clements(haarUnitary(modes, random))).operations;
  const squeezers = (modes) => upTo(modes).map((mode) => squeeze(0.1 + 0.3 * random.float(), mode, mode));

  it('takes three meshes down to one', () => {
    const { before, after, verdict } = optimized([...mixing(5), ...mixing(5), ...mixing(5)]);
    expect([before.splitters, after.splitters, verdict.method]).toEqual([30, 10, 'unitary']);
  });

  it('takes a Gaussian run down to one squeezer a mode, and to one mesh from the vacuum', () => {
    const run = upTo(3).flatMap(() => [...squeezers(3), ...mixing(3)]);
    expect(optimized(run).after).toMatchObject({ squeezers: 3, splitters: 6 });
    expect(optimized(run, { inputs: 'vacuum' }).after).toMatchObject({ squeezers: 3, splitters: 3 });
  });

  it('moves equal loss out from between two splitters', () => {
    const stage = (theta) => [splitter(theta, theta, 0, 1), loss(0.9, 0), loss(0.9, 1)];
    const { circuit, after } = optimized([...stage(0.3), ...stage(0.5)]);
    expect(after.splitters).toBe(1);
    expect(circuit.operations.slice(-2)).toEqual([loss(0.81, 0), loss(0.81, 1)]);
  });

  it.each([[kerr(0.2, 0)], [loss(0.5, 0)], [measureFock([0])], [prepare.fock(1, 0)]])('crosses no $name', (wall) => {
    expect(optimized([splitter(0.3, 0, 0, 1), wall, splitter(-0.3, 0, 0, 1)]).after.splitters).toBe(2);
  });

  it('adds symbols, through a run that cancels', () => {
    const { circuit } = optimized([
      splitter('a', 0, 0, 1),
      squeeze(0.2, 0, 1),
      squeeze(0.2, PI, 1),
      splitter('b', 0, 1, 0),
    ]);
    expect(circuit.operations).toEqual([splitter(A.subtract(A.symbol('a'), A.symbol('b')), 0, 0, 1)]);
  });

  it('does not take a long displacement for an angle', () => {
    expect(optimized([displace(2000.5, 0, 0), displace(0.25, 0, 0)]).circuit.operations).toEqual([
      displace(2000.75, 0, 0),
    ]);
  });

  it('has strategies that leave phases, or loss, last', () => {
    const input = circuitOf([phase(0.1, 0), loss(0.5, 0), loss(0.5, 1), splitter(0.3, 0, 0, 1), phase(0.2, 0)]);
    expect(names(rewrite(phasesToEnd)(input))).toEqual(['loss', 'loss', 'splitter', 'phase']);
    expect(names(rewrite(collectLoss)(input)).slice(0, 2)).toEqual(['phase', 'splitter']);
  });
});

describe('verify', () => {
  const half = splitter(PI / 4, 0, 0, 1);
  const photons = [prepare.fock(1, 0), prepare.fock(1, 1)];
  const counted = measureFock([0, 1]);
  const tritter = (angle) => [
    ...upTo(3).map((mode) => prepare.fock(1, mode)),
    half,
    splitter(0.6, 0, 1, 2),
    phase(angle, 1),
    half,
    measureFock([0, 1, 2]),
  ];

  it.each([
    ['a phase on every mode is seen', [phase(1, 0), phase(1, 1)], [], 'different (by unitary)'],
    ['but not by counters', [half, phase(1, 0), phase(2, 1), counted], [half, counted], 'equivalent (by piecewise'],
    ['nor on Fock states', [...photons, phase(1, 0), half], [...photons, half], 'equivalent (by piecewise'],
    [
      'a homodyne detector sees it',
      [phase(1, 0), measureHomodyne(0, 0)],
      [measureHomodyne(0, 0)],
      'different (by channel)',
    ],
    ['unless it turns along', [phase(1, 0), measureHomodyne(1, 0)], [measureHomodyne(0, 0)], 'equivalent (by channel'],
    ['and it does not see p', [optics.shiftP(1, 0), measureHomodyne(0, 0)], [measureHomodyne(0, 0)], 'equivalent'],
    ['counters see a splitter', [half, counted], [splitter(0.78, 0, 0, 1), counted], 'different (by moments)'],
    [
      'so do clicks',
      [loss(0.5, 0), optics.measureThreshold([0])],
      [optics.measureThreshold([0])],
      'different (by moments)',
    ],
    ['a click is no count', [measureFock([0])], [optics.measureThreshold([0])], 'different (by structure)'],
    ['a phase within an interferometer shows in coincidences', tritter(0.5), tritter(1.5), 'different (by simulation)'],
    ['a splitter is seen', [half], [], 'different'],
    [
      'but not on a prepared vacuum',
      [prepare.vacuum(0), prepare.vacuum(1), half],
      [loss(0, 0), loss(0, 1)],
      'equivalent',
    ],
    [
      'two-mode squeezing is two squeezers',
      [squeeze2(0.4, 0, 0, 1)],
      [half, squeeze(0.4, 0, 0), squeeze(-0.4, 0, 1), splitter(-PI / 4, 0, 0, 1)],
      'equivalent (by symplectic',
    ],
    [
      'loss shrinks a displacement',
      [displace(1, 0, 0), loss(0.25, 0)],
      [loss(0.25, 0), displace(0.5, 0, 0)],
      'equivalent (by channel',
    ],
    [
      'a phase passes a Kerr gate',
      [phase(1, 0), kerr(0.3, 0), half],
      [kerr(0.3, 0), phase(1, 0), half],
      'equivalent (by piecewise',
    ],
    ['but not a cubic one', [phase(1, 0), cubic(0.1, 0)], [cubic(0.1, 0), phase(1, 0)], 'different (by simulation)'],
    ['Kerr gates add', [kerr(0.1, 0), kerr(0.2, 0)], [kerr(0.3, 0)], 'equivalent (by rules'],
    ['and are told apart', [kerr(0.1, 0)], [kerr(0.2, 0)], 'different (by simulation)'],
    ['(−1)^(n²) is (−1)ⁿ, which no method knows', [kerr(PI, 0)], [phase(PI, 0)], 'unknown'],
    ['symbols differ at some value', [phase('a', 0)], [phase('b', 0)], 'different (by unitary): at a = '],
    ['floats 1e-10 apart are the same', [phase(0.3, 0)], [phase(0.3 + 1e-10, 0)], 'equivalent'],
    ['floats 2e-7 apart are not', [phase(0.3, 0)], [phase(0.3 + 2e-7, 0)], 'different'],
    ['nor are exact angles 2e-10 apart', [phase(A.pi(1, 2 ** 34), 0)], [], 'different'],
    ['a million million turns are none', [phase(A.pi(2e12), 0)], [], 'equivalent'],
    [
      'rounding under vast squeezing is no difference',
      [squeeze(30, 1, 0), phase(1, 0), phase(-1, 0), squeeze(-30, 1, 0)],
      [],
      'unknown',
    ],
  ])('%s', (_, a, b, verdict) => {
    expect(describeVerdict(orThrow(verify(circuitOf(a), circuitOf(b)))).slice(0, verdict.length)).toBe(verdict);
  });

  it('names the entry that differs', () => {
    const { witness } = orThrow(verify(circuitOf([displace(0.5, 0, 1)]), circuitOf([])));
    expect(witness).toEqual({ kind: 'entry', entry: 'd[x1]', values: [1, 0] });
  });

  it('compares from the vacuum when told to, and refuses any other input', () => {
    const [a, b] = [circuitOf([half, squeeze(0.3, 0, 0)]), circuitOf([prepare.squeezed(0.3, 0, 0)])];
    expect(['any', 'vacuum'].map((inputs) => orThrow(verify(a, b, { inputs })).verdict)).toEqual([
      'different',
      'equivalent',
    ]);
    expect(verify(a, b, { inputs: 'laser' }).left.kind).toBe('invalid-option');
  });
});

it('Kerr gates that are a full turn apart are equivalent, and half a turn apart are not', () => {
  const [once, twice, thrice] = [1, 2, 3].map((turns) => photonicCircuit(1, [kerr(turns * Math.PI, 0)]));
  expect([thrice, twice].map((other) => orThrow(verify(once, other)).verdict)).toEqual(['equivalent', 'different']);
});

it('checkPass accepts neither a pass that it cannot judge, nor one that changes its input', () => {
  const kerrs = (last) => photonicCircuit(1, [kerr(0.3, 0), squeeze(0.2, 0, 0), kerr(last, 0)]);
  const [given, nudged] = [0.4, 0.4 + 1e-8].map(kerrs);
  expect(orThrow(verify(given, nudged)).verdict).toBe('unknown');
  expect(() => checkPass(() => nudged, { inputs: fc.constant(given), runs: 1 })).toThrow(/unknown/);

  const emptied = (input) => Object.assign(input, { operations: [] });
  expect(() => checkPass(emptied, { inputs: fc.constant({ ...given }), runs: 1 })).toThrow(/in place/);
});

it('checkPass shrinks the input of a wrong pass to one gate', () => {
  const wrong = (circuit) => ({ ...circuit, operations: circuit.operations.filter(({ name }) => name !== 'fourier') });
  const inputs = photonicCircuits({ operations: 'passive' });
  expect(() => checkPass(wrong, { inputs, seed: 1 })).toThrow(
    expect.objectContaining({
      failure: expect.objectContaining({ input: expect.objectContaining({ operations: [expect.anything()] }) }),
    }),
  );
});
