import * as Either from 'fp-ts/lib/Either.js';
import * as O from 'fp-ts/lib/Option.js';
import type { Failure } from '../../failure.js';
import { C, E, M, N, X, Z } from '../../pattern/command.js';
import type { Command } from '../../pattern/command.js';
import { checkFlow } from '../../pattern/flow/check.js';
import { findFlow } from '../../pattern/flow/find.js';
import type { Flow } from '../../pattern/flow/flow.js';
import { cliffords } from '../../pattern/local-clifford.js';
import { edgesOf, effectiveBasis, oddNeighbours } from '../../pattern/open-graph.js';
import type { OpenGraph } from '../../pattern/open-graph.js';
import { assemblePattern } from '../../pattern/pattern.js';
import type { Pattern } from '../../pattern/pattern.js';

/** An outcome of 1 is undone by X on the node's correction set and Z on that set's odd neighbours, where they come later. */
function followFlow(graph: OpenGraph, { corrections, layers }: Flow): Pattern {
  const { neighbours, inputs, outputs, bases } = graph;
  const ranks = new Float64Array(neighbours.length);
  layers.forEach((layer, rank) => layer.forEach((node) => (ranks[node] = rank)));
  const [xs, zs] = [neighbours.map((): number[] => []), neighbours.map((): number[] => [])];
  bases.forEach((basis, node) => {
    if (!basis) return;
    const odd = oddNeighbours(graph, corrections[node]);
    for (const target of corrections[node]) if (ranks[target] > ranks[node]) xs[target].push(node);
    for (const target of odd) if (ranks[target] > ranks[node]) zs[target].push(node);
  });

  const commands: Command[] = [];
  const given = new Set(inputs);
  for (const node of neighbours.keys()) if (!given.has(node)) commands.push(N(node));
  for (const [a, b] of edgesOf(graph)) commands.push(E(a, b));
  for (const node of layers.flat()) {
    const basis = effectiveBasis(graph, node);
    if (basis) commands.push(M(node, basis, xs[node], zs[node]));
  }
  for (const node of outputs) {
    if (xs[node].length > 0) commands.push(X(node, xs[node]));
    if (zs[node].length > 0) commands.push(Z(node, zs[node]));
    if (graph.cliffords[node] !== cliffords.id) commands.push(C(node, graph.cliffords[node]));
  }
  return assemblePattern(inputs, outputs, commands);
}

/**
 * A standard pattern on the graph's nodes whose every branch is the graph's map. The corrections come from the causal
 * flow, gflow or Pauli flow that is given, which is checked, or else from one that is found.
 */
export function graphToPattern(
  graph: OpenGraph,
  flow?: Flow,
): Either.Either<Failure<'no-flow' | 'invalid-flow'>, Pattern> {
  if (flow) return Either.map((valid: Flow) => followFlow(graph, valid))(checkFlow(graph, flow));
  const found = findFlow(graph);
  if (O.isSome(found)) return Either.right(followFlow(graph, found.value));
  const message =
    'the graph has no causal flow, gflow or Pauli flow, so no corrections are known to make it deterministic';
  return Either.left({ kind: 'no-flow', message });
}
