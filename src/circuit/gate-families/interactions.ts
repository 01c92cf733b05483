import { half, negate, quarters } from '../../math/angle.js';
import * as C from '../../math/complex.js';
import * as M from '../../math/matrix.js';
import { fermionicSimulation, minusHalf, xxAndYy } from '../gate-decompositions.js';
import { defineGates } from '../gate-definition.js';
import {
  controlled,
  equatorial,
  exchanging,
  onTwoStates,
  pauliX,
  pauliY,
  pauliZ,
  phaseShift,
  rotation,
  swap,
} from '../gate-matrices.js';
import { controlledGates } from './controlled.js';

/** Adds the two-qubit gates that have no control. */
export const interactionGates = defineGates(controlledGates, {
  swap: {
    arity: [0, 2],
    axes: '--',
    symmetric: true,
    matrix: swap,
    inverse: () => ['swap'],
    decompose: () => ({
      steps: [
        ['cx', [0, 1]],
        ['cx', [1, 0]],
        ['cx', [0, 1]],
      ],
    }),
    label: '×',
    qasm2: 'qiskit',
  },
  iswap: {
    arity: [0, 2],
    symmetric: true,
    axes: '--',
    matrix: () => onTwoStates([1, 2], M.scale(pauliX(), C.i)),
    inverse: () => ['iswapdg'],
    decompose: () => ({
      steps: [
        ['s', [0]],
        ['s', [1]],
        ['h', [0]],
        ['cx', [0, 1]],
        ['cx', [1, 0]],
        ['h', [1]],
      ],
    }),
    label: 'iSWAP',
  },
  iswapdg: {
    arity: [0, 2],
    symmetric: true,
    axes: '--',
    matrix: () => onTwoStates([1, 2], M.scale(pauliX(), C.of(0, -1))),
    inverse: () => ['iswap'],
    decompose: () => ({
      steps: [
        ['sdg', [0]],
        ['sdg', [1]],
        ['h', [0]],
        ['cx', [0, 1]],
        ['cx', [1, 0]],
        ['h', [1]],
      ],
    }),
    label: 'iSWAP†',
  },
  dcx: {
    arity: [0, 2],
    axes: '--',
    matrix: () => M.tabulate(4, 4, (row, column) => Number(row === [0, 2, 3, 1][column])),
    decompose: () => ({
      steps: [
        ['cx', [0, 1]],
        ['cx', [1, 0]],
      ],
    }),
    label: 'DCX',
  },
  ecr: {
    arity: [0, 2],
    axes: '-x',
    matrix: () => exchanging(M.kronecker(M.identity(2), pauliX()), M.scale(M.kronecker(pauliX(), pauliY()), C.of(-1))),
    inverse: () => ['ecr'],
    decompose: () => ({
      steps: [
        ['s', [0]],
        ['sx', [1]],
        ['cx', [0, 1]],
        ['x', [0]],
      ],
      phase: quarters(-1),
    }),
    label: 'ECR',
  },
  rxx: {
    arity: [1, 2],
    axes: 'xx',
    symmetric: true,
    matrix: (theta) => rotation(M.kronecker(pauliX(), pauliX()), theta),
    inverse: (theta) => ['rxx', negate(theta)],
    decompose: (theta) => ({
      steps: [
        ['cx', [0, 1]],
        ['rx', [0], theta],
        ['cx', [0, 1]],
      ],
    }),
    label: 'Rxx',
    qasm2: 'qiskit',
  },
  ryy: {
    arity: [1, 2],
    symmetric: true,
    axes: 'yy',
    matrix: (theta) => rotation(M.kronecker(pauliY(), pauliY()), theta),
    inverse: (theta) => ['ryy', negate(theta)],
    decompose: (theta) => ({
      steps: [
        ['sdg', [1]],
        ['cx', [0, 1]],
        ['ry', [0], theta],
        ['cx', [0, 1]],
        ['s', [1]],
      ],
    }),
    label: 'Ryy',
  },
  rzz: {
    arity: [1, 2],
    axes: 'zz',
    symmetric: true,
    matrix: (theta) => rotation(M.kronecker(pauliZ(), pauliZ()), theta),
    inverse: (theta) => ['rzz', negate(theta)],
    decompose: (theta) => ({
      steps: [
        ['cx', [0, 1]],
        ['rz', [1], theta],
        ['cx', [0, 1]],
      ],
    }),
    label: 'Rzz',
    qasm2: 'qiskit',
  },
  rzx: {
    arity: [1, 2],
    axes: 'zx',
    matrix: (theta) => rotation(M.kronecker(pauliX(), pauliZ()), theta),
    inverse: (theta) => ['rzx', negate(theta)],
    decompose: (theta) => ({
      steps: [
        ['h', [1]],
        ['rzz', [0, 1], theta],
        ['h', [1]],
      ],
    }),
    label: 'Rzx',
  },
  xx_plus_yy: {
    arity: [2, 2],
    axes: '--',
    matrix: (theta, beta) => onTwoStates([1, 2], equatorial(theta, beta)),
    inverse: (theta, beta) => ['xx_plus_yy', negate(theta), beta],
    decompose: (theta, beta) => ({
      steps: [['p', [0], beta], ...xxAndYy(half(theta), half(theta)), ['p', [0], negate(beta)]],
    }),
    label: 'XX+YY',
  },
  xx_minus_yy: {
    arity: [2, 2],
    symmetric: true,
    axes: '--',
    matrix: (theta, beta) => onTwoStates([0, 3], equatorial(theta, beta)),
    inverse: (theta, beta) => ['xx_minus_yy', negate(theta), beta],
    decompose: (theta, beta) => ({
      steps: [['p', [1], negate(beta)], ...xxAndYy(half(theta), minusHalf(theta)), ['p', [1], beta]],
    }),
    label: 'XX-YY',
  },
  /** Cirq's `FSimGate`. */
  fsim: {
    arity: [2, 2],
    symmetric: true,
    axes: '--',
    matrix: (theta, phi) =>
      M.multiply(onTwoStates([1, 2], rotation(pauliX(), 2 * theta)), controlled(phaseShift(-phi))),
    inverse: (theta, phi) => ['fsim', negate(theta), negate(phi)],
    decompose: fermionicSimulation,
    label: 'fSim',
  },
});
