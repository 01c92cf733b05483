import { expect, test } from 'vitest';
import { scratchFolder } from '../scratch.js';
import { qasm, reducible, zxfold, zxfoldJson } from './run.js';

const folder = scratchFolder();
const source = qasm('qreg q[2];', 't q[0];', 'h q[0];', 'cx q[0],q[1];', 'rz(0.3) q[1];');
const original = folder.write('in.qasm', source);
const converted = async (text, to) => (await zxfold(['convert', '-', '--to', to], text)).stdout;
const targets = ['qasm2', 'json', 'zx', 'pyzx', 'pattern'];

test.each(targets)('%s converts to every target, and each verifies against the circuit', async (from) => {
  const start = await converted(source, from);
  for (const to of targets) {
    expect(await zxfoldJson(['verify', original, '-'], await converted(start, to))).toMatchObject({
      code: 0,
      verdict: 'equivalent',
    });
  }
});

test('convert needs a target, unless the output is named .qasm', async () => {
  expect(await zxfold(['convert', original])).toMatchObject({ code: 2, stderr: expect.stringContaining('--to') });
  await zxfold(['convert', '-', '-o', folder.path('out.qasm')], await converted(source, 'pattern'));
  expect(folder.read('out.qasm')).toContain('qreg q[2];');
});

test.each([
  ['qasm3', 'out.qasm', 'OPENQASM 3'],
  ['qc', 'out.qasm', 'OPENQASM 2'],
  ['qc', 'out.txt', 'BEGIN'],
  ['qasm2', 'out.quipper', 'Inputs:'],
  ['cirq', 'out.json', '"cirq_type"'],
  ['quipper', 'out.json', '"zxfold"'],
])('optimizing %s into %s writes %s', async (from, name, mark) => {
  await zxfold(['optimize', '-', '--effort', 'fast', '-o', folder.path(name)], await converted(reducible, from));
  expect(folder.read(name)).toContain(mark);
  expect(await zxfoldJson(['verify', folder.path(name), '-'], reducible)).toMatchObject({ verdict: 'equivalent' });
});

test('stats counts the nodes of a pattern and the spiders of a diagram', async () => {
  const one = qasm('qreg q[1];', 't q[0];', 'h q[0];');
  const counts = async (to) => zxfoldJson(['stats', '-'], await converted(one, to));
  expect(await counts('pattern')).toMatchObject({ qubits: 1, t: 1, nodes: 2, edges: 1, measurements: 1, twoQubit: 0 });
  expect(await counts('zx')).toMatchObject({ qubits: 1, t: 1, spiders: 1, wires: 2 });
});

test.each([
  ['zx', '"kind": "diagram"'],
  ['pattern', '"kind": "pattern"'],
  ['pyzx', 'edges"'],
])('optimize gives %s back in its own form, with T·T merged', async (to, mark) => {
  const hidden = reducible.replace('cx q[0],q[1];', 'swap q[0],q[1];\nswap q[0],q[1];\n$&');
  const result = await zxfoldJson(['optimize', '-'], await converted(hidden, to));
  expect(result).toMatchObject({ code: 0, verdict: 'equivalent', before: { t: 2 }, after: { t: 0 } });
  expect(result.circuit).toContain(mark);
});

test('a pattern with a missing correction is different, and does not convert', async () => {
  const broken = (await converted(source, 'pattern')).replace(/"domain":\[\d+\]/, '"domain":[]');
  expect(await zxfold(['verify', original, '-'], broken)).toMatchObject({
    code: 1,
    stdout: expect.stringContaining('in the branch where only node 0 gives 1'),
  });
  expect(await zxfoldJson(['convert', '-', '--to', 'zx'], broken)).toMatchObject({
    code: 2,
    error: { kind: 'not-deterministic' },
  });
  expect(await zxfoldJson(['stats', '-'], broken)).toMatchObject({ code: 0, gates: null });
});

test('certificates are only for circuits', async () => {
  const [made, proof] = [await converted(source, 'pattern'), folder.path('proof.json')];
  expect((await zxfold(['optimize', '-', '--certificate', proof], made)).code).toBe(2);
  expect((await zxfold(['verify', original, '-', '--certificate', proof], made)).code).toBe(2);
});
