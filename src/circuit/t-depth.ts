import * as Angles from '../math/angle.js';
import type { Circuit } from './circuit.js';
import { wiresOf } from './dag.js';
import { inline } from './inline.js';
import { emitPrimitives } from './primitives.js';
import type { PrimitiveSink } from './primitives.js';

/** The most non-Clifford rotations on any chain of operations that share a qubit or a bit, in the lowered circuit. */
export function tDepth(circuit: Circuit): number {
  const { qubits, bits, operations } = circuit;
  const levels = new Int32Array(qubits + bits);
  const align = (...wires: readonly number[]): void => {
    const level = wires.reduce((highest, wire) => Math.max(highest, levels[wire]), 0);
    for (const wire of wires) levels[wire] = level;
  };
  const join = (a: number, b: number): void => void (levels[a] = levels[b] = Math.max(levels[a], levels[b]));
  const ignore = (): void => {};
  const sink: PrimitiveSink = {
    h: ignore,
    x: ignore,
    cx: join,
    cz: join,
    p: (qubit, angle) => void (Angles.isClifford(angle) || levels[qubit]++),
  };
  for (const operation of operations) {
    if (operation.kind === 'block') return tDepth(inline(circuit, { latches: true }));
    if (operation.kind !== 'gate' || operation.condition) align(...wiresOf(operation, qubits));
    if (operation.kind === 'gate') emitPrimitives(operation, sink);
  }
  return levels.reduce((a, b) => Math.max(a, b), 0);
}
