/** Matrices that need not be unitary: for probes, observables and the Kraus operators of channels. */
import { range } from '../../circuit/build/ranges.js';
import { sum } from '../../circuit/library/observable-algebra.js';
import type { Terms } from '../../circuit/library/observable.js';
import type { MatrixLike } from '../../circuit/operators/constructors.js';
import { counted } from '../../failure.js';
import * as C from '../../math/complex.js';
import type { Complex } from '../../math/complex.js';
import * as M from '../../math/matrix.js';
import type { Matrix } from '../../math/matrix.js';
import { refuse } from './options.js';

const WIDEST = 10;

const invalid = (message: string): never => refuse('invalid-operator', message);

function checkSide(side: number): void {
  if (!Number.isInteger(Math.log2(side)) || side < 2 || side > 2 ** WIDEST)
    invalid(`an operator has 2, 4, … or ${2 ** WIDEST} rows and columns, not ${side}`);
}

/** How many qubits a square matrix acts on, which must be as many as are listed, if any are. */
export function qubitsUnder({ rows, columns }: Matrix, listed?: readonly number[]): number {
  checkSide(rows);
  if (rows !== columns) invalid(`the operator is ${rows}×${columns}, and a square one is needed`);
  const qubits = Math.log2(rows);
  if (listed && listed.length !== qubits)
    invalid(`an operator on ${counted(qubits, 'qubit')} is placed on ${listed.length}`);
  return qubits;
}

/** Any matrix, from its rows. The first qubit is the low bit of an index. */
export function custom(given: MatrixLike): Matrix {
  if (!('columns' in given) && (given.length === 0 || given.some((row) => row.length !== given[0].length)))
    invalid('an operator needs rows of one length');
  const matrix = 'columns' in given ? M.copy(given) : M.fromRows(given);
  return matrix.re.every((x, k) => Number.isFinite(x + matrix.im[k])) ? matrix : invalid('an entry is not finite');
}

/** The operator with these entries on its diagonal. */
export function diagonal(entries: readonly (Complex | number)[]): Matrix {
  checkSide(entries.length);
  return custom(M.diagonal(entries));
}

const FACTORS: Readonly<Record<string, readonly (Complex | number)[] | undefined>> = {
  '0': [1, 0],
  '1': [0, 1],
  '+': [1, 1],
  '-': [1, -1],
  r: [1, C.i],
  l: [1, C.of(0, -1)],
};

/** |ψ⟩⟨ψ|, for a column of amplitudes, or for one of 0, 1, +, -, r and l on each qubit, qubit 0 last. */
export function projector(state: string | Matrix): Matrix {
  checkSide(typeof state === 'string' ? 2 ** state.length : state.rows);
  const factor = (letter: string): Matrix =>
    M.transpose(M.fromRows([FACTORS[letter] ?? invalid(`${JSON.stringify(letter)} is none of 0, 1, +, -, r and l`)]));
  const ket = typeof state === 'string' ? [...state].map(factor).reduce(M.kronecker) : custom(state);
  const weight = M.inner(ket, ket).re;
  if (ket.columns !== 1 || weight === 0) invalid('a projector needs one column of amplitudes, not all 0');
  return M.scale(M.multiply(ket, M.adjoint(ket)), C.of(1 / weight));
}

/** |1⟩⟨0| */
export const raising = (): Matrix => M.tabulate(2, 2, (row, column) => Number(row > column));

/** |0⟩⟨1| */
export const lowering = (): Matrix => M.adjoint(raising());

/** Replaces the four blocks of each qubit by their parts along I, X, Y and Z, at the entries 00, 01, 10 and 11. */
function inPaulis(matrix: Matrix): Matrix {
  const { rows, re, im } = M.copy(matrix);
  for (let bit = 1; bit < rows; bit *= 2) {
    for (let a = 0; a < re.length; a++) {
      if (a & (bit * rows + bit)) continue;
      const [b, c, d] = [a + bit, a + bit * rows, a + bit * rows + bit];
      for (const part of [re, im]) [part[a], part[d]] = [(part[a] + part[d]) / 2, (part[a] - part[d]) / 2];
      [re[b], im[b], re[c], im[c]] = [re[b] + re[c], im[b] + im[c], im[c] - im[b], re[b] - re[c]].map((x) => x / 2);
    }
  }
  return { ...matrix, re, im };
}

/** A Hermitian matrix as a sum of Pauli strings: on these of so many qubits, or on just its own. */
export function observable(matrix: Matrix, on?: { readonly qubits: readonly number[]; readonly of: number }): Terms {
  const own = qubitsUnder(matrix, on?.qubits);
  const { qubits, of: width } = on ?? { qubits: range(own), of: own };
  if (new Set(qubits).size < own || qubits.some((qubit) => !Number.isInteger(qubit) || qubit < 0 || qubit >= width))
    invalid(`[${qubits.join(', ')}] are not distinct qubits among ${width}`);
  const { rows, re, im } = inPaulis(custom(matrix));
  const rounding = 1e-14 * re.reduce((most, x, k) => Math.max(most, Math.hypot(x, im[k])), 0);
  if (im.some((y) => Math.abs(y) > 1e4 * rounding))
    invalid('the operator is not Hermitian, so it is no observable: probes.expectation takes any matrix');
  const terms = range(re.length).flatMap((at): Terms => {
    if (Math.abs(re[at]) <= rounding) return [];
    const letters = Array<string>(width).fill('I');
    qubits.forEach((qubit, k) => (letters[qubit] = 'IXYZ'[2 * (((at / rows) >> k) & 1) + ((at >> k) & 1)]));
    return [[re[at], letters.reverse().join('')]];
  });
  return sum([[0, 'I'.repeat(width)], ...terms]);
}
