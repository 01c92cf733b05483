/** Finds Stim's gates for a unitary operation, if it is a Clifford. */
import { circuit } from '../../circuit/circuit.js';
import { firstWires, gate, onQubits } from '../../circuit/operation.js';
import type { Operation } from '../../circuit/operation.js';
import { unitaryOf } from '../../simulate/reference.js';
import { gatesOfImages, pauliImages } from '../../synthesize/clifford-matrix.js';
import type { Pauli } from '../../synthesize/clifford-matrix.js';
import { UNITARIES, widthOf } from './gates.js';

/** One of Stim's gates, on places among the operation's qubits. */
export type Step = readonly [name: string, places: readonly number[]];

const imagesOf = (operations: readonly Operation[], width: number): Pauli[] | undefined =>
  pauliImages(unitaryOf(circuit(width, operations)));

let names: ReadonlyMap<string, string> | undefined;

function nameOfImages(images: readonly Pauli[]): string | undefined {
  names ??= new Map([...UNITARIES].map(([name, steps]) => [JSON.stringify(imagesOf(steps, widthOf(steps))), name]));
  return names.get(JSON.stringify(images));
}

/** A Pauli changes only signs. It is spelt as such, since a measurement can control nothing else. */
function pauliSteps(images: readonly Pauli[]): Step[] | undefined {
  const moved = ({ x, z }: Pauli, row: number): boolean => (row % 2 === 0 ? z : x) !== 0 || (x | z) !== 1 << (row >> 1);
  if (images.some(moved)) return undefined;
  return firstWires(images.length / 2).map((k) => ['IZXY'[images[2 * k].turns / 2 + images[2 * k + 1].turns], [k]]);
}

/** Stim's gates for an unconditional operation with no symbols, up to global phase: one gate wherever Stim has it. */
export function cliffordSteps(operation: Operation): Step[] | undefined {
  const width = operation.qubits.length;
  const images = imagesOf([onQubits(firstWires(width), operation)], width);
  if (!images) return undefined;
  const name = nameOfImages(images);
  if (name) return [[name, firstWires(width)]];
  return (
    pauliSteps(images) ??
    gatesOfImages(images).flatMap(({ name, qubits }) =>
      (cliffordSteps(gate(name, qubits)) ?? []).map(([part]): Step => [part, qubits]),
    )
  );
}
