import * as E from 'fp-ts/lib/Either.js';
import type { Circuit } from '../circuit/circuit.js';
import { parseJson } from './json/circuit.js';
import type { JsonError } from './json/envelope.js';
import { parseProgramJson } from './json/program.js';
import type { Program } from './program.js';
import { parsePyzx } from './pyzx/read.js';
import { parseQasm } from './qasm2/read.js';
import type { QasmOptions } from './qasm2/read.js';
import { parseError, sourceOf } from './source.js';
import type { ParseError } from './source.js';

type ReadError = ParseError | JsonError;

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

const IS_JSON = /^\s*[{[]/;

/** The failure, or a better one if the text is in a format that has no reader. */
function orForeign<A>(result: E.Either<ReadError, A>, text: string, options: QasmOptions): E.Either<ReadError, A> {
  if (E.isRight(result)) return result;
  const source = sourceOf(text, options.file);
  const head = source.text.slice(0, HEAD);
  if (DECLARES_OURS.test(head)) return result;
  for (const [name, mark] of FOREIGN) {
    const match = mark.exec(head);
    if (!match) continue;
    const span = { source, start: match.index, end: match.index + match[0].length };
    return E.left(parseError(span, `this looks like ${name}, and zxfold reads OpenQASM 2, its own JSON and PyZX's`));
  }
  return result;
}

/** Reads a circuit in OpenQASM 2 or our JSON, whichever the content is. For another format, the error says what it looks like. */
export const parseCircuit = (text: string, options: QasmOptions = {}): E.Either<ReadError, Circuit> =>
  orForeign<Circuit>(IS_JSON.test(text) ? parseJson(text, options) : parseQasm(text, options), text, options);

export type Format = 'qasm2' | 'json' | 'pyzx';

const PYZX_KEY = /"(?:wire_vertices|node_vertices|undir_edges|edges)"\s*:/;

/** The reader that the text is meant for. */
export function formatOf(text: string): Format {
  if (!IS_JSON.test(text)) return 'qasm2';
  return PYZX_KEY.test(text) && !/"format"\s*:\s*"zxfold"/.test(text) ? 'pyzx' : 'json';
}

const readers: Readonly<Record<Format, (text: string, options: QasmOptions) => E.Either<ReadError, Program>>> = {
  qasm2: parseQasm,
  json: parseProgramJson,
  pyzx: parsePyzx,
};

/** Reads a circuit, a diagram or a pattern, from OpenQASM 2, our JSON or PyZX's, whichever the content is. */
export const parseProgram = (text: string, options: QasmOptions = {}): E.Either<ReadError, Program> =>
  orForeign(readers[formatOf(text)](text, options), text, options);
