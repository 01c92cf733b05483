import type { Draft } from 'immer';
import * as C from '../math/complex.js';
import type { Complex } from '../math/complex.js';
import { complexOf } from './diagram.js';
import type { Generator, PlanarDiagram } from './diagram.js';

/** In a replacement, a number is a half-edge of an old vertex, which moves, and a string names a new wire. */
export type NewLeg = number | string;

/** Replaces some vertices. Each of their wires that is not handed on or joined goes, and must have both ends among them. */
export interface PlanarEdit {
  readonly remove: readonly number[];
  readonly add?: readonly Generator<NewLeg>[];
  /** Pairs of old half-edges whose wires become one. */
  readonly join?: readonly (readonly [number, number])[];
  readonly scale?: Complex;
}

export function present<A>(items: readonly (A | null)[], index: number, what: string): A {
  const found = items[index];
  if (!found) throw new RangeError(`the diagram has no ${what} ${index}`);
  return found;
}

/** Edits a mutable copy or an immer draft, and reports the vertices beside the change. */
export function applyEdit(state: Draft<PlanarDiagram>, edit: PlanarEdit, touch?: (vertex: number) => void): void {
  const { vertices, halfEdges } = state;
  const at = (half: number): { vertex: number; twin: number } => present(halfEdges, half, 'half-edge');
  const loose = new Set(edit.remove.flatMap((v) => [...present(vertices, v, 'vertex').legs]));
  for (const half of loose) touch?.(at(at(half).twin).vertex);
  for (const v of edit.remove) vertices[v] = null;

  const named = new Map<string, number>();
  const halfOf = (name: string): number => {
    const other = named.get(name);
    if (other !== undefined) return other;
    const own = halfEdges.length;
    halfEdges.push({ vertex: -1, twin: own + 1 }, { vertex: -1, twin: own });
    named.set(name, own + 1);
    return own;
  };
  for (const { kind, parameter, legs } of edit.add ?? []) {
    const halves = legs.map((leg) => (typeof leg === 'string' ? halfOf(leg) : leg));
    for (const half of halves) {
      at(half).vertex = vertices.length;
      loose.delete(half);
    }
    touch?.(vertices.length);
    vertices.push({ kind, parameter: complexOf(parameter), legs: halves });
  }

  let factor = edit.scale;
  for (const [a, b] of edit.join ?? []) {
    const [beyondA, beyondB] = [at(a).twin, at(b).twin];
    // A wire that is joined to itself is a closed loop, the trace of the identity.
    if (beyondA === b) factor = C.scale(factor ?? C.one, 2);
    [at(beyondA).twin, at(beyondB).twin] = [beyondB, beyondA];
  }
  for (const half of loose) halfEdges[half] = null;
  if (factor) state.scalar = C.multiply(state.scalar, factor);
}
