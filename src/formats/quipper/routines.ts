/** A Quipper file is a main circuit and then its subroutines, each from `Inputs:` to `Outputs:`. */
import { fail } from '../source.js';
import type { Source, Span } from '../source.js';
import { Cursor, linesOf } from './cursor.js';
import { foldObservation, statementOf, subroutineKey } from './statements.js';
import type { Statement } from './statements.js';

/** The wires at one end of a circuit, in order, and whether each is quantum. */
export interface Arity {
  readonly line: Span;
  readonly wires: ReadonlyMap<number, boolean>;
}

export interface Routine {
  readonly inputs: Arity;
  readonly statements: readonly Statement[];
  readonly outputs: Arity;
}

export interface Routines {
  readonly main: Routine;
  readonly subroutines: ReadonlyMap<string, Routine>;
}

const MOST_REMEMBERED = 2 ** 16;

function arityOf(cursor: Cursor): Arity {
  const wires = new Map<number, boolean>();
  cursor.expect(':');
  if (!cursor.accept('none')) {
    while (!cursor.atEnd()) {
      const wire = cursor.natural();
      if (wires.has(wire)) fail(cursor.line, `wire ${wire} is listed twice`);
      cursor.expect(':');
      wires.set(wire, cursor.accept('qbit') || (cursor.accept('cbit') ? false : cursor.unexpected('Qbit or Cbit')));
      if (!cursor.accept(',')) break;
    }
  }
  cursor.finish();
  return { line: cursor.line, wires };
}

export function routinesOf(source: Source): Routines {
  const lines = linesOf(source);
  const end = { source, start: source.text.length, end: source.text.length };
  const next = (wanted: string): Span =>
    (lines.next().value as Span | undefined) ??
    fail(end, `expected ${wanted}, but the file ends here`, 'is it cut off?');
  const after = (word: string): Cursor => {
    const cursor = new Cursor(next(`${word}:`));
    return cursor.accept(word.toLowerCase()) ? cursor : cursor.unexpected(`${word}:`);
  };
  const remembered = new Map<string, Statement>();

  const routine = (): Routine => {
    const inputs = arityOf(after('Inputs'));
    const statements: Statement[] = [];
    for (;;) {
      const line = next('Outputs:');
      const text = source.text.slice(line.start, line.end);
      const known = remembered.get(text);
      const cursor = new Cursor(line);
      if (!known && cursor.accept('outputs')) return { inputs, statements, outputs: arityOf(cursor) };
      const statement = known ? { ...known, line } : statementOf(cursor);
      if (!known && remembered.size < MOST_REMEMBERED) remembered.set(text, statement);
      statements.push(statement);
      foldObservation(statements);
    }
  };

  const main = routine();
  const subroutines = new Map<string, Routine>();
  for (const line of lines) {
    const title = new Cursor(line);
    title.expect('subroutine', ':');
    const [name, shape] = [title.string(), after('Shape')];
    shape.expect(':');
    const key = subroutineKey(name, shape.string());
    after('Controllable');
    if (subroutines.has(key)) fail(line, `subroutine ${key} is already defined`);
    subroutines.set(key, routine());
  }
  return { main, subroutines };
}
