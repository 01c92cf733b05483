/** A file as a job carries it: its text, and the text of all that it includes. */
import type { QasmOptions } from '../formats/qasm2/read.js';

export interface InputText {
  /** The name that errors give it. A runner never opens it. */
  readonly file: string;
  readonly source: string;
}

export type Include = NonNullable<QasmOptions['include']>;

/** A text, and the way to what it includes. */
export interface Readable extends InputText {
  readonly include: Include;
}

export interface SourceFile extends InputText {
  /** Each is what the file named `from` includes as `path`. */
  readonly includes: readonly (InputText & { readonly from: string; readonly path: string })[];
}

const COMMENT = String.raw`(?:\/\/|#)[^\r\n]*(?![^\r\n])|\/\*(?:[^*]|\*(?!\/))*(?:\*\/|$)`;

/** As OpenQASM and Blackbird write it. Comments are matched so that what is in them is passed over. */
const INCLUDE = new RegExp(
  String.raw`${COMMENT}|\binclude(?:[\s\u200b]|${COMMENT})*["'“”‘’]([^"“”\r\n]*?)["'“”‘’](?=\s*(?:[;#/\r\n]|$))`,
  'gi',
);

/** Finds the includes without parsing, which is the runner's work. One that is missing is left for the reader to report. */
export function withIncludes({ file, source, include }: Readable): SourceFile {
  const includes: SourceFile['includes'][number][] = [];
  const texts = new Map([[file, source]]);
  for (const [from, text] of texts) {
    const paths = new Set(Array.from(text.matchAll(INCLUDE), (match) => match.at(1)));
    for (const path of paths) {
      const found = path && path.toLowerCase() !== 'qelib1.inc' && include(path, from);
      if (!found) continue;
      includes.push({ from, path, ...found });
      texts.set(found.file, found.source);
    }
  }
  return { file, source, includes };
}

export const readable = ({ file, source, includes }: SourceFile): Readable => ({
  file,
  source,
  include: (path, from) => includes.find((one) => one.path === path && one.from === from),
});
