import * as Angles from '../math/angle.js';
import type { Angle } from '../math/angle.js';
import { withOperations } from './circuit.js';
import type { Circuit } from './circuit.js';
import { gatePool } from './gate-pool.js';
import { definitionOf } from './gate-table.js';
import type { GateName } from './gate-table.js';
import { gate, when } from './operation.js';
import type { Gate, Operation } from './operation.js';

/** Gates, times e^(i·phase). */
export interface Expansion {
  readonly gates: readonly Gate[];
  readonly phase: Angle;
}

/** Gates from a template on the wires 0, 1, …, put in the place of `original`. Under a condition no phase is observable. */
export const placed = ({ gates, phase }: Expansion, original: Gate): Expansion => ({
  gates: gates.map(({ name, qubits, params }) =>
    when(
      original.condition,
      gate(
        name,
        qubits.map((wire) => original.qubits[wire]),
        params,
      ),
    ),
  ),
  phase: original.condition ? Angles.zero : phase,
});

/** A function from a gate to its table decomposition on the wires 0, 1, …, followed down to the gates that `keep` accepts. */
export function templates(keep: (name: GateName) => boolean): (name: GateName, params: readonly Angle[]) => Expansion {
  const constant = new Map<GateName, Expansion>();
  const build = (name: GateName, params: readonly Angle[]): Expansion => {
    const { arity, decompose } = definitionOf(name);
    if (keep(name) || !decompose) {
      return { gates: [gate(name, [...Array(arity[1]).keys()], params)], phase: Angles.zero };
    }
    const { steps, phase = Angles.zero } = decompose(...params);
    const parts = steps.map(([part, wires, ...angles]) => placed(template(part, angles), gate(part, wires)));
    return { gates: parts.flatMap((part) => part.gates), phase: Angles.sum(phase, ...parts.map((part) => part.phase)) };
  };
  const template = (name: GateName, params: readonly Angle[]): Expansion => {
    if (params.length > 0) return build(name, params);
    let known = constant.get(name);
    if (!known) constant.set(name, (known = build(name, params)));
    return known;
  };
  return template;
}

/** Whether `lower` keeps this gate. */
export const isLowered = (name: GateName): boolean =>
  name === 'cx' || name === 'cz' || definitionOf(name).arity[1] === 1;

export const loweredTemplate = templates(isLowered);

/** The gate as one-qubit gates, `cx` and `cz`. */
export const lowerGate = (original: Gate): Expansion =>
  placed(loweredTemplate(original.name, original.params), original);

/** The circuit with only one-qubit gates, `cx` and `cz`, and exactly the same matrix. If it has no other, it is itself. */
export function lower(circuit: Circuit): Circuit {
  const operations: Operation[] = [];
  const pooled = gatePool();
  let [phase, changed] = [circuit.phase, false];
  for (const operation of circuit.operations) {
    if (operation.kind !== 'gate' || isLowered(operation.name)) {
      operations.push(operation);
      continue;
    }
    const shared = operation.params.length === 0 && !operation.condition;
    const expansion = shared ? loweredTemplate(operation.name, operation.params) : lowerGate(operation);
    for (const part of expansion.gates) {
      const { name, qubits, params } = part;
      const [first, second] = [
        operation.qubits[qubits[0]],
        qubits.length > 1 ? operation.qubits[qubits[1]] : undefined,
      ];
      operations.push(!shared ? part : params.length === 0 ? pooled(name, first, second) : gate(name, [first], params));
    }
    [phase, changed] = [Angles.add(phase, expansion.phase), true];
  }
  return changed ? withOperations(circuit, operations, phase) : circuit;
}

/** The exact inverse: one gate where the table has it, and otherwise the inverse of the decomposition. */
export function invertGate(original: Gate): Expansion {
  const { inverse } = definitionOf(original.name);
  if (inverse) {
    const [name, ...params] = inverse(...original.params);
    return { gates: [when(original.condition, gate(name, original.qubits, params))], phase: Angles.zero };
  }
  const { gates, phase } = lowerGate(original);
  return { gates: undone(gates), phase: Angles.negate(phase) };
}

/** The inverse, less the global phase that `invertGate` gives to some gates. */
export const undone = (gates: readonly Gate[]): Gate[] => gates.toReversed().flatMap((part) => invertGate(part).gates);
