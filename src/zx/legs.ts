import { isSpiderKind } from './diagram.js';
import type { WireKind } from './diagram.js';
import type { DiagramView } from './view.js';

/** A wire, as seen from one of its ends. */
export interface Leg {
  readonly end: number;
  readonly wire: WireKind;
}

export const wireKinds = Object.freeze(['plain', 'hadamard'] as const);

/** Parallel wires repeat, and a self-loop appears once. */
export const legsOf = (g: DiagramView, v: number): Leg[] =>
  wireKinds.flatMap((wire) => g[wire](v).map((end) => ({ end, wire })));

export const distinctLegs = (g: DiagramView, v: number): Leg[] =>
  wireKinds.flatMap((wire) => [...new Set(g[wire](v))].map((end) => ({ end, wire })));

export const legsAwayFrom = (g: DiagramView, v: number, other: number): Leg[] =>
  legsOf(g, v).filter(({ end }) => end !== other);

export const hasSelfLoop = (g: DiagramView, v: number): boolean => wireKinds.some((wire) => g[wire](v).includes(v));

/** Two wires, end to end. */
export const inSeries = (a: WireKind, b: WireKind): WireKind => (a === b ? 'plain' : 'hadamard');

/** Whether the leg joins a Z and an X spider by a plain wire, or, which is the same, two of one colour by a Hadamard wire. */
export const isOpposed = (g: DiagramView, spider: number, { end, wire }: Leg): boolean =>
  end !== spider &&
  isSpiderKind(g.kind(spider)) &&
  isSpiderKind(g.kind(end)) &&
  (g.kind(end) === g.kind(spider)) === (wire === 'hadamard');

export const opposedLegs = (g: DiagramView, spider: number): Leg[] =>
  distinctLegs(g, spider).filter((leg) => isOpposed(g, spider, leg));

/** A spider, an opposed one, and the only wire between them. Neither has a self-loop. */
export interface OpposedPair {
  readonly spider: number;
  readonly partner: number;
  readonly wire: WireKind;
}

export function opposedPairs(g: DiagramView, spider: number): OpposedPair[] {
  if (hasSelfLoop(g, spider)) return [];
  const counts = new Map<number, number>();
  for (const { end } of legsOf(g, spider)) counts.set(end, (counts.get(end) ?? 0) + 1);
  return opposedLegs(g, spider)
    .filter(({ end }) => counts.get(end) === 1 && !hasSelfLoop(g, end))
    .map(({ end, wire }) => ({ spider, partner: end, wire }));
}

/** The spider with each Hadamard neighbour that passes the test. */
export const pairsWith = (
  g: DiagramView,
  spider: number,
  test: (g: DiagramView, other: number) => boolean,
): { spider: number; partner: number }[] =>
  g.hadamard(spider).flatMap((partner) => (test(g, partner) ? [{ spider, partner }] : []));
