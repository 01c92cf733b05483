/** Operators in JSON. A document lists each declaration once, after those that it calls, and a call gives its index. */
import * as E from 'fp-ts/lib/Either.js';
import { gateNames } from '../../circuit/gate-table.js';
import { limits } from '../../circuit/limits.js';
import { gate } from '../../circuit/operation.js';
import { composite } from '../../circuit/operators/apply.js';
import { matrixOperator, tryDeclare } from '../../circuit/operators/constructors.js';
import type { Declaration, Operator, Unitary } from '../../circuit/operators/operator.js';
import type { Angle } from '../../math/angle.js';
import * as C from '../../math/complex.js';
import type { Complex } from '../../math/complex.js';
import * as Q from '../../math/rational.js';
import { clipped } from '../text.js';
import { decodeAngle, decodeRational, encodeAngle } from './angle.js';
import * as D from './decoder.js';
import type { Decoder, Json } from './decoder.js';

export interface OperatorWriter {
  readonly encode: (operator: Operator) => Json;
  /** Every declaration that the operators encoded so far refer to. */
  readonly declarations: readonly Json[];
}

const encodeParams = (params: readonly Angle[]): Json | undefined =>
  params.length === 0 ? undefined : params.map(encodeAngle);

/** A writer for the operators of one document. */
export function operatorWriter(): OperatorWriter {
  const declarations: Json[] = [];
  const indices = new Map<Declaration, number>();

  const encodePart = (part: Unitary): Json =>
    part.kind === 'gate'
      ? { kind: part.kind, name: part.name, params: encodeParams(part.params), qubits: part.qubits }
      : { kind: part.kind, operator: encode(part.operator), qubits: part.qubits };

  function indexOf(declaration: Declaration): number {
    const { name, parameters, qubits, phase, body } = declaration;
    const index =
      indices.get(declaration) ??
      declarations.push({ name, parameters, qubits, phase: encodeAngle(phase), body: body.map(encodePart) }) - 1;
    indices.set(declaration, index);
    return index;
  }

  function encode(operator: Operator): Json {
    const { kind } = operator;
    switch (kind) {
      case 'table':
        return { kind, name: operator.name, params: encodeParams(operator.params) };
      case 'matrix':
        return { kind, label: operator.label, rows: operator.rows.map((row) => row.map(({ re, im }) => [re, im])) };
      case 'pauli':
        return { kind, letters: operator.letters };
      case 'pauli-rotation':
        return { kind, letters: operator.letters, angle: encodeAngle(operator.angle) };
      case 'call':
        return { kind, declaration: indexOf(operator.declaration), params: encodeParams(operator.params) };
      case 'control':
      case 'parallel':
        return { kind, count: operator.count, base: encode(operator.base) };
      case 'power':
        return { kind, exponent: Q.format(operator.exponent), base: encode(operator.base) };
      case 'inverse':
        return { kind, base: encode(operator.base) };
    }
  }

  return { encode, declarations };
}

const tag = <const Kind extends string>(kind: Kind): Decoder<Kind> => D.oneOf([kind], 'kind');

const params = D.map(D.optional(D.array(decodeAngle)), (angles) => Object.freeze(angles ?? []));

const entry: Decoder<Complex> = D.map(D.array(D.number), (parts) =>
  parts.length === 2 ? C.of(parts[0], parts[1]) : D.refuse('expected a real and an imaginary part, such as [0, 1]'),
);

const operatorKind = D.oneOf(
  ['table', 'matrix', 'pauli', 'pauli-rotation', 'call', 'control', 'power', 'inverse', 'parallel'],
  'kind of operator',
);

/** Checks the shape alone. The rest is checked by the circuit or the declaration that takes the operator. */
export function operatorDecoder(declarations: readonly Declaration[]): Decoder<Operator> {
  let depth = 0;
  const base: Decoder<Operator> = (json) => {
    if (depth > limits.nesting) D.refuse(`modifiers are nested more than ${limits.nesting} deep`);
    depth++;
    try {
      return Object.freeze(byKind[D.field(json, 'kind', operatorKind)](json));
    } finally {
      depth--;
    }
  };
  const declaration = D.map(
    D.natural,
    (index) => declarations.at(index) ?? D.refuse(`declaration ${index} is not among those listed before this call`),
  );
  const byKind: Readonly<Record<Operator['kind'], Decoder<Operator>>> = {
    table: D.object({ kind: tag('table'), name: D.oneOf(gateNames, 'gate'), params }),
    matrix: D.map(D.object({ kind: D.string, label: D.string, rows: D.array(D.array(entry)) }), ({ rows, label }) =>
      matrixOperator(rows, label),
    ),
    pauli: D.object({ kind: tag('pauli'), letters: D.string }),
    'pauli-rotation': D.object({ kind: tag('pauli-rotation'), letters: D.string, angle: decodeAngle }),
    call: D.object({ kind: tag('call'), declaration, params }),
    control: D.object({ kind: tag('control'), count: D.natural, base }),
    power: D.object({ kind: tag('power'), exponent: D.map(decodeRational, (it) => Object.freeze(it)), base }),
    inverse: D.object({ kind: tag('inverse'), base }),
    parallel: D.object({ kind: tag('parallel'), count: D.natural, base }),
  };
  return base;
}

/** The `declarations` of an `OperatorWriter`, each checked in full. */
export const decodeDeclarations: Decoder<readonly Declaration[]> = (json) => {
  const earlier: Declaration[] = [];
  const placed = { kind: D.string, qubits: D.array(D.natural) };
  const parts = {
    gate: D.map(D.object({ ...placed, name: D.oneOf(gateNames, 'gate'), params }), (it) =>
      gate(it.name, it.qubits, it.params),
    ),
    composite: D.map(D.object({ ...placed, operator: operatorDecoder(earlier) }), (it) =>
      composite(it.operator, it.qubits),
    ),
  };
  const partKind = D.oneOf(['gate', 'composite'], 'kind of operation in a declaration');
  const fields = D.object({
    name: D.string,
    parameters: D.optional(D.array(D.string)),
    qubits: D.natural,
    phase: D.optional(decodeAngle),
    body: D.array<Unitary>((part) => parts[D.field(part, 'kind', partKind)](part)),
  });
  D.array((item) => {
    const declared = tryDeclare(fields(item));
    return E.isRight(declared) ? earlier.push(declared.right) : D.refuse(clipped(declared.left.message, 200));
  })(json);
  return earlier;
};
