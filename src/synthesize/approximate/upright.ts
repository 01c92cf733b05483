import * as W from '../../math/cyclotomic.js';
import type { Cyclotomic } from '../../math/cyclotomic.js';
import { abs, log2, roundedQuotient } from '../../math/fixed-point.js';
import * as R from '../../math/root-two.js';
import { cross, dot } from './region.js';
import type { Point, Region } from './region.js';

/** Every u in Z[ω] is x·along + y·across for just one x and y in Z[√2]. The change of basis is a grid operator. */
export interface Basis {
  readonly along: Cyclotomic;
  readonly across: Cyclotomic;
}

/** A vector as the two ellipses see it: in coordinates where each is a circle. */
interface Measured {
  readonly u: Cyclotomic;
  readonly views: readonly [Point, Point];
  /** The logarithms of its squared lengths. */
  readonly sizes: readonly number[];
}

/** In bits of the product of squared lengths. Any value below log2(16/9) ends with a bounded skew. */
const LEAST_PROGRESS = 0.1;

/**
 * A basis in which an ellipse around the ε-region and the unit disc are both upright: each fills a fixed share of its
 * bounding box. Of the two directions, `along` has about as many grid points as `across`, or more.
 *
 * Where the paper's step lemma picks among six operators, this is Gauss's reduction over Z[√2]. A unit balances the
 * part of the second vector that is orthogonal to the first. Rounding then leaves projections whose squares average at
 * most 3/4, so either the second vector is the shorter, or its orthogonal part is not small.
 */
export function uprightBasis({ fixed, depth, halfWidth, plain, bullet }: Region): Basis {
  const flatness = fixed.divide(2n * halfWidth, depth);
  const measure = (u: Cyclotomic): Measured => {
    const [x, y] = plain(u);
    const views = [[fixed.multiply(x, flatness), y], bullet(u)] as const;
    return { u, views, sizes: views.map((view) => log2(dot(view, view))) };
  };
  let [first, second] = [measure(W.one), measure(W.omega)];
  for (;;) {
    const heights = first.views.map((view, k) => log2(abs(cross(view, second.views[k]))) - first.sizes[k]);
    const balanced = measure(W.scale(second.u, R.unit(Math.round((heights[1] - heights[0]) / (2 * R.LOG2_LAMBDA)))));
    const [m, mBullet] = first.views.map((view, k) => fixed.divide(dot(view, balanced.views[k]), dot(view, view)));
    const nearest = [
      roundedQuotient(m + mBullet, 2n * fixed.one),
      roundedQuotient(m - mBullet, 2n * fixed.rootTwo),
    ] as const;
    second = measure(W.subtract(balanced.u, W.scale(first.u, nearest)));
    const progress = first.sizes[0] + first.sizes[1] - second.sizes[0] - second.sizes[1];
    if (progress < LEAST_PROGRESS) return { along: first.u, across: second.u };
    [first, second] = [second, first];
  }
}
