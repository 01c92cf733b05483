import type * as E from 'fp-ts/lib/Either.js';
import { gateNames } from '../circuit/gate-table.js';
import { gate, isPlainGate } from '../circuit/operation.js';
import type { Operation } from '../circuit/operation.js';
import * as D from '../formats/json/decoder.js';
import type { Decoder, Json } from '../formats/json/decoder.js';
import { readDocument, writeDocument } from '../formats/json/envelope.js';
import type { Codec, JsonError, JsonOptions } from '../formats/json/envelope.js';
import { decodeOperation, encodeOperation } from '../formats/json/operation.js';
import type { ParseError } from '../formats/source.js';
import { identities } from './certificate.js';
import type { Certificate, Copy, Step } from './certificate.js';

/** Nearly all items are gates with no angle, or copies, so these are short: `"cx 0 1"` and `[from, count]`. */
function encodeItem(item: Operation | Copy): Json {
  if (item.kind === 'copy') return [item.from, item.count];
  return isPlainGate(item) && item.params.length === 0
    ? `${item.name} ${item.qubits.join(' ')}`
    : encodeOperation(item);
}

const numbers = D.array(D.natural);
const pair: Decoder<number[]> = (json) =>
  Array.isArray(json) && json.length === 2 ? numbers(json) : D.expected('two whole numbers', json);
const gateText = D.matching(/^\w+( \d{1,9}){1,9}$/, 'a gate and its qubits, such as "cx 0 1"');
const gateName = D.oneOf(gateNames, 'gate');

const decodeItem: Decoder<Operation | Copy> = (json) => {
  if (Array.isArray(json)) {
    const [from, count] = pair(json);
    return { kind: 'copy', from, count };
  }
  if (typeof json !== 'string') return decodeOperation(json);
  const [name, ...qubits] = gateText(json).split(' ');
  return gate(gateName(name), qubits.map(Number));
};

function encodeStep(step: Step): Json {
  if (step.kind === 'permutation' || step.kind === 'hadamard-gadget') return { ...step };
  const { kind, remove, insert, tolerance } = step;
  return { kind, remove: 'length' in remove ? remove : { ...remove }, insert: insert.map(encodeItem), tolerance };
}

const bound = D.optional(D.natural);
const span = D.object({ after: bound, before: bound });
const stepKind = D.oneOf([...identities, 'permutation', 'hadamard-gadget'], 'kind of step');
const permutation = D.object({ kind: D.oneOf(['permutation'], 'kind of step'), before: bound, swaps: D.array(pair) });
const gadget = D.object({ kind: D.oneOf(['hadamard-gadget'], 'kind of step'), gate: D.natural });
const replacement = D.object({
  kind: D.oneOf(identities, 'kind of step'),
  remove: (json) => (Array.isArray(json) ? numbers(json) : span(json)),
  insert: D.array(decodeItem),
  tolerance: D.optional(D.number),
});

const decodeStep: Decoder<Step> = (json) => {
  const kind = D.field(json, 'kind', stepKind);
  return kind === 'permutation' ? permutation(json) : kind === 'hadamard-gadget' ? gadget(json) : replacement(json);
};

const fields = D.object({ source: D.string, steps: D.array(decodeStep) });

const certificateCodec: Codec<Certificate> = {
  kind: 'certificate',
  version: 1,
  encode: ({ source, steps }) => ({ source, steps: steps.map(encodeStep) }),
  decode: (json) => ({ kind: 'certificate', ...fields(json) }),
};

/** JSON, with one step a line. */
export const writeCertificate = (certificate: Certificate): string => writeDocument(certificateCodec, certificate);

/** Reads the shape alone. Whether the steps hold is for `checkCertificate` to say. */
export const parseCertificate = (text: string, options?: JsonOptions): E.Either<ParseError | JsonError, Certificate> =>
  readDocument(certificateCodec, text, options);
