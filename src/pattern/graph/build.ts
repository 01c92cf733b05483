import * as E from 'fp-ts/lib/Either.js';
import type { Failure } from '../../failure.js';
import { planes, plus } from '../basis.js';
import type { Basis } from '../basis.js';
import { cliffords, isLocalClifford } from '../local-clifford.js';
import type { LocalClifford } from '../local-clifford.js';
import { assembleGraph } from '../open-graph.js';
import type { OpenGraph } from '../open-graph.js';
import { IdMap, showId } from './id-map.js';

/** What `openGraph` builds from, with nodes named by any ids. */
export interface GraphParts<Id> {
  /** Numbered in this order. Tuples and plain objects compare by their contents, and other ids as keys of a `Map` do. */
  readonly nodes: Iterable<Id>;
  readonly edges: Iterable<readonly [NoInfer<Id>, NoInfer<Id>]>;
  readonly inputs?: Iterable<NoInfer<Id>>;
  readonly outputs?: Iterable<NoInfer<Id>>;
  /** One for each node that is no output. If left out, they are all measured in XY at angle 0. */
  readonly bases?: Iterable<readonly [NoInfer<Id>, Basis]>;
  /** The identity for any node that is not listed. */
  readonly cliffords?: Iterable<readonly [NoInfer<Id>, LocalClifford]>;
}

/** An open graph, with the number that each id got. */
export interface BuiltGraph<Id> {
  readonly graph: OpenGraph;
  /** Finds an id by the same comparison as the builder. */
  readonly indexOf: Map<Id, number>;
}

/** Why an open graph cannot be built. */
export interface InvalidGraph<Id = number> extends Failure<
  | `duplicate-${'node' | 'edge' | 'input' | 'output' | 'basis' | 'clifford'}`
  | `unknown-${'endpoint' | 'input' | 'output' | 'node'}`
  | 'self-loop'
  | `${'missing' | 'superfluous' | 'invalid'}-basis`
  | 'invalid-clifford'
> {
  /** The list at fault. */
  readonly part: keyof GraphParts<Id>;
  /** The node at fault, or both ends of a duplicate edge. */
  readonly ids: readonly Id[];
}

type Checked<Id, A> = E.Either<InvalidGraph<Id>, A>;

const refuse = <Id>(
  kind: InvalidGraph['kind'],
  part: InvalidGraph['part'],
  message: string,
  ...ids: Id[]
): Checked<Id, never> => E.left({ kind, message, part, ids });

const showEdge = (a: unknown, b: unknown): string => `the edge between ${showId(a)} and ${showId(b)}`;

function adjacency<Id>(edges: GraphParts<Id>['edges'], indexOf: Map<Id, number>): Checked<Id, number[][]> {
  const ids = [...indexOf.keys()];
  const unsorted = ids.map((): number[] => []);
  for (const [a, b] of edges) {
    const [from, to] = [indexOf.get(a), indexOf.get(b)];
    if (from === undefined || to === undefined) {
      const id = from === undefined ? a : b;
      return refuse('unknown-endpoint', 'edges', `${showEdge(a, b)} ends at ${showId(id)}, which is not a node`, id);
    }
    if (from === to) return refuse('self-loop', 'edges', `an edge joins node ${showId(a)} to itself`, a);
    unsorted[from].push(to);
    unsorted[to].push(from);
  }
  // Transposing sorts every list in linear time, and puts a duplicate next to its twin.
  const neighbours = ids.map((): number[] => []);
  for (const [node, list] of unsorted.entries()) {
    for (const other of list) {
      if (neighbours[other].at(-1) === node) {
        const [a, b] = [ids[node], ids[other]];
        return refuse('duplicate-edge', 'edges', `${showEdge(a, b)} is listed twice`, a, b);
      }
      neighbours[other].push(node);
    }
  }
  return E.right(neighbours);
}

function ends<Id>(end: 'input' | 'output', ids: Iterable<Id>, indexOf: Map<Id, number>): Checked<Id, Set<number>> {
  const nodes = new Set<number>();
  for (const id of ids) {
    const node = indexOf.get(id);
    if (node === undefined) return refuse(`unknown-${end}`, `${end}s`, `${end} ${showId(id)} is not a node`, id);
    if (nodes.has(node)) return refuse(`duplicate-${end}`, `${end}s`, `${end} ${showId(id)} is listed twice`, id);
    nodes.add(node);
  }
  return E.right(nodes);
}

function basesByNode<Id>(
  given: GraphParts<Id>['bases'],
  outputs: ReadonlySet<number>,
  indexOf: Map<Id, number>,
): Checked<Id, (Basis | null)[]> {
  const bases = Array.from(indexOf.values(), (node) => (given === undefined && !outputs.has(node) ? plus : null));
  for (const [id, basis] of given ?? []) {
    const node = indexOf.get(id);
    if (node === undefined) return refuse('unknown-node', 'bases', `${showId(id)} has a basis but is not a node`, id);
    if (outputs.has(node))
      return refuse('superfluous-basis', 'bases', `output ${showId(id)} has a basis, but outputs are not measured`, id);
    if (bases[node] !== null) return refuse('duplicate-basis', 'bases', `node ${showId(id)} has two bases`, id);
    if (!planes.includes(basis?.plane) || typeof basis.angle !== 'object') {
      const message = `the basis of node ${showId(id)} is not basis(plane, angle) with a plane of ${planes.join(', ')}`;
      return refuse('invalid-basis', 'bases', message, id);
    }
    bases[node] = Object.isFrozen(basis) ? basis : Object.freeze({ plane: basis.plane, angle: basis.angle });
  }
  for (const [id, node] of indexOf) {
    if (bases[node] === null && !outputs.has(node))
      return refuse('missing-basis', 'bases', `node ${showId(id)} is no output, so it needs a basis`, id);
  }
  return E.right(bases);
}

function cliffordsByNode<Id>(
  given: GraphParts<Id>['cliffords'],
  indexOf: Map<Id, number>,
): Checked<Id, LocalClifford[]> {
  const found = new Map<number, LocalClifford>();
  for (const [id, clifford] of given ?? []) {
    const node = indexOf.get(id);
    if (node === undefined)
      return refuse('unknown-node', 'cliffords', `${showId(id)} has a Clifford but is not a node`, id);
    if (found.has(node)) return refuse('duplicate-clifford', 'cliffords', `node ${showId(id)} has two Cliffords`, id);
    if (!isLocalClifford(clifford)) {
      const message = `node ${showId(id)} has ${showId(clifford)}, which is not a local Clifford such as "+Z+X"`;
      return refuse('invalid-clifford', 'cliffords', message, id);
    }
    found.set(node, clifford);
  }
  return E.right(Array.from(indexOf.values(), (node) => found.get(node) ?? cliffords.id));
}

/** An open graph from nodes with any ids, in linear time, and the number that each id has in it. */
export function openGraph<Id>(parts: GraphParts<Id>): E.Either<InvalidGraph<Id>, BuiltGraph<Id>> {
  const indexOf: Map<Id, number> = new IdMap();
  for (const id of parts.nodes) {
    if (indexOf.has(id)) return refuse('duplicate-node', 'nodes', `node ${showId(id)} is listed twice`, id);
    indexOf.set(id, indexOf.size);
  }
  const neighbours = adjacency(parts.edges, indexOf);
  if (E.isLeft(neighbours)) return neighbours;
  const inputs = ends('input', parts.inputs ?? [], indexOf);
  if (E.isLeft(inputs)) return inputs;
  const outputs = ends('output', parts.outputs ?? [], indexOf);
  if (E.isLeft(outputs)) return outputs;
  const bases = basesByNode(parts.bases, outputs.right, indexOf);
  if (E.isLeft(bases)) return bases;
  return E.map((local: LocalClifford[]) => ({
    graph: assembleGraph({
      neighbours: neighbours.right,
      inputs: [...inputs.right],
      outputs: [...outputs.right],
      bases: bases.right,
      cliffords: local,
    }),
    indexOf,
  }))(cliffordsByNode(parts.cliffords, indexOf));
}
