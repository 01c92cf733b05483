/**
 * All identities between circuits of cx and phase gates on three wires, however long. Such a circuit is a linear map
 * and an angle on each of seven parities. A frame holds the parity on each wire, three bits each, in terms of the outputs.
 */
import type { Random } from '../../math/random.js';
import { CX, PHASE, shifted } from './word.js';
import type { Word } from './word.js';

const OUTPUTS = 0b100_010_001;
const CONTROLS = [0, 0, 1, 1, 2, 2];
const TARGETS = [1, 2, 0, 2, 0, 1];
const UNREACHED = 255;

const parityOn = (frame: number, wire: number): number => (frame >> (3 * wire)) & 7;
const afterCx = (frame: number, control: number, target: number): number =>
  frame ^ (parityOn(frame, control) << (3 * target));

/** A frame, and the bit set of parities that have yet to appear on a wire. */
const stateOf = (frame: number, wanted: number): number =>
  (frame << 8) | (wanted & ~((1 << (frame & 7)) | (1 << ((frame >> 3) & 7)) | (1 << (frame >> 6))));

let distances: Uint8Array | undefined;

/** The fewest cx from each state to the outputs, by a breadth-first search back from them. */
function searchDistances(): Uint8Array {
  const found = new Uint8Array(1 << 17).fill(UNREACHED);
  const queue = [stateOf(OUTPUTS, 0)];
  found[queue[0]] = 0;
  for (const state of queue) {
    for (let move = 0; move < 12; move++) {
      const frame = state >> 8;
      const target = TARGETS[move >> 1];
      const wanted = (state & 255) | ((move & 1) << parityOn(frame, target));
      const earlier = stateOf(afterCx(frame, CONTROLS[move >> 1], target), wanted);
      if (found[earlier] !== UNREACHED) continue;
      found[earlier] = found[state] + 1;
      queue.push(earlier);
    }
  }
  return found;
}

const turns = new Int32Array(8);

/** s on the parities of odd weight and sdg on the others do nothing. Adding them flips the polarity of a Toffoli. */
const POLARITY = [0, 2, 2, -2, 2, -2, -2, 2];

/** Now and then adds Clifford angles that come to nothing, where that takes at most one more phase gate. */
function stirCliffords(dice: number): void {
  const a = dice & 7;
  const b = (dice >> 3) & 7;
  if (a !== 0 && b !== 0 && a !== b) {
    if (turns[a] === 0 || turns[b] === 0 || (turns[a ^ b] === 0 && turns[a] !== 4)) return;
    turns[a] = shifted(turns[a], 4);
    turns[b] = shifted(turns[b], 4);
    turns[a ^ b] = shifted(turns[a ^ b], 4);
    return;
  }
  let bare = 0;
  for (let parity = 1; parity < 8; parity++) if (turns[parity] === 0) bare++;
  if (bare > 1) return;
  for (let parity = 1; parity < 8; parity++)
    turns[parity] = shifted(turns[parity], (a & 1 ? 1 : -1) * POLARITY[parity]);
}

function placeTurn(frame: number, wire: number, fresh: Word): void {
  const parity = parityOn(frame, wire);
  if (turns[parity] !== 0) fresh.push(PHASE, wire, wire, turns[parity]);
  turns[parity] = 0;
}

/** Writes a random equal of `old` with at most `slack` cx more than the fewest, and says whether it found one. */
export function redrawNetwork(old: Word, width: number, slack: number, random: Random, fresh: Word): boolean {
  distances ??= searchDistances();
  let frame = OUTPUTS;
  for (let parity = 1; parity < 8; parity++) turns[parity] = 0;
  for (let k = old.end - 1; k >= old.start; k--) {
    if (old.kind[k] === CX) {
      frame = afterCx(frame, old.first[k], old.second[k]);
      continue;
    }
    const parity = parityOn(frame, old.first[k]);
    const turn = old.turn[k];
    if (turn >> 3 !== 0 && turns[parity] >> 3 !== 0) return false;
    turns[parity] = turn >> 3 === 0 ? shifted(turns[parity], turn) : shifted(turn, turns[parity]);
  }
  stirCliffords(random.word());

  fresh.clear();
  for (let wire = 0; wire < width; wire++) placeTurn(frame, wire, fresh);
  let wanted = 0;
  for (let parity = 1; parity < 8; parity++) if (turns[parity] !== 0) wanted |= 1 << parity;
  let state = stateOf(frame, wanted);
  for (let left = distances[state] + slack, last = -1; distances[state] > 0; left--) {
    const dice = random.word() >>> 8;
    const step = dice & 1 ? 1 : 5;
    let move = (dice >> 1) % 6;
    for (let tried = 0; ; tried++, move = (move + step) % 6) {
      if (tried === 6) return false;
      if (move === last || CONTROLS[move] >= width || TARGETS[move] >= width) continue;
      if (distances[stateOf(afterCx(frame, CONTROLS[move], TARGETS[move]), state & 255)] < left) break;
    }
    frame = afterCx(frame, CONTROLS[move], TARGETS[move]);
    state = stateOf(frame, state & 255);
    last = move;
    fresh.push(CX, CONTROLS[move], TARGETS[move], 0);
    placeTurn(frame, TARGETS[move], fresh);
  }
  return true;
}
