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

/**
 * A bound on what rounding does to a block, in the Frobenius norm. The `growth` of a product with an operator on k
 * qubits is 2^k terms a sum, times 2^(k/2) for the norm of the entries' moduli.
 */
export const roundoff = (block: Block, growth = 8): number =>
  Number.EPSILON * 2 * growth * (legsOf(block) === 1 ? 1 : Math.sqrt(1 << block.qubits.length));

/** Small arrays are cut from a shared buffer, since giving each its own costs more than the arithmetic on it. */
const POOL_BYTES = 2 ** 15;
let pool = new ArrayBuffer(0);
let poolUsed = 0;

export function zeros(length: number): Float64Array {
  const bytes = 8 * length;
  if (length <= 8 || bytes > POOL_BYTES / 8) return new Float64Array(length);
  if (poolUsed + bytes > pool.byteLength) [pool, poolUsed] = [new ArrayBuffer(POOL_BYTES), 0];
  poolUsed += bytes;
  return new Float64Array(pool, poolUsed - bytes, length);
}

export function identity(qubits: readonly number[]): Block {
  const data = zeros(2 << (2 * qubits.length));
  const outputs = OUTPUTS & (data.length / 2 - 1);
  for (let index = outputs; index > 0; index = (index - 1) & outputs) data[6 * index] = 1;
  data[0] = 1;
  return { qubits, data };
}

export function adjoint({ qubits, data }: Block): Block {
  const mirrored = zeros(data.length);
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
  const data = zeros(length);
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

/** The loop of `multiply` for two qubits, which is where the time goes, with the amplitudes held in registers. */
// prettier-ignore
function multiplyByPair(data: Float64Array, m: Float64Array): void {
  const b = places[1], c = places[2], d = places[3], fixed = d | 1;
  const j = columns[1], k = columns[2], l = columns[3];
  for (let a = 0; a < data.length; a = ((a | fixed) + 1) & ~fixed) {
    const ar = data[a], ai = data[a + 1], br = data[a + b], bi = data[a + b + 1];
    const cr = data[a + c], ci = data[a + c + 1], dr = data[a + d], di = data[a + d + 1];
    if (ar === 0 && ai === 0 && br === 0 && bi === 0 && cr === 0 && ci === 0 && dr === 0 && di === 0) continue;
    for (let row = 0; row < 4; row++) {
      const at = rows[row], to = a + places[row];
      const wr = m[at], wi = m[at + 1], xr = m[at + j], xi = m[at + j + 1];
      const yr = m[at + k], yi = m[at + k + 1], zr = m[at + l], zi = m[at + l + 1];
      data[to] = wr * ar - wi * ai + xr * br - xi * bi + yr * cr - yi * ci + zr * dr - zi * di;
      data[to + 1] = wr * ai + wi * ar + xr * bi + xi * br + yr * ci + yi * cr + zr * di + zi * dr;
    }
  }
}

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
  if (size === 4) return multiplyByPair(data, matrix);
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
