/** Stim and Cirq let an operation carry a tag, which changes no meaning. Here that is a block named `tag:TEXT` around it. */
import { bitsOf, block, remapped } from '../circuit/operation.js';
import type { Block, Operation } from '../circuit/operation.js';
import * as Angles from '../math/angle.js';

const PREFIX = 'tag:';

export function tagged(tag: string, operation: Operation): Block {
  const [qubits, bits] = [operation.qubits, bitsOf(operation)];
  const placeIn = (wires: readonly number[]): ((wire: number) => number) => {
    const places = new Map(wires.map((wire, place) => [wire, place]));
    return (wire) => places.get(wire) ?? wire;
  };
  const operations = [remapped(placeIn(qubits), placeIn(bits), operation)];
  return block(
    PREFIX + tag,
    { qubits: qubits.length, bits: bits.length, operations, phase: Angles.zero },
    qubits,
    bits,
  );
}

export const tagOf = ({ name }: Block): string | undefined =>
  name.startsWith(PREFIX) ? name.slice(PREFIX.length) : undefined;
