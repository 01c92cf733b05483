import fc from 'fast-check';
import { orThrow } from '../src/failure.js';
import * as Angles from '../src/math/angle.js';
import { basis, planes } from '../src/pattern/basis.js';
import { C, E, M, N } from '../src/pattern/command.js';
import { openGraph } from '../src/pattern/graph/build.js';
import { localComplement } from '../src/pattern/graph/complement.js';
import { cliffords, localCliffords } from '../src/pattern/local-clifford.js';
import { edgesOf } from '../src/pattern/open-graph.js';
import { pattern } from '../src/pattern/pattern.js';
import { patternBranch } from '../src/simulate/reference-pattern.js';

const range = (length) => Array.from({ length }, (_, k) => k);
const evenly = (count) => fc.noBias(fc.nat(count - 1));

/** Half of them are multiples of π/2. */
const angles = fc.oneof(
  evenly(4).map((k) => Angles.pi(k, 2)),
  fc.constantFrom(Angles.pi(1, 4), Angles.pi(7, 4), Angles.pi(2, 3), Angles.radians(0.7), Angles.radians(4.1)),
);
const bases = fc.tuple(fc.constantFrom('XY', 'XY', ...planes), angles).map(([plane, angle]) => basis(plane, angle));
const someCliffords = fc.oneof(
  { weight: 3, arbitrary: fc.constant(cliffords.id) },
  { weight: 1, arbitrary: fc.constantFrom(...localCliffords) },
);
const exactly = (length, item) => fc.array(item, { minLength: length, maxLength: length });

/** Any open graph. Most have no flow. */
export const openGraphs = ({ maxNodes = 6, maxInputs = 2, maxOutputs = 3, withCliffords = true } = {}) =>
  evenly(maxNodes).chain((last) => {
    const nodes = range(last + 1);
    const pairs = nodes.flatMap((b) => range(b).map((a) => [a, b]));
    const ends = (most) => fc.noBias(fc.shuffledSubarray(nodes, { maxLength: Math.min(most, nodes.length) }));
    return fc
      .tuple(
        exactly(pairs.length, fc.boolean()),
        ends(maxInputs),
        ends(maxOutputs),
        exactly(nodes.length, bases),
        exactly(nodes.length, someCliffords),
      )
      .map(
        ([joined, inputs, outputs, measured, local]) =>
          orThrow(
            openGraph({
              nodes,
              edges: pairs.filter((_, k) => joined[k]),
              inputs,
              outputs,
              bases: [...measured.entries()].filter(([node]) => !outputs.includes(node)),
              cliffords: withCliffords ? local.entries() : [],
            }),
          ).graph,
      );
  });

const MOVES = {
  causal: ['advance', 'advance', 'entangle'],
  gflow: ['advance', 'advance', 'entangle', 'gadget', 'complement'],
  pauli: ['advance', 'advance', 'entangle', 'gadget', 'complement', 'insertZ'],
};

/**
 * Graphs that have a flow of this kind, and often none of a narrower kind. Wires grow as a circuit's do, which gives
 * causal flow. Phase gadgets and local complementation keep gflow, and a node measured in Z keeps Pauli flow wherever
 * it is attached. With `square`, there are as many inputs as outputs. Each move adds at most one node.
 */
export const graphsWithFlow = (kind = 'gflow', { maxWires = 3, maxMoves = 8, square = false } = {}) =>
  fc
    .record({
      wires: fc.array(square ? fc.constant(true) : fc.boolean(), { minLength: 1, maxLength: maxWires }),
      moves: fc.array(fc.tuple(fc.constantFrom(...MOVES[kind]), evenly(2 ** 30), angles), {
        maxLength: maxMoves,
        size: 'max',
      }),
    })
    .map(({ wires, moves }) => {
      const [nodes, outputs] = [range(wires.length), range(wires.length)];
      const inputs = nodes.filter((node) => wires[node]);
      const [edges, measured] = [new Map(), new Map()];
      const toggle = (a, b) => {
        const key = `${Math.min(a, b)} ${Math.max(a, b)}`;
        if (a !== b && !edges.delete(key)) edges.set(key, [a, b]);
      };
      const attach = (others) => {
        for (const other of others) toggle(other, nodes.length);
        return nodes.push(nodes.length) - 1;
      };
      for (const [move, choice, angle] of moves) {
        const wire = choice % wires.length;
        const some = (list) => list.filter((_, k) => (choice >> (k % 30)) & 1);
        if (move === 'entangle') toggle(outputs[wire], outputs[(choice >> 8) % wires.length]);
        if (move === 'gadget') measured.set(attach(some(outputs)), basis('YZ', angle));
        if (move === 'insertZ') measured.set(attach(some(nodes)), basis('XZ', Angles.pi(choice & 1)));
        if (move === 'advance') {
          measured.set(outputs[wire], basis('XY', angle));
          outputs[wire] = attach([outputs[wire]]);
        }
      }
      const { graph } = orThrow(openGraph({ nodes, edges: edges.values(), inputs, outputs, bases: measured }));
      return moves
        .flatMap(([move, choice]) => (move === 'complement' ? [choice % nodes.length] : []))
        .filter((node) => !inputs.includes(node))
        .reduce((sofar, node) => orThrow(localComplement(sofar, node)), graph);
    });

/** The graph's map, by its definition and the reference simulator. */
export function mapOfGraph(graph) {
  const nodes = range(graph.neighbours.length);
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
