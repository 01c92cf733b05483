/** OpenQASM 2 (Cross, Bishop, Smolin and Gambetta, arXiv 1707.03429), with the gates that Qiskit adds. */
import type { Either } from 'fp-ts/lib/Either.js';
import { circuit, withOperations } from '../../circuit/circuit.js';
import type { Circuit } from '../../circuit/circuit.js';
import { limits } from '../../circuit/limits.js';
import type { Operation } from '../../circuit/operation.js';
import { requireText } from '../../misuse.js';
import { Budget } from '../qasm/budget.js';
import { Scanner } from '../qasm/scanner.js';
import { fail, parsing, quote, sourceOf } from '../source.js';
import type { ParseError, Source, Span } from '../source.js';
import { Definitions } from './definitions.js';
import { plainCall } from './plain-call.js';
import { Registers } from './registers.js';
import { Statements } from './statements.js';
import type { Statement } from './statements.js';

export type { ParseError } from '../source.js';

/** The options of the OpenQASM readers. */
export interface QasmOptions {
  /** The name that errors give to the source. */
  readonly file?: string;
  /** Finds the file that `from` includes as `path`. It is never asked for `qelib1.inc`, which is built in. */
  readonly include?: (path: string, from: string) => { readonly file: string; readonly source: string } | undefined;
}

/** A statement and, once it is built, its operations, which every repetition of its text shares. */
interface Entry {
  readonly operations: number;
  readonly steps: number;
  content: readonly Operation[] | Statement['build'];
}

const LONGEST_REMEMBERED = 256;
const MOST_REMEMBERED = 2 ** 16;

/** Finding a file is slow even when it is empty. */
const STEPS_OF_AN_INCLUDE = 5000;

class Reader {
  private readonly budget = new Budget();
  private readonly registers = new Registers();
  private readonly definitions = new Definitions();
  private readonly statements = new Statements(this.registers, this.definitions, this.budget);
  private readonly entries: Entry[] = [];
  /** Long circuits repeat a few thousand statements, so most are looked up by their text and never scanned. */
  private readonly remembered = new Map<string, Entry>();
  private readonly open: string[] = [];
  private readonly seen = new Set<string>();

  constructor(private readonly options: QasmOptions) {}

  read(source: Source): void {
    const scanner = new Scanner(source);
    if (scanner.kind === 'end' && this.open.length === 0) fail(scanner.since(0), 'the file holds no circuit');
    if (!this.seen.has(source.file)) this.budget.allowFor(source.text.length);
    this.seen.add(source.file);
    this.open.push(source.file);
    if (this.statements.keyword(scanner) === 'openqasm') readVersion(scanner);
    while (scanner.kind !== 'end') if (!this.declaration(scanner)) this.statement(scanner);
    this.open.pop();
  }

  finish(): Circuit {
    const operations: Operation[] = [];
    for (const entry of this.entries) {
      if (typeof entry.content === 'function') entry.content = entry.content();
      for (let k = 0; k < entry.content.length; k++) operations.push(entry.content[k]);
    }
    const shape = { qubits: this.registers.holding('qubit'), bits: this.registers.holding('bit') };
    return withOperations(circuit(shape), operations);
  }

  /** Reads a declaration, if one comes next. */
  private declaration(scanner: Scanner): boolean {
    const { start } = scanner;
    const keyword = this.statements.keyword(scanner);
    switch (keyword) {
      case 'qreg':
      case 'creg':
        scanner.advance();
        this.registers.declare(scanner, keyword === 'qreg' ? 'qubit' : 'bit');
        return true;
      case 'gate':
      case 'opaque':
        scanner.advance();
        if (keyword === 'gate') this.definitions.define(scanner, start);
        else this.definitions.declareOpaque(scanner);
        this.remembered.clear(); // The name may have meant a built-in gate until now.
        return true;
      case 'include':
        scanner.advance();
        this.include(scanner);
        return true;
      case 'openqasm':
        return fail(scanner.span(), 'the version must come first, and only once');
      default:
        return scanner.accept(';');
    }
  }

  private statement(scanner: Scanner): void {
    const { start, source } = scanner;
    const end = source.text.indexOf(';', start) + 1;
    const text = end - start <= LONGEST_REMEMBERED ? source.text.slice(start, end) : '';
    const known = this.remembered.get(text) ?? this.plain(text);
    if (known && this.budget.afford(known.operations, known.steps)) {
      this.entries.push(known);
      return scanner.advance(end);
    }
    const { operations, steps, build } = this.statements.read(scanner);
    this.budget.spend(operations, steps, scanner.since(start));
    // One small operation takes less memory than the means to build it later.
    const entry = { operations, steps, content: operations === 1 && steps < 8 ? build() : build };
    this.entries.push(entry);
    const endsThere = text !== '' && scanner.previousEnd === end; // That semicolon may have been inside a comment.
    if (endsThere && this.remembered.size < MOST_REMEMBERED) this.remembered.set(text, entry);
  }

  private plain(text: string): Entry | undefined {
    const found = plainCall(text, this.definitions, this.registers, this.statements.expander);
    if (!found) return undefined;
    const entry = { operations: 1, steps: 1 + found.qubits.length, content: [found] };
    if (this.remembered.size < MOST_REMEMBERED) this.remembered.set(text, entry);
    return entry;
  }

  private include(scanner: Scanner): void {
    const span = scanner.span();
    const path = scanner.take('string', 'a file name in quotes');
    scanner.expect(';');
    if (path.toLowerCase() === 'qelib1.inc') return this.definitions.includePaper();
    if (this.open.length > limits.nesting) fail(span, `includes nest deeper than the limit of ${limits.nesting}`);
    const source = this.find(path, span);
    if (this.open.includes(source.file)) {
      const cycle = [...this.open.slice(this.open.indexOf(source.file)), source.file];
      fail(span, `${source.file} includes itself`, cycle.join(' → '));
    }
    this.budget.spend(0, STEPS_OF_AN_INCLUDE + (this.seen.has(source.file) ? 4 * source.text.length : 0), span);
    this.read(source);
  }

  private find(path: string, span: Span): Source {
    const { include } = this.options;
    if (!include)
      fail(span, `cannot include ${quote(span)}`, 'only qelib1.inc is built in; other files need the include option');
    let found;
    try {
      found = include(path, span.source.file);
    } catch (error) {
      fail(span, `cannot include ${quote(span)}: ${error instanceof Error ? error.message : String(error)}`);
    }
    return found ? sourceOf(found.source, found.file) : fail(span, `cannot find the included file ${quote(span)}`);
  }
}

function readVersion(scanner: Scanner): void {
  scanner.advance();
  if (scanner.kind !== 'real' && scanner.kind !== 'integer') scanner.unexpected('a version number');
  if (Number(scanner.text) !== 2) {
    const hint = Math.floor(Number(scanner.text)) === 3 ? 'parseQasm3 and parseCircuit read it' : undefined;
    fail(scanner.span(), `this is OpenQASM ${quote(scanner.span())}, but the reader takes OpenQASM 2.0`, hint);
  }
  scanner.advance();
  scanner.expect(';');
}

/** The circuit of an OpenQASM 2 program, with its gate definitions inlined and its whole-register operands spelled out. */
export const parseQasm = (source: string, options: QasmOptions = {}): Either<ParseError, Circuit> =>
  parsing(() => {
    requireText(source);
    const reader = new Reader(options);
    reader.read(sourceOf(source, options.file));
    return reader.finish();
  });
