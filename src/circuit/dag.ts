import type { Angle } from '../math/angle.js';
import { withOperations } from './circuit.js';
import type { Circuit } from './circuit.js';
import { bitsOf, qubitsOf } from './operation.js';
import type { Operation } from './operation.js';

/** At first, an operation's index in its circuit. Edits number new nodes upwards, and never reuse a number. */
export type NodeId = number;

/** Where a wire, or the program, has no further node. */
export const END = -1;

/** An operation with its neighbours. */
export interface DagNode {
  readonly operation: Operation;
  /** Its qubits, then the bits that it reads or writes. Bit `b` is the wire `qubits + b`. */
  readonly wires: readonly number[];
  /** The neighbours on each of those wires, or `END`. */
  readonly previous: readonly NodeId[];
  readonly next: readonly NodeId[];
  /** The neighbours in program order, or `END`. */
  readonly earlier: NodeId;
  readonly later: NodeId;
}

/** A circuit as a graph of operations joined by wires. Every edge follows the program order, so there is no cycle. */
export interface Dag {
  readonly kind: 'dag';
  /** The registers, as a circuit with no operations. */
  readonly blank: Circuit;
  readonly phase: Angle;
  /** By number. A removed node leaves `null`. */
  readonly nodes: readonly (DagNode | null)[];
  /** The first node in program order, or `END`. */
  readonly first: NodeId;
}

/** The wires of an operation in a circuit of so many qubits. */
export const wiresOf = (operation: Operation, qubits: number): readonly number[] =>
  operation.condition === undefined && operation.kind === 'gate'
    ? operation.qubits
    : [...qubitsOf(operation, qubits), ...bitsOf(operation).map((bit) => qubits + bit)];

/** The circuit as a graph, in which each operation is linked to its neighbours on each wire. */
export function toDag(circuit: Circuit): Dag {
  const { operations, qubits, bits, phase } = circuit;
  const wires = operations.map((operation) => wiresOf(operation, qubits));
  const neighbours = (order: readonly NodeId[]): (readonly NodeId[])[] => {
    const seen = new Int32Array(qubits + bits).fill(END);
    return order.map((id) => {
      const found = wires[id].map((wire) => seen[wire]);
      for (const wire of wires[id]) seen[wire] = id;
      return Object.freeze(found);
    });
  };
  const ids = [...operations.keys()];
  const [previous, next] = [neighbours(ids), neighbours(ids.toReversed()).reverse()];
  const nodes = ids.map((id) =>
    Object.freeze({
      operation: operations[id],
      wires: Object.freeze(wires[id]),
      previous: previous[id],
      next: next[id],
      earlier: id === 0 ? END : id - 1,
      later: id === ids.length - 1 ? END : id + 1,
    }),
  );
  const blank = withOperations(circuit, []);
  return Object.freeze({ kind: 'dag', blank, phase, nodes: Object.freeze(nodes), first: ids[0] ?? END });
}

/** The nodes in program order, which is a topological order. */
export function nodeIds(dag: Dag): NodeId[] {
  const ids: NodeId[] = [];
  for (let id = dag.first; id !== END; id = dag.nodes[id]?.later ?? END) ids.push(id);
  return ids;
}

/** The circuit of a DAG. */
export const fromDag = (dag: Dag): Circuit =>
  withOperations(
    dag.blank,
    nodeIds(dag).flatMap((id) => dag.nodes[id]?.operation ?? []),
    dag.phase,
  );
