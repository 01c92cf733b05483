import * as E from 'fp-ts/lib/Either.js';
import * as O from 'fp-ts/lib/Option.js';
import { counted } from '../failure.js';
import type { Failure } from '../failure.js';
import * as Angles from '../math/angle.js';
import type { Angle, Bindings } from '../math/angle.js';
import { assemble, diagram, vertex, wiresOf } from './diagram.js';
import type { Diagram, Vertex, Wire } from './diagram.js';
import * as Scalars from './scalar.js';

const lastRow = ({ vertices }: Diagram): number =>
  vertices.reduce((last, v) => Math.max(last, v?.position?.row ?? 0), 0);

const inRow = (v: Vertex, row: (old: number) => number): Vertex =>
  v.position ? Object.freeze({ ...v, position: Object.freeze({ ...v.position, row: row(v.position.row) }) }) : v;

export function mapAngles({ vertices, inputs, outputs, scalar }: Diagram, change: (angle: Angle) => Angle): Diagram {
  const changed = vertices.map(
    (v) => v && vertex(v.kind, Angles.modulo(change(v.phase)), v.plain, v.hadamard, v.position),
  );
  return assemble(changed, inputs, outputs, Scalars.mapAngles(scalar, change));
}

/** Gives symbols their values. Symbols that are not named stay free. */
export const bindDiagram =
  (values: Bindings) =>
  (of: Diagram): Diagram =>
    mapAngles(of, (angle) => Angles.bind(angle, values));

/** Inputs and outputs change places. */
export function transpose(of: Diagram): Diagram {
  const width = lastRow(of);
  const mirrored = of.vertices.map((v) => v && inRow(v, (row) => width - row));
  return assemble(mirrored, of.outputs, of.inputs, of.scalar);
}

/** The conjugate transpose. */
export const adjoint = (of: Diagram): Diagram => transpose(mapAngles(of, Angles.negate));

/** The two side by side. The boundaries of `first` come first, so they are the low bits. */
export function tensorProduct(first: Diagram, second: Diagram): Diagram {
  const height = first.vertices.reduce((last, v) => Math.max(last, v?.position?.qubit ?? -1), -1) + 1;
  const shifted = (ends: readonly number[]): number[] => ends.map((end) => end + first.vertices.length);
  const below = second.vertices.map((v) => {
    const position = v?.position ? Object.freeze({ ...v.position, qubit: v.position.qubit + height }) : null;
    return v && vertex(v.kind, v.phase, shifted(v.plain), shifted(v.hadamard), position);
  });
  return assemble(
    [...first.vertices, ...below],
    [...first.inputs, ...shifted(second.inputs)],
    [...first.outputs, ...shifted(second.outputs)],
    Scalars.multiply(first.scalar, second.scalar),
  );
}

/** `first`, and then `second`. The boundaries that meet become spiders that do nothing. */
export function compose(first: Diagram, second: Diagram): E.Either<Failure<'mismatched-diagrams'>, Diagram> {
  if (first.outputs.length !== second.inputs.length) {
    const [outputs, inputs] = [counted(first.outputs.length, 'output'), counted(second.inputs.length, 'input')];
    return E.left({ kind: 'mismatched-diagrams', message: `a diagram with ${outputs} cannot feed one with ${inputs}` });
  }
  const [offset, width] = [first.vertices.length, lastRow(first) + 1];
  const seams = first.outputs.map((output, k): Wire => [output, second.inputs[k] + offset]);
  const joined = new Set(seams.flatMap(([output, input]) => [output, input]));
  const vertices = [...first.vertices, ...second.vertices.map((v) => v && inRow(v, (row) => row + width))];
  const shifted = wiresOf(second).map(([from, to, kind]): Wire => [from + offset, to + offset, kind]);
  return E.right(
    diagram({
      vertices: vertices.map((v, k) => (v && joined.has(k) ? { ...v, kind: 'z' } : v)),
      wires: [...wiresOf(first), ...seams, ...shifted],
      inputs: first.inputs,
      outputs: second.outputs.map((output) => output + offset),
      scalar: Scalars.multiply(first.scalar, second.scalar),
    }),
  );
}

/** If the diagram is nothing but plain wires from inputs to outputs, times a non-zero scalar: the output of each input. */
export function wirePermutation({ vertices, inputs, outputs, scalar }: Diagram): O.Option<number[]> {
  const bare = vertices.every((v) => !v || v.kind === 'boundary');
  if (!bare || scalar.zero || inputs.length !== outputs.length) return O.none;
  const places = new Map(outputs.map((output, k) => [output, k]));
  const targets = inputs.map((input) => places.get(vertices[input]?.plain[0] ?? -1) ?? -1);
  return targets.includes(-1) ? O.none : O.some(targets);
}
