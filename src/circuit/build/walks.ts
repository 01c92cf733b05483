/** Walks of a DAG. Both are topological (Kahn's algorithm): a node comes once, after all visited nodes that it depends on. */
import { END, nodeIds } from '../dag.js';
import type { Dag, DagNode, NodeId } from '../dag.js';
import type { Operation } from '../operation.js';
import { refuse } from './arguments.js';

/** The options of `breadthFirst` and `depthFirst`. */
export interface WalkOptions {
  /** Visit only these nodes and what depends on them. By default, every node. */
  readonly from?: readonly NodeId[];
  /** Walk against the wires. With `from`, that visits the nodes' past light cone. */
  readonly backwards?: boolean;
}

/** One node on a walk of the DAG. */
export interface Visit {
  readonly id: NodeId;
  readonly operation: Operation;
}

function* walk(dag: Dag, { from, backwards = false }: WalkOptions, deep: boolean): Generator<Visit> {
  const nodeAt = (id: NodeId): DagNode => dag.nodes[id] ?? refuse(`the DAG has no node ${id}`);
  const following = (id: NodeId): NodeId[] =>
    nodeAt(id)[backwards ? 'previous' : 'next'].filter((next) => next !== END);

  // For each node in reach, the wires that lead into it from nodes that are not yet visited. A Map iterates what is added.
  const waiting = new Map((from ?? (backwards ? nodeIds(dag).reverse() : nodeIds(dag))).map((id) => [id, 0]));
  for (const id of waiting.keys()) for (const next of following(id)) waiting.set(next, (waiting.get(next) ?? 0) + 1);

  const ready: NodeId[] = [];
  const offer = (ids: NodeId[]): void => (deep ? ids.reverse() : ids).forEach((id) => ready.push(id));
  const release = (id: NodeId): boolean => waiting.set(id, (waiting.get(id) ?? 0) - 1).get(id) === 0;
  let head = 0;
  const take = (): NodeId | undefined => (deep ? ready.pop() : ready.at(head++));
  offer([...waiting.keys()].filter((id) => waiting.get(id) === 0));
  for (let id = take(); id !== undefined; id = take()) {
    yield { id, operation: nodeAt(id).operation };
    offer(following(id).filter(release));
  }
}

/** Layer by layer. */
export const breadthFirst = (dag: Dag, options: WalkOptions = {}): Generator<Visit> => walk(dag, options, false);

/** Along a wire for as long as dependencies allow, and only then back to another. */
export const depthFirst = (dag: Dag, options: WalkOptions = {}): Generator<Visit> => walk(dag, options, true);
