import * as E from 'fp-ts/lib/Either.js';
import type { Circuit } from '../circuit/circuit.js';
import { parseJson } from './json/circuit.js';
import type { JsonError } from './json/envelope.js';
import { parseQasm } from './qasm2/read.js';
import type { QasmOptions } from './qasm2/read.js';
import { parseError, sourceOf } from './source.js';
import type { ParseError } from './source.js';

/** How much of a file's beginning is searched for the marks of another format. */
const HEAD = 2 ** 14;

/** Formats that have no reader, each with a mark that gives it away. The first match counts. */
const FOREIGN: readonly (readonly [name: string, mark: RegExp])[] = [
  ['OpenQASM 3', /^[ \t]*(?:OPENQASM\s+3|include\s*"stdgates\.inc"|(?:qubit|bit)(?:\[|[ \t]+\w+;))/m],
  ['a Qiskit QPY file', /^QISKIT/],
  ['Cirq JSON', /"cirq_type"\s*:/],
  ['a Qiskit Qobj', /"(?:qobj_id|experiments)"\s*:/],
  ['a RevLib .real circuit', /^\.numvars\s/m],
  ['a .qc circuit', /^\.v\s/m],
  ['a Quipper circuit', /^(?:Inputs:|QGate\[)/m],
  ['Quil', /^(?:DECLARE \w+ (?:BIT|REAL)|DEFGATE |MEASURE \d)/m],
  ['a Stim circuit', /^(?:(?:H|S|R|M|CX|CZ|CNOT) \d+|TICK\r?$|QUBIT_COORDS\()/m],
  ['a Python program', /^(?:import|from) (?:qiskit|cirq|pennylane|pytket|pyzx|numpy)\b/m],
  ['a web page', /^\s*<(?:!doctype html|html)/i],
  ['a Git LFS pointer', /^version https:\/\/git-lfs/],
  ['binary data', /\0/],
];

const DECLARES_OURS = /^[ \t]*OPENQASM\s+2|"format"\s*:\s*"zxfold"/im;

/** Reads OpenQASM 2 or our JSON, whichever the content is. For another format, the error says what it looks like. */
export function parseCircuit(text: string, options: QasmOptions = {}): E.Either<ParseError | JsonError, Circuit> {
  const result = /^\s*[{[]/.test(text) ? parseJson(text, options) : parseQasm(text, options);
  if (E.isRight(result)) return result;
  const source = sourceOf(text, options.file);
  const head = source.text.slice(0, HEAD);
  if (DECLARES_OURS.test(head)) return result;
  for (const [name, mark] of FOREIGN) {
    const match = mark.exec(head);
    if (!match) continue;
    const span = { source, start: match.index, end: match.index + match[0].length };
    return E.left(parseError(span, `this looks like ${name}, and zxfold reads OpenQASM 2 and its own JSON`));
  }
  return result;
}
