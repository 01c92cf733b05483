import Ajv from 'ajv/dist/2020.js';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { operators, range } from '../../property-tests/operator-arbitraries.js';
import { schema } from '../../scripts/schema.js';
import { parseCertificate, writeCertificate } from '../../src/certificate/codec.js';
import { circuit } from '../../src/circuit/circuit.js';
import { gates } from '../../src/circuit/gates.js';
import { opaque } from '../../src/circuit/operation.js';
import { composite } from '../../src/circuit/operators/apply.js';
import { widthOf } from '../../src/circuit/operators/structure.js';
import { graphToJson } from '../../src/formats/json/open-graph.js';
import { parseProgramJson, programToJson } from '../../src/formats/json/program.js';
import { photonicCircuit } from '../../src/photonic/circuit/circuit.js';
import { toJson } from '../../src/photonic/formats/json.js';
import { extraKinds } from '../../src/testing/arbitraries/circuit-options.js';
import { angles, diagrams, dynamicCircuits, openGraphs, patterns } from '../../src/testing/index.js';
import { everyOperation } from '../photonic/every-operation.js';

const validate = new Ajv({ strictTypes: false, strictTuples: false }).compile(schema);
const accepts = (text) => validate(JSON.parse(text));
const sample = (arbitrary) => fc.sample(arbitrary, { numRuns: 40, seed: 1 });

const programs = [
  ...sample(dynamicCircuits({ gates: 'all', extras: extraKinds, angles: angles({ kind: 'symbolic' }), phase: true })),
  ...sample(operators()).map((operator) => circuit(3, [composite(operator, range(widthOf(operator)))])),
  circuit(1, [opaque('oracle', [0])]),
  ...sample(diagrams({ hBoxes: true, wNodes: true })),
  ...sample(patterns()),
].map(programToJson);

const certificate = writeCertificate({
  kind: 'certificate',
  source: 'a fingerprint',
  steps: [
    { kind: 'window', remove: [0, 1], insert: [gates.cx(0, 1), gates.rz(0.3, 0)], tolerance: 1e-12 },
    { kind: 'rotations', remove: { after: 1 }, insert: [{ kind: 'copy', from: 2, count: 3 }] },
    { kind: 'permutation', before: 4, swaps: [[0, 1]] },
    { kind: 'hadamard-gadget', gate: 2 },
  ],
});

test('schema.json is up to date', () =>
  expect(`${JSON.stringify(schema, null, 2)}\n`).toMatchFileSnapshot('../../schema.json'));

test('the schema accepts whatever is written', () => {
  const all = [...programs, ...sample(openGraphs()).map(graphToJson), certificate];
  all.push(toJson(photonicCircuit(3, everyOperation, { target: { name: 'X8', options: { shots: 5, at: [1, 'a'] } } })));
  expect(all.filter((text) => !accepts(text))).toEqual([]);
});

test.each([
  ['"version": 1', '"version": 2'],
  ['"format": "zxfold",', ''],
  ['"name":"cx"', '"name":"cxx"'],
  ['"name":"cx"', '"name":"h"'],
  ['"name":"h"', '"name":"rz"'],
  ['"condition"', '"conditon"'],
  ['"kind":"effect"', '"kind":"noise"'],
  ['"kind":"effect"', '"kind":"effect","bit":0'],
  ['"qubits":[0', '"qubits":[-1'],
  ['"qubits":[0,1]', '"qubits":[0,0]'],
  ['"pi":"1/4"', '"pi":0.25'],
  ['"kind":"z"', '"kind":"y"'],
  ['"hadamard"]', '"hadamard",0]'],
  ['"kind":"M"', '"kind":"X"'],
  ['"swaps":[[0,1]]', '"swaps":[[0]]'],
  ['"cx 0 1"', '"cx a b"'],
])('the schema and the reader both refuse %s turned into %s', (good, bad) => {
  const text = [...programs, certificate].find((each) => each.includes(good)).replace(good, bad);
  expect([accepts(text), parseProgramJson(text)._tag, parseCertificate(text)._tag]).toEqual([false, 'Left', 'Left']);
});
