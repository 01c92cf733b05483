import * as O from 'fp-ts/lib/Option.js';
import { describe, expect, it } from 'vitest';
import { circuit } from '../../src/circuit/circuit.js';
import { gates } from '../../src/circuit/gates.js';
import { barrier, measure } from '../../src/circuit/operation.js';
import { orThrow } from '../../src/failure.js';
import * as Angles from '../../src/math/angle.js';
import * as C from '../../src/math/complex.js';
import * as M from '../../src/math/matrix.js';
import { tensorOf } from '../../src/simulate/tensor.js';
import { compose, wirePermutation } from '../../src/zx/algebra.js';
import { diagram, tryDiagram } from '../../src/zx/diagram.js';
import { toDiagram } from '../../src/zx/from-circuit.js';

const boundary = { kind: 'boundary' };
const expectTensor = (sketch, rows) =>
  expect(M.distance(tensorOf(diagram(sketch)), M.fromRows(rows))).toBeLessThan(1e-12);

describe('the tensor of a diagram', () => {
  it('copies a bit at a Z spider', () => {
    const vertices = [{ kind: 'z', phase: Angles.pi(1, 2) }, boundary, boundary, boundary];
    const wires = [
      [0, 1],
      [0, 2],
      [0, 3],
    ];
    expectTensor({ vertices, wires, inputs: [1], outputs: [2, 3] }, [
      [1, 0],
      [0, 0],
      [0, 0],
      [0, C.i],
    ]);
  });

  it('is √2·|1⟩ for an X spider with phase π and one output', () => {
    expectTensor({ vertices: [{ kind: 'x', phase: Math.PI }, boundary], wires: [[0, 1]], outputs: [1] }, [
      [0],
      [Math.SQRT2],
    ]);
  });

  it('is the trace of H, which is 0, for a Hadamard self-loop', () => {
    expectTensor({ vertices: [{ kind: 'z' }], wires: [[0, 0, 'hadamard']] }, [[0]]);
  });

  it('is refused when it has too many entries', () => {
    expect(() => tensorOf(orThrow(toDiagram(circuit(13))))).toThrow(/2\^26 entries/);
  });
});

describe('a sketch', () => {
  it.each([
    [{ vertices: [{ kind: 'z' }], wires: [[0, 1]] }, 'wire 0–1 ends at 1, which is no vertex'],
    [{ vertices: [{ kind: 'z' }], inputs: [0] }, 'vertex 0 is an input or output, but not a boundary'],
    [{ vertices: [boundary], inputs: [0] }, 'boundary 0 has 0 wires, and needs exactly one'],
    [{ vertices: [boundary, boundary], wires: [[0, 1]], inputs: [0] }, 'boundary 1 is neither an input nor an output'],
    [{ vertices: [{ kind: 'y' }] }, 'vertex 0 has the unknown kind y'],
    [{ vertices: [], scalar: { power: 1.5 } }, "the scalar's power of √2 must be an integer, not 1.5"],
    [{ vertices: [], scalar: { power: NaN } }, "the scalar's power of √2 must be an integer, not NaN"],
  ])('that is no diagram is refused with the reason (%#)', (sketch, message) => {
    expect(tryDiagram(sketch).left).toEqual({ kind: 'invalid-diagram', message });
  });
});

describe('the diagram of a circuit', () => {
  it('is frozen plain data', () => {
    const drawn = orThrow(toDiagram(circuit(2, [gates.cx(0, 1), barrier([0]), gates.rz('θ', 1)])));
    expect(structuredClone(drawn)).toEqual(drawn);
    const { vertices, scalar } = drawn;
    expect([drawn, scalar, vertices, vertices[2], vertices[2].plain].every(Object.isFrozen)).toBe(true);
  });

  it('does not exist if the circuit measures', () => {
    const { left } = toDiagram(circuit({ qubits: 1, bits: 1 }, [gates.h(0), measure(0, 0)]));
    expect(left.message).toBe('operation 1: measure has no matrix, so the circuit has no diagram');
  });

  it('cannot feed one of another width', () => {
    const { left } = compose(orThrow(toDiagram(circuit(1))), orThrow(toDiagram(circuit(2))));
    expect(left.message).toBe('a diagram with 1 output cannot feed one with 2 inputs');
  });
});

describe('bare wires', () => {
  const crossed = (kind) =>
    diagram({
      vertices: Array(4).fill(boundary),
      wires: [
        [0, 3],
        [1, 2, kind],
      ],
      inputs: [0, 1],
      outputs: [2, 3],
    });

  it('give their permutation, unless one has a Hadamard', () => {
    expect(wirePermutation(crossed('plain'))).toEqual(O.some([1, 0]));
    expect(wirePermutation(crossed('hadamard'))).toEqual(O.none);
  });
});
