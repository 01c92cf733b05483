/** Gates on a few qubits, compared by their matrices up to a global phase. */
import { circuit } from '../circuit/circuit.js';
import { onQubits } from '../circuit/operation.js';
import type { Gate } from '../circuit/operation.js';
import { emitPrimitives } from '../circuit/primitives.js';
import * as Angles from '../math/angle.js';
import * as M from '../math/matrix.js';
import { unitaryOf } from '../simulate/reference.js';
import { ExactMatrix } from './exact-matrix.js';
import { refuse } from './refusal.js';
import { floatsAsSymbols, hasFloats } from './turns.js';
import type { Rounding } from './turns.js';

/** As wide as the widest gate. */
const MOST_QUBITS = 5;

function compareExactly(qubits: number, old: readonly Gate[], fresh: readonly Gate[]): void {
  const matrix = new ExactMatrix(qubits);
  const { gates } = floatsAsSymbols([...old, ...fresh.toReversed()]);
  gates.forEach((gate, k) => emitPrimitives(gate, matrix, k >= old.length));
  if (!matrix.isMultipleOfIdentity()) refuse('the two sides have different matrices');
}

/** A bound on what floats lose in evaluating a gate's angles and multiplying by its matrix. */
const noiseOf = ({ qubits, params }: Gate): number =>
  Number.EPSILON *
  params.reduce(
    (sum, angle) => sum + 2 * (Math.abs(Angles.toReducedRadians(angle)) + Math.min(Math.abs(angle.radians), 1024)),
    4 * 2 ** qubits.length,
  );

export function checkWindow(old: readonly Gate[], fresh: readonly Gate[], rounding: Rounding): void {
  const all = [...old, ...fresh];
  const wires = [...new Set(all.flatMap(({ qubits }) => qubits))];
  if (wires.length > MOST_QUBITS) refuse(`a window has at most ${MOST_QUBITS} qubits, and this has ${wires.length}`);
  const place = (qubit: number): number => wires.indexOf(qubit);
  const [left, right] = [old, fresh].map((gates) => gates.map((gate) => onQubits(gate.qubits.map(place), gate)));
  if (rounding.tolerance === 0 || !all.some(hasFloats) || all.some(({ params }) => params.some(Angles.isSymbolic))) {
    return compareExactly(wires.length, left, right);
  }
  const distance = M.distanceUpToPhase(unitaryOf(circuit(wires.length, left)), unitaryOf(circuit(wires.length, right)));
  if (!(distance <= rounding.tolerance)) {
    refuse(`the two sides are ${distance.toExponential(1)} apart, and the tolerance is ${rounding.tolerance}`);
  }
  rounding.error += all.reduce((sum, gate) => sum + noiseOf(gate), distance);
}
