import { expect, it } from 'vitest';
import { expectSameMatrix } from '../../property-tests/tensors.js';
import * as zx from '../../src/api/zx.js';
import * as zxw from '../../src/api/zxw.js';
import { circuit } from '../../src/circuit/circuit.js';
import { gate, measure } from '../../src/circuit/operation.js';
import { orThrow } from '../../src/failure.js';
import * as Angles from '../../src/math/angle.js';
import * as C from '../../src/math/complex.js';
import * as M from '../../src/math/matrix.js';
import { rewrite } from '../../src/rewrite/run.js';
import { unitaryOf } from '../../src/simulate/reference.js';
import { tensorOf } from '../../src/simulate/tensor.js';
import { extractCircuit } from '../../src/synthesize/extraction/extract.js';
import { diagram, tryDiagram } from '../../src/zx/diagram.js';
import { toDiagram } from '../../src/zx/from-circuit.js';

const of = (...kinds) => kinds.map((kind) => ({ kind }));
const expectNumber = (d, value) => expectSameMatrix(tensorOf(d), M.fromRows([[value]]));
const [a, b] = ['a', 'b'].map(Angles.symbol);
const box = (phase) =>
  diagram({
    vertices: [...of('boundary', 'boundary'), { kind: 'h-box', phase }],
    wires: [
      [0, 2],
      [1, 2],
    ],
    inputs: [0],
    outputs: [1],
  });

it('an H-box is its phase where all legs are 1, which is π unless given', () => {
  expectSameMatrix(
    tensorOf(box()),
    M.fromRows([
      [1, 1],
      [1, -1],
    ]),
  );
  expectSameMatrix(
    tensorOf(box(Angles.pi(1, 2))),
    M.fromRows([
      [1, 1],
      [1, C.i],
    ]),
  );
});

it('a W node takes |0⟩ to |00⟩, and |1⟩ to |01⟩ + |10⟩', () => {
  const vertices = of('boundary', 'w-input', 'w-output', 'boundary', 'boundary');
  const node = diagram({
    vertices,
    wires: [
      [0, 1],
      [1, 2],
      [2, 3],
      [2, 4],
    ],
    inputs: [0],
    outputs: [3, 4],
  });
  expectSameMatrix(
    tensorOf(node),
    M.fromRows([
      [1, 0],
      [0, 1],
      [0, 1],
      [0, 0],
    ]),
  );
});

it.each([
  [of('w-input', 'z'), [[0, 1]], 'w-input 0 needs vertex 1 to be its w-output'],
  [of('w-output'), [], 'w-output 0 needs vertex -1 to be its w-input'],
  [of('w-input', 'w-output'), [[0, 1, 'hadamard']], 'needs a plain wire'],
  [of('w-input', 'w-output'), [[0, 1]], 'has 0 legs'],
  [
    of('w-input', 'w-output'),
    [
      [0, 1],
      [0, 0],
    ],
    'has 2 legs',
  ],
  [
    [{ kind: 'w-input', phase: 1 }, { kind: 'w-output' }],
    [
      [0, 1],
      [0, 1],
    ],
    'cannot have a phase',
  ],
])('a faulty W node is refused, with the reason: %#', (vertices, wires, reason) =>
  expect(tryDiagram({ vertices, wires }).left.message).toContain(reason),
);

it('extraction refuses an H-box, until it is rewritten into spiders', () => {
  const hadamard = zxw.times(Math.SQRT1_2)(box());
  expect(extractCircuit(hadamard).left.kind).toBe('not-zx');
  expectSameMatrix(unitaryOf(orThrow(extractCircuit(rewrite(zxw.toSpiders)(hadamard)))), tensorOf(hadamard));
});

it('an H-box with no legs counts only in its own term of a sum', () => {
  const number = (phase) => diagram({ vertices: [{ kind: 'h-box', phase }] });
  expectNumber(orThrow(zxw.sum([number(Angles.pi()), number(Angles.pi(1, 2))])), C.of(-1, 1));
});

const rotations = circuit(2, [gate('ry', [0], [a]), gate('ry', [1], [b]), gate('cx', [0, 1])]);
const energy = orThrow(zxw.expectation('ZI')(rotations));

it('for ⟨H⟩ = cos a·cos b, the gradient is −sin a·cos b and its variance is 1/4', () => {
  const bound = zx.bind({ a: 0.3, b: 1.1 });
  expect(zx.symbolsOf(energy)).toEqual(['a', 'b']);
  expectNumber(bound(energy), Math.cos(0.3) * Math.cos(1.1));
  expectNumber(bound(zxw.differentiate('a')(energy)), -Math.sin(0.3) * Math.cos(1.1));
  expectNumber(bound(zxw.differentiate('b')(zxw.differentiate('a')(energy))), Math.sin(0.3) * Math.sin(1.1));
  expectNumber(bound(zxw.differentiate('c')(energy)), 0);
  expectNumber(orThrow(zxw.gradientVariance('a')(energy)), 1 / 4);
});

it('substituting one symbol for another gives cos² a, whose mean is 1/2', () =>
  expectNumber(zxw.average('a')(zx.bind({ b: 'a' })(energy)), 1 / 2));

it('rz has mean 0 over its period of 4π, and integral 4·I from -π to π', () => {
  const rz = orThrow(toDiagram(circuit(1, [gate('rz', [0], [a])])));
  expectSameMatrix(tensorOf(zxw.average('a')(rz)), M.zeros(2));
  expectSameMatrix(tensorOf(orThrow(zxw.integrate('a')(rz))), M.diagonal([4, 4]));
});

it('what has no meaning is refused, with the reason', () => {
  expect(zxw.expectation('Z')(rotations).left.message).toContain('needs 2 letters');
  expect(zxw.hamiltonian('ZQ').left.message).toContain('only the letters');
  expect(zxw.hamiltonian([[NaN, 'Z']]).left.message).toContain('finite real weight');
  expect(zxw.hamiltonian([]).left.kind).toBe('invalid-observable');
  expect(zxw.expectation('Z')(circuit({ qubits: 1, bits: 1 }, [measure(0, 0)])).left.kind).toBe('not-unitary');
  expect(zxw.sum([box(), energy]).left.message).toContain('term 1 of the sum has 0 inputs');
  expect(zxw.gradientVariance('a')(box()).left.kind).toBe('not-a-number');
  expect(zxw.integrate('a', { to: Infinity })(energy).left.kind).toBe('invalid-interval');
  const fast = zx.bind({ b: Angles.scale(a, 1000) })(energy);
  expect(zxw.integrate('a', { to: 1 })(fast).left.kind).toBe('too-large');
});
