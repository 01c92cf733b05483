import { expect, test } from 'vitest';
import { circuit } from '../../src/circuit/circuit.js';
import { gates } from '../../src/circuit/gates.js';
import { orThrow } from '../../src/failure.js';
import { parseCircuit } from '../../src/formats/detect.js';
import { toJson } from '../../src/formats/json/circuit.js';
import { decodeText } from '../../src/formats/text.js';
import { failure, write } from './reading.js';

const bell = circuit(2, [gates.h(0), gates.cx(0, 1)]);

test('the content decides the format, whatever the file is called', () => {
  expect(orThrow(parseCircuit(write(bell), { file: 'bell.json' }))).toEqual(bell);
  expect(orThrow(parseCircuit(`\ufeff\n${toJson(bell)}`, { file: 'bell.qasm' }))).toEqual(bell);
});

test.each([
  ['OpenQASM 3', '// Bell\nOPENQASM 3.0;\nqubit[2] q;'],
  ['OpenQASM 3', 'qubit q;\nh q;'],
  ['a .qc circuit', '# adder\n.v a b\nBEGIN\nH a\nEND'],
  ['a Quipper circuit', 'Inputs: 0:Qbit\nQGate["H"](0)'],
  ['a Stim circuit', 'H 0\nCNOT 0 1'],
  ['Cirq JSON', '{"cirq_type": "Circuit"}'],
  ['a Python program', 'from qiskit import QuantumCircuit'],
  ['binary data', 'PK\u0003\u0004\0\0'],
])('%s is named in the error', (name, source) => {
  expect(failure(parseCircuit(source)).message).toContain(`looks like ${name}`);
});

test('a file that says it is OpenQASM 2 keeps its own error', () => {
  expect(failure(parseCircuit('OPENQASM 2.0;\nqreg q[1];\nH 0;')).message).toContain('expected a qubit');
});

const text = '// café\nqreg q[1];';

test.each([
  ['UTF-8', Buffer.from(text)],
  ['UTF-8 with a mark', Buffer.from(`\ufeff${text}`)],
  ['UTF-16LE', Buffer.from(text, 'utf16le')],
  ['UTF-16LE with a mark', Buffer.from(`\ufeff${text}`, 'utf16le')],
  ['UTF-16BE', Buffer.from(text, 'utf16le').swap16()],
  ['UTF-16BE with a mark', Buffer.from(`\ufeff${text}`, 'utf16le').swap16()],
  ['Latin-1', Buffer.from(text, 'latin1')],
])('%s is decoded', (_, bytes) => expect(decodeText(bytes)).toBe(text));

test("Windows' curly quotes are decoded", () => expect(decodeText(Uint8Array.of(0x93, 0x61, 0x94))).toBe('“a”'));
