/** Checks a flow against its definition, and shares no algebra with the finders. */
import * as E from 'fp-ts/lib/Either.js';
import { counted } from '../../failure.js';
import type { Failure } from '../../failure.js';
import { hasNode } from '../open-graph.js';
import type { OpenGraph } from '../open-graph.js';
import { flowKinds, labelsOf } from './flow.js';
import type { Flow, Label } from './flow.js';

/** The condition that a claimed flow breaks. */
export interface InvalidFlow extends Failure<'invalid-flow'> {
  readonly condition: 'kind' | 'layers' | 'correction-set' | 'input' | 'causal' | 'own-correction' | 'order';
  /** The node at fault, if it is one. */
  readonly node?: number;
}

const fault = (condition: InvalidFlow['condition'], message: string, node?: number): InvalidFlow => ({
  kind: 'invalid-flow',
  condition,
  node,
  message: node === undefined ? message : `node ${node} ${message}`,
});

/** A Pauli by its bits: 1 for a member of the correction set, and 2 for an odd neighbour of it. */
const PAULIS = ['I', 'X', 'Z', 'Y'];

/** The Paulis that swap the two outcomes of a measurement, whatever its angle. */
const SWAPPING: Readonly<Record<Label, readonly string[]>> = {
  XY: ['Z'],
  YZ: ['X'],
  XZ: ['Y'],
  X: ['Y', 'Z'],
  Y: ['X', 'Z'],
  Z: ['X', 'Y'],
};

/** The layer of each node. */
function rounds(graph: OpenGraph, { layers }: Flow): E.Either<InvalidFlow, Int32Array> {
  if (layers.length === 0) return E.left(fault('layers', 'the last layer must hold the outputs, but there is none'));
  const roundOf = new Int32Array(graph.neighbours.length).fill(-1);
  for (const [round, layer] of layers.entries()) {
    for (const node of layer) {
      if (!hasNode(graph, node)) return E.left(fault('layers', `is in layer ${round} but not in the graph`, node));
      if (roundOf[node] >= 0) return E.left(fault('layers', 'is in the layers twice', node));
      if ((graph.bases[node] === null) !== (round === layers.length - 1))
        return E.left(fault('layers', `is in layer ${round}, but the last layer must hold just the outputs`, node));
      roundOf[node] = round;
    }
  }
  const missing = roundOf.indexOf(-1);
  return missing < 0 ? E.right(roundOf) : E.left(fault('layers', 'is in no layer', missing));
}

function faultOfSet(
  graph: OpenGraph,
  inputs: ReadonlySet<number>,
  node: number,
  set: readonly number[],
): InvalidFlow | undefined {
  if (graph.bases[node] === null && set.length > 0)
    return fault('correction-set', 'is an output, so its correction set must be empty', node);
  for (const [k, member] of set.entries()) {
    if (!hasNode(graph, member)) return fault('correction-set', `is corrected by ${member}, which is no node`, node);
    if (k > 0 && set[k - 1] >= member)
      return fault('correction-set', 'has a correction set that is not ascending and distinct', node);
    if (inputs.has(member)) return fault('input', `is corrected by node ${member}, which is an input`, node);
  }
  return undefined;
}

/** The flow, if it is one of its kind for this graph. Otherwise the first node at fault, and the condition that it breaks. */
export function checkFlow(graph: OpenGraph, flow: Flow): E.Either<InvalidFlow, Flow> {
  const { kind, corrections } = flow;
  const size = graph.neighbours.length;
  if (!flowKinds.includes(kind))
    return E.left(fault('kind', `${kind} is not a kind of flow: choose from ${flowKinds.join(', ')}`));
  if (corrections.length !== size) {
    const sizes = `${counted(corrections.length, 'correction set')} for ${counted(size, 'node')}`;
    return E.left(fault('correction-set', `the flow has ${sizes}`));
  }
  const roundOf = rounds(graph, flow);
  if (E.isLeft(roundOf)) return roundOf;
  const [labels, inputs] = [labelsOf(graph, kind), new Set(graph.inputs)];
  /** All zero between two nodes. */
  const left = new Uint8Array(size);

  const faultOfEffect = (node: number, label: Label, set: readonly number[]): InvalidFlow | undefined => {
    if (kind === 'causal' && (label !== 'XY' || set.length !== 1))
      return fault('causal', 'must be measured in XY and corrected by exactly one node, in a causal flow', node);
    const touched = [...set];
    for (const member of set) {
      left[member] ^= 1;
      for (const other of graph.neighbours[member]) if ((left[other] ^= 2) & 2) touched.push(other);
    }
    if (!SWAPPING[label].includes(PAULIS[left[node]])) {
      const needs = `so its correction must act on it as ${SWAPPING[label].join(' or ')}, not ${PAULIS[left[node]]}`;
      return fault('own-correction', `is measured in ${label}, ${needs}`, node);
    }
    for (const other of touched) {
      const pauli = PAULIS[left[other]];
      left[other] = 0;
      // A Pauli does nothing to a measurement along its own axis.
      if (other === node || pauli === 'I' || pauli === labels[other]) continue;
      if (roundOf.right[other] <= roundOf.right[node])
        return fault('order', `is corrected with ${pauli} on node ${other}, which is not in a later layer`, node);
    }
    return undefined;
  };

  for (const [node, label] of labels.entries()) {
    const set = corrections[node];
    const found = faultOfSet(graph, inputs, node, set) ?? (label && faultOfEffect(node, label, set));
    if (found) return E.left(found);
  }
  return E.right(flow);
}
