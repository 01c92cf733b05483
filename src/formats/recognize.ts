/** Tells a file's format from its content. */
import * as E from 'fp-ts/lib/Either.js';
import { requireText } from '../misuse.js';
import { parseError, sourceOf } from './source.js';
import { formatNames, formatTable } from './table.js';
import type { Format, ReadError } from './table.js';

/** How much of a text is searched, from its first statement on. */
const HEAD = 2 ** 14;

const IS_JSON = /^[{[]/;
const BLANK_OR_COMMENT = /[\s\u200b]+|(?:\/\/|#|--)[^\r\n]*|\/\*[^]*?\*\//y;
const COMMENT = /(?:\/\/|#)[^\r\n]*|\/\*[^]*?(?:\*\/|$)/g;

function headOf(text: string): string {
  let start = 0;
  for (BLANK_OR_COMMENT.lastIndex = 0; BLANK_OR_COMMENT.test(text);) start = BLANK_OR_COMMENT.lastIndex;
  return text.slice(start, start + HEAD).replace(COMMENT, '');
}

/** The format whose reader the text is meant for. Without a sign of another, that is OpenQASM 2 or our own JSON. */
export function detectFormat(text: string): Format {
  requireText(text);
  const head = headOf(text);
  const [syntax, sample] = IS_JSON.test(head) ? ['json', text] : ['text', head];
  const candidates = formatNames.filter((name) => formatTable[name].syntax === syntax);
  return (
    candidates.find((name) => formatTable[name].mark.test(sample)) ??
    candidates.find((name) => formatTable[name].sign?.test(sample)) ??
    candidates[0]
  );
}

/** What has no reader, each with a mark that gives it away. The first match counts. */
const FOREIGN: readonly (readonly [name: string, mark: RegExp])[] = [
  ['a Qiskit QPY file', /^QISKIT/],
  ['a RevLib .real circuit', /^\.numvars\s/m],
  ['Quil', /^(?:DECLARE \w+ (?:BIT|REAL)|DEFGATE |MEASURE \d)/m],
  ['a Python program', /^(?:import|from) (?:qiskit|cirq|pennylane|pytket|pyzx|numpy|stim)\b/m],
  ['a web page', /^\s*<(?:!doctype html|html)/i],
  ['Markdown, with a fence around the code', /^```/m],
  ['a Git LFS pointer', /^version https:\/\/git-lfs/],
  ['binary data', /\0/],
];

const DECLARES_ITSELF = /^[ \t]*OPENQASM\s+\d|"format"\s*:\s*"zxfold"/im;

/** The failure, or a better one if the text is in a format that has no reader. */
export function orForeign<A>(result: E.Either<ReadError, A>, text: string, file?: string): E.Either<ReadError, A> {
  if (E.isRight(result)) return result;
  const source = sourceOf(text, file);
  const head = source.text.slice(0, HEAD);
  if (DECLARES_ITSELF.test(head)) return result;
  for (const [name, mark] of FOREIGN) {
    const match = mark.exec(head);
    if (!match) continue;
    const span = { source, start: match.index, end: match.index + match[0].length };
    const known = formatNames.map((format) => formatTable[format].title).join(', ');
    return E.left(parseError(span, `this looks like ${name}, which zxfold does not read`, `it reads ${known}`));
  }
  return result;
}
