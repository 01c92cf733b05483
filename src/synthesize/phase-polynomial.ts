import { gate } from '../circuit/operation.js';
import type { Gate } from '../circuit/operation.js';
import type { Allowance } from '../math/allowance.js';
import type { Angle } from '../math/angle.js';
import { BitMatrix } from '../math/gf2.js';
import { PauliRows } from '../pauli/pauli-rows.js';
import { reduceToIdentity } from './parity.js';
import { synthesizeRotations } from './pauli-network/synthesize.js';

/** A phase of e^(i·angle) where the qubits in the mask have odd parity. */
export interface ParityTerm {
  readonly parity: bigint;
  readonly angle: Angle;
}

function rowsOf(qubits: number, masks: readonly bigint[]): PauliRows {
  const rows = new PauliRows(qubits, masks.length);
  masks.forEach((mask, row) => {
    for (let word = 0, rest = mask; rest > 0n && word < rows.words; word++, rest >>= 32n) {
      rows.bits[(2 * row + 1) * rows.words + word] = Number(BigInt.asIntN(32, rest));
    }
  });
  return rows;
}

function linearGates(rows: PauliRows): Gate[] {
  const matrix = BitMatrix.tabulate(rows.qubits, rows.qubits, (row, column) => rows.z(row, column) === 1);
  return reduceToIdentity(matrix)
    .reverse()
    .map((pair) => gate('cx', pair));
}

/**
 * The phases, on parities of the inputs, as few `cx` and phase gates; no global phase is left over. Wire k ends with the
 * parity `outputs[k]`, which must be an invertible map, or else as it began.
 */
export function synthesizePhasePolynomial(
  qubits: number,
  terms: readonly ParityTerm[],
  outputs: readonly bigint[] | undefined,
  allowance: Allowance,
): readonly Gate[] {
  const axes = rowsOf(
    qubits,
    terms.map(({ parity }) => parity),
  );
  const angles = terms.map(({ angle }) => angle);
  const linear = outputs ? linearGates(rowsOf(qubits, outputs)) : [];
  return synthesizeRotations({ axes, angles }, linear, allowance, { cxOnly: true }).gates;
}
