import { gateNames } from '../../circuit/gate-table.js';
import { barrier, gate, measure, opaque, paramsOf, reset, onQubits, when } from '../../circuit/operation.js';
import type { Operation } from '../../circuit/operation.js';
import { decodeAngle, encodeAngle } from './angle.js';
import * as D from './decoder.js';
import type { Decoder, Json } from './decoder.js';

export function encodeOperation(operation: Operation): Json {
  const { kind, qubits, condition } = operation;
  const params = paramsOf(operation);
  return {
    kind,
    name: 'name' in operation ? operation.name : undefined,
    params: params.length === 0 ? undefined : params.map(encodeAngle),
    qubits,
    bit: kind === 'measure' ? operation.bit : undefined,
    condition: condition && { bits: condition.bits, value: String(condition.value) },
  };
}

const wires = D.array(D.natural);
const params = D.optional(D.array(decodeAngle));
const value = D.map(D.matching(/^\d{1,40000}$/, 'a whole number in a string, such as "6"'), BigInt);
const shared = { kind: D.string, qubits: wires, condition: D.optional(D.object({ bits: wires, value })) };

const byKind: Readonly<Record<Operation['kind'], Decoder<Operation>>> = {
  gate: D.map(D.object({ ...shared, name: D.oneOf(gateNames, 'gate'), params }), (it) =>
    when(it.condition, gate(it.name, it.qubits, it.params)),
  ),
  opaque: D.map(D.object({ ...shared, name: D.string, params }), (it) =>
    when(it.condition, opaque(it.name, it.qubits, it.params)),
  ),
  measure: D.map(D.object({ ...shared, bit: D.natural }), (it) =>
    when(it.condition, onQubits(it.qubits, measure(0, it.bit))),
  ),
  reset: D.map(D.object(shared), (it) => when(it.condition, onQubits(it.qubits, reset(0)))),
  barrier: D.map(D.object(shared), (it) => when(it.condition, barrier(it.qubits))),
};

const kind = D.oneOf(['gate', 'opaque', 'measure', 'reset', 'barrier'], 'kind of operation');

/** Checks the shape alone. Arity and wire numbers are checked by the circuit that takes the operation. */
export const decodeOperation: Decoder<Operation> = (json) => byKind[D.field(json, 'kind', kind)](json);
