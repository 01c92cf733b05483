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
  position(vertex: number): Position | null;
  /** The number that the next added vertex gets. */
  nextVertex(): number;
  wireCount(): number;
}

export interface ZX {
  readonly value: Diagram;
  readonly state: Diagram;
  readonly view: DiagramView;
  readonly edit: DiagramEdit;
  readonly site: number;
}

export const otherWire = (wire: WireKind): WireKind => (wire === 'plain' ? 'hadamard' : 'plain');

export const isPauliZ = (g: DiagramView, v: number): boolean => (g.octant(v) & 3) === 0 && g.kind(v) === 'z';

/** Whether this is a Z spider whose wires are single Hadamard wires to other Z spiders, or else lead to boundaries. */
export function isGraphLikeAt(g: DiagramView, v: number, boundariesAllowed: boolean): boolean {
  const plain = g.plain(v);
  if (g.kind(v) !== 'z') return false;
  for (let k = 0; k < plain.length; k++) if (!boundariesAllowed || g.kind(plain[k]) !== 'boundary') return false;
  const ends = g.hadamard(v);
  for (let k = 0, previous = -1; k < ends.length; previous = ends[k++]) {
    const kind = g.kind(ends[k]);
    if (ends[k] === previous || ends[k] === v) return false;
    if (kind !== 'z' && !(boundariesAllowed && kind === 'boundary')) return false;
  }
  return true;
}

/** Whether this is a Z spider whose wires are all single Hadamard wires to other Z spiders. */
export const isInterior = (g: DiagramView, v: number): boolean => isGraphLikeAt(g, v, false);

/** A Z spider that hangs on `v` by its only wire, a Hadamard wire, or -1. */
export function leafOf(g: DiagramView, v: number): number {
  const ends = g.hadamard(v);
  for (let k = 0; k < ends.length; k++) {
    if (g.degree(ends[k]) === 1 && ends[k] !== v && g.kind(ends[k]) === 'z') return ends[k];
  }
  return -1;
}

/** A phase gadget puts its leaf's phase on the parity of its legs, which an interior Pauli hub gathers. */
export interface Gadget {
  readonly hub: number;
  readonly leaf: number;
  readonly legs: readonly number[];
}

export function gadgetAt(g: DiagramView, hub: number): Gadget | undefined {
  const leaf = isPauliZ(g, hub) ? leafOf(g, hub) : -1;
  return leaf >= 0 && isInterior(g, hub) ? { hub, leaf, legs: without(g.hadamard(hub), leaf) } : undefined;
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
