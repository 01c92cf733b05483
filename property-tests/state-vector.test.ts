import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { circuit } from '../src/circuit/circuit.js';
import type { Circuit } from '../src/circuit/circuit.js';
import { gate } from '../src/circuit/operation.js';
import { control } from '../src/circuit/operators/modifiers.js';
import * as C from '../src/math/complex.js';
import * as M from '../src/math/matrix.js';
import type { Matrix } from '../src/math/matrix.js';
import { seeded } from '../src/math/random.js';
import type { Random } from '../src/math/random.js';
import { workerThreads } from '../src/node/threads.js';
import { applyMatrix, stateOf } from '../src/simulate/reference.js';
import { DenseState } from '../src/simulate/vector/dense-state.js';
import type { DenseOptions } from '../src/simulate/vector/dense-state.js';
import { loaded, VectorState } from '../src/simulate/vector/engine.js';
import { indexSampler } from '../src/simulate/vector/readings.js';
import type { Threads } from '../src/simulate/vector/team.js';
import { shuffled } from '../src/testing/arbitraries/drawn.js';
import { circuits } from '../src/testing/index.js';
import { Deadline } from '../src/verify/deadline.js';
import { evolve, miss, roundingError } from '../src/verify/simulation.js';
import { Tape } from '../src/verify/tape.js';

const TOLERANCE = { double: 1e-12, single: 1e-5 };

/** Tiles so small that a few qubits already lie outside them, in the lanes, and across several passes. */
const settings = fc.record({
  precision: fc.constantFrom('double' as const, 'single' as const),
  tuning: fc.record({
    fusedQubits: fc.integer({ min: 0, max: 3 }),
    tileQubits: fc.constantFrom(1, 2, 3, 4, 7, 12),
    teamWork: fc.constant(Infinity),
  }),
});

const randoms = fc.nat().map(seeded);

function randomMatrix(random: Random, rows: number, columns = rows, density = 1): Matrix {
  const entry = (): C.Complex => C.of(random.float() - 0.5, random.float() - 0.5);
  const matrix = M.tabulate(rows, columns, () => (random.float() < density ? entry() : 0));
  return M.scale(matrix, C.of(1 / (M.norm(matrix) || 1)));
}

const someQubits = (random: Random, qubits: number, most: number): number[] =>
  shuffled(random, Array(qubits).keys()).slice(0, 1 + random.below(most));

const unitariesOf = ({ operations }: Circuit) =>
  operations.filter((operation) => operation.kind === 'gate' || operation.kind === 'composite');

function after(drawn: Circuit, input: Matrix, options: DenseOptions): VectorState {
  const state = loaded(input, options);
  state.run(unitariesOf(drawn));
  return state;
}

const PAULIS: Record<string, Matrix> = {
  X: M.tabulate(2, 2, (row, column) => row ^ column),
  Y: M.tabulate(2, 2, (row, column) => C.of(0, row - column)),
  Z: M.diagonal([1, -1]),
};

describe('the state-vector engine', () => {
  it.each([
    ['any gates and composites', circuits({ qubits: { max: 7 }, size: { max: 30 }, extras: ['composite'] })],
    [
      'permutations and phases',
      circuits({ qubits: { min: 3, max: 9 }, gates: ['h', 'cx', 'swap', 'cp', 'rz', 'ccx'] }),
    ],
    ['layers of rotations', circuits({ qubits: { min: 2, max: 9 }, gates: ['u', 'ry', 'sx', 'cz', 'rzz'] })],
  ])('makes the reference’s state, global phase included, from %s', (_, arbitrary) => {
    fc.assert(
      fc.property(arbitrary, settings, randoms, (drawn, options, random) => {
        const input = randomMatrix(random, 2 ** drawn.qubits, 1);
        const expected = stateOf(drawn, input);
        const fresh = new VectorState(DenseState.zero(drawn.qubits, options));
        fresh.run(unitariesOf(drawn));
        expect(M.distance(fresh.vector(), stateOf(drawn))).toBeLessThan(TOLERANCE[options.precision]);
        expect(M.distance(after(drawn, input, options).vector(), expected)).toBeLessThan(TOLERANCE[options.precision]);
      }),
      { numRuns: 60 },
    );
  });

  it('applies matrices that are not unitary, dense or sparse, with or without a control', () => {
    fc.assert(
      fc.property(fc.integer({ min: 1, max: 7 }), settings, randoms, (qubits, options, random) => {
        let expected = randomMatrix(random, 2 ** qubits, 1);
        const state = loaded(expected, options);
        for (let count = 0; count < 3; count++) {
          const targets = someQubits(random, qubits, 5);
          const size = 2 ** targets.length;
          const free = M.scale(randomMatrix(random, size, size, random.float() + 0.2), C.of(Math.sqrt(size)));
          const needs = random.below(2);
          const matrix = M.tabulate(size, size, (row, column) =>
            (row & column & needs) === needs ? M.entry(free, row, column) : Number(row === column),
          );
          state.applyMatrix(matrix, targets);
          expected = applyMatrix(matrix, targets, expected);
        }
        expect(M.distance(state.vector(), expected)).toBeLessThan(TOLERANCE[options.precision]);
      }),
    );
  });

  it('reads overlaps, Pauli strings, marginals and reduced states as linear algebra does', () => {
    fc.assert(
      fc.property(fc.integer({ min: 1, max: 6 }), randoms, (qubits, random) => {
        const [bra, ket] = [0, 1].map(() => randomMatrix(random, 2 ** qubits, 1));
        const state = loaded(ket, {});
        const targets = someQubits(random, qubits, 3);
        const matrix = randomMatrix(random, 2 ** targets.length);
        const image = applyMatrix(matrix, targets, ket);
        const near = (a: C.Complex, b: C.Complex): void => expect(C.abs(C.subtract(a, b))).toBeLessThan(1e-12);
        near(loaded(bra, {}).overlap(state, matrix, targets), M.inner(bra, image));
        const density = state.reduced(targets);
        near(M.inner(density, matrix), M.inner(ket, image));
        state.marginal(targets).forEach((weight, k) => near(C.of(weight), M.entry(density, k, k)));
        near(C.of(state.probabilityOfOne(targets[0])), M.entry(state.reduced([targets[0]]), 1, 1));

        const paulis = targets.map(() => 'XYZ'[random.below(3)]).join('');
        const flipped = targets.reduce((vector, qubit, k) => applyMatrix(PAULIS[paulis[k]], [qubit], vector), ket);
        near(C.of(state.expectation(paulis, targets)), M.inner(ket, flipped));
        const twice = state.timesObservable([{ weight: 2, paulis, qubits: targets }]).vector();
        expect(M.distance(twice, M.add(flipped, flipped))).toBeLessThan(1e-12);
      }),
      { numRuns: 30 },
    );
  });

  it('samples each index from its own share of the unit interval, and never one of weight 0', () => {
    const data = new Float64Array(1024);
    [data[2 * 3], data[2 * 200 + 1], data[2 * 300]] = [0.5, -0.5, Math.SQRT1_2];
    expect([0, 0.24, 0.26, 0.49, 0.51, 1 - 2 ** -53].map(indexSampler(data))).toEqual([3, 3, 200, 200, 300, 300]);
  });

  it('flips a target under fifteen controls only where all are 1', () => {
    const controls = [...Array(15).keys()];
    const flips = circuit(16, [gate('h', [0]), ...controls.slice(1).map((k) => gate('x', [k]))]);
    const input = M.zeros(2 ** 16, 1);
    input.re[0] = 1;
    const state = after(flips, input, {});
    state.run([control(controls, gate('x', [15]))]);
    for (const index of [0x7ffen, 0xffffn]) expect(state.amplitude(index).re).toBeCloseTo(Math.SQRT1_2, 12);
  });

  it('keeps single precision in range through a thousand rotations in one pass', () => {
    const layer = [gate('h', [0]), gate('h', [1]), gate('ccz', [0, 1, 2]), gate('cz', [2, 3])];
    const deep = circuit(4, Array.from({ length: 500 }, () => layer).flat());
    const input = randomMatrix(seeded(1), 16, 1);
    const state = after(deep, input, {
      precision: 'single',
      tuning: { fusedQubits: 2, tileQubits: 4, teamWork: Infinity },
    });
    expect(M.distance(state.vector(), stateOf(deep, input))).toBeLessThan(1e-4);
  });

  it('applies a matrix whose program outgrows the memory that the state began with', () => {
    const random = seeded(2);
    const [matrix, input] = [randomMatrix(random, 256), randomMatrix(random, 512, 1)];
    const targets = [8, 0, 3, 1, 7, 2, 6, 5];
    const state = loaded(input, {});
    state.applyMatrix(matrix, targets);
    expect(M.distance(state.vector(), applyMatrix(matrix, targets, input))).toBeLessThan(1e-14);
  });

  it('hands out a released memory as zeros, and refuses to use the old state', () => {
    const first = DenseState.zero(16);
    first.release();
    expect(new DenseState(16).amplitudes()[0]).toBe(0);
    expect(() => first.amplitudes()).toThrow('after its release');
  });

  it('refuses a state that WebAssembly cannot address', () => {
    expect(() => new DenseState(28)).toThrow('28 qubits takes 4 GiB');
  });

  it('stays within the rounding bound that verify claims for it', () => {
    fc.assert(
      fc.property(circuits({ qubits: 6, size: { min: 20, max: 40 } }), randoms, ({ operations }, random) => {
        const tape = new Tape(6).append(operations).append(operations, true);
        const { re } = randomMatrix(random, 2 ** 16, 1);
        const output = evolve(tape, Deadline.after(60), re);
        expect(Math.sqrt(miss(re, output))).toBeLessThan(roundingError(tape));
      }),
      { numRuns: 4 },
    );
  });
});

describe('threads', () => {
  const tuning = { fusedQubits: 2, tileQubits: 5, teamWork: 0 };
  const [layers] = fc.sample(circuits({ qubits: 13, size: 60 }), { seed: 1, numRuns: 1 });
  const input = randomMatrix(seeded(1), 2 ** 13, 1);

  /** Real threads, and a `check` that lets them do all that is left of each pass, so that they surely take part. */
  function patient(count: number): DenseOptions {
    const real = workerThreads(count);
    let counters: Int32Array = new Int32Array(1);
    const start: Threads['start'] = (source, job) => {
      ({ counters } = job as { counters: Int32Array });
      real.start(source, job);
    };
    const check = (): void => {
      while (Atomics.load(counters, 0) > 0) Atomics.wait(counters, 2, 0, 1);
    };
    return { tuning, threads: { count, start }, check };
  }

  it('give the very same amplitudes, however many work and even if none starts', () => {
    const alone = after(layers, input, { tuning }).vector();
    for (const options of [patient(3), { tuning, threads: { count: 2, start: () => {} } }])
      expect(M.distance(after(layers, input, options).vector(), alone)).toBe(0);
  });

  it('stop when a check throws', () => {
    const check = (): never => {
      throw new Error('late');
    };
    expect(() => after(layers, input, { tuning, threads: workerThreads(2), check }).vector()).toThrow('late');
  });

  it('number at least one', () => {
    expect(() => workerThreads(0)).toThrow('jobs must be a whole number');
  });
});
