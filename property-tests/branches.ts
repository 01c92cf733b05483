import { expect } from 'vitest';
import * as Complex from '../src/math/complex.js';
import * as Matrices from '../src/math/matrix.js';
import { C, E, M, N } from '../src/pattern/command.js';
import { edgesOf } from '../src/pattern/open-graph.js';
import { pattern } from '../src/pattern/pattern.js';
import { patternBranch } from '../src/simulate/reference-pattern.js';

export const measuredNodes = ({ commands }) => commands.filter(({ kind }) => kind === 'M').map(({ node }) => node);

/** Every assignment of outcomes to the measured nodes, as a function from node to outcome. */
export function branchesOf(source) {
  const nodes = measuredNodes(source);
  return Array.from({ length: 2 ** nodes.length }, (_, bits) => (node) => (bits >> nodes.indexOf(node)) & 1);
}

export const parity = (signal, outcomeOf) => signal.reduce((sum, node) => sum ^ outcomeOf(node), 0);

/** That `actual` is `factor` times `expected`, up to a phase. */
export const expectMultiple = (actual, expected, factor = 1) =>
  expect(Matrices.distanceUpToPhase(actual, Matrices.scale(expected, Complex.of(factor)))).toBeLessThan(1e-9);

/** That `after` can run, and has the branches of `before` with these signals shifted. Extra measurements must be fair coins. */
export function expectSameBranches(after, before, signals = new Map()) {
  expect(pattern(after, after.commands)).toEqual(after);
  const coins = measuredNodes(after).length - measuredNodes(before).length;
  for (const outcomeOf of branchesOf(after)) {
    const old = (node) => outcomeOf(node) ^ parity(signals.get(node) ?? [], outcomeOf);
    expectMultiple(patternBranch(after, outcomeOf), patternBranch(before, old), Math.SQRT1_2 ** coins);
  }
}

/** The graph's map, by its definition and the reference simulator. */
export function mapOfGraph(graph) {
  const nodes = [...graph.neighbours.keys()];
  return patternBranch(
    pattern(graph, [
      ...nodes.filter((node) => !graph.inputs.includes(node)).map((node) => N(node)),
      ...edgesOf(graph).map(([a, b]) => E(a, b)),
      ...nodes.flatMap((node) => [
        C(node, graph.cliffords[node]),
        ...(graph.bases[node] ? [M(node, graph.bases[node])] : []),
      ]),
    ]),
  );
}
