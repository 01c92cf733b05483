import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import * as z from '../src/index.js';
import * as M from '../src/math/matrix.js';
import { circuits, dynamicCircuits } from '../src/testing/index.js';

const { orThrow, reference } = z;
const run = (program, options) => orThrow(z.simulate(program, options));
const check = (numRuns, ...property) =>
  fc.assert(fc.property(...property), { numRuns: Number(process.env.RUNS ?? numRuns) });
const extras = ['composite', 'block', 'not', 'annotation'];
const dynamic = (options) => dynamicCircuits({ phase: true, extras, size: { max: 14 }, ...options });
const stringOn = (qubits) => fc.string({ unit: fc.constantFrom(...'IXYZ'), minLength: qubits, maxLength: qubits });
const observed = (arbitrary, width = (one) => one.qubits) =>
  arbitrary.chain((one) =>
    fc.tuple(
      fc.constant(one),
      fc.array(fc.tuple(fc.integer({ min: -2, max: 2 }), stringOn(width(one))), { minLength: 1, maxLength: 3 }),
    ),
  );

const writes = (operation) => ('body' in operation ? operation.body.operations.some(writes) : 'bit' in operation);

function judged(circuit) {
  const totals = {};
  const add = (value, width, p) => {
    const key = value.toString(2).padStart(width, '0');
    totals[key] = (totals[key] ?? 0) + p;
  };
  for (const { bits, state } of reference.branches(circuit)) {
    if (circuit.operations.some(writes)) add(bits, circuit.bits, M.norm(state) ** 2);
    else state.re.forEach((x, k) => add(k, circuit.qubits, x * x + state.im[k] ** 2));
  }
  return totals;
}

function expectSameTotals(found, wanted) {
  for (const key of Object.keys({ ...found, ...wanted })) expect(found[key] ?? 0).toBeCloseTo(wanted[key] ?? 0, 9);
}

describe('simulate, held to the reference simulator', () => {
  it.each([
    [undefined, {}],
    ['mps', {}],
    ['stabilizer', { gates: 'clifford', extras: ['block', 'not', 'annotation'] }],
  ])('the method %s gives the exact probabilities of any dynamic circuit', (method, options) =>
    check(60, dynamic(options), (circuit) => expectSameTotals(run(circuit, { method }).probabilities, judged(circuit))),
  );

  it('the state, an amplitude and an expectation value are exact from any initial state, global phase included', () =>
    check(
      40,
      observed(circuits({ phase: true, extras: ['composite', 'block'], size: { max: 12 } })),
      ([circuit, terms]) => {
        const initial = reference.stateOf(circuit);
        const wanted = reference.stateOf(circuit, initial);
        const found = run(circuit, { initial, statevector: true, amplitudes: [1], observables: [terms] });
        expect(M.distance(found.statevector, wanted)).toBeLessThan(1e-9);
        expect(Math.hypot(found.amplitudes[0].re - wanted.re[1], found.amplitudes[0].im - wanted.im[1])).toBeLessThan(
          1e-9,
        );
        expect(found.expectations[0]).toBeCloseTo(z.observables.expectation(terms)(wanted), 9);
      },
    ));

  it('the state after a moment is that of the moments so far', () =>
    check(20, circuits({ extras: ['block'], size: { max: 8 } }), (circuit) => {
      const [steps, { moments }] = [z.circuits.moments(circuit), run(circuit, { moments: true })];
      expect(moments).toHaveLength(steps.length);
      moments.forEach((state, k) => {
        const prefix = z.circuit({ qubits: circuit.qubits, phase: circuit.phase }, steps.slice(0, k + 1).flat());
        expect(M.distance(state, reference.stateOf(prefix))).toBeLessThan(1e-9);
      });
    }));

  it('counts stay within five standard deviations of the probabilities', () =>
    check(30, dynamic(), fc.nat(), (circuit, seed) => {
      const [shots, wanted] = [4000, judged(circuit)];
      const { counts } = run(circuit, { shots, seed });
      for (const key of Object.keys(counts)) expect(wanted[key]).toBeGreaterThan(1e-12);
      for (const [key, p] of Object.entries(wanted))
        expect(Math.abs((counts[key] ?? 0) - shots * p)).toBeLessThan(5 * Math.sqrt(shots * p * Math.abs(1 - p)) + 3);
    }));

  it('slices of the shots make up the whole run, and so does a run with room for one state', () =>
    check(
      30,
      dynamic(),
      fc.integer({ min: 1, max: 59 }),
      fc.constantFrom(undefined, 'statevector'),
      (circuit, cut, method) => {
        const options = { shots: 60, seed: cut, memory: true, method };
        const slices = [
          { from: 0, to: cut },
          { from: cut, to: 60 },
        ].map((slice) => run(circuit, { ...options, slice }));
        const whole = run(circuit, options);
        expect(orThrow(z.simulations.combine(slices))).toEqual(whole);
        if (method) expect(run(circuit, { ...options, maxBytes: 24 * 2 ** circuit.qubits })).toEqual(whole);
      },
    ));

  it('a diagram and a pattern make the state of their circuit', () =>
    check(15, circuits({ gates: 'clifford+t', size: { max: 8 } }), (circuit) => {
      for (const form of ['diagram', 'pattern']) {
        const { statevector } = run(orThrow(z.convert(form)(circuit)), { statevector: true, initial: 1 });
        const wanted = reference.stateOf(circuit, reference.basisState(circuit.qubits, 1));
        expect(M.distanceUpToPhase(statevector, wanted)).toBeLessThan(1e-9);
      }
    }));
});

describe('gradients', () => {
  const { add, radians, scale, symbol } = z.angles;
  const linear = fc
    .tuple(fc.integer({ min: -2, max: 2 }), fc.integer({ min: -2, max: 2 }))
    .map(([a, b]) => add(add(scale(symbol('a'), a / 2), scale(symbol('b'), b)), radians(0.3)));
  const values = { a: 0.37, b: -1.21 };

  function expectFiniteDifferences(program, terms, method) {
    const options = { observables: [terms], method };
    const [gradient] = run(program, { ...options, values, gradients: true }).gradients;
    for (const name of ['a', 'b']) {
      const at = (step) =>
        run(program, { ...options, values: { ...values, [name]: values[name] + step } }).expectations[0];
      expect(gradient[name] ?? 0).toBeCloseTo((at(1e-5) - at(-1e-5)) / 2e-5, 5);
    }
  }

  it('by the adjoint method agree with finite differences, with shared symbols and composites', () =>
    check(
      40,
      observed(circuits({ angles: linear, qubits: { min: 3, max: 3 }, size: { max: 10 } })),
      linear,
      ([circuit, terms], angle) => {
        const composites = [
          z.ops.control(2, z.ops.pauliRotation('XY', angle, [0, 1])),
          z.ops.power(0.5, z.gates.swap(0, 2)),
        ];
        const operations = [z.gates.h(2), z.ops.block('body', circuit), ...composites, z.gates.ry('a', 2)];
        expectFiniteDifferences(z.circuit(3, operations), terms);
      },
    ));

  it('of dynamic circuits agree with finite differences', () =>
    check(
      15,
      observed(dynamicCircuits({ angles: linear, size: { max: 8 } })),
      fc.constantFrom(undefined, 'mps'),
      ([circuit, terms], method) => expectFiniteDifferences(circuit, terms, method),
    ));

  it('of patterns, by parameter shift, agree with finite differences', () =>
    check(
      12,
      observed(circuits({ gates: ['h', 'rx', 'rz', 'cx'], angles: linear, size: { max: 6 } })),
      ([circuit, terms]) => expectFiniteDifferences(orThrow(z.convert('pattern')(circuit)), terms),
    ));
});
