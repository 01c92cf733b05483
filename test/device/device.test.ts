import { expect, test } from 'vitest';
import { circuit } from '../../src/circuit/circuit.js';
import { gates } from '../../src/circuit/gates.js';
import { barrier } from '../../src/circuit/operation.js';
import { check } from '../../src/device/check.js';
import { couplingMap } from '../../src/device/device.js';
import { parseDevice } from '../../src/device/parse.js';
import { grid, heavyHex, line, ring } from '../../src/device/shapes.js';
import { orThrow } from '../../src/failure.js';

const pairs = ({ edges }) => edges.map((edge) => edge.toSorted((a, b) => a - b).join('-')).sort();
const listed = (text) => text.split(' ').sort();

test('lines, rings and grids join neighbours, row by row', () => {
  expect(pairs(line(3))).toEqual(listed('0-1 1-2'));
  expect(pairs(ring(4))).toEqual(listed('0-1 1-2 2-3 0-3'));
  expect(pairs(ring(2))).toEqual(['0-1']);
  expect(pairs(grid(2, 3))).toEqual(listed('0-1 1-2 3-4 4-5 0-3 1-4 2-5'));
});

test("heavy-hex lattices have the edges of Qiskit's from_heavy_hex", () => {
  expect(pairs(heavyHex(3))).toEqual(
    listed('0-13 1-13 1-14 2-14 3-15 4-15 4-16 5-16 6-17 7-17 7-18 8-18 0-9 3-9 5-12 8-12 10-14 10-16 11-15 11-17'),
  );
  expect(heavyHex(5).qubits).toBe(57);
  expect(pairs(heavyHex(5))).toEqual(expect.arrayContaining(listed('9-30 27-44 28-41 29-47 10-31 35-55 24-56')));
  expect(heavyHex(1)).toMatchObject({ qubits: 1, edges: [] });
});

test('a device is read from a name, a list of edges, a backend configuration or its own JSON', () => {
  expect(orThrow(parseDevice('grid:3x4'))).toEqual(grid(3, 4));
  expect(orThrow(parseDevice('[[0,1],[0,1],[2,1]]'))).toMatchObject({
    qubits: 3,
    directed: true,
    edges: { length: 2 },
  });
  expect(orThrow(parseDevice('{"n_qubits":5,"coupling_map":[[0,1]]}')).qubits).toBe(5);
  expect(orThrow(parseDevice(JSON.stringify(ring(5))))).toEqual(ring(5));
});

test.each([
  ['grid:3', 'such as line:5'],
  ['line:0', 'whole number from 1, not 0'],
  ['heavy-hex:4', 'must be odd'],
  ['grid:99999x99999', 'exceed the limit'],
  ['[[0,1],[2,2]]', 'edge 1 joins qubit 2 to itself'],
  ['[[0,1.5]]', 'edge 0 must be a pair'],
  ['{"qubits":2,"edges":[[0,2]]}', 'uses qubit 2, but the device has 2 qubits'],
  ['[]', 'at least one qubit'],
  ['[[0,1]', 'not JSON'],
])('%s is refused, with the reason', (text, reason) => {
  expect(() => orThrow(parseDevice(text))).toThrow(reason);
});

test('check lists each violation, and lets barriers and symmetric gates be', () => {
  const { cx, cz, ccx, h } = gates;
  const all = circuit(4, [cx(0, 1), cx(1, 0), cz(1, 0), cx(0, 2), barrier([0, 2]), ccx(0, 1, 2), h(3)]);
  expect(check(all, couplingMap(line(3).edges)).map(({ operation, kind }) => [operation, kind])).toEqual([
    [1, 'wrong-direction'],
    [3, 'not-coupled'],
    [5, 'too-wide'],
    [6, 'no-such-qubit'],
  ]);
});
