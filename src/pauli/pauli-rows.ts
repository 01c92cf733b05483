/** A signed Pauli string such as `-XIZ`. As in Qiskit, the last letter is qubit 0. */
export type PauliString = `${'+' | '-'}${string}`;

export function parity(word: number): number {
  word ^= word >>> 16;
  word ^= word >>> 8;
  word ^= word >>> 4;
  return (0x6996 >>> (word & 15)) & 1;
}

/**
 * A growable list of Pauli operators, 32 qubits to a word. A row is i^phase · X^x · Z^z, a form in which a product
 * needs only XORs and one parity.
 */
export class PauliRows {
  /** Words in the x half of a row. The z half follows it. */
  readonly words: number;
  bits: Int32Array;
  phases: Uint8Array;

  constructor(
    readonly qubits: number,
    public length = 0,
  ) {
    this.words = Math.ceil(qubits / 32);
    this.phases = new Uint8Array(Math.max(length, 16));
    this.bits = new Int32Array(2 * this.words * this.phases.length);
  }

  /** Appends the identity, and returns its row. */
  grow(): number {
    if (this.length === this.phases.length) {
      const { bits, phases } = this;
      (this.bits = new Int32Array(2 * bits.length)).set(bits);
      (this.phases = new Uint8Array(2 * phases.length)).set(phases);
    }
    return this.length++;
  }

  /** Appends a copy of a row, and returns its place. */
  push(source: PauliRows, from: number): number {
    const row = this.grow();
    const size = 2 * this.words;
    for (let k = 0; k < size; k++) this.bits[row * size + k] = source.bits[from * size + k];
    this.phases[row] = source.phases[from];
    return row;
  }

  x(row: number, qubit: number): number {
    return (this.bits[2 * row * this.words + (qubit >> 5)] >>> qubit) & 1;
  }

  z(row: number, qubit: number): number {
    return (this.bits[(2 * row + 1) * this.words + (qubit >> 5)] >>> qubit) & 1;
  }

  flipX(row: number, qubit: number): void {
    this.bits[2 * row * this.words + (qubit >> 5)] ^= 1 << qubit;
  }

  flipZ(row: number, qubit: number): void {
    this.bits[(2 * row + 1) * this.words + (qubit >> 5)] ^= 1 << qubit;
  }

  /** Multiplies a row by i^power. */
  turn(row: number, power: number): void {
    this.phases[row] = (this.phases[row] + power) & 3;
  }

  /** row ← row · source[from] */
  multiply(row: number, source: PauliRows, from: number): void {
    const { bits, words } = this;
    const other = source.bits;
    let crossings = 0;
    for (let a = 2 * row * words, b = 2 * from * words, end = a + words; a < end; a++, b++) {
      crossings ^= bits[a + words] & other[b];
      bits[a] ^= other[b];
      bits[a + words] ^= other[b + words];
    }
    this.turn(row, source.phases[from] + 2 * parity(crossings));
  }

  swap(first: number, second: number): void {
    const { bits, phases } = this;
    const size = 2 * this.words;
    for (let a = first * size, b = second * size, end = a + size; a < end; a++, b++) {
      const word = bits[a];
      bits[a] = bits[b];
      bits[b] = word;
    }
    const phase = phases[first];
    phases[first] = phases[second];
    phases[second] = phase;
  }

  anticommutes(row: number, source: PauliRows, from: number): boolean {
    const { bits, words } = this;
    const other = source.bits;
    let crossings = 0;
    for (let a = 2 * row * words, b = 2 * from * words, end = a + words; a < end; a++, b++) {
      crossings ^= (bits[a] & other[b + words]) ^ (bits[a + words] & other[b]);
    }
    return parity(crossings) === 1;
  }

  /** Whether two rows are equal up to sign. */
  parallel(row: number, source: PauliRows, from: number): boolean {
    const size = 2 * this.words;
    for (let k = 0; k < size; k++) if (this.bits[row * size + k] !== source.bits[from * size + k]) return false;
    return true;
  }

  /** Equal for parallel rows, and small enough for V8 to hold unboxed. */
  hash(row: number): number {
    const size = 2 * this.words;
    let hash = 0;
    for (let k = row * size, end = k + size; k < end; k++) {
      hash = Math.imul(hash ^ this.bits[k], 0x9e3779b1);
      hash ^= hash >>> 15;
    }
    return Math.imul(hash, 0x85ebca6b) >> 2;
  }

  /** The qubits on which the row is not the identity, in order. */
  support(row: number): number[] {
    const qubits: number[] = [];
    for (let word = 0, at = 2 * row * this.words; word < this.words; word++, at++) {
      for (let rest = this.bits[at] | this.bits[at + this.words]; rest !== 0; rest &= rest - 1) {
        qubits.push(32 * word + 31 - Math.clz32(rest & -rest));
      }
    }
    return qubits;
  }

  /** The sign of a Hermitian row, when it is written with the letters X, Y and Z. */
  isNegative(row: number): boolean {
    const ys = this.support(row).filter((qubit) => this.x(row, qubit) && this.z(row, qubit)).length;
    return ((this.phases[row] - ys) & 3) === 2;
  }

  letter(row: number, qubit: number): string {
    return 'IXZY'[this.x(row, qubit) + 2 * this.z(row, qubit)];
  }

  format(row: number): PauliString {
    const letters = Array.from({ length: this.qubits }, (_, k) => this.letter(row, this.qubits - 1 - k));
    return `${this.isNegative(row) ? '-' : '+'}${letters.join('')}`;
  }
}
