import * as H from './quaternion.js';
import type { Quaternion } from './quaternion.js';

/** The distinct gates that the shortest words over some letters give. Entry 0 is the empty word. */
export interface Net {
  readonly points: readonly Quaternion[];
  /** Whether the letters give nothing else, because their group is finite. */
  readonly closed: boolean;
  /** Letters by index, in the order in which they act. */
  wordOf(entry: number): number[];
  /** The entry nearest to the target, if one is nearer than `within`. */
  nearest(target: Quaternion, within: number): number | undefined;
}

/** Tells gates apart, up to sign, to about nine digits a coordinate. */
function keyOf(q: Quaternion): string {
  const rounded = q.map((x) => Math.round(x * 1e9));
  const sign = Math.sign(rounded.find((x) => x !== 0) ?? 1);
  return `${sign * rounded[0]} ${sign * rounded[1]} ${sign * rounded[2]} ${sign * rounded[3]}`;
}

/** Reorders `order[low..high)` so that its middle element is the median by `value`, with no larger one before it. */
function splitAtMedian(order: Int32Array, low: number, high: number, value: (entry: number) => number): void {
  const middle = (low + high) >> 1;
  for (let left = low, right = high - 1; left < right;) {
    const pivot = value(order[middle]);
    let [i, j] = [left, right];
    while (i <= j) {
      while (value(order[i]) < pivot) i++;
      while (value(order[j]) > pivot) j--;
      if (i > j) break;
      const moved = order[i];
      order[i++] = order[j];
      order[j--] = moved;
    }
    if (j < middle) left = i;
    if (middle < i) right = j;
  }
}

/** A balanced k-d tree, split on x, y and z in turn, over points with w ≥ 0. */
function nearestNeighbours(points: readonly Quaternion[]): Net['nearest'] {
  const order = Int32Array.from(points.keys());
  const build = (low: number, high: number, axis: number): void => {
    if (high - low < 2) return;
    splitAtMedian(order, low, high, (entry) => points[entry][axis]);
    const middle = (low + high) >> 1;
    build(low, middle, (axis % 3) + 1);
    build(middle + 1, high, (axis % 3) + 1);
  };
  build(0, order.length, 1);
  const flat = new Float64Array(4 * order.length);
  order.forEach((entry, position) => flat.set(points[entry], 4 * position));

  return (target, within) => {
    let best: number | undefined;
    let least = within * within;
    const visit = (q: Quaternion, low: number, high: number, axis: number): void => {
      if (low >= high) return;
      const middle = (low + high) >> 1;
      let squared = 0;
      for (let k = 0; k < 4; k++) squared += (q[k] - flat[4 * middle + k]) ** 2;
      if (squared < least) [best, least] = [order[middle], squared];
      const offset = q[axis] - flat[4 * middle + axis];
      const next = (axis % 3) + 1;
      visit(q, offset < 0 ? low : middle + 1, offset < 0 ? middle : high, next);
      if (offset * offset < least) visit(q, offset < 0 ? middle + 1 : low, offset < 0 ? high : middle, next);
    };
    const upper = target[0] < 0 ? H.negate(target) : target;
    visit(upper, 0, order.length, 1);
    if (upper[0] ** 2 < least) visit(H.negate(upper), 0, order.length, 1);
    return best;
  };
}

/** Breadth first, up to `size` entries. */
export function buildNet(letters: readonly Quaternion[], size: number): Net {
  const [points, parents, lasts] = [[H.identity], [0], [0]];
  const seen = new Set([keyOf(H.identity)]);
  for (let parent = 0; parent < points.length && points.length < size; parent++) {
    letters.forEach((letter, index) => {
      const q = H.multiply(letter, points[parent]);
      const key = keyOf(q);
      if (seen.has(key)) return;
      seen.add(key);
      points.push(q[0] < 0 ? H.negate(q) : q);
      parents.push(parent);
      lasts.push(index);
    });
  }
  const wordOf = (entry: number): number[] => {
    const word: number[] = [];
    for (let at = entry; at !== 0; at = parents[at]) word.push(lasts[at]);
    return word.reverse();
  };
  return { points, closed: points.length < size, wordOf, nearest: nearestNeighbours(points) };
}
