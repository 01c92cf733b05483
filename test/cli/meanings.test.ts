import { describe, expect, it } from 'vitest';
import { orThrow } from '../../src/failure.js';
import { parseQasm } from '../../src/formats/qasm2/read.js';
import { expectWitnessHolds } from '../../property-tests/witnesses.js';
import { scratchFolder } from '../scratch.js';
import { qasm, zxfold } from './run.js';

const folder = scratchFolder();
const sources = {
  cx: qasm('qreg q[2];', 'cx q[0],q[1];'),
  minus: qasm('qreg q[2];', 'cx q[0],q[1];', 'x q[0];', 'z q[0];', 'x q[0];', 'z q[0];'),
  nudged: qasm('qreg q[2];', 'cx q[0],q[1];', 'rz(0.01) q[1];'),
  swapped: qasm('qreg q[2];', 'cx q[0],q[1];', 'swap q[0],q[1];'),
  routed: qasm('qreg q[3];', 'swap q[2],q[1];', 'cx q[1],q[0];'),
  ab: qasm('qreg a[1];', 'qreg b[1];', 'x a[0];'),
  ba: qasm('qreg b[1];', 'qreg a[1];', 'x a[0];'),
  wide: qasm('qreg q[3];', 'cx q[0],q[1];', 'h q[2];'),
  read: qasm('qreg q[2];', 'creg c[1];', 'h q[0];', 'measure q[0] -> c[0];'),
  local:
    'OPENQASM 3;\ninclude "stdgates.inc";\nqubit q;\ndef clear(qubit a) { bit b = measure a; if (b) x a; }\nclear(q);',
  cleared: qasm('qreg q[1];', 'reset q[0];'),
  readAndFlip: qasm('qreg q[2];', 'creg c[1];', 'h q[0];', 'measure q[0] -> c[0];', 'if(c==1) x q[1];'),
};
for (const [name, source] of Object.entries(sources)) folder.write(name, source);
const run = (line) => zxfold(['verify', ...line.split(' ').map((arg) => (arg in sources ? folder.path(arg) : arg))]);

describe('the meanings of verify', () => {
  it.each([
    ['cx minus', 0, /^equivalent/],
    ['cx minus --exact-phase', 1, /global phase of -?3\.14159/],
    ['cx wide --ancillas', 0, /^equivalent/],
    ['--ancillas wide cx', 0, /^equivalent/],
    ['cx swapped --ancillas all', 0, /^equivalent/],
    ['cx swapped --ancillas 1', 0, /^equivalent/],
    ['cx swapped --ancillas 0', 1, /^different/],
    ['cx nudged --ignore-outputs 1', 0, /^equivalent/],
    ['cx swapped --permutation 1,0', 0, /^equivalent/],
    ['cx swapped --permutation find', 0, /^permutation: 1,0$/m],
    ['cx routed --ancillas --initial-layout 2,0 --final-layout [1,0]', 0, /^equivalent/],
    ['read readAndFlip', 1, /bit 0 = 1/],
    ['read readAndFlip --outcomes-only', 0, /^equivalent/],
    ['local cleared', 1, /add --ignore-registers scratch/],
    ['local cleared --ignore-registers scratch', 0, /^equivalent/],
    ['read read --ignore-registers c,d', 2, /names "d", but neither circuit has/],
    ['read readAndFlip --ignore-registers c --outcomes-only', 2, /nothing to compare/],
    ['cx nudged --tolerance 1e-2', 0, /^distance: 0\.005$/m],
    ['cx nudged --tolerance 1e-3', 1, /^distance: 0\.005$/m],
    ['ab ba', 1, /same registers in different orders/],
    ['cx wide', 2, /--ancillas/],
    ['cx cx --ignore-outputs 1-0', 2, /Give a list of qubits/],
    ['cx cx --ancillas 0-99999999999', 2, /No circuit has more/],
    ['cx cx --tolerance much', 2, /above 0 and below 1/],
    ['read read --exact-phase', 2, /needs two unitary circuits/],
  ])('verify %s exits with %i', async (line, expected, text) => {
    const { code, stdout, stderr } = await run(line);
    expect(stdout + stderr).toMatch(text);
    expect(code).toBe(expected);
  });

  it("--json gives a witness's circuit as OpenQASM", async () => {
    const { witness, distance } = JSON.parse((await run('cx nudged --tolerance 1e-3 --json')).stdout);
    const [input, a, b] = [witness.input, sources.cx, sources.nudged].map((source) => orThrow(parseQasm(source)));
    expect(distance.atLeast).toBeCloseTo(2 * Math.sin(0.01 / 4), 10);
    expectWitnessHolds({ ...witness, input }, a, b);
  });
});
