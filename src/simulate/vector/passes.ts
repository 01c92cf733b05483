/**
 * Cache blocking. A pass copies the state into the cache a tile at a time, and there applies every step that mixes only
 * the tile's qubits. Controls and phases may be on any qubit, since outside the tile they are constants.
 */
import { sizeOf } from './steps.js';
import type { Step } from './steps.js';

export interface Geometry {
  readonly qubits: number;
  /** The most qubits of a tile, unless one step needs more. */
  readonly tileQubits: number;
  /** The qubits that number the lanes of a SIMD vector. */
  readonly laneQubits: number;
}

export interface Pass {
  /** The tile's qubits. */
  readonly inside: number;
  /** One bit for each lane qubit, or 0 where the state has none to spare. */
  readonly lanes: readonly number[];
  readonly steps: readonly Step[];
}

/** Every pass holds this many of the lowest qubits, so that it reads memory in runs of whole cache lines. */
const CONTIGUOUS = 5;

/** Bounds the time between two checks of a deadline, and the size of a program. */
const LONGEST_PASS = 1024;

/** A wide matrix counts as several steps. */
const lengthOf = (step: Step): number => (step.kind === 'matrix' ? Math.ceil(step.matrix.re.length / 64) : 1);

const lowestOutside = (mask: number): number => ~mask & (mask + 1);

/** Splits the steps into passes. A step moves ahead of others only if it commutes with them. */
export function* passesOf(steps: readonly Step[], { qubits, tileQubits, laneQubits }: Geometry): Generator<Pass> {
  const all = 2 ** qubits - 1;
  // A small state is one tile, with idle lanes: that is cheaper than planning more passes.
  const room = Math.min(tileQubits, qubits <= 8 ? qubits : qubits - laneQubits);
  const low = qubits > room + laneQubits ? 2 ** Math.min(CONTIGUOUS, room >> 1) - 1 : 0;
  for (let waiting = steps; waiting.length > 0;) {
    const [taken, left]: Step[][] = [[], []];
    let [inside, length, mixedLater, readLater] = [0, 0, 0, 0];
    for (const step of waiting) {
      const wider = inside | step.mixed;
      const isFree = !(step.mixed & (mixedLater | readLater)) && !(step.controls & mixedLater);
      const fits = (): boolean => sizeOf(wider) <= room && sizeOf(wider | low) <= room + laneQubits;
      if (isFree && length < LONGEST_PASS && (inside === 0 || wider === inside || fits())) {
        taken.push(step);
        length += lengthOf(step);
        inside = wider;
      } else {
        left.push(step);
        mixedLater |= step.mixed;
        readLater |= step.controls;
      }
    }
    const lanes: number[] = [];
    let used = inside;
    while (lanes.length < laneQubits) {
      const lane = lowestOutside(used) & all;
      lanes.push(lane);
      used |= lane;
    }
    for (; used !== all && sizeOf(inside) < room; used |= inside) inside |= lowestOutside(used);
    yield { inside, lanes, steps: taken };
    waiting = left;
  }
}
