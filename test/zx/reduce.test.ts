import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { fullReduce } from '../../rules/zx/pipelines.js';
import { teleportPhases } from '../../rules/zx/teleport.js';
import { circuit } from '../../src/circuit/circuit.js';
import { costs } from '../../src/circuit/costs.js';
import { gates } from '../../src/circuit/gates.js';
import { barrier } from '../../src/circuit/operation.js';
import { orThrow } from '../../src/failure.js';
import { parseQasm } from '../../src/formats/qasm2/read.js';
import * as M from '../../src/math/matrix.js';
import { rewrite } from '../../src/rewrite/run.js';
import { unitaryOf } from '../../src/simulate/reference.js';
import { diagram, diagramTCount } from '../../src/zx/diagram.js';
import { extractCircuit } from '../../src/synthesize/extraction/extract.js';
import { toDiagram } from '../../src/zx/from-circuit.js';
import * as Scalars from '../../src/zx/scalar.js';

const { ccx, cx, h, t, x } = gates;
const boundary = { kind: 'boundary' };
const reduced = (input) => rewrite(fullReduce)(orThrow(toDiagram(input)));
const expectSameUnitary = (a, b) => expect(M.distance(unitaryOf(a), unitaryOf(b))).toBeLessThan(1e-9);

describe('full reduction', () => {
  it('takes a three-control Toffoli from 21 T gates to 15, as in arXiv 1903.10477', () => {
    const toffoli = circuit(5, [ccx(0, 1, 4), ccx(2, 4, 3), ccx(0, 1, 4)]);
    expect(diagramTCount(reduced(toffoli))).toBe(15);
    expect(costs(teleportPhases(toffoli)).t).toBe(15);
  });
});

describe('extraction', () => {
  it('gets past gadgets that overlap in two bases', () => {
    const source = readFileSync(new URL('../pitfalls/gadgets-block-the-frontier.qasm', import.meta.url), 'utf8');
    const input = orThrow(parseQasm(source));
    expectSameUnitary(orThrow(extractCircuit(reduced(input))), input);
  });

  it('gives a CNOT back as one two-qubit gate, and no gate for no qubits', () => {
    expect(costs(orThrow(extractCircuit(reduced(circuit(2, [cx(0, 1)]))))).twoQubit).toBe(1);
    expect(orThrow(extractCircuit(reduced(circuit(0)))).operations).toEqual([]);
  });

  const wire = { vertices: [boundary, boundary], wires: [[0, 1]], inputs: [0], outputs: [1] };
  const four = { vertices: Array(4).fill(boundary), inputs: [0, 1], outputs: [2, 3] };

  it.each([
    ['a state', { ...wire, inputs: [], outputs: [0, 1] }, /0 inputs and 2 outputs/],
    [
      'a cup and a cap',
      {
        ...four,
        wires: [
          [0, 1],
          [2, 3],
        ],
      },
      /same side/,
    ],
    [
      'a projector',
      { ...four, vertices: [...four.vertices, { kind: 'z' }], wires: [0, 1, 2, 3].map((end) => [end, 4]) },
      /no gflow/,
    ],
    ['zero', { ...wire, scalar: Scalars.zero }, /it is zero/],
    ['twice a unitary', { ...wire, scalar: Scalars.of(2) }, /times √2\^2/],
  ])('refuses %s', (_, sketch, message) => {
    expect(extractCircuit(diagram(sketch)).left.message).toMatch(message);
  });

  it('takes a multiple of a unitary when asked to', () => {
    const extracted = extractCircuit(diagram({ ...wire, scalar: Scalars.of(2) }), { upToScalar: true });
    expectSameUnitary(orThrow(extracted), circuit(1));
  });
});

describe('phase teleportation', () => {
  it('cancels T·X·T into X and a global phase', () => {
    const input = circuit(1, [t(0), x(0), t(0)]);
    expect(teleportPhases(input).operations).toEqual([x(0)]);
    expectSameUnitary(teleportPhases(input), input);
  });

  it('returns its argument when a Hadamard or a barrier keeps the phases apart', () => {
    for (const between of [h(0), barrier([0])]) {
      const input = circuit(1, [t(0), between, t(0)]);
      expect(teleportPhases(input)).toBe(input);
    }
  });
});
