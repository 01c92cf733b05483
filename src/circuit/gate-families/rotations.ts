import { add, negate, quarters, subtract } from '../../math/angle.js';
import * as C from '../../math/complex.js';
import * as M from '../../math/matrix.js';
import { eulerRotations, minusHalf } from '../gate-decompositions.js';
import { defineGates } from '../gate-definition.js';
import { equatorial, euler, pauliX, pauliY, pauliZ, phaseShift, rotation } from '../gate-matrices.js';
import { fixedGates } from './fixed.js';

/** Adds the one-qubit gates that take angles. */
export const rotationGates = defineGates(fixedGates, {
  u0: {
    arity: [1, 1],
    axes: 'z',
    matrix: () => M.identity(2),
    inverse: (duration) => ['u0', duration],
    decompose: () => ({ steps: [] }),
    label: 'U0',
    qasm2: 'qiskit',
  },
  rx: {
    arity: [1, 1],
    axes: 'x',
    matrix: (theta) => rotation(pauliX(), theta),
    inverse: (theta) => ['rx', negate(theta)],
    decompose: (theta) => ({
      steps: [
        ['h', [0]],
        ['rz', [0], theta],
        ['h', [0]],
      ],
    }),
    label: 'Rx',
    qasm2: 'paper',
  },
  ry: {
    arity: [1, 1],
    axes: 'y',
    matrix: (theta) => rotation(pauliY(), theta),
    inverse: (theta) => ['ry', negate(theta)],
    decompose: (theta) => ({
      steps: [
        ['sdg', [0]],
        ['rx', [0], theta],
        ['s', [0]],
      ],
    }),
    label: 'Ry',
    qasm2: 'paper',
  },
  rz: {
    arity: [1, 1],
    axes: 'z',
    matrix: (theta) => rotation(pauliZ(), theta),
    inverse: (theta) => ['rz', negate(theta)],
    decompose: (theta) => ({ steps: [['p', [0], theta]], phase: minusHalf(theta) }),
    label: 'Rz',
    qasm2: 'paper',
  },
  r: {
    arity: [2, 1],
    axes: '-',
    matrix: (theta, phi) => equatorial(theta, phi),
    inverse: (theta, phi) => ['r', negate(theta), phi],
    decompose: (theta, phi) => ({
      steps: [
        ['p', [0], negate(phi)],
        ['rx', [0], theta],
        ['p', [0], phi],
      ],
    }),
    label: 'R',
  },
  /** Cirq's `PhasedXPowGate` with `exponent` θ/π and `phase_exponent` φ/π. */
  phasedx: {
    arity: [2, 1],
    axes: '-',
    matrix: (theta, phi) => M.scale(equatorial(theta, phi), C.polar(theta / 2)),
    inverse: (theta, phi) => ['phasedx', negate(theta), phi],
    decompose: (theta, phi) => ({
      steps: [
        ['p', [0], negate(phi)],
        ['h', [0]],
        ['p', [0], theta],
        ['h', [0]],
        ['p', [0], phi],
      ],
    }),
    label: 'PhX',
  },
  u1: {
    arity: [1, 1],
    axes: 'z',
    matrix: phaseShift,
    inverse: (lambda) => ['u1', negate(lambda)],
    decompose: (lambda) => ({ steps: [['p', [0], lambda]] }),
    label: 'U1',
    qasm2: 'paper',
  },
  u2: {
    arity: [2, 1],
    axes: '-',
    matrix: (phi, lambda) => euler(Math.PI / 2, phi, lambda),
    inverse: (phi, lambda) => ['u2', subtract(quarters(4), lambda), subtract(quarters(4), phi)],
    decompose: (phi, lambda) => ({
      steps: [
        ['p', [0], add(lambda, quarters(4))],
        ['h', [0]],
        ['p', [0], phi],
      ],
    }),
    label: 'U2',
    qasm2: 'paper',
  },
  u3: {
    arity: [3, 1],
    axes: '-',
    matrix: euler,
    inverse: (theta, phi, lambda) => ['u3', negate(theta), negate(lambda), negate(phi)],
    decompose: eulerRotations,
    label: 'U3',
    qasm2: 'paper',
  },
  u: {
    arity: [3, 1],
    axes: '-',
    matrix: euler,
    inverse: (theta, phi, lambda) => ['u', negate(theta), negate(lambda), negate(phi)],
    decompose: eulerRotations,
    label: 'U',
    qasm2: 'qiskit',
  },
  /** e^(iγ)·u(θ, φ, λ), which is what `cu` controls. */
  gu: {
    arity: [4, 1],
    axes: '-',
    matrix: (theta, phi, lambda, gamma) => M.scale(euler(theta, phi, lambda), C.polar(gamma)),
    inverse: (theta, phi, lambda, gamma) => ['gu', negate(theta), negate(lambda), negate(phi), negate(gamma)],
    decompose: (theta, phi, lambda, gamma) => ({ steps: [['u', [0], theta, phi, lambda]], phase: gamma }),
    label: 'U',
  },
});
