/** Runs a channel on a density matrix, and keeps one output for each value of the bits. */
import * as Angles from '../../math/angle.js';
import type { Deadline } from '../deadline.js';
import { Tape } from '../tape.js';
import type { Channels } from './channels.js';
import { maskOf, programOf, runs, withBit } from './program.js';
import type { Step } from './program.js';

const MOST_ENTRIES = 2 ** 23;

export interface Entries<N> {
  [index: number]: N;
  readonly length: number;
}

/** How matrices are held: as floats, two to an entry, or as residues. */
export interface Space<N, V extends Entries<N>> {
  readonly parts: 1 | 2;
  readonly zero: N;
  readonly blank: (length: number) => V;
  readonly add: (a: N, b: N) => N;
  readonly evolve: (tape: Tape, matrix: V) => V;
}

/** The tape on the ket, and its complex conjugate on the bra. */
export function doubled(tape: Tape, deadline: Deadline): Tape {
  const n = tape.qubits;
  const whole = tape.play(new Tape(2 * n), deadline);
  tape.play(
    {
      h: (qubit) => whole.h(n + qubit),
      x: (qubit) => whole.x(n + qubit),
      p: (qubit, angle) => whole.p(n + qubit, Angles.negate(angle)),
      cx: (control, target) => whole.cx(n + control, n + target),
      cz: (a, b) => whole.cz(n + a, n + b),
    },
    deadline,
  );
  return whole;
}

/** A step, and the bits that still matter after it. */
export type Stage = Step & { readonly live: bigint };

/** The circuit, followed by a reset of each ignored qubit and an unrecorded measurement of each measured one. */
export function stagesOf({ operations, outputs, bits }: Channels, side: number, deadline: Deadline): Stage[] {
  const steps = programOf(operations[side], outputs.length);
  const unread = bits.reduce((most, bit) => Math.max(most, bit + 1), 0);
  outputs.forEach(
    (output, qubit) => output === 'kept' || steps.push(output === 'ignored' ? { qubit } : { qubit, bit: unread }),
  );
  let live = maskOf(bits);
  return steps
    .reverse()
    .map((step) => {
      const stage = 'tape' in step ? { ...step, tape: doubled(step.tape, deadline), live } : { ...step, live };
      if (step.condition) live |= maskOf(step.condition.bits);
      else if ('qubit' in step && step.bit !== undefined) live = withBit(live, step.bit, 0);
      return stage;
    })
    .reverse();
}

/** The output for each value of the bits, or undefined if there are too many to hold. */
export function outputsOf<N, V extends Entries<N>>(
  stages: readonly Stage[],
  input: V,
  qubits: number,
  space: Space<N, V>,
  deadline: Deadline,
): Map<bigint, V> | undefined {
  let mixture = new Map([[0n, input]]);
  for (const stage of stages) {
    const next = new Map<bigint, V>();
    const pour = (matrix: V, memory: bigint, mask = 0, from = 0, to = 0): void => {
      let target = next.get(memory & stage.live);
      for (let k = 0; k < matrix.length; k++) {
        if ((k & mask) !== from || matrix[k] === space.zero) continue;
        if (!target) next.set(memory & stage.live, (target = space.blank(matrix.length)));
        target[k ^ from ^ to] = space.add(target[k ^ from ^ to], matrix[k]);
      }
    };
    for (const [memory, matrix] of mixture) {
      deadline.check();
      if (!runs(stage, memory)) pour(matrix, memory);
      else if ('tape' in stage) pour(space.evolve(stage.tape, matrix), memory);
      else {
        const mask = (space.parts << stage.qubit) | (space.parts << (stage.qubit + qubits));
        for (const value of [0, 1]) {
          if (stage.bit === undefined) pour(matrix, memory, mask, value * mask, 0);
          else pour(matrix, withBit(memory, stage.bit, value), mask, value * mask, value * mask);
        }
      }
      if (next.size * (4 ** qubits + 64) > MOST_ENTRIES) return undefined;
    }
    mixture = next;
  }
  return mixture;
}
