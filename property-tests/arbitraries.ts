import fc from 'fast-check';
import { circuit } from '../src/circuit/circuit.js';
import { definitionOf, gateNames } from '../src/circuit/gate-table.js';
import { barrier, gate, measure, reset, when } from '../src/circuit/operation.js';
import * as Angles from '../src/math/angle.js';

export const clifford = ['h', 's', 'sdg', 'x', 'y', 'z', 'sx', 'cx', 'cx', 'cz', 'swap'];
export const cliffordT = ['h', 'h', 's', 'sdg', 'x', 'z', 't', 't', 'tdg', 'cx', 'cx', 'cx', 'cz', 'ccx'];

export const exactAngle = fc.oneof(
  { weight: 4, arbitrary: fc.integer({ min: -16, max: 16 }).map(Angles.quarters) },
  {
    weight: 1,
    arbitrary: fc.tuple(fc.integer({ min: -9, max: 9 }), fc.constantFrom(3, 7, 8, 16)).map(([n, d]) => Angles.pi(n, d)),
  },
);

export const angle = fc.oneof(
  { weight: 4, arbitrary: exactAngle },
  { weight: 2, arbitrary: fc.integer({ min: -700, max: 700 }).map((k) => Angles.radians(k / 100)) },
  { weight: 1, arbitrary: exactAngle.map((near) => Angles.add(near, Angles.radians(4e-6))) },
);

export const symbolicAngle = fc.oneof(
  exactAngle,
  fc
    .tuple(fc.constantFrom('a', 'b'), fc.constantFrom(1, -1, 2, 0.5), exactAngle)
    .map(([name, factor, offset]) => Angles.add(Angles.scale(Angles.symbol(name), factor), offset)),
);

const wires = (qubits, count) => fc.shuffledSubarray([...Array(qubits).keys()], { minLength: count, maxLength: count });

export const gateOn = (qubits, names = gateNames, angles = angle) =>
  fc.constantFrom(...names.filter((name) => definitionOf(name).arity[1] <= qubits)).chain((name) => {
    const [params, width] = definitionOf(name).arity;
    const values = fc.array(angles, { minLength: params, maxLength: params });
    return fc.tuple(wires(qubits, width), values).map(([on, given]) => gate(name, on, given));
  });

/** Unitary circuits. */
export const circuits = ({ names = gateNames, angles = angle, minQubits = 1, maxQubits = 4, maxGates = 20 } = {}) =>
  fc
    .integer({ min: minQubits, max: maxQubits })
    .chain((qubits) =>
      fc
        .tuple(fc.array(gateOn(qubits, names, angles), { maxLength: maxGates, size: 'max' }), exactAngle)
        .map(([operations, phase]) => circuit({ qubits, phase }, operations)),
    );

/** Circuits with two classical bits, measurements, resets, barriers and conditions. */
export const dynamicCircuits = ({ names = cliffordT, angles = angle, maxQubits = 3, maxGates = 14 } = {}) =>
  fc.integer({ min: 1, max: maxQubits }).chain((qubits) => {
    const qubit = fc.nat(qubits - 1);
    const plain = gateOn(qubits, names, angles);
    const collapse = fc.oneof(
      { weight: 2, arbitrary: fc.tuple(qubit, fc.nat(1)).map(([from, to]) => measure(from, to)) },
      { weight: 1, arbitrary: qubit.map(reset) },
    );
    const conditional = fc
      .tuple(fc.bigInt(0n, 3n), fc.oneof(plain, plain, plain, collapse))
      .map(([value, body]) => when({ bits: [0, 1], value }, body));
    const operation = fc.oneof(
      { weight: 12, arbitrary: plain },
      { weight: 3, arbitrary: collapse },
      { weight: 3, arbitrary: conditional },
      { weight: 1, arbitrary: fc.subarray([...Array(qubits).keys()], { minLength: 1 }).map(barrier) },
    );
    return fc.array(operation, { maxLength: maxGates, size: 'max' }).map((all) => circuit({ qubits, bits: 2 }, all));
  });
