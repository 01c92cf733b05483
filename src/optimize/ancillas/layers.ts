/** A Clifford+T circuit with the fewest Hadamards between its T gates (Vandaele et al., arXiv 2302.07040). */
import { invertGate } from '../../circuit/decompose.js';
import { phaseGates } from '../../circuit/gates.js';
import { gate, renumbered } from '../../circuit/operation.js';
import type { Gate } from '../../circuit/operation.js';
import { emitPrimitives } from '../../circuit/primitives.js';
import * as Angles from '../../math/angle.js';
import { PauliRows } from '../../pauli/pauli-rows.js';
import { RotationSequence } from '../../pauli/rotation-sequence.js';
import { Tableau, zRow } from '../../pauli/tableau.js';
import { Sweep, undoClifford } from '../../synthesize/clifford.js';
import { greedyClifford, imagesUnder } from '../../synthesize/greedy-clifford.js';

/** Up to a global phase: a Clifford, networks with one h between each two, and a Clifford. */
export interface Layers {
  readonly start: readonly Gate[];
  readonly networks: readonly (readonly Gate[])[];
  /** The qubit of the h after each network but the last. */
  readonly hadamards: readonly number[];
  readonly end: readonly Gate[];
}

const qubitsWith = (sweep: Sweep, paulis: PauliRows, row: number, letters: string): number[] =>
  [...Array(paulis.qubits).keys()].filter((qubit) => letters.includes(sweep.letter(paulis, row, qubit)));

/** Makes the Pauli diagonal with at most one h, which comes last. Diagonal Paulis that commute with it stay so. */
function diagonalize(sweep: Sweep, paulis: PauliRows, row: number): Gate[] {
  const flipped = qubitsWith(sweep, paulis, row, 'XY');
  if (flipped.length === 0) return [];
  const [[pivot, ...others], before] = [flipped, sweep.gates.length];
  for (const other of others) sweep.append('cx', pivot, other);
  if (sweep.letter(paulis, row, pivot) === 'Y') sweep.append('s', pivot);
  sweep.append('h', pivot);
  return sweep.gates.slice(before);
}

/** The rotation about an axis that the sweep has made diagonal. */
function rotation(sweep: Sweep, axes: PauliRows, row: number, angle: Angles.Angle): Gate[] {
  const [root, ...leaves] = qubitsWith(sweep, axes, row, 'Z');
  const product = new PauliRows(axes.qubits, 1);
  for (const qubit of [root, ...leaves]) product.multiply(0, sweep.tableau.rows, zRow(qubit));
  const fan = leaves.map((leaf) => gate('cx', [leaf, root]));
  return [...fan, ...phaseGates(product.phases[0] === axes.phases[row] ? angle : Angles.negate(angle), root), ...fan];
}

export function layersOf(gates: readonly Gate[]): Layers {
  const qubits = [...new Set(gates.flatMap((each) => each.qubits))];
  const places: number[] = [];
  qubits.forEach((qubit, place) => (places[qubit] = place));
  const sequence = new RotationSequence(qubits.length);
  for (const each of renumbered(gates, places)) emitPrimitives(each, sequence);
  const [{ axes, angles }, standing] = [sequence, sequence.standing()];

  // The basis in which a backward pass ends is the one from which a forward pass needs the fewest.
  const [backward, forward] = [0, 1].map(() => new Sweep(new Tableau(qubits.length)));
  for (const row of standing.toReversed()) diagonalize(backward, axes, row);
  const start = qubits.flatMap((_, place) => diagonalize(forward, backward.tableau.rows, zRow(place)));

  const [networks, hadamards]: [Gate[][], number[]] = [[[]], []];
  for (const row of standing) {
    const turn = diagonalize(forward, axes, row);
    const hadamard = turn.pop();
    if (hadamard) {
      networks[hadamards.length].push(...turn);
      hadamards.push(qubits[hadamard.qubits[0]]);
      networks.push([]);
    }
    networks[hadamards.length].push(...rotation(forward, axes, row, angles[row] ?? Angles.zero));
  }
  const undoing = undoClifford(sequence.clifford).concat(forward.gates);
  const end = undoing.reverse().flatMap((each) => invertGate(each).gates);
  return {
    start: renumbered(start, qubits),
    networks: networks.map((network) => renumbered(network, qubits)),
    hadamards,
    end: renumbered(greedyClifford(imagesUnder(qubits.length, end)), qubits),
  };
}
