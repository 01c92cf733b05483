import type { Copy } from '../certificate/certificate.js';
import { nameOf, sameOperation } from '../circuit/operation.js';
import type { Operation } from '../circuit/operation.js';

/** A copy of fewer operations saves nothing. */
const SHORTEST = 2;
/** How far beyond the last copy the next is looked for, and how many operations find it elsewhere. */
const [NEARBY, ANCHOR] = [6, 6];

function hashAt(operations: readonly Operation[], start: number): number {
  let hash = 0;
  for (let k = start; k < start + ANCHOR && k < operations.length; k++) {
    const { qubits } = operations[k];
    hash = Math.imul(hash ^ nameOf(operations[k]).length ^ (qubits[0] << 4) ^ ((qubits.at(-1) ?? 0) << 17), 0x9e3779b1);
    hash ^= hash >>> 15;
  }
  return hash >> 2;
}

/** `fresh`, with the stretches that it shares with `old` as copies. A pass that changes little then takes little room. */
export function withCopies(old: readonly Operation[], fresh: readonly Operation[]): (Operation | Copy)[] {
  const anchors = new Map<number, number>();
  for (let from = 0; from < old.length; from += ANCHOR) anchors.set(hashAt(old, from), from);
  const items: (Operation | Copy)[] = [];
  for (let at = 0, cursor = 0, left = old.length; at < fresh.length;) {
    let best: Copy = { kind: 'copy', from: 0, count: 0 };
    for (let k = 0; k <= NEARBY; k++) {
      const from = k < NEARBY ? cursor + k : (anchors.get(hashAt(fresh, at)) ?? old.length);
      const most = Math.min(left, old.length - from, fresh.length - at);
      let count = 0;
      while (count < most && sameOperation(old[from + count], fresh[at + count])) count++;
      if (count > best.count) best = { kind: 'copy', from, count };
    }
    if (best.count < SHORTEST) items.push(fresh[at++]);
    else {
      items.push(best);
      [at, cursor, left] = [at + best.count, best.from + best.count, left - best.count];
    }
  }
  return items;
}
