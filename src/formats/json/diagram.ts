import * as E from 'fp-ts/lib/Either.js';
import * as Angles from '../../math/angle.js';
import { tryDiagram, vertexKinds, wiresOf } from '../../zx/diagram.js';
import type { Diagram, Vertex, Wire } from '../../zx/diagram.js';
import type { Scalar } from '../../zx/scalar.js';
import { decodeAngle, encodeAngle } from './angle.js';
import * as D from './decoder.js';
import type { Decoder, Json } from './decoder.js';
import type { Codec } from './envelope.js';

/** A vertex with no phase gets the default of its kind, so only a zero that is that default is left out. */
const encodeVertex = ({ kind, phase, position }: Vertex): Json => ({
  kind,
  phase: Angles.isZero(phase) && kind !== 'h-box' ? undefined : encodeAngle(phase),
  position: position ? { qubit: position.qubit, row: position.row } : undefined,
});

const encodeScalar = ({ zero, power, phase, factors }: Scalar): Json => ({
  zero: zero || undefined,
  power,
  phase: encodeAngle(phase),
  factors: factors.length === 0 ? undefined : factors.map((sum) => sum.map(encodeAngle)),
});

const vertex = D.object({
  kind: D.oneOf(vertexKinds, 'kind of vertex'),
  phase: D.optional(decodeAngle),
  position: D.optional(D.object({ qubit: D.number, row: D.number })),
});

const wireKind = D.oneOf(['plain', 'hadamard'], 'kind of wire');

const wire: Decoder<Wire> = (json) => {
  if (!Array.isArray(json) || json.length < 2 || json.length > 3) {
    return D.expected('a wire such as [0, 1] or [0, 1, "hadamard"]', json);
  }
  return [D.natural(json[0]), D.natural(json[1]), D.optional(wireKind)(json[2])];
};

const scalar: Decoder<Scalar> = D.map(
  D.object({
    zero: D.optional((json) => (typeof json === 'boolean' ? json : D.expected('true or false', json))),
    power: D.optional(D.number),
    phase: D.optional(decodeAngle),
    factors: D.optional(D.array(D.array(decodeAngle))),
  }),
  ({ zero = false, power = 0, phase = Angles.zero, factors = [] }) => ({ zero, power, phase, factors }),
);

const fields = D.object({
  inputs: D.array(D.natural),
  outputs: D.array(D.natural),
  scalar: D.optional(scalar),
  vertices: D.array((json) => (json === null ? null : vertex(json))),
  wires: D.array(wire),
});

export const diagramCodec: Codec<Diagram> = {
  kind: 'diagram',
  version: 1,
  encode: (diagram) => ({
    inputs: diagram.inputs,
    outputs: diagram.outputs,
    scalar: encodeScalar(diagram.scalar),
    vertices: diagram.vertices.map((found) => found && encodeVertex(found)),
    wires: wiresOf(diagram).map(([from, to, kind]) => (kind === 'plain' ? [from, to] : [from, to, kind])),
  }),
  decode: (json) => {
    const built = tryDiagram(fields(json));
    return E.isRight(built) ? built.right : D.refuse(built.left.message);
  },
};
