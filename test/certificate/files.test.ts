import { existsSync, readFileSync, readdirSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { describe, expect, test } from 'vitest';
import { checkCertificate } from '../../src/certificate/check.js';
import { parseCertificate } from '../../src/certificate/codec.js';
import { circuit } from '../../src/circuit/circuit.js';
import { gates } from '../../src/circuit/gates.js';
import { measure, when } from '../../src/circuit/operation.js';
import { orThrow } from '../../src/failure.js';
import { parseQasm } from '../../src/formats/qasm2/read.js';
import { writeQasm } from '../../src/formats/qasm2/write.js';
import { pi } from '../../src/math/angle.js';
import { optimize } from '../../src/optimize/optimize.js';
import { qasm, reducible, zxfold, zxfoldJson } from '../cli/run.js';
import { scratchFolder } from '../scratch.js';
import { check } from './steps.js';

const stored = fileURLToPath(new URL('version-1.json', import.meta.url));
const reread = (value) => orThrow(parseQasm(orThrow(writeQasm(value))));
const scratch = scratchFolder();

test('a stored certificate of version 1, with every kind of step, is still accepted', async () => {
  const a = qasm('qreg q[2];', 't q[0]; cx q[0],q[1]; t q[0]; rx(0.1) q[1]; rx(0.2) q[1]; h q[0];');
  const b = qasm(
    'qreg q[3]; creg c[1];',
    's q[0]; cx q[0],q[1]; rx(0.3) q[1]; h q[2]; cz q[0],q[2]; h q[0]; measure q[0] -> c[0]; if(c==1) x q[2];',
  );
  const files = [scratch.write('a.qasm', a), scratch.write('b.qasm', b)];
  const command = ['verify', ...files, '--certificate', stored];
  expect(await zxfold(command)).toEqual({
    code: 2,
    stdout: '',
    stderr: expect.stringContaining('--ancillas --permutation find'),
  });
  expect((await zxfold([...command, '--tolerance', '0.1'])).stderr).toContain('cannot be used with --tolerance');
  const { code, stdout } = await zxfold([...command, '--ancillas', '--permutation', 'find']);
  expect(stdout).toMatch(/^equivalent \(by certificate, to within .*1 ancilla in \|0⟩.*outputs on qubits 2 1\)/);
  expect(code).toBe(0);
});

test.each([
  ['"version": 1', '"version": 2', 'upgrade zxfold'],
  ['"rotations"', '"rotation"', '$.steps[0].kind'],
  ['"s 0"', '"s q"', '$.steps[0].insert[1]'],
  ['"gate": 5', '"gate": 1e99', '$.steps[3].gate'],
  ['"before": 3', '"until": 3', 'unknown field'],
])('a file with %s changed to %s is refused with the place', (from, to, message) => {
  expect(parseCertificate(readFileSync(stored, 'utf8').replace(from, to)).left.message).toContain(message);
});

describe('the second circuit may be as OpenQASM 2 spells it', () => {
  const shape = { qubits: 1, bits: 3, phase: pi(1, 3) };
  const partial = circuit(shape, [measure(0, 1), when({ bits: [1], value: 1n }, gates.x(0))]);

  test('with no global phase, fewer whole turns, and conditions on whole registers', () => {
    const never = when({ bits: [0], value: 2n }, gates.h(0));
    const always = when({ bits: [], value: 0n }, gates.h(0));
    const a = circuit(shape, [...partial.operations, never, always, gates.rz(pi(2 ** 20 + 1), 0)]);
    expect(check(a, reread(a), []).right).toEqual({ verdict: 'equivalent', method: 'certificate' });
  });

  test('but every case of a condition must be there, once', () => {
    const [first, ...cases] = reread(partial).operations;
    const wrong = when({ bits: [0, 1, 2], value: 0n }, gates.x(0));
    for (const listed of [cases.slice(1), cases.with(0, cases[1]), cases.with(2, wrong), [...cases, cases[0]]]) {
      expect(check(partial, circuit(shape, [first, ...listed]), [])._tag).toBe('Left');
    }
  });
});

const pitfalls = new URL('../pitfalls/', import.meta.url);

test.each(readdirSync(pitfalls).filter((file) => file.endsWith('.qasm')))('%s gets a certificate', (file) => {
  const input = orThrow(parseQasm(readFileSync(new URL(file, pitfalls), 'utf8')));
  const result = orThrow(optimize({ goal: 'gates', effort: 'fast', verify: false, certificate: true })(input));
  expect(orThrow(checkCertificate(input, reread(result.circuit), result.certificate)).verdict).toBe('equivalent');
});

test('a long run of rules takes one step', () => {
  const input = circuit(
    2,
    Array.from({ length: 1200 }, () => gates.cx(0, 1)),
  );
  const { certificate } = orThrow(optimize({ effort: 'fast', verify: false, certificate: true })(input));
  expect(certificate.steps).toEqual([{ kind: 'rotations', remove: {}, insert: [] }]);
});

describe('on the command line', () => {
  const [input, output, proof] = [
    scratch.write('in.qasm', reducible),
    scratch.path('out.qasm'),
    scratch.path('p.json'),
  ];
  const optimized = () => zxfold(['optimize', input, '-o', output, '--certificate', proof]);

  test('verify accepts what optimize writes', async () => {
    expect((await optimized()).code).toBe(0);
    const result = await zxfoldJson(['verify', input, output, '--certificate', proof]);
    expect(result).toMatchObject({ code: 0, verdict: 'equivalent', method: 'certificate', witness: null });
  });

  test('a tampered certificate, or one for other circuits, is bad input and no verdict', async () => {
    await optimized();
    const tampered = scratch.write('tampered.json', scratch.read('p.json').replace('"s 0"', '"z 0"'));
    const other = scratch.write('other.qasm', qasm('qreg q[2];', 'sdg q[0];'));
    for (const [a, b, file, why] of [
      [input, output, tampered, /refused at step \d+ \(rotations\): the two sides differ/],
      [input, other, proof, /operation 0 \(sdg\) of the second circuit/],
      [other, output, proof, /another first circuit/],
      [input, output, input, /invalid JSON/],
    ]) {
      const result = await zxfold(['verify', a, b, '--certificate', file]);
      expect(result).toEqual({ code: 2, stdout: '', stderr: expect.stringMatching(why) });
    }
  });

  test('a certificate that cannot have a file of its own stops the run before anything is written', async () => {
    const unwritten = scratch.path('unwritten.qasm');
    for (const file of ['-', input, unwritten, scratch.path('missing/p.json')]) {
      expect((await zxfold(['optimize', input, '-o', unwritten, '--certificate', file])).code).toBe(2);
    }
    expect([existsSync(unwritten), scratch.read('in.qasm')]).toEqual([false, reducible]);
  });
});
