/**
 * The table of formats. It imports no reader and no writer, so the command can tell a file's format before it loads one.
 * The compiler then asks for a new format's two functions in codecs.ts, and for their paths in loaders.ts.
 */
import type { Either } from 'fp-ts/lib/Either.js';
import type { Failure } from '../failure.js';
import type { JsonError } from './json/envelope.js';
import type { InForm, Form, Program } from './program.js';
import type { QasmOptions } from './qasm2/read.js';
import type { ParseError } from './source.js';

interface Description {
  readonly title: string;
  /** The one form that it holds, if it does not hold all. */
  readonly form?: Form;
  /** Where formats share an ending, it stands for the first. */
  readonly endings: readonly string[];
  readonly syntax: 'text' | 'json';
  /** What only a file of this format holds: anywhere in JSON, or near the start of text, outside its comments. */
  readonly mark: RegExp;
  /** What gives it away in a file that has the mark of no format. */
  readonly sign?: RegExp;
}

const descriptions = {
  qasm2: {
    title: 'OpenQASM 2',
    form: 'circuit',
    endings: ['.qasm', '.qasm2'],
    syntax: 'text',
    mark: /^OPENQASM\s+(?!3)/i,
  },
  qasm3: {
    title: 'OpenQASM 3',
    form: 'circuit',
    endings: ['.qasm', '.qasm3'],
    syntax: 'text',
    mark: /^OPENQASM\s+3/i,
    sign: /stdgates\.inc|[@$]|=\s*measure\b|(?:^|[;{}])\s*(?:(?:qubit|bit|int|uint|float|angle|bool|array|complex)(?:\s*\[|\s+[\p{L}_][\p{L}\d_]*\s*=)|qubit\s+[\p{L}_][\p{L}\d_]*\s*;|(?:input|output|const|def|defcal|extern|let)\s+[\p{L}_][\p{L}\d_]*(?:\s*[(=]|\s*\[\d+\]\s*\p{L}|\s+[\p{L}_])|for\s.{1,80}\sin\s|gphase\s*\(|defcalgrammar\b)/iu,
  },
  qc: {
    title: '.qc',
    form: 'circuit',
    endings: ['.qc'],
    syntax: 'text',
    mark: /^(?:\.[vioc]\s|BEGIN\b)/i,
  },
  quipper: {
    title: 'Quipper',
    form: 'circuit',
    endings: ['.quipper', '.quip'],
    syntax: 'text',
    mark: /^(?:Inputs\s*:|QGate\[)/i,
  },
  stim: {
    title: 'Stim',
    form: 'circuit',
    endings: ['.stim'],
    syntax: 'text',
    // A first line with no semicolon, whose first target is a number, a Pauli or a record, or which needs no target.
    mark: /^(?![^\r\n]*;\s*(?:[\r\n]|$))(?:\w+(?:\[[^\]\r\n]*\])?(?:\([^)\r\n]*\))?\s+(?:!?[XYZ]?\d|rec\[|sweep\[)|(?:TICK|DETECTOR|SHIFT_COORDS|QUBIT_COORDS|OBSERVABLE_INCLUDE)\b)/i,
  },
  json: {
    title: "zxfold's JSON",
    endings: ['.json'],
    syntax: 'json',
    mark: /"format"\s*:\s*"zxfold"/,
  },
  cirq: {
    title: 'Cirq JSON',
    form: 'circuit',
    endings: ['.json', '.cirq'],
    syntax: 'json',
    mark: /"cirq_type"\s*:/,
  },
  qobj: {
    title: 'Qobj',
    form: 'circuit',
    endings: ['.json', '.qobj'],
    syntax: 'json',
    mark: /"(?:qobj_id|experiments)"\s*:/,
    sign: /"instructions"\s*:/,
  },
  pyzx: {
    title: "PyZX's JSON",
    form: 'diagram',
    endings: ['.json', '.qgraph'],
    syntax: 'json',
    mark: /"(?:wire_vertices|node_vertices|undir_edges|edges)"\s*:/,
  },
} as const satisfies Record<string, Description>;

/** The name of a file format. */
export type Format = keyof typeof descriptions;

export const formatTable: Readonly<Record<Format, Description>> = descriptions;

/** The formats that zxfold reads and writes. */
export const formatNames: readonly Format[] = Object.freeze(Object.keys(descriptions) as Format[]);

/** Why a text in any format cannot be read. */
export type ReadError = ParseError | JsonError;

type Held<F extends Format> = (typeof descriptions)[F] extends { readonly form: infer Only extends Form }
  ? InForm<Only>
  : Program;

export type Reader = (text: string, options: QasmOptions) => Either<ReadError, Program>;

export type Writer<F extends Format> = (program: Held<F>) => Either<Failure, string>;

/** For a program that has been put in the format's own form. */
export type AnyWriter = (program: Program) => Either<Failure, string>;
