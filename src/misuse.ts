/** Plain JavaScript has no compiler to say that an argument is the wrong kind of thing, so the main entry points do. */

const has = <Key extends string>(value: unknown, key: Key): value is Record<Key, unknown> =>
  typeof value === 'object' && value !== null && key in value;

const kindOf = (value: unknown): string | undefined =>
  has(value, 'kind') && typeof value.kind === 'string' ? value.kind : undefined;

/** What a misplaced value is, with the step that was probably left out. */
export function misplaced(value: unknown): string {
  if (value === undefined || value === null) return String(value);
  if (typeof value === 'string') return 'a string: read it with parseCircuit first';
  if (typeof value === 'function') return 'a function: is a second call missing, as in optimize(options)(circuit)?';
  if (value instanceof Uint8Array) return 'bytes: decodeText makes text of them';
  if (value instanceof Promise) return 'a promise';
  if (Array.isArray(value)) return 'an array: circuit(qubits, operations) makes a circuit of one';
  if (has(value, '_tag')) return 'an Either: unwrap it with orThrow';
  if (has(value, 'circuit')) return 'a result that holds one: take its .circuit';
  const kind = kindOf(value);
  if (kind !== undefined) return `a value of kind "${kind}"`;
  return typeof value === 'object' ? 'another object' : `a ${typeof value}`;
}

export const isCircuit = (value: unknown): boolean => kindOf(value) === 'circuit';

const isProgram = (value: unknown): boolean => ['circuit', 'diagram', 'pattern'].includes(kindOf(value) ?? '');

export function requireCircuit(caller: string, value: unknown): void {
  if (!isCircuit(value)) throw new TypeError(`${caller} needs a circuit, but got ${misplaced(value)}`);
}

export function requireProgram(caller: string, value: unknown): void {
  if (!isProgram(value)) {
    throw new TypeError(`${caller} needs a circuit, a diagram or a pattern, but got ${misplaced(value)}`);
  }
}

export function requireText(value: unknown): void {
  if (typeof value !== 'string') throw new TypeError(`a reader needs a string, but got ${misplaced(value)}`);
}

/** For a function that takes its options first, and its input in a second call. */
export function requireOptions(caller: string, options: unknown): void {
  if (isProgram(options) || has(options, '_tag')) {
    throw new TypeError(`${caller} takes its options first: write ${caller}(options)(circuit)`);
  }
}
