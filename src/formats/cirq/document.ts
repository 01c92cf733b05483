/** Undoes Cirq's sharing, in which a sub-circuit is written once, as a VAL, and then named by a REF. */
import { limits } from '../../circuit/limits.js';
import * as D from '../json/decoder.js';

/** A sub-circuit takes six levels of JSON. */
const DEEPEST = 3 * limits.nesting;

/** The most JSON values that a document may stand for, once each REF and repetition is written out. */
export const MOST_VALUES = 5 * limits.operations;

interface Resolved {
  readonly json: unknown;
  readonly size: number;
  readonly depth: number;
}

export interface Document {
  readonly root: unknown;
  /** How many JSON values a sub-circuit of the document holds. */
  readonly sizeOf: (circuit: unknown) => number;
}

const tooDeep = (): never => D.refuse(`the document nests more than ${DEEPEST} deep`);

export function documentOf(whole: unknown): Document {
  const shared = new Map<unknown, Resolved>();
  const sizes = new Map<unknown, number>();
  const resolve = (json: unknown, level: number): Resolved => {
    if (typeof json !== 'object' || json === null) return { json, size: 1, depth: 0 };
    if (level > DEEPEST) tooDeep();
    const fields = json as Record<string, unknown>; // An array is indexed by strings as well.
    const type = fields.cirq_type;
    if (type === 'REF' || type === '_SerializedKey') {
      const found = shared.get(fields.key) ?? D.refuse('a REF comes before the VAL with its key');
      return level + found.depth > DEEPEST ? tooDeep() : found;
    }
    if (type === 'VAL' || type === '_SerializedContext') {
      const value = resolve(fields.val ?? fields.obj, level + 1);
      shared.set(fields.key, value);
      return value;
    }
    let [size, depth] = [1, 0];
    for (const key of Object.keys(fields)) {
      if (typeof fields[key] !== 'object') {
        size++;
        continue;
      }
      const inner = resolve(fields[key], level + 1);
      // The parsed JSON is ours alone, and copying it would double the time.
      if (inner.json !== fields[key]) fields[key] = inner.json;
      [size, depth] = [size + inner.size, Math.max(depth, inner.depth + 1)];
    }
    if (size > MOST_VALUES) D.refuse(`the document expands to more than the limit of ${MOST_VALUES} values`);
    if (type === 'FrozenCircuit') sizes.set(json, size);
    // Before Cirq 1.3 the shared values were listed first, and the document last.
    const listed =
      type === '_ContextualSerialization' &&
      D.field(
        json,
        'object_dag',
        D.array((item) => item),
      );
    return { json: listed ? listed.at(-1) : json, size, depth };
  };
  return {
    root: resolve(whole, 0).json,
    sizeOf: (circuit) => sizes.get(circuit) ?? D.refuse('expected a FrozenCircuit', '.circuit'),
  };
}
