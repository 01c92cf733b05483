/**
 * A compiler that multiplies out one-qubit gates writes the same turn with other Euler angles, and then no rotation
 * meets its equal. Two anticommuting axes and their product are the X, Y and Z of some qubit, wherever a Clifford has
 * put it, so rotations about them can be multiplied as quaternions. This only ever proves.
 */
import * as Angles from '../math/angle.js';
import type { Angle } from '../math/angle.js';
import { PauliRows } from '../pauli/pauli-rows.js';
import type { RotationSequence } from '../pauli/rotation-sequence.js';
import type { Tableau } from '../pauli/tableau.js';
import { identity, multiply } from '../synthesize/approximate/quaternion.js';
import type { Quaternion } from '../synthesize/approximate/quaternion.js';
import type { Deadline } from './deadline.js';

function turnAbout(axis: number, radians: number): Quaternion {
  const sine = Math.sin(radians / 2);
  return [Math.cos(radians / 2), axis === 0 ? sine : 0, axis === 1 ? sine : 0, axis === 2 ? sine : 0];
}

/** Six Cliffords that put the axes in each order, as the axes of quarter turns in order of time. */
const ORDERINGS = [[], [0], [1], [2], [0, 1], [1, 0]].map((axes) => ({
  axes,
  inverse: axes.reduce((product, axis) => multiply(product, turnAbout(axis, -Math.PI / 2)), identity),
}));

/** The most that one step may round away, and a bound on what floats lose for each factor. */
const [NEGLIGIBLE, NOISE] = [2e-11, 4e-15];
const [MOST_ROTATIONS, MOST_FACTORS, REACH] = [20_000, 16, 1000];

/** A turn about one axis, and then quarter turns. */
interface Simple {
  readonly axis: number;
  readonly radians: number;
  readonly quarterTurns: readonly number[];
  readonly error: number;
}

function asSimple(product: Quaternion): Simple | undefined {
  for (const { axes, inverse } of ORDERINGS) {
    const rest = multiply(inverse, product);
    for (let axis = 0; axis < 3; axis++) {
      const [next, last] = [(axis + 1) % 3, (axis + 2) % 3];
      const along = Math.abs(rest[0]) + Math.abs(rest[1 + axis]);
      const across = Math.abs(rest[1 + next]) + Math.abs(rest[1 + last]);
      if (Math.min(along, across) > NEGLIGIBLE) continue;
      const flipped = along < across;
      const upright = flipped ? multiply(turnAbout(next, -Math.PI), rest) : rest;
      const radians = 2 * Math.atan2(upright[1 + axis], upright[0]);
      return {
        axis,
        radians,
        quarterTurns: flipped ? [next, next, ...axes] : axes,
        error: 2 * Math.min(along, across),
      };
    }
  }
  return undefined;
}

/** The miter is the rotations on the stack, then the pending ones from `next` on, then the Clifford. */
class Cancellation {
  error = 0;
  readonly stack: { row: number; angle: Angle }[] = [];
  readonly clifford: Tableau;
  private readonly pending: PauliRows;
  private readonly angles: Angle[] = [];
  private readonly axes: PauliRows;
  private next = 0;

  constructor(sequence: RotationSequence, standing: readonly number[]) {
    this.clifford = sequence.clifford.copy();
    this.pending = new PauliRows(sequence.axes.qubits);
    this.axes = new PauliRows(sequence.axes.qubits);
    for (const rotation of standing) {
      this.pending.push(sequence.axes, rotation);
      this.angles.push(sequence.angles[rotation] ?? Angles.zero);
    }
  }

  /** Takes in the next pending rotation. */
  advance(): void {
    const rotation = this.next++;
    this.put(this.axes.push(this.pending, rotation), this.angles[rotation]);
  }

  private put(row: number, given: Angle): void {
    const { stack, axes } = this;
    let [angle, place] = [given, stack.length - 1];
    for (; place >= 0 && !axes.anticommutes(row, axes, stack[place].row); place--) {
      const other = stack[place];
      if (!axes.parallel(row, axes, other.row)) continue;
      const addend = axes.phases[row] === axes.phases[other.row] ? other.angle : Angles.negate(other.angle);
      this.error += Angles.errorOfSum(angle, addend);
      angle = Angles.modulo(Angles.add(angle, addend));
      stack.splice(place, 1);
    }
    if (Angles.isSymbolic(angle)) return void stack.push({ row, angle });
    const radians = Angles.toReducedRadians(angle);
    const quarters = Math.round(radians / (Math.PI / 2));
    const off = Math.abs(radians - (quarters * Math.PI) / 2);
    if (off <= NEGLIGIBLE) {
      this.error += off + NOISE;
      for (let k = quarters & 3; k > 0; k--) this.passOn(axes, row);
      return;
    }
    stack.push({ row, angle });
    if (place >= 0) this.multiplyOut(row, stack[place].row);
  }

  /** Looks for rotations about these two axes and their product that can meet at the top, and make one turn there. */
  private multiplyOut(first: number, second: number): void {
    const { stack, axes } = this;
    const frame = new PauliRows(axes.qubits);
    for (const row of [first, second, first]) frame.push(axes, row);
    frame.multiply(2, frame, 1);
    frame.turn(2, -1);

    const members: number[] = [];
    let [product, blocked] = [identity, 0];
    const bottom = Math.max(0, stack.length - REACH);
    for (let place = stack.length - 1; place >= bottom && blocked !== 7 && members.length < MOST_FACTORS; place--) {
      const { row, angle } = stack[place];
      const [x, y] = [Number(frame.anticommutes(0, axes, row)), Number(frame.anticommutes(1, axes, row))];
      if (x + y === 0) continue;
      const axis = x ? 1 + y : 0;
      if ((blocked >> axis) & 1 || Angles.isSymbolic(angle) || !frame.parallel(axis, axes, row)) {
        blocked |= 7 ^ (1 << axis);
        continue;
      }
      const sign = frame.phases[axis] === axes.phases[row] ? 1 : -1;
      product = multiply(product, turnAbout(axis, sign * Angles.toReducedRadians(angle)));
      const simple = members.push(place) > 2 ? asSimple(product) : undefined;
      if (simple) return this.replace(members, frame, simple);
    }
  }

  private replace(members: readonly number[], frame: PauliRows, { axis, radians, quarterTurns, error }: Simple): void {
    for (const place of members) this.stack.splice(place, 1);
    this.error += error + Angles.errorOfSnap(radians) + NOISE * (members.length + 4);
    for (const about of quarterTurns.toReversed()) this.passOn(frame, about);
    this.put(this.axes.push(frame, axis), Angles.radians(radians));
  }

  /** Moves a quarter turn, which stands just before the pending rotations, past them and into the Clifford. */
  private passOn(source: PauliRows, axis: number): void {
    const conjugate = (rows: PauliRows, from: number): void => {
      for (let row = from; row < rows.length; row++) {
        if (!rows.anticommutes(row, source, axis)) continue;
        rows.multiply(row, source, axis);
        rows.turn(row, -1);
      }
    };
    conjugate(this.pending, this.next);
    conjugate(this.clifford.rows, 0);
  }
}

/** A bound on the distance of a sequence with no walls from a global phase, if everything in it cancels. */
export function cancelEulerTurns(sequence: RotationSequence, deadline: Deadline): number | undefined {
  const standing = sequence.standing();
  if (standing.length > MOST_ROTATIONS) return undefined;
  const cancellation = new Cancellation(sequence, standing);
  for (let left = standing.length; left > 0; left--) {
    deadline.check();
    cancellation.advance();
  }
  const { stack, clifford, error } = cancellation;
  return stack.length === 0 && clifford.movedRows().length === 0 ? error : undefined;
}
