/** A sparse operator on some digits of a mixed-radix vector. Nearly every gate has one or two entries in a row. */
import { ZxfoldError } from '../../failure.js';
import type { Matrix } from '../../math/matrix.js';
import { offsetsOf } from '../../toolbox/subsystems.js';
import type { Put } from '../circuit/gate-table.js';

const MOST_ENTRIES = 2 ** 22;

export interface Sparse {
  readonly rows: number[];
  readonly columns: number[];
  readonly re: number[];
  readonly im: number[];
}

export function sparse(fill: (put: Put) => void): Sparse {
  const made: Sparse = { rows: [], columns: [], re: [], im: [] };
  fill((row, column, { re, im }) => {
    if (re === 0 && im === 0) return;
    if (made.rows.push(row) > MOST_ENTRIES)
      throw new ZxfoldError({ kind: 'too-large', message: `an operation has more than ${MOST_ENTRIES} entries` });
    made.columns.push(column);
    made.re.push(re);
    made.im.push(im);
  });
  return made;
}

export const conjugated = (operator: Sparse): Sparse => ({ ...operator, im: operator.im.map((im) => -im) });

/** Adds weight·operator·from to `to`. */
export function accumulate(
  to: Matrix,
  from: Matrix,
  radices: readonly number[],
  digits: readonly number[],
  operator: Sparse,
  weight = 1,
): void {
  const own = offsetsOf(digits, radices);
  const others = [...radices.keys()].filter((digit) => !digits.includes(digit));
  // The low digits make a tile that stays in the cache while every entry passes over it.
  let split = 0;
  for (let size = own.length; split < others.length && (size < 2048 || split < 2); split++)
    size *= radices[others[split]];
  const [near, far] = [offsetsOf(others.slice(0, split), radices), offsetsOf(others.slice(split), radices)];
  const [fromRe, fromIm, toRe, toIm] = [from.re, from.im, to.re, to.im];
  for (const base of far) {
    for (let k = 0; k < operator.rows.length; k++) {
      const source = base + own[operator.columns[k]];
      const target = base + own[operator.rows[k]];
      const re = weight * operator.re[k];
      const im = weight * operator.im[k];
      for (let j = 0; j < near.length; j++) {
        const x = fromRe[source + near[j]];
        const y = fromIm[source + near[j]];
        toRe[target + near[j]] += re * x - im * y;
        toIm[target + near[j]] += re * y + im * x;
      }
    }
  }
}
