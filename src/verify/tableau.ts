import type { Operation } from '../circuit/operation.js';
import { Tableau, xRow, zRow } from '../pauli/tableau.js';
import { cliffordSink } from '../synthesize/clifford.js';
import type { Deadline } from './deadline.js';
import type { Finding } from './miter.js';
import { preparation } from './product-state.js';
import type { Pair } from './structure.js';
import { Tape } from './tape.js';
import type { Witness } from './witness.js';

/** A tableau of this many qubits takes 128 MB. */
export const WIDEST_TABLEAU = 16_384;

export const tableauOf = (tape: Tape, deadline: Deadline): Tableau => {
  const tableau = new Tableau(tape.qubits);
  tape.play(cliffordSink(tableau), deadline);
  return tableau;
};

/** A Pauli that two Clifford circuits send to different places. */
export function pauliWitness(
  pair: Pair<readonly Operation[]>,
  qubits: number,
  deadline: Deadline,
): Witness | undefined {
  // A tableau pulls Paulis back, so the inverse's tableau pushes them forward.
  const [a, b] = pair.map((operations) => tableauOf(new Tape(qubits).append(operations, true), deadline).rows);
  const row = [...Array(a.length).keys()].find((k) => a.phases[k] !== b.phases[k] || !a.parallel(k, b, k));
  if (row === undefined) return undefined;
  return { kind: 'pauli', pauli: new Tableau(qubits).rows.format(row), images: [a.format(row), b.format(row)] };
}

/** For each Pauli, the letters of its eigenstates for +1 and −1. */
export const EIGENSTATES: Readonly<Record<string, string>> = { I: '00', X: '+-', Y: 'rl', Z: '01' };

/**
 * Decides a Clifford C. If it pulls a one-qubit Pauli P back to another Pauli Q, then it takes any state that Q fixes
 * to one that P fixes, and there is such a product state that P does not fix.
 */
export function decideClifford(clifford: Tableau): Finding {
  const row = clifford.movedRows().at(0);
  if (row === undefined) return { kind: 'identity', error: 0 };
  const { rows, qubits } = clifford;
  const own = row >> 1;
  const ownLetter = row === xRow(own) ? 'X' : row === zRow(own) ? 'Z' : 'I';
  const letters = Array.from({ length: qubits }, (_, qubit) => rows.letter(row, qubit));
  const negative = new Uint8Array(qubits);
  const others = rows.support(row).filter((qubit) => qubit !== own);

  const opposed = letters[own] === ownLetter || letters[own] === 'I';
  if (opposed) {
    negative[own] = 1;
    if (others.length > 0) negative[others[0]] = Number(rows.isNegative(row) !== (letters[own] === ownLetter));
    letters[own] = ownLetter;
  } else negative[own] = Number(rows.isNegative(row));

  const state = letters.map((letter, qubit) => EIGENSTATES[letter][negative[qubit]]).reverse();
  return { kind: 'moves', input: preparation(state.join('')), distance: Math.sqrt(opposed ? 2 : 2 - Math.SQRT2) };
}
