import { definitionOf, gateNames } from '../../circuit/gate-table.js';
import type { GateName } from '../../circuit/gate-table.js';
import { limits } from '../../circuit/limits.js';
import { counted } from '../../failure.js';
import { parseExpression } from '../qasm/expression.js';
import type { Expression, Parameters } from '../qasm/expression.js';
import type { Scanner } from '../qasm/scanner.js';
import { fail, quote } from '../source.js';
import type { Span } from '../source.js';
import { gateSuggestion, suggestion } from '../suggest.js';
import { clipped } from '../text.js';
import { KEYWORDS, gateDefinedBy, isInPaper } from './library.js';

/** What one call costs is known from the definition, before anything is expanded. */
interface Signature {
  readonly params: number;
  readonly qubits: number;
  readonly operations: number;
  readonly steps: number;
  readonly depth: number;
}

export type Callee = Signature &
  (
    | { readonly kind: 'table'; readonly name: GateName }
    | { readonly kind: 'opaque'; readonly name: string }
    | { readonly kind: 'barrier' }
    | { readonly kind: 'defined'; readonly body: readonly Call[] }
  );

/** A statement in a gate's body. Its wires are positions among that gate's qubits. */
export interface Call {
  readonly callee: Callee;
  readonly params: readonly Expression[];
  readonly wires: readonly number[];
}

const leaf = (params: number, qubits: number): Signature => ({
  params,
  qubits,
  operations: 1,
  steps: 1 + qubits,
  depth: 0,
});

const fromTable = (name: GateName): Callee => ({ kind: 'table', name, ...leaf(...definitionOf(name).arity) });

const BUILT_IN = new Map<string, Callee>([
  ...gateNames.map((name) => [name, fromTable(name)] as const),
  ['U', fromTable('u3')],
  ['CX', fromTable('cx')],
  ['delay', { kind: 'opaque', name: 'delay', ...leaf(1, 1) }],
]);

export function checkArity(callee: Callee, name: Span, params: number, qubits: number): void {
  if (params !== callee.params) fail(name, `${quote(name)} takes ${counted(callee.params, 'angle')}, not ${params}`);
  if (qubits !== callee.qubits) fail(name, `${quote(name)} takes ${counted(callee.qubits, 'qubit')}, not ${qubits}`);
}

export function failOnRepeat(callee: Callee, name: Span, wire: string, operand: Span): never {
  const controlled = callee.kind === 'table' && definitionOf(callee.name).controls;
  fail(
    operand,
    `${quote(name)} uses ${wire} twice`,
    controlled ? 'control and target must differ' : 'the qubits of a gate must differ',
  );
}

interface Header {
  readonly name: string;
  readonly span: Span;
  readonly params: Parameters;
  readonly qubits: ReadonlyMap<string, number>;
}

/** The gates that a file can call. Its own definitions come before the built-in ones. */
export class Definitions {
  private readonly own = new Map<string, Callee>();
  private paperIncluded = false;

  includePaper(): void {
    this.paperIncluded = true;
  }

  defines(name: string): boolean {
    return this.own.has(name);
  }

  /** Reads the name of a gate. */
  callee(scanner: Scanner): Callee {
    if (scanner.kind !== 'name') scanner.unexpected('a statement');
    const { text } = scanner;
    const callee = this.find(text) ?? this.find(text.toLowerCase());
    if (!callee) {
      const hint =
        gateSuggestion(text, [...this.own.keys(), ...gateNames, ...KEYWORDS]) ?? 'define it before it is used';
      fail(scanner.span(), `unknown gate ${clipped(text)}`, hint);
    }
    scanner.advance();
    return callee;
  }

  find(name: string): Callee | undefined {
    return this.own.get(name) ?? BUILT_IN.get(name);
  }

  /** Reads what follows `opaque`. */
  declareOpaque(scanner: Scanner): void {
    const { name, params, qubits } = this.header(scanner);
    scanner.expect(';');
    this.own.set(name, { kind: 'opaque', name, ...leaf(params.size, qubits.size) });
  }

  /** Reads what follows the `gate` at `start`. */
  define(scanner: Scanner, start: number): void {
    const header = this.header(scanner);
    const body: Call[] = [];
    let [operations, steps, depth] = [0, 1 + header.qubits.size, 1];
    scanner.expect('{');
    while (!scanner.accept('}')) {
      if (scanner.accept(';')) continue;
      const call = this.call(scanner, header);
      body.push(call);
      operations += call.callee.operations;
      steps += call.params.reduce((sum, param) => sum + param.steps.length, call.callee.steps);
      depth = Math.max(depth, call.callee.depth + 1);
    }
    if (depth > limits.nesting) fail(header.span, `gate definitions nest deeper than the limit of ${limits.nesting}`);
    // The writer's text means the writer's gate only while the gates in it have their usual meaning.
    const usual = body.every(({ callee }) => callee.kind === 'table');
    const known = usual && gateDefinedBy(header.name, scanner.source.text.slice(start, scanner.previousEnd));
    const signature = { params: header.params.size, qubits: header.qubits.size, operations, steps, depth };
    this.own.set(header.name, known ? fromTable(known) : { kind: 'defined', body, ...signature });
  }

  private header(scanner: Scanner): Header {
    const span = scanner.span();
    const name = scanner.take('name', 'a name for the gate');
    if ([...KEYWORDS, 'OPENQASM', 'U', 'CX'].includes(name)) fail(span, `${name} is a keyword, and cannot name a gate`);
    if (this.own.has(name)) fail(span, `gate ${quote(span)} is already defined`);
    if (this.paperIncluded && gateNames.some((known) => known === name && isInPaper(known))) {
      fail(span, `gate ${name} is already defined in qelib1.inc`, 'choose another name');
    }
    const [params, qubits] = [new Map<string, number>(), new Map<string, number>()];
    const formal = (names: Map<string, number>, wanted: string) => (): void => {
      const at = scanner.span();
      const text = scanner.take('name', wanted);
      if (params.has(text) || qubits.has(text)) fail(at, `${quote(span)} has two arguments called ${quote(at)}`);
      if (names === params && text === 'pi') fail(at, 'pi is a constant, and cannot name a parameter');
      names.set(text, names.size);
    };
    scanner.bracketed(formal(params, 'a name for a parameter'));
    scanner.list(formal(qubits, 'a name for a qubit'));
    return { name, span, params, qubits };
  }

  private call(scanner: Scanner, within: Header): Call {
    if (scanner.kind !== 'name') scanner.unexpected("a gate or '}'");
    const name = scanner.span();
    if (scanner.text === within.name)
      fail(name, `gate ${quote(name)} calls itself`, 'a definition may use only earlier gates');
    const operands = (): { wire: number; span: Span }[] => {
      const all = scanner.list(() => formalQubit(scanner, within));
      scanner.expect(';');
      return all;
    };
    if (scanner.text.toLowerCase() === 'barrier' && !this.defines(scanner.text)) {
      scanner.advance();
      const wires = [...new Set(operands().map(({ wire }) => wire))];
      return { callee: { kind: 'barrier', ...leaf(0, wires.length) }, params: [], wires };
    }
    if (KEYWORDS.includes(scanner.text)) {
      fail(name, `${scanner.text} cannot appear inside the definition of ${quote(within.span)}`, "is a '}' missing?");
    }
    const callee = this.callee(scanner);
    const params = scanner.bracketed(() => parseExpression(scanner, within.params));
    const given = operands();
    checkArity(callee, name, params.length, given.length);
    const wires = new Set<number>();
    for (const { wire, span } of given) {
      if (wires.has(wire)) failOnRepeat(callee, name, quote(span), span);
      wires.add(wire);
    }
    return { callee, params, wires: [...wires] };
  }
}

function formalQubit(scanner: Scanner, { qubits, span: gate }: Header): { wire: number; span: Span } {
  const span = scanner.span();
  const name = scanner.take('name', 'a qubit');
  const wire = qubits.get(name);
  if (wire === undefined)
    fail(span, `${quote(span)} is not one of the qubits of ${quote(gate)}`, suggestion(name, qubits.keys()));
  if (scanner.at('[')) fail(scanner.span(), `${quote(span)} is one qubit, and takes no index`);
  return { wire, span };
}
