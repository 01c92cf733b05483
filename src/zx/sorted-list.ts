/** Ascending lists of vertices, with repeats, changed in place: the adjacency of a sparse graph. */

export const ascending = (a: number, b: number): number => a - b;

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
  for (; at > 0 && list[at - 1] > item; at--) list[at] = list[at - 1];
  list[at] = item;
}

/** Takes out one copy of an item that is there. */
export function removeOne(list: number[], item: number): void {
  for (let carried = list.pop() ?? item, at = list.length - 1; carried !== item && at >= 0; at--) {
    const next = list[at];
    list[at] = carried;
    carried = next;
  }
}

/** A copy that lacks one copy of `item`. */
export function without(list: readonly number[], item: number): number[] {
  const rest: number[] = [];
  for (let k = 0, skipped = false; k < list.length; k++) {
    if (skipped || list[k] !== item) rest.push(list[k]);
    else skipped = true;
  }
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

/** An item that occurs twice, other than `except`, or -1. */
export function repeated(list: readonly number[], except = -1): number {
  for (let k = 1; k < list.length; k++) if (list[k] === list[k - 1] && list[k] !== except) return list[k];
  return -1;
}

let scratch = new Int32Array(1024);

/** Takes out one copy of each item that is there, and puts in each that is not. Returns the growth in length. */
function toggle(list: number[], items: readonly number[]): number {
  const before = list.length;
  const count = items.length;
  if (count === 0) return 0;
  if (scratch.length < before + count) scratch = new Int32Array(2 * (before + count));
  const merged = scratch;
  const start = before < 16 ? 0 : lowerBound(list, items[0]);
  let i = start;
  let j = 0;
  let end = start;
  while (i < before && j < count) {
    const own = list[i];
    const item = items[j];
    if (own <= item) i++;
    if (own >= item) j++;
    if (own !== item) merged[end++] = own < item ? own : item;
  }
  while (i < before) merged[end++] = list[i++];
  while (j < count) merged[end++] = items[j++];
  for (let k = start; k < end; k++) list[k] = merged[k];
  if (end + 8 < before) list.length = end;
  else for (let k = end; k < before; k++) list.pop();
  return end - before;
}

/** Toggles the edge between each two of the distinct, ascending `vertices`. Returns the growth in edges. */
export function toggleClique(adjacency: readonly number[][], vertices: readonly number[]): number {
  let growth = 0;
  for (let k = 0; k < vertices.length; k++) growth += toggle(adjacency[vertices[k]], without(vertices, vertices[k]));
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
