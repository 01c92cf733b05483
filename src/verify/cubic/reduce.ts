/**
 * Proves circuits whose T gates sit on quite different parities. Where the signature tensor vanishes along a direction,
 * the phase is Clifford along it, and the rules of Amy (arXiv 1805.06908) sum it out. That depends neither on the
 * variables in which a region is written nor on where a circuit was cut into regions.
 */
import { addBits, flip, has } from '../../math/bits.js';
import type { Bits } from '../../math/bits.js';
import type { Deadline } from '../deadline.js';
import type { Finding, Miter } from '../miter.js';
import { intercept } from '../tape.js';
import type { Tape } from '../tape.js';
import { ONE, changesAlong, least, singleton } from './bits.js';
import { CubicSum } from './cubic-sum.js';
import { Radical } from './radical.js';

/** So many Hadamards come between two searches, which look first at so many of the newest variables. */
const [BATCH, WINDOW] = [24, 96];

const [WIDEST, MOST_PATHS] = [2048, 8192];
/** The gadgets may take half a gigabyte. */
const MOST_WORDS = 2 ** 27;

const newestIn = ({ paths }: CubicSum, bits: Bits): number | undefined => paths.findLast((path) => has(bits, path));

/** Sums along a direction, if a rule allows, and keeps the `others` directions of the sum that is left. */
function sumAlong(sum: CubicSum, direction: Bits, others: Bits[]): boolean {
  const pivot = newestIn(sum, direction);
  const slope = pivot === undefined || sum.wires.some(changesAlong(direction)) ? undefined : sum.slope(direction);
  if (pivot === undefined || !slope) return false;
  const { eighths, parity } = slope;
  if (has(parity, pivot)) flip(parity, pivot);
  const solved = eighths & 2 ? undefined : newestIn(sum, parity);
  // A constraint on the inputs alone cannot come from a unitary.
  if (!(eighths & 2) && solved === undefined && (eighths !== 0 || least(parity) >= 0)) return false;

  sum.substitute(pivot);
  for (const other of others) if (has(other, pivot)) addBits(other, direction);
  // 1 ± i·(−1)^f is (∓i)^f, up to a factor.
  if (eighths & 2) sum.clifford.s(parity, eighths === 2 ? 3 : 1);
  if (solved === undefined) return true;

  const [lost, ...leaving] = others.filter(changesAlong(parity));
  for (const other of leaving) addBits(other, lost);
  lost?.fill(0);
  for (const other of others) if (has(other, solved)) flip(other, solved);
  flip(parity, solved);
  if (eighths === 4) flip(parity, ONE);
  sum.substitute(solved, parity);
  return true;
}

class Reduction {
  private readonly radical: Radical;

  constructor(
    readonly sum: CubicSum,
    private readonly deadline: Deadline,
  ) {
    this.radical = new Radical(sum);
  }

  /** One search among the newest variables. Says whether any went. */
  private shrinks(window: number): boolean {
    const { sum } = this;
    const before = sum.paths.length;
    sum.mergeGadgets();
    const directions = this.radical.among(sum.paths.slice(-window).reverse()).reverse();
    for (let direction = directions.pop(); direction; direction = directions.pop()) {
      this.deadline.check();
      sumAlong(sum, direction, directions);
    }
    this.deadline.check();
    return sum.paths.length < before;
  }

  /** Goes on until nothing is found among the newest `widest` variables. */
  settle(widest: number): void {
    for (let window = WINDOW; this.sum.paths.length > 0;) {
      if (this.shrinks(window)) continue;
      if (window >= Math.min(widest, this.sum.paths.length)) return;
      window *= 2;
    }
  }
}

/** The tape's sum with as few paths as these rules leave, unless it is too large. */
function reducedSum(tape: Tape, deadline: Deadline): CubicSum | undefined {
  let hadamards = 0;
  const skip = (): void => undefined;
  tape.play({ h: () => hadamards++, x: skip, p: skip, cx: skip, cz: skip }, deadline);
  // A variable that no gadget and no wire needs is summed out.
  const room = Math.min(hadamards, tape.angles.length + 2 * tape.qubits + BATCH, MOST_PATHS);
  if (tape.qubits > WIDEST || (tape.angles.length * (tape.qubits + room)) / 32 > MOST_WORDS) return undefined;

  for (let size = Math.min(room, 480); ; size = Math.min(room, 3 * size)) {
    const reduction = new Reduction(new CubicSum(tape.qubits, size), deadline);
    const { sum } = reduction;
    let [count, overflows] = [0, false];
    const h = (qubit: number): void => {
      if (!overflows && (++count % BATCH === 0 || sum.isFull)) reduction.settle(sum.isFull ? 4 * WINDOW : WINDOW);
      if (!(overflows ||= sum.isFull)) sum.h(qubit);
    };
    const sink = { ...intercept(sum, (qubit, angle) => sum.p(qubit, angle)), h };
    for (let step = 0; step < tape.length && !overflows; step += 256) {
      tape.play(sink, deadline, step, Math.min(tape.length, step + 256));
    }
    if (overflows && size === room) return undefined;
    if (overflows) continue;
    reduction.settle(Infinity);
    sum.mergeGadgets();
    return sum;
  }
}

/** For a sum with no path left: whether every wire holds its input, and the phase is constant. */
function isIdentity(sum: CubicSum, deadline: Deadline): boolean {
  const inputs = sum.wires.map((_, qubit) => singleton(sum.words, qubit + 1));
  if (!sum.wires.every((wire, qubit) => wire.every((word, k) => word === inputs[qubit][k]))) return false;
  return inputs.every((input) => {
    deadline.check();
    const slope = sum.slope(input);
    return slope?.eighths === 0 && least(slope.parity) < 0;
  });
}

/** It only proves. */
export function proveByCubicForms({ tape, tolerance }: Miter, deadline: Deadline): Finding | undefined {
  const sum = reducedSum(tape, deadline);
  if (!sum || sum.paths.length > 0 || sum.error > (tolerance?.accept ?? 0)) return undefined;
  return isIdentity(sum, deadline) ? { kind: 'identity', error: sum.error } : undefined;
}
