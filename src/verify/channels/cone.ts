/** Drops the operations that cannot change what is observed. */
import { definitionOf } from '../../circuit/gate-table.js';
import { axisOf } from '../../circuit/operation.js';
import type { Operation } from '../../circuit/operation.js';
import { both } from './channels.js';
import type { Channels } from './channels.js';
import { isSwap } from './ends.js';

/** How much of a qubit the rest of the circuit can see. */
const [NOTHING, VALUE, EVERYTHING] = [0, 1, 2];

function seenFromOutputs(operations: readonly Operation[], { outputs, bits }: Channels): Operation[] {
  const seen = outputs.map((output) => (output === 'kept' ? EVERYTHING : output === 'ignored' ? NOTHING : VALUE));
  const read = new Set(bits);
  const matters = (operation: Operation): boolean => {
    const { qubits, condition } = operation;
    const disturbs = (qubit: number, k: number): boolean =>
      seen[qubit] > (axisOf(operation, k) === 'z' ? VALUE : NOTHING);
    if (!qubits.some(disturbs) && !(operation.kind === 'measure' && read.has(operation.bit))) return false;
    if (isSwap(operation)) [seen[qubits[0]], seen[qubits[1]]] = [seen[qubits[1]], seen[qubits[0]]];
    else if (operation.kind === 'reset' && !condition) seen[qubits[0]] = NOTHING;
    else if (operation.kind === 'measure' && !condition) {
      seen[qubits[0]] = VALUE;
      read.delete(operation.bit);
    } else {
      qubits.forEach((q, k) => (seen[q] = axisOf(operation, k) === 'z' ? Math.max(seen[q], VALUE) : EVERYTHING));
      for (const bit of condition?.bits ?? []) read.add(bit);
    }
    return true;
  };
  return operations.toReversed().filter(matters).reverse();
}

/** Without the gates that a control in |0⟩ turns off, and the resets of qubits that are there already. */
function firedFromInputs(operations: readonly Operation[], { zeros }: Channels): Operation[] {
  const known = new Set(zeros);
  return operations.filter((operation) => {
    const { qubits } = operation;
    const controls = operation.kind === 'gate' ? (definitionOf(operation.name).controls ?? 0) : 0;
    if (qubits.some((qubit, k) => known.has(qubit) && (k < controls || operation.kind === 'reset'))) return false;
    qubits.forEach((qubit, k) => axisOf(operation, k) === 'z' || known.delete(qubit));
    if (operation.kind === 'reset' && !operation.condition) known.add(qubits[0]);
    return true;
  });
}

export const lightCone = (channels: Channels): Channels => ({
  ...channels,
  operations: both(channels.operations, (side) => seenFromOutputs(firedFromInputs(side, channels), channels)),
});

/** The channels as seen through one bit or one qubit at a time. A difference there is a difference of the whole. */
export function* marginals(channels: Channels): Generator<Channels> {
  const none = channels.outputs.map(() => 'ignored' as const);
  for (const bit of channels.bits) yield lightCone({ ...channels, outputs: none, bits: [bit] });
  for (const [qubit, output] of channels.outputs.entries()) {
    const outputs = channels.outputs.map((_, other) => (other === qubit ? output : 'ignored'));
    if (output !== 'ignored') yield lightCone({ ...channels, outputs, bits: [] });
  }
}
