/** Cuts a .qc file into its header lines and its `BEGIN` … `END` sections. */
import { fail, quote } from '../source.js';
import type { Source, Span } from '../source.js';

export interface Word extends Span {
  readonly text: string;
}

/** A statement as it stands in the file, with nothing blank at its ends. */
export type Line = Word;

export interface Section {
  readonly head: Line;
  /** Empty for the main circuit. */
  readonly name: string;
  readonly formals: readonly Word[];
  readonly lines: Line[];
}

export interface Outline {
  /** By directive, such as `.v`. The directive is the first word. */
  readonly header: ReadonlyMap<string, readonly Word[]>;
  readonly sections: ReadonlyMap<string, Section>;
}

/** The comment that stands for a barrier. */
export const BARRIER = '#barrier:';

const DIRECTIVES = ['.v', '.i', '.o', '.c', '.ol', '.ov'];
const STATEMENT = /#[^\r\n]*|[^\s\u200b#;][^\r\n#;]*/g;
const WORD = /[^\s\u200b,()]+/g;
const BRACKET = /^(?:begin|end)(?![^\s\u200b(])/i;

export const wordsOf = ({ source, start, text }: Line, from = 0): Word[] =>
  Array.from(text.slice(from).matchAll(WORD), ({ 0: word, index }) => ({
    source,
    start: start + from + index,
    end: start + from + index + word.length,
    text: word,
  }));

function declare(header: Map<string, readonly Word[]>, line: Line): void {
  const words = wordsOf(line);
  const directive = words[0].text.toLowerCase();
  if (!DIRECTIVES.includes(directive))
    fail(words[0], `unknown header line ${quote(words[0])}`, `a header has ${DIRECTIVES.join(', ')}`);
  if (header.has(directive)) fail(words[0], `there is a ${directive} line already`);
  header.set(directive, words);
}

export function outline(source: Source): Outline {
  const header = new Map<string, readonly Word[]>();
  const sections = new Map<string, Section>();
  let open: Section | undefined;
  for (const match of source.text.matchAll(STATEMENT)) {
    const text = match[0].trimEnd();
    const line = { source, start: match.index, end: match.index + text.length, text };
    if (text[0] === '#') {
      if (text.startsWith(BARRIER)) open?.lines.push(line);
    } else if (!BRACKET.test(text)) {
      if (open) open.lines.push(line);
      else if (text[0] === '.') declare(header, line);
      else fail(line, `expected a header line or BEGIN, found '${quote(line)}'`, 'gates stand between BEGIN and END');
    } else if (/^e/i.test(text)) {
      if (!open) fail(line, 'this END has no BEGIN');
      const [, name, extra] = wordsOf(line) as (Word | undefined)[];
      if (extra ?? (name && name.text !== (open.name || 'main')))
        fail(line, `${quote(line)} does not close ${quote(open.head)}`);
      open = undefined;
    } else {
      if (open) fail(line, `${quote(open.head)} is still open`, 'is an END missing?');
      const [, title, ...formals] = wordsOf(line);
      const name = title === undefined || title.text === 'main' ? '' : title.text;
      if (sections.has(name)) fail(line, `${name ? quote(title) : 'the main circuit'} is already defined`);
      sections.set(name, (open = { head: line, name, formals, lines: [] }));
    }
  }
  if (open) fail(open.head, `${quote(open.head)} has no END`, 'is the file cut off?');
  return { header, sections };
}
