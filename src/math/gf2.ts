/** A matrix over GF(2), 32 columns to a word, changed in place. It knows the weight of each row. */
export class BitMatrix {
  private bits: Int32Array;
  private stride: number;
  /** Words in use. The rest of each row is zero. */
  private words: number;
  readonly weights: Int32Array;

  constructor(
    readonly rows: number,
    columns: number,
  ) {
    this.stride = this.words = (columns + 31) >> 5;
    this.bits = new Int32Array(rows * this.stride);
    this.weights = new Int32Array(rows);
  }

  static tabulate(rows: number, columns: number, at: (row: number, column: number) => boolean): BitMatrix {
    const matrix = new BitMatrix(rows, columns);
    for (let row = 0; row < rows; row++) {
      for (let column = 0; column < columns; column++) if (at(row, column)) matrix.flip(row, column);
    }
    return matrix;
  }

  /** Makes room for this many columns. Any that are cut off must be zero. */
  resize(columns: number): void {
    const words = (columns + 31) >> 5;
    if (words > this.stride) {
      const { bits, stride } = this;
      this.stride = 2 * words;
      this.bits = new Int32Array(this.rows * this.stride);
      for (let row = 0; row < this.rows; row++) {
        this.bits.set(bits.subarray(row * stride, (row + 1) * stride), row * this.stride);
      }
    }
    this.words = words;
  }

  clone(): BitMatrix {
    const copy = new BitMatrix(this.rows, 32 * this.words);
    for (let row = 0; row < this.rows; row++) copy.copyRow(this, row, row);
    return copy;
  }

  get(row: number, column: number): boolean {
    return (this.bits[row * this.stride + (column >> 5)] & (1 << column)) !== 0;
  }

  flip(row: number, column: number): void {
    const word = (this.bits[row * this.stride + (column >> 5)] ^= 1 << column);
    this.weights[row] += word & (1 << column) ? 1 : -1;
  }

  clearRow(row: number): void {
    this.bits.fill(0, row * this.stride, row * this.stride + this.words);
    this.weights[row] = 0;
  }

  /** Overwrites row `target` with a row of another matrix, which has as many columns. */
  copyRow(from: BitMatrix, source: number, target: number): void {
    for (let k = 0; k < this.words; k++) this.bits[target * this.stride + k] = from.bits[source * from.stride + k];
    this.weights[target] = from.weights[source];
  }

  /** Adds row `source` to row `target`. */
  addRow(source: number, target: number): void {
    const { bits, stride } = this;
    let shared = 0;
    for (let from = source * stride, to = target * stride, end = from + this.words; from < end; from++, to++) {
      const word = bits[from];
      if (word === 0) continue;
      if ((word & bits[to]) !== 0) shared += popcount(word & bits[to]);
      bits[to] ^= word;
    }
    this.weights[target] += this.weights[source] - 2 * shared;
  }

  /** The weight of the sum of two rows. */
  distance(a: number, b: number): number {
    const { bits, stride } = this;
    let shared = 0;
    for (let i = a * stride, j = b * stride, end = i + this.words; i < end; i++, j++) {
      if ((bits[i] & bits[j]) !== 0) shared += popcount(bits[i] & bits[j]);
    }
    return this.weights[a] + this.weights[b] - 2 * shared;
  }

  /** The first column in which the row has a one, or -1. */
  firstOne(row: number): number {
    for (let k = 0; k < this.words; k++) {
      const word = this.bits[row * this.stride + k];
      if (word !== 0) return 32 * k + 31 - Math.clz32(word & -word);
    }
    return -1;
  }

  /** The columns in which the row has a one, ascending. */
  onesInRow(row: number): number[] {
    const columns: number[] = [];
    for (let k = 0; k < this.words; k++) {
      for (let word = this.bits[row * this.stride + k]; word !== 0; word ^= word & -word) {
        columns.push(32 * k + 31 - Math.clz32(word & -word));
      }
    }
    return columns;
  }

  /** The rows that have a one in the column, ascending. */
  onesInColumn(column: number): number[] {
    const { bits, stride } = this;
    const rows: number[] = [];
    const mask = 1 << column;
    for (let row = 0, at = column >> 5; row < this.rows; row++, at += stride) if (bits[at] & mask) rows.push(row);
    return rows;
  }

  /** Updates the weights of the columns for `addRow(source, target)`, which is yet to happen. */
  countAddition(source: number, target: number, columnWeights: Int32Array): void {
    const { bits, stride } = this;
    for (let k = 0; k < this.words; k++) {
      const old = bits[target * stride + k];
      for (let word = bits[source * stride + k]; word !== 0;) {
        const bit = 31 - Math.clz32(word);
        columnWeights[32 * k + bit] += 1 - 2 * ((old >>> bit) & 1);
        word ^= 1 << bit;
      }
    }
  }
}

export function popcount(word: number): number {
  const pairs = (word - ((word >>> 1) & 0x55555555)) | 0;
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}
