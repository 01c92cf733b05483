/** Each finder gives a maximally delayed flow: no flow of its kind measures any node nearer to the end, or has fewer layers. */
import * as O from 'fp-ts/lib/Option.js';
import type { OpenGraph } from '../open-graph.js';
import { peelAlgebraically } from './algebraic.js';
import { peelCausally } from './causal.js';
import type { Flow, FlowKind, Peeled } from './flow.js';

function completed(kind: FlowKind, { corrections, layers }: Peeled): O.Option<Flow> {
  if (layers.reduce((count, layer) => count + layer.length, 0) < corrections.length) return O.none;
  return O.some(
    Object.freeze({
      kind,
      corrections: Object.freeze(corrections.map((set) => Object.freeze(set))),
      layers: Object.freeze(layers.reverse().map((layer) => Object.freeze(layer.toSorted((a, b) => a - b)))),
    }),
  );
}

/** Every node is measured in XY and corrected by one neighbour. Linear time. */
export const findCausalFlow = (graph: OpenGraph): O.Option<Flow> => completed('causal', peelCausally(graph));

/** Deterministic whatever the angles, in all three planes. Cubic time. */
export const findGflow = (graph: OpenGraph): O.Option<Flow> => completed('gflow', peelAlgebraically(graph, 'gflow'));

/** As gflow, but relies on each angle that is a multiple of π/2 staying one. Cubic time. */
export const findPauliFlow = (graph: OpenGraph): O.Option<Flow> =>
  completed('pauli', peelAlgebraically(graph, 'pauli'));

/** A flow of the narrowest kind that the graph has: causal, else gflow, else Pauli. */
export function findFlow(graph: OpenGraph): O.Option<Flow> {
  for (const find of [findCausalFlow, findGflow, findPauliFlow]) {
    const flow = find(graph);
    if (O.isSome(flow)) return flow;
  }
  return O.none;
}
