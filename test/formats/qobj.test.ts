import { describe, expect, test } from 'vitest';
import * as zxfold from '../../src/index.js';
import * as M from '../../src/math/matrix.js';
import { branches, unitaryOf } from '../../src/simulate/reference.js';

const { circuit, gates, measure, ops, optimize, orThrow, parseQobj, qobj, reset, verify, when, writeQobj } = zxfold;

const job = (instructions, experiment = {}) => JSON.stringify({ experiments: [{ instructions, ...experiment }] });
const read = (instructions, experiment) => orThrow(parseQobj(job(instructions, experiment)));
const on = (name, qubits, fields) => ({ name, qubits, ...fields });
const bfunc = (mask, relation, val, register, memory) => ({ name: 'bfunc', mask, relation, val, register, memory });
const outcomes = (input) => branches(input).map(({ bits }) => Number(bits));
const flip = (qubit) => ops.effect('pauli-channel', [qubit], [], { probabilities: { X: 0.25 } });

describe('Qobj', () => {
  test("Qiskit's test of a register is read as one condition, under the header's names", () => {
    const header = {
      qreg_sizes: [['r', 2]],
      creg_sizes: [
        ['a', 1],
        ['b', 2],
      ],
    };
    const instructions = [
      on('measure', [0], { memory: [2], register: [2] }),
      bfunc('0x6', '==', '0x4', 3),
      on('x', [1], { conditional: 3 }),
    ];
    const shape = {
      qubits: [{ name: 'r', size: 2 }],
      bits: [
        { name: 'a', size: 1 },
        { name: 'b', size: 2 },
      ],
    };
    expect(read(instructions, { header })).toEqual(
      circuit(shape, [measure(0, 2), when({ bits: [1, 2], value: 2n }, gates.x(1))]),
    );
  });

  test.each([
    ['==', [2]],
    ['!=', [0, 1, 3]],
    ['<', [0, 1]],
    ['<=', [0, 1, 2]],
    ['>', [3]],
    ['>=', [2, 3]],
  ])('a bfunc with %s 2 holds for %j', (relation, values) => {
    const input = read([
      on('h', [0]),
      on('h', [1]),
      on('measure', [0, 1], { memory: [0, 1], register: [0, 1] }),
      bfunc('0x3', relation, '0x2', 5, 2),
    ]);
    expect(new Set(outcomes(input).filter((bits) => bits >= 4))).toEqual(new Set(values.map((value) => value + 4)));
  });

  test('a copied register slot outlives the memory that it came from', () => {
    const input = read([
      on('x', [0]),
      on('measure', [0], { memory: [0], register: [0] }),
      { name: 'copy', register_orig: 0, register_copy: [4, 7] },
      on('measure', [1], { memory: [0], register: [0] }),
      on('x', [1], { conditional: 7 }),
      on('measure', [1], { memory: [1] }),
    ]);
    expect(outcomes(input)).toEqual([0b10]);
  });

  test('a measurement that goes only to memory does not reach a conditional', () => {
    const start = [on('x', [0]), on('measure', [0], { memory: [0] })];
    const run = (conditional) => read([...start, on('x', [1], { conditional }), on('measure', [1], { memory: [1] })]);
    expect(outcomes(run(0))).toEqual([0b01]);
    expect(outcomes(run({ mask: '0x1', type: 'equals', val: '0x1' }))).toEqual([0b11]);
  });

  test("Aer's gates have Qiskit's order of qubits", () => {
    const input = read([on('pauli', [0, 1], { params: ['XZ'] }), on('mcx', [2, 0, 1]), on('cx_o0', [0, 2])]);
    const plain = [gates.z(0), gates.x(1), gates.ccx(2, 0, 1), gates.cx(0, 2), gates.x(2)];
    expect(M.distance(unitaryOf(input), unitaryOf(circuit(3, plain)))).toBeLessThan(1e-12);
  });

  test('noise, probes and opaque gates come back, and a Pauli channel comes back as its Kraus operators', () => {
    const kept = [
      ops.effect('snapshot', [0], [], { label: 'here', type: 'probabilities' }),
      ops.effect('readout-error', [], [0], {
        probabilities: [
          [0.9, 0.1],
          [0, 1],
        ],
      }),
      ops.effect('qobj:save_statevector', [0], [], { label: 'end' }),
      zxfold.opaque('Mine', [0]),
    ];
    const { operations } = orThrow(parseQobj(orThrow(writeQobj(circuit({ qubits: 1, bits: 1 }, [flip(0), ...kept])))));
    expect(operations.slice(1)).toEqual(kept);
    expect(operations[0].data.operators[1]).toEqual([
      [
        [0, 0],
        [0.5, 0],
      ],
      [
        [0.5, 0],
        [0, 0],
      ],
    ]);
  });

  test('no experiment is dropped, and each has its own settings', () => {
    const experiments = [
      { name: 'a', circuit: circuit(1), header: { note: 1 }, config: {} },
      { name: 'b', circuit: circuit(2), header: {}, config: { shots: 5 } },
    ];
    const given = { id: 'j', header: {}, config: { shots: 9, memory: true, seed_simulator: 3 }, experiments };
    const text = orThrow(qobj.writeJob(given));
    expect(orThrow(qobj.parseJob(text))).toEqual(given);
    expect(qobj.settingsOf(given, experiments[1])).toEqual({ shots: 5, memory: true, seed: 3 });
    expect(parseQobj(text).left.message).toContain('2 experiments (a, b)');
    expect(orThrow(parseQobj(text, { experiment: 'b' })).qubits).toBe(2);
  });

  test.each([
    ['{"type": "PULSE", "experiments": []}', '$.type: a pulse Qobj'],
    [job([on('swpa', [0, 1])]), 'instructions[0].name: unknown instruction "swpa"; did you mean swap'],
    [job([on('cx', [0, 0])]), 'instructions[0]: cx uses qubit 0 twice'],
    [job([on('h', [1e9])]), 'exceed the limit'],
    [
      job([
        on('kraus', [0], {
          params: [
            [
              [1, 0],
              [0, 0],
            ],
          ],
        }),
      ]),
      'do not preserve the trace',
    ],
    [job([], { config: { calibrations: { gates: [{}] } } }), 'pulse calibrations'],
  ])('%s is refused with its cause', (text, cause) => {
    expect(parseQobj(text).left.message).toContain(cause);
  });

  test('results are spelled as Qiskit spells them, and survive being written', () => {
    const data = { counts: { '0x1': 1, '0x6': 2 }, memory: ['0x6', '0x1', '0x6'], snapshots: {} };
    const result = {
      success: true,
      shots: 3,
      seed: 4,
      header: {
        creg_sizes: [
          ['a', 2],
          ['b', 1],
        ],
      },
      data,
    };
    const all = orThrow(qobj.parseResults(JSON.stringify({ success: true, results: [result] })));
    expect(qobj.bitCounts(all.results[0])).toEqual({ '0 01': 1, '1 10': 2 });
    expect(qobj.bitMemory(all.results[0])).toEqual(['1 10', '0 01', '1 10']);
    expect(JSON.parse(qobj.writeResults(all)).results[0]).toMatchObject(result);
  });

  test('a backend gives a basis, a device, and its calibration in seconds', () => {
    const configuration = { n_qubits: 3, basis_gates: ['rz', 'sx', 'cx', 'reset'], coupling_map: [[1, 0]] };
    expect(orThrow(qobj.parseBackend(JSON.stringify(configuration)))).toMatchObject({
      basis: ['rz', 'sx', 'cx'],
      instructions: ['reset'],
      device: { qubits: 3, edges: [[1, 0]], directed: true },
    });
    const properties = {
      qubits: [
        [
          { name: 'T1', unit: 'µs', value: 50 },
          { name: 'prob_meas1_prep0', unit: '', value: 0.02 },
        ],
      ],
      gates: [{ gate: 'sx', qubits: [0], parameters: [{ name: 'gate_length', unit: 'ns', value: 35 }] }],
    };
    expect(orThrow(qobj.parseProperties(JSON.stringify(properties)))).toMatchObject({
      qubits: [{ t1: 50e-6, falseOne: 0.02 }],
      gates: [{ name: 'sx', qubits: [0], length: 35e-9 }],
    });
  });
});

describe('an effect', () => {
  const verdictOf = (a, b, options) =>
    orThrow(verify(circuit({ qubits: 2, bits: 1 }, a), circuit({ qubits: 2, bits: 1 }, b), options)).verdict;

  test('keeps gates apart, also on a device', () => {
    const input = circuit(3, [
      gates.t(0),
      gates.t(0),
      gates.cx(0, 2),
      flip(0),
      gates.cx(0, 1),
      gates.cx(1, 2),
      gates.t(0),
    ]);
    const { after, verdict } = orThrow(optimize({ effort: 'fast', coupling: 'line:3' })(input));
    expect([after.t, verdict.verdict]).toEqual([1, 'equivalent']);
  });

  test('may sit between parts that are equal only as channels', () => {
    expect(verdictOf([gates.h(0), reset(0), flip(0)], [reset(0), flip(0)])).toBe('equivalent');
  });

  test('hides a difference that it can reach, and no other', () => {
    expect(verdictOf([gates.h(0), flip(0)], [flip(0)])).toBe('unknown');
    expect(verdictOf([flip(0), gates.cx(0, 1), gates.t(1)], [flip(0), gates.cx(0, 1)])).toBe('unknown');
    expect(verdictOf([gates.h(1), flip(0)], [flip(0)])).toBe('different');
  });

  test('is told from another by its data, whatever the order of the fields', () => {
    const noise = (data) => [ops.effect('noise', [], [0], data)];
    expect(verdictOf(noise({ a: 1, b: 2 }), noise({ b: 2, a: 1 }))).toBe('equivalent');
    expect(verdictOf(noise({ a: 1 }), noise({ a: 2 }))).toBe('unknown');
    expect(verdictOf([ops.not(0), ...noise(1), ops.not(0)], noise(1))).toBe('unknown');
  });

  test('is refused by name where it has no meaning', () => {
    const input = circuit(1, [flip(0)]);
    expect(() => unitaryOf(input)).toThrow('pauli-channel');
    expect(zxfold.writeQasm(input).left.message).toContain('pauli-channel');
    expect(zxfold.convert('diagram')(input).left.message).toContain('pauli-channel');
    expect(zxfold.convert('pattern')(input).left.message).toContain('pauli-channel');
    expect(() => circuit(1, [ops.effect('noise', [0], [], { rate: NaN })])).toThrow('finite numbers');
  });
});
