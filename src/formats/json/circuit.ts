import * as E from 'fp-ts/lib/Either.js';
import { tryCircuit } from '../../circuit/circuit.js';
import type { Circuit } from '../../circuit/circuit.js';
import { limits } from '../../circuit/limits.js';
import type { Register } from '../../circuit/register.js';
import type { ParseError } from '../source.js';
import { clipped } from '../text.js';
import { decodeAngle, encodeAngle } from './angle.js';
import * as D from './decoder.js';
import type { Json } from './decoder.js';
import { readDocument, writeDocument } from './envelope.js';
import type { Codec, JsonError, JsonOptions } from './envelope.js';
import { encodeOperation, operationDecoder } from './operation.js';
import { decodeDeclarations, operatorWriter } from './operator.js';

const encodeRegister = ({ name, size }: Register): Json => ({ name, size });

const registers = D.array(D.object({ name: D.string, size: D.natural }));

const fields = D.object({
  quantumRegisters: registers,
  classicalRegisters: D.optional(registers),
  phase: D.optional(decodeAngle),
  declarations: D.optional(decodeDeclarations),
  operations: (json) =>
    Array.isArray(json) && json.length > limits.operations
      ? D.refuse(`${json.length} operations exceed the limit of ${limits.operations}`)
      : json,
});

export const circuitCodec: Codec<Circuit> = {
  kind: 'circuit',
  version: 1,
  encode: (circuit) => {
    const writer = operatorWriter();
    const operations = circuit.operations.map((operation) => encodeOperation(operation, writer));
    return {
      quantumRegisters: circuit.quantumRegisters.map(encodeRegister),
      classicalRegisters: circuit.classicalRegisters.map(encodeRegister),
      phase: encodeAngle(circuit.phase),
      declarations: writer.declarations.length > 0 ? writer.declarations : undefined,
      operations,
    };
  },
  decode: (json) => {
    const given = fields(json);
    const built = tryCircuit(
      { qubits: given.quantumRegisters, bits: given.classicalRegisters, phase: given.phase },
      D.field(given, 'operations', D.array(operationDecoder(given.declarations ?? []))),
    );
    if (E.isRight(built)) return built.right;
    const { message, operation } = built.left;
    const cause = clipped(message.replace(/^operation \d+: /, ''), 200);
    return D.refuse(cause, operation === undefined ? '' : `.operations[${operation}]`);
  },
};

/** The whole circuit, global phase and symbols included. */
export const toJson = (circuit: Circuit): string => writeDocument(circuitCodec, circuit);

/** Reads a circuit in zxfold's JSON. `parseProgram` also reads diagrams and patterns. */
export const parseJson = (text: string, options?: JsonOptions): E.Either<ParseError | JsonError, Circuit> =>
  readDocument(circuitCodec, text, options);
