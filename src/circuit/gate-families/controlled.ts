import { add, half, negate, quarters, subtract, zero } from '../../math/angle.js';
import * as C from '../../math/complex.js';
import * as M from '../../math/matrix.js';
import { minusHalf } from '../gate-decompositions.js';
import { defineGates } from '../gate-definition.js';
import { controlled, euler, hadamard, pauliX, pauliY, pauliZ, phaseShift, rootX, rotation } from '../gate-matrices.js';
import { rotationGates } from './rotations.js';

/** Adds the one-qubit gates under one control. */
export const controlledGates = defineGates(rotationGates, {
  cy: {
    arity: [0, 2],
    controls: 1,
    axes: 'zy',
    matrix: () => controlled(pauliY()),
    inverse: () => ['cy'],
    decompose: () => ({
      steps: [
        ['sdg', [1]],
        ['cx', [0, 1]],
        ['s', [1]],
      ],
    }),
    label: 'Y',
    qasm2: 'paper',
  },
  ch: {
    arity: [0, 2],
    controls: 1,
    axes: 'z-',
    matrix: () => controlled(hadamard()),
    inverse: () => ['ch'],
    decompose: () => ({
      steps: [
        ['s', [1]],
        ['h', [1]],
        ['t', [1]],
        ['cx', [0, 1]],
        ['tdg', [1]],
        ['h', [1]],
        ['sdg', [1]],
      ],
    }),
    label: 'H',
    qasm2: 'paper',
  },
  cs: {
    arity: [0, 2],
    controls: 1,
    symmetric: true,
    axes: 'zz',
    matrix: () => controlled(M.diagonal([1, C.i])),
    inverse: () => ['csdg'],
    decompose: () => ({
      steps: [
        ['t', [0]],
        ['t', [1]],
        ['cx', [0, 1]],
        ['tdg', [1]],
        ['cx', [0, 1]],
      ],
    }),
    label: 'S',
  },
  csdg: {
    arity: [0, 2],
    controls: 1,
    symmetric: true,
    axes: 'zz',
    matrix: () => controlled(M.diagonal([1, C.of(0, -1)])),
    inverse: () => ['cs'],
    decompose: () => ({
      steps: [
        ['tdg', [0]],
        ['tdg', [1]],
        ['cx', [0, 1]],
        ['t', [1]],
        ['cx', [0, 1]],
      ],
    }),
    label: 'S†',
  },
  csx: {
    arity: [0, 2],
    controls: 1,
    axes: 'zx',
    matrix: () => controlled(rootX()),
    inverse: () => ['csxdg'],
    decompose: () => ({
      steps: [
        ['h', [1]],
        ['cp', [0, 1], quarters(2)],
        ['h', [1]],
      ],
    }),
    label: '√X',
    qasm2: 'qiskit',
  },
  csxdg: {
    arity: [0, 2],
    controls: 1,
    axes: 'zx',
    matrix: () => controlled(M.adjoint(rootX())),
    inverse: () => ['csx'],
    decompose: () => ({
      steps: [
        ['h', [1]],
        ['csdg', [0, 1]],
        ['h', [1]],
      ],
    }),
    label: '√X†',
  },
  crx: {
    arity: [1, 2],
    controls: 1,
    axes: 'zx',
    matrix: (theta) => controlled(rotation(pauliX(), theta)),
    inverse: (theta) => ['crx', negate(theta)],
    decompose: (theta) => ({
      steps: [
        ['h', [1]],
        ['crz', [0, 1], theta],
        ['h', [1]],
      ],
    }),
    label: 'Rx',
    qasm2: 'qiskit',
  },
  cry: {
    arity: [1, 2],
    controls: 1,
    axes: 'zy',
    matrix: (theta) => controlled(rotation(pauliY(), theta)),
    inverse: (theta) => ['cry', negate(theta)],
    decompose: (theta) => ({
      steps: [
        ['ry', [1], half(theta)],
        ['cx', [0, 1]],
        ['ry', [1], minusHalf(theta)],
        ['cx', [0, 1]],
      ],
    }),
    label: 'Ry',
    qasm2: 'qiskit',
  },
  crz: {
    arity: [1, 2],
    controls: 1,
    axes: 'zz',
    matrix: (theta) => controlled(rotation(pauliZ(), theta)),
    inverse: (theta) => ['crz', negate(theta)],
    decompose: (theta) => ({
      steps: [
        ['p', [1], half(theta)],
        ['cx', [0, 1]],
        ['p', [1], minusHalf(theta)],
        ['cx', [0, 1]],
      ],
    }),
    label: 'Rz',
    qasm2: 'paper',
  },
  cp: {
    arity: [1, 2],
    controls: 1,
    axes: 'zz',
    symmetric: true,
    matrix: (lambda) => controlled(phaseShift(lambda)),
    inverse: (lambda) => ['cp', negate(lambda)],
    decompose: (lambda) => ({
      steps: [
        ['p', [0], half(lambda)],
        ['crz', [0, 1], lambda],
      ],
    }),
    label: 'P',
    qasm2: 'qiskit',
  },
  cu1: {
    arity: [1, 2],
    controls: 1,
    axes: 'zz',
    symmetric: true,
    matrix: (lambda) => controlled(phaseShift(lambda)),
    inverse: (lambda) => ['cu1', negate(lambda)],
    decompose: (lambda) => ({ steps: [['cp', [0, 1], lambda]] }),
    label: 'U1',
    qasm2: 'paper',
  },
  cu3: {
    arity: [3, 2],
    controls: 1,
    axes: 'z-',
    matrix: (theta, phi, lambda) => controlled(euler(theta, phi, lambda)),
    inverse: (theta, phi, lambda) => ['cu3', negate(theta), negate(lambda), negate(phi)],
    decompose: (theta, phi, lambda) => ({ steps: [['cu', [0, 1], theta, phi, lambda, zero]] }),
    label: 'U3',
    qasm2: 'paper',
  },
  cu: {
    arity: [4, 2],
    controls: 1,
    axes: 'z-',
    matrix: (theta, phi, lambda, gamma) => controlled(M.scale(euler(theta, phi, lambda), C.polar(gamma))),
    inverse: (theta, phi, lambda, gamma) => ['cu', negate(theta), negate(lambda), negate(phi), negate(gamma)],
    decompose: (theta, phi, lambda, gamma) => ({
      steps: [
        ['p', [0], add(gamma, half(add(lambda, phi)))],
        ['p', [1], half(subtract(lambda, phi))],
        ['cx', [0, 1]],
        ['u3', [1], minusHalf(theta), zero, minusHalf(add(phi, lambda))],
        ['cx', [0, 1]],
        ['u3', [1], half(theta), phi, zero],
      ],
    }),
    label: 'U',
    qasm2: 'qiskit',
  },
});
