/** Puts the second circuit on the first one's qubits. */
import { gate, isPlainGate } from '../../circuit/operation.js';
import type { Gate, Operation } from '../../circuit/operation.js';
import { xRow, zRow } from '../../pauli/tableau.js';
import { finalMeasurements } from '../channels/ends.js';
import type { Deadline } from '../deadline.js';
import { cancelRotations } from '../rotations.js';
import type { Question } from '../question.js';
import { Tape } from '../tape.js';

/** For each qubit, another or none. */
export type Placement = readonly (number | undefined)[];

/** A permutation that follows each placement as far as those before it allow, and is otherwise in ascending order. */
export function completed(qubits: number, ...placements: readonly Placement[]): number[] {
  const places = Array<number>(qubits).fill(-1);
  const taken = new Uint8Array(qubits);
  for (const placement of placements) {
    placement.forEach((place, qubit) => {
      if (place === undefined || places[qubit] >= 0 || taken[place] !== 0) return;
      places[qubit] = place;
      taken[place] = 1;
    });
  }
  const free = [...taken.keys()].filter((place) => !taken[place]).reverse();
  return places.map((place) => (place >= 0 ? place : (free.pop() ?? place)));
}

export function inverse(permutation: readonly number[]): number[] {
  const qubits = [...permutation];
  permutation.forEach((place, qubit) => (qubits[place] = qubit));
  return qubits;
}

/** Swaps that bring what is on qubit `sources[k]` to qubit k. */
function gathering(sources: readonly number[]): Gate[] {
  const [holds, at] = [[...sources.keys()], [...sources.keys()]];
  return sources.flatMap((source, qubit) => {
    const from = at[source];
    at[holds[qubit]] = from;
    holds[from] = holds[qubit];
    return from === qubit ? [] : gate('swap', [qubit, from]);
  });
}

/** The question in which the first circuit's output k is compared with the second's output `sources[k]`. */
export function withOutputsFrom(question: Question, sources: readonly number[]): Question {
  const [a, b] = question.operations;
  const swaps: Operation[] = gathering(sources);
  return swaps.length === 0 ? question : { ...question, operations: [a, b.concat(swaps)] };
}

/** Where the second circuit has the qubits that the first one measures last, going by their bits. */
export function placedByBits({ operations, qubits }: Question): Placement {
  const [ours, theirs] = operations.map((side) => finalMeasurements(side, qubits));
  const places = Array<number | undefined>(qubits).fill(undefined);
  for (const [bit, { qubit }] of ours) places[qubit] ??= theirs.get(bit)?.qubit;
  return places;
}

/** Where the Clifford that is left of B·A†, once rotations have cancelled, takes each qubit. A guess. */
export function placedByClifford({ operations, qubits, tolerance }: Question, deadline: Deadline): Placement {
  const [a, b] = operations.map((side) => side.filter(isPlainGate));
  const tape = new Tape(qubits).append(b, true).append(a);
  const rows = cancelRotations({ tape, tolerance }, 0, deadline)?.sequence.clifford.rows;
  return Array.from(
    { length: rows ? qubits : 0 },
    (_, qubit) =>
      [zRow(qubit), xRow(qubit)].map((row) => rows?.support(row)).find((support) => support?.length === 1)?.[0],
  );
}
