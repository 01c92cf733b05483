/**
 * gflow and Pauli flow by linear algebra. The equations are the flow-demand and order-demand rows of Mitosek and
 * Backens (arXiv 2410.23439); they are solved layer by layer from the outputs, as by Simmons (arXiv 2109.05654).
 *
 * A correction set leaves X^x Z^z on each node, and x and z are linear in the set. Until a node is peeled, the sets of
 * other nodes must keep its checks at 0, and its own set must make its first check 1 and any second one 0:
 *
 *     label    XY    YZ    XZ      X   Y     Z
 *     checks   z, x  x, z  x, x+z  z   x+z   x
 *
 * One elimination is kept up to date across all layers, which makes the whole search cubic.
 */
import type { OpenGraph } from '../open-graph.js';
import { labelsOf } from './flow.js';
import type { Label, Peeled } from './flow.js';
import { Span } from './span.js';

const correctsItself = (label: Label | null): boolean => label === 'YZ' || label === 'XZ' || label === 'Z';

/** The nodes from the farthest from an output to the nearest. Elimination in this order keeps a long graph banded. */
function towardsOutputs({ neighbours, outputs }: OpenGraph): number[] {
  const reached = new Set(outputs);
  for (const node of reached) for (const other of neighbours[node]) reached.add(other);
  for (const node of neighbours.keys()) reached.add(node);
  return [...reached].reverse();
}

export function peelAlgebraically(graph: OpenGraph, kind: 'gflow' | 'pauli'): Peeled {
  const { neighbours, outputs } = graph;
  const [size, inputs] = [neighbours.length, new Set(graph.inputs)];
  /** Null once a node is peeled. */
  const labels = labelsOf(graph, kind);
  const order = towardsOutputs(graph);
  const rank = new Int32Array(size);
  for (const [k, node] of order.entries()) rank[node] = k;

  // A node's check x is coordinate `rank`: only that node flips it, so as a pivot it causes no fill-in. Its check z or
  // x+z is `size + rank`. The x of an XY node needs none, since the node just stays out of every set until it is peeled.
  const nodeOf = (check: number): number => order[check % size];
  const checksZ = (node: number): boolean => labels[node] !== null && labels[node] !== 'Z';
  const checksFlippedBy = (node: number): number[] => {
    const checks = neighbours[node].filter(checksZ).map((other) => size + rank[other]);
    if (correctsItself(labels[node])) checks.push(rank[node]);
    if (labels[node] === 'XZ' || labels[node] === 'Y') checks.push(size + rank[node]);
    return checks;
  };
  const isFirstCheck = (check: number): boolean => check < size || !correctsItself(labels[nodeOf(check)]);
  const stillMatters = (node: number): boolean => labels[node] !== null || neighbours[node].some(checksZ);

  const span = new Span(2 * size, size);
  const admit = (node: number): void => {
    if (!inputs.has(node)) span.add(node, checksFlippedBy(node));
  };
  for (const node of order.toReversed()) if (labels[node] !== 'XY') admit(node);

  const corrections = neighbours.map((): number[] => []);
  const layers = [outputs];
  for (;;) {
    const solved = span.newUnits().filter(isFirstCheck);
    if (solved.length === 0) return { corrections, layers };
    const layer = solved.map(nodeOf);
    for (const check of solved) corrections[nodeOf(check)] = span.recipeFor(check).filter(stillMatters);
    for (const check of solved) span.drop(check);
    for (const node of layer) if (correctsItself(labels[node]) && checksZ(node)) span.drop(size + rank[node]);
    const waiting = layer.filter((node) => labels[node] === 'XY');
    for (const node of layer) labels[node] = null;
    waiting.forEach(admit);
    layers.push(layer);
  }
}
