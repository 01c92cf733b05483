import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { circuits, gateSets } from '../../src/testing/index.js';
import { circuit } from '../../src/circuit/circuit.js';
import { gates as g } from '../../src/circuit/gates.js';
import { measure, when } from '../../src/circuit/operation.js';
import { orThrow } from '../../src/failure.js';
import { pi } from '../../src/math/angle.js';
import * as M from '../../src/math/matrix.js';
import { seeded } from '../../src/math/random.js';
import { unitaryOf } from '../../src/simulate/reference.js';
import { pauliImages, synthesizeClifford, synthesizeCnots } from '../../src/synthesize/stabilizer-circuits.js';
import { verify } from '../../src/verify/verify.js';

const clifford = gateSets.clifford;

const cnots = (result) => orThrow(result).operations.filter(({ name }) => name === 'cx').length;

describe('Clifford synthesis', () => {
  test('keeps the matrix up to phase, from a circuit and from its images', () => {
    const inputs = circuits({
      gates: [...clifford, 'cy', 'iswap', 'ecr'],
      qubits: { max: 4 },
      size: { max: 40 },
      phase: true,
    });
    fc.assert(
      fc.property(inputs, (input) => {
        const output = orThrow(synthesizeClifford(input));
        expect(M.distanceUpToPhase(unitaryOf(input), unitaryOf(output))).toBeLessThan(1e-10);
        expect(orThrow(synthesizeClifford(orThrow(pauliImages(input)))).operations).toEqual(output.operations);
      }),
      { numRuns: 60 },
    );
  });

  test('is proved right on 40 qubits, within the greedy bound of 3n²/4 + O(n) CNOTs', () => {
    const random = seeded(2);
    const layers = Array.from({ length: 3000 }, () => random.below(40)).flatMap((a) => [
      [g.h, g.s, g.sx][random.below(3)](a),
      g.cx(a, (a + 1 + random.below(39)) % 40),
    ]);
    const result = synthesizeClifford(circuit(40, layers));
    expect(orThrow(verify(circuit(40, layers), orThrow(result))).verdict).toBe('equivalent');
    expect(cnots(result)).toBeLessThan(0.75 * 40 * 40);
  });

  test('reads images with qubit 0 last, and with their signs', () => {
    expect(orThrow(pauliImages(circuit(2, [g.h(0), g.cx(0, 1), g.sdg(1)])))).toEqual({
      x: ['+IZ', '-YI'],
      z: ['-YX', '+ZZ'],
    });
    expect(orThrow(synthesizeClifford({ x: ['XX', 'XI'], z: ['IZ', 'ZZ'] })).operations).toEqual([g.cx(0, 1)]);
    expect(orThrow(synthesizeClifford({ x: ['-X'], z: ['Z'] })).operations).toEqual([g.z(0)]);
  });

  test('takes the fewest CNOTs for cz, iswap and swap', () => {
    const counts = [g.cp(pi(), 0, 1), g.iswap(0, 1), g.swap(0, 1)].map((only) =>
      cnots(synthesizeClifford(circuit(2, [only]))),
    );
    expect(counts).toEqual([1, 2, 3]);
  });

  test.each([
    [{ x: ['X'], z: [] }, 'x has 1 image and z has 0'],
    [{ x: ['iX'], z: ['Z'] }, 'x[0] must be an optional sign and 1 letter of IXYZ, not "iX"'],
    [{ x: ['X'], z: ['ZZ'] }, 'z[0] must be'],
    [{ x: ['X'], z: ['-X'] }, 'x[0] and z[0] must anticommute'],
    [{ x: ['IX', 'XZ'], z: ['IZ', 'ZI'] }, 'x[0] and x[1] must commute'],
    [circuit(1, [g.h(0), g.t(0)]), 'operation 1: t is not a Clifford gate'],
    [circuit(1, [g.rz('a', 0)]), 'operation 0: rz is not a Clifford gate'],
    [circuit({ qubits: 1, bits: 1 }, [measure(0, 0)]), 'measure has no matrix'],
    [circuit({ qubits: 1, bits: 1 }, [when({ bits: [0], value: 1n }, g.x(0))]), 'a conditional x has no matrix'],
  ])('refuses what is no Clifford (%#)', (input, message) => {
    expect(() => orThrow(synthesizeClifford(input))).toThrow(message);
  });
});

describe('CNOT synthesis', () => {
  const matrix = (...rows) => rows.map((row) => Array.from(row, Number));

  test('reads a row as the parity that its qubit ends with', () => {
    expect(orThrow(synthesizeCnots(matrix('100', '010', '101'))).operations).toEqual([g.cx(0, 2)]);
  });

  test.each([
    [matrix('110', '011', '101'), 'singular modulo 2'],
    [matrix('10', '1'), 'row 1 has 1 column'],
    [matrix('10', '21'), 'row 1, column 0 must be 0 or 1, not 2'],
  ])('refuses a matrix that no circuit has (%#)', (rows, message) => {
    expect(() => orThrow(synthesizeCnots(rows))).toThrow(message);
  });
});
