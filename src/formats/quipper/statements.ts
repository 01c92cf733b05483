/** The lines between `Inputs:` and `Outputs:`. */
import { counted } from '../../failure.js';
import * as Angles from '../../math/angle.js';
import type { Control } from '../signed-controls.js';
import { fail } from '../source.js';
import type { Span } from '../source.js';
import { suggestion } from '../suggest.js';
import { clipped } from '../text.js';
import type { Cursor } from './cursor.js';
import { namedGate, namedRotation, scalar, undone } from './gates.js';
import type { Action } from './gates.js';

export interface Controlled {
  readonly controls: readonly Control[];
  /** `with nocontrol`: the controls of the subroutine around it do not apply. */
  readonly exempt: boolean;
}

export type Statement = { readonly line: Span } & (
  | (Controlled & { readonly kind: 'gate'; readonly action: Action; readonly wires: readonly number[] })
  | (Controlled & { readonly kind: 'flip'; readonly wire: number })
  | (Controlled & {
      readonly kind: 'call';
      readonly name: string;
      readonly times: number;
      readonly inverted: boolean;
      readonly inputs: readonly number[];
      readonly outputs: readonly number[];
    })
  | { readonly kind: 'init' | 'term'; readonly wire: number; readonly quantum: boolean; readonly value: boolean }
  | { readonly kind: 'discard'; readonly wire: number; readonly quantum: boolean }
  | { readonly kind: 'measure' | 'prepare'; readonly wire: number }
  /** A measurement that keeps its qubit, and starts the classical wire `into`. */
  | { readonly kind: 'observe'; readonly wire: number; readonly into: number }
  | { readonly kind: 'comment'; readonly text: string; readonly labels: readonly (readonly [number, string])[] }
);

/** The comments that the writer uses for what Quipper has no word for. */
export const [BARRIER, WIRE_NAMES] = ['zxfold barrier', 'zxfold wires'];

const wireList = (cursor: Cursor): number[] => cursor.list('(', () => cursor.natural(), ')');

function oneWire(cursor: Cursor): number {
  const wires = wireList(cursor);
  return wires.length === 1 ? wires[0] : fail(cursor.line, `expected one wire, found ${wires.length}`);
}

function control(cursor: Cursor): Control {
  const negative = !cursor.accept('+') && cursor.accept('-');
  const wire = cursor.natural();
  cursor.accept('c');
  return { wire, negative };
}

function clauses(cursor: Cursor): Controlled {
  let [controls, exempt]: [Control[], boolean] = [[], false];
  while (cursor.accept('with')) {
    if (cursor.accept('nocontrol')) exempt = true;
    else if (cursor.accept('anchors')) {
      cursor.expect('=');
      cursor.list('[', () => cursor.natural(), ']');
    } else {
      cursor.expect('controls', '=');
      controls = controls.concat(cursor.list('[', () => control(cursor), ']'));
    }
  }
  return { controls, exempt };
}

function applying(cursor: Cursor, actionOn: (width: number) => Action): Statement {
  const { line } = cursor;
  const inverted = cursor.accept('*');
  const wires = wireList(cursor);
  const action = actionOn(wires.length);
  if (wires.length !== action.width)
    fail(line, `this gate takes ${counted(action.width, 'wire')}, not ${wires.length}`);
  if (cursor.accept(';')) fail(line, 'generalized controls have no fixed meaning, and are not supported');
  return { kind: 'gate', line, action: inverted ? undone(action) : action, wires, ...clauses(cursor) };
}

const gateCalled = (name: string) => (cursor: Cursor) =>
  applying(cursor, (width) => namedGate(name, width, cursor.line));

/** A subroutine is known by its name and its shape together. */
export const subroutineKey = (name: string, shape: string): string => `"${name}"${shape && `, shape "${shape}"`}`;

function call(cursor: Cursor): Statement {
  let times = 1;
  if (cursor.accept('(x')) {
    times = cursor.natural('a count');
    cursor.expect(')');
  }
  cursor.expect('[');
  const name = subroutineKey(cursor.string(), cursor.accept(',') && cursor.accept('shape') ? cursor.string() : '');
  cursor.expect(']');
  const [inverted, inputs] = [cursor.accept('*'), wireList(cursor)];
  cursor.expect('->');
  return {
    kind: 'call',
    line: cursor.line,
    name,
    times,
    inverted,
    inputs,
    outputs: wireList(cursor),
    ...clauses(cursor),
  };
}

function bracketedName(cursor: Cursor): string {
  cursor.expect('[');
  const name = cursor.string();
  cursor.expect(']');
  return name;
}

function comment(cursor: Cursor): Statement {
  const text = bracketedName(cursor);
  const label = (): [number, string] => {
    const wire = cursor.natural();
    cursor.expect(':');
    return [wire, cursor.string()];
  };
  cursor.accept('*');
  return { kind: 'comment', line: cursor.line, text, labels: cursor.atEnd() ? [] : cursor.list('(', label, ')') };
}

type Parser = (cursor: Cursor) => Statement;

/** A statement that starts, ends or converts one wire, which no control can reach. */
const onWire =
  (build: (wire: number, line: Span) => Statement): Parser =>
  (cursor) => {
    const statement = build(oneWire(cursor), cursor.line);
    if (clauses(cursor).controls.length > 0) fail(cursor.line, 'this statement cannot have controls');
    return statement;
  };

const end = (kind: 'init' | 'term', quantum: boolean, value: boolean): Parser =>
  onWire((wire, line) => ({ kind, line, wire, quantum, value }));

const discard = (quantum: boolean): Parser => onWire((wire, line) => ({ kind: 'discard', line, wire, quantum }));

const PARSERS: Readonly<Record<string, Parser>> = {
  QGate: (cursor) => gateCalled(bracketedName(cursor))(cursor),
  QRot: (cursor) => {
    cursor.expect('[');
    const rotation = namedRotation(cursor.string(), cursor.line);
    cursor.expect(',');
    const action = rotation(cursor.real(), cursor.line);
    cursor.expect(']');
    return applying(cursor, () => action);
  },
  GPhase: (cursor) => {
    cursor.expect('(', ')', 'with', 't', '=');
    const action = scalar(Angles.radians((cursor.real() % 2) * Math.PI));
    return { kind: 'gate', line: cursor.line, action, wires: [], ...clauses(cursor) };
  },
  QNot: gateCalled('not'),
  QMultinot: gateCalled('multinot'),
  QHad: gateCalled('H'),
  QSwap: gateCalled('swap'),
  QW: gateCalled('W'),
  CNot: (cursor) => ({ kind: 'flip', line: cursor.line, wire: oneWire(cursor), ...clauses(cursor) }),
  QInit0: end('init', true, false),
  QInit1: end('init', true, true),
  CInit0: end('init', false, false),
  CInit1: end('init', false, true),
  QTerm0: end('term', true, false),
  QTerm1: end('term', true, true),
  CTerm0: end('term', false, false),
  CTerm1: end('term', false, true),
  QDiscard: discard(true),
  CDiscard: discard(false),
  QMeas: onWire((wire, line) => ({ kind: 'measure', line, wire })),
  QPrep: onWire((wire, line) => ({ kind: 'prepare', line, wire })),
  Subroutine: call,
  Comment: comment,
};

const BY_LOWER_CASE = new Map(Object.entries(PARSERS).map(([word, parser]) => [word.toLowerCase(), parser]));
const UNSUPPORTED = /^(?:CGate|CSwap|QUnprep|DTerm[01])$/i;

export function statementOf(cursor: Cursor): Statement {
  const word = cursor.word('a gate');
  const parser = BY_LOWER_CASE.get(word.toLowerCase());
  if (!parser) {
    const at = { ...cursor.line, end: cursor.line.start + word.length };
    if (UNSUPPORTED.test(word)) fail(at, `Quipper's ${word} is not supported`);
    fail(at, `unknown statement ${clipped(word)}`, suggestion(word, [...Object.keys(PARSERS), 'Outputs']));
  }
  const statement = parser(cursor);
  cursor.finish();
  return statement;
}

/** Quipper's measurement consumes its qubit. Copying the outcome and preparing the qubit again makes one that does not. */
export function foldObservation(statements: Statement[]): void {
  const last = statements.at(-1);
  if (last?.kind !== 'prepare' || statements.length < 4) return;
  const [init, measure, copy] = statements.slice(-4);
  if (init.kind !== 'init' || init.quantum || init.value || measure.kind !== 'measure' || copy.kind !== 'flip') return;
  const copies = copy.controls.length === 1 && copy.controls[0].wire === last.wire && !copy.controls[0].negative;
  if (!copies || copy.wire !== init.wire || measure.wire !== last.wire) return;
  statements.splice(-4, 4, { kind: 'observe', line: measure.line, wire: last.wire, into: init.wire });
}
