import * as W from '../../math/cyclotomic.js';
import type { Cyclotomic } from '../../math/cyclotomic.js';
import { abs, integerRoot } from '../../math/fixed-point.js';
import type { FixedPoint } from '../../math/fixed-point.js';
import * as R from '../../math/root-two.js';
import type { RootTwo } from '../../math/root-two.js';
import { gridPointsOnLine } from './line-grid.js';
import type { Interval } from './line-grid.js';
import { cross, dot } from './region.js';
import type { Point, Region } from './region.js';
import type { Basis } from './upright.js';

const EMPTY: Interval = [1n, 0n];

/** The x for which start + x·step is in the disc. */
function chord(start: Point, step: Point, radius: bigint, fixed: FixedPoint): Interval {
  const length = dot(step, step);
  const discriminant = length * radius * radius - cross(start, step) ** 2n;
  if (discriminant < 0n) return EMPTY;
  const [middle, reach] = [-dot(start, step), integerRoot(discriminant)];
  return [fixed.divide(middle - reach, length), fixed.divide(middle + reach, length)];
}

/** The part of the interval where x·slope ≥ least. */
function clipped([low, high]: Interval, slope: bigint, least: bigint, fixed: FixedPoint): Interval {
  if (slope === 0n) return least > 0n ? EMPTY : [low, high];
  const edge = fixed.divide(least, slope);
  return slope > 0n ? [edge > low ? edge : low, high] : [low, edge < high ? edge : high];
}

/** The values that the second coordinate, in the basis (along, across), takes in a box centred at (centre, 0). */
function span(along: Point, across: Point, centre: bigint, [width, height]: Point, fixed: FixedPoint): Interval {
  const area = cross(along, across);
  const middle = fixed.divide(-along[1] * centre, area);
  const reach = fixed.divide(abs(along[1]) * width + abs(along[0]) * height, abs(area));
  return [middle - reach, middle + reach];
}

/**
 * The two-dimensional grid problem, scaled: the u in Z[ω] with u/√scale in the ε-region and u•/√scale• in the unit
 * disc. They come lazily, at most `mostPerLine` from each grid line, because where the region lies along the grid the
 * first line to meet it holds astronomically many. A point may be a rounding error outside a disc, never outside ε.
 */
export function gridProblem(
  region: Region,
  basis: Basis,
  mostPerLine: number,
): (scale: RootTwo) => Generator<Cyclotomic> {
  const { fixed, depth, halfWidth, plain, bullet } = region;
  const [along, across] = [plain(basis.along), plain(basis.across)];
  const [bulletAlong, bulletAcross] = [bullet(basis.along), bullet(basis.across)];
  // Points exactly on a circle are solutions, and rounding must not lose them.
  const padded = (radius: bigint): bigint => radius + (radius >> (fixed.bits / 2n));

  return function* (scale) {
    const exactRadius = fixed.sqrt(R.toFixed(scale, fixed));
    const [radius, bulletRadius] = [exactRadius, fixed.sqrt(R.toFixed(R.bullet(scale), fixed))].map(padded);
    const floor = exactRadius - fixed.multiply(exactRadius, depth);
    const box: Point = [(radius - floor) / 2n, fixed.multiply(radius, halfWidth)];
    const lines = gridPointsOnLine(
      span(along, across, (radius + floor) / 2n, box, fixed),
      span(bulletAlong, bulletAcross, 0n, [bulletRadius, bulletRadius], fixed),
      fixed,
    );
    for (const y of lines) {
      const origin = W.scale(basis.across, y);
      const start = plain(origin);
      const inCap = clipped(chord(start, along, radius, fixed), along[0], floor - start[0], fixed);
      let count = 0;
      for (const x of gridPointsOnLine(inCap, chord(bullet(origin), bulletAlong, bulletRadius, fixed), fixed)) {
        const u = W.add(origin, W.scale(basis.along, x));
        if (plain(u)[0] >= floor) yield u;
        if (++count === mostPerLine) break;
      }
    }
  };
}
