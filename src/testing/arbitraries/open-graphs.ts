import type fc from 'fast-check';
import type { Random } from '../../math/random.js';
import { plus } from '../../pattern/basis.js';
import { cliffords, localCliffords } from '../../pattern/local-clifford.js';
import { assembleGraph, edgesOf } from '../../pattern/open-graph.js';
import type { OpenGraph } from '../../pattern/open-graph.js';
import { isOpenGraph } from '../values.js';
import { drawBasis, simplerBases } from './bases.js';
import { between, listOf, someOf, sublists, upTo, within } from './choices.js';
import { chance, drawn, pick, shuffled } from './drawn.js';
import { atMost, extentOf } from './extent.js';
import type { Extent, ExtentOptions } from './extent.js';

/** The options of `openGraphs`. */
export interface OpenGraphOptions extends ExtentOptions {
  /** Whether some nodes get a local Clifford. Default: true. */
  readonly cliffords?: boolean;
}

/** The lists are ascending if the edges are, with the lower node first. */
function neighboursOf(nodes: number, edges: readonly (readonly [number, number])[]): number[][] {
  const neighbours = listOf(nodes, (): number[] => []);
  for (const [a, b] of edges) {
    neighbours[a].push(b);
    neighbours[b].push(a);
  }
  return neighbours;
}

function draw(random: Random, extent: Extent, local: boolean): OpenGraph {
  const nodes = upTo(between(random, extent.nodes));
  const [inputs, outputs] = [extent.inputs, extent.outputs].map((range) =>
    shuffled(random, nodes).slice(0, between(random, atMost(range, nodes.length))),
  );
  const edges = nodes.flatMap((a) => someOf(random, nodes.slice(a + 1)).map((b) => [a, b] as const));
  return assembleGraph({
    neighbours: neighboursOf(nodes.length, edges),
    inputs,
    outputs,
    bases: nodes.map((node) => (outputs.includes(node) ? null : drawBasis(random, extent.angles))),
    cliffords: nodes.map(() => (local && chance(random, 0.25) ? pick(random, localCliffords) : cliffords.id)),
  });
}

function restricted(graph: OpenGraph, kept: readonly number[]): OpenGraph {
  const renumbered = (nodes: readonly number[]): number[] =>
    nodes.map((node) => kept.indexOf(node)).filter((k) => k >= 0);
  return assembleGraph({
    neighbours: kept.map((node) => renumbered(graph.neighbours[node])),
    inputs: renumbered(graph.inputs),
    outputs: renumbered(graph.outputs),
    bases: kept.map((node) => graph.bases[node]),
    cliffords: kept.map((node) => graph.cliffords[node]),
  });
}

function* candidates(graph: OpenGraph, { angles }: Extent): Generator<OpenGraph> {
  const { inputs, outputs, bases } = graph;
  const changed = (parts: Partial<OpenGraph>): OpenGraph => assembleGraph({ ...graph, ...parts });
  for (const kept of sublists(upTo(bases.length))) yield restricted(graph, kept);
  for (const edges of sublists(edgesOf(graph))) yield changed({ neighbours: neighboursOf(bases.length, edges) });
  for (const fewer of sublists(inputs)) yield changed({ inputs: fewer });
  for (const [k, node] of outputs.entries())
    yield changed({ outputs: outputs.toSpliced(k, 1), bases: bases.with(node, plus) });
  for (const [node, basis] of bases.entries()) {
    if (graph.cliffords[node] !== cliffords.id) yield changed({ cliffords: graph.cliffords.with(node, cliffords.id) });
    for (const simpler of basis ? simplerBases(basis, angles) : []) yield changed({ bases: bases.with(node, simpler) });
  }
}

/** Any open graphs. Most have no flow. */
export function openGraphs(options: OpenGraphOptions = {}): fc.Arbitrary<OpenGraph> {
  const extent = extentOf(options);
  function* simpler(graph: OpenGraph): Generator<OpenGraph> {
    for (const next of candidates(graph, extent)) {
      const ends = within(next.inputs.length, extent.inputs) && within(next.outputs.length, extent.outputs);
      if (ends && within(next.bases.length, extent.nodes)) yield next;
    }
  }
  return drawn({ draw: (random) => draw(random, extent, options.cliffords ?? true), simpler, accepts: isOpenGraph });
}
