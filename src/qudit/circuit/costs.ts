import { flatten } from './circuit.js';
import { wiresOf } from './operation.js';
import type { QuditCircuit } from './operation.js';

/** What `costs` counts. */
export interface QuditCosts {
  readonly wires: number;
  readonly gates: number;
  /** Gates on two wires or more. */
  readonly multiWire: number;
  readonly channels: number;
  /** In gates. */
  readonly depth: number;
}

/** Counted with every block opened. */
export function costs(circuit: QuditCircuit): QuditCosts {
  const reached = new Int32Array(circuit.wires.length);
  let [gates, multiWire, channels, depth] = [0, 0, 0, 0];
  for (const operation of flatten(circuit).operations) {
    const wires = wiresOf(operation);
    const isGate = operation.kind === 'gate';
    const layer = wires.reduce((latest, wire) => Math.max(latest, reached[wire]), 0) + Number(isGate);
    for (const wire of wires) reached[wire] = layer;
    depth = Math.max(depth, layer);
    if (isGate) gates++;
    else channels++;
    if (isGate && wires.length > 1) multiWire++;
  }
  return { wires: circuit.wires.length, gates, multiWire, channels, depth };
}
