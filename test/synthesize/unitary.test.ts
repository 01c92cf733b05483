import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { interaction } from '../../property-tests/tensors.js';
import { mergeTwoQubitBlocks } from '../../rules/circuit/two-qubit-blocks.js';
import * as synthesis from '../../src/api/synthesis.js';
import { checkCertificate } from '../../src/certificate/check.js';
import { circuit } from '../../src/circuit/circuit.js';
import { costs } from '../../src/circuit/costs.js';
import { gates as g } from '../../src/circuit/gates.js';
import { barrier, paramsOf, when } from '../../src/circuit/operation.js';
import { orThrow } from '../../src/failure.js';
import { parseQasm } from '../../src/formats/qasm2/read.js';
import * as Angles from '../../src/math/angle.js';
import * as M from '../../src/math/matrix.js';
import { optimize } from '../../src/optimize/optimize.js';
import { rewrite } from '../../src/rewrite/run.js';
import { exhaust } from '../../src/rewrite/strategy.js';
import { unitaryOf } from '../../src/simulate/reference.js';

const matrixOf = (qubits, ...gates) => unitaryOf(circuit(qubits, gates));
const cnotsOf = (matrix) => costs(orThrow(synthesis.unitary(matrix))).twoQubit;
const quarter = Math.PI / 4;

describe('two qubits', () => {
  test.each([
    ['the identity', [], [0, 0, 0], 0],
    ['cx', [g.cx(0, 1)], [quarter, 0, 0], 1],
    ['a controlled phase', [g.cp(0.8, 0, 1)], [0.2, 0, 0], 2],
    ['two opposite cx', [g.cx(0, 1), g.cx(1, 0)], [quarter, quarter, 0], 2],
    ['swap', [g.swap(0, 1)], [quarter, quarter, quarter], 3],
  ])('%s has its known Weyl coordinates and CNOT count', (_, gates, expected, cnots) => {
    const parts = orThrow(synthesis.kak(matrixOf(2, ...gates)));
    expected.forEach((value, k) => expect(parts.coordinates[k]).toBeCloseTo(value, 13));
    expect(parts.cnots).toBe(cnots);
  });

  test.each([
    [[1e-9, 0, 0], 2],
    [[1e-12, 0, 0], 0],
    [[quarter - 1e-9, 0, 0], 2],
    [[quarter, 1e-12, 0], 1],
    [[0.5, 0.3, 1e-9], 3],
    [[0.5, 0.3, 1e-12], 2],
  ])('the point %j takes %i CNOTs: 1e-12 is rounded away and 1e-9 is not', (point, cnots) => {
    expect(cnotsOf(interaction(point))).toBe(cnots);
  });

  test.each([g.cx(0, 1), g.cx(1, 0)])('the matrix of a CNOT comes back as that one gate', (gate) => {
    expect(orThrow(synthesis.unitary(matrixOf(2, gate))).operations).toEqual([gate]);
  });
});

describe('structure', () => {
  test('one-qubit gates side by side take no CNOT, even if their phases add up past π', () => {
    expect(cnotsOf(matrixOf(4, g.h(0), g.ry(1, 1), g.x(2), g.t(3)))).toBe(0);
    expect(cnotsOf(matrixOf(3, g.p(2, 0), g.p(2.5, 1), g.p(3, 2)))).toBe(0);
  });

  test('idle qubits cost nothing', () => expect(cnotsOf(matrixOf(4, g.cx(3, 1)))).toBe(1));

  test('a CCZ takes the six CNOTs that are known to be least', () =>
    expect(cnotsOf(matrixOf(3, g.ccz(0, 1, 2)))).toBe(6));

  test('a multiplexed rotation skips a control that makes no difference', () => {
    expect(costs(orThrow(synthesis.multiplexedRotation('y', [0.3, 0.3, 0.9, 0.9]))).twoQubit).toBe(2);
  });

  test('a rotation about the middle Euler axis is one gate, whichever way it turns', () => {
    const { operations } = orThrow(synthesis.euler(matrixOf(1, g.ry(-0.4, 0)), 'ZYZ'));
    expect(operations.map(({ name }) => name)).toEqual(['ry']);
    expect(Angles.toRadians(operations[0].params[0])).toBeCloseTo(-0.4, 14);
  });
});

test.each([
  [
    'a shear',
    () =>
      synthesis.unitary([
        [1, 1],
        [0, 1],
      ]),
    'not-unitary',
    'is 1.7e+0',
  ],
  ['a wide matrix', () => synthesis.unitary([[1, 0]]), 'invalid-matrix', '1×2, but a unitary is square'],
  ['three rows', () => synthesis.cosineSine(M.identity(3)), 'invalid-matrix', '2^n rows'],
  ['no rows', () => synthesis.unitary([]), 'invalid-matrix', '0×0'],
  ['ragged rows', () => synthesis.unitary([[1, 0], [0]]), 'invalid-matrix', 'row 1'],
  [
    'NaN',
    () =>
      synthesis.euler([
        [1, 0],
        [NaN, 1],
      ]),
    'invalid-matrix',
    'row 1, column 0',
  ],
  ['no matrix', () => synthesis.unitary(undefined), 'invalid-matrix', 'expected a matrix'],
  ['one qubit for KAK', () => synthesis.kak(M.identity(2)), 'invalid-matrix', '2 qubits is 4×4'],
  ['an unknown basis', () => synthesis.euler(M.identity(2), 'ZZZ'), 'invalid-argument', 'choose from ZYZ'],
  ['an unknown axis', () => synthesis.multiplexedRotation('w', [1]), 'invalid-argument', 'not an axis'],
  ['three angles', () => synthesis.diagonal([1, 2, 3]), 'invalid-argument', 'the list has 3'],
  ['an infinite angle', () => synthesis.diagonal([1, Infinity]), 'invalid-argument', 'angle 1'],
  ['half a qubit', () => synthesis.randomUnitary(0.5), 'invalid-argument', '1 to 10 qubits'],
])('%s is refused with the reason', (_, attempt, kind, text) => {
  expect(attempt().left).toEqual({ kind, message: expect.stringContaining(text) });
});

describe('merging two-qubit blocks', () => {
  const merge = rewrite(exhaust(mergeTwoQubitBlocks));
  const half = [g.cx(0, 1), g.ry(0.3, 0), g.rz(0.5, 1), g.cx(1, 0), g.rx(0.7, 0), g.ry(0.9, 1)];
  const pitfall = orThrow(
    parseQasm(readFileSync(new URL('../pitfalls/two-qubit-repeated-eigenvalues.qasm', import.meta.url), 'utf8')),
  );

  test('blocks with repeated eigenvalues, or just off a swap, take three CNOTs each and keep their matrix', () => {
    const merged = merge(pitfall);
    expect(costs(merged).twoQubit).toBe(6);
    expect(M.distance(unitaryOf(merged), unitaryOf(pitfall))).toBeLessThan(1e-11);
  });

  test.each([
    ['a barrier', barrier([0])],
    ['a symbol', g.rz('θ', 1)],
    ['a condition', when({ bits: [0], value: 1n }, g.x(0))],
    ['a third qubit', g.cx(1, 2)],
  ])('%s ends a block', (_, wall) => {
    const input = circuit({ qubits: 3, bits: 1 }, [...half, wall, ...half]);
    expect(merge(input)).toEqual(input);
  });

  test('an exact rotation that floats cannot see is kept, and exact gates that do cancel go', () => {
    const around = (middle) => circuit(2, [g.cx(0, 1), middle, g.cx(0, 1)]);
    expect(costs(merge(around(g.rz(Angles.pi(1, 2 ** 50), 1)))).twoQubit).toBe(2);
    expect(costs(merge(around(g.t(0)))).twoQubit).toBe(0);
  });

  test.each(['two-qubit', 'gates', 'depth'])('optimize merges them under the goal %s, with a certificate', (goal) => {
    const input = circuit(3, [g.h(0), ...half, ...half, g.cx(2, 1), g.rx(0.2, 1), ...half, ...half, ...half]);
    const { circuit: output, after, verdict, certificate } = orThrow(optimize({ goal, certificate: true })(input));
    expect(after.twoQubit).toBeLessThanOrEqual(7);
    expect(verdict.verdict).toBe('equivalent');
    expect(checkCertificate(input, output, certificate)._tag).toBe('Right');
  });

  test('optimize brings no floats into a Clifford+T circuit', () => {
    const round = [g.cx(0, 1), g.t(1), g.h(1), g.t(0), g.h(0)];
    const { circuit: output } = orThrow(optimize({ goal: 'two-qubit' })(circuit(2, Array(6).fill(round).flat())));
    expect(output.operations.flatMap(paramsOf).every(Angles.isExact)).toBe(true);
  });
});
