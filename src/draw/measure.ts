import { clipped, printable } from '../formats/text.js';

const DOUBLE_WIDTH =
  /[\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\uff01-\uff60\u{20000}-\u{3fffd}\p{Emoji_Presentation}]/gu;

/** How many cells of a terminal the text takes. */
export const cellsIn = (text: string): number => [...text.replace(/\p{M}/gu, '').replace(DOUBLE_WIDTH, '..')].length;

/** Printable text of at most this many cells. */
export function fitted(text: string, most: number): string {
  let shown = printable(clipped(text, most));
  for (let length = most - 1; cellsIn(shown) > most; length--) shown = printable(clipped(text, length));
  return shown;
}

/** Pictures set text in a fixed-width font of this many pixels, so that its extent is known without a browser. */
export const FONT_SIZE = 12;
export const CELL_WIDTH = 7.3;

export const pixelsIn = (text: string): number => Math.ceil(cellsIn(text) * CELL_WIDTH);

export const largest = (values: readonly number[], least = 0): number => values.reduce((a, b) => Math.max(a, b), least);

/** The items in order, in groups whose sizes add up to no more than the room. One that is too large is alone. */
export function wrapped<A>(items: readonly A[], sizeOf: (item: A) => number, room: number): A[][] {
  const groups: A[][] = [[]];
  let used = 0;
  for (const item of items) {
    const size = sizeOf(item);
    if (used > 0 && used + size > room) {
      groups.push([]);
      used = 0;
    }
    groups[groups.length - 1].push(item);
    used += size;
  }
  return groups;
}

/** The sentence in lines of at most `width` cells, all but the first indented. */
export const paragraph = (text: string, width: number): string[] =>
  wrapped(
    text.split(' ').map((word) => fitted(word, width - 2)),
    (word) => cellsIn(word) + 1,
    width - 1,
  ).map((words, line) => (line > 0 ? '  ' : '') + words.join(' '));
