/** Carrying one-qubit gates of one family towards the end of a circuit: by one step as a rule, or all the way as a pass. */
import * as O from 'fp-ts/lib/Option.js';
import { withOperations } from '../../src/circuit/circuit.js';
import type { Circuit } from '../../src/circuit/circuit.js';
import { plainGateAt } from '../../src/circuit/commutation.js';
import type { Expansion } from '../../src/circuit/decompose.js';
import { circuitPass, circuitRule } from '../../src/circuit/domain.js';
import type { CircuitRule, CircuitSubject } from '../../src/circuit/domain.js';
import type { GateName } from '../../src/circuit/gate-table.js';
import { isPlainGate, onQubits, qubitsOf, sameOperation } from '../../src/circuit/operation.js';
import type { Gate, Operation } from '../../src/circuit/operation.js';
import * as Angles from '../../src/math/angle.js';
import type { Pass } from '../../src/rewrite/rule.js';
import { substitute, substitution } from './substitute.js';

export interface Cargo {
  /** Whether the gate is of the family. */
  includes(gate: Gate): boolean;
  /** The product of two of the family, as at most one gate. */
  merge(first: Gate, second: Gate): Expansion;
  /**
   * What the gate becomes when `carried` goes from before it to after it, if it can. A gate that lets the family pass on
   * two qubits becomes gates that do too.
   */
  cross(carried: Gate, gate: Gate): Expansion | undefined;
  /** The two-qubit gates from which the cargo comes out on the other qubit. */
  readonly exchanges: readonly GateName[];
  /** The operations that make no difference between having the cargo before them and not. */
  readonly absorbers: readonly Operation['kind'][];
  /** The gate as gates of which some are of the family. */
  unpack?(gate: Gate): Expansion | undefined;
}

export const unchanged = (gate: Gate): Expansion => ({ gates: [gate], phase: Angles.zero });

const absorbs = (cargo: Cargo, operation: Operation): boolean =>
  operation.condition === undefined && cargo.absorbers.includes(operation.kind);

const exchanged = (carried: Gate, { qubits: [a, b] }: Gate): Gate =>
  onQubits([carried.qubits[0] === a ? b : a], carried);

export const slideRule = (name: string, cargo: Cargo): CircuitRule =>
  circuitRule({
    name,
    match: (view, node) => {
      const carried = plainGateAt(view, node);
      const next = carried && cargo.includes(carried) ? view.next(node, carried.qubits[0]) : undefined;
      if (!carried || next === undefined) return O.none;
      if (absorbs(cargo, view.operation(next))) return O.some(substitution([node], []));
      const met = plainGateAt(view, next);
      if (!met) return O.none;
      const nodes = [next, node];
      if (cargo.includes(met)) return O.some({ nodes, ...cargo.merge(carried, met) });
      if (cargo.exchanges.includes(met.name)) return O.some(substitution(nodes, [met, exchanged(carried, met)]));
      const crossed = cargo.cross(carried, met);
      return crossed ? O.some(substitution(nodes, [...crossed.gates, carried], crossed.phase)) : O.none;
    },
    rewrite: substitute,
  });

function eject(cargo: Cargo, circuit: Circuit): Circuit {
  const operations: Operation[] = [];
  const held = new Map<number, Gate>();
  let phase = circuit.phase;
  const opened = (expansion: Expansion): readonly Gate[] => {
    phase = Angles.add(phase, expansion.phase);
    return expansion.gates;
  };
  const take = (qubit: number): Gate[] => {
    const carried = held.get(qubit);
    held.delete(qubit);
    return carried ? [carried] : [];
  };
  const putDown = (qubit: number): void => void operations.push(...take(qubit));
  const load = (gate: Gate): void => {
    const [qubit] = gate.qubits;
    const [carried] = take(qubit);
    for (const product of carried ? opened(cargo.merge(carried, gate)) : [gate]) {
      if (cargo.includes(product)) held.set(qubit, product);
      else operations.push(product);
    }
  };
  const pass = (gate: Gate): void => {
    let gates = [gate];
    for (const qubit of gate.qubits) {
      const carried = held.get(qubit);
      if (!carried) continue;
      const crossed = gates.map((part) => (part.qubits.includes(qubit) ? cargo.cross(carried, part) : unchanged(part)));
      if (crossed.every((part) => part !== undefined)) gates = crossed.flatMap(opened);
      else putDown(qubit);
    }
    operations.push(...gates);
  };

  for (const operation of circuit.operations) {
    if (!isPlainGate(operation)) {
      qubitsOf(operation, circuit.qubits).forEach(absorbs(cargo, operation) ? take : putDown);
      operations.push(operation);
    } else if (cargo.exchanges.includes(operation.name)) {
      for (const carried of operation.qubits.flatMap(take)) load(exchanged(carried, operation));
      operations.push(operation);
    } else {
      const unpacked = cargo.unpack?.(operation);
      for (const gate of unpacked ? opened(unpacked) : [operation]) (cargo.includes(gate) ? load : pass)(gate);
    }
  }
  [...held.keys()].sort((a, b) => a - b).forEach(putDown);
  const same =
    operations.length === circuit.operations.length &&
    operations.every((operation, k) => sameOperation(operation, circuit.operations[k])) &&
    Angles.equals(Angles.modulo(phase), circuit.phase);
  return same ? circuit : withOperations(circuit, operations, phase);
}

export const ejectPass = (name: string, cargo: Cargo): Pass<CircuitSubject> =>
  circuitPass(name, (circuit) => eject(cargo, circuit));
