/**
 * The chances of all patterns in a box, as the Taylor series of P = e^logVacuum·D^(−1/2)·exp(N/D) (see `Husimi`).
 * D and N are polynomials of degree two in each mode's variable. With U = P/D and W = NU/D, any derivative is
 * ∂P = (∂N − ∂D/2)·U − ∂D·W. For ∂ = Σ x·d/dx that is a recurrence, and for a parameter it is the gradient.
 * So a mixed state takes tables the size of its diagonal, not of its density matrix.
 */
import * as C from '../../math/complex.js';
import type { Complex } from '../../math/complex.js';
import * as M from '../../math/matrix.js';
import type { Matrix } from '../../math/matrix.js';
import { advance, stridesOf, volumeOf } from './box.js';
import { couplingOf } from './counting.js';
import type { Husimi } from './counting.js';
import { columnProducts, exp, invert, range } from './linear.js';
import { tooLarge } from './mixture.js';

/** The derivative of a `Husimi` with one term. */
export interface HusimiSlope {
  readonly coupling: Matrix;
  readonly drive: Matrix;
  readonly logVacuum: number;
}

const ROOTS = [0, 1, 2].map((k) => C.polar((2 * Math.PI * k) / 3));
const MOST_WORK = 2e10;
/** The series starts no lower than e^this, so that a bright state does not underflow to nothing. */
const FLOOR = -650;

/** Turns values at the cube roots of unity into coefficients, in place. */
function interpolate({ re, im }: Matrix): void {
  const sine = ROOTS[1].im;
  for (let stride = 1; stride < re.length; stride *= 3) {
    for (let block = 0; block < re.length; block += 3 * stride) {
      for (let a = block, b = a + stride, c = b + stride; a < block + stride; a++, b++, c++) {
        const [x, y] = [re[a] - (re[b] + re[c]) / 2, im[a] - (im[b] + im[c]) / 2];
        const [u, v] = [sine * (im[b] - im[c]), sine * (re[c] - re[b])];
        [re[a], re[b], re[c]] = [(re[a] + re[b] + re[c]) / 3, (x + u) / 3, (x - u) / 3];
        [im[a], im[b], im[c]] = [(im[a] + im[b] + im[c]) / 3, (y + v) / 3, (y - v) / 3];
      }
    }
  }
}

/** D; N for each term; and for each slope, ∂D and ∂N − ∂D/2. */
function polynomials(husimi: Husimi, slopes: readonly HusimiSlope[]) {
  const coupling = couplingOf(husimi);
  const size = coupling.rows;
  const threes = Array<number>(size / 2).fill(3);
  const blank = (): Matrix => M.zeros(volumeOf(threes), 1);
  const [denominator, numerators] = [blank(), husimi.logVacuum.map(blank)];
  const derivatives = slopes.map(() => ({ onW: blank(), onU: blank() }));
  const point = threes.map(() => 0);
  for (let at = 0; at < denominator.rows; at++, advance(point, threes)) {
    const put = (into: Matrix, { re, im }: Complex): void => void ([into.re[at], into.im[at]] = [re, im]);
    const x = M.diagonal(range(size).map((row) => ROOTS[point[row % point.length]]));
    const system = M.multiply(M.scale(x, C.of(-1)), coupling);
    for (let k = 0; k < size; k++) system.re[k * size + k]++;
    const { inverse, logDeterminant } = invert(system);
    const resolvent = M.multiply(x, M.transpose(inverse));
    const response = M.multiply(resolvent, husimi.drives);
    const d = exp(logDeterminant);
    const exponents = columnProducts(husimi.drives, response).map((square) => C.scale(square, 1 / 2));
    put(denominator, d);
    exponents.forEach((exponent, term) => put(numerators[term], C.multiply(d, exponent)));
    slopes.forEach((slope, k) => {
      const dD = C.multiply(d, C.scale(M.inner(slope.coupling, resolvent), -1));
      const push = M.add(slope.drive, M.scale(M.multiply(slope.coupling, response), C.of(1 / 2)));
      const dN = C.add(C.multiply(dD, exponents[0]), C.multiply(d, columnProducts(response, push)[0]));
      put(derivatives[k].onW, dD);
      put(derivatives[k].onU, C.subtract(dN, C.scale(dD, 1 / 2)));
    });
  }
  [denominator, ...numerators, ...derivatives.flatMap(({ onW, onU }) => [onW, onU])].forEach(interpolate);
  return { denominator, numerators, derivatives };
}

/** The monomials, other than 1, that divide a pattern: where each is in a polynomial, its degree, and its offset in the box. */
class Divisors {
  readonly place: Int32Array;
  readonly degree: Int32Array;
  readonly offset: Int32Array;
  /** Index 0 is the monomial 1. */
  end = 1;

  constructor(private readonly strides: readonly number[]) {
    [this.place, this.degree, this.offset] = range(3).map(() => new Int32Array(3 ** strides.length));
  }

  find(pattern: readonly number[]): void {
    const { place, degree, offset, strides } = this;
    let end = 1;
    for (let mode = 0, unit = 1; mode < pattern.length; mode++, unit *= 3) {
      for (let k = 0, added = end * Math.min(2, pattern[mode]); k < added; k++, end++) {
        place[end] = place[k] + unit;
        degree[end] = degree[k] + 1;
        offset[end] = offset[k] + strides[mode];
      }
    }
    this.end = end;
  }
}

/** Fills in U and W, and returns P, all divided by e^logVacuum/start. */
function expand(d: Matrix, n: Matrix, limits: readonly number[], start: Complex, u: Matrix, w: Matrix): Float64Array {
  const chances = new Float64Array(u.rows);
  const divisors = new Divisors(stridesOf(limits));
  const { place, degree, offset } = divisors;
  const pattern = limits.map(() => 0);
  [chances[0], u.re[0], u.im[0]] = [start.re, start.re, start.im];
  for (let at = 1; at < chances.length; at++) {
    advance(pattern, limits);
    divisors.find(pattern);
    let [pRe, pIm, uRe, uIm, wRe, wIm] = [0, 0, 0, 0, 0, 0];
    for (let k = 1; k < divisors.end; k++) {
      const from = at - offset[k];
      // D is real.
      const c = d.re[place[k]];
      const stepRe = n.re[place[k]] * u.re[from] - n.im[place[k]] * u.im[from] - c * w.re[from];
      const stepIm = n.re[place[k]] * u.im[from] + n.im[place[k]] * u.re[from] - c * w.im[from];
      wRe += stepRe;
      wIm += stepIm;
      uRe += c * u.re[from];
      uIm += c * u.im[from];
      pRe += degree[k] * (stepRe - (c * u.re[from]) / 2);
      pIm += degree[k] * (stepIm - (c * u.im[from]) / 2);
    }
    const photons = pattern.reduce((sum, count) => sum + count, 0);
    chances[at] = pRe / photons;
    u.re[at] = pRe / photons - uRe;
    u.im[at] = pIm / photons - uIm;
    w.re[at] = wRe;
    w.im[at] = wIm;
  }
  return chances;
}

/** The table of chances, and then its derivative along each slope. */
export function chanceTables(
  husimi: Husimi,
  limits: readonly number[],
  slopes: readonly HusimiSlope[] = [],
): Float64Array[] {
  const passes = husimi.logVacuum.length + slopes.length;
  const perPoint = 8 * limits.length ** 2 * (limits.length + passes);
  const work = passes * volumeOf(limits.map((limit) => Math.max(1, 3 * limit - 3))) + 3 ** limits.length * perPoint;
  if (work > MOST_WORK || passes * 3 ** limits.length > 2 ** 25)
    tooLarge(
      `the patterns of ${limits.length} modes in a mixed state are too many: lower the cutoff, or measure fewer modes`,
    );
  const { denominator, numerators, derivatives } = polynomials(husimi, slopes);
  const volume = volumeOf(limits);
  const [u, w, chances] = [M.zeros(volume, 1), M.zeros(volume, 1), new Float64Array(volume)];
  let shrink = 1;
  husimi.logVacuum.forEach(({ re, im }, term) => {
    const start = Math.max(re, FLOOR);
    shrink = Math.exp(re - start);
    const part = expand(denominator, numerators[term], limits, exp(C.of(start, im)), u, w);
    for (let at = 0; at < volume; at++) chances[at] += part[at] * shrink;
  });
  if (!chances.every(Number.isFinite)) tooLarge('the state is too bright for a table of photon numbers');
  const gradients = slopes.map(({ logVacuum }) => chances.map((chance) => chance * logVacuum));
  const divisors = new Divisors(stridesOf(limits));
  const { place, offset } = divisors;
  const pattern = limits.map(() => 0);
  for (let at = 0; at < volume && slopes.length > 0; at++, advance(pattern, limits)) {
    divisors.find(pattern);
    derivatives.forEach(({ onU, onW }, slope) => {
      let sum = 0;
      for (let k = 1; k < divisors.end; k++)
        sum += onU.re[place[k]] * u.re[at - offset[k]] - onW.re[place[k]] * w.re[at - offset[k]];
      gradients[slope][at] += sum * shrink;
    });
  }
  return [chances, ...gradients];
}
