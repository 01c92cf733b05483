import { fail } from '../source.js';
import type { Lexer } from './lexer.js';
import {
  parseBracketed,
  parseExpression,
  parseIndex,
  parseIndexed,
  parseName,
  parseSize,
  parseType,
  startsType,
} from './parse-expression.js';
import { refuseUnsupported } from './syntax.js';
import type { Block, Case, Declare, Expression, Modifier, Statement, Subroutine } from './syntax.js';

const MODIFIERS = new Set(['ctrl', 'negctrl', 'inv', 'pow']);
const ASSIGNMENT = /^(?:\*\*|<<|>>|[-+*/%&|^])?=$/;

/** Skips empty statements, and pragmas and annotations, which are notes for other tools. */
export function skipNotes(lexer: Lexer): void {
  for (;;) {
    const pragma = lexer.at('#') ? lexer.source.text.startsWith('#pragma', lexer.start) : lexer.text === 'pragma';
    if (pragma || lexer.at('@')) lexer.skipLine();
    else if (!lexer.accept(';')) return;
  }
}

function parseBraces(lexer: Lexer): Block {
  const body: Statement[] = [];
  lexer.expect('{');
  for (skipNotes(lexer); !lexer.accept('}'); skipNotes(lexer)) body.push(lexer.nested(() => parseStatement(lexer)));
  return body;
}

const parseBody = (lexer: Lexer): Block =>
  lexer.at('{') ? parseBraces(lexer) : [lexer.nested(() => parseStatement(lexer))];

function parseOperands(lexer: Lexer): Expression[] {
  const operands: Expression[] = [];
  while (lexer.kind === 'name') {
    operands.push(parseIndexed(lexer, parseName(lexer)));
    if (!lexer.accept(',')) break;
  }
  return operands;
}

/** `qubit[2] q`, or `qreg q[2]`. */
function parseTyped(lexer: Lexer): Subroutine['params'][number] {
  const old = lexer.acceptWord('qreg') ? 'qubit' : lexer.acceptWord('creg') ? 'bit' : undefined;
  if (!old) return { type: parseType(lexer), name: parseName(lexer) };
  return { name: parseName(lexer), type: { name: old, size: parseSize(lexer) } };
}

function parseDeclaration(lexer: Lexer): Declare {
  const { start } = lexer;
  const role = (['const', 'input', 'output'] as const).find((word) => lexer.acceptWord(word));
  const { type, name } = parseTyped(lexer);
  if (role === 'const' && !lexer.at('=')) lexer.unexpected("'='");
  const value = role !== 'input' && type.name !== 'qubit' && lexer.accept('=') ? parseExpression(lexer) : undefined;
  return { kind: 'declare', role, type, name, value, ...lexer.since(start) };
}

/** What starts with a name: a gate, a call or an assignment. */
function parseNamed(lexer: Lexer): Statement {
  const { source, start } = lexer;
  const modifiers: Modifier[] = [];
  for (;;) {
    const callee = parseName(lexer, 'a statement');
    const args = lexer.accept('(') ? lexer.until(')', () => parseExpression(lexer)) : [];
    if (MODIFIERS.has(callee.name) && args.length <= 1) {
      lexer.expect('@');
      modifiers.push({ name: callee.name, argument: args.at(0) });
    } else if (lexer.kind !== 'symbol' || lexer.at(';') || modifiers.length + args.length > 0) {
      const operands = parseOperands(lexer);
      return { kind: 'apply', modifiers, callee, args, operands, source, start, end: lexer.previousEnd };
    } else {
      const target = parseIndexed(lexer, callee);
      if (lexer.kind !== 'symbol' || !ASSIGNMENT.test(lexer.text)) lexer.unexpected("a qubit or '='");
      const operator = lexer.take('symbol', "'='").slice(0, -1);
      const [right, span] = [parseExpression(lexer), lexer.since(start)];
      const value: Expression = operator ? { kind: 'chain', first: target, rest: [[operator, right]], ...span } : right;
      return { kind: 'assign', target, value, ...span };
    }
  }
}

/** A statement that ends in a semicolon, without it. */
function parseSimple(lexer: Lexer): Statement {
  const { start, text } = lexer;
  switch (text) {
    case 'const':
    case 'input':
    case 'output':
    case 'qreg':
    case 'creg':
      return parseDeclaration(lexer);
    case 'include':
      lexer.advance();
      return { kind: text, path: lexer.take('string', 'a file name in quotes'), ...lexer.since(start) };
    case 'let': {
      lexer.advance();
      const name = parseName(lexer);
      lexer.expect('=');
      return { kind: text, name, value: parseExpression(lexer), ...lexer.since(start) };
    }
    case 'measure': {
      const value = parseExpression(lexer);
      if (!lexer.accept('->')) return { kind: 'evaluate', value, ...lexer.since(start) };
      return { kind: 'assign', target: parseIndexed(lexer, parseName(lexer)), value, ...lexer.since(start) };
    }
    case 'reset':
    case 'barrier':
      lexer.advance();
      if (text === 'reset' && lexer.kind !== 'name') lexer.unexpected('a qubit');
      return { kind: text, operands: parseOperands(lexer), ...lexer.since(start) };
    case 'delay': {
      lexer.advance();
      const duration = parseSize(lexer) ?? lexer.unexpected('a duration in square brackets');
      return { kind: text, duration, operands: parseOperands(lexer), ...lexer.since(start) };
    }
    case 'break':
    case 'continue':
    case 'return':
    case 'end': {
      lexer.advance();
      const value = text === 'return' && !lexer.at(';') ? parseExpression(lexer) : undefined;
      return { kind: text, value, ...lexer.since(start) };
    }
    case 'OPENQASM':
      return fail(lexer.span(), 'the version must come first, and only once');
    default:
      refuseUnsupported(text, lexer.span());
      return startsType(lexer) ? parseDeclaration(lexer) : parseNamed(lexer);
  }
}

function parseFor(lexer: Lexer, start: number): Statement {
  const [type, name] = [startsType(lexer) ? parseType(lexer) : undefined, parseName(lexer)];
  if (!lexer.acceptWord('in')) lexer.unexpected("'in'");
  const ranged = lexer.accept('[');
  const over = ranged ? parseIndex(lexer) : parseExpression(lexer);
  if (ranged && over.kind !== 'range') lexer.unexpected("':'");
  if (ranged) lexer.expect(']');
  return { kind: 'for', type, name, over, ...lexer.since(start), body: parseBody(lexer) };
}

function parseCases(lexer: Lexer): Case[] {
  const cases: Case[] = [];
  lexer.expect('{');
  while (lexer.acceptWord('case')) {
    cases.push({ labels: lexer.list(() => parseExpression(lexer)), body: parseBraces(lexer) });
  }
  if (lexer.acceptWord('default')) cases.push({ body: parseBraces(lexer) });
  lexer.expect('}');
  return cases;
}

function parseSubroutine(lexer: Lexer, start: number): Statement {
  const name = parseName(lexer);
  lexer.expect('(');
  const params = lexer.until(')', () => {
    if (!lexer.acceptWord('readonly')) lexer.acceptWord('mutable');
    return parseTyped(lexer);
  });
  const returns = lexer.accept('->') ? parseType(lexer) : undefined;
  return { kind: 'def', name, params, returns, ...lexer.since(start), body: parseBraces(lexer) };
}

export function parseStatement(lexer: Lexer): Statement {
  const { start } = lexer;
  if (lexer.at('{')) return { kind: 'block', ...lexer.span(), body: parseBraces(lexer) };
  if (lexer.kind !== 'name') lexer.unexpected('a statement');
  if (lexer.acceptWord('for')) return parseFor(lexer, start);
  if (lexer.acceptWord('def')) return parseSubroutine(lexer, start);
  if (lexer.acceptWord('gate')) {
    const names = (): ReturnType<typeof parseName> => parseName(lexer);
    const [name, params, qubits] = [names(), lexer.bracketed(names), lexer.list(names)];
    return { kind: 'gate', name, params, qubits, body: parseBraces(lexer), ...lexer.since(start) };
  }
  if (lexer.acceptWord('if')) {
    const [test, span, body] = [parseBracketed(lexer), lexer.since(start), parseBody(lexer)];
    return { kind: 'if', test, body, otherwise: lexer.acceptWord('else') ? parseBody(lexer) : [], ...span };
  }
  if (lexer.acceptWord('while')) {
    return { kind: 'while', test: parseBracketed(lexer), ...lexer.since(start), body: parseBody(lexer) };
  }
  if (lexer.acceptWord('switch')) {
    return { kind: 'switch', subject: parseBracketed(lexer), ...lexer.since(start), cases: parseCases(lexer) };
  }
  if (lexer.acceptWord('box')) {
    if (parseSize(lexer)) fail(lexer.since(start), 'a box with a duration is not supported: a circuit has no schedule');
    return { kind: 'box', ...lexer.since(start), body: parseBraces(lexer) };
  }
  const statement = parseSimple(lexer);
  lexer.expect(';');
  return statement;
}
