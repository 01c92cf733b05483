import type { Angle } from '../math/angle.js';
import type { Position, VertexKind, WireKind } from './diagram.js';
import type { Scalar } from './scalar.js';

/** One change to a diagram, as plain data. The constructors below say what each does, and copy the lists that they take. */
export type DiagramEdit =
  | { readonly op: 'add'; readonly kind: VertexKind; readonly phase: Angle; readonly position: Position | null }
  | { readonly op: 'remove' | 'negatePhase'; readonly vertex: number }
  | { readonly op: 'recolour'; readonly vertex: number; readonly kind: VertexKind }
  | { readonly op: 'connect' | 'disconnect'; readonly from: number; readonly to: number; readonly wire: WireKind }
  | { readonly op: 'merge'; readonly from: number; readonly into: number }
  | { readonly op: 'isolate'; readonly vertex: number }
  | { readonly op: 'addPhase'; readonly vertices: readonly number[]; readonly angle: Angle }
  | { readonly op: 'complement'; readonly vertices: readonly number[] }
  | { readonly op: 'toggleBetween'; readonly left: readonly number[]; readonly right: readonly number[] }
  | { readonly op: 'scale'; readonly by: Scalar };

/** A vertex without wires. The first that a rule adds has the number `view.nextVertex()`, and the others follow. */
export const addVertex = (kind: VertexKind, phase: Angle, position: Position | null = null): DiagramEdit => ({
  op: 'add',
  kind,
  phase,
  position,
});

/** Removes the vertex and its wires. */
export const remove = (vertex: number): DiagramEdit => ({ op: 'remove', vertex });

/** Removes the vertex's wires. */
export const isolate = (vertex: number): DiagramEdit => ({ op: 'isolate', vertex });

/** Sets the vertex's kind, and puts a Hadamard on each of its legs. On a self-loop, the two cancel. */
export const recolour = (vertex: number, kind: VertexKind): DiagramEdit => ({ op: 'recolour', vertex, kind });

/** Adds a wire between two vertices. */
export const connect = (from: number, to: number, wire: WireKind): DiagramEdit => ({ op: 'connect', from, to, wire });

/** Removes one wire, which must be there. */
export const disconnect = (from: number, to: number, wire: WireKind): DiagramEdit => ({
  op: 'disconnect',
  from,
  to,
  wire,
});

/** Hands the wires and the phase of `from` to `into`, and removes `from`. Wires between the two become self-loops. */
export const merge = (from: number, into: number): DiagramEdit => ({ op: 'merge', from, into });

/** Adds the angle to the phase of each of these spiders. */
export const addPhase = (vertices: readonly number[], angle: Angle): DiagramEdit => ({
  op: 'addPhase',
  vertices: vertices.slice(),
  angle,
});

/** Changes the sign of a spider's phase. */
export const negatePhase = (vertex: number): DiagramEdit => ({ op: 'negatePhase', vertex });

/**
 * A CZ between each two of these Z spiders, given in ascending order: a Hadamard wire goes if there is one, and comes if
 * not. A CZ is √2 times such a wire, so the scalar gains √2 for each that comes and loses √2 for each that goes.
 */
export const complement = (vertices: readonly number[]): DiagramEdit => ({
  op: 'complement',
  vertices: vertices.slice(),
});

/** A CZ, as in `complement`, between each spider on the left and each on the right, unless both are on both sides. */
export const toggleBetween = (left: readonly number[], right: readonly number[]): DiagramEdit => ({
  op: 'toggleBetween',
  left: left.slice(),
  right: right.slice(),
});

/** Multiplies the scalar. */
export const scale = (by: Scalar): DiagramEdit => ({ op: 'scale', by });
