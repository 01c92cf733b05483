import * as Angles from '../math/angle.js';
import type { Angle } from '../math/angle.js';
import { templates } from './decompose.js';
import type { Gate } from './operation.js';

/** Whatever can take the five primitive gates can take every gate. */
export interface PrimitiveSink {
  h(qubit: number): void;
  x(qubit: number): void;
  /** diag(1, e^(i·angle)) */
  p(qubit: number, angle: Angle): void;
  cx(control: number, target: number): void;
  cz(a: number, b: number): void;
  globalPhase?(angle: Angle): void;
}

export const primitiveTemplate = templates(() => false);

/** Feeds the gate, or its inverse, to the sink as primitives. Any condition is the caller's business. */
export function emitPrimitives(gate: Gate, sink: PrimitiveSink, inverted = false): void {
  const wires = gate.qubits;
  if (gate.name === 'cx') return sink.cx(wires[0], wires[1]);
  if (gate.name === 'h') return sink.h(wires[0]);
  if (gate.name === 'p') return sink.p(wires[0], inverted ? Angles.negate(gate.params[0]) : gate.params[0]);
  const { gates, phase } = primitiveTemplate(gate.name, gate.params);
  for (let k = 0; k < gates.length; k++) {
    const { name, qubits, params } = gates[inverted ? gates.length - 1 - k : k];
    const first = wires[qubits[0]];
    if (name === 'cx') sink.cx(first, wires[qubits[1]]);
    else if (name === 'p') sink.p(first, inverted ? Angles.negate(params[0]) : params[0]);
    else if (name === 'h') sink.h(first);
    else if (name === 'x') sink.x(first);
    else sink.cz(first, wires[qubits[1]]);
  }
  if (phase !== Angles.zero) sink.globalPhase?.(inverted ? Angles.negate(phase) : phase);
}
