import * as Angles from '../math/angle.js';
import type { Circuit } from './circuit.js';
import { wiresOf } from './dag.js';
import { isLowered, loweredTemplate } from './decompose.js';
import type { GateName } from './gate-table.js';
import { inline } from './inline.js';
import { takesLayer } from './operation.js';
import type { Gate } from './operation.js';
import { emitPrimitives } from './primitives.js';
import type { PrimitiveSink } from './primitives.js';

/** All are counted on the circuit lowered to one-qubit gates, `cx` and `cz`: a Toffoli is 15 gates, 6 two-qubit and 7 T. */
export interface Costs {
  readonly qubits: number;
  /** Measurements, resets, barriers, nots and annotations are not gates. */
  readonly gates: number;
  readonly twoQubit: number;
  /** Non-Clifford rotations, whatever their angle. */
  readonly t: number;
  /** The longest chain of operations that share a qubit or a bit. A barrier, a not or an annotation aligns its wires, and adds nothing. */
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

const fixedCounts = new Map<GateName, number>();

/** How many non-Clifford rotations the gate holds. */
export function tCountOf(gate: Gate): number {
  const fixed = gate.params.length === 0;
  const known = fixed ? fixedCounts.get(gate.name) : undefined;
  if (known !== undefined) return known;
  rotationsSeen = 0;
  emitPrimitives(gate, rotationCounter);
  if (fixed) fixedCounts.set(gate.name, rotationsSeen);
  return rotationsSeen;
}

export const tGatesIn = (gates: readonly Gate[]): number => gates.reduce((sum, each) => sum + tCountOf(each), 0);

/** The gates on more than one qubit, as they are written. */
export const twoQubitIn = (gates: readonly Gate[]): number => gates.filter(({ qubits }) => qubits.length > 1).length;

/** A composite has to be flattened first, which `flatCosts` does. */
export function costs(circuit: Circuit): Costs {
  const { qubits, bits, operations } = circuit;
  let [gates, twoQubit, t] = [0, 0, 0];
  const levels = new Int32Array(qubits + bits);

  const countGate = (first: number, second: number): void => {
    levels[first] = levels[second] = Math.max(levels[first], levels[second]) + 1;
    gates++;
    if (first !== second) twoQubit++;
  };
  const align = (wires: readonly number[], duration: number): void => {
    const level = wires.reduce((highest, wire) => Math.max(highest, levels[wire]), 0) + duration;
    for (const wire of wires) levels[wire] = level;
  };

  for (let index = 0; index < operations.length; index++) {
    const operation = operations[index];
    const on = operation.qubits;
    if (operation.kind !== 'gate') {
      if (operation.kind === 'block') return costs(inline(circuit, { latches: true }));
      align(wiresOf(operation, qubits), takesLayer(operation) ? 1 : 0);
      if (operation.kind === 'opaque') gates++;
      if (operation.kind === 'opaque' && on.length === 2) twoQubit++;
      continue;
    }
    t += tCountOf(operation);
    if (!operation.condition && (on.length === 1 || isLowered(operation.name))) {
      countGate(on[0], on[on.length - 1]);
      continue;
    }
    const read = operation.condition?.bits.map((bit) => qubits + bit);
    for (const part of loweredTemplate(operation.name, operation.params).gates) {
      const first = on[part.qubits[0]];
      const second = on[part.qubits[part.qubits.length - 1]];
      if (read) align([first, ...read], 0);
      countGate(first, second);
      if (read) align([first, ...read], 0);
    }
  }
  return { qubits, gates, twoQubit, t, depth: levels.reduce((a, b) => Math.max(a, b), 0) };
}
