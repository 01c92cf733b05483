/** Turns the resets that both circuits start with into inputs, and the measurements that both end with into outputs. */
import { axisOf, bitsOf, isPlainGate } from '../../circuit/operation.js';
import type { Operation } from '../../circuit/operation.js';
import { both } from './channels.js';
import type { Channels } from './channels.js';

export const isSwap = (operation: Operation): boolean => isPlainGate(operation) && operation.name === 'swap';

/** For each bit, the measurement into it that can wait until the end, and the qubit that it would then read. */
export function finalMeasurements(
  operations: readonly Operation[],
  qubits: number,
): Map<number, { readonly index: number; readonly qubit: number }> {
  const finals = new Map<number, { index: number; qubit: number }>();
  const usedLater = new Set<number>();
  // Where each qubit's value ends up, or -1 once something changes it.
  const ends = Int32Array.from({ length: qubits }, (_, qubit) => qubit);
  for (let index = operations.length - 1; index >= 0; index--) {
    const operation = operations[index];
    const [first, second] = operation.qubits;
    if (operation.kind === 'measure' && !operation.condition && ends[first] >= 0 && !usedLater.has(operation.bit)) {
      finals.set(operation.bit, { index, qubit: ends[first] });
    }
    for (const bit of bitsOf(operation)) usedLater.add(bit);
    if (isSwap(operation)) [ends[first], ends[second]] = [ends[second], ends[first]];
    else if (operation.kind !== 'barrier') {
      operation.qubits.forEach((qubit, position) => axisOf(operation, position) === 'z' || (ends[qubit] = -1));
    }
  }
  return finals;
}

function withFinalMeasurements(channels: Channels): Channels {
  const outputs = [...channels.outputs];
  const [ours, theirs] = channels.operations.map((side) => finalMeasurements(side, outputs.length));
  const gone = [new Set<number>(), new Set<number>()];
  const bits = channels.bits.filter((bit) => {
    const [a, b] = [ours.get(bit), theirs.get(bit)];
    if (!a || a.qubit !== b?.qubit) return true;
    outputs[a.qubit] = bit;
    gone[0].add(a.index);
    gone[1].add(b.index);
    return false;
  });
  const [a, b] = channels.operations.map((side, k) => side.filter((_, index) => !gone[k].has(index)));
  return { ...channels, operations: [a, b], outputs, bits };
}

/** The resets that nothing else precedes on their qubits. */
function leadingResets(operations: readonly Operation[]): Map<number, number> {
  const touched = new Set<number>();
  const leading = new Map<number, number>();
  operations.forEach(({ kind, condition, qubits }, index) => {
    if (kind === 'reset' && !condition && !touched.has(qubits[0])) leading.set(index, qubits[0]);
    else for (const qubit of qubits) touched.add(qubit);
  });
  return leading;
}

function withLeadingResets(channels: Channels): Channels {
  const leading = both(channels.operations, leadingResets);
  const theirs = new Set(leading[1].values());
  const zeros = new Set([...channels.zeros, ...[...leading[0].values()].filter((qubit) => theirs.has(qubit))]);
  const [a, b] = channels.operations.map((side, k) => side.filter((_, at) => !zeros.has(leading[k].get(at) ?? -1)));
  return { ...channels, operations: [a, b], zeros };
}

export const settleEnds = (channels: Channels): Channels => withLeadingResets(withFinalMeasurements(channels));
