/**
 * A dense operator or state on a few qubits, as real and imaginary parts side by side. A state's index has one bit for
 * each qubit in turn, and an operator's has two: the output, then the input. So either is joined and split in one way.
 */
export interface Block {
  readonly qubits: readonly number[];
  readonly data: Float64Array;
}

/** Bits of the index for each qubit. */
export const legsOf = ({ qubits, data }: Block): number => (data.length === 2 << qubits.length ? 1 : 2);

/** The output bits of an operator's index. */
export const OUTPUTS = 0x55555555;

/** A bound on what rounding does to a block, in the Frobenius norm, when it is multiplied by an operator or split. */
export const roundoff = (block: Block, operatorQubits = 2): number =>
  Number.EPSILON * 2 ** (1.5 * operatorQubits + 1) * (legsOf(block) === 1 ? 1 : Math.sqrt(1 << block.qubits.length));

export function identity(qubits: readonly number[]): Block {
  const data = new Float64Array(2 << (2 * qubits.length));
  const outputs = OUTPUTS & (data.length / 2 - 1);
  for (let index = outputs; index > 0; index = (index - 1) & outputs) data[6 * index] = 1;
  data[0] = 1;
  return { qubits, data };
}

export function adjoint({ qubits, data }: Block): Block {
  const mirrored = new Float64Array(data.length);
  for (let index = 0; 2 * index < data.length; index++) {
    const mirror = ((index & OUTPUTS) << 1) | ((index >> 1) & OUTPUTS);
    mirrored[2 * index] = data[2 * mirror];
    mirrored[2 * index + 1] = -data[2 * mirror + 1];
  }
  return { qubits, data: mirrored };
}

/** The tensor product, in memory of its own. */
export function join(blocks: readonly Block[]): Block {
  let length = 2;
  const qubits: number[] = [];
  for (const block of blocks) length *= block.data.length / 2;
  const data = new Float64Array(length);
  data[0] = 1;
  let filled = 2;
  for (const block of blocks) {
    for (const qubit of block.qubits) qubits.push(qubit);
    for (let k = block.data.length - 2; k >= 0; k -= 2) {
      const re = block.data[k];
      const im = block.data[k + 1];
      for (let from = 0, to = (k >> 1) * filled; from < filled; from += 2, to += 2) {
        const real = data[from];
        data[to] = real * re - data[from + 1] * im;
        data[to + 1] = real * im + data[from + 1] * re;
      }
    }
    filled *= block.data.length / 2;
  }
  return { qubits, data };
}

/** Whether an operator acts `after` a block, or `before` it. A state has only an after. */
export type Side = 'after' | 'before';

/** Operators have at most this many qubits. */
export const WIDEST_OPERATOR = 8;

const places = new Int32Array(1 << WIDEST_OPERATOR);
const rows = new Int32Array(1 << WIDEST_OPERATOR);
const columns = new Int32Array(1 << WIDEST_OPERATOR);
const gathered = new Float64Array(2 << WIDEST_OPERATOR);

/** Multiplies the block, in place, by an operator on some of its qubits. */
export function multiply(block: Block, operator: Block, side: Side): void {
  const { data } = block;
  const matrix = operator.data;
  const legs = legsOf(block);
  const leg = side === 'after' ? 0 : 1;
  let size = 1;
  for (let k = 0; k < operator.qubits.length; k++, size *= 2) {
    const place = 2 << (legs * block.qubits.indexOf(operator.qubits[k]) + leg);
    for (let low = 0; low < size; low++) {
      places[size + low] = places[low] | place;
      rows[size + low] = rows[low] | (2 << (2 * k + leg));
      columns[size + low] = columns[low] | (2 << (2 * k + 1 - leg));
    }
  }
  const fixed = places[size - 1] | 1;
  for (let rest = 0; rest < data.length; rest = ((rest | fixed) + 1) & ~fixed) {
    for (let k = 0; k < size; k++) {
      gathered[2 * k] = data[rest | places[k]];
      gathered[2 * k + 1] = data[(rest | places[k]) + 1];
    }
    for (let row = 0; row < size; row++) {
      let re = 0;
      let im = 0;
      for (let k = 0; k < size; k++) {
        const at = rows[row] | columns[k];
        re += matrix[at] * gathered[2 * k] - matrix[at + 1] * gathered[2 * k + 1];
        im += matrix[at] * gathered[2 * k + 1] + matrix[at + 1] * gathered[2 * k];
      }
      data[rest | places[row]] = re;
      data[(rest | places[row]) + 1] = im;
    }
  }
}
