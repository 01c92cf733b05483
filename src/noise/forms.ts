/**
 * Choi matrices and superoperators, for any dimensions. Matrices are flattened row by row, as in Cirq: the superoperator
 * is Σ K ⊗ K*, and the Choi matrix is Σ Λ(|i⟩⟨j|) ⊗ |i⟩⟨j|, whose trace is the input's dimension.
 */
import * as E from 'fp-ts/lib/Either.js';
import * as M from '../math/matrix.js';
import type { Matrix } from '../math/matrix.js';
import { dimensionsOf, faultOfKraus, krausOf, refuse, requireRoom, TOLERANCE, trusted } from './channel.js';
import type { Channel, InvalidChannel, KrausChannel } from './channel.js';

/** A pivot below this is rounding noise. */
const NEGLIGIBLE = 1e-14;

/** Adds sign·v·v† to the square matrix. */
function addOuter(sum: Matrix, { re, im }: Matrix, sign: number): void {
  for (let row = 0; row < sum.rows; row++) {
    const [a, b] = [sign * re[row], sign * im[row]];
    if (a === 0 && b === 0) continue;
    for (let column = 0, k = row * sum.rows; column < sum.rows; column++, k++) {
      sum.re[k] += a * re[column] + b * im[column];
      sum.im[k] += b * re[column] - a * im[column];
    }
  }
}

/** The entry at row (i, j) and column (k, l) goes to row (i, k) and column (j, l). The arguments are their ranges. */
function reshuffled(matrix: Matrix, is: number, js: number, ks: number, ls: number): Matrix {
  const result = M.zeros(is * ks, js * ls);
  for (let i = 0, from = 0; i < is; i++)
    for (let j = 0; j < js; j++)
      for (let k = 0; k < ks; k++)
        for (let l = 0, to = ((i * ks + k) * js + j) * ls; l < ls; l++, from++, to++) {
          result.re[to] = matrix.re[from];
          result.im[to] = matrix.im[from];
        }
  return result;
}

/** The channel's Choi matrix. */
export function choiOf(channel: Channel): Matrix {
  const { input, output } = dimensionsOf(channel);
  requireRoom((input * output) ** 2, 'the Choi matrix');
  const choi = M.zeros(input * output);
  for (const operator of krausOf(channel)) addOuter(choi, operator, 1);
  return choi;
}

/** The matrix by which the channel acts on a flattened density matrix. */
export function superoperatorOf(channel: Channel): Matrix {
  const { input, output } = dimensionsOf(channel);
  return reshuffled(choiOf(channel), output, input, output, input);
}

/**
 * Cholesky's factorization with pivoting: as few v as can be with Σ v·v† the matrix, and the norm of what they leave
 * over, which is 0 exactly for a positive semidefinite one.
 */
function factored(matrix: Matrix): { factors: Matrix[]; residue: number } {
  const [rest, size] = [M.copy(matrix), matrix.rows];
  const factors: Matrix[] = [];
  while (factors.length < size) {
    let at = 0;
    for (let k = 1; k < size; k++) if (rest.re[k * (size + 1)] > rest.re[at * (size + 1)]) at = k;
    const pivot = rest.re[at * (size + 1)];
    const column = M.tabulate(size, 1, (row) => M.entry(rest, row, at));
    // No entry of a positive matrix exceeds the largest on its diagonal, and dividing would magnify one that did.
    if (!(pivot > NEGLIGIBLE) || column.re.some((re, k) => Math.hypot(re, column.im[k]) > 2 * pivot)) break;
    const factor = M.scale(column, { re: 1 / Math.sqrt(pivot), im: 0 });
    addOuter(rest, factor, -1);
    factors.push(factor);
  }
  return { factors, residue: M.norm(rest) };
}

/** The same channel with as few Kraus operators as it can have. */
export function minimal(channel: Channel): KrausChannel {
  const { input, output } = dimensionsOf(channel);
  return trusted(factored(choiOf(channel)).factors.map((factor) => ({ ...factor, rows: output, columns: input })));
}

const invalid = (message: string): E.Either<InvalidChannel, never> => E.left({ kind: 'invalid-channel', message });

/** The channel of a Choi matrix, with the fewest Kraus operators. Give the input's dimension if the output's differs. */
export function fromChoi(choi: Matrix, input = Math.sqrt(choi.rows)): E.Either<InvalidChannel, KrausChannel> {
  const output = choi.rows / input;
  if (choi.rows !== choi.columns || !(input >= 1) || !Number.isInteger(input) || !Number.isInteger(output))
    return invalid(`a ${choi.rows}×${choi.columns} matrix is no Choi matrix for an input of dimension ${input}`);
  const { factors, residue } = factored(choi);
  if (!(residue <= TOLERANCE))
    return invalid('the map is not completely positive: its Choi matrix is not positive semidefinite');
  const operators = factors.map((factor) => ({ ...factor, rows: output, columns: input }));
  const fault = faultOfKraus(operators);
  return fault === undefined ? E.right(trusted(operators)) : invalid(fault);
}

/** The channel of a superoperator, in the convention of `superoperatorOf`. */
export function fromSuperoperator(superoperator: Matrix): E.Either<InvalidChannel, KrausChannel> {
  const { rows, columns } = superoperator;
  const [output, input] = [rows, columns].map(Math.sqrt);
  if (!Number.isInteger(output) || !Number.isInteger(input))
    return invalid(`a ${rows}×${columns} matrix is no superoperator: each side must be a square number`);
  return fromChoi(reshuffled(superoperator, output, output, input, input), input);
}

/** Whether a map, in any of the three forms, is completely positive and preserves the trace. */
export function isCptp(
  map: readonly Matrix[] | { readonly choi: Matrix; readonly input?: number } | { readonly superoperator: Matrix },
): boolean {
  if ('choi' in map) return E.isRight(fromChoi(map.choi, map.input));
  return 'superoperator' in map ? E.isRight(fromSuperoperator(map.superoperator)) : faultOfKraus(map) === undefined;
}

/** Whether the Choi matrices are within the tolerance, in the Frobenius norm. Branches are not compared. */
export function sameChannel(a: Channel, b: Channel, tolerance = TOLERANCE): boolean {
  const [first, second] = [a, b].map(dimensionsOf);
  if (first.input !== second.input || first.output !== second.output) return false;
  if (a.kind === 'kraus' || b.kind === 'kraus') return M.distance(choiOf(a), choiOf(b)) <= tolerance;
  // Paulis are orthogonal, so the probabilities are the eigenvalues, but for a factor.
  const errors = Object.keys({ ...a.probabilities, ...b.probabilities });
  const gaps = errors.map((letters) => (a.probabilities[letters] ?? 0) - (b.probabilities[letters] ?? 0));
  const squares = gaps.reduce((sum, gap) => sum + gap ** 2, gaps.reduce((sum, gap) => sum + gap, 0) ** 2);
  return squares === 0 || first.input * Math.sqrt(squares) <= tolerance;
}

/** What the channel makes of a density matrix of its input's dimension. */
export function applyChannel(channel: Channel, density: Matrix): Matrix {
  const { input } = dimensionsOf(channel);
  if (density.rows !== input || density.columns !== input)
    refuse(`the channel takes a ${input}×${input} matrix, not ${density.rows}×${density.columns}`);
  return krausOf(channel)
    .map((operator) => M.product(operator, density, M.adjoint(operator)))
    .reduce(M.add);
}
