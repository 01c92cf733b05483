import { decodeText, parseProgram, toJson, ZxfoldError } from '../../src/index.js';
import type { Program } from '../../src/index.js';
import type { Source } from '../protocol.js';

export const textOf = async (content: Source['content']): Promise<string> =>
  typeof content === 'string' ? content : decodeText(new Uint8Array(await content.arrayBuffer()));

/** The program in any format. A syntax error is thrown with its place, so that the page can go there. */
export async function read({ id, name, content }: Source): Promise<Program> {
  const text = await textOf(content);
  if (text.trim() === '') {
    throw new ZxfoldError({ kind: 'empty', message: `${name} is empty: paste a circuit, or pick an example` });
  }
  const parsed = parseProgram(text, { file: name });
  if (parsed._tag === 'Right') return parsed.right;
  const failure = parsed.left;
  const place = 'line' in failure ? { source: id, line: failure.line, column: failure.column } : undefined;
  throw new ZxfoldError({ ...failure, place });
}

/** A result in the one format that holds everything, for the page to keep until it is downloaded. */
export const saved = (program: Program, name: string): Source => ({
  id: 0,
  name,
  content: new Blob([toJson(program)]),
});
