/** The ASCII format of Quipper (Green, Lumsdaine, Ross, Selinger and Valiron), which PyZX also writes. */
import type { Either } from 'fp-ts/lib/Either.js';
import { circuit, withOperations } from '../../circuit/circuit.js';
import type { Circuit } from '../../circuit/circuit.js';
import { gate } from '../../circuit/operation.js';
import type { Gate } from '../../circuit/operation.js';
import { parsing, sourceOf } from '../source.js';
import type { ParseError } from '../source.js';
import { labelOf, registersFor } from '../wire-roles.js';
import { Machine } from './machine.js';
import { routinesOf } from './routines.js';
import type { Routine } from './routines.js';
import { WIRE_NAMES } from './statements.js';

/** A subroutine may hand its wires back in another order. These swaps put the qubits in ascending order again. */
function sortingSwaps(qubits: number[]): Gate[] {
  const position = new Map(qubits.map((qubit, k) => [qubit, k]));
  return qubits
    .toSorted((a, b) => a - b)
    .flatMap((wanted, k) => {
      const [held, other] = [qubits[k], position.get(wanted) ?? k];
      if (held === wanted) return [];
      position.set((qubits[other] = held), other);
      return [gate('swap', [held, wanted])];
    });
}

/** The names that our own writer gave, if they still fit the circuit. */
function writtenLabels({ statements: [first] }: Routine, qubits: number): string[] | undefined {
  if (first?.kind !== 'comment' || first.text !== WIRE_NAMES) return undefined;
  const labels = first.labels.map(([, label]) => label);
  return labels.length === qubits && new Set(labels.filter(Boolean)).size === qubits ? labels : undefined;
}

/** The circuit of a Quipper file, with its qubits in the order of their wire numbers and its subroutines inlined. */
export const parseQuipper = (text: string, options: { readonly file?: string } = {}): Either<ParseError, Circuit> =>
  parsing(() => {
    const file = routinesOf(sourceOf(text, options.file));
    const machine = new Machine(file);
    const { inputs, outputs } = machine.runMain();
    const { qubits, bits, measured } = machine;
    const byWire = Array.from(file.main.outputs.wires.keys(), (wire, k) => ({ wire, ...outputs[k] }));
    const live = byWire.filter(({ quantum }) => quantum).sort((a, b) => a.wire - b.wire);
    const operations = machine.operations.concat(sortingSwaps(live.map(({ place }) => place)));
    const given = new Set(inputs.map(({ place }) => place));
    const labels =
      writtenLabels(file.main, qubits.size) ??
      Array.from({ length: qubits.size }, (_, k) =>
        labelOf({
          name: `q${k}`,
          start: given.has(k) ? undefined : 'zero',
          end: measured.has(k) ? undefined : qubits.left.get(k),
        }),
      );
    let classical = 'c';
    for (const taken = new Set(labels); taken.has(classical);) classical += '_';
    const shape = { qubits: registersFor(labels), bits: bits.size === 0 ? 0 : [{ name: classical, size: bits.size }] };
    return withOperations(circuit(shape), operations, machine.phase);
  });
