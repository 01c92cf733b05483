import * as Angles from '../math/angle.js';
import type { Circuit } from './circuit.js';
import { isLowered, loweredTemplate } from './decompose.js';
import { bitsOf } from './operation.js';
import type { Gate, Operation } from './operation.js';
import { emitPrimitives } from './primitives.js';
import type { PrimitiveSink } from './primitives.js';

/** All are counted on the circuit lowered to one-qubit gates, `cx` and `cz`: a Toffoli is 15 gates, 6 two-qubit and 7 T. */
export interface Costs {
  readonly qubits: number;
  /** Measurements, resets and barriers are not gates. */
  readonly gates: number;
  readonly twoQubit: number;
  /** Non-Clifford rotations, whatever their angle. */
  readonly t: number;
  /** The longest chain of operations that share a qubit or a bit. A barrier aligns its qubits, and adds nothing. */
  readonly depth: number;
}

let rotationsSeen = 0;
const ignore = (): void => {};
const rotationCounter: PrimitiveSink = {
  h: ignore,
  x: ignore,
  cx: ignore,
  cz: ignore,
  p: (_, angle) => void (Angles.isClifford(angle) || rotationsSeen++),
};

/** How many non-Clifford rotations the gate holds. */
export function tCountOf(gate: Gate): number {
  rotationsSeen = 0;
  emitPrimitives(gate, rotationCounter);
  return rotationsSeen;
}

export function costs(circuit: Circuit): Costs {
  let [gates, twoQubit, t] = [0, 0, 0];
  const levels = new Int32Array(circuit.qubits + circuit.bits);

  const occupy = (operation: Operation, qubits: readonly number[]): void => {
    const classical = operation.condition !== undefined || operation.kind === 'measure';
    const wires = classical ? [...qubits, ...bitsOf(operation).map((bit) => circuit.qubits + bit)] : qubits;
    let level = 0;
    for (let k = 0; k < wires.length; k++) level = Math.max(level, levels[wires[k]]);
    if (operation.kind !== 'barrier') level++;
    for (let k = 0; k < wires.length; k++) levels[wires[k]] = level;
    if (operation.kind !== 'gate' && operation.kind !== 'opaque') return;
    gates++;
    if (qubits.length === 2) twoQubit++;
  };

  for (const operation of circuit.operations) {
    if (operation.kind === 'gate') t += tCountOf(operation);
    if (operation.kind !== 'gate' || isLowered(operation.name)) occupy(operation, operation.qubits);
    else {
      for (const part of loweredTemplate(operation.name, operation.params).gates) {
        occupy(
          operation,
          part.qubits.map((wire) => operation.qubits[wire]),
        );
      }
    }
  }
  return { qubits: circuit.qubits, gates, twoQubit, t, depth: levels.reduce((a, b) => Math.max(a, b), 0) };
}
