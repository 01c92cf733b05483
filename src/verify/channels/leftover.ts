/** Proofs that what is left between two unitaries, B·A†, cannot be observed. */
import { undone } from '../../circuit/decompose.js';
import { gate } from '../../circuit/operation.js';
import type { Gate } from '../../circuit/operation.js';
import * as Angles from '../../math/angle.js';
import { seeded } from '../../math/random.js';
import type { Deadline } from '../deadline.js';
import { rescales, trialsFor } from '../modular.js';
import { evolve, gaussianBound, gaussianState, roundingError } from '../simulation.js';
import type { Pair } from '../structure.js';
import { Tape } from '../tape.js';
import { freshSymbols } from '../walls.js';
import { both, observables } from './channels.js';
import type { Channels } from './channels.js';

export const WIDEST_LEFTOVER = 22;

/** Each circuit, a rotation by a fresh symbol about each observed Pauli, and its inverse: equal if it pulls them back alike. */
export function pulledBack(channels: Channels, gates: Pair<readonly Gate[]>): Pair<Gate[]> {
  const symbolFor = freshSymbols(gates);
  const turns = observables(channels).map(([qubit, letter]) =>
    gate(letter === 'X' ? 'rx' : 'rz', [qubit], [symbolFor(letter + qubit)]),
  );
  return both(gates, (side) => side.concat(turns, undone(side)));
}

/** For each value of the masked qubits, the phase that takes that part of one state nearest to that of the other. */
function phasesBetween([a, b]: Pair<Float64Array>, mask: number): Float64Array {
  const phases = new Float64Array(a.length);
  for (let k = 0; k < a.length; k += 2) {
    phases[k & mask] += a[k] * b[k] + a[k + 1] * b[k + 1];
    phases[(k & mask) + 1] += a[k] * b[k + 1] - a[k + 1] * b[k];
  }
  for (let k = 0; k < a.length; k += 2) {
    const angle = Math.atan2(phases[k + 1], phases[k]);
    phases[k] = Math.cos(angle);
    phases[k + 1] = Math.sin(angle);
  }
  return phases;
}

/**
 * A bound on the distance, if on inputs that have the zeros the circuits differ by a phase. With floats, that phase may
 * depend on the qubits that are measured or ignored.
 */
export function proveByStates(
  channels: Channels,
  gates: Pair<readonly Gate[]>,
  deadline: Deadline,
): number | undefined {
  const { outputs, tolerance } = channels;
  const qubits = outputs.length;
  const zeros = [...channels.zeros].reduce((mask, qubit) => mask | (1 << qubit), 0);
  const random = seeded(10);
  const miter = new Tape(qubits).append(gates[0]).append(gates[1], true);
  if (!tolerance || miter.angles.some(Angles.isSymbolic)) {
    return zeros && trialsFor(miter.angles, qubits, random)?.surely(rescales(miter, zeros, deadline)) ? 0 : undefined;
  }
  const tapes = both(gates, (side) => new Tape(qubits).append(side));
  const mask = outputs.reduce<number>((all, output, qubit) => (output === 'kept' ? all : all | (2 << qubit)), 0);
  const run = (): Pair<Float64Array> => {
    const input = gaussianState(qubits, random, deadline, zeros);
    return both(tapes, (tape) => evolve(tape, deadline, input));
  };
  const phases = phasesBetween(run(), mask);
  const draw = (): number => {
    const [a, b] = run();
    let missed = 0;
    for (let k = 0; k < a.length; k += 2) {
      const [re, im] = [phases[k & mask], phases[(k & mask) + 1]];
      missed += (b[k] - re * a[k] + im * a[k + 1]) ** 2 + (b[k + 1] - re * a[k + 1] - im * a[k]) ** 2;
    }
    return missed;
  };
  const bound = gaussianBound(tolerance.accept - roundingError(miter), draw) + roundingError(miter);
  return bound <= tolerance.accept ? bound : undefined;
}
