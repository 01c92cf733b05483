import * as E from 'fp-ts/lib/Either.js';
import { decodeAngle, encodeAngle } from '../formats/json/angle.js';
import * as D from '../formats/json/decoder.js';
import type { Decoder, Json } from '../formats/json/decoder.js';
import { readDocument, writeDocument } from '../formats/json/envelope.js';
import type { Codec, JsonError, JsonOptions } from '../formats/json/envelope.js';
import type { ParseError } from '../formats/source.js';
import * as Angles from '../math/angle.js';
import * as C from '../math/complex.js';
import * as M from '../math/matrix.js';
import { block, tryCircuit } from './circuit/circuit.js';
import type { QuditCircuit, QuditOperation, Rows } from './circuit/operation.js';
import { rowsOf, trued } from './circuit/rows.js';
import { LIMITS } from './circuit/validity.js';

type Fields = Readonly<Record<string, Json | undefined>>;

const encodeRows = (rows: Rows): Json => rows.map((row) => row.map(({ re, im }) => [re, im]));

function encodeOperation(operation: QuditOperation): Json {
  if (operation.kind === 'block') return { ...operation, body: encodeCircuit(operation.body) };
  if (operation.kind === 'channel')
    return operation.name === 'kraus' ? { ...operation, operators: operation.operators.map(encodeRows) } : operation;
  const { kind, name, wires, controls } = operation;
  return {
    kind,
    name,
    wires,
    controls: controls.length > 0 ? controls : undefined,
    ...('power' in operation
      ? { power: operation.power === 1 ? undefined : operation.power }
      : { angle: encodeAngle(operation.angle) }),
    ...(operation.name === 'rotation' && { generators: operation.generators }),
    ...(operation.name === 'unitary' && { label: operation.label, rows: encodeRows(operation.rows) }),
  };
}

const encodeCircuit = ({ wires, phase, operations }: QuditCircuit): Fields => ({
  wires: wires.map(({ dimension, label }) => ({ dimension, label })),
  phase: Angles.isZero(phase) ? undefined : encodeAngle(phase),
  operations: operations.map(encodeOperation),
});

const or = <A>(decode: Decoder<A>, fallback: A): Decoder<A> => D.map(D.optional(decode), (given) => given ?? fallback);

const naturals = D.array(D.natural);

const complex = D.map(D.array(D.number), (parts) =>
  parts.length === 2 ? C.of(parts[0], parts[1]) : D.refuse('expected a complex number as [re, im]'),
);

const square = D.map(D.array(D.array(complex)), (rows) =>
  rows.length > 0 && rows.every((row) => row.length === rows.length) ? rows : D.refuse('expected a square matrix'),
);

const exactly = <A extends string>(name: A): Decoder<A> => D.oneOf([name], 'kind');

const gate = { kind: exactly('gate'), wires: naturals, controls: or(naturals, []) };
const power = or(D.number, 1);
const cyclic = D.object({ ...gate, name: D.oneOf(['shift', 'clock', 'fourier'], 'gate'), power });

const gates: Record<string, Decoder<QuditOperation>> = {
  shift: cyclic,
  clock: cyclic,
  fourier: cyclic,
  rz: D.object({ ...gate, name: exactly('rz'), angle: decodeAngle }),
  rotation: D.object({ ...gate, name: exactly('rotation'), generators: naturals, angle: decodeAngle }),
  unitary: D.object({
    ...gate,
    name: exactly('unitary'),
    rows: D.map(square, (rows) => rowsOf(trued(M.fromRows(rows)))),
    power,
    label: or(D.string, 'U'),
  }),
};

const channel = { kind: exactly('channel'), wires: naturals };
const probability: Decoder<number | string> = (json) => (typeof json === 'string' ? json : D.number(json));
const mishap = D.object({ ...channel, name: D.oneOf(['flip', 'phase-flip', 'depolarizing'], 'channel'), probability });

const channels: Record<string, Decoder<QuditOperation>> = {
  flip: mishap,
  'phase-flip': mishap,
  depolarizing: mishap,
  erasure: D.object({ ...channel, name: exactly('erasure'), probability, level: or(D.natural, 0) }),
  kraus: D.object({ ...channel, name: exactly('kraus'), operators: D.array(square), label: or(D.string, 'K') }),
};

function decodeOperation(json: unknown, nesting: number): QuditOperation {
  const kind = D.field(json, 'kind', D.oneOf(['gate', 'channel', 'block'], 'kind of operation'));
  if (kind !== 'block') {
    const known = kind === 'gate' ? gates : channels;
    const named: Decoder<string> = (name) =>
      name === 'cx' || name === 'cz'
        ? D.refuse(`${name} is written as a "${name === 'cx' ? 'shift' : 'clock'}" with "controls"`)
        : D.oneOf(Object.keys(known), kind)(name);
    return known[D.field(json, 'name', named)](json);
  }
  if (nesting >= LIMITS.nesting) D.refuse(`blocks are nested more than ${LIMITS.nesting} deep`);
  const body: Decoder<QuditCircuit> = (inner) => decodeCircuit(inner, nesting + 1);
  const given = D.object({ kind: D.string, name: D.string, wires: naturals, body })(json);
  return block(given.name, given.body, given.wires);
}

function decodeCircuit(json: unknown, nesting: number): QuditCircuit {
  const { wires, operations, phase } = D.object({
    wires: D.array(D.object({ dimension: D.natural, label: D.optional(D.string) })),
    phase: D.optional(decodeAngle),
    operations: D.array((operation) => decodeOperation(operation, nesting)),
  })(json);
  const built = tryCircuit(wires, operations, phase);
  if (E.isRight(built)) return built.right;
  const { message, operation } = built.left;
  return D.refuse(message.replace(/^operation \d+: /, ''), operation === undefined ? '' : `.operations[${operation}]`);
}

const codec: Codec<QuditCircuit> = {
  kind: 'qudit',
  version: 1,
  encode: encodeCircuit,
  decode: (json) => decodeCircuit(json, 0),
};

/** A qudit circuit in zxfold's JSON. */
export const toJson = (circuit: QuditCircuit): string => writeDocument(codec, circuit);

/** Reads a qudit circuit in zxfold's JSON. */
export const parseJson = (text: string, options?: JsonOptions): E.Either<ParseError | JsonError, QuditCircuit> =>
  readDocument(codec, text, options);
