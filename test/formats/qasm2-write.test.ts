import { expect, test } from 'vitest';
import { circuit } from '../../src/circuit/circuit.js';
import { definitionOf, gateNames } from '../../src/circuit/gate-table.js';
import { gates } from '../../src/circuit/gates.js';
import { barrier, gate, measure, opaque, reset, when } from '../../src/circuit/operation.js';
import { writeQasm } from '../../src/formats/qasm2/write.js';
import * as Angles from '../../src/math/angle.js';
import { distanceUpToPhase } from '../../src/math/matrix.js';
import { channelDistance, unitaryOf } from '../../src/simulate/reference.js';
import { HEADER, failure, read, write } from './reading.js';

const { h, x, rz } = gates;
const { pi } = Angles;

test('each statement has its own line', () => {
  const operations = [gates.cx(1, 0), barrier([0, 1]), measure(0, 1), when({ bits: [0, 1], value: 2n }, reset(1))];
  expect(write(circuit({ qubits: 2, bits: 2 }, operations))).toBe(
    `${HEADER}qreg q[2];\ncreg c[2];\ncx q[1],q[0];\nbarrier q[0],q[1];\nmeasure q[0] -> c[1];\nif(c==2) reset q[1];\n`,
  );
});

test.each([
  ['-3*pi/4', pi(-3, 4)],
  ['pi/4611686018427387904', pi(1n, 2n ** 62n)],
  ['pi/2-0.3', Angles.add(pi(1, 2), Angles.radians(-0.3))],
  ['-7.0e-7', -7e-7],
  ['1.0e+21', 1e21],
  ['1.0e+20', 1e20],
  ['0', 0],
])('an angle is written as %s and read back', (text, angle) => {
  const original = circuit(1, [rz(angle, 0)]);
  expect(write(original)).toContain(`\nrz(${text}) q[0];\n`);
  expect(read(write(original))).toEqual(original);
});

test('an angle that doubles cannot evaluate is written so that they can', () => {
  expect(write(circuit(1, [rz(pi(10n ** 30n + 1n, 2n), 0)]))).toContain('rz(pi/2)');
  expect(write(circuit(1, [rz(pi(2n ** 2000n + 1n, 2n ** 2000n), 0)]))).toContain(`rz(${Math.PI})`);
});

test.each(gateNames.filter((name) => definitionOf(name).qasm2 !== 'paper'))(
  "%s is defined from the paper's gates, with the right matrix, and is read back as itself",
  (name) => {
    const [params, qubits] = definitionOf(name).arity;
    const angles = [2, -0.4, 7.1, 1.3].slice(0, params).map(Angles.radians);
    const original = circuit(qubits, [gate(name, [...Array(qubits).keys()], angles)]);
    expect(read(write(original))).toEqual(original);
    const inlined = read(write(original).replace(new RegExp(`^(gate )?${name}\\b`, 'gm'), '$1renamed'));
    expect(inlined.operations.filter((part) => definitionOf(part.name).qasm2 !== 'paper')).toEqual([]);
    expect(distanceUpToPhase(unitaryOf(inlined), unitaryOf(original))).toBeLessThan(1e-12);
  },
);

test('legal register names stay, and others become distinct identifiers', () => {
  const names = ['x', 'reg_x', 'Data', 'a[1];\nx q', 'constructor', 'pi', 'swap', 'α', 'β'];
  const written = write(circuit({ qubits: names.map((name) => ({ name, size: 1 })) }));
  expect(read(written).quantumRegisters.map(({ name }) => name)).toEqual([
    'reg_x_2',
    'reg_x',
    'reg_Data',
    'reg_a_1___x_q',
    'constructor',
    'reg_pi',
    'reg_swap',
    'reg__',
    'reg___2',
  ]);
});

test('an opaque gate never takes the name of a known gate, or of one with another arity', () => {
  const operations = [opaque('pulse', [0]), opaque('pulse', [0, 1]), opaque('h', [1]), opaque('pulse', [1])];
  const names = read(write(circuit(2, operations))).operations.map(({ kind, name }) => `${kind} ${name}`);
  expect(names).toEqual(['opaque pulse', 'opaque opaque_pulse', 'opaque opaque_h', 'opaque pulse']);
});

test.each([
  [[1, 0], 1n],
  [[1], 1n],
  [[0], 2n],
  [[], 0n],
  [[], 1n],
])('a condition on the bits %j and the value %s is lowered exactly', (bits, value) => {
  const original = circuit({ qubits: 2, bits: 2 }, [
    h(0),
    measure(0, 0),
    h(0),
    measure(0, 1),
    when({ bits, value }, x(1)),
  ]);
  expect(channelDistance(read(write(original)), original)).toBeLessThan(1e-12);
});

test.each([
  ['bind θ first', 1, rz('θ', 0)],
  [
    'more than one register',
    [
      { name: 'a', size: 1 },
      { name: 'b', size: 1 },
    ],
    when({ bits: [0, 1], value: 1n }, x(0)),
  ],
  ['1 of the 20 bits', 20, when({ bits: [3], value: 1n }, x(0))],
  ['which it also writes', 2, when({ bits: [0], value: 0n }, measure(0, 1))],
])('what the format cannot hold is refused: %s', (words, bits, operation) => {
  const refused = failure(writeQasm(circuit({ qubits: 1, bits }, [h(0), operation])));
  expect(refused).toMatchObject({ kind: 'cannot-write', operation: 1, message: expect.stringContaining(words) });
});
