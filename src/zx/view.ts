import type { Angle } from '../math/angle.js';
import type { Diagram, Position, VertexKind, WireKind } from './diagram.js';
import type { DiagramEdit } from './edits.js';
import { without } from './sorted-list.js';

/** What a rule reads. The lists are ascending, and hold only until the next edit. */
export interface DiagramView {
  kind(vertex: number): VertexKind;
  phase(vertex: number): Angle;
  /** The k in 0..7 for which the phase is k·π/4, or -1. */
  octant(vertex: number): number;
  /** The far ends of the vertex's plain wires. */
  plain(vertex: number): readonly number[];
  /** The far ends of its Hadamard wires. */
  hadamard(vertex: number): readonly number[];
  /** The number of its wires. A self-loop counts once. */
  degree(vertex: number): number;
  /** Whether it has no self-loop, and no two wires of one kind to the same vertex. */
  isSimple(vertex: number): boolean;
  /** Whether it is a Z spider, and simple, and all its wires are Hadamard wires to Z spiders. */
  isInterior(vertex: number): boolean;
  /** The first Z spider that hangs on this vertex by its only wire, a Hadamard wire, or -1. */
  leaf(vertex: number): number;
  position(vertex: number): Position | null;
  /** The number that the next added vertex gets. */
  nextVertex(): number;
  wireCount(): number;
}

/** Diagrams, as the type parameter of `Rule` and `Strategy`. */
export interface ZX {
  readonly value: Diagram;
  readonly state: Diagram;
  readonly view: DiagramView;
  readonly edit: DiagramEdit;
  readonly site: number;
}

export const otherWire = (wire: WireKind): WireKind => (wire === 'plain' ? 'hadamard' : 'plain');

export const isPauliZ = (g: DiagramView, v: number): boolean => (g.octant(v) & 3) === 0 && g.kind(v) === 'z';

/** A phase gadget puts its leaf's phase on the parity of its legs, which an interior Pauli hub gathers. */
export interface Gadget {
  readonly hub: number;
  readonly leaf: number;
  readonly legs: readonly number[];
}

export function gadgetAt(g: DiagramView, hub: number): Gadget | undefined {
  const leaf = isPauliZ(g, hub) ? g.leaf(hub) : -1;
  return leaf >= 0 && g.isInterior(hub) ? { hub, leaf, legs: without(g.hadamard(hub), leaf) } : undefined;
}

/** Of the Hadamard neighbours that pass the test, the one with the fewest wires, or -1. */
export function sparsestNeighbour(g: DiagramView, v: number, test: (g: DiagramView, other: number) => boolean): number {
  const ends = g.hadamard(v);
  let best = -1;
  for (let k = 0, fewest = Infinity; k < ends.length; k++) {
    const degree = g.degree(ends[k]);
    if (degree >= fewest || !test(g, ends[k])) continue;
    best = ends[k];
    fewest = degree;
  }
  return best;
}
