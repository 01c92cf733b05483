/** OpenQASM 3 (Cross et al., arXiv 2104.14722). Loops are unrolled, and subroutines and gates are inlined. */
import type { Either } from 'fp-ts/lib/Either.js';
import type { Circuit } from '../../circuit/circuit.js';
import { limits } from '../../circuit/limits.js';
import type { Operation } from '../../circuit/operation.js';
import type { QasmOptions } from '../qasm2/read.js';
import { fail, parsing, quote, sourceOf } from '../source.js';
import type { ParseError, Source, Span } from '../source.js';
import { Interpreter } from './interpreter.js';
import { Lexer } from './lexer.js';
import { parseStatement, skipNotes } from './parse-statement.js';

/** Finding a file is slow even when it is empty. */
const STEPS_OF_AN_INCLUDE = 5000;

const LONGEST_REMEMBERED = 128;
const MOST_REMEMBERED = 2 ** 16;

function readVersion(lexer: Lexer): void {
  if (lexer.text.toUpperCase() !== 'OPENQASM') return;
  lexer.advance();
  if (lexer.kind !== 'real' && lexer.kind !== 'integer') lexer.unexpected('a version number');
  if (Math.floor(Number(lexer.text)) !== 3) {
    fail(lexer.span(), `this is OpenQASM ${quote(lexer.span())}, but the reader takes OpenQASM 3`);
  }
  lexer.advance();
  lexer.expect(';');
}

function find(path: string, span: Span, { include }: QasmOptions): Source {
  if (!include)
    fail(span, `cannot include "${path}"`, 'only stdgates.inc is built in; other files need the include option');
  let found;
  try {
    found = include(path, span.source.file);
  } catch (error) {
    fail(span, `cannot include "${path}": ${error instanceof Error ? error.message : String(error)}`);
  }
  return found ? sourceOf(found.source, found.file) : fail(span, `cannot find the included file "${path}"`);
}

/** `open` lists the files that include this one. */
function read(source: Source, interpreter: Interpreter, options: QasmOptions, open: readonly string[]): void {
  const lexer = new Lexer(source);
  if (lexer.kind === 'end' && open.length === 0) fail(lexer.since(0), 'the file holds no circuit');
  readVersion(lexer);
  // Long circuits repeat a few thousand statements, so most are looked up by their text and never scanned.
  const remembered = new Map<string, readonly Operation[]>();
  for (skipNotes(lexer); lexer.kind !== 'end'; skipNotes(lexer)) {
    const { start } = lexer;
    const length = source.text.slice(start, start + LONGEST_REMEMBERED).indexOf(';') + 1;
    const text = source.text.slice(start, start + length);
    const known = remembered.get(text);
    if (known) {
      interpreter.builder.at = { source, start, end: start + length };
      for (const operation of known) interpreter.builder.emit(operation);
      lexer.advance(start + length);
      continue;
    }
    const statement = parseStatement(lexer);
    const operations = statement.kind === 'include' ? undefined : interpreter.runRepeatable(statement);
    if (['declare', 'let', 'gate', 'def', 'include'].includes(statement.kind) || interpreter.mayHaveEnded)
      remembered.clear();
    if (operations && lexer.previousEnd === start + length && remembered.size < MOST_REMEMBERED)
      remembered.set(text, operations);
    if (statement.kind !== 'include') continue;
    if (/^(?:stdgates|qelib1)\.inc$/i.test(statement.path)) interpreter.gates.standardIncluded = true;
    else {
      const [included, chain] = [find(statement.path, statement, options), [...open, source.file]];
      if (chain.includes(included.file)) fail(statement, `${included.file} includes itself`);
      if (chain.length > limits.nesting) fail(statement, `includes nest deeper than the limit of ${limits.nesting}`);
      interpreter.builder.budget.spend(0, STEPS_OF_AN_INCLUDE + included.text.length, statement);
      read(included, interpreter, options, chain);
    }
  }
}

/** The circuit of an OpenQASM 3 program, global phase included. Its `input` angles and floats become symbols. */
export const parseQasm3 = (text: string, options: QasmOptions = {}): Either<ParseError, Circuit> =>
  parsing(() => {
    const source = sourceOf(text, options.file);
    const interpreter = new Interpreter({ source, start: 0, end: 0 });
    read(source, interpreter, options, []);
    return interpreter.builder.finish();
  });
