import * as O from 'fp-ts/lib/Option.js';
import { signal } from '../pattern/command.js';
import { findCausalFlow, findFlow } from '../pattern/flow/find.js';
import type { Flow } from '../pattern/flow/flow.js';
import { allNodes } from '../pattern/nodes.js';
import type { Pattern } from '../pattern/pattern.js';
import { isGraphState, patternToGraph } from '../synthesize/patterns/to-graph.js';

/** Gflow and Pauli flow take cubic time, so a larger pattern is searched for causal flow only. */
const MOST_NODES_FOR_GFLOW = 2000;

/** What a drawing shows of a pattern. A node's place is its index in `nodes`. */
export interface PatternGraph {
  /** Ascending. */
  readonly nodes: readonly number[];
  readonly placeOf: (node: number) => number;
  /** By place. Two E commands on one pair are two edges, since a Clifford may stand between them. */
  readonly edges: readonly (readonly [number, number])[];
  /** By place, or the reason why there is none to show. */
  readonly flow: Flow | string;
}

function flowOf(pattern: Pattern, size: number): Flow | string {
  if (!isGraphState(pattern)) return 'flow not sought: this is not a plain graph state';
  const graph = patternToGraph(pattern);
  return size > MOST_NODES_FOR_GFLOW
    ? (O.toUndefined(findCausalFlow(graph)) ?? 'no causal flow; too large to seek another')
    : (O.toUndefined(findFlow(graph)) ?? 'no flow');
}

export function graphOf(pattern: Pattern): PatternGraph {
  const nodes = signal(allNodes(pattern));
  const places = new Map(nodes.map((node, place) => [node, place]));
  const placeOf = (node: number): number => places.get(node) ?? -1;
  const edges = pattern.commands.flatMap((command) =>
    command.kind === 'E' ? [[placeOf(command.nodes[0]), placeOf(command.nodes[1])] as const] : [],
  );
  return { nodes, placeOf, edges, flow: flowOf(pattern, nodes.length) };
}
