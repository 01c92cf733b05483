/**
 * Appending in constant time. A long circuit that grew by appending has a getter for `operations`, over a chain of
 * chunks that it shares with its ancestors. The first read joins the chunks, and every later one returns that array.
 */
import * as Angles from '../../math/angle.js';
import type { Angle } from '../../math/angle.js';
import { withOperations } from '../circuit.js';
import type { Circuit } from '../circuit.js';
import type { Operation } from '../operation.js';

interface Link {
  earlier: Link | undefined;
  chunk: readonly Operation[];
  /** Of this chunk and all earlier ones. */
  readonly length: number;
}

/** Not enumerable, so cloning, spreading and comparing a circuit all pass it by. */
const LAST = Symbol('last link');

type Chained = Circuit & { readonly [LAST]?: Link };

/** A circuit this short is copied instead, so that a console shows its operations. */
const SHORT = 100;

function joined(last: Link): readonly Operation[] {
  if (!last.earlier) return last.chunk;
  const backwards: Operation[] = [];
  for (let link: Link | undefined = last; link; link = link.earlier) {
    for (let k = link.chunk.length - 1; k >= 0; k--) backwards.push(link.chunk[k]);
  }
  last.earlier = undefined;
  return (last.chunk = Object.freeze(backwards.reverse()));
}

/** One getter serves all circuits, which lets the engine give them one shape. */
const OPERATIONS = {
  enumerable: true,
  get(this: Required<Chained>): readonly Operation[] {
    return joined(this[LAST]);
  },
};

/** The number of operations, in constant time even while a circuit is being appended to. */
export const size = (circuit: Circuit): number => (circuit as Chained)[LAST]?.length ?? circuit.operations.length;

/** The circuit and then `added`, which the caller vouches for and hands over, in time that follows `added` alone. */
export function extended(circuit: Chained, added: readonly Operation[], phase: Angle): Circuit {
  const length = size(circuit);
  if (length <= Math.max(SHORT, added.length)) return withOperations(circuit, circuit.operations.concat(added), phase);
  const earlier = circuit[LAST] ?? { earlier: undefined, chunk: circuit.operations, length };
  const last: Link = { earlier, chunk: added, length: length + added.length };
  const { kind, qubits, bits, quantumRegisters, classicalRegisters } = circuit;
  const grown: Partial<Circuit> = { kind, qubits, bits, quantumRegisters, classicalRegisters };
  Object.defineProperty(grown, 'operations', OPERATIONS);
  Object.defineProperty(grown, LAST, { value: last });
  // `operations` was defined above, out of the compiler's sight, and `phase` follows it as in any other circuit.
  return Object.freeze(Object.assign(grown, { phase: Angles.modulo(phase) })) as Circuit;
}
