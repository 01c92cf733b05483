import * as O from 'fp-ts/lib/Option.js';
import { fullReduce } from '../../rules/zx/pipelines.js';
import { circuit } from '../circuit/circuit.js';
import { orThrow } from '../failure.js';
import { SNAP } from '../math/angle.js';
import { rewrite } from '../rewrite/run.js';
import { wirePermutation } from '../zx/algebra.js';
import { toDiagram } from '../zx/from-circuit.js';
import type { Deadline } from './deadline.js';
import type { Finding, Miter } from './miter.js';

/** Building and freezing a diagram cannot be interrupted, so its size is what keeps the time limit. */
const LONGEST = 200_000;

/** Proves a miter whose diagram reduces to straight wires. A diagram that does not reduce shows nothing. */
export function decideByZx({ tape, tolerance }: Miter, deadline: Deadline): Finding | undefined {
  // Each sum of two floats may snap to a fraction of π.
  const error = 2 * SNAP * tape.angles.filter(({ radians }) => radians !== 0).length;
  if (tape.length > LONGEST || error > (tolerance?.accept ?? 0)) return undefined;
  const diagram = orThrow(toDiagram(circuit(tape.qubits, tape.toGates(deadline))));
  const wires = wirePermutation(rewrite(fullReduce, { seconds: deadline.seconds })(diagram));
  return O.isSome(wires) && wires.value.every((to, from) => to === from) ? { kind: 'identity', error } : undefined;
}
