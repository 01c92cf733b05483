/** Gates that are done and later undone. They need no control, since they cancel when nothing acts between them. */
import { undone } from '../../circuit/decompose.js';
import { definitionOf } from '../../circuit/gate-table.js';
import type { GateName } from '../../circuit/gate-table.js';
import type { Gate } from '../../circuit/operation.js';
import type { Angle } from '../../math/angle.js';

/** `outer`, then `inner`, then the inverse of `outer`. */
export const conjugated = (outer: readonly Gate[], inner: readonly Gate[]): Gate[] => [
  ...outer,
  ...inner,
  ...undone(outer),
];

/** Equal for gates that are the same but for the order of interchangeable qubits. */
function keyOf(qubits: readonly number[], name: GateName, params: readonly Angle[]): string {
  const { symmetric, controls = 0 } = definitionOf(name);
  const free = symmetric ? qubits.length : controls;
  const wires = [...qubits.slice(0, free).sort((a, b) => a - b), ...qubits.slice(free)];
  return `${name} ${wires.join()} ${params.length === 0 ? '' : JSON.stringify(params, spellBigints)}`;
}

const spellBigints = (_: string, value: unknown): unknown => (typeof value === 'bigint' ? String(value) : value);

function inverseKeyOf({ name, qubits, params }: Gate): string | undefined {
  const inverse = definitionOf(name).inverse?.(...params);
  if (!inverse) return undefined;
  const [opposite, ...angles] = inverse;
  return keyOf(qubits, opposite, angles);
}

/** For each qubit, the indices of the gates on it. */
function wiresOf(gates: readonly Gate[]): Map<number, number[]> {
  const wires = new Map<number, number[]>();
  gates.forEach(({ qubits }, index) => qubits.forEach((qubit) => listIn(wires, qubit).push(index)));
  return wires;
}

function listIn<Key>(lists: Map<Key, number[]>, key: Key): number[] {
  let list = lists.get(key);
  if (!list) lists.set(key, (list = []));
  return list;
}

/** Marks gates which, with all others taken away, multiply to the identity. */
export function conjugatingPairs(gates: readonly Gate[]): Uint8Array {
  const paired = new Uint8Array(gates.length);
  const keys = gates.map(({ name, qubits, params }) => keyOf(qubits, name, params));
  const inverseKeys = gates.map(inverseKeyOf);

  // From both ends first: pairing from the left alone would split compute and uncompute at the first x·ccx·x.
  const wires = wiresOf(gates);
  const peeled = new Map<number, number>();
  const end = (qubit: number, last: boolean): number | undefined => {
    const [wire, depth] = [listIn(wires, qubit), peeled.get(qubit) ?? 0];
    return 2 * depth + 1 < wire.length ? wire[last ? wire.length - 1 - depth : depth] : undefined;
  };
  for (const waiting = [...wires.keys()]; waiting.length > 0;) {
    const qubit = waiting.pop() as number; // the list is not empty
    const [first, last] = [end(qubit, false), end(qubit, true)];
    if (first === undefined || last === undefined || keys[last] !== inverseKeys[first]) continue;
    const { qubits } = gates[first];
    if (!qubits.every((other) => end(other, false) === first && end(other, true) === last)) continue;
    paired[first] = paired[last] = 1;
    for (const other of qubits) peeled.set(other, (peeled.get(other) ?? 0) + 1);
    waiting.push(...qubits);
  }

  // Then as brackets. A pair shuts in the open gates on its qubits, which can no longer find a partner.
  const [openOn, awaiting] = [new Map<number, number[]>(), new Map<string | undefined, number[]>()];
  const shut = new Uint8Array(gates.length);
  gates.forEach(({ qubits }, index) => {
    if (paired[index]) return;
    const candidates = listIn(awaiting, keys[index]);
    let partner = candidates.pop();
    while (partner !== undefined && shut[partner]) partner = candidates.pop();
    if (partner === undefined) {
      listIn(awaiting, inverseKeys[index]).push(index);
      for (const qubit of qubits) listIn(openOn, qubit).push(index);
      return;
    }
    paired[partner] = paired[index] = 1;
    for (const qubit of qubits) {
      const open = listIn(openOn, qubit);
      for (const inside of open.splice(open.lastIndexOf(partner))) shut[inside] = 1;
    }
  });
  return paired;
}
