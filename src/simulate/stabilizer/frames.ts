/** A batch of shots, each held as the Pauli by which it differs from a reference run, 32 shots to a word. */
import type { Condition } from '../../circuit/condition.js';
import { canHold } from '../../circuit/condition.js';
import type { Random } from '../../math/random.js';
import type { CliffordSink } from './clifford.js';
import { bigintOf } from './outcomes.js';

const WORDS = 32;
export const BATCH = 32 * WORDS;

function addRow(target: Int32Array, to: number, source: Int32Array, from: number): void {
  for (let a = to * WORDS, b = from * WORDS, end = a + WORDS; a < end; a++, b++) target[a] ^= source[b];
}

/** Transposes 32 words as a matrix of bits, by exchanging ever smaller blocks. */
function transpose(square: Int32Array): void {
  for (let half = 16, mask = 0xffff; half > 0; half >>= 1, mask ^= mask << half) {
    for (let k = 0; k < 32; k = (k + half + 1) & ~half) {
      const moved = ((square[k] >>> half) ^ square[k + half]) & mask;
      square[k] ^= moved << half;
      square[k + half] ^= moved;
    }
  }
}

export class Frames implements CliffordSink {
  private readonly xs: Int32Array;
  private readonly zs: Int32Array;
  /** The classical bits themselves, not their differences. */
  private readonly record: Int32Array;
  /** The shots in which the present operation runs. */
  private readonly active = new Int32Array(WORDS).fill(-1);
  /** For each shot, whether an error of the present `E`, `ELSE_CORRELATED_ERROR` chain has happened. */
  readonly chained = new Uint8Array(BATCH);

  constructor(
    qubits: number,
    private readonly bits: number,
    private readonly random: Random,
  ) {
    [this.xs, this.zs] = [new Int32Array(qubits * WORDS), new Int32Array(qubits * WORDS)];
    this.record = new Int32Array(32 * Math.ceil(bits / 32) * WORDS);
    for (let qubit = 0; qubit < qubits; qubit++) this.dephase(qubit);
  }

  h(qubit: number): void {
    const { xs, zs } = this;
    for (let at = qubit * WORDS, end = at + WORDS; at < end; at++) {
      const word = xs[at];
      xs[at] = zs[at];
      zs[at] = word;
    }
  }

  /** A Pauli that every shot has belongs to the reference run. */
  x(): void {}

  s(qubit: number, power: number): void {
    if (power & 1) addRow(this.zs, qubit, this.xs, qubit);
  }

  cx(control: number, target: number): void {
    addRow(this.xs, target, this.xs, control);
    addRow(this.zs, control, this.zs, target);
  }

  cz(a: number, b: number): void {
    addRow(this.zs, a, this.xs, b);
    addRow(this.zs, b, this.xs, a);
  }

  measure(qubit: number, bit: number, reference: number): void {
    for (let k = 0; k < WORDS; k++) this.record[bit * WORDS + k] = this.xs[qubit * WORDS + k] ^ -reference;
    this.dephase(qubit);
  }

  reset(qubit: number): void {
    this.xs.fill(0, qubit * WORDS, (qubit + 1) * WORDS);
    this.dephase(qubit);
  }

  /** Confines `pauli`, `not`, `clear` and `strike` to the shots in which the condition holds, or frees them again. */
  confine(condition?: Condition): void {
    this.active.fill(!condition || canHold(condition) ? -1 : 0);
    condition?.bits.forEach((bit, place) => {
      const unwanted = Number((condition.value >> BigInt(place)) & 1n) - 1;
      for (let k = 0; k < WORDS; k++) this.active[k] &= this.record[bit * WORDS + k] ^ unwanted;
    });
  }

  pauli(letters: string, qubits: readonly number[]): void {
    qubits.forEach((qubit, k) => {
      if ('XY'.includes(letters[k])) addRow(this.xs, qubit, this.active, 0);
      if ('ZY'.includes(letters[k])) addRow(this.zs, qubit, this.active, 0);
    });
  }

  not(bit: number): void {
    addRow(this.record, bit, this.active, 0);
  }

  clear(bit: number): void {
    for (let k = 0; k < WORDS; k++) this.record[bit * WORDS + k] &= ~this.active[k];
  }

  /** Picks each shot with this probability, by leaping over the rest. `draw` is uniform below the probability. */
  strike(probability: number, hit: (shot: number, draw: number) => void): void {
    if (probability <= 0) return;
    const { random, active } = this;
    const rate = Math.log1p(-Math.min(1, probability));
    for (let shot = -1; (shot += 1 + Math.floor(Math.log(1 - random.float()) / rate)) < BATCH;) {
      if (active[shot >> 5] & (1 << shot)) hit(shot, probability * random.float());
    }
  }

  pauliIn(shot: number, letters: string, qubits: readonly number[]): void {
    for (let k = 0; k < qubits.length; k++) {
      const at = qubits[k] * WORDS + (shot >> 5);
      if (letters[k] === 'X' || letters[k] === 'Y') this.xs[at] ^= 1 << shot;
      if (letters[k] === 'Z' || letters[k] === 'Y') this.zs[at] ^= 1 << shot;
    }
  }

  bitIn(shot: number, bit: number): number {
    return (this.record[bit * WORDS + (shot >> 5)] >>> shot) & 1;
  }

  notIn(shot: number, bit: number): void {
    this.record[bit * WORDS + (shot >> 5)] ^= 1 << shot;
  }

  /** The classical bits of these shots, bit 0 lowest. */
  *shots(from: number, to: number): Generator<bigint> {
    const squares = Array.from({ length: Math.ceil(this.bits / 32) }, () => new Int32Array(32));
    const words = new Int32Array(squares.length);
    for (let shot = from; shot < to; shot++) {
      for (let at = 0; at < squares.length; at++) {
        const square = squares[at];
        if (shot === from || shot % 32 === 0) {
          for (let k = 0; k < 32; k++) square[k] = this.record[(32 * at + k) * WORDS + (shot >> 5)];
          transpose(square);
        }
        words[at] = square[shot & 31];
      }
      yield bigintOf(words);
    }
  }

  /** Z does nothing to a qubit that has a value. Put there at random, it makes the right later outcomes random. */
  private dephase(qubit: number): void {
    for (let at = qubit * WORDS, end = at + WORDS; at < end; at++) this.zs[at] = this.random.word();
  }
}
