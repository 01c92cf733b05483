import * as E from 'fp-ts/lib/Either.js';
import { counted, orThrow } from '../failure.js';
import type { Failure } from '../failure.js';
import * as C from '../math/complex.js';
import type { Complex } from '../math/complex.js';
import { genusOf } from './embedding.js';
import type { Embedding } from './embedding.js';

/**
 * - `z` is 1 where all its legs are 0, its parameter where all are 1, and 0 elsewhere.
 * - `w` is 1 where exactly one leg is 1, and 0 elsewhere. With two legs it is NOT, and with one it is |1⟩.
 * - `swap` is the fermionic swap: it joins its opposite legs, with a sign if both strands carry 1.
 */
const generatorKinds = ['z', 'w', 'swap'] as const;
export type GeneratorKind = (typeof generatorKinds)[number];

export interface PlanarVertex {
  readonly kind: GeneratorKind | 'boundary';
  /** It is 1 unless the vertex is a Z spider. */
  readonly parameter: Complex;
  /** Its half-edges, anticlockwise. */
  readonly legs: readonly number[];
}

/**
 * A ZW diagram in a disc, with its inputs down the left and its outputs down the right. Vertex 0 stands for all that
 * is outside the disc, so a planar embedding also has the inputs and outputs in their order.
 */
export interface PlanarDiagram extends Embedding {
  readonly kind: 'zw-diagram';
  readonly vertices: readonly (PlanarVertex | null)[];
  /** Half-edges of vertex 0. Input 0 and output 0 are at the top, and are the low bits of an index. */
  readonly inputs: readonly number[];
  readonly outputs: readonly number[];
  readonly scalar: Complex;
}

export interface Generator<Leg> {
  readonly kind: GeneratorKind;
  /** For a Z spider; 1 unless given. */
  readonly parameter?: Complex | number;
  /** Anticlockwise. */
  readonly legs: readonly Leg[];
}

export type WireName = string | number;

/** A rotation system. Each wire has a name, which appears twice among the legs, inputs and outputs. */
export interface PlanarSketch {
  readonly vertices: readonly Generator<WireName>[];
  readonly inputs?: readonly WireName[];
  readonly outputs?: readonly WireName[];
  readonly scalar?: Complex | number;
}

export const complexOf = (value: Complex | number = 1): Complex =>
  Object.freeze(typeof value === 'number' ? C.of(value) : C.of(value.re, value.im));

export const isOne = ({ re, im }: Complex): boolean => re === 1 && im === 0;

/** A frozen diagram that shares nothing mutable with its parts, which the caller vouches for. */
export const frozenCopy = ({
  vertices,
  halfEdges,
  inputs,
  outputs,
  scalar,
}: Omit<PlanarDiagram, 'kind'>): PlanarDiagram =>
  Object.freeze({
    kind: 'zw-diagram',
    vertices: Object.freeze(
      vertices.map(
        (v) =>
          v && Object.freeze({ kind: v.kind, parameter: complexOf(v.parameter), legs: Object.freeze([...v.legs]) }),
      ),
    ),
    halfEdges: Object.freeze(halfEdges.map((half) => half && Object.freeze({ ...half }))),
    inputs: Object.freeze([...inputs]),
    outputs: Object.freeze([...outputs]),
    scalar: complexOf(scalar),
  });

function faultOfGenerator({ kind, parameter, legs }: Generator<WireName>): string | undefined {
  if (!generatorKinds.includes(kind)) return `has the unknown kind ${kind}`;
  if (kind === 'swap' && legs.length !== 4) return `is a swap with ${counted(legs.length, 'leg')}, and needs 4`;
  if (!Number.isFinite(C.abs(complexOf(parameter)))) return 'needs a finite parameter';
  return kind === 'z' || isOne(complexOf(parameter)) ? undefined : 'is no Z spider, so it cannot have a parameter';
}

/** Why a planar diagram cannot be built. */
export type InvalidPlanarDiagram = Failure<'invalid-diagram' | 'not-planar'>;

/** A checked diagram. The sketch's vertices are numbered from 1, in the order given. */
export function tryPlanarDiagram(sketch: PlanarSketch): E.Either<InvalidPlanarDiagram, PlanarDiagram> {
  const { inputs = [], outputs = [], scalar } = sketch;
  const invalid = (message: string): E.Either<InvalidPlanarDiagram, never> =>
    E.left({ kind: 'invalid-diagram', message });
  if (!Number.isFinite(C.abs(complexOf(scalar)))) return invalid('the scalar must be finite');
  for (const [k, generator] of sketch.vertices.entries()) {
    const fault = faultOfGenerator(generator);
    if (fault !== undefined) return invalid(`vertex ${k + 1} ${fault}`);
  }
  const halfEdges: { vertex: number; twin: number }[] = [];
  const ends = new Map<WireName, number[]>();
  const outside = { kind: 'boundary', parameter: 1, legs: [...outputs, ...[...inputs].reverse()] } as const;
  const vertices = [outside, ...sketch.vertices].map(({ kind, parameter, legs }, vertex) => ({
    kind,
    parameter: complexOf(parameter),
    legs: legs.map((name) => {
      if (!ends.get(name)?.push(halfEdges.length)) ends.set(name, [halfEdges.length]);
      return halfEdges.push({ vertex, twin: -1 }) - 1;
    }),
  }));
  for (const [name, halves] of ends) {
    if (halves.length !== 2) return invalid(`wire ${name} has ${counted(halves.length, 'end')}, and needs 2`);
    [halfEdges[halves[0]].twin, halfEdges[halves[1]].twin] = [halves[1], halves[0]];
  }
  const genus = genusOf({ vertices, halfEdges });
  if (genus > 0) {
    const message = `the wires cross: the legs in this order need a surface of genus ${genus}; list them anticlockwise, and put a swap at each crossing`;
    return E.left({ kind: 'not-planar', message });
  }
  const rim = vertices[0].legs;
  const sides = { inputs: rim.slice(outputs.length).reverse(), outputs: rim.slice(0, outputs.length) };
  return E.right(frozenCopy({ vertices, halfEdges, ...sides, scalar: complexOf(scalar) }));
}

/** Throws a `ZxfoldError` if the sketch is no planar diagram; `tryPlanarDiagram` returns that failure instead. */
export const planarDiagram = (sketch: PlanarSketch): PlanarDiagram => orThrow(tryPlanarDiagram(sketch));

/** The rotation system of a diagram. A wire is named by its lower half-edge, plus `offset`. */
export function sketchOf(
  { vertices, halfEdges, inputs, outputs, scalar }: PlanarDiagram,
  offset = 0,
): Required<PlanarSketch> {
  const nameOf = (half: number): number => offset + Math.min(half, halfEdges[half]?.twin ?? half);
  return {
    vertices: vertices.flatMap((v) =>
      v && v.kind !== 'boundary' ? [{ kind: v.kind, parameter: v.parameter, legs: v.legs.map(nameOf) }] : [],
    ),
    inputs: inputs.map(nameOf),
    outputs: outputs.map(nameOf),
    scalar,
  };
}
