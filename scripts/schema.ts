/** The source of schema.json, which test/formats/schema.test.ts keeps equal to it. */
import { identities } from '../src/certificate/certificate.js';
import { definitionOf, gateNames } from '../src/circuit/gate-table.js';
import { annotationNames } from '../src/circuit/kinds.js';
import { planes } from '../src/pattern/basis.js';
import { localCliffords } from '../src/pattern/local-clifford.js';
import { operationNames, operationTable } from '../src/photonic/circuit/table.js';
import { vertexKinds } from '../src/zx/diagram.js';

type Schema = Readonly<Record<string, unknown>>;
type Fields = Readonly<Record<string, Schema>>;

const ref = (name: string): Schema => ({ $ref: `#/$defs/${name}` });
const array = (items: Schema): Schema => ({ type: 'array', items });
const exactly = (count: number, items: Schema): Schema => ({ ...array(items), minItems: count, maxItems: count });
const matching = (pattern: string): Schema => ({ type: 'string', pattern });
const oneOf = (...options: Schema[]): Schema => ({ oneOf: options });

const object = (required: Fields, optional: Fields = {}): Schema => ({
  type: 'object',
  properties: { ...required, ...optional },
  required: Object.keys(required),
  additionalProperties: false,
});

const tagged = (kind: string, required: Fields, optional?: Fields): Schema =>
  object({ kind: { const: kind }, ...required }, optional);

const document = (kind: string, required: Fields, optional?: Fields): Schema =>
  tagged(kind, { format: { const: 'zxfold' }, version: { const: 1 }, ...required }, optional);

const [string, number] = [{ type: 'string' }, { type: 'number' }];
const [natural, naturals, angle, params] = [ref('natural'), array(ref('natural')), ref('angle'), array(ref('angle'))];
const [name, base, qubits, bits] = [ref('gateName'), ref('operator'), ref('wires'), ref('wires')];
const condition = ref('condition');

const operation = (kind: string, required: Fields = {}, optional: Fields = {}): Schema =>
  tagged(kind, { qubits, ...required }, { condition, ...optional });

/** One rule for all the gates that take the same numbers of angles and qubits. */
const arities = [...new Set(gateNames.map((gate) => definitionOf(gate).arity.join()))].map((key) => {
  const names = gateNames.filter((gate) => definitionOf(gate).arity.join() === key);
  const [angles, width] = definitionOf(names[0]).arity;
  return {
    if: { properties: { name: { enum: names } } },
    then: {
      properties: { params: exactly(angles, angle), qubits: exactly(width, natural) },
      required: angles > 0 ? ['params'] : [],
    },
  };
});

const [reals, complex] = [array(number), exactly(2, number)];

const photonicContent: Readonly<Record<string, Fields>> = {
  interferometer: { unitary: array(array(complex)) },
  transform: { symplectic: array(reals) },
  ket: { terms: array(object({ photons: naturals, amplitude: complex })) },
  density: { patterns: array(naturals), matrix: array(array(complex)) },
  gaussian: { covariance: array(reals), mean: reals },
};

const photonicOperations = operationNames.map((operationName) => {
  const { modes, role, params: wanted } = operationTable[operationName];
  const angles = { params: exactly(wanted.length, angle) };
  const required = {
    name: { const: operationName },
    modes: { ...(modes === 'any' ? { ...naturals, minItems: 1 } : exactly(modes, natural)), uniqueItems: true },
    ...(wanted.length > 0 && angles),
    ...photonicContent[operationName],
  };
  return object(required, { ...angles, ...(role === 'measurement' && { select: reals }) });
});

const setting = oneOf(string, number, { type: 'boolean' });
const directive = object({
  name: string,
  options: { type: 'object', additionalProperties: oneOf(setting, array(setting)) },
});

const [power, rows] = [{ type: 'integer' }, array(array(complex))];
const probability = oneOf(string, { ...number, minimum: 0, maximum: 1 });
const named = (...names: string[]): Fields => ({ name: { enum: names }, wires: { ...ref('wires'), minItems: 1 } });
const controls = ref('wires');

const quditOperations = [
  tagged('gate', named('shift', 'clock', 'fourier'), { controls, power }),
  tagged('gate', { ...named('rz'), angle }, { controls }),
  tagged('gate', { ...named('rotation'), generators: naturals, angle }, { controls }),
  tagged('gate', { ...named('unitary'), rows }, { controls, power, label: string }),
  tagged('channel', { ...named('flip', 'phase-flip', 'depolarizing'), probability }),
  tagged('channel', { ...named('erasure'), probability }, { level: natural }),
  tagged('channel', { ...named('kraus'), operators: array(rows) }, { label: string }),
  tagged('block', { name: string, wires: ref('wires'), body: ref('quditBody') }),
];

const quditFields = {
  wires: array(object({ dimension: { type: 'integer', minimum: 2 } }, { label: string })),
  operations: array(ref('quditOperation')),
};

const inBasis = { plane: { enum: planes }, angle };
const node = natural;

const definitions: Fields = {
  natural: { type: 'integer', minimum: 0, maximum: Number.MAX_SAFE_INTEGER },
  wires: { ...naturals, uniqueItems: true },
  fraction: matching('^-?\\d{1,5000}(/[1-9]\\d{0,4999})?$'),
  angle: {
    description: 'The sum of a fraction of π, a number of radians and multiples of symbols.',
    ...object(
      {},
      { pi: ref('fraction'), radians: number, terms: array(object({ symbol: string, coefficient: ref('fraction') })) },
    ),
  },
  condition: {
    description: 'The bits, lowest first, must spell the value.',
    ...object({ bits, value: matching('^\\d{1,40000}$') }),
  },
  gateName: { enum: gateNames },
  gate: { ...operation('gate', { name }, { params }), allOf: arities },
  composite: operation('composite', { operator: base }),
  operation: oneOf(
    ref('gate'),
    ref('composite'),
    operation('opaque', { name: string }, { params }),
    operation('measure', { qubits: exactly(1, natural), bit: natural }),
    operation('reset', { qubits: exactly(1, natural) }),
    tagged('barrier', { qubits }),
    operation('not', { qubits: exactly(0, natural), bit: natural }),
    operation('annotation', { name: { enum: annotationNames } }, { bits, values: array(number) }),
    operation('effect', { name: string }, { bits, data: { description: 'Any JSON. The name says what it means.' } }),
    operation('block', { name: string, body: array(ref('operation')) }, { bits, phase: angle }),
  ),
  operator: oneOf(
    tagged('table', { name }, { params }),
    tagged('matrix', { label: string, rows: array(array(exactly(2, number))) }),
    tagged('pauli', { letters: matching('^[IXYZ]+$') }),
    tagged('pauli-rotation', { letters: matching('^[IXYZ]+$'), angle }),
    tagged('call', { declaration: natural }, { params }),
    tagged('control', { count: natural, base }),
    tagged('parallel', { count: natural, base }),
    tagged('power', { exponent: ref('fraction'), base }),
    tagged('inverse', { base }),
  ),
  declaration: object(
    { name: string, qubits: natural, body: array(oneOf(ref('gate'), ref('composite'))) },
    { parameters: array(string), phase: angle },
  ),
  registers: array(object({ name: { ...string, minLength: 1 }, size: natural })),
  circuit: document(
    'circuit',
    { quantumRegisters: ref('registers'), operations: array(ref('operation')) },
    { classicalRegisters: ref('registers'), phase: angle, declarations: array(ref('declaration')) },
  ),
  vertex: object({ kind: { enum: vertexKinds } }, { phase: angle, position: object({ qubit: number, row: number }) }),
  wire: { type: 'array', prefixItems: [natural, natural, { enum: ['plain', 'hadamard'] }], minItems: 2, maxItems: 3 },
  diagram: document(
    'diagram',
    {
      inputs: naturals,
      outputs: naturals,
      vertices: array(oneOf({ type: 'null' }, ref('vertex'))),
      wires: array(ref('wire')),
    },
    { scalar: object({}, { zero: { type: 'boolean' }, power: number, phase: angle, factors: array(params) }) },
  ),
  command: oneOf(
    tagged('N', { node }, inBasis),
    tagged('E', { nodes: exactly(2, node) }),
    tagged('M', { node }, { ...inBasis, s: naturals, t: naturals }),
    tagged('X', { node, domain: naturals }),
    tagged('Z', { node, domain: naturals }),
    tagged('C', { node, clifford: ref('clifford') }),
  ),
  clifford: { enum: localCliffords },
  pattern: document('pattern', { inputs: naturals, outputs: naturals, commands: array(ref('command')) }),
  openGraph: document(
    'open-graph',
    {
      nodes: natural,
      inputs: naturals,
      outputs: naturals,
      edges: array(exactly(2, node)),
      bases: array(object({ node, ...inBasis })),
    },
    { cliffords: array(object({ node, clifford: ref('clifford') })) },
  ),
  step: oneOf(
    tagged('permutation', { swaps: array(exactly(2, natural)) }, { before: natural }),
    tagged('hadamard-gadget', { gate: natural }),
    object(
      {
        kind: { enum: identities },
        remove: oneOf(naturals, object({}, { after: natural, before: natural })),
        insert: array(
          oneOf(matching(`^(${gateNames.join('|')})( \\d{1,9}){1,9}$`), exactly(2, natural), ref('operation')),
        ),
      },
      { tolerance: number },
    ),
  ),
  photonic: document(
    'photonic',
    { modes: natural, operations: array(oneOf(...photonicOperations)) },
    { metadata: object({}, { name: string, target: directive, type: directive }) },
  ),
  quditOperation: oneOf(...quditOperations),
  quditBody: object(quditFields, { phase: angle }),
  qudit: document('qudit', quditFields, { phase: angle }),
  certificate: document('certificate', { source: string, steps: array(ref('step')) }),
};

export const schema: Schema = {
  $schema: 'https://json-schema.org/draft/2020-12/schema',
  title: 'A zxfold document',
  description: 'The shape alone. Whether wires exist, and whether a pattern can run, is for the reader to check.',
  ...oneOf(...['circuit', 'diagram', 'pattern', 'openGraph', 'certificate', 'photonic', 'qudit'].map(ref)),
  $defs: definitions,
};
