import * as V from '../qasm/value.js';
import { fail, quote } from '../source.js';
import type { Lexer } from './lexer.js';
import { refuseUnsupported } from './syntax.js';
import { TYPE_NAMES } from './values.js';
import type { Expression, Index, Name, TypeNode } from './syntax.js';
import { integer, real } from './values.js';
import type { Value } from './values.js';

const LEVELS = ['++', '||', '&&', '|', '^', '&', '== !=', '< <= > >=', '<< >>', '+ -', '* / %', '', '**'];
const BINDS = new Map(LEVELS.flatMap((level, binds) => level.split(' ').map((operator) => [operator, binds] as const)));
const SIGN_BINDS = LEVELS.indexOf('');

const PER_SECOND = new Map(Object.entries({ ns: 1e9, us: 1e6, µs: 1e6, μs: 1e6, ms: 1e3, s: 1 }));

const TYPE_WORDS: ReadonlySet<string> = new Set([...TYPE_NAMES, 'array']);

export const startsType = (lexer: Lexer): boolean => lexer.kind === 'name' && TYPE_WORDS.has(lexer.text);

export function parseName(lexer: Lexer, wanted = 'a name'): Name {
  const { source, start, end } = lexer;
  return { kind: 'name', name: lexer.take('name', wanted), source, start, end };
}

/** The expression in square brackets, if they come next. */
export function parseSize(lexer: Lexer): Expression | undefined {
  if (!lexer.accept('[')) return undefined;
  const size = parseExpression(lexer);
  lexer.expect(']');
  return size;
}

export function parseType(lexer: Lexer): TypeNode {
  refuseUnsupported(lexer.text, lexer.span());
  if (!lexer.acceptWord('array')) {
    const name = TYPE_NAMES.find((known) => lexer.acceptWord(known)) ?? lexer.unexpected('a type');
    return { name, size: parseSize(lexer) };
  }
  lexer.expect('[');
  const element = lexer.nested(() => parseType(lexer));
  lexer.expect(',');
  const open = lexer.accept('#') && lexer.acceptWord('dim') && lexer.accept('=');
  if (lexer.at(']')) lexer.unexpected('a length');
  const dimensions = lexer.until(']', () => parseExpression(lexer));
  return { ...element, dimensions: open ? [] : dimensions };
}

export function parseIndex(lexer: Lexer): Index {
  const part = (): Expression | undefined =>
    lexer.at(':') || lexer.at(']') || lexer.at(',') ? undefined : parseExpression(lexer);
  const from = part();
  if (!lexer.accept(':')) return from ?? lexer.unexpected('an index');
  const second = part();
  return lexer.accept(':') ? { kind: 'range', from, step: second, to: part() } : { kind: 'range', from, to: second };
}

/** The indices that follow `base`, if any. */
export function parseIndexed(lexer: Lexer, base: Expression): Expression {
  if (!lexer.accept('[')) return base;
  if (lexer.at(']')) lexer.unexpected('an index');
  const indices = lexer.until(']', () => parseIndex(lexer));
  const { source, start } = base;
  const indexed: Expression = { kind: 'index', base, indices, source, start, end: lexer.previousEnd };
  return lexer.at('[') ? lexer.nested(() => parseIndexed(lexer, indexed)) : indexed;
}

function parseNumber(lexer: Lexer): Value {
  const { kind, text } = lexer;
  const number = Number(text.replace('−', '-'));
  if (!Number.isFinite(number)) fail(lexer.span(), `the number ${quote(lexer.span())} is too large`);
  lexer.advance();
  if (lexer.kind === 'name') {
    if (lexer.text === 'im') refuseUnsupported('complex', lexer.span());
    const perSecond = PER_SECOND.get(lexer.text);
    if (perSecond || lexer.text === 'dt') {
      lexer.advance();
      return { kind: 'duration', length: number / (perSecond ?? 1), unit: perSecond ? 's' : 'dt' };
    }
  }
  return kind === 'integer' ? integer(BigInt(text)) : real(V.plain(number));
}

function parseBitString(lexer: Lexer): Value {
  if (!/^[01][01_]*$/.test(lexer.text)) lexer.unexpected('a string of 0 and 1');
  const digits = [...lexer.take('string', 'bits').replaceAll('_', '')];
  return { kind: 'word', type: 'bit', bits: digits.reverse().map((digit) => digit === '1') };
}

function parseOperand(lexer: Lexer): Expression {
  const { source, start, kind, text } = lexer;
  if (kind === 'integer' || kind === 'real' || kind === 'string') {
    const value = kind === 'string' ? parseBitString(lexer) : parseNumber(lexer);
    return { kind: 'literal', value, source, start, end: lexer.previousEnd };
  }
  if (lexer.accept('-') || lexer.accept('+') || lexer.accept('!') || lexer.accept('~')) {
    return { kind: 'unary', operator: text, operand: parseExpression(lexer, SIGN_BINDS), ...lexer.since(start) };
  }
  if (lexer.accept('{')) {
    return { kind: 'set', items: lexer.until('}', () => parseExpression(lexer)), ...lexer.since(start) };
  }
  if (lexer.acceptWord('measure')) {
    return { kind: 'measure', operand: parseExpression(lexer, SIGN_BINDS), ...lexer.since(start) };
  }
  if (lexer.at('(')) return parseIndexed(lexer, parseBracketed(lexer));
  if (startsType(lexer)) {
    const [type, operand] = [parseType(lexer), parseBracketed(lexer)];
    return parseIndexed(lexer, { kind: 'cast', type, operand, ...lexer.since(start) });
  }
  const name = parseName(lexer, 'a value');
  if (!lexer.accept('(')) return parseIndexed(lexer, name);
  refuseUnsupported(text, name);
  const args = lexer.until(')', () => parseExpression(lexer));
  return parseIndexed(lexer, { kind: 'call', callee: name, args, ...lexer.since(start) });
}

export function parseBracketed(lexer: Lexer): Expression {
  lexer.expect('(');
  const inner = parseExpression(lexer);
  lexer.expect(')');
  return inner;
}

/** The specification's own examples test `int[2](c) == 3`, which no signed value satisfies. They mean the bits. */
function asMeant(left: Expression, [operator, right]: readonly [string, Expression]): Expression {
  if (left.kind !== 'cast' || left.type.name !== 'int' || (operator !== '==' && operator !== '!=')) return left;
  const natural = right.kind === 'literal' && right.value.kind === 'integer';
  return natural && left.type.size ? { ...left, type: { ...left.type, name: 'uint' } } : left;
}

export const parseExpression = (lexer: Lexer, weakest = 0): Expression =>
  lexer.nested(() => {
    const { start } = lexer;
    const first = parseOperand(lexer);
    const rest: [string, Expression][] = [];
    for (;;) {
      const { text } = lexer;
      const binds = lexer.kind === 'symbol' ? BINDS.get(text) : undefined;
      if (binds === undefined || binds < weakest) break;
      lexer.advance();
      rest.push([text, parseExpression(lexer, text === '**' ? binds : binds + 1)]);
    }
    return rest.length === 0 ? first : { kind: 'chain', first: asMeant(first, rest[0]), rest, ...lexer.since(start) };
  });
