import type { Gate } from '../circuit/operation.js';
import * as Angles from '../math/angle.js';
import type { Angle } from '../math/angle.js';
import { PauliRows } from '../pauli/pauli-rows.js';
import { RotationSequence } from '../pauli/rotation-sequence.js';
import { Tableau, xRow, zRow } from '../pauli/tableau.js';
import { Sweep, undoClifford } from '../synthesize/clifford.js';
import type { Deadline } from './deadline.js';
import type { Residue } from './rotations.js';
import { Tape } from './tape.js';

/** A residue R on as few qubits as it needs: D·R·D† is `tape` on the first qubits, and leaves the others alone. */
export interface Core {
  readonly tape: Tape;
  /** The Clifford D. */
  readonly conjugator: readonly Gate[];
}

/** A core that is wider than this is of no use to a simulator. */
const WIDEST = 32;

/** p(angle) about a Pauli axis, by a change of basis and a fan of CNOTs. */
function rotate(tape: Tape, axes: PauliRows, row: number, angle: Angle): void {
  const support = axes.support(row);
  const [root, ...leaves] = support;
  const flipped = axes.isNegative(row);
  const turn = (quarters: number): void => {
    for (const qubit of support) {
      if (!axes.x(row, qubit)) continue;
      if (quarters > 0) tape.h(qubit);
      if (axes.z(row, qubit)) tape.p(qubit, Angles.quarters(quarters));
      if (quarters < 0) tape.h(qubit);
    }
  };
  turn(-2);
  for (const leaf of leaves) tape.cx(leaf, root);
  tape.p(root, flipped ? Angles.negate(angle) : angle);
  for (const leaf of leaves) tape.cx(leaf, root);
  turn(2);
}

/** For each generator that the Clifford moves, the Pauli by which it moves. */
function displacements(clifford: Tableau): PauliRows {
  const generators = new Tableau(clifford.qubits).rows;
  const moves = new PauliRows(clifford.qubits);
  for (const row of clifford.movedRows()) moves.multiply(moves.push(clifford.rows, row), generators, row);
  return moves;
}

/** The part of a tableau on its first qubits, where it is a product with something on the rest. */
function firstQubits({ rows }: Tableau, width: number): Tableau {
  const part = new Tableau(width);
  part.rows.bits.fill(0);
  for (let row = 0; row < 2 * width; row++) {
    part.rows.phases[row] = rows.phases[row];
    for (const qubit of rows.support(row)) {
      if (rows.x(row, qubit)) part.rows.flipX(row, qubit);
      if (rows.z(row, qubit)) part.rows.flipZ(row, qubit);
    }
  }
  return part;
}

/**
 * Gathers onto the first qubits every axis of the residue, and every Pauli by which its Clifford moves another.
 * On the remaining qubits the Clifford can then only flip signs, and one more qubit takes the Pauli that does so.
 */
export function coreOf({ sequence, tape }: Residue, deadline: Deadline): Core | undefined {
  const { qubits } = tape;
  const sweep = new Sweep(new Tableau(qubits));
  let width = 0;
  const gatherAll = (paulis: PauliRows, rows: Iterable<number>): void => {
    for (const row of rows) {
      if (width > WIDEST || width === qubits) return;
      deadline.check();
      if (sweep.gather(paulis, row, width)) width++;
    }
  };
  const conjugated = (): RotationSequence => {
    const whole = tape.play(new Tape(qubits).append(sweep.gates, true), deadline).append(sweep.gates);
    return whole.play(new RotationSequence(qubits), deadline);
  };

  const moves = displacements(sequence.clifford);
  gatherAll(sequence.axes, sequence.standing());
  gatherAll(moves, Array(moves.length).keys());
  if (width > WIDEST || width === qubits) return undefined;

  let moved = conjugated();
  const flips = new PauliRows(qubits, 1);
  for (let qubit = width; qubit < qubits; qubit++) {
    if (moved.clifford.rows.phases[xRow(qubit)] !== 0) flips.multiply(0, sweep.tableau.rows, zRow(qubit));
    if (moved.clifford.rows.phases[zRow(qubit)] !== 0) flips.multiply(0, sweep.tableau.rows, xRow(qubit));
  }
  if (sweep.gather(flips, 0, width)) [moved, width] = [conjugated(), width + 1];

  const core = new Tape(width);
  for (const rotation of moved.standing()) rotate(core, moved.axes, rotation, moved.angles[rotation] ?? Angles.zero);
  return { tape: core.append(undoClifford(firstQubits(moved.clifford, width)), true), conjugator: sweep.gates };
}
