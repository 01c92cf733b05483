/** Local complementation and pivot on open graphs (Backens et al., arXiv 2003.01664). */
import * as E from 'fp-ts/lib/Either.js';
import { signal } from '../command.js';
import { andThen, cliffords, inverseOf, turned } from '../local-clifford.js';
import type { LocalClifford } from '../local-clifford.js';
import { assembleGraph, hasNode } from '../open-graph.js';
import type { OpenGraph } from '../open-graph.js';
import { unknownNode } from './edit-failure.js';
import type { Edited } from './edit-failure.js';

type Adjacency = OpenGraph['neighbours'];

function complemented(neighbours: Adjacency, centre: number): Adjacency {
  const result = [...neighbours];
  // Each neighbour is among the centre's neighbours, so naming it once more keeps it out of its own list.
  for (const node of neighbours[centre]) result[node] = signal([...neighbours[node], ...neighbours[centre], node]);
  return result;
}

/** The graph on new edges, whose state needs these Cliffords to be the old one. Bases absorb them where there are any. */
function rewired(graph: OpenGraph, neighbours: Adjacency, owed: readonly [number, LocalClifford][]): OpenGraph {
  const [bases, local] = [[...graph.bases], [...graph.cliffords]];
  for (const [node, clifford] of owed) {
    const [basis, whole] = [bases[node], andThen(clifford, local[node])];
    if (basis === null) local[node] = whole;
    else bases[node] = turned(andThen(inverseOf(whole), local[node]), basis);
  }
  return assembleGraph({ ...graph, neighbours, bases, cliffords: local });
}

function refusal(graph: OpenGraph, node: number): Edited | undefined {
  if (!hasNode(graph, node)) return unknownNode(graph, node);
  if (!graph.inputs.includes(node)) return undefined;
  const message = `node ${node} is an input, and complementing about a node needs it to start in |+⟩`;
  return E.left({ kind: 'input-node', node, message });
}

/** Toggles every edge between the neighbours of a node that is no input. Keeps the map up to a scalar, gflow and Pauli flow. */
export const localComplement = (graph: OpenGraph, centre: number): Edited =>
  refusal(graph, centre) ??
  E.right(
    rewired(graph, complemented(graph.neighbours, centre), [
      [centre, cliffords.sxdg],
      ...graph.neighbours[centre].map((node): [number, LocalClifford] => [node, cliffords.s]),
    ]),
  );

/** Complements about a, b and a again, for an edge between two nodes that are no inputs. Keeps what `localComplement` does. */
export function pivot(graph: OpenGraph, a: number, b: number): Edited {
  const refused = refusal(graph, a) ?? refusal(graph, b);
  if (refused !== undefined) return refused;
  const nextToA = new Set(graph.neighbours[a]);
  if (!nextToA.has(b))
    return E.left({ kind: 'not-an-edge', node: a, message: `a pivot needs an edge, and none joins ${a} and ${b}` });
  const shared = graph.neighbours[b].filter((node) => nextToA.has(node));
  return E.right(
    rewired(graph, [a, b, a].reduce(complemented, graph.neighbours), [
      [a, cliffords.h],
      [b, cliffords.h],
      ...shared.map((node): [number, LocalClifford] => [node, cliffords.z]),
    ]),
  );
}
