import * as Either from 'fp-ts/lib/Either.js';
import * as Angles from '../../math/angle.js';
import type { Angle } from '../../math/angle.js';
import { basis, planes } from '../../pattern/basis.js';
import type { Basis, Plane } from '../../pattern/basis.js';
import { C, E, M, N, X, Z } from '../../pattern/command.js';
import type { Command, Signal } from '../../pattern/command.js';
import { localCliffords } from '../../pattern/local-clifford.js';
import { tryPattern } from '../../pattern/pattern.js';
import type { Pattern } from '../../pattern/pattern.js';
import { decodeAngle, encodeAngle } from './angle.js';
import * as D from './decoder.js';
import type { Decoder, Json } from './decoder.js';
import type { Codec } from './envelope.js';

const encodeBasis = ({ plane, angle }: Basis): Readonly<Record<string, Json | undefined>> => ({
  plane: plane === 'XY' ? undefined : plane,
  angle: Angles.isZero(angle) ? undefined : encodeAngle(angle),
});

const unlessEmpty = (signal: Signal): Json | undefined => (signal.length === 0 ? undefined : signal);

function encodeCommand(command: Command): Json {
  if (command.kind === 'E') return { kind: 'E', nodes: command.nodes };
  const { kind, node } = command;
  switch (kind) {
    case 'N':
      return { kind, node, ...encodeBasis(command.state) };
    case 'M':
      return { kind, node, ...encodeBasis(command.basis), s: unlessEmpty(command.s), t: unlessEmpty(command.t) };
    case 'C':
      return { kind, node, clifford: command.clifford };
    case 'X':
    case 'Z':
      return { kind, node, domain: command.domain };
  }
}

const nodes = D.array(D.natural);
const pair: Decoder<number[]> = (json) => (nodes(json).length === 2 ? nodes(json) : D.refuse('expected two nodes'));
const onNode = { kind: D.string, node: D.natural };
const inBasis = { ...onNode, plane: D.optional(D.oneOf(planes, 'plane')), angle: D.optional(decodeAngle) };
const basisOf = ({ plane = 'XY', angle }: { plane?: Plane; angle?: Angle }): Basis => basis(plane, angle);
const correction = D.object({ ...onNode, domain: nodes });

const byKind: Readonly<Record<Command['kind'], Decoder<Command>>> = {
  N: D.map(D.object(inBasis), (it) => N(it.node, basisOf(it))),
  E: D.map(D.object({ kind: D.string, nodes: pair }), (it) => E(it.nodes[0], it.nodes[1])),
  M: D.map(D.object({ ...inBasis, s: D.optional(nodes), t: D.optional(nodes) }), (it) =>
    M(it.node, basisOf(it), it.s, it.t),
  ),
  X: D.map(correction, (it) => X(it.node, it.domain)),
  Z: D.map(correction, (it) => Z(it.node, it.domain)),
  C: D.map(D.object({ ...onNode, clifford: D.oneOf(localCliffords, 'Clifford') }), (it) => C(it.node, it.clifford)),
};

const kind = D.oneOf(['N', 'E', 'M', 'X', 'Z', 'C'], 'kind of command');

const fields = D.object({
  inputs: nodes,
  outputs: nodes,
  commands: D.array((json) => byKind[D.field(json, 'kind', kind)](json)),
});

export const patternCodec: Codec<Pattern> = {
  kind: 'pattern',
  version: 1,
  encode: ({ inputs, outputs, commands }) => ({ inputs, outputs, commands: commands.map(encodeCommand) }),
  decode: (json) => {
    const given = fields(json);
    const built = tryPattern(given, given.commands);
    if (Either.isRight(built)) return built.right;
    const { message, command } = built.left;
    return D.refuse(message.replace(/^command \d+: /, ''), command === undefined ? '' : `.commands[${command}]`);
  },
};
