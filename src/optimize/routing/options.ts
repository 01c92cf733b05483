import { counted } from '../../failure.js';
import type { Failure } from '../../failure.js';
import { efforts } from '../options.js';
import type { Effort } from '../options.js';

/** The options of `route`. */
export interface RouteOptions {
  /** The circuit's qubit k starts on the device's qubit `initialLayout[k]`. Default: the best that is found. */
  readonly initialLayout?: readonly number[];
  /** Leave each swap as a `swap` gate, not as `cx` that merge with their neighbours. Default: false. */
  readonly keepSwaps?: boolean;
  /** Default: `default`. */
  readonly effort?: Effort;
  /** Default: 0. */
  readonly seed?: number;
}

type Fault = Failure<'invalid-option'> | undefined;

const refuse = (message: string): Fault => ({ kind: 'invalid-option', message });

export function faultOfRouteOptions(options: RouteOptions): Fault {
  if (typeof options !== 'object' || options === null) return refuse('the options of route must be an object');
  const { keepSwaps = false, effort = 'default', seed = 0 } = options;
  const known = ['initialLayout', 'keepSwaps', 'effort', 'seed'];
  const stray = Object.keys(options).find((name) => !known.includes(name));
  if (stray !== undefined) return refuse(`route has no option "${stray}": it takes ${known.join(', ')}`);
  if (!efforts.includes(effort)) return refuse(`effort must be one of ${efforts.join(', ')}, not ${String(effort)}`);
  if (!Number.isSafeInteger(seed)) return refuse(`seed must be a whole number, not ${String(seed)}`);
  return typeof keepSwaps === 'boolean' ? undefined : refuse('keepSwaps must be true or false');
}

export function faultOfLayout(layout: unknown, qubits: number, places: number): Fault {
  if (layout === undefined) return undefined;
  const option = 'initialLayout (--initial-layout)';
  if (!Array.isArray(layout) || layout.length !== qubits) {
    return refuse(`${option} must list a place for each of the circuit's ${counted(qubits, 'qubit')}`);
  }
  const taken = new Set<unknown>();
  for (const place of layout) {
    if (!Number.isInteger(place) || place < 0 || place >= places) {
      return refuse(`${option} names ${String(place)}, but the device's qubits are 0 to ${places - 1}`);
    }
    if (taken.has(place)) return refuse(`${option} puts two qubits on ${String(place)}`);
    taken.add(place);
  }
  return undefined;
}
