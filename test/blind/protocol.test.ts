import { describe, expect, it, vi } from 'vitest';
import {
  cheatingServer,
  computation,
  delegate,
  device,
  honestServer,
  largestThreshold,
  noisyServer,
} from '../../src/api/blind.js';
import { computationRound, play, testRound } from '../../src/blind/rounds.js';
import { circuit } from '../../src/circuit/circuit.js';
import { gates } from '../../src/circuit/gates.js';
import { orThrow } from '../../src/failure.js';
import { octant, pi } from '../../src/math/angle.js';
import { seeded } from '../../src/math/random.js';
import { basis, plus } from '../../src/pattern/basis.js';
import { E, M, N } from '../../src/pattern/command.js';
import { openGraph } from '../../src/pattern/graph/build.js';
import { pattern } from '../../src/pattern/pattern.js';
import { amplitudeDamping, bitFlip, depolarizing, phaseFlip } from '../../src/simulate/reference-density.js';

const range = (length) => Array.from({ length }, (_, k) => k);
const backends = ['state-vector', 'density-matrix'];
const inX = { inputBasis: 'X', outputBasis: 'X' };

/** The path 0 – 1 – 2 is H·H·Z, so it negates a bit in X. */
const { graph } = orThrow(
  openGraph({
    nodes: [0, 1, 2],
    edges: [
      [0, 1],
      [1, 2],
    ],
    inputs: [0],
    outputs: [2],
    bases: [
      [0, basis('XY', pi())],
      [1, plus],
    ],
  }),
);
const not = orThrow(computation(graph, inX));
const triangle = orThrow(computation(pattern({}, [N(0), N(1), N(2), E(0, 1), E(1, 2), E(0, 2)]), inX));
const toffoli = orThrow(computation(circuit(3, [gates.ccx(0, 1, 2)])));

const run = (job, server, options) => orThrow(delegate(job, server, { seed: 1, ...options }));

/** Within four standard deviations. */
const expectRate = (hits, trials, p) =>
  expect(Math.abs(hits - trials * p)).toBeLessThanOrEqual(4 * Math.sqrt(trials * p * (1 - p)));

const expectFailureRate = (job, server, p, tests = 1500) =>
  expectRate(run(job, server, { rounds: tests + 1, computationRounds: 1 }).failedTests, tests, p);

describe('an honest server', () => {
  it.each(range(8))('computes a Toffoli gate on the input %i', (bits) => {
    const [a, b, c] = range(3).map((k) => (bits >> k) & 1);
    const result = run(toffoli, honestServer({ seed: bits }), { input: [a, b, c], rounds: 10, seed: bits });
    expect(result).toMatchObject({ verdict: 'ok', output: [a, b, c ^ (a & b)], votes: 5, failedTests: 0 });
  });

  it.each(backends)('computes an open graph on a %s', (backend) => {
    for (const bit of [0, 1]) {
      const result = run(not, honestServer({ backend, seed: 1 }), { input: [bit], rounds: 40 });
      expect(result).toMatchObject({ verdict: 'ok', output: [1 - bit], votes: 20, failedTests: 0 });
    }
  });

  it('gives H·T·H its likelier result, with the probability cos²(π/8)', () => {
    const job = orThrow(computation(circuit(1, [gates.h(0), gates.t(0), gates.h(0)])));
    const result = run(job, honestServer({ seed: 1 }), { rounds: 1001, computationRounds: 1000, errorRate: 0.15 });
    expect(result.output).toEqual([0]);
    expectRate(result.votes, 1000, Math.cos(Math.PI / 8) ** 2);
  });

  it('is told to abort when no result has more than half of the votes', () => {
    const finish = vi.fn();
    const coins = orThrow(
      computation(
        circuit(
          3,
          range(3).map((k) => gates.h(k)),
        ),
      ),
    );
    const result = run(coins, { ...honestServer({ seed: 1 }), finish }, { rounds: 80 });
    expect(result).toMatchObject({ verdict: 'abort', reason: 'no-majority', failedTests: 0 });
    expect(finish.mock.calls).toEqual([['abort']]);
  });

  it('may ask to start a round again, but not for ever', () => {
    const [honest, random] = [honestServer({ seed: 1 }), seeded(1)];
    const lossy = { round: (delivery) => (random.below(2) ? () => 'redo' : honest.round(delivery)) };
    expect(run(not, lossy, { rounds: 20 })).toMatchObject({ verdict: 'ok', output: [1], votes: 10 });
    expect(run(not, { round: () => () => 'redo' }, { rounds: 20 }).reason).toBe('too-many-redos');
  });
});

describe('a cheating server', () => {
  const flip = { kind: 'flip', nodes: [2] };

  it.each([
    ['flips a node, of two colours', not, flip, 1, 1 / 2],
    ['flips a node, of three colours', triangle, flip, 1, 1 / 3],
    ['flips a node in a fifth of the rounds', not, flip, 0.2, 1 / 10],
    ['flips both ends of an edge', not, { kind: 'flip', nodes: [0, 1] }, 1, 1],
    [
      'measures a node π/3 off',
      not,
      { kind: 'rotate', nodes: [1], angle: pi(1, 3) },
      1,
      Math.sin(Math.PI / 6) ** 2 / 2,
    ],
    ['guesses one trap or two', not, { kind: 'guess' }, 1, (1 / 2 + 3 / 4) / 2],
  ])('that %s fails tests at the rate of the algebra', (_, job, cheat, rate, expected) => {
    expectFailureRate(job, cheatingServer(cheat, { rate, seed: 1 }), expected);
  });

  it('gets a wrong result past three tests one time in eight', () => {
    const results = range(600).map((seed) =>
      run(not, cheatingServer(flip, { seed }), { rounds: 4, computationRounds: 1, seed }),
    );
    const accepted = results.filter(({ verdict }) => verdict === 'ok');
    expectRate(accepted.length, 600, 1 / 8);
    for (const { output } of accepted) expect(output).toEqual([0]);
  });

  it('is refused at exactly the threshold', () => {
    const liar = (lies) => {
      const [honest, cheat] = [honestServer({ seed: 1 }), cheatingServer({ kind: 'flip', nodes: [0, 1] }, { seed: 1 })];
      const { rounds } = run(not, honest, { rounds: 40 });
      const tests = range(40)
        .filter((k) => rounds[k] === 'passed')
        .slice(0, lies);
      let round = 0;
      return { round: (delivery) => (tests.includes(round++) ? cheat : honest).round(delivery) };
    };
    expect(run(not, liar(2), { rounds: 40, threshold: 3 })).toMatchObject({ verdict: 'ok', failedTests: 2 });
    expect(run(not, liar(3), { rounds: 40, threshold: 3 })).toMatchObject({ reason: 'failed-tests', failedTests: 3 });
  });

  it('is refused if its answer is no bit', () => {
    expect(run(not, { round: () => () => 2 }, { rounds: 2 }).reason).toBe('bad-reply');
  });
});

describe.each(backends)('a noisy server on a %s', (backend) => {
  const pair = orThrow(computation(pattern({}, [N(0), N(1), E(0, 1)]), inX));

  it.each([
    ['dephasing before a measurement', { measurement: phaseFlip(0.2) }, 0.2],
    // X reflects a trap, which is then found wrong with the probability sin²θ; a flipped dummy negates it.
    ['bit flips on arrival', { preparation: bitFlip(0.2) }, 0.1 * 0.8 + 0.9 * 0.2],
    ['depolarizing after a CZ', { entangling: depolarizing(0.3, 2) }, (0.3 * 8) / 15],
    ['depolarizing of each end of a CZ', { entangling: depolarizing(0.3) }, (0.3 * 2) / 3],
    ['decay before a measurement', { measurement: amplitudeDamping(0.75) }, (1 - Math.sqrt(0.25)) / 2],
  ])('with %s fails tests at the rate of the algebra', (_, noise, expected) => {
    expectFailureRate(pair, noisyServer(noise, { backend, seed: 1 }), expected, 800);
  });

  it('is accepted with the right result below the threshold, and refused above it', () => {
    const options = { rounds: 200, threshold: largestThreshold(not, 100) };
    const at = (p) => run(not, noisyServer({ measurement: phaseFlip(p) }, { backend, seed: 1 }), options);
    expect(at(0.06)).toMatchObject({ verdict: 'ok', output: [1] });
    expect(at(0.06).failedTests).toBeGreaterThan(0);
    expect(at(0.4)).toMatchObject({ verdict: 'abort', reason: 'failed-tests' });
  });
});

describe('what the server sees', () => {
  const job = orThrow(computation(circuit(1, [gates.h(0), gates.t(0), gates.h(0)])));
  const nodes = range(job.order.length);

  function chiSquared(values, cells) {
    const expected = values.length / cells;
    return range(cells).reduce((sum, k) => sum + (values.filter((v) => v === k).length - expected) ** 2 / expected, 0);
  }
  /** Exceeded with the probability 0.001, by degrees of freedom. */
  const critical = { 1: 10.83, 5: 20.52, 7: 24.32, 63: 103.44 };

  /** Notes each angle, and what the qubit alone gives at that angle. */
  function spy() {
    const [seen, lab] = [[], device({ seed: 1 })];
    const round = ({ qubits }) => {
      const view = { angles: [], bits: [] };
      seen.push(view);
      return (node, angle) => {
        view.angles[node] = octant(angle);
        return (view.bits[node] = lab.measure(qubits[node], basis('XY', angle)));
      };
    };
    return { seen, round };
  }

  it.each([0, 1])('is uniform in both kinds of round, with the input %i', (bit) => {
    const server = spy();
    const { rounds } = run(job, server, { input: [bit], rounds: 1600 });
    for (const computes of [true, false]) {
      const views = server.seen.filter((_, k) => (rounds[k] === 'computation') === computes);
      expect(views).toHaveLength(800);
      for (const node of nodes) {
        expect(
          chiSquared(
            views.map(({ angles }) => angles[node]),
            8,
          ),
        ).toBeLessThan(critical[7]);
        expect(
          chiSquared(
            views.map(({ bits }) => bits[node]),
            2,
          ),
        ).toBeLessThan(critical[1]);
      }
      expect(
        chiSquared(
          views.map(({ angles }) => 8 * angles[0] + angles[1]),
          64,
        ),
      ).toBeLessThan(critical[63]);
    }
  });

  it.each([
    ['θ', 'angles', 8],
    ['r', 'bits', 2],
  ])('is not uniform without the pads %s', (_, field, cells) => {
    const random = seeded(1);
    const stuck = { ...random, below: (bound) => (bound === cells ? 0 : random.below(bound)) };
    for (const fresh of [() => computationRound(job, [0], stuck), () => testRound(job, stuck)]) {
      const server = spy();
      for (let k = 0; k < 200; k++) play(job, fresh(), server);
      expect(
        chiSquared(
          server.seen.map((view) => view[field][0]),
          cells,
        ),
      ).toBeGreaterThan(critical[cells - 1]);
    }
  });

  it('has the two computations among four rounds in each of the six places equally often', () => {
    const places = ['0011', '0101', '0110', '1001', '1010', '1100'];
    const drawn = range(300).map((seed) => run(not, { round: () => () => 0 }, { rounds: 4, seed }).rounds);
    const cells = drawn.map((rounds) => places.indexOf(rounds.map((kind) => Number(kind === 'computation')).join('')));
    expect(cells).not.toContain(-1);
    expect(chiSquared(cells, 6)).toBeLessThan(critical[5]);
  });

  it('is the graph, the order, and handles that can be used once', () => {
    const round = vi.fn(() => () => 0);
    run(not, { round }, { rounds: 2 });
    const [delivery] = round.mock.calls[0];
    const qubits = range(3).map(() => ({ kind: 'qubit' }));
    expect(delivery).toStrictEqual({ neighbours: [[1], [0, 2], [1]], order: [0, 1, 2], qubits });
    const lab = device();
    lab.measure(delivery.qubits[0], plus);
    for (const where of [lab, device()])
      expect(() => where.measure(delivery.qubits[0], plus)).toThrow('already measured');
  });

  it('comes from the cryptographic source unless there is a seed', () => {
    const source = vi.spyOn(globalThis.crypto, 'getRandomValues');
    const seen = (seed) => {
      const server = spy();
      run(job, server, { rounds: 20, seed });
      return server.seen;
    };
    expect(seen(5)).toEqual(seen(5));
    expect(source).not.toHaveBeenCalled();
    expect(seen(undefined)).not.toEqual(seen(undefined));
    expect(source).toHaveBeenCalled();
    source.mockRestore();
  });
});

describe('the client', () => {
  it('keeps w/t strictly below (1 − 2p)/(k·(2 − 2p))', () => {
    expect([100, 101].map((tests) => largestThreshold(not, tests))).toEqual([24, 25]);
    expect([120, 121].map((tests) => largestThreshold(triangle, tests, 1 / 3))).toEqual([9, 10]);
  });

  it.each([
    [{ rounds: 1 }, 'rounds is 1'],
    [{ computationRounds: 200 }, 'some rounds must compute and some must test'],
    [{ threshold: 0 }, 'threshold is 0'],
    [{ threshold: 25 }, 'threshold is 25, but above 24'],
    [{ errorRate: 0.5 }, 'errorRate is 0.5'],
    [{ input: [0, 1] }, 'the input has 2 bits, but the computation takes 1'],
    [{ input: [2] }, 'input bit 0 is 2'],
    [{ seed: NaN }, 'the seed NaN'],
  ])('refuses the parameters %j', (options, message) => {
    expect(delegate(not, honestServer(), { rounds: 200, ...options }).left.message).toContain(message);
  });

  it.each([
    [[0, 0, 1], 'the neighbours 0 and 1 have the same colour'],
    [[0, 2, 0], 'no gaps'],
  ])('refuses the colours %j', (colours, message) => {
    expect(delegate({ ...not, colours }, honestServer(), { rounds: 2 }).left.message).toContain(message);
  });

  it.each([
    [pi(1, 8), 'leaking-angle'],
    [0.7854, 'leaking-angle'],
    ['θ', 'unbound-symbol'],
  ])('refuses an angle that is no multiple of π/4 (%#)', (angle, kind) => {
    expect(computation(pattern({ inputs: [0] }, [M(0, basis('XY', angle))])).left.kind).toBe(kind);
    expect(computation(circuit(1, [gates.rx(angle, 0)])).left.kind).toBe(kind);
  });
});
