/** Measures of gates and channels. */
import * as C from '../math/complex.js';
import * as M from '../math/matrix.js';
import type { Matrix } from '../math/matrix.js';
import { refuse, requireMatrix, ROUNDING, shapeOf } from './arguments.js';
import { isUnitary } from './predicates.js';
import { fidelityOfRoots } from './states.js';

/** A unitary, or the Kraus operators of a channel. */
export type Process = Matrix | readonly Matrix[];

function operatorsOf(process: Process): readonly Matrix[] {
  if (Object(process) === process && 'kind' in process)
    refuse(`expected a unitary or a list of Kraus operators: use krausOf for a channel, and unitaryOf for a circuit`);
  const operators = [process].flat();
  if (operators.length === 0) refuse('a process needs at least one Kraus operator');
  operators.forEach(requireMatrix);
  if (new Set(operators.map(shapeOf)).size > 1) refuse('the Kraus operators differ in shape');
  const sum = operators.map((operator) => M.multiply(M.adjoint(operator), operator)).reduce(M.add);
  const defect = M.distance(sum, M.identity(sum.rows));
  if (!(defect <= ROUNDING * sum.rows))
    refuse(`the process does not preserve the trace: Σ K†K is ${defect.toPrecision(3)} from the identity`);
  return operators;
}

/** An A for which A·A† is the Choi state: each column is one operator. */
const choiRoot = (operators: readonly Matrix[]): Matrix =>
  M.tabulate(operators[0].re.length, operators.length, (k, which) =>
    C.scale(C.of(operators[which].re[k], operators[which].im[k]), 1 / Math.sqrt(operators[0].columns)),
  );

/** The fidelity of the two Choi states, which for unitaries is |tr U†V|²/d². The default target is the identity. */
export function processFidelity(process: Process, target?: Process): number {
  const actual = operatorsOf(process);
  const wanted = operatorsOf(target ?? M.identity(actual[0].columns));
  if (shapeOf(actual[0]) !== shapeOf(wanted[0]))
    refuse(`the process is ${shapeOf(actual[0])} and its target is ${shapeOf(wanted[0])}`);
  return fidelityOfRoots(choiRoot(actual), choiRoot(wanted));
}

/** The fidelity with a unitary's output, averaged over pure inputs: (d·F + 1)/(d + 1) (Nielsen, quant-ph/0205035). */
export function averageGateFidelity(process: Process, target?: Matrix): number {
  const fidelity = processFidelity(process, target);
  if (target && !isUnitary(target, ROUNDING * target.rows)) refuse('the target must be unitary');
  const [{ rows }] = [process].flat();
  return (rows * fidelity + 1) / (rows + 1);
}

/** The unitary is e^(i·phase)·exp(−i·angle/2·(x·X + y·Y + z·Z)). */
export interface AxisAngle {
  /** A unit vector with x + y + z ≥ 0. It is the x axis if the angle is 0. */
  readonly axis: readonly [x: number, y: number, z: number];
  /** In radians, in (−π, π]. */
  readonly angle: number;
  readonly phase: number;
}

/** Below this, a sine or a cosine is rounding noise, which must not choose a sign. */
const NOISE = 1e-14;

/** A one-qubit unitary as a rotation of the Bloch sphere. */
export function axisAngle(unitary: Matrix): AxisAngle {
  if (!isUnitary(unitary, ROUNDING) || unitary.rows !== 2) refuse('only a 2×2 unitary has an axis and an angle');
  const [a, b, c, d] = [0, 1, 2, 3].map((k) => M.entry(unitary, k >> 1, k & 1));
  // Twice the unit quaternion, each part times the same phase.
  const parts = [C.add(a, d), C.multiply(C.i, C.add(b, c)), C.subtract(c, b), C.multiply(C.i, C.subtract(a, d))];
  const largest = parts.reduce((best, part) => (C.abs(part) > C.abs(best) ? part : best));
  const [w, ...vector] = parts.map((part) => C.divide(part, largest).re);
  const length = Math.hypot(...vector);
  if (length < NOISE) return { axis: [1, 0, 0], angle: 0, phase: C.arg(largest) };
  const lean = [vector[0] + vector[1] + vector[2], ...vector].find((x) => Math.abs(x) > NOISE * length) ?? 1;
  const direction = Math.sign(lean);
  // The quaternion and its negative are the same rotation. The one with w > 0 turns by less than π.
  const sign = Math.abs(w) < NOISE ? direction : Math.sign(w);
  const [x, y, z] = vector.map((part) => (direction * part) / length + 0);
  const angle = 2 * Math.atan2(sign * direction * length, Math.abs(w));
  return { axis: [x, y, z], angle, phase: C.arg(C.scale(largest, sign)) };
}
