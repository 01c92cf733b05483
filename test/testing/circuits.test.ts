import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { tryCircuit } from '../../src/circuit/circuit.js';
import { costs } from '../../src/circuit/costs.js';
import { gates } from '../../src/circuit/gates.js';
import { paramsOf } from '../../src/circuit/operation.js';
import * as Angles from '../../src/math/angle.js';
import { angles } from '../../src/testing/arbitraries/angles.js';
import {
  circuits,
  cliffordCircuits,
  dynamicCircuits,
  gatesOn,
  symbolicCircuits,
} from '../../src/testing/arbitraries/circuits.js';

/** The smallest value for which `fails` holds, as fast-check finds it. */
const smallest = (arbitrary, fails) =>
  fc.check(
    fc.property(arbitrary, (value) => !fails(value)),
    { numRuns: 500 },
  ).counterexample[0];

describe('circuits', () => {
  it('stay valid and within their options, also while they shrink', () => {
    const arbitrary = circuits({
      gates: ['rz', 'ccx', 'h'],
      qubits: { min: 2, max: 5 },
      size: { min: 2, max: 9 },
      angles: 'clifford+t',
    });
    for (const start of fc.sample(arbitrary, 15)) {
      for (const { qubits, operations } of [start, ...arbitrary.shrink(start).map(({ value }) => value)]) {
        expect(tryCircuit(qubits, operations)._tag).toBe('Right');
        expect(qubits >= 2 && qubits <= 5 && operations.length >= 2 && operations.length <= 9).toBe(true);
        expect(operations.every(({ name }) => ['rz', 'ccx', 'h'].includes(name))).toBe(true);
        expect(operations.flatMap(paramsOf).every((angle) => Angles.octant(angle) >= 0)).toBe(true);
      }
    }
  });

  it('of Cliffords have no T', () => {
    fc.assert(fc.property(cliffordCircuits(), (input) => costs(input).t === 0));
  });

  it.each([
    ['a T', circuits(), (input) => costs(input).t > 0, { qubits: 1, operations: [gates.t(0)] }],
    [
      'a reset',
      dynamicCircuits(),
      ({ operations }) => operations.some(({ kind }) => kind === 'reset'),
      { qubits: 1, bits: 0, operations: [{ kind: 'reset' }] },
    ],
    [
      'a symbol',
      symbolicCircuits({ gates: ['rz', 'cx'] }),
      ({ operations }) => operations.flatMap(paramsOf).some(Angles.isSymbolic),
      { operations: [gates.rz('a', 0)] },
    ],
  ])('with %s shrink to just that', (_, arbitrary, fails, expected) => {
    expect(smallest(arbitrary, fails)).toMatchObject(expected);
  });

  it.each([
    [{ gates: ['cnot'] }, 'no gate is called cnot'],
    [{ gates: ['ccx'], qubits: 2 }, 'none of the gates fits on 2 qubits'],
    [{ size: { min: 5, max: 2 } }, 'size must be whole numbers from 0 up, in order, not 5 to 2'],
  ])('refuse the options %j', (options, message) => {
    expect(() => circuits(options)).toThrow(message);
  });
});

it('angles fall on 0, π, 2π and 4π, and just beside each', () => {
  const values = fc.sample(angles(), 2000).map(Angles.toRadians);
  for (const turns of [0, 1, 2, 4]) {
    const gaps = values.map((value) => Math.abs(value - turns * Math.PI));
    expect([gaps.some((gap) => gap === 0), gaps.some((gap) => gap > 0 && gap < 1e-4)]).toEqual([true, true]);
  }
});

describe('further options', () => {
  const extras = ['composite', 'block', 'not', 'annotation'];
  const nested = dynamicCircuits({ extras, phase: true, size: { max: 8 } });

  it.each(extras)('a circuit with a %s shrinks to that alone, with no idle qubit', (kind) => {
    const found = smallest(nested, ({ operations }) => operations.some((each) => each.kind === kind));
    expect(found).toMatchObject({
      qubits: found.operations[0].qubits.length || 1,
      phase: Angles.zero,
      operations: [{ kind }],
    });
  });

  it('a block shrinks to an empty one on one qubit', () => {
    const found = smallest(nested, ({ operations }) => operations.some(({ name }) => name === 'part'));
    expect(found).toMatchObject({ qubits: 1, operations: [{ body: { operations: [] } }] });
  });

  it('a condition on 66 bits shrinks to one on 2', () => {
    const hasCondition = ({ operations }) => operations.some(({ condition }) => condition);
    const wide = fc.sample(dynamicCircuits(), 100).find((each) => each.bits === 66 && hasCondition(each));
    const property = fc.property(dynamicCircuits(), (each) => !hasCondition(each));
    expect(fc.check(property, { examples: [[wide]] }).counterexample[0].bits).toBe(2);
  });

  it('a single gate fits its qubits, and takes its angles from an arbitrary that is given', () => {
    const third = Angles.pi(1, 3);
    const drawn = fc.sample(gatesOn(2, { gates: ['crz', 'ccx'], angles: fc.constant(third) }), 30);
    expect(drawn).toContainEqual(gates.crz(third, 1, 0));
    for (const each of drawn) expect([gates.crz(third, 0, 1), gates.crz(third, 1, 0)]).toContainEqual(each);
  });
});
