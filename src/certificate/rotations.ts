/**
 * Two lists do the same if the first, followed by the inverse of the second, comes to nothing. Clifford gates go into a
 * frame. Any other phase is a rotation about a Pauli axis, and takes in the latest one about that axis if all between
 * them commute with it. No other merge is possible, so there is nothing to choose.
 */
import { axisOf, bitsOf, bitsWrittenBy, isPlainGate, nameOf, sameOperation } from '../circuit/operation.js';
import type { Operation } from '../circuit/operation.js';
import { counted } from '../failure.js';
import { AxisQueue } from './axis-queue.js';
import { Frame } from './frame.js';
import type { Pauli } from './frame.js';
import { refuse } from './refusal.js';
import { opposite } from './turns.js';
import type { Rounding, Turn, TurnSink } from './turns.js';

interface Rotation {
  readonly position: number;
  readonly power: number;
  readonly turn: Turn;
  /** The standing rotation before it about the same axis. */
  readonly older: Rotation | undefined;
}

/** Anything but a plain gate, and the positions of its axes. */
interface Wall {
  readonly operation: Operation;
  readonly positions: readonly number[];
}

const keyOf = (axes: readonly Pauli[]): string =>
  axes.map(({ factors, power }) => `${power}:${factors.join()}`).join(' ');

class Miter extends Frame implements TurnSink {
  readonly queue = new AxisQueue();
  private readonly latest = new Map<string, Rotation | undefined>();
  private readonly walls = new Map<string, Wall[]>();

  constructor(private readonly rounding: Rounding) {
    super();
  }

  turn(qubit: number, given: Turn): void {
    if (this.absorb(qubit, given)) return;
    const axis = this.of('z', qubit);
    const key = axis.factors.join();
    let [turn, older] = [given, this.latest.get(key)];
    if (older && this.queue.commutesAfter(older.position, axis)) {
      turn = this.rounding.sum(turn, older.power === axis.power ? older.turn : opposite(older.turn));
      this.queue.remove(older.position);
      older = older.older;
      if (this.absorb(qubit, turn)) return void this.latest.set(key, older);
    }
    this.latest.set(key, { position: this.queue.push(axis), power: axis.power, turn, older });
  }

  private absorb(qubit: number, turn: Turn): boolean {
    const times = this.rounding.multiple(turn, 2);
    if (times !== undefined) this.s(qubit, times);
    return times !== undefined;
  }

  /** The Paulis that an operation is built from. Bit b is the wire -1 - b: reading it takes Z, and writing it X too. */
  private axesOf(operation: Operation): Pauli[] {
    const onQubits = operation.qubits.flatMap((qubit, k) => {
      const axis = axisOf(operation, k);
      return axis ? [this.of(axis, qubit)] : [this.of('x', qubit), this.of('z', qubit)];
    });
    const written = bitsWrittenBy(operation).map((bit) => this.of('x', -1 - bit));
    return [...onQubits, ...bitsOf(operation).map((bit) => this.of('z', -1 - bit)), ...written];
  }

  raiseWall(operation: Operation): void {
    const axes = this.axesOf(operation);
    const [key, wall] = [keyOf(axes), { operation, positions: axes.map((axis) => this.queue.push(axis)) }];
    if (!this.walls.get(key)?.push(wall)) this.walls.set(key, [wall]);
  }

  /** A wall meets its equal in the other list if both have the same axes, and all between commutes with those. */
  removeWall(operation: Operation): void {
    const axes = this.axesOf(operation);
    const alike = this.walls.get(keyOf(axes)) ?? [];
    const index = alike.findLastIndex((wall) => sameOperation(wall.operation, operation));
    const positions = index < 0 ? undefined : alike.splice(index, 1)[0].positions;
    if (!positions || !axes.every((axis) => this.queue.commutesAfter(positions[positions.length - 1], axis))) {
      const place = operation.qubits.length > 0 ? ` on qubit ${operation.qubits[0]}` : '';
      refuse(`the ${nameOf(operation)}${place} has no counterpart among the removed operations`);
    }
    for (const position of positions) this.queue.remove(position);
  }
}

export function checkRotations(old: readonly Operation[], fresh: readonly Operation[], rounding: Rounding): void {
  const miter = new Miter(rounding);
  const feed = rounding.feeder(miter);
  for (const operation of old) {
    if (isPlainGate(operation)) feed(operation, false);
    else miter.raiseWall(operation);
  }
  for (const operation of fresh.toReversed()) {
    if (isPlainGate(operation)) feed(operation, true);
    else miter.removeWall(operation);
  }
  if (miter.queue.size > 0) refuse(`the two sides differ by ${counted(miter.queue.size, 'rotation')}`);
  const wire = miter.movedWire();
  if (wire !== undefined) refuse(`the two sides differ by a Clifford on qubit ${wire}`);
}
