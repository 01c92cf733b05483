/**
 * Floats and symbols together: numerical methods take no symbols, and exact ones no floats. So each symbolic rotation
 * becomes a Z that a qubit of its own switches on, the same qubit in both circuits. If those circuits are within ε, so
 * are the originals at every choice of 0 and π for their rotations. Seen from the start, paired axes are then within 2ε,
 * and two that come in opposite orders commute to within 6ε, which bounds the distance for all values.
 */
import * as Angles from '../math/angle.js';
import * as Q from '../math/rational.js';
import type { Deadline } from './deadline.js';
import type { Miter } from './miter.js';
import { cancelRotations } from './rotations.js';
import { Tape, intercept } from './tape.js';

/** A miter with no symbols. If it is within ε of a phase, the original is within `gain`·ε + `error` for all values. */
export interface Switched {
  readonly miter: Miter;
  readonly seam: number;
  readonly gain: number;
  readonly error: number;
}

const MOST_SWITCHES = 4000;

/** Plays the tape with its symbolic rotations as switches, and returns their qubits in order. */
function playSwitched(tape: Tape, onto: Tape, switches: Map<string, number>, deadline: Deadline): number[] {
  const seen = new Map<string, number>();
  const order: number[] = [];
  const sink = intercept(onto, (qubit, angle) => {
    onto.p(qubit, Angles.fromParts(angle.pi, angle.radians));
    if (!Angles.isSymbolic(angle)) return;
    const negative = angle.terms[0].coefficient.num < 0;
    const terms = angle.terms.map(({ symbol, coefficient }) => [
      symbol,
      Q.format(negative ? Q.negate(coefficient) : coefficient),
    ]);
    const kind = JSON.stringify([qubit, terms]);
    seen.set(kind, (seen.get(kind) ?? 0) + 1);
    const name = `${seen.get(kind)}${kind}`;
    const own = switches.get(name) ?? tape.qubits + switches.size;
    switches.set(name, own);
    order.push(own);
    if (negative) onto.x(qubit);
    onto.cz(own, qubit);
    if (negative) onto.x(qubit);
  });
  tape.play(sink, deadline);
  return order;
}

/** Undefined unless, once each circuit has merged its own, the symbolic rotations pair up wire by wire. */
export function withSwitches({ tape, tolerance }: Miter, seam: number, deadline: Deadline): Switched | undefined {
  const { qubits } = tape;
  const halves = [
    tape.play(new Tape(qubits), deadline, 0, seam),
    new Tape(qubits).append(tape.toGates(deadline, seam), true),
  ];
  const [a, b] = halves.map((half) => cancelRotations({ tape: half }, half.length, deadline));
  const count = a?.tape.angles.filter(Angles.isSymbolic).length ?? Infinity;
  if (!a || !b || !tolerance || count > MOST_SWITCHES) return undefined;

  const switches = new Map<string, number>();
  const [first, second] = [new Tape(qubits + count), new Tape(qubits + count)];
  playSwitched(a.tape, first, switches, deadline);
  const order = playSwitched(b.tape, second, switches, deadline);
  if (order.length !== count || switches.size !== count) return undefined;

  const inversions = order.reduce((sum, own, k) => sum + order.filter((other, j) => j < k && other > own).length, 0);
  const [gain, error, length] = [1 + 2 * count + 6 * inversions, a.error + b.error, first.length];
  const accept = (tolerance.accept - error) / gain;
  const miter = { tape: first.append(second.toGates(deadline), true), tolerance: { accept, refute: accept / 2 } };
  return accept > 0 ? { miter, seam: length, gain, error } : undefined;
}
