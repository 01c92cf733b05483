import { castDraft, current, isDraft } from 'immer';
import type { Draft } from 'immer';
import * as Angles from '../math/angle.js';
import type { Angle } from '../math/angle.js';
import { wiresOf } from './diagram.js';
import type { Diagram, Vertex, WireKind } from './diagram.js';
import type { DiagramEdit } from './edits.js';
import * as Scalars from './scalar.js';
import type { Scalar } from './scalar.js';
import { insert, intersection, isSimpleList, removeOne } from './sorted-list.js';
import { otherWire } from './view.js';
import type { DiagramView } from './view.js';

function vertexAt<V>({ vertices }: { readonly vertices: readonly (V | null)[] }, v: number): V {
  const found = vertices[v];
  if (!found) throw new RangeError(`the diagram has no vertex ${v}`);
  return found;
}

export function viewOf(diagram: Diagram): DiagramView {
  let wires: number | undefined;
  const at = (v: number): Vertex => vertexAt(diagram, v);
  const degree = (v: number): number => at(v).plain.length + at(v).hadamard.length;
  const isSimple = (v: number): boolean => isSimpleList(at(v).plain, v) && isSimpleList(at(v).hadamard, v);
  const isZ = (v: number): boolean => at(v).kind === 'z';
  return {
    kind: (v) => at(v).kind,
    phase: (v) => at(v).phase,
    octant: (v) => Angles.octant(at(v).phase),
    plain: (v) => at(v).plain,
    hadamard: (v) => at(v).hadamard,
    degree,
    isSimple,
    isInterior: (v) => isZ(v) && isSimple(v) && at(v).plain.length === 0 && at(v).hadamard.every(isZ),
    leaf: (v) => at(v).hadamard.find((end) => end !== v && isZ(end) && degree(end) === 1) ?? -1,
    position: (v) => at(v).position,
    nextVertex: () => diagram.vertices.length,
    wireCount: () => (wires ??= wiresOf(diagram).length),
  };
}

function connect(draft: Draft<Diagram>, a: number, b: number, wire: WireKind): void {
  insert(vertexAt(draft, a)[wire], b);
  if (a !== b) insert(vertexAt(draft, b)[wire], a);
}

function disconnect(draft: Draft<Diagram>, a: number, b: number, wire: WireKind): void {
  removeOne(vertexAt(draft, a)[wire], b);
  if (a !== b) removeOne(vertexAt(draft, b)[wire], a);
}

/** Removes the vertex's wires, and returns them. */
function isolate(draft: Draft<Diagram>, v: number): { end: number; wire: WireKind }[] {
  const legs = (['plain', 'hadamard'] as const).flatMap((wire) =>
    vertexAt(draft, v)[wire].map((end) => ({ end, wire })),
  );
  for (const { end, wire } of legs) disconnect(draft, v, end, wire);
  return legs;
}

function changePhase(draft: Draft<Diagram>, v: number, change: (phase: Angle) => Angle): void {
  vertexAt(draft, v).phase = castDraft(Angles.modulo(change(snapshot(vertexAt(draft, v).phase))));
}

function scale(draft: Draft<Diagram>, by: Scalar): void {
  draft.scalar = castDraft(Scalars.multiply(snapshot(draft.scalar), by));
}

function toggle(draft: Draft<Diagram>, pairs: readonly (readonly [number, number])[]): void {
  let growth = 0;
  for (const [a, b] of pairs) {
    const wired = vertexAt(draft, a).hadamard.includes(b);
    (wired ? disconnect : connect)(draft, a, b, 'hadamard');
    growth += wired ? -1 : 1;
  }
  scale(draft, Scalars.of(growth));
}

/** Each edit at its plainest, wire by wire. */
export function applyToDraft(draft: Draft<Diagram>, edit: DiagramEdit): void {
  switch (edit.op) {
    case 'add': {
      const [phase, position] = [castDraft(Angles.modulo(edit.phase)), edit.position && { ...edit.position }];
      draft.vertices.push({ kind: edit.kind, phase, plain: [], hadamard: [], position });
      return;
    }
    case 'remove':
      isolate(draft, edit.vertex);
      draft.vertices[edit.vertex] = null;
      return;
    case 'isolate':
      isolate(draft, edit.vertex);
      return;
    case 'recolour':
      vertexAt(draft, edit.vertex).kind = edit.kind;
      for (const { end, wire } of isolate(draft, edit.vertex)) {
        connect(draft, edit.vertex, end, end === edit.vertex ? wire : otherWire(wire));
      }
      return;
    case 'connect':
      return connect(draft, edit.from, edit.to, edit.wire);
    case 'disconnect':
      return disconnect(draft, edit.from, edit.to, edit.wire);
    case 'merge':
      for (const { end, wire } of isolate(draft, edit.from)) {
        connect(draft, edit.into, end === edit.from ? edit.into : end, wire);
      }
      changePhase(draft, edit.into, (phase) => Angles.add(phase, snapshot(vertexAt(draft, edit.from).phase)));
      draft.vertices[edit.from] = null;
      return;
    case 'addPhase':
      return edit.vertices.forEach((v) => changePhase(draft, v, (phase) => Angles.add(phase, edit.angle)));
    case 'negatePhase':
      return changePhase(draft, edit.vertex, Angles.negate);
    case 'complement':
      return toggle(
        draft,
        pairsOf(edit.vertices, edit.vertices).filter(([a, b]) => a < b),
      );
    case 'toggleBetween': {
      const shared = new Set(intersection(edit.left, edit.right));
      return toggle(
        draft,
        pairsOf(edit.left, edit.right).filter(([a, b]) => !shared.has(a) || !shared.has(b)),
      );
    }
    case 'scale':
      return scale(draft, edit.by);
  }
}

const pairsOf = (left: readonly number[], right: readonly number[]): (readonly [number, number])[] =>
  left.flatMap((a) => right.map((b) => [a, b] as const));

/** Arithmetic freezes its results, so it must not be handed drafts, which would stay inside them. */
const snapshot = <A extends Angle | Scalar>(value: A): A => (isDraft(value) ? current(castDraft(value)) : value);
