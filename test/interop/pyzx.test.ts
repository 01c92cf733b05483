import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { circuits, diagrams } from '../../src/testing/index.js';
import { expectSameMatrix } from '../../property-tests/tensors.js';
import { fullReduce } from '../../rules/zx/pipelines.js';
import { pythonFor } from '../../scripts/python.js';
import { orThrow } from '../../src/failure.js';
import { parsePyzx } from '../../src/formats/pyzx/read.js';
import { writePyzx } from '../../src/formats/pyzx/write.js';
import { rewrite } from '../../src/rewrite/run.js';
import { tensorOf } from '../../src/simulate/tensor.js';
import { toDiagram } from '../../src/zx/from-circuit.js';

function ask(verb, texts = []) {
  const options = { input: JSON.stringify(texts), encoding: 'utf8', maxBuffer: 2 ** 28 };
  return JSON.parse(execFileSync(pythonFor('test/interop'), [join(import.meta.dirname, 'ask_pyzx.py'), verb], options));
}

const matrixFrom = (json) => ({ ...json, re: Float64Array.from(json.re), im: Float64Array.from(json.im) });
const sample = (arbitrary, numRuns) => fc.sample(arbitrary, { numRuns, seed: 1 });
const andReduced = (list) => [...list, ...list.map((diagram) => rewrite(fullReduce)(diagram))];

it('PyZX opens our diagrams, and finds the same tensors, scalar included', () => {
  const drawn = andReduced(
    sample(circuits({ gates: 'all', qubits: { max: 3 }, size: { max: 3 }, phase: true }), 12).map((circuit) =>
      orThrow(toDiagram(circuit)),
    ),
  );
  const odd = andReduced([
    ...sample(diagrams({ spiders: { max: 4 }, hBoxes: true, wNodes: true }), 40),
    ...sample(
      diagrams().filter(({ vertices }) => vertices.length < 9),
      20,
    ),
  ]);
  const cases = [
    ...[...drawn, ...odd].map((diagram) => [diagram, 'qgraph']),
    ...drawn.map((diagram) => [diagram, 'version-2']),
  ];
  const answers = ask(
    'open',
    cases.map(([diagram, form]) => orThrow(writePyzx(diagram, { form }))),
  );
  cases.forEach(([diagram], k) => expectSameMatrix(matrixFrom(answers[k]), tensorOf(diagram)));
});

it("we open PyZX's graphs in both its forms, and find the same tensors, scalar included", () => {
  const graphs = ask('make');
  expect(graphs).toHaveLength(14);
  for (const { texts, matrix } of graphs) {
    for (const text of texts) expectSameMatrix(tensorOf(orThrow(parsePyzx(text))), matrixFrom(matrix));
  }
});
