import * as Angles from '../math/angle.js';
import type { Angle } from '../math/angle.js';
import { templates } from './decompose.js';
import type { Expansion } from './decompose.js';
import { definitionOf } from './gate-table.js';
import type { GateName } from './gate-table.js';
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

/** The templates of gates whose angles are small multiples of π/4, which is most of what other compilers write. */
const commonTemplates = new Map<GateName, Map<number, Expansion>>();

function commonTemplate(name: GateName, params: readonly Angle[]): Expansion | undefined {
  if (params.length === 0) return primitiveTemplate(name, params);
  let key = 0;
  for (let k = 0; k < params.length; k++) {
    const quarters = Angles.toQuarters(params[k]);
    if (quarters === undefined || Math.abs(quarters) > 16 || k > 2) return undefined;
    key = 33 * key + quarters + 16;
  }
  let known = commonTemplates.get(name);
  if (!known) commonTemplates.set(name, (known = new Map<number, Expansion>()));
  let template = known.get(key);
  if (!template) known.set(key, (template = primitiveTemplate(name, params)));
  return template;
}

function emit(
  name: GateName,
  wires: readonly number[],
  angles: readonly Angle[],
  sink: PrimitiveSink,
  inverted: boolean,
): void {
  if (name === 'cx') return sink.cx(wires[0], wires[1]);
  if (name === 'h') return sink.h(wires[0]);
  if (name === 'p') return sink.p(wires[0], inverted ? Angles.negate(angles[0]) : angles[0]);
  const common = commonTemplate(name, angles);
  // A template that is used once is worth building only for its phase.
  const steps = common || sink.globalPhase ? undefined : definitionOf(name).decompose?.(...angles).steps;
  if (steps) {
    for (let k = 0; k < steps.length; k++) {
      const [part, places, ...params] = steps[inverted ? steps.length - 1 - k : k];
      emit(part, wires.length === 1 ? wires : places.map((place) => wires[place]), params, sink, inverted);
    }
    return;
  }
  const { gates, phase } = common ?? primitiveTemplate(name, angles);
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

/** Feeds the gate, or its inverse, to the sink as primitives. Any condition is the caller's business. */
export function emitPrimitives(gate: Gate, sink: PrimitiveSink, inverted = false): void {
  emit(gate.name, gate.qubits, gate.params, sink, inverted);
}
