/** The parts of a state or an operator. Subsystem 0 is the lowest digit of an index. */
import * as O from 'fp-ts/lib/Option.js';
import { counted } from '../failure.js';
import * as C from '../math/complex.js';
import * as M from '../math/matrix.js';
import type { Matrix } from '../math/matrix.js';
import { productOf } from '../math/sizes.js';
import { refuse, requireKetOrSquare, subsystemsOf } from './arguments.js';

const MOST_ENTRIES = 2 ** 26;

/** The subsystems that are not listed, in order. */
function othersThan(listed: readonly number[], dimensions: readonly number[]): number[] {
  for (const [k, part] of listed.entries()) {
    if (!Number.isInteger(part) || part < 0 || part >= dimensions.length)
      refuse(`there is no subsystem ${part} among ${counted(dimensions.length, 'subsystem')}`);
    if (listed.indexOf(part) < k) refuse(`subsystem ${part} is listed twice`);
  }
  return [...dimensions.keys()].filter((part) => !listed.includes(part));
}

/** For each joint value of these subsystems, with the first one lowest, what it adds to an index of the whole. */
export function offsetsOf(parts: readonly number[], dimensions: readonly number[]): Int32Array {
  const offsets = new Int32Array(productOf(parts.map((part) => dimensions[part])));
  let filled = 1;
  for (const part of parts) {
    const stride = productOf(dimensions.slice(0, part));
    for (let k = filled; k < filled * dimensions[part]; k++) offsets[k] = offsets[k - filled] + stride;
    filled *= dimensions[part];
  }
  return offsets;
}

function cut(size: number, parts: readonly number[], given?: readonly number[]): [Int32Array, Int32Array] {
  const dimensions = subsystemsOf(size, given);
  const others = othersThan(parts, dimensions);
  return [offsetsOf(parts, dimensions), offsetsOf(others, dimensions)];
}

/** A ket's amplitudes, with a row for each value of these subsystems and a column for each value of the others. */
export function acrossCut(ket: Matrix, parts: readonly number[], dimensions?: readonly number[]): Matrix {
  const [inside, outside] = cut(ket.rows, parts, dimensions);
  const m = M.zeros(inside.length, outside.length);
  for (let row = 0, k = 0; row < inside.length; row++) {
    for (let column = 0; column < outside.length; column++, k++) {
      m.re[k] = ket.re[inside[row] + outside[column]];
      m.im[k] = ket.im[inside[row] + outside[column]];
    }
  }
  return m;
}

/** The density matrix of the listed subsystems, of which the first becomes the lowest. */
export function reducedState(state: Matrix, kept: readonly number[], dimensions?: readonly number[]): Matrix {
  requireKetOrSquare(state);
  const [inside, outside] = cut(state.rows, kept, dimensions);
  const size = inside.length;
  if (size * size > MOST_ENTRIES)
    refuse(`the reduced state would have ${size * size} entries, and the limit is ${MOST_ENTRIES}`);
  if (state.columns === 1 && state.rows > 1) {
    const root = acrossCut(state, kept, dimensions);
    return M.multiply(root, M.adjoint(root));
  }
  return M.tabulate(size, size, (row, column) => {
    const corner = inside[row] * state.rows + inside[column];
    const sum = (part: Float64Array): number =>
      outside.reduce((all, k) => all + part[corner + k * (state.rows + 1)], 0);
    return C.of(sum(state.re), sum(state.im));
  });
}

/** A ket or any square matrix with the listed subsystems traced out. The others keep their order. */
export function partialTrace(state: Matrix, traced: readonly number[], dimensions?: readonly number[]): Matrix {
  requireKetOrSquare(state);
  return reducedState(state, othersThan(traced, subsystemsOf(state.rows, dimensions)), dimensions);
}

/** If m is high ⊗ low, each of its blocks is a multiple of low, and the largest shows it best. */
function splitLowest(m: Matrix, rows: number, columns: number): { high: Matrix; low: Matrix } {
  const blockAt = (row: number, column: number): Matrix =>
    M.tabulate(rows, columns, (r, c) => M.entry(m, row * rows + r, column * columns + c));
  const weightAt = (k: number): number => m.re[k] ** 2 + m.im[k] ** 2;
  const peak = m.re.reduce((best, _, k) => (weightAt(k) > weightAt(best) * (1 + 1e-9) ? k : best), 0);
  const largest = blockAt(Math.floor(peak / m.columns / rows), Math.floor((peak % m.columns) / columns));
  const norm = M.norm(largest);
  const unphased = C.polar(-Math.atan2(m.im[peak], m.re[peak]), Math.sqrt(columns) / norm);
  const low = norm === 0 ? largest : M.scale(largest, unphased);
  const high = M.tabulate(m.rows / rows, m.columns / columns, (row, column) =>
    C.scale(M.inner(low, blockAt(row, column)), 1 / columns),
  );
  return { high, low };
}

/**
 * One factor for each subsystem, lowest first, if the ket or square matrix is their Kronecker product to within
 * `tolerance` of its norm. Those of a unitary are unitary and those of a state are states. The last has the phase.
 */
export function kroneckerFactors(m: Matrix, dimensions?: readonly number[], tolerance = 1e-9): O.Option<Matrix[]> {
  requireKetOrSquare(m);
  const factors: Matrix[] = [];
  let rest = m;
  for (const size of subsystemsOf(m.rows, dimensions).slice(0, -1)) {
    const { high, low } = splitLowest(rest, size, m.columns === 1 ? 1 : size);
    factors.push(low);
    rest = high;
  }
  const whole = factors.reduceRight((high, low) => M.kronecker(high, low), rest);
  return M.distance(whole, m) <= tolerance * M.norm(m) ? O.some([...factors, M.copy(rest)]) : O.none;
}
