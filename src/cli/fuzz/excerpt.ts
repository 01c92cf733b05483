import { stripVTControlCharacters } from 'node:util';
import { clipped, printable } from '../../formats/text.js';

const [FIRST_LINES, LAST_LINES, WIDTH] = [6, 14, 200];

/** Another program's text, short and safe to show. The margin keeps a CI service from reading a line as its command. */
export function excerpt(text: string): string {
  if (text.trim() === '') return '';
  const lines = text.trimEnd().split(/\r?\n/);
  const leftOut = lines.length - FIRST_LINES - LAST_LINES;
  const kept = leftOut > 1 ? lines.toSpliced(FIRST_LINES, leftOut, `… ${leftOut} more lines …`) : lines;
  return kept
    .map((line) => `  | ${clipped(printable(stripVTControlCharacters(line.slice(0, 10 * WIDTH))), WIDTH)}`)
    .join('\n');
}
