import * as E from 'fp-ts/lib/Either.js';
import { counted } from '../../failure.js';
import type { Failure } from '../../failure.js';
import { signal } from '../command.js';
import { assembleGraph } from '../open-graph.js';
import type { OpenGraph } from '../open-graph.js';
import { expandOutputs } from './cliffords.js';

/** An output node of the first graph, and the input node of the second that it feeds. */
export type Joint = readonly [output: number, input: number];

/** Two open graphs as one. */
export interface JoinedGraph {
  /** The nodes of the first graph keep their numbers. */
  readonly graph: OpenGraph;
  /** The number that each node of the second graph now has. */
  readonly indexOfSecond: readonly number[];
}

/** Why two open graphs cannot be joined. */
export type InvalidJoint = Failure<'width-mismatch' | 'invalid-joint'>;

function join(first: OpenGraph, second: OpenGraph, joints: readonly Joint[]): JoinedGraph {
  // A Clifford at a joint would stand between two layers of CZs, where a graph cannot hold one.
  const feeding = new Set(joints.map(([output]) => output));
  const head = expandOutputs(first, (output) => feeding.has(output));
  const endOf = new Map(first.outputs.map((output, k) => [output, head.outputs[k]]));
  const fed = new Map(joints.map(([output, input]) => [input, endOf.get(output)]));

  let size = head.neighbours.length;
  const indexOfSecond = second.neighbours.map((_, node) => fed.get(node) ?? size++);
  const renumbered = (nodes: readonly number[]): number[] => nodes.map((node) => indexOfSecond[node]);
  const [neighbours, bases, cliffords] = [[...head.neighbours], [...head.bases], [...head.cliffords]];
  for (const [node, index] of indexOfSecond.entries()) {
    // An edge that both graphs have is two CZs, which cancel.
    neighbours[index] = signal([...(head.neighbours[index] ?? []), ...renumbered(second.neighbours[node])]);
    [bases[index], cliffords[index]] = [second.bases[node], second.cliffords[node]];
  }
  const inputs = [...head.inputs, ...renumbered(second.inputs.filter((node) => !fed.has(node)))];
  const outputs = [
    ...first.outputs.flatMap((node, k) => (feeding.has(node) ? [] : [head.outputs[k]])),
    ...renumbered(second.outputs),
  ];
  return { graph: assembleGraph({ neighbours, inputs, outputs, bases, cliffords }), indexOfSecond };
}

/** The two graphs side by side. The qubits of the first come first. */
export const tensor = (first: OpenGraph, second: OpenGraph): JoinedGraph => join(first, second, []);

/**
 * The first graph and then the second, up to a scalar. By default each output feeds the input in the same place. With
 * `joints`, the ends that they leave out stay open, those of the first graph before those of the second.
 */
export function compose(
  first: OpenGraph,
  second: OpenGraph,
  joints?: readonly Joint[],
): E.Either<InvalidJoint, JoinedGraph> {
  if (joints === undefined && first.outputs.length !== second.inputs.length) {
    const [outputs, inputs] = [counted(first.outputs.length, 'output'), counted(second.inputs.length, 'input')];
    return E.left({ kind: 'width-mismatch', message: `the first graph has ${outputs} but the second has ${inputs}` });
  }
  const pairs = joints ?? first.outputs.map((output, k): Joint => [output, second.inputs[k]]);
  const [outputs, inputs] = [new Set(first.outputs), new Set(second.inputs)];
  for (const [k, [output, input]] of pairs.entries()) {
    const fault = !outputs.delete(output)
      ? `node ${output} is not a free output of the first graph`
      : !inputs.delete(input)
        ? `node ${input} is not a free input of the second graph`
        : undefined;
    if (fault !== undefined) return E.left({ kind: 'invalid-joint', message: `joint ${k}: ${fault}` });
  }
  return E.right(join(first, second, pairs));
}
