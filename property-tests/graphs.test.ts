import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import * as graphs from '../src/api/graphs.js';
import { orThrow } from '../src/failure.js';
import * as M from '../src/math/matrix.js';
import { C } from '../src/pattern/command.js';
import { localCliffords } from '../src/pattern/local-clifford.js';
import { pattern } from '../src/pattern/pattern.js';
import { patternBranch } from '../src/simulate/reference-pattern.js';
import { graphsWithFlow, openGraphs } from '../src/testing/index.js';
import { mapOfGraph } from './branches.js';

/** A zero map is a multiple only of another. */
function expectProportional(a, b) {
  const unit = (m) => M.scale(m, { re: M.norm(m) < 1e-9 ? 0 : 1 / M.norm(m), im: 0 });
  expect([a.rows, a.columns]).toEqual([b.rows, b.columns]);
  expect(M.distanceUpToPhase(unit(a), unit(b))).toBeLessThan(1e-9);
}

const someGraphs = fc.oneof(openGraphs(), graphsWithFlow({ flow: 'pauli' }));
const small = openGraphs({ nodes: { max: 3 }, outputs: { max: 2 } });
const has = (graph, ...finders) => finders.map((find) => find(graph)._tag);

function expectSameComputation(before, after) {
  expectProportional(mapOfGraph(after), mapOfGraph(before));
  expect(has(after, graphs.findGflow, graphs.findPauliFlow)).toEqual(
    has(before, graphs.findGflow, graphs.findPauliFlow),
  );
  expect(orThrow(graphs.parseJson(graphs.toJson(after)))).toEqual(after);
}

describe('an open graph keeps its map, its gflow and its Pauli flow', () => {
  it('under local complementation, which toggles the edges between neighbours', () => {
    fc.assert(
      fc.property(someGraphs, fc.nat(), (graph, pick) => {
        const centre = pick % graph.bases.length;
        fc.pre(!graph.inputs.includes(centre) && graph.neighbours[centre].length > 0);
        const after = orThrow(graphs.localComplement(graph, centre));
        const joined = (g, a, b) => g.neighbours[a].includes(b);
        const toggled = (a, b) => a !== b && joined(graph, centre, a) && joined(graph, centre, b);
        const nodes = [...graph.bases.keys()];
        expect(after.neighbours).toEqual(nodes.map((a) => nodes.filter((b) => joined(graph, a, b) !== toggled(a, b))));
        expectSameComputation(graph, after);
      }),
    );
  });

  it('under a pivot, which undoes itself', () => {
    fc.assert(
      fc.property(someGraphs, fc.nat(), (graph, pick) => {
        const edges = graphs.edgesOf(graph).filter((edge) => !edge.some((node) => graph.inputs.includes(node)));
        fc.pre(edges.length > 0);
        const [a, b] = edges[pick % edges.length];
        const after = orThrow(graphs.pivot(graph, a, b));
        expectSameComputation(graph, after);
        expect(graphs.edgesOf(orThrow(graphs.pivot(after, b, a)))).toEqual(graphs.edgesOf(graph));
      }),
    );
  });

  it('when its Cliffords are expanded, which leaves none and keeps causal flow too', () => {
    fc.assert(
      fc.property(openGraphs({ nodes: { max: 4 }, outputs: { max: 2 } }), (graph) => {
        const after = graphs.expandCliffords(graph);
        expect(new Set(after.cliffords)).toEqual(new Set([graphs.cliffords.id]));
        expect(has(after, graphs.findCausalFlow)).toEqual(has(graph, graphs.findCausalFlow));
        expectSameComputation(graph, after);
      }),
    );
  });
});

it.each(localCliffords)(
  '%s added to an output acts after the map, expanded or not, until it is dropped',
  (clifford) => {
    const bare = orThrow(graphs.openGraph({ nodes: [0], edges: [], inputs: [0], outputs: [0] })).graph;
    const graph = orThrow(graphs.addClifford(orThrow(graphs.addClifford(bare, 0, graphs.cliffords.s)), 0, clifford));
    const expected = patternBranch(pattern({ inputs: [0] }, [C(0, graphs.cliffords.s), C(0, clifford)]));
    expectProportional(mapOfGraph(graph), expected);
    expectProportional(mapOfGraph(graphs.expandCliffords(graph)), expected);
    expect(orThrow(graphs.dropCliffords(graph))).toEqual(bare);
  },
);

describe('two open graphs', () => {
  it('side by side have the Kronecker product as their map', () => {
    fc.assert(
      fc.property(small, small, (a, b) => {
        expectProportional(mapOfGraph(graphs.tensor(a, b).graph), M.kronecker(mapOfGraph(b), mapOfGraph(a)));
      }),
    );
  });

  it('joined at some or all of their ends have the product of their maps, with idle wires for the other ends', () => {
    fc.assert(
      fc.property(small, small, fc.boolean(), (a, b, spares) => {
        const count = Math.min(a.outputs.length, b.inputs.length, spares ? 1 : 2);
        fc.pre(count > 0);
        const joints = a.outputs.slice(-count).map((output, k) => [output, b.inputs[k]]);
        const [below, above] = [a.outputs, b.inputs].map((ends) => M.identity(2 ** (ends.length - count)));
        const whole = below.rows === 1 && above.rows === 1;
        const { graph, indexOfSecond } = orThrow(graphs.compose(a, b, whole ? undefined : joints));
        const expected = M.multiply(M.kronecker(mapOfGraph(b), below), M.kronecker(above, mapOfGraph(a)));
        expectProportional(mapOfGraph(graph), expected);
        expect(indexOfSecond.map((node) => graph.bases[node])).toEqual(b.bases);
      }),
    );
  });
});
