import { readFileSync } from 'node:fs';
import Ajv from 'ajv/dist/2020.js';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { schema } from '../../scripts/schema.js';
import { orThrow } from '../../src/failure.js';
import * as Angles from '../../src/math/angle.js';
import * as M from '../../src/math/matrix.js';
import { amplitudeDamping } from '../../src/noise/channels.js';
import * as qudit from '../../src/qudit/index.js';
import { checkPass, circuits } from '../../src/qudit/testing/index.js';
import { zxfold, zxfoldJson } from '../cli/run.js';

const { block, brickwork, channels, circuit, gates, gellMann, optimize, outcomes, simulate, toJson, verify } = qudit;
const { clock, controlled, cx, cz, fourier, rotation, rz, shift } = gates;

const GHZ = 'examples/qutrit-ghz.json';
const ghz = orThrow(qudit.parseJson(readFileSync(GHZ, 'utf8')));
const near = (record) => Object.fromEntries(Object.entries(record).map(([key, p]) => [key, expect.closeTo(p, 12)]));
const seen = (c, options) => outcomes(orThrow(simulate(c, options)));
const verdictOn = (wires, a, b) => orThrow(verify(circuit(wires, a), circuit(wires, b)));
const optimized = (wires, operations) => orThrow(optimize()(circuit(wires, operations))).circuit;
const range = (count) => [...Array(count).keys()];

describe('qudit simulation', () => {
  it('a Fourier gate and two CX make (|000⟩ + |111⟩ + |222⟩)/√3', () => {
    const expected = M.tabulate(27, 1, (index) => (index % 13 === 0 ? 1 / Math.sqrt(3) : 0));
    expect(M.distance(orThrow(simulate(ghz)).state, expected)).toBeLessThan(1e-14);
  });

  it('samples each branch of a GHZ state a third of the time, and repeats with the seed', () => {
    const [counts, again] = [1, 2].map(() => qudit.sample(orThrow(simulate(ghz)), 9000, 5));
    expect(Object.keys(counts)).toEqual(['0,0,0', '1,1,1', '2,2,2']);
    for (const count of Object.values(counts)) expect(Math.abs(count - 3000)).toBeLessThan(200);
    expect(again).toEqual(counts);
  });

  it('a phase shared by n wires of a GHZ state gives the fringe (1 + 2cos nφ)²/9, and its slope', () => {
    const probe = block('GHZ', ghz);
    const c = circuit(ghz.wires, [probe, ...range(3).map((k) => rz('phi', k)), block('undo', qudit.invert(ghz))]);
    const [values, swing] = [{ phi: 0.2 }, 1 + 2 * Math.cos(0.6)];
    expect(seen(c, { values })['0,0,0']).toBeCloseTo(swing ** 2 / 9, 12);
    expect(orThrow(qudit.gradients(c, { values })).phi[0]).toBeCloseTo((-12 * swing * Math.sin(0.6)) / 9, 12);
  });

  it('channels move populations as their definitions say', () => {
    const after = (channel) => seen(circuit([3], [channel]), { initial: [1] });
    expect(after(channels.flip(0.2, 0))).toEqual(near({ 1: 0.8, 2: 0.2 }));
    expect(after(channels.depolarizing(0.3, 0))).toEqual(near({ 0: 0.1, 1: 0.8, 2: 0.1 }));
    expect(after(channels.erasure(0.4, 0, 2))).toEqual(near({ 1: 0.6, 2: 0.4 }));
    const damped = circuit([3, 2], [channels.on(amplitudeDamping(0.25), 1)]);
    expect(seen(damped, { initial: [2, 1] })).toEqual(near({ '2,0': 0.25, '2,1': 0.75 }));
    const slope = orThrow(qudit.gradients(circuit([3], [channels.depolarizing('p', 0)]), { values: { p: 0.5 } })).p;
    expect({ ...slope }).toEqual(near([-2 / 3, 1 / 3, 1 / 3]));
  });

  it('brickwork alternates its pairs, and closes on a ring', () => {
    const pairs = (options) =>
      brickwork(range(4), 2, (a, b) => cx(a, b), options).map((g) => `${g.controls}${g.wires}`);
    expect(pairs()).toEqual(['01', '23', '12']);
    expect(pairs({ ring: true })).toEqual(['01', '23', '12', '30']);
  });
});

describe('qudit optimize', () => {
  it('counts modulo the dimension, through gates that commute', () => {
    expect(optimized([3, 3], [cx(0, 1), shift(1), cx(0, 1), clock(0), cx(0, 1)]).operations).toEqual([
      shift(1),
      clock(0),
    ]);
    expect(optimized([4, 4], [cx(0, 1), cx(0, 1), cx(0, 1)]).operations).toEqual([cx(0, 1, -1)]);
    expect(optimized([5, 5], [fourier(1), cz(0, 1), fourier(1, -1), cx(0, 1, -1)]).operations).toEqual([]);
  });

  it('turns the commutator of X and Z into the phase ω', () => {
    const { operations, phase } = optimized([3], [shift(0), clock(0), shift(0, -1), clock(0, -1)]);
    expect([operations, Angles.format(phase)]).toEqual([[], '2π/3']);
  });

  it('knows that CZ between unlike wires is not symmetric, and that a rotation about λ8 never repeats', () => {
    expect(optimized([2, 3], [cz(0, 1), cz(1, 0, -1)]).operations).toHaveLength(2);
    expect(optimized([3], [rotation(8, Angles.pi(4), 0)]).operations).toHaveLength(1);
    const far = qudit.bind({
      a: 2000,
    })(circuit([3], [rotation(8, Angles.add(Angles.symbol('a'), Angles.radians(0.5)), 0)]));
    expect(far.operations[0].angle.radians).toBe(2000.5);
  });
});

describe('qudit verify', () => {
  const wide = Array(30).fill(3);
  const layers = (angle) => brickwork(range(30), 3, (a, b) => [fourier(a), cx(a, b), rz(angle, b)]);

  it('decides wide Clifford circuits by tableau', () => {
    const chain = (gate) => range(29).flatMap((k) => gate(k, k + 1));
    const viaCz = chain((a, b) => [fourier(b), cz(a, b), fourier(b, -1)]);
    expect(verdictOn(wide, chain(cx), viaCz)).toEqual({ verdict: 'equivalent', method: 'tableau' });
    expect(verdictOn(wide, chain(cx), [...viaCz, clock(7)])).toMatchObject({ verdict: 'different', method: 'tableau' });
  });

  it('decides wide circuits with symbols by rewriting, and finds a fault at their start', () => {
    const split = layers('t').flatMap((gate) => (gate.name === 'shift' ? Array(4).fill(gate) : gate));
    expect(verdictOn(wide, layers('t'), split)).toEqual({ verdict: 'equivalent', method: 'rewriting' });
    expect(verdictOn(wide, layers('t'), [rz(1e-6, 4), ...split]).verdict).toBe('different');
  });

  it('proves an identity for every value of a symbol, and takes no rare difference for one', () => {
    const about = (axis) => [rotation(gellMann[axis](0, 1), 't', 0)];
    expect(verdictOn([2], about('x'), [fourier(0), rz('t', 0), fourier(0)]).verdict).toBe('equivalent');
    expect(verdictOn([2], about('y'), about('x')).witness.values).toHaveProperty('t');
    expect(verdictOn([2], [rz(Angles.scale(Angles.symbol('t'), 2 ** -40), 0)], []).verdict).toBe('unknown');
  });

  it('calls no two angles equal only because their floats are', () => {
    expect(verdictOn([3], [rz(Angles.pi(1n, 2n ** 70n), 0)], []).verdict).toBe('unknown');
    const [huge, next] = [0n, 1n].map((step) => [rotation(8, Angles.pi(2n ** 70n + step), 0)]);
    expect(verdictOn([3], huge, next).verdict).toBe('different');
  });

  it('compares channels, which can hide a gate', () => {
    const erased = [channels.erasure(1, 0)];
    expect(verdictOn([3], [fourier(0), ...erased], erased)).toMatchObject({ verdict: 'equivalent', method: 'choi' });
    expect(verdictOn([3], [channels.phaseFlip(0.1, 0)], []).verdict).toBe('different');
  });
});

describe('bad qudit input', () => {
  it.each([
    [() => circuit([3, 1]), 'wire 1: a dimension is a whole number from 2 to 1024, not 1'],
    [() => circuit([3], [cx(0, 0)]), 'operation 0: shift uses wire 0 twice'],
    [() => circuit([2], [rotation(8, 1, 0)]), 'uses generator 8, but wire 0 has dimension 2 and generators 1 to 3'],
    [() => circuit([3], [gates.unitary(M.identity(2), 0)]), 'has a 2×2 matrix, but wires of dimension 3 need 3×3'],
    [() => circuit([2], [gates.unitary(M.diagonal([1, 2]), 0)]), 'not unitary'],
    [() => circuit([3, 3, 2], [block('GHZ', ghz)]), 'needs dimension 3 on wire 2, which has dimension 2'],
    [
      () => orThrow(verify(circuit([3]), circuit([4]))),
      'wire 0 has dimension 3 in the first circuit, and 4 in the second',
    ],
    [() => seen(circuit(Array(30).fill(3))), /the state of these 30 wires needs [\d.]+ PiB, and the limit is 2 GiB/],
    [() => seen(circuit([3], [rz('t', 0)])), 'give a value to t'],
    [() => seen(ghz, { initial: [0, 3, 0] }), 'wire 1 has dimension 3, so it cannot start at level 3'],
    [() => orThrow(qudit.parseJson(toJson(ghz).replace('[2]', '[7]'))), '$.operations[2]: shift uses wire 7'],
  ])('is refused, with the reason (%#)', (action, message) => expect(action).toThrow(message));
});

it('checkPass shrinks a pass that takes every shift for its own inverse to one gate', () => {
  const wrong = (c) =>
    circuit(
      c.wires,
      c.operations.map((op) => (op.name === 'shift' ? { ...op, power: -op.power } : op)),
    );
  const broken = {
    failure: expect.objectContaining({ input: expect.objectContaining({ operations: [expect.anything()] }) }),
  };
  expect(() => checkPass(wrong, { seed: 1, runs: 50 })).toThrow(expect.objectContaining(broken));
});

it('the JSON Schema accepts qudit circuits', () => {
  const validate = new Ajv({ strictTypes: false, strictTuples: false }).compile({
    $defs: schema.$defs,
    $ref: '#/$defs/qudit',
  });
  const samples = fc.sample(circuits({ channels: true, angles: 'symbolic' }), { numRuns: 20, seed: 1 });
  for (const c of samples) expect(validate(JSON.parse(toJson(c)))).toBe(true);
});

it('the commands take qudit JSON', async () => {
  const padded = toJson(circuit(ghz.wires, [...ghz.operations, controlled(0, rz(Angles.pi(2), 1))]));
  expect((await zxfoldJson(['simulate', GHZ])).probabilities).toEqual(
    near({ '0,0,0': 1 / 3, '1,1,1': 1 / 3, '2,2,2': 1 / 3 }),
  );
  expect(await zxfoldJson(['stats', GHZ])).toMatchObject({ wires: 3, gates: 3, multiWire: 2, depth: 3 });
  expect((await zxfold(['optimize', '-'], padded)).stdout).toBe(toJson(ghz));
  expect((await zxfold(['verify', GHZ, '-'], padded)).code).toBe(0);
  expect((await zxfold(['verify', GHZ, '-'], toJson(circuit(ghz.wires)))).code).toBe(1);
  expect((await zxfold(['verify', GHZ, '-'], toJson(circuit([3])))).code).toBe(2);
  expect((await zxfold(['draw', GHZ])).stdout).toMatch(/^ +path \(3\) ─┤F├─+●─/);
});
