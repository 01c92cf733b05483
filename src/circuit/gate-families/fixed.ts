import { negate, quarters } from '../../math/angle.js';
import * as C from '../../math/complex.js';
import * as M from '../../math/matrix.js';
import { defineGates } from '../gate-definition.js';
import {
  controlled,
  exchanging,
  hadamard,
  pauliX,
  pauliY,
  pauliZ,
  phaseShift,
  rootX,
  rootY,
} from '../gate-matrices.js';

/** The primitives, and the one-qubit gates that take no angle. */
export const fixedGates = defineGates(
  {},
  {
    h: { arity: [0, 1], axes: '-', matrix: hadamard, inverse: () => ['h'], label: 'H', qasm2: 'paper' },
    x: { arity: [0, 1], axes: 'x', matrix: pauliX, inverse: () => ['x'], label: 'X', qasm2: 'paper' },
    p: {
      arity: [1, 1],
      axes: 'z',
      matrix: phaseShift,
      inverse: (lambda) => ['p', negate(lambda)],
      label: 'P',
      qasm2: 'qiskit',
    },
    cx: {
      arity: [0, 2],
      controls: 1,
      axes: 'zx',
      matrix: () => controlled(pauliX()),
      inverse: () => ['cx'],
      label: 'X',
      qasm2: 'paper',
    },
    cz: {
      arity: [0, 2],
      controls: 1,
      axes: 'zz',
      symmetric: true,
      matrix: () => controlled(pauliZ()),
      inverse: () => ['cz'],
      label: 'Z',
      qasm2: 'paper',
    },
    id: {
      arity: [0, 1],
      axes: 'z',
      matrix: () => M.identity(2),
      inverse: () => ['id'],
      decompose: () => ({ steps: [] }),
      label: 'I',
      qasm2: 'paper',
    },
    y: {
      arity: [0, 1],
      axes: 'y',
      matrix: pauliY,
      inverse: () => ['y'],
      decompose: () => ({
        steps: [
          ['z', [0]],
          ['x', [0]],
        ],
        phase: quarters(2),
      }),
      label: 'Y',
      qasm2: 'paper',
    },
    z: {
      arity: [0, 1],
      axes: 'z',
      matrix: pauliZ,
      inverse: () => ['z'],
      decompose: () => ({ steps: [['p', [0], quarters(4)]] }),
      label: 'Z',
      qasm2: 'paper',
    },
    s: {
      arity: [0, 1],
      axes: 'z',
      matrix: () => M.diagonal([1, C.i]),
      inverse: () => ['sdg'],
      decompose: () => ({ steps: [['p', [0], quarters(2)]] }),
      label: 'S',
      qasm2: 'paper',
    },
    sdg: {
      arity: [0, 1],
      axes: 'z',
      matrix: () => M.diagonal([1, C.of(0, -1)]),
      inverse: () => ['s'],
      decompose: () => ({ steps: [['p', [0], quarters(-2)]] }),
      label: 'S†',
      qasm2: 'paper',
    },
    t: {
      arity: [0, 1],
      axes: 'z',
      matrix: () => phaseShift(Math.PI / 4),
      inverse: () => ['tdg'],
      decompose: () => ({ steps: [['p', [0], quarters(1)]] }),
      label: 'T',
      qasm2: 'paper',
    },
    tdg: {
      arity: [0, 1],
      axes: 'z',
      matrix: () => phaseShift(-Math.PI / 4),
      inverse: () => ['t'],
      decompose: () => ({ steps: [['p', [0], quarters(-1)]] }),
      label: 'T†',
      qasm2: 'paper',
    },
    sx: {
      arity: [0, 1],
      axes: 'x',
      matrix: rootX,
      inverse: () => ['sxdg'],
      decompose: () => ({
        steps: [
          ['h', [0]],
          ['s', [0]],
          ['h', [0]],
        ],
      }),
      label: '√X',
      qasm2: 'qiskit',
    },
    sxdg: {
      arity: [0, 1],
      axes: 'x',
      matrix: () => M.adjoint(rootX()),
      inverse: () => ['sx'],
      decompose: () => ({
        steps: [
          ['h', [0]],
          ['sdg', [0]],
          ['h', [0]],
        ],
      }),
      label: '√X†',
      qasm2: 'qiskit',
    },
    sy: {
      arity: [0, 1],
      axes: 'y',
      matrix: rootY,
      inverse: () => ['sydg'],
      decompose: () => ({
        steps: [
          ['z', [0]],
          ['h', [0]],
        ],
        phase: quarters(1),
      }),
      label: '√Y',
    },
    sydg: {
      arity: [0, 1],
      axes: 'y',
      matrix: () => M.adjoint(rootY()),
      inverse: () => ['sy'],
      decompose: () => ({
        steps: [
          ['h', [0]],
          ['z', [0]],
        ],
        phase: quarters(-1),
      }),
      label: '√Y†',
    },
    hxy: {
      arity: [0, 1],
      axes: '-',
      matrix: () => exchanging(pauliX(), pauliY()),
      inverse: () => ['hxy'],
      decompose: () => ({
        steps: [
          ['x', [0]],
          ['s', [0]],
        ],
        phase: quarters(-1),
      }),
      label: 'Hxy',
    },
    hxz: {
      arity: [0, 1],
      axes: '-',
      matrix: hadamard,
      inverse: () => ['hxz'],
      decompose: () => ({ steps: [['h', [0]]] }),
      label: 'H',
    },
    hyz: {
      arity: [0, 1],
      axes: '-',
      matrix: () => exchanging(pauliY(), pauliZ()),
      inverse: () => ['hyz'],
      decompose: () => ({
        steps: [
          ['sdg', [0]],
          ['h', [0]],
          ['s', [0]],
        ],
      }),
      label: 'Hyz',
    },
  },
);
