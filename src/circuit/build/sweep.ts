import * as Angles from '../../math/angle.js';
import type { Angle, AngleLike } from '../../math/angle.js';
import * as Q from '../../math/rational.js';
import type { Circuit } from '../circuit.js';
import { bind } from '../symbols.js';
import { checkWhole, refuse } from './arguments.js';

/** A value for each symbol of a sweep. */
export type Point = Readonly<Record<string, Angle>>;

/** A sequence of points. None is computed until it is asked for, and a sweep can be read any number of times. */
export interface Sweep extends Iterable<Point> {
  readonly symbols: readonly string[];
  readonly size: number;
  at(index: number): Point;
}

function sweep(symbols: readonly string[], size: number, pointAt: (index: number) => Point): Sweep {
  const repeated = symbols.find((symbol, k) => symbols.indexOf(symbol) < k);
  if (repeated !== undefined) refuse(`two parts of the sweep give values to ${repeated}`);
  checkWhole('the size of a sweep', size, 0, Number.MAX_SAFE_INTEGER);
  return Object.freeze({
    symbols: Object.freeze(symbols),
    size,
    at(index: number): Point {
      checkWhole('the index of a point', index, 0, size - 1);
      return pointAt(index);
    },
    *[Symbol.iterator](): Generator<Point> {
      for (let index = 0; index < size; index++) yield pointAt(index);
    },
  });
}

const merged = (parts: readonly Point[]): Point => Object.fromEntries(parts.flatMap((part) => Object.entries(part)));

const symbolsIn = (parts: readonly Sweep[]): string[] => parts.flatMap(({ symbols }) => symbols);

/** `count` evenly spaced values, both ends included. Between exact ends, all are exact. */
export function range(symbol: string, start: AngleLike, stop: AngleLike, count: number): Sweep {
  const [first, last] = [Angles.from(start), Angles.from(stop)];
  const span = Angles.subtract(last, first);
  const valueAt = (k: number): Angle =>
    k === 0 ? first : k === count - 1 ? last : Angles.add(first, Angles.scale(span, Q.of(k, count - 1)));
  return sweep([symbol], count, (k) => ({ [symbol]: valueAt(k) }));
}

/** A sweep of one symbol over these values. */
export function points(symbol: string, values: Iterable<AngleLike>): Sweep {
  const angles = Array.from(values, Angles.from);
  return sweep([symbol], angles.length, (k) => ({ [symbol]: angles[k] }));
}

/** Sweeps of one size, in step. */
export function zip(...parts: readonly Sweep[]): Sweep {
  const sizes = [...new Set(parts.map(({ size }) => size))];
  if (sizes.length > 1) refuse(`zip: the sweeps must be equally long, but have sizes ${sizes.join(' and ')}`);
  return sweep(symbolsIn(parts), sizes[0] ?? 0, (k) => merged(parts.map((part) => part.at(k))));
}

/** Every combination. The last sweep varies fastest. */
export function product(...parts: readonly Sweep[]): Sweep {
  const sizeOf = (some: readonly Sweep[]): number => some.reduce((total, { size }) => total * size, 1);
  const strides = parts.map((_, k) => sizeOf(parts.slice(k + 1)));
  return sweep(symbolsIn(parts), sizeOf(parts), (index) =>
    merged(parts.map((part, k) => part.at(Math.floor(index / strides[k]) % part.size))),
  );
}

/** The circuit at each point, one at a time. Symbols that the sweep does not name stay free. */
export const bindEach = (over: Sweep) =>
  function* (circuit: Circuit): Generator<{ readonly point: Point; readonly circuit: Circuit }> {
    for (const point of over) yield { point, circuit: bind(point)(circuit) };
  };
