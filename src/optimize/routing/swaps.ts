/** Spells swaps as `cx`, and turns gates to follow the edges of a directed device. All of it keeps the global phase. */
import { gate, isPlainGate, onQubits, qubitsOf, when } from '../../circuit/operation.js';
import type { Gate, Operation } from '../../circuit/operation.js';
import { isSymmetric, needsCoupling } from '../../device/check.js';
import { allowedOn } from '../../device/device.js';
import type { Device } from '../../device/device.js';
import { isSwap } from '../../verify/channels/ends.js';

const cx = (control: number, target: number): Gate => gate('cx', [control, target]);
const h = (qubit: number): Gate => gate('h', [qubit]);

/** A `cx` or `cz` and then a swap of its qubits, in two `cx`: the first of the swap's three cancels. */
function withSwap({ name, qubits: [a, b] }: Gate): Gate[] {
  const core = [cx(b, a), cx(a, b)];
  return name === 'cx' ? core : [h(b), ...core, h(a)];
}

/** Merges each swap with a `cx` or `cz` on its pair that only one-qubit gates separate it from, earlier in the list. */
function mergeWithEarlier(operations: readonly Operation[], qubits: number): Operation[] {
  const slots: (Operation | Gate[])[] = [...operations];
  const last = new Int32Array(qubits).fill(-1);
  const since = Array.from({ length: qubits }, (): number[] => []);
  operations.forEach((operation, index) => {
    const [a, b] = operation.qubits;
    if (isPlainGate(operation) && operation.qubits.length === 1) return void since[a].push(index);
    const partner = isSwap(operation) && last[a] >= 0 && last[a] === last[b] ? operations[last[a]] : undefined;
    if (partner && isPlainGate(partner) && !isSwap(partner)) {
      [slots[last[a]], slots[index]] = [withSwap(partner), []];
      for (const between of since[a]) slots[between] = onQubits([b], operations[between]);
      for (const between of since[b]) slots[between] = onQubits([a], operations[between]);
    }
    for (const qubit of qubitsOf(operation, qubits)) [last[qubit], since[qubit].length] = [index, 0];
  });
  return slots.flat();
}

/** The gates that merging reads and writes are their own inverses, so it holds as well for the list read backwards. */
export const mergeSwaps = (operations: readonly Operation[], qubits: number): Operation[] =>
  mergeWithEarlier(mergeWithEarlier(operations, qubits).reverse(), qubits).reverse();

/** Operations on coupled pairs, with each along its edge, and each swap as three `cx` unless swaps are kept. */
export function alongEdges(operations: readonly Operation[], device: Device, keepSwaps: boolean): Operation[] {
  const allowed = allowedOn(device);
  const fit = (operation: Operation): Operation | Operation[] => {
    if (!needsCoupling(operation)) return operation;
    const [a, b] = operation.qubits;
    if (allowed(a, b)) return isSwap(operation) && !keepSwaps ? [cx(a, b), cx(b, a), cx(a, b)].flatMap(fit) : operation;
    if (isSymmetric(operation)) return fit(onQubits([b, a], operation));
    if (operation.kind === 'gate' && operation.name === 'cx') {
      return [h(a), h(b), when(operation.condition, cx(b, a)), h(a), h(b)];
    }
    // Nothing is known of an opaque gate, so its qubits have to trade places.
    return [gate('swap', [a, b]), onQubits([b, a], operation), gate('swap', [a, b])].flatMap(fit);
  };
  return operations.flatMap(fit);
}
