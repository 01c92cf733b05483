import * as O from 'fp-ts/lib/Option.js';
import type { Complex } from '../../src/math/complex.js';
import type { Generator, GeneratorKind } from '../../src/zw/diagram.js';
import type { PlanarView } from '../../src/zw/domain.js';
import type { NewLeg } from '../../src/zw/edit.js';

export const z = (parameter: Complex | number, legs: readonly NewLeg[]): Generator<NewLeg> => ({
  kind: 'z',
  parameter,
  legs,
});
export const w = (legs: readonly NewLeg[]): Generator<NewLeg> => ({ kind: 'w', legs });
export const swap = (legs: readonly NewLeg[]): Generator<NewLeg> => ({ kind: 'swap', legs });

/** |0⟩ or |1⟩ on the leg. */
export const state = (value: 0 | 1, leg: NewLeg): Generator<NewLeg> => (value === 0 ? z(0, [leg]) : w([leg]));

export const isZero = ({ re, im }: Complex): boolean => re === 0 && im === 0;

export const has = (g: PlanarView, v: number, kind: GeneratorKind, legs: number): boolean =>
  g.kind(v) === kind && g.legs(v).length === legs;

export const isNot = (g: PlanarView, v: number): boolean => has(g, v, 'w', 2);

/** The basis state that the vertex is, if it is one. */
export const stateAt = (g: PlanarView, v: number): 0 | 1 | undefined =>
  has(g, v, 'w', 1) ? 1 : has(g, v, 'z', 1) && isZero(g.parameter(v)) ? 0 : undefined;

/** The far vertex's other legs, anticlockwise from this leg's wire. */
export const beyond = (g: PlanarView, leg: number): number[] => g.after(g.twin(leg));

/** A vertex, one of its legs, and the vertex at the end of that. */
export interface Link {
  readonly v: number;
  readonly leg: number;
  readonly other: number;
}

/** The first leg that passes the test, if the vertex is of this kind. */
export function link(
  g: PlanarView,
  v: number,
  kind: GeneratorKind,
  test: (other: number, leg: number) => boolean,
): O.Option<Link> {
  const leg = g.kind(v) === kind ? g.legs(v).find((half) => test(g.far(half), half)) : undefined;
  return leg === undefined ? O.none : O.some({ v, leg, other: g.far(leg) });
}
