/** Photonic circuits in zxfold's own JSON. */
import type * as E from 'fp-ts/lib/Either.js';
import { decodeAngle, encodeAngle } from '../../formats/json/angle.js';
import * as D from '../../formats/json/decoder.js';
import type { Decoder, Json } from '../../formats/json/decoder.js';
import { readDocument, writeDocument } from '../../formats/json/envelope.js';
import type { Codec, JsonError, JsonOptions } from '../../formats/json/envelope.js';
import type { ParseError } from '../../formats/source.js';
import * as C from '../../math/complex.js';
import type { Complex } from '../../math/complex.js';
import { tryPhotonicCircuit } from '../circuit/circuit.js';
import type {
  Directive,
  PhotonicCircuit,
  PhotonicMetadata,
  PhotonicOperation,
  Rows,
  Setting,
} from '../circuit/operation.js';
import { operationNames } from '../circuit/table.js';

const pair = ({ re, im }: Complex): Json => [re, im];
const pairs = (rows: Rows<Complex>): Json => rows.map((row) => row.map(pair));

function encodeOperation(operation: PhotonicOperation): Json {
  const params = operation.params.length === 0 ? undefined : operation.params.map(encodeAngle);
  switch (operation.name) {
    case 'interferometer':
      return { ...operation, params, unitary: pairs(operation.unitary) };
    case 'density':
      return { ...operation, params, matrix: pairs(operation.matrix) };
    case 'ket':
      return {
        ...operation,
        params,
        terms: operation.terms.map(({ photons, amplitude }) => ({ photons, amplitude: pair(amplitude) })),
      };
    default:
      return { ...operation, params };
  }
}

const [naturals, numbers] = [D.array(D.natural), D.array(D.number)];
const complex = D.map(numbers, (parts) =>
  parts.length === 2 ? C.of(parts[0], parts[1]) : D.refuse('expected a pair [re, im]'),
);
const [realRows, complexRows] = [D.array(numbers), D.array(D.array(complex))];

function withoutAbsent<A extends object>(fields: A): A {
  for (const key in fields) if (fields[key] === undefined) Reflect.deleteProperty(fields, key);
  return fields;
}

const decodeOperation: Decoder<PhotonicOperation> = (json) => {
  const name = D.field(json, 'name', D.oneOf(operationNames, 'operation'));
  const placed = { modes: naturals, params: (given: unknown) => D.optional(D.array(decodeAngle))(given) ?? [] };
  switch (name) {
    case 'interferometer':
      return D.object({ name: () => name, ...placed, unitary: complexRows })(json);
    case 'transform':
      return D.object({ name: () => name, ...placed, symplectic: realRows })(json);
    case 'ket':
      return D.object({
        name: () => name,
        ...placed,
        terms: D.array(D.object({ photons: naturals, amplitude: complex })),
      })(json);
    case 'density':
      return D.object({ name: () => name, ...placed, patterns: D.array(naturals), matrix: complexRows })(json);
    case 'gaussian':
      return D.object({ name: () => name, ...placed, covariance: realRows, mean: numbers })(json);
    case 'measureFock':
    case 'measureThreshold':
    case 'measureHomodyne':
      return withoutAbsent(D.object({ name: () => name, ...placed, select: D.optional(numbers) })(json));
    default:
      return D.object({ name: () => name, ...placed })(json);
  }
};

const plainSetting: Decoder<Setting> = (json) =>
  typeof json === 'string' || typeof json === 'boolean' ? json : D.number(json);
const setting: Decoder<Setting> = (json) => (Array.isArray(json) ? D.array(plainSetting) : plainSetting)(json);

const directive = D.optional(
  D.object<Directive>({
    name: D.string,
    options: (json) => Object.fromEntries(Object.keys(D.record(json)).map((key) => [key, D.field(json, key, setting)])),
  }),
);

const decodeFields = D.object({
  modes: D.natural,
  metadata: D.optional(
    D.map(
      D.object<PhotonicMetadata>({ name: D.optional(D.string), target: directive, type: directive }),
      withoutAbsent,
    ),
  ),
  operations: D.array(decodeOperation),
});

const codec: Codec<PhotonicCircuit> = {
  kind: 'photonic',
  version: 1,
  encode: ({ modes, metadata, operations }) => ({
    modes,
    metadata: metadata && {
      name: metadata.name,
      target: metadata.target && { ...metadata.target },
      type: metadata.type && { ...metadata.type },
    },
    operations: operations.map(encodeOperation),
  }),
  decode(fields) {
    const { modes, metadata, operations } = decodeFields(fields);
    const result = tryPhotonicCircuit(modes, operations, metadata);
    if (result._tag === 'Right') return result.right;
    const { message, operation } = result.left;
    return D.refuse(message, operation === undefined ? '.modes' : `.operations[${operation}]`);
  },
};

/** A photonic circuit in zxfold's JSON. */
export const toJson = (circuit: PhotonicCircuit): string => writeDocument(codec, circuit);

/** Reads a photonic circuit in zxfold's JSON. */
export const parseJson = (text: string, options?: JsonOptions): E.Either<ParseError | JsonError, PhotonicCircuit> =>
  readDocument(codec, text, options);
