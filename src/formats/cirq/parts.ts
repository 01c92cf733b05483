/** Opens blocks, composites and gates until Cirq has a spelling for each. */
import { withOperations } from '../../circuit/circuit.js';
import type { Circuit } from '../../circuit/circuit.js';
import { placed, templates } from '../../circuit/decompose.js';
import { definitionOf } from '../../circuit/gate-table.js';
import { placedBody } from '../../circuit/inline.js';
import type { Inlined } from '../../circuit/inline.js';
import { gate } from '../../circuit/operation.js';
import type { Operation } from '../../circuit/operation.js';
import { operatorOf } from '../../circuit/operators/structure.js';
import * as Angles from '../../math/angle.js';
import type { Angle } from '../../math/angle.js';
import { expandComposite } from '../../synthesize/composite.js';
import { flattenInPlace } from '../../synthesize/flatten.js';
import { refuse } from '../json/decoder.js';
import type { Json } from '../json/decoder.js';
import { measuredLetters } from '../pauli-measurement.js';
import { tagOf } from '../tags.js';
import { gateJson } from './spelling.js';

/** An operation that is not opened any further. */
export interface Part {
  readonly operation: Operation;
  readonly origin: number;
  readonly tags: readonly string[];
  /** Cirq's gate, if the operation is unitary. */
  readonly spelt?: Json;
}

const template = templates((name) => {
  const params = Array<Angle>(definitionOf(name).arity[0]).fill(Angles.zero);
  return gateJson({ kind: 'table', name, params }) !== undefined;
});

export function partsOf(circuit: Circuit, at: (origin: number) => void): { parts: Part[]; phase: Angle } {
  const parts: Part[] = [];
  let { phase } = circuit;
  const inside = (operation: Operation): Inlined | undefined => {
    if (operation.kind === 'composite') return expandComposite(operation);
    if (operation.kind === 'gate') {
      const expansion = placed(template(operation.name, operation.params), operation);
      return { operations: expansion.gates, phase: expansion.phase };
    }
    if (operation.kind !== 'block' || measuredLetters(operation)) return undefined;
    if (!operation.condition) return { operations: placedBody(operation), phase: operation.body.phase };
    const flat = flattenInPlace(withOperations(circuit, [operation], Angles.zero));
    return flat.operations.some(({ kind }) => kind === 'block')
      ? refuse('a measurement cannot have a condition')
      : flat;
  };
  const open = (operation: Operation, origin: number, tags: readonly string[]): void => {
    const spelt =
      operation.kind === 'gate' || operation.kind === 'composite' ? gateJson(operatorOf(operation)) : undefined;
    const inner = spelt ? undefined : inside(operation);
    if (!inner) return void parts.push({ operation, origin, tags, spelt });
    const tag = operation.kind === 'block' ? tagOf(operation) : undefined;
    phase = Angles.add(phase, inner.phase);
    for (const part of inner.operations) open(part, origin, tag ? [tag, ...tags] : tags);
  };
  circuit.operations.forEach((operation, origin) => {
    at(origin);
    open(operation, origin, []);
  });
  if (!Angles.isSymbolic(phase) || circuit.qubits === 0) return { parts, phase };
  // Cirq's JSON has no exponential of a symbol, but p(2φ)·rz(−2φ) is e^(iφ).
  const [origin, twice] = [circuit.operations.length, Angles.scale(phase, 2)];
  open(gate('p', [0], [twice]), origin, []);
  open(gate('rz', [0], [Angles.negate(twice)]), origin, []);
  return { parts, phase: Angles.zero };
}
