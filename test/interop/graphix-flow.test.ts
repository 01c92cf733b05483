import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { graphsWithFlow, openGraphs } from '../../src/testing/index.js';
import { pythonFor } from '../../scripts/python.js';
import { toRadians } from '../../src/math/angle.js';
import { findCausalFlow, findGflow, findPauliFlow } from '../../src/pattern/flow/find.js';
import { flowDepth, flowKinds } from '../../src/pattern/flow/flow.js';
import { edgesOf } from '../../src/pattern/open-graph.js';

const finders = { causal: findCausalFlow, gflow: findGflow, pauli: findPauliFlow };

const described = (graph) => ({
  nodes: graph.neighbours.length,
  edges: edgesOf(graph),
  inputs: graph.inputs,
  outputs: graph.outputs,
  bases: graph.bases.flatMap((basis, node) => (basis ? [[node, basis.plane, toRadians(basis.angle) / Math.PI]] : [])),
});

it('graphix finds each kind of flow on the same graphs, with the same depth', () => {
  const graphs = [
    openGraphs({ nodes: { max: 8 }, outputs: { max: 4 }, cliffords: false }),
    ...flowKinds.map((kind) => graphsWithFlow({ flow: kind, outputs: { max: 5 }, nodes: { max: 32 } })),
  ].flatMap((arbitrary) => fc.sample(arbitrary, { numRuns: 50, seed: 1 }));
  const questions = graphs.map(described);
  const script = join(import.meta.dirname, 'graphix_flow.py');
  const answers = JSON.parse(
    execFileSync(pythonFor('test/interop'), [script], { input: JSON.stringify(questions), encoding: 'utf8' }),
  );
  for (const kind of flowKinds) {
    expect(new Set(answers.map((answer) => answer[kind] === null)).size).toBe(2);
    for (const [k, graph] of graphs.entries()) {
      const flow = finders[kind](graph).value;
      expect.soft(flow ? flowDepth(flow) : null, `${kind}: ${JSON.stringify(questions[k])}`).toBe(answers[k][kind]);
    }
  }
});
