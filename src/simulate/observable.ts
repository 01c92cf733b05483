import type { Circuit } from '../circuit/circuit.js';
import { checkedTerms, refuseObservable, widthOf } from '../circuit/library/observable.js';
import type { Observable, Terms } from '../circuit/library/observable.js';
import * as M from '../math/matrix.js';
import type { Matrix } from '../math/matrix.js';
import { branches, dimension } from './reference.js';

/** Reports each term's one entry in each column. With Y = iXZ, a string flips some bits and takes a sign from others. */
function forEachEntry(terms: Terms, visit: (row: number, column: number, re: number, im: number) => void): void {
  for (const [weight, paulis] of terms) {
    const maskOf = (letter: string): number =>
      [...paulis].reduce((mask, each) => 2 * mask + Number(each === letter || each === 'Y'), 0);
    const [flipped, signed, ys] = [maskOf('X'), maskOf('Z'), paulis.split('Y').length - 1];
    for (let column = 0; column < 2 ** paulis.length; column++) {
      let value = ys & 2 ? -weight : weight;
      for (let rest = column & signed; rest !== 0; rest &= rest - 1) value = -value;
      visit(column ^ flipped, column, ys & 1 ? 0 : value, ys & 1 ? value : 0);
    }
  }
}

/** The observable as a dense matrix. */
export function matrixOf(observable: Observable): Matrix {
  const terms = checkedTerms(observable);
  const matrix = M.zeros(dimension(widthOf(terms), 4 ** widthOf(terms)));
  forEachEntry(terms, (row, column, re, im) => {
    matrix.re[row * matrix.columns + column] += re;
    matrix.im[row * matrix.columns + column] += im;
  });
  return matrix;
}

function statesOf(source: Circuit | Matrix): Matrix[] {
  if ('operations' in source) return branches(source).map(({ state }) => state);
  if (source.columns === 1 && Number.isInteger(Math.log2(source.rows))) return [source];
  return refuseObservable(`a state is one column of 2^n amplitudes, not ${source.rows} by ${source.columns}`);
}

/** ⟨ψ|H|ψ⟩ for a state, or for what a circuit makes from |0…0⟩, averaged over the outcomes of its measurements. */
export const expectation =
  (observable: Observable) =>
  (source: Circuit | Matrix): number => {
    let total = 0;
    for (const { rows, re: x, im: y } of statesOf(source)) {
      forEachEntry(checkedTerms(observable, Math.log2(rows)), (row, column, re, im) => {
        total += x[row] * (re * x[column] - im * y[column]) + y[row] * (re * y[column] + im * x[column]);
      });
    }
    return total;
  };
