import * as E from 'fp-ts/lib/Either.js';
import { counted, orThrow } from '../failure.js';
import type { Failure } from '../failure.js';
import * as Angles from '../math/angle.js';
import type { Angle, AngleLike } from '../math/angle.js';
import * as Scalars from './scalar.js';
import type { Scalar } from './scalar.js';
import { ascending } from './sorted-list.js';

/**
 * Beside boundaries and spiders, with the tensors that PyZX gives them:
 * - An `h-box` is e^(i·phase) where all its legs are 1, and 1 elsewhere. With two legs and phase π it is √2 times a Hadamard.
 * - A W node is a `w-input` and the `w-output` that has the next number, joined by a plain wire. The input has one more
 *   leg, the output any number. Each half is 1 where exactly one of its legs is 1, so the node takes |0⟩ to |0…0⟩, and
 *   |1⟩ to |10…0⟩ + … + |0…01⟩.
 */
export const vertexKinds = Object.freeze(['boundary', 'z', 'x', 'h-box', 'w-input', 'w-output'] as const);

/** What a vertex of a diagram is. */
export type VertexKind = (typeof vertexKinds)[number];

/** A wire is plain, or carries a Hadamard. */
export type WireKind = 'plain' | 'hadamard';

/** Where a drawing may put a vertex. It has no bearing on the meaning. */
export interface Position {
  readonly qubit: number;
  readonly row: number;
}

/** `plain` and `hadamard` list the far end of each wire in ascending order: parallel wires repeat, and a self-loop appears once. */
export interface Vertex {
  readonly kind: VertexKind;
  /** Its exact part is in [0, 2π). */
  readonly phase: Angle;
  readonly plain: readonly number[];
  readonly hadamard: readonly number[];
  readonly position: Position | null;
}

/** A linear map from its inputs to its outputs. Input 0 and output 0 are the low bits of an index. */
export interface Diagram {
  readonly kind: 'diagram';
  /** A vertex keeps its number for good, so a removed one leaves `null`. */
  readonly vertices: readonly (Vertex | null)[];
  readonly inputs: readonly number[];
  readonly outputs: readonly number[];
  readonly scalar: Scalar;
}

/** Two vertices, and the kind of wire between them. */
export type Wire = readonly [from: number, to: number, kind?: WireKind];

/** A diagram as one would write it down. Unless given, wires are plain and phases are 0, but π on an H-box. */
export interface Sketch {
  readonly vertices: readonly ({
    readonly kind: VertexKind;
    readonly phase?: AngleLike;
    readonly position?: Position | null;
  } | null)[];
  readonly wires?: Iterable<Wire>;
  readonly inputs?: readonly number[];
  readonly outputs?: readonly number[];
  readonly scalar?: Scalar;
}

const NO_WIRES: readonly number[] = Object.freeze([]);

const frozenWires = (ends: readonly number[]): readonly number[] =>
  ends.length === 0 ? NO_WIRES : Object.freeze(ends);

/** A frozen vertex from parts that the caller vouches for and hands over. */
export const vertex = (
  kind: VertexKind,
  phase: Angle,
  plain: readonly number[],
  hadamard: readonly number[],
  position: Position | null,
): Vertex => Object.freeze({ kind, phase, plain: frozenWires(plain), hadamard: frozenWires(hadamard), position });

/** A frozen diagram from parts that the caller vouches for and hands over. */
export const assemble = (
  vertices: readonly (Vertex | null)[],
  inputs: readonly number[],
  outputs: readonly number[],
  scalar: Scalar,
): Diagram =>
  Object.freeze({
    kind: 'diagram',
    vertices: Object.freeze(vertices),
    inputs: Object.freeze(inputs),
    outputs: Object.freeze(outputs),
    scalar,
  });

function faultOfHalfOfW(vertices: Diagram['vertices'], v: number, half: Vertex): string | undefined {
  const { kind, phase, plain, hadamard } = half;
  const [partner, wanted] = kind === 'w-input' ? [v + 1, 'w-output'] : [v - 1, 'w-input'];
  if (vertices[partner]?.kind !== wanted) return `${kind} ${v} needs vertex ${partner} to be its ${wanted}`;
  if (!plain.includes(partner)) return `${kind} ${v} needs a plain wire to its ${wanted}, vertex ${partner}`;
  if (!Angles.isZero(phase)) return `${kind} ${v} cannot have a phase`;
  const legs = [...plain, ...hadamard].reduce((count, end) => count + (end === v ? 2 : 1), -1);
  return kind === 'w-input' && legs !== 1
    ? `w-input ${v} has ${counted(legs, 'leg')} beside the wire to its w-output, and needs exactly one`
    : undefined;
}

function faultOfVertices({ vertices, inputs, outputs }: Diagram): string | undefined {
  const listed = new Set<number>();
  for (const v of [...inputs, ...outputs]) {
    if (vertices[v]?.kind !== 'boundary') return `vertex ${v} is an input or output, but not a boundary`;
    if (listed.has(v)) return `boundary ${v} is listed twice among the inputs and outputs`;
    listed.add(v);
  }
  for (const [v, found] of vertices.entries()) {
    if (found && !vertexKinds.includes(found.kind)) return `vertex ${v} has the unknown kind ${found.kind}`;
    const fault = found && isWKind(found.kind) ? faultOfHalfOfW(vertices, v, found) : undefined;
    if (fault !== undefined) return fault;
    if (found?.kind !== 'boundary') continue;
    const ends = [...found.plain, ...found.hadamard];
    if (!listed.has(v)) return `boundary ${v} is neither an input nor an output`;
    if (ends.length !== 1) return `boundary ${v} has ${counted(ends.length, 'wire')}, and needs exactly one`;
    if (ends[0] === v) return `boundary ${v} is wired to itself`;
    if (!Angles.isZero(found.phase)) return `boundary ${v} cannot have a phase`;
  }
  return undefined;
}

/** A checked diagram. Vertices are numbered in the order given. */
export function tryDiagram(sketch: Sketch): E.Either<Failure<'invalid-diagram'>, Diagram> {
  const { vertices, wires = [], inputs = [], outputs = [], scalar = Scalars.one } = sketch;
  const invalid = (message: string): E.Either<Failure<'invalid-diagram'>, never> =>
    E.left({ kind: 'invalid-diagram', message });
  if (!Number.isSafeInteger(scalar.power))
    return invalid(`the scalar's power of √2 must be an integer, not ${scalar.power}`);
  const ends = vertices.map((): Record<WireKind, number[]> => ({ plain: [], hadamard: [] }));
  for (const [from, to, kind = 'plain'] of wires) {
    if (kind !== 'plain' && kind !== 'hadamard')
      return invalid(`wire ${from}–${to} has the unknown kind ${String(kind)}`);
    for (const end of [from, to]) {
      if (!Number.isInteger(end) || !vertices[end])
        return invalid(`wire ${from}–${to} ends at ${end}, which is no vertex`);
    }
    ends[from][kind].push(to);
    if (from !== to) ends[to][kind].push(from);
  }
  const wired = vertices.map((given, v) => {
    if (!given) return null;
    const phase = Angles.modulo(Angles.from(given.phase ?? Angles.quarters(given.kind === 'h-box' ? 4 : 0)));
    const position = given.position ? Object.freeze({ ...given.position }) : null;
    return vertex(given.kind, phase, ends[v].plain.sort(ascending), ends[v].hadamard.sort(ascending), position);
  });
  const built = assemble(wired, [...inputs], [...outputs], Scalars.multiply(Scalars.one, scalar));
  const fault = faultOfVertices(built);
  return fault === undefined ? E.right(built) : invalid(fault);
}

/** Throws a `ZxfoldError` if the sketch is no diagram; `tryDiagram` returns that failure instead. */
export const diagram = (sketch: Sketch): Diagram => orThrow(tryDiagram(sketch));

/** Each wire once, from its lower end. */
export function wiresOf({ vertices }: Diagram): Required<Wire>[] {
  const wires: Required<Wire>[] = [];
  vertices.forEach((found, v) => {
    for (const kind of ['plain', 'hadamard'] as const) {
      for (const end of found?.[kind] ?? []) if (end >= v) wires.push([v, end, kind]);
    }
  });
  return wires;
}

export const isSpiderKind = (kind: VertexKind | undefined): kind is 'z' | 'x' => kind === 'z' || kind === 'x';

export const isWKind = (kind: VertexKind | undefined): kind is 'w-input' | 'w-output' =>
  kind === 'w-input' || kind === 'w-output';

/** For code that knows only spiders and boundaries: a failure that names the first H-box or W node, if there is one. */
export function beyondZx({ vertices }: Diagram): Failure<'not-zx'> | undefined {
  const v = vertices.findIndex((found) => found && found.kind !== 'boundary' && !isSpiderKind(found.kind));
  if (v < 0) return undefined;
  const what = vertices[v]?.kind === 'h-box' ? 'an H-box' : 'a W node';
  return {
    kind: 'not-zx',
    message: `vertex ${v} is ${what}; rewrite the diagram into spiders first, with zxw.toSpiders`,
  };
}

export const spidersOf = ({ vertices }: Diagram): Vertex[] =>
  vertices.filter((found): found is Vertex => isSpiderKind(found?.kind));

/** The number of spiders whose phase is not Clifford. */
export const diagramTCount = (of: Diagram): number =>
  spidersOf(of).filter(({ phase }) => !Angles.isClifford(phase)).length;
