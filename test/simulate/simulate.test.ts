import { describe, expect, it } from 'vitest';
import * as z from '../../src/index.js';
import { qasm, zxfold, zxfoldJson } from '../cli/run.js';

const { circuit, gates, measure, operators, ops, orThrow, probes, qobj, simulate, simulations } = z;
const run = (program, options) => orThrow(simulate(program, options));
const near = (x) => expect.closeTo(x, 9);
const upTo = (count) => [...Array(count).keys()];
const ghz = (qubits) => [gates.h(0), ...upTo(qubits - 1).map((k) => gates.cx(k, k + 1))];
const bell = circuit({ qubits: 2, bits: 2 }, [...ghz(2), measure(0, 0), measure(1, 1)]);
const chain = (qubits) =>
  circuit(qubits, [...upTo(qubits).map((k) => gates.ry(0.3, k)), ...upTo(qubits - 1).map((k) => gates.cz(k, k + 1))]);

describe('the choice of a method', () => {
  it('runs a Clifford circuit of 1,000 qubits on a tableau', () =>
    expect(run(circuit(1000, ghz(1000)))).toMatchObject({
      method: 'stabilizer',
      probabilities: { ['0'.repeat(1000)]: 0.5, ['1'.repeat(1000)]: 0.5 },
    }));

  it('runs a shallow chain of 100 qubits as a matrix product state, and loses nothing', () =>
    expect(run(chain(100), { observables: [z.observables.pauli(100, { 50: 'Z' })] })).toMatchObject({
      method: 'mps',
      expectations: [near(Math.cos(0.3))],
      truncationError: near(0),
    }));

  it('refuses a state that is too large, with its size and a method to try', () =>
    expect(simulate(chain(40), { method: 'statevector' }).left).toEqual({
      kind: 'state-too-large',
      message: expect.stringMatching(/16 TiB for 40 qubits.*try the method mps/),
    }));

  it('reports what a bond limit discards, and gives no truncated state vector', () => {
    const skewed = circuit(2, [gates.ry(0.6, 0), gates.cx(0, 1)]);
    expect(run(skewed, { maxBond: 1 }).truncationError).toBeCloseTo(Math.sin(0.3) ** 2, 9);
    expect(simulate(skewed, { method: 'mps', maxBond: 1, statevector: true }).left.message).toMatch(
      /never approximate/,
    );
  });

  it.each([
    [bell, { shots: 0 }, /shots must be a whole number/],
    [bell, { method: 'magic' }, /no method "magic"/],
    [bell, { initial: '1' }, /no basis state of 2 qubits/],
    [bell, { shots: 5, slice: { from: 2, to: 6 } }, /slice.to/],
    [bell, { observables: ['Z'] }, /needs 2 letters/],
    [circuit(1, [gates.rx('a', 0)]), {}, /give a value to a/],
    [circuit(1, [gates.t(0)]), { method: 'stabilizer' }, /not a Clifford gate.*try the method statevector/],
    [circuit(2, [...ghz(2), z.reset(0)]), { statevector: true }, /no one state/],
    [circuit(1, [ops.effect('kraus', [0])]), {}, /zxfold\/noise/],
    [circuit(1, [ops.effect('snapshot', [0], [], { label: 'a', type: 'entropi' })]), {}, /entropy/],
    [
      circuit(
        64,
        upTo(64).map((k) => gates.h(k)),
      ),
      {},
      /sample them/,
    ],
  ])('says what is wrong (%#)', (program, options, message) =>
    expect(simulate(program, options).left.message).toMatch(message),
  );
});

describe('sampling', () => {
  it('passes a chi-squared test on four biased coins, tossed by one qubit in turn', () => {
    const tosses = upTo(4).flatMap((bit) => [z.reset(0), gates.ry(1, 0), measure(0, bit)]);
    const [shots, p] = [100_000, Math.sin(0.5) ** 2];
    const { counts } = run(circuit({ qubits: 1, bits: 4 }, tosses), { shots, seed: 3 });
    const terms = Object.entries(counts).map(([bits, count]) => {
      const expected = [...bits].reduce((product, bit) => product * (bit === '1' ? p : 1 - p), shots);
      return (count - expected) ** 2 / expected;
    });
    expect(terms).toHaveLength(16);
    // The quantiles 0.001 and 0.999 for 15 degrees of freedom.
    expect(terms.reduce((a, b) => a + b)).toSatisfy((sum) => sum > 3.48 && sum < 37.7);
  });

  it('gives each point of a sweep its own shots, whichever part of the sweep runs', () => {
    const [turn, sweep] = [circuit(1, [gates.ry('a', 0)]), z.sweeps.points('a', [1, 1, z.pi()])];
    const options = { shots: 64, memory: true };
    const all = orThrow(simulations.sweep(turn, sweep, options));
    expect(all[0].memory).not.toEqual(all[1].memory);
    expect(all[2].counts).toEqual({ 1: 64 });
    expect(orThrow(simulations.sweep(turn, sweep, { ...options, part: { from: 1, to: 3 } }))).toEqual(all.slice(1));
    expect(simulations.batch([bell, turn]).left.message).toBe('program 1: give a value to a');
  });
});

describe('probes and operators', () => {
  it.each(['statevector', 'stabilizer', 'mps'])('read a Bell pair beside |+i⟩ by the method %s', (method) => {
    const reads = [
      probes.amplitude('a', '111'),
      probes.expectation('b', [[2, 'YXX']]),
      probes.expectation('c', operators.lowering(), [2]),
      probes.entropy('d', [0, 2]),
      probes.schmidtRank('e', [2]),
      probes.bondDimension('f', 3),
      probes.probabilities('g', [1]),
    ];
    const found = run(circuit(3, [...ghz(2), gates.h(2), gates.s(2), ...reads]), { method }).probes;
    const [half, two] = [
      { re: near(0), im: near(0.5) },
      { re: near(2), im: near(0) },
    ];
    expect(found.map(({ value }) => value)).toEqual([half, two, half, near(1), 1, 2, { 0: near(0.5), 1: near(0.5) }]);
  });

  it('read each branch after a measurement', () => {
    const [probe] = run(circuit({ qubits: 2, bits: 1 }, [...ghz(2), measure(0, 0), probes.entropy('s', [1])])).probes;
    expect(probe.branches).toEqual(['0', '1'].map((bits) => ({ bits, probability: 0.5, value: 0 })));
  });

  it('turn a Hermitian matrix into Pauli strings', () => {
    const projector = operators.projector('r1');
    expect(z.matrices.distance(z.observables.matrixOf(operators.observable(projector)), projector)).toBeLessThan(1e-12);
    expect(operators.observable(operators.diagonal([0, 2]), { qubits: [1], of: 3 })).toEqual([
      [1, 'III'],
      [-1, 'IZI'],
    ]);
    expect(() => operators.observable(operators.raising())).toThrow(/not Hermitian/);
  });
});

it('a pattern without its correction leaves a mixture, and a diagram without inputs is a state', () => {
  const { E, M, N, pattern } = z.patterns;
  expect(run(pattern({}, [N(0), N(1), E(0, 1), M(0)])).probabilities).toEqual({ 0: near(0.5), 1: near(0.5) });
  const cup = z.zx.diagram({
    vertices: [{ kind: 'boundary' }, { kind: 'boundary' }],
    wires: [[0, 1]],
    outputs: [0, 1],
  });
  expect(run(cup).probabilities).toEqual({ '00': near(0.5), 11: near(0.5) });
});

describe('zxfold simulate', () => {
  const flip = qasm('qreg q[2];', 'creg c[2];', 'x q[0];', 'measure q -> c;');
  const experiments = [
    { name: 'bell', circuit: bell },
    {
      name: 'one',
      circuit: circuit({ qubits: 1, bits: 2 }, [gates.x(0), probes.expectation('z', 'Z'), measure(0, 1)]),
      config: { shots: 2, memory: true },
    },
  ];
  const job = orThrow(qobj.writeJob({ id: 'j', config: { shots: 50, seed: 4 }, experiments }));

  it('draws a histogram, and names the method on standard error', async () =>
    expect(await zxfold(['simulate', '-'], flip)).toEqual({
      code: 0,
      stdout: `01  1.000000  ${'█'.repeat(40)}\n`,
      stderr: 'method: stabilizer (every gate is a Clifford gate)\n',
    }));

  it('gives counts, and amplitudes as pairs', async () =>
    expect(await zxfoldJson(['simulate', '-', '--shots', '9', '--statevector'], flip)).toMatchObject({
      counts: { '01': 9 },
      amplitudes: [0, 1, 0, 0].map((re) => [near(re), near(0)]),
    }));

  it('binds symbols, and differentiates an observable', async () => {
    const args = ['simulate', '-', '--set', 'a=pi/3', '--observable', '2 Z1 - 1e-1*IZ + 1', '--gradient'];
    expect(await zxfoldJson(args, z.toJson(circuit(2, [gates.rx('a', 1)])))).toMatchObject({
      expectations: [near(1.9)],
      gradients: [{ a: near(-Math.sqrt(3)) }],
    });
  });

  it('adds noise, and samples what is too much to list', async () => {
    const noisy = await zxfoldJson(['simulate', '-', '--noise', 'readout=0.1'], flip);
    expect(noisy.probabilities).toEqual({ '00': near(0.09), '01': near(0.81), 10: near(0.01), 11: near(0.09) });
    expect(await zxfoldJson(['simulate', '-'], qasm('qreg q[40];', 'h q;'))).toMatchObject({ code: 0, shots: 1024 });
  });

  it.each([['--set', 'a=1'], ['--observable', 'Z0*Z0'], ['--observable', 'ZZ+'], ['--shots', '0'], ['--result']])(
    'refuses %s (%#)',
    async (...args) => expect((await zxfold(['simulate', '-', ...args], flip)).code).toBe(2),
  );

  it('runs each experiment of a Qobj as it asks, and writes a Result', async () => {
    const { qobjId, results } = orThrow(qobj.parseResults((await zxfold(['simulate', '-', '--result'], job)).stdout));
    expect([qobjId, ...results.map(({ shots }) => shots)]).toEqual(['j', 50, 2]);
    expect([...results[0].counts.keys()]).toEqual([0n, 3n]);
    expect(results[0].counts).toEqual(simulations.job(orThrow(qobj.parseJob(job))).results[0].counts);
    expect(results[1].memory).toEqual([2n, 2n]);
    expect(results[1].data.snapshots).toEqual({ expectation_value: { z: [{ memory: '0x0', value: [-1, 0] }] } });
  });

  it('picks an experiment, as the other commands do', async () => {
    expect((await zxfoldJson(['simulate', '-', '--experiment', 'one'], job)).probabilities).toEqual({ 10: 1 });
    expect((await zxfoldJson(['stats', '-', '--experiment', '0'], job)).twoQubit).toBe(1);
  });
});
