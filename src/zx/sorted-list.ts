/** Ascending lists of vertices, with repeats, changed in place: the adjacency of a sparse graph. */

export const ascending = (a: number, b: number): number => a - b;

/** From this length on, a binary search and a native move beat a walk along the list. */
const LONG = 128;

/** The first index whose entry is not below `item`. */
function lowerBound(list: readonly number[], item: number): number {
  let low = 0;
  for (let high = list.length; low < high;) {
    const middle = (low + high) >> 1;
    if (list[middle] < item) low = middle + 1;
    else high = middle;
  }
  return low;
}

export function contains(list: readonly number[], item: number): boolean {
  const at = lowerBound(list, item);
  return at < list.length && list[at] === item;
}

export function insert(list: number[], item: number): void {
  let at = list.length;
  if (at >= LONG && list[at - LONG] > item) return void list.splice(lowerBound(list, item), 0, item);
  for (; at > 0 && list[at - 1] > item; at--) list[at] = list[at - 1];
  list[at] = item;
}

/** Takes out one copy of an item that is there. */
export function removeOne(list: number[], item: number): void {
  if (list.length >= LONG && contains(list, item)) return void list.splice(lowerBound(list, item), 1);
  let at = list.length - 1;
  while (at >= 0 && list[at] !== item) at--;
  if (at < 0) throw new RangeError(`there is no such wire to vertex ${item}`);
  for (; at + 1 < list.length; at++) list[at] = list[at + 1];
  list.pop();
}

/** A copy that lacks one copy of an item that is there. */
export function without(list: readonly number[], item: number): number[] {
  const rest = list.slice();
  removeOne(rest, item);
  return rest;
}

export function intersection(a: readonly number[], b: readonly number[]): number[] {
  const shared: number[] = [];
  for (let i = 0, j = 0; i < a.length && j < b.length;) {
    if (a[i] < b[j]) i++;
    else if (a[i] > b[j++]) continue;
    else shared.push(a[i++]);
  }
  return shared;
}

/** Whether the list holds neither `owner` nor any item twice. */
export function isSimpleList(list: readonly number[], owner: number): boolean {
  for (let k = 0, previous = -1; k < list.length; previous = list[k++]) {
    if (list[k] === previous || list[k] === owner) return false;
  }
  return true;
}

/**
 * A mutable copy. The engine stores a slice of a frozen array as general values, which slows every loop that meets one,
 * and gives an array that is pushed to room for 17 entries, where most vertices need three.
 */
export function thawed(list: readonly number[]): number[] {
  const count = list.length;
  if (count <= 2) return count === 0 ? [] : count === 1 ? [list[0]] : [list[0], list[1]];
  const copy = [list[0], list[1], list[2]];
  for (let k = 3; k < count; k++) copy.push(list[k]);
  return copy;
}

let scratch = new Int32Array(1024);

/** Takes out one copy of each item that is there, and puts in each that is not, but for `except`. Returns the growth. */
function toggle(list: number[], items: readonly number[], except = -1): number {
  const before = list.length;
  const count = items.length;
  if (count * LONG <= before) {
    for (const item of items) if (item !== except) (contains(list, item) ? removeOne : insert)(list, item);
    return list.length - before;
  }
  if (scratch.length < before + count) scratch = new Int32Array(2 * (before + count));
  const merged = scratch;
  const start = before < 16 || count === 0 ? 0 : lowerBound(list, items[0]);
  let i = start;
  let j = 0;
  let end = start;
  while (i < before && j < count) {
    const own = list[i];
    const item = items[j];
    if (own <= item) i++;
    if (own >= item) j++;
    if (own < item || (own === item && item === except)) merged[end++] = own;
    else if (own > item && item !== except) merged[end++] = item;
  }
  while (i < before) merged[end++] = list[i++];
  for (; j < count; j++) if (items[j] !== except) merged[end++] = items[j];
  for (let k = start; k < end; k++) list[k] = merged[k];
  if (end + 8 < before) list.length = end;
  else for (let k = end; k < before; k++) list.pop();
  return end - before;
}

/** Toggles the edge between each two of the distinct, ascending `vertices`. Returns the growth in edges. */
export function toggleClique(adjacency: readonly number[][], vertices: readonly number[]): number {
  let growth = 0;
  for (let k = 0; k < vertices.length; k++) growth += toggle(adjacency[vertices[k]], vertices, vertices[k]);
  return growth / 2;
}

/** Toggles the edge a–b for each a in `left` and each other vertex b in `right`. Returns the growth in edges. */
export function toggleBiclique(
  adjacency: readonly number[][],
  left: readonly number[],
  right: readonly number[],
): number {
  let growth = 0;
  let either: number[] | undefined;
  for (let i = 0, j = 0; i < left.length || j < right.length;) {
    if (j === right.length || (i < left.length && left[i] < right[j])) growth += toggle(adjacency[left[i++]], right);
    else if (i === left.length || right[j] < left[i]) growth += toggle(adjacency[right[j++]], left);
    else {
      // Between two vertices that are on both sides, the two toggles cancel.
      if (!either) toggle((either = left.slice()), right);
      growth += toggle(adjacency[left[i++]], either);
      j++;
    }
  }
  return growth / 2;
}
