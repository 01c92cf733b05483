import * as E from 'fp-ts/lib/Either.js';
import { quarters } from '../../math/angle.js';
import { basis } from '../basis.js';
import type { Basis } from '../basis.js';
import { andThen, cliffords, isLocalClifford } from '../local-clifford.js';
import type { LocalClifford } from '../local-clifford.js';
import { assembleGraph, effectiveBasis, hasNode } from '../open-graph.js';
import type { OpenGraph } from '../open-graph.js';
import { unknownNode } from './edit-failure.js';
import type { Edited } from './edit-failure.js';
import { showId } from './id-map.js';

/** Applies a Clifford to the node, after the one that it has and before its measurement. This changes the map. */
export function addClifford(graph: OpenGraph, node: number, clifford: LocalClifford): Edited {
  if (!hasNode(graph, node)) return unknownNode(graph, node);
  if (!isLocalClifford(clifford)) {
    const message = `${showId(clifford)} is not a local Clifford such as "+Z+X"`;
    return E.left({ kind: 'invalid-clifford', node, message });
  }
  const both = andThen(graph.cliffords[node], clifford);
  return E.right(assembleGraph({ ...graph, cliffords: graph.cliffords.with(node, both) }));
}

/** Forgets the Cliffords of these nodes, or of all. This changes the map. */
export function dropCliffords(graph: OpenGraph, nodes: Iterable<number> = graph.cliffords.keys()): Edited {
  const kept = [...graph.cliffords];
  for (const node of nodes) {
    if (!hasNode(graph, node)) return unknownNode(graph, node);
    kept[node] = cliffords.id;
  }
  return E.right(assembleGraph({ ...graph, cliffords: kept }));
}

/** For each Clifford, the bases along a shortest chain of nodes that applies it. A node measured at −α gives H·P(α). */
const CHAINS = new Map<LocalClifford, readonly Basis[]>([[cliffords.id, []]]);
for (const [known, chain] of CHAINS) {
  for (const [k, phase] of [cliffords.id, cliffords.s, cliffords.z, cliffords.sdg].entries()) {
    const next = andThen(andThen(known, phase), cliffords.h);
    if (!CHAINS.has(next)) CHAINS.set(next, [...chain, basis('XY', quarters(-2 * k))]);
  }
}

/** Trades the Clifford of each chosen output for a chain of at most three new nodes, whose last is the new output. */
export function expandOutputs(graph: OpenGraph, chosen: (output: number) => boolean): OpenGraph {
  const [neighbours, bases, local] = [[...graph.neighbours], [...graph.bases], [...graph.cliffords]];
  const outputs = graph.outputs.map((output) => {
    if (!chosen(output)) return output;
    let end = output;
    for (const step of CHAINS.get(local[output]) ?? []) {
      const next = neighbours.length;
      [neighbours[end], bases[end], local[end]] = [[...neighbours[end], next], step, cliffords.id];
      [neighbours[next], bases[next], local[next]] = [[end], null, cliffords.id];
      end = next;
    }
    return end;
  });
  return assembleGraph({ neighbours, inputs: graph.inputs, outputs, bases, cliffords: local });
}

/**
 * The same map up to a scalar, and the same kinds of flow, with no local Cliffords: a measured node takes its own into
 * its basis, and an output grows a chain. Nodes keep their numbers, and new ones come after them.
 */
export function expandCliffords(graph: OpenGraph): OpenGraph {
  const grown = expandOutputs(graph, () => true);
  return assembleGraph({
    ...grown,
    bases: grown.bases.map((_, node) => effectiveBasis(grown, node)),
    cliffords: grown.cliffords.map(() => cliffords.id),
  });
}
