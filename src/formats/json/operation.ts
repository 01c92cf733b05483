import { gateNames } from '../../circuit/gate-table.js';
import { annotationNames } from '../../circuit/kinds.js';
import { limits } from '../../circuit/limits.js';
import {
  annotation,
  barrier,
  block,
  effect,
  gate,
  measure,
  not,
  opaque,
  paramsOf,
  reset,
  onQubits,
  when,
} from '../../circuit/operation.js';
import type { Operation } from '../../circuit/operation.js';
import { composite } from '../../circuit/operators/apply.js';
import type { Declaration } from '../../circuit/operators/operator.js';
import type { PlainData } from '../../circuit/plain-data.js';
import * as Angles from '../../math/angle.js';
import { decodeAngle, encodeAngle } from './angle.js';
import * as D from './decoder.js';
import type { Decoder, Json } from './decoder.js';
import { operatorDecoder, operatorWriter } from './operator.js';
import type { OperatorWriter } from './operator.js';

export function encodeOperation(operation: Operation, writer: OperatorWriter = operatorWriter()): Json {
  const { kind, qubits, condition } = operation;
  const params = paramsOf(operation);
  return {
    kind,
    name: 'name' in operation ? operation.name : undefined,
    operator: kind === 'composite' ? writer.encode(operation.operator) : undefined,
    params: params.length === 0 ? undefined : params.map(encodeAngle),
    qubits,
    bit: 'bit' in operation ? operation.bit : undefined,
    bits: 'bits' in operation ? operation.bits : undefined,
    values: kind === 'annotation' ? operation.values : undefined,
    data: kind === 'effect' ? operation.data : undefined,
    phase: kind === 'block' ? encodeAngle(operation.body.phase) : undefined,
    body: kind === 'block' ? operation.body.operations.map((inner) => encodeOperation(inner, writer)) : undefined,
    condition: condition && { bits: condition.bits, value: String(condition.value) },
  };
}

const wires = D.array(D.natural);
const params = D.optional(D.array(decodeAngle));
const value = D.map(D.matching(/^\d{1,40000}$/, 'a whole number in a string, such as "6"'), BigInt);
// Parsed JSON is plain. How deep it goes is checked by the circuit.
const plainData: Decoder<PlainData> = (json) => json as PlainData;
const shared = { kind: D.string, qubits: wires, condition: D.optional(D.object({ bits: wires, value })) };

const leaves: Readonly<Record<Exclude<Operation['kind'], 'block' | 'composite'>, Decoder<Operation>>> = {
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
  not: D.map(D.object({ ...shared, bit: D.natural }), (it) => when(it.condition, onQubits(it.qubits, not(it.bit)))),
  annotation: D.map(
    D.object({
      ...shared,
      name: D.oneOf(annotationNames, 'annotation'),
      bits: D.optional(wires),
      values: D.optional(D.array(D.number)),
    }),
    (it) => when(it.condition, annotation(it.name, it.qubits, it.bits ?? [], it.values ?? [])),
  ),
  effect: D.map(D.object({ ...shared, name: D.string, bits: D.optional(wires), data: D.optional(plainData) }), (it) =>
    when(it.condition, effect(it.name, it.qubits, it.bits, it.data)),
  ),
};

const kind = D.oneOf(
  ['gate', 'opaque', 'measure', 'reset', 'barrier', 'not', 'annotation', 'effect', 'composite', 'block'],
  'kind of operation',
);

/** Checks the shape alone. Arity and wire numbers are checked by the circuit that takes the operation. */
export function operationDecoder(declarations: readonly Declaration[]): Decoder<Operation> {
  const decodeComposite = D.map(D.object({ ...shared, operator: operatorDecoder(declarations) }), (it) =>
    when(it.condition, composite(it.operator, it.qubits)),
  );
  const decodeBlock = (json: unknown, level: number): Operation => {
    if (level >= limits.nesting) D.refuse(`blocks nest more than ${limits.nesting} deep`);
    const body = D.array((inner) => decodeAt(inner, level + 1));
    const it = D.object({ ...shared, name: D.string, bits: D.optional(wires), phase: D.optional(decodeAngle), body })(
      json,
    );
    const { qubits, bits = [], phase = Angles.zero } = it;
    const own = { qubits: qubits.length, bits: bits.length, operations: it.body, phase };
    return when(it.condition, block(it.name, own, qubits, bits));
  };
  const decodeAt = (json: unknown, level: number): Operation => {
    const found = D.field(json, 'kind', kind);
    return found === 'block'
      ? decodeBlock(json, level)
      : found === 'composite'
        ? decodeComposite(json)
        : leaves[found](json);
  };
  return (json) => decodeAt(json, 0);
}

/** For a document that declares no gates. */
export const decodeOperation = operationDecoder([]);
