import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { delay, tick } from '../src/circuit/annotations.js';
import { circuit, isUnitary, withOperations } from '../src/circuit/circuit.js';
import { gates } from '../src/circuit/gates.js';
import { block, measure, nameOf, not, sameOperation, when } from '../src/circuit/operation.js';
import { orThrow } from '../src/failure.js';
import { parseProperties } from '../src/formats/qobj/backend.js';
import * as C from '../src/math/complex.js';
import * as M from '../src/math/matrix.js';
import * as channels from '../src/noise/channels.js';
import { channelOn } from '../src/noise/effects.js';
import { estimateFidelity } from '../src/noise/models/estimate.js';
import {
  after,
  before,
  combine,
  fromBackend,
  fromRates,
  instead,
  readout,
  whenIdle,
} from '../src/noise/models/index.js';
import { addNoise } from '../src/noise/models/model.js';
import { sampleUnitary } from '../src/noise/models/sample.js';
import { optimize } from '../src/optimize/optimize.js';
import { goals } from '../src/optimize/options.js';
import { matches } from '../src/rewrite/matches.js';
import { rewrite, run } from '../src/rewrite/run.js';
import { exhaust, firstOf, once } from '../src/rewrite/strategy.js';
import { replay } from '../src/rewrite/trace.js';
import { densityAfter } from '../src/simulate/reference-density.js';
import { channelDistance, matrixOf } from '../src/simulate/reference.js';
import { circuits, dynamicCircuits } from '../src/testing/index.js';
import { noisyDensity } from './noisy-density.js';

const { cx, h, t, x } = gates;
const [flip, phase, pair] = [channels.bitFlip(0.1), channels.phaseFlip(0.2), channels.pauli({ XZ: 0.3 })];
const plain = circuits({ gates: 'clifford+t', qubits: { max: 3 }, size: { max: 10 } });
const dynamic = dynamicCircuits({ gates: 'clifford+t', bits: 2, size: { max: 8 }, extras: ['not', 'block', 'effect'] });
const noisy = (model, input) => orThrow(addNoise(model)(input));
const check = (numRuns, ...parts) => fc.assert(fc.property(...parts), { numRuns });
const properties = orThrow(parseProperties(readFileSync('examples/backend.json', 'utf8')));

const label = (operation) =>
  operation.name === 'pauli-channel' ? Object.keys(operation.data.probabilities)[0] : nameOf(operation);
const spelled = ({ operations }) => operations.map((each) => `${label(each)}${each.qubits.join('')}`).join(' ');

const withoutEffects = (body) => ({
  ...body,
  operations: body.operations
    .filter(({ kind }) => kind !== 'effect')
    .map((each) => (each.kind === 'block' ? { ...each, body: withoutEffects(each.body) } : each)),
});

const everywhere = combine(
  before(flip),
  after(phase, { gates: () => true }),
  after(pair),
  readout(0.1),
  whenIdle(flip),
);

describe('a noise model', () => {
  test('of identity channels keeps the meaning', () => {
    const nothing = channels.amplitudeDamping(0);
    const itself = (gate) => channels.kraus([matrixOf(gate)]);
    const models = [
      before(nothing),
      after(channels.depolarizing(0, 2)),
      whenIdle(nothing),
      instead(itself),
      fromRates({}),
    ];
    check(25, plain, fc.constantFrom(...models), (input, model) => {
      const spread = withOperations(input, [
        ...Array.from({ length: input.qubits }, (_, q) => gates.u3(1 + q, 2, 3, q)),
        ...input.operations,
      ]);
      expect(M.distance(noisyDensity(noisy(model, spread)), densityAfter(spread))).toBeLessThan(1e-10);
    });
  });

  test('adds nothing but noise, also to a circuit with conditions and blocks', () => {
    check(25, dynamic, (input) => {
      expect(channelDistance(withoutEffects(noisy(everywhere, input)), withoutEffects(input))).toBeLessThan(1e-9);
    });
  });

  test('ends, and adds no noise to its own', () => {
    check(40, dynamic, (input) => {
      const { value, stop } = run(exhaust(everywhere), { steps: 2000 })(input);
      expect(stop).toBe('finished');
      expect(value).toEqual(noisy(everywhere, input));
    });
  });

  test('puts a channel on just the chosen qubits of just the chosen gates, on the side that it names', () => {
    const sides = {
      before: (gate, noise) => [...noise, gate],
      after: (gate, noise) => [gate, ...noise],
      instead: (_, noise) => noise,
    };
    check(
      60,
      plain,
      fc.subarray(['h', 't', 'cx']),
      fc.subarray([0, 1, 2]),
      fc.constantFrom(...Object.keys(sides)),
      (input, names, qubits, side) => {
        const operations = input.operations.flatMap((gate) => {
          const hit = gate.qubits.filter((qubit) => names.includes(gate.name) && qubits.includes(qubit));
          return hit.length > 0
            ? sides[side](
                gate,
                hit.map((qubit) => channelOn(flip, [qubit])),
              )
            : [gate];
        });
        const rule = { before, after, instead }[side](flip, { gates: names, qubits });
        for (const output of [noisy(rule, input), rewrite(exhaust(rule))(input)])
          expect(spelled(output)).toBe(spelled({ operations }));
      },
    );
  });

  test('leaves no qubit without a gate or idle noise in any step', () => {
    check(30, plain, (input) => {
      const { operations } = noisy(whenIdle(flip), input);
      const steps = Array.from(
        { length: input.qubits },
        (_, qubit) => operations.filter(({ qubits }) => qubits.includes(qubit)).length,
      );
      const levels = steps.map(() => 0);
      for (const { qubits } of input.operations) {
        const level = Math.max(...qubits.map((qubit) => levels[qubit])) + 1;
        for (const qubit of qubits) levels[qubit] = level;
      }
      expect(steps).toEqual(steps.map(() => Math.max(...levels)));
    });
  });

  test('times waits by the durations, through delays and up to ticks', () => {
    const input = circuit(3, [h(0), delay(5, 0), h(1), cx(0, 1), tick(), x(0)]);
    const waitsWith = (ends) => {
      const waits = [];
      noisy(
        whenIdle((time, qubit) => void waits.push(`${qubit}:${time}`), { durations: { h: 2, default: 10 }, ends }),
        input,
      );
      return waits.join(' ');
    };
    expect([waitsWith(true), waitsWith(false)]).toEqual(['0:5 1:5 2:17 1:10 2:10', '0:5 1:5']);
  });

  test('keeps the order of its rules, and the qubit order of a gate', () => {
    const model = combine(
      after(flip, { qubits: [0] }),
      after(pair),
      before(phase, { gates: ['h'] }),
      after(flip, { gates: ['h'] }),
    );
    expect(spelled(noisy(model, circuit(2, [h(0), cx(1, 0)])))).toBe('Z0 h0 X0 X0 cx10 X0 XZ10');
  });

  test('gives noise the condition of its operation, tested once', () => {
    const condition = { bits: [0], value: 1n };
    const input = circuit({ qubits: 2, bits: 2 }, [
      when(condition, x(0)),
      measure(1, 1),
      when(condition, measure(1, 0)),
    ]);
    const [, noise, , misread, both] = noisy(
      combine(after(flip), readout({ falseOne: 0.25, falseZero: 0.5 })),
      input,
    ).operations;
    expect(noise.condition).toEqual(condition);
    expect(misread).toMatchObject({
      bits: [1],
      data: {
        probabilities: [
          [0.75, 0.25],
          [0.5, 0.5],
        ],
      },
    });
    expect([both.condition, spelled(both.body)]).toEqual([condition, 'measure0 readout-error']);
  });

  test('is made of rules that the engine can list, step and replay', () => {
    const [input, rule] = [circuit(2, [h(0), cx(0, 1), h(1)]), after(flip, { gates: ['h'] })];
    expect(matches(rule)(input)).toHaveLength(2);
    expect(spelled(rewrite(once(rule))(input))).toBe('h0 X0 cx01 h1');
    const { value, trace } = run(exhaust(firstOf(rule, before(pair))), { trace: true })(input);
    expect(spelled(value)).toBe('h0 X0 XZ01 cx01 h1 X1');
    expect(replay(rule, trace)(input)).toEqual(value);
  });

  test.each([
    [() => after(flip, { gates: ['cnot'] }), /no gate "cnot"/],
    [() => after(pair, { gates: ['h'] }), /2 qubits does not fit h/],
    [() => after(flip, { qubit: 0 }), /no option "qubit"/],
    [() => after(0.1), /expected a channel/],
    [() => whenIdle(pair), /an idle qubit/],
    [() => readout(2), /from 0 to 1/],
  ])('is refused if it cannot be meant: %#', (make, message) => {
    expect(make).toThrow(message);
  });
});

describe('a backend', () => {
  const estimate = (operations, options) =>
    estimateFidelity(orThrow(fromBackend(properties, options)))(circuit({ qubits: 4, bits: 1 }, operations));

  test('gives a gate the error that it reports, and a measurement its readout error', () => {
    // Both qubits start maximally entangled with two others, so the state's fidelity is the process fidelity.
    const pairs = circuit(4, [h(2), h(3), cx(2, 0), cx(3, 1)]);
    const gate = circuit(4, [cx(0, 1)]);
    const [actual, ideal] = [noisy(orThrow(fromBackend(properties)), gate), gate].map((each) =>
      noisyDensity(each, densityAfter(pairs)),
    );
    expect(M.inner(actual, ideal).re).toBeCloseTo(1 - (5 / 4) * 0.009, 12);
    expect(orThrow(estimate([cx(0, 1), measure(0, 0)]))).toBeCloseTo((1 - (5 / 4) * 0.009) * 0.98, 5);
  });

  test('refuses, ignores or stands in for a gate that it has not calibrated', () => {
    expect(estimate([h(0)]).left.message).toMatch(/no calibration for h on qubits 0/);
    expect(orThrow(estimate([h(0)], { uncalibrated: 'ignore' }))).toBe(1);
    expect(orThrow(estimate([h(0), t(0), gates.swap(1, 0)], { uncalibrated: 'nearest' }))).toBeCloseTo(
      orThrow(estimate([gates.sx(0), cx(1, 0), cx(0, 1), cx(1, 0)])),
      12,
    );
    expect(estimate([x(3)]).left.message).toMatch(/qubit 3, and the backend has only 3/);
    expect(estimate([delay(4, 0)]).left.message).toMatch(/give dt/);
  });

  test('relaxes a qubit for as long as it waits', () => {
    const operations = [x(0), cx(1, 2), cx(0, 1)];
    const waited = orThrow(estimate([x(0), delay(385, 0), cx(1, 2), cx(0, 1)], { dt: 1e-9 }));
    expect(orThrow(estimate(operations, { idle: true }))).toBeCloseTo(waited, 12);
    expect(waited).toBeLessThan(orThrow(estimate(operations)) - 1e-3);
  });
});

describe('sampling', () => {
  const mixture = channels.mixedUnitary([
    [0.6, M.identity(2)],
    [0.4, matrixOf(h(0))],
  ]);

  test('gives unitary circuits whose mean is the channel, and the same one for the same seed', () => {
    const input = circuit(2, [
      x(0),
      channelOn(mixture, [0]),
      channelOn(pair, [1, 0]),
      block('b', circuit(1, [channelOn(flip, [0])]), [1]),
    ]);
    const samples = Array.from({ length: 600 }, (_, seed) => orThrow(sampleUnitary(seed)(input)));
    expect(samples.every(isUnitary)).toBe(true);
    const mean = M.scale(samples.map((each) => densityAfter(each)).reduce(M.add), C.of(1 / samples.length));
    // Pure states are at most 1 from their mean, so this is over two standard errors.
    expect(M.distance(mean, noisyDensity(noisy(combine(), input)))).toBeLessThan(2 / Math.sqrt(samples.length));
    expect(orThrow(sampleUnitary(7)(input))).toEqual(samples[7]);
  });

  test('records a branch, and refuses a channel that is no mixture', () => {
    const sample = (...operations) => sampleUnitary()(circuit({ qubits: 1, bits: 1 }, operations));
    const certain = channelOn(channels.bitFlip(1), [0], [0]);
    expect(sameOperation(orThrow(sample(certain)).operations[1], not(0))).toBe(true);
    expect(sample(measure(0, 0), certain).left.message).toMatch(/already in use/);
    expect(sample(channelOn(channels.amplitudeDamping(0.1), [0])).left.kind).toBe('cannot-sample');
  });
});

describe('the optimizer', () => {
  const damping = after(channels.amplitudeDamping(0.3), { gates: ['h', 'cx'], qubits: [0] });

  test('cancels nothing across a channel', () => {
    for (const goal of goals) {
      const input = noisy(after(phase, { gates: ['h'] }), circuit(1, [t(0), gates.tdg(0), h(0), h(0)]));
      expect(spelled(orThrow(optimize({ goal })(input)).circuit)).toBe('h0 Z0 h0 Z0');
    }
  });

  test('keeps the state of a noisy circuit', () => {
    check(12, plain, fc.constantFrom(...goals), (clean, goal) => {
      const input = noisy(damping, clean);
      const output = orThrow(optimize({ goal, effort: 'fast' })(input)).circuit;
      expect(M.distance(noisyDensity(output), noisyDensity(input))).toBeLessThan(1e-9);
    });
  });

  test('reports the chance of no error, before and after', () => {
    const fidelity = estimateFidelity(fromRates({ oneQubit: 0.01, twoQubit: 0.1, readout: 0.5 }));
    const input = circuit({ qubits: 3, bits: 1 }, [gates.ccx(0, 1, 2), gates.ccx(0, 1, 2), h(0), measure(0, 0)]);
    expect(orThrow(optimize({ fidelity })(input)).fidelity).toEqual({
      before: expect.closeTo(0.99 ** 19 * 0.9 ** 12 * 0.5, 12),
      after: expect.closeTo(0.99 * 0.5, 12),
    });
  });

  test('compares on the device, where the input has to be routed too', () => {
    const options = {
      basis: ['rz', 'sx', 'x', 'cx'],
      coupling: 'line:3',
      fidelity: estimateFidelity(orThrow(fromBackend(properties))),
    };
    const { fidelity } = orThrow(optimize(options)(circuit(3, [gates.ccx(0, 1, 2), cx(0, 2), cx(0, 2)])));
    expect(fidelity.before).toBeLessThan(fidelity.after);
    expect(fidelity.after).toBeLessThan(0.99 ** 6);
  });
});

test('the estimate compares a replacement with its gate', () => {
  const overRotated = instead(channels.kraus([matrixOf(gates.rx(Math.PI + 0.2, 0))]), { gates: ['x'] });
  expect(orThrow(estimateFidelity(overRotated)(circuit(2, [x(1), channelOn(flip, [0])])))).toBeCloseTo(
    0.9 * Math.cos(0.1) ** 2,
    12,
  );
});
