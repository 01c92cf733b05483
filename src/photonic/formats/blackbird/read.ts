/** Reads Blackbird, the language of Strawberry Fields (Killoran et al., arXiv 1804.03159). */
import type * as E from 'fp-ts/lib/Either.js';
import { counted } from '../../../failure.js';
import { fail, parsing, sourceOf } from '../../../formats/source.js';
import type { ParseError, Source, Span } from '../../../formats/source.js';
import { suggestion } from '../../../formats/suggest.js';
import * as A from '../../../math/angle.js';
import type { Bindings } from '../../../math/angle.js';
import { deeplyFrozen } from '../../circuit/operation.js';
import type {
  Directive,
  PhotonicCircuit,
  PhotonicMetadata,
  PhotonicOperation,
  Setting,
} from '../../circuit/operation.js';
import { faultOfOperation, MOST_MODES } from '../../circuit/validity.js';
import { budgetFor, Cursor, NAME } from './cursor.js';
import type { Budget } from './cursor.js';
import { entriesOf, expression, integerOf, isScalar, realOf, scalarOf } from './expression.js';
import type { Located, Scope } from './expression.js';
import { operationOf } from './operations.js';
import type { Arguments, Statement } from './operations.js';
import * as S from './scalar.js';
import { declaration, newName, TYPE, typed } from './variables.js';

/** The options of `parseBlackbird`. */
export interface BlackbirdOptions {
  /** The name that errors give to the text. */
  readonly file?: string;
  /** For template parameters. One that has no value here becomes a symbol. */
  readonly values?: Bindings;
  /** The file that `from` includes as `path`. */
  readonly include?: (path: string, from: string) => { file: string; source: string } | undefined;
}

const HEADING = /(?:name|version|target|type|include)(?=[\s"])/y;
const KEYWORD = /[\p{L}_][\p{L}\d_]*(?=[ \t]*=)/uy;
const LABEL = /[^\s(#]+/y;
const PROGRAM_NAME = /^[ \t]*name[ \t]+([^\s(#]+)/m;
/** Of loops, and of includes. */
const DEEPEST = 32;
/** What an operation costs of the budget. */
const OPERATION = 20;

const plainSetting = (given: Located): Setting => (typeof given.value === 'object' ? realOf(given) : given.value);

function settingOf(given: Located): Setting {
  const { value } = given;
  if (typeof value !== 'object' || isScalar(value)) return plainSetting(given);
  return ('items' in value ? value.items : entriesOf(given)).map(plainSetting);
}

const modesIn = (operations: readonly PhotonicOperation[]): number[] =>
  [...new Set(operations.flatMap(({ modes }) => modes))].sort((a, b) => a - b);

interface Context {
  readonly include: BlackbirdOptions['include'];
  readonly budget: Budget;
  /** The programs that can be called, by name. */
  readonly included: Map<string, Source>;
  readonly depth: number;
}

function readProgram(source: Source, parameter: Scope['parameter'], context: Context): PhotonicCircuit {
  const { budget, included, depth } = context;
  const cursor = new Cursor(source, budget);
  const scope: Scope = { variables: new Map(), parameter };
  const operations: PhotonicOperation[] = [];
  let metadata: PhotonicMetadata | undefined;
  const value = (): Located => expression(cursor, scope);

  function argumentList(): Arguments {
    const [positional, keywords] = [new Array<Located>(), new Map<string, Located>()];
    const argument = (): void => {
      const start = cursor.skip();
      const keyword = cursor.take(KEYWORD);
      if (keyword !== undefined) cursor.expect('=');
      const given = value();
      const span = cursor.since(start);
      if (keyword === undefined && keywords.size > 0)
        fail(span, 'an argument without a keyword follows one with a keyword');
      if (keyword === undefined) positional.push(given);
      else if (keywords.has(keyword)) fail(span, `${keyword} is given twice`);
      else keywords.set(keyword, { ...given, span });
    };
    if (cursor.take('(')) cursor.list(argument, ')');
    return { positional, keywords };
  }

  function directive(): Directive {
    const name = cursor.expect(LABEL, 'a name');
    const { positional, keywords } = argumentList();
    if (positional.length > 0) fail(positional[0].span, 'an option needs a keyword, as in shots=10');
    return { name, options: Object.fromEntries([...keywords].map(([keyword, given]) => [keyword, settingOf(given)])) };
  }

  function include(): void {
    const { value: path, span } = value();
    if (typeof path !== 'string') fail(span, 'expected the name of a file, in quotes');
    const found = context.include?.(path, source.file) ?? fail(span, `cannot find ${path}`);
    const other = sourceOf(found.source, found.file);
    included.set(
      PROGRAM_NAME.exec(other.text)?.[1] ?? fail(span, `${path} has no name line, so it cannot be called`),
      other,
    );
  }

  function heading(word: string): void {
    const start = cursor.skip();
    if (word === 'include') include();
    else if (word === 'name') metadata = { ...metadata, name: cursor.expect(LABEL, 'a name') };
    else if (word !== 'version') metadata = { ...metadata, [word]: directive() };
    else if (Number.parseFloat(cursor.expect(/\d+(?:\.\d+)*/y, 'a version, such as 1.0')) >= 2)
      fail(cursor.since(start), 'only Blackbird 1 is supported');
    if (metadata?.type?.name === 'tdm')
      fail(
        cursor.since(start),
        'time-domain programs are not supported',
        'unroll it in Strawberry Fields, or build it with unroll',
      );
    cursor.endLine();
  }

  /** The modes of an included program, in rising order, become those of the call. */
  function call({ name, span, modes, positional, keywords }: Statement, callee: Source): PhotonicOperation[] {
    if (depth >= DEEPEST) fail(span, `${name} is included within itself, or more than ${DEEPEST} deep`);
    if (positional.length > 0) fail(positional[0].span, `${name} takes its parameters by keyword`);
    cursor.spend(callee.text.length, span);
    const asked = new Set<string>();
    const lookUp = (keyword: string): S.Scalar => {
      asked.add(keyword);
      const [, whole, row, column] = /^(.+)_(\d+)_(\d+)$/.exec(keyword) ?? [];
      const array = keywords.get(whole)?.value;
      const entry =
        typeof array === 'object' && 'rows' in array ? array.rows.at(Number(row))?.at(Number(column)) : undefined;
      return entry ?? scalarOf(keywords.get(keyword) ?? fail(span, `${name} needs its argument ${keyword}`));
    };
    const body = readProgram(callee, lookUp, { ...context, depth: depth + 1 }).operations;
    for (const [keyword, given] of keywords)
      if (!asked.has(keyword) && !asked.has(`${keyword}_0_0`))
        fail(given.span, `${name} has no argument ${keyword}`, suggestion(keyword, asked));
    const own = new Map(modesIn(body).map((mode, k) => [mode, k]));
    if (own.size !== modes.length || new Set(modes).size !== own.size)
      fail(span, `${name} acts on ${counted(own.size, 'distinct mode')}, not on ${modes.join(', ')}`);
    return body.map((operation) => ({ ...operation, modes: operation.modes.map((mode) => modes[own.get(mode) ?? 0]) }));
  }

  /** In square brackets, round ones or none. A round one may also open an expression, as in `(i + 1) * 2`. */
  function sequence(): Located[] {
    if (/^\([^()]*,/.test(cursor.restOfLine()) && cursor.take('(')) return cursor.list(value, ')');
    const listed = cursor.list(value);
    const [{ value: first }] = listed;
    if (listed.length > 1 || typeof first !== 'object') return listed;
    return 'items' in first ? [...first.items] : entriesOf(listed[0]);
  }

  function statement(): void {
    const start = cursor.skip();
    const name = cursor.expect(NAME, 'an operation or a declaration');
    const span = cursor.since(start);
    if (cursor.peek('=')) fail(span, `${name} needs a type`, `as in float ${name} = 0.5`);
    const slip =
      cursor.peek(NAME) && suggestion(name, ['name', 'version', 'target', 'include', 'float', 'complex', 'int', 'for']);
    if (slip) fail(span, `unknown keyword ${name}`, slip);
    const given = argumentList();
    cursor.expect('|', "'|' and the modes");
    const parsed = { name, span, ...given, modes: sequence().map(integerOf) };
    const whole = cursor.since(start);
    if (parsed.modes.length === 0) fail(whole, `${name} needs a mode`);
    cursor.endLine();
    const callee = included.get(name);
    for (const operation of callee ? call(parsed, callee) : [operationOf(parsed, included.keys())]) {
      cursor.spend(OPERATION + operation.modes.length ** (operation.name.startsWith('measure') ? 1 : 2), whole);
      const fault = faultOfOperation(operation, MOST_MODES);
      if (fault) fail(whole, `${name} ${fault}`);
      operations.push(operation);
    }
  }

  function* range(bounds: readonly number[], span: Span): Generator<Located> {
    const [from, to, step = 1] = bounds;
    if (step === 0 || bounds.length > 3)
      fail(span, 'a range is start:stop or start:stop:step, with a step other than 0');
    cursor.spend(OPERATION * Math.max(0, (to - from) / step), span);
    for (let k = from; step > 0 ? k < to : k > to; k += step) yield { value: S.real(k), span };
  }

  function loop(indentation: number, nesting: number): void {
    const start = cursor.skip();
    const [type, name] = [cursor.expect(TYPE, 'the type of the variable, such as int'), newName(cursor)];
    cursor.expect(/in\b/y, "'in'");
    const listed = sequence();
    const bounds: number[] = [];
    while (listed.length === 1 && cursor.take(':') && cursor.restOfLine() !== '') bounds.push(integerOf(value()));
    const span = cursor.since(start);
    if (nesting >= DEEPEST) fail(span, `loops are nested more than ${DEEPEST} deep`);
    cursor.endLine();
    const body = cursor.at;
    if (cursor.nextLine() <= indentation) fail(span, 'this loop has no body', 'indent the lines that it repeats');
    while (cursor.nextLine() > indentation) cursor.take(/[^\r\n]+/y);
    const [end, outer] = [cursor.at, scope.variables.get(name)];
    for (const item of bounds.length > 0 ? range([integerOf(listed[0]), ...bounds], span) : listed) {
      cursor.spend((end - body) / 4, span);
      scope.variables.set(name, typed(type, item));
      cursor.at = body;
      block(indentation, nesting + 1);
    }
    cursor.at = Math.max(cursor.at, end);
    if (outer === undefined) scope.variables.delete(name);
    else scope.variables.set(name, outer);
  }

  /** The lines that are indented further than `outer`. */
  function block(outer: number, nesting: number): void {
    for (let indentation; (indentation = cursor.nextLine()) > outer;) {
      const word = cursor.take(HEADING);
      const type = word ? undefined : cursor.take(TYPE);
      if (word) heading(word);
      else if (type) declaration(cursor, scope, type);
      else if (cursor.take(/for(?=\s)/y)) loop(indentation, nesting);
      else statement();
    }
  }

  if (cursor.nextLine() < 0) cursor.unexpected('a Blackbird program');
  block(-1, 0);
  return { kind: 'photonic', modes: (modesIn(operations).at(-1) ?? -1) + 1, operations, ...(metadata && { metadata }) };
}

/** The circuit has the modes from 0 to the highest that the text names. Loops and includes are written out. */
export function parseBlackbird(text: string, options: BlackbirdOptions = {}): E.Either<ParseError, PhotonicCircuit> {
  const { file, values = {}, include } = options;
  const parameter: Scope['parameter'] = (name) =>
    Object.hasOwn(values, name) ? S.ofAngle(A.from(values[name])) : undefined;
  const context = { include, budget: budgetFor(text), included: new Map<string, Source>(), depth: 0 };
  return parsing(() => deeplyFrozen(readProgram(sourceOf(text, file), parameter, context)));
}
