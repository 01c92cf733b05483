/** The immutable store: reading a `Dag`, and editing an immer draft of one. */
import { castDraft, current, isDraft } from 'immer';
import type { Draft } from 'immer';
import * as Angles from '../math/angle.js';
import { END, wiresOf } from './dag.js';
import type { Dag, DagNode, NodeId } from './dag.js';
import { checkInserted, missingNode } from './edit.js';
import type { CircuitEdit } from './edit.js';
import { axisOf } from './operation.js';
import type { Operation } from './operation.js';
import type { CircuitView } from './view.js';

export function viewOf({ nodes, blank }: Dag): CircuitView {
  const at = (id: NodeId): DagNode => nodes[id] ?? missingNode(id);
  const neighbour = (side: 'next' | 'previous') => (id: NodeId, wire: number) => {
    const found = at(id)[side][at(id).wires.indexOf(wire)];
    return found === END ? undefined : found;
  };
  return {
    qubits: blank.qubits,
    operation: (id) => at(id).operation,
    next: neighbour('next'),
    previous: neighbour('previous'),
    axis: (id, qubit) => {
      const position = at(id).operation.qubits.indexOf(qubit);
      return position < 0 ? undefined : axisOf(at(id).operation, position);
    },
  };
}

const nodeOf = (dag: Draft<Dag>, id: NodeId): Draft<DagNode> => dag.nodes[id] ?? missingNode(id);

function joinOnWire(dag: Draft<Dag>, wire: number, from: NodeId, to: NodeId): void {
  if (from !== END) nodeOf(dag, from).next[nodeOf(dag, from).wires.indexOf(wire)] = to;
  if (to !== END) nodeOf(dag, to).previous[nodeOf(dag, to).wires.indexOf(wire)] = from;
}

function joinInOrder(dag: Draft<Dag>, from: NodeId, to: NodeId): void {
  if (from === END) dag.first = to;
  else nodeOf(dag, from).later = to;
  if (to !== END) nodeOf(dag, to).earlier = from;
}

/** The nodes of a wire between which the place just before `place` lies. */
function gapBefore(dag: Draft<Dag>, place: NodeId, wire: number): readonly [NodeId, NodeId] {
  const nearest = (direction: 'earlier' | 'later'): NodeId => {
    let id = place;
    while (id !== END && !nodeOf(dag, id).wires.includes(wire)) id = nodeOf(dag, id)[direction];
    return id;
  };
  const to = nearest('later');
  return [to === END ? nearest('earlier') : nodeOf(dag, to).previous[nodeOf(dag, to).wires.indexOf(wire)], to];
}

function insertBefore(dag: Draft<Dag>, place: NodeId, operation: Operation): void {
  checkInserted(operation, dag.blank);
  const [id, wires] = [dag.nodes.length, wiresOf(operation, dag.blank.qubits)];
  const gaps = wires.map((wire) => gapBefore(dag, place, wire));
  dag.nodes.push(castDraft({ operation, wires, previous: [], next: [], earlier: END, later: END }));
  gaps.forEach(([from, to], k) => {
    joinOnWire(dag, wires[k], from, id);
    joinOnWire(dag, wires[k], id, to);
  });
  joinInOrder(dag, nodeOf(dag, place).earlier, id);
  joinInOrder(dag, id, place);
}

export function applyEdit(dag: Draft<Dag>, edit: CircuitEdit): void {
  if (edit.kind === 'addPhase') {
    // A sum shares parts with its terms and is frozen, so it must not be made from a draft.
    const phase = isDraft(dag.phase) ? current(dag.phase) : dag.phase;
    dag.phase = castDraft(Angles.modulo(Angles.add(phase, edit.angle)));
    return;
  }
  const node = nodeOf(dag, edit.node);
  for (const operation of edit.operations) insertBefore(dag, edit.node, operation);
  node.wires.forEach((wire, k) => joinOnWire(dag, wire, node.previous[k], node.next[k]));
  joinInOrder(dag, node.earlier, node.later);
  dag.nodes[edit.node] = null;
}
