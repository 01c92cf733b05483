import { expect, test } from 'vitest';
import { circuit } from '../../src/circuit/circuit.js';
import { gates } from '../../src/circuit/gates.js';
import { orThrow } from '../../src/failure.js';
import { distanceInMeaning } from '../../property-tests/meaning.js';
import { convert } from '../../rules/convert/convert.js';
import { writeProgram } from '../../src/api/write-program.js';
import { parseCircuit, parseProgram } from '../../src/formats/detect.js';
import { detectFormat } from '../../src/formats/recognize.js';
import { formatNames } from '../../src/formats/table.js';
import { toJson } from '../../src/formats/json/circuit.js';
import { decodeText } from '../../src/formats/text.js';
import { failure, write } from './reading.js';

const bell = circuit(2, [gates.h(0), gates.cx(0, 1)]);

test('the content decides the format, whatever the file is called', () => {
  expect(orThrow(parseCircuit(write(bell), { file: 'bell.json' }))).toEqual(bell);
  expect(orThrow(parseCircuit(`\ufeff\n${toJson(bell)}`, { file: 'bell.qasm' }))).toEqual(bell);
});

test.each([
  ['qasm2', 'qreg qubit[2]; // input\nh qubit[0];'],
  ['qasm2', 'OPENQASM 2.0;\n// qubit[2] q;'],
  ['qasm2', 'gate bit a { x a; }\nqreg q[1];\nbit q;'],
  ['qasm3', '// Bell\nOPENQASM 3.0;\nqubit[2] q;'],
  ['qasm3', '\ufeff/* no header */ qubit q;\nh q;'],
  ['qasm3', 'qreg q[2];\nctrl @ x q[0], q[1];'],
  ['qc', `${'# a long licence\n'.repeat(2000)}.v a b\nBEGIN\nH a\nEND`],
  ['quipper', '\ufeffInputs: 0:Qbit\nQGate["H"](0)'],
  ['stim', '# Bell; at last\nh 0\nCNOT 0 1'],
  ['stim', 'MPP(0.01) !X0*Z1'],
  ['stim', 'REPEAT 2 {\nTICK\n}'],
  ['cirq', '\ufeff{"cirq_type": "Circuit"}'],
  ['qobj', '{"experiments": []}'],
])('a text is known to be %s (%#)', (format, source) => expect(detectFormat(source)).toBe(format));

test.each(formatNames)('what is written as %s is detected as that, and means the same', (format) => {
  const written = orThrow(writeProgram(format)(bell));
  expect(detectFormat(written)).toBe(format);
  expect(distanceInMeaning(orThrow(convert('circuit')(orThrow(parseProgram(written)))), bell)).toBeLessThan(1e-9);
});

test('a diagram is no circuit, and a format needs a known name', () => {
  expect(failure(parseCircuit(orThrow(writeProgram('pyzx')(bell)))).cause).toBe('this is a diagram, not a circuit');
  expect(failure(writeProgram('quil')(bell)).message).toContain('quil is not a format');
});

test.each([
  ['Quil', 'DECLARE ro BIT[1]\nH 0'],
  ['a RevLib .real circuit', '.version 1.0\n.numvars 2'],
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
