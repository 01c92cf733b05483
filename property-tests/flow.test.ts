import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import * as Matrices from '../src/math/matrix.js';
import { checkFlow } from '../src/pattern/flow/check.js';
import { findCausalFlow, findFlow, findGflow, findPauliFlow } from '../src/pattern/flow/find.js';
import { flowDepth, flowKinds, labelsOf } from '../src/pattern/flow/flow.js';
import { graphsWithFlow, openGraphs } from '../src/testing/index.js';
import { mapOfGraph } from './branches.js';

const finders = { causal: findCausalFlow, gflow: findGflow, pauli: findPauliFlow };
const maskOf = (nodes) => nodes.reduce((mask, node) => mask | (1 << node), 0);

/** Conditions P1 to P9 of Simmons, arXiv 2109.05654, on bit masks. Without Pauli labels they are those of gflow. */
function definition(graph, kind) {
  const labels = labelsOf(graph, kind);
  const [inputs, adjacent] = [maskOf(graph.inputs), graph.neighbours.map(maskOf)];
  return (u, set, later) => {
    const odd = adjacent.reduce((sum, mask, v) => ((set >> v) & 1 ? sum ^ mask : sum), 0);
    const [inSet, inOdd] = [set, odd].map((mask) => (v) => ((mask >> v) & 1) === 1);
    if (set & inputs) return false;
    if (kind === 'causal' && (labels[u] !== 'XY' || (set & (set - 1)) !== 0)) return false;
    const spared = (label, v) =>
      v === u ||
      (later >> v) & 1 ||
      ((!inSet(v) || label === 'X' || label === 'Y') &&
        (!inOdd(v) || label === 'Y' || label === 'Z') &&
        (label !== 'Y' || inSet(v) === inOdd(v)));
    const [x, z] = [inSet(u), inOdd(u)];
    return { XY: !x && z, XZ: x && z, YZ: x && !z, X: z, Z: x, Y: x !== z }[labels[u]] && labels.every(spared);
  };
}

/** Tries every layering with every correction set. Gives the least depth, and how near to the end each node can be. */
function bruteForce(graph, kind) {
  const corrects = definition(graph, kind);
  const nodes = [...graph.neighbours.keys()];
  const sets = Array.from({ length: 2 ** nodes.length }, (_, set) => set);
  const depths = new Map([[maskOf(graph.outputs), 0]]);
  for (const [later, depth] of depths) {
    const ready = maskOf(nodes.filter((u) => !((later >> u) & 1) && sets.some((set) => corrects(u, set, later))));
    for (let layer = ready; layer > 0; layer = (layer - 1) & ready)
      if (!depths.has(later | layer)) depths.set(later | layer, depth + 1);
  }
  if (!depths.has(maskOf(nodes))) return undefined;
  return { depth: depths.get(maskOf(nodes)), delays: nodes.map((u) => [...depths].find(([set]) => (set >> u) & 1)[1]) };
}

function holdsByDefinition(graph, { kind, corrections, layers }) {
  const corrects = definition(graph, kind);
  return layers
    .slice(0, -1)
    .every((layer, k) => layer.every((u) => corrects(u, maskOf(corrections[u]), maskOf(layers.slice(k + 1).flat()))));
}

describe.each(flowKinds)('%s flow', (kind) => {
  it('is found exactly when brute force finds one, with every node as late as it can be', () => {
    const seen = { some: 0, none: 0 };
    const graphs = fc.oneof(openGraphs(), ...flowKinds.map((built) => graphsWithFlow({ flow: built })));
    fc.assert(
      fc.property(graphs, (graph) => {
        const [flow, best] = [finders[kind](graph).value, bruteForce(graph, kind)];
        seen[best ? 'some' : 'none']++;
        const delays = graph.bases.map((_, u) => flow?.layers.toReversed().findIndex((layer) => layer.includes(u)));
        expect(flow && { depth: flowDepth(flow), delays }).toEqual(best);
        if (flow) expect(holdsByDefinition(graph, flow)).toBe(true);
      }),
      { numRuns: 600 },
    );
    expect(Math.min(seen.some, seen.none)).toBeGreaterThan(50);
  });

  it('is found on graphs that are built to have it, and is a flow of every wider kind', () => {
    fc.assert(
      fc.property(graphsWithFlow({ flow: kind, outputs: { max: 24 }, nodes: { max: 158 } }), (graph) => {
        const flow = finders[kind](graph).value;
        for (const wider of flowKinds.slice(flowKinds.indexOf(kind)))
          expect(checkFlow(graph, { ...flow, kind: wider }).left).toBeUndefined();
      }),
      { numRuns: 30 },
    );
  });

  it('passes the checker after a mutation exactly when it still meets the definition', () => {
    const seen = new Set();
    fc.assert(
      fc.property(
        graphsWithFlow({ flow: kind, nodes: { max: 9 } }),
        fc.nat(),
        fc.nat(),
        fc.boolean(),
        (graph, a, b, moves) => {
          const flow = finders[kind](graph).value;
          const measured = flow.layers.slice(0, -1).flat();
          fc.pre(measured.length > 0);
          const [node, other] = [measured[a % measured.length], b % graph.bases.length];
          const toggled = [...graph.bases.keys()].filter((v) => flow.corrections[node].includes(v) !== (v === other));
          const moved = (layer, k) => layer.filter((v) => v !== node).concat(k === b % flowDepth(flow) ? [node] : []);
          const mutant = moves
            ? { ...flow, layers: flow.layers.map(moved) }
            : { ...flow, corrections: flow.corrections.with(node, toggled) };
          const failure = checkFlow(graph, mutant).left;
          seen.add(failure?.condition);
          expect(failure === undefined).toBe(holdsByDefinition(graph, mutant));
          if (failure && !moves) expect(failure.node).toBe(node);
        },
      ),
      { numRuns: 400 },
    );
    expect([...seen]).toEqual(
      expect.arrayContaining([undefined, 'input', 'order', kind === 'causal' ? 'causal' : 'own-correction']),
    );
  });
});

it('a graph with flow, local Cliffords or not, is an isometry in which each outcome has probability 1/2', () => {
  fc.assert(
    fc.property(fc.oneof(openGraphs(), graphsWithFlow({ flow: 'pauli' })), (graph) => {
      fc.pre(findFlow(graph).value !== undefined);
      const map = mapOfGraph(graph);
      const weight = { re: 2 ** (graph.bases.length - graph.outputs.length), im: 0 };
      const gram = Matrices.scale(Matrices.multiply(Matrices.adjoint(map), map), weight);
      expect(Matrices.distance(gram, Matrices.identity(map.columns))).toBeLessThan(1e-9);
    }),
  );
});
