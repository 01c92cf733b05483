import * as E from 'fp-ts/lib/Either.js';
import { placed, templates } from '../../circuit/decompose.js';
import type { Expansion } from '../../circuit/decompose.js';
import { gate, matrixOfGate } from '../../circuit/operation.js';
import type { Gate } from '../../circuit/operation.js';
import * as Angles from '../../math/angle.js';
import * as C from '../../math/complex.js';
import * as M from '../../math/matrix.js';
import type { Matrix } from '../../math/matrix.js';
import { synthesizeOneQubit } from '../euler.js';
import { faultOfError, faultOfGate, faultOfMatrix } from './failure.js';
import type { Approximated } from './failure.js';
import { productOf } from './product.js';
import { tryApproximateRz } from './rz.js';

const KEPT: readonly string[] = ['h', 'x', 'z', 's', 'sdg', 't', 'tdg', 'rz'];

const template = templates((name) => KEPT.includes(name));

/** The same matrix from Clifford+T gates and `rz`. */
function asRotations({ gates, phase }: Expansion): Expansion {
  const parts = gates.map((original) => placed(template(original.name, original.params), original));
  const steps = parts.flatMap((part) => part.gates);
  const shifts = steps.filter(({ name }) => name === 'p').map(({ params }) => Angles.half(params[0]));
  return {
    gates: steps.map((step) => (step.name === 'p' ? gate('rz', step.qubits, step.params) : step)),
    phase: Angles.sum(phase, ...parts.map((part) => part.phase), ...shifts),
  };
}

/** What a few float operations on a 2×2 unitary may lose. */
const ROUNDING = 1e-14;

const distanceTo = (matrix: Matrix, { gates, phase }: Expansion): number =>
  M.distance(M.scale(productOf(gates), C.polar(Angles.toReducedRadians(phase))), matrix) + ROUNDING;

/** Errors add at worst, so what is left after `spent` is shared equally among the rotations that are not exact. */
function shareError({ gates, phase }: Expansion, error: number, spent: number): Approximated<Expansion> {
  if (spent >= error) {
    const message = `an error of ${error} is out of reach: floats give this unitary only to ${spent.toPrecision(2)}`;
    return E.left({ kind: 'out-of-reach', message });
  }
  const inexact = gates.filter(({ name, params }) => name === 'rz' && Angles.octant(params[0]) < 0);
  const share = (error - spent) / Math.max(1, inexact.length);
  const parts: Expansion[] = [];
  for (const step of gates) {
    const part =
      step.name === 'rz'
        ? tryApproximateRz(step.params[0], step.qubits[0], share)
        : E.right({ gates: [step], phase: Angles.zero });
    if (E.isLeft(part)) return part;
    parts.push(part.right);
  }
  return E.right({
    gates: parts.flatMap((part) => part.gates),
    phase: Angles.sum(phase, ...parts.map((part) => part.phase)),
  });
}

/** Clifford+T gates that, with their phase, are within `error` of a one-qubit gate. Exact angles keep every digit. */
export function approximateGate(original: Gate, error: number): Approximated<Expansion> {
  const fault = faultOfError(error) ?? faultOfGate(original);
  if (fault) return E.left(fault);
  const rotations = asRotations({ gates: [gate(original.name, [0], original.params)], phase: Angles.zero });
  // Floats round when they are added to one another. One alone changes only if its half snaps to a fraction of π.
  const floats = original.params.map((angle) => angle.radians).filter((x) => x !== 0);
  const rounds = floats.length > 1 || floats.some((x) => Angles.errorOfSnap(x / 2) > 0);
  const spent = rounds ? distanceTo(matrixOfGate(original), rotations) : 0;
  return E.map((expansion: Expansion) => placed(expansion, original))(shareError(rotations, error, spent));
}

/** Clifford+T gates that, with their phase, are within `error` of a 2×2 unitary. */
export function approximateUnitary(matrix: Matrix, qubit: number, error: number): Approximated<Expansion> {
  const fault = faultOfError(error) ?? faultOfMatrix(matrix, 'the target');
  if (fault) return E.left(fault);
  // A matrix that is nearly diagonal, or nearly antidiagonal, then needs one rotation instead of three.
  const negligible = Math.min(error, 1) / 4;
  const cleaned = M.tabulate(2, 2, (row, column) => {
    const entry = M.entry(matrix, row, column);
    return C.abs(M.entry(matrix, row ^ column, 0)) < negligible ? 0 : entry;
  });
  const rotations = asRotations(synthesizeOneQubit(cleaned, qubit));
  return shareError(rotations, error, distanceTo(matrix, rotations));
}
