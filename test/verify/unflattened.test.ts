import { describe, expect, it } from 'vitest';
import { circuit, gate, gates, measure, ops, optimize, orThrow, pi, verify, when } from '../../src/index.js';
import * as C from '../../src/math/complex.js';
import * as M from '../../src/math/matrix.js';

const phases = (...radians: number[]) => M.diagonal(radians.map((angle) => C.polar(angle)));

describe('what flattening hides', () => {
  it('a matrix is compared as floats, though its gates look exact', () => {
    const matrix = circuit(1, [ops.matrixGate(phases(0, Math.PI / 2 ** 45), [0])]);
    const exact = circuit(1, [gate('p', [0], [pi(1, 2 ** 45)])]);
    expect(orThrow(verify(matrix, exact)).verdict).toBe('equivalent');
  });

  it('what synthesis rounds away from many matrices adds up', () => {
    // Together they are exp(i·1.8e-7·ZZ).
    const tiny = ops.matrixGate(phases(9e-11, -9e-11, -9e-11, 9e-11), [0, 1]);
    const many = circuit(2, Array<typeof tiny>(2000).fill(tiny));
    expect(orThrow(verify(many, circuit(2))).verdict).not.toBe('equivalent');
  });

  it('the latch of one circuit does not make an ancilla bit of the other count', () => {
    const body = circuit({ qubits: 1, bits: 1 }, [gates.h(0), measure(0, 0), gates.x(0)]);
    const start = [measure(0, 0), when({ bits: [0], value: 1n }, ops.block('again', body))];
    const narrow = circuit({ qubits: 1, bits: 1 }, start);
    const wide = circuit({ qubits: 2, bits: 2 }, [...start, gates.h(1), measure(1, 1)]);
    expect(orThrow(verify(narrow, wide, { ancillas: true })).verdict).toBe('equivalent');
  });
});

it('optimize keeps an exact angle that is too fine for a two-qubit matrix', () => {
  const [fine, finer] = [pi(1, 2 ** 38), pi(1, 2 ** 44)];
  const input = circuit(3, [
    ...[gate('rzz', [2, 0], [pi(1)]), gate('sx', [1]), gates.cx(0, 2), gates.tdg(2), gates.s(2)],
    ...[gate('rx', [2], [finer]), gate('rx', [1], [fine]), gates.tdg(0), gate('cp', [0, 2], [pi(1, 4)])],
  ]);
  expect(orThrow(optimize({ goal: 'gates', seed: 1 })(input)).verdict?.verdict).toBe('equivalent');
});
