import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { distanceInMeaning } from '../../property-tests/meaning.js';
import { circuit } from '../../src/circuit/circuit.js';
import { gates } from '../../src/circuit/gates.js';
import { effect, gate, measure, not, when } from '../../src/circuit/operation.js';
import { matrixGate, pauliRotation } from '../../src/circuit/operators/constructors.js';
import { orThrow } from '../../src/failure.js';
import { parseCirq } from '../../src/formats/cirq/read.js';
import { writeCirq } from '../../src/formats/cirq/write.js';
import { parseStim } from '../../src/formats/stim/read.js';
import { writeStim } from '../../src/formats/stim/write.js';
import * as M from '../../src/math/matrix.js';
import { channelDistance, unitaryOf } from '../../src/simulate/reference.js';
import { angles, circuits } from '../../src/testing/index.js';
import { failure } from './reading.js';

const RUNS = { seed: 8, numRuns: 40 };
const ifBit = (bit, value, operation) => when({ bits: [bit], value: BigInt(value) }, operation);
const wire = fc.nat(1);

/** Measurements into the bits 0 and 1, in either order on different qubits, among nots and conditional Paulis. */
const feedback = fc
  .tuple(fc.array(fc.tuple(wire, wire, wire, fc.constantFrom('x', 'y', 'z', 'not')), { maxLength: 6 }), wire)
  .map(([steps, first]) =>
    circuit({ qubits: 2, bits: 2 }, [
      gates.h(0),
      measure(0, first),
      measure(1, 1 - first),
      ...steps.map(([bit, value, qubit, name]) => (name === 'not' ? not(bit) : ifBit(bit, value, gate(name, [qubit])))),
    ]),
  );

describe('Stim', () => {
  const write = (given) => orThrow(writeStim(given));
  const again = (given) => orThrow(parseStim(write(given)));

  it('a Clifford at Clifford angles is the one gate that Stim has for it', () => {
    const { PI } = Math;
    const given = [gates.rz(PI / 2, 0), gates.u3(PI / 2, 0, PI, 0), gates.u3(0, 0.3, -0.3, 1), gates.cp(PI, 0, 1)];
    expect(write(circuit(2, given))).toBe('S 0\nH 0\nI 1\nCZ 0 1\n');
  });

  it('any Clifford, given only as a matrix, is written with that matrix', () => {
    fc.assert(
      fc.property(circuits({ gates: ['h', 's', 'cx', 'x'], qubits: { min: 2, max: 3 } }), (given) => {
        const opaque = circuit(given.qubits, [matrixGate(unitaryOf(given), [...Array(given.qubits).keys()])]);
        expect(M.distanceUpToPhase(unitaryOf(again(opaque)), unitaryOf(given))).toBeLessThan(1e-9);
      }),
      RUNS,
    );
  });

  it('a wide Pauli rotation by π is lowered', () => {
    const given = circuit(6, [pauliRotation('XYZXYZ', Math.PI, [0, 1, 2, 3, 4, 5])]);
    expect(M.distanceUpToPhase(unitaryOf(again(given)), unitaryOf(given))).toBeLessThan(1e-9);
  });

  it('nots and conditions keep their channel, and each bit its place in the record', () => {
    fc.assert(
      fc.property(feedback, (given) => channelDistance(again(given), given) < 1e-9),
      RUNS,
    );
  });

  it('a measurement moves past a control, and a padded bit past a measurement, to keep the record in order', () => {
    const written = (...operations) => orThrow(writeStim(circuit({ qubits: 2, bits: 2 }, operations)));
    expect(written(measure(1, 1), gates.cx(1, 0), measure(0, 0))).toBe('CX 1 0\nM 0 1\n');
    expect(written(not(1), measure(1, 0))).toBe('M 1\nMPAD 1\n');
    expect(written(measure(1, 1), gates.cx(0, 1), measure(1, 0))).toMatch(/^# .* 1 0\n/);
  });

  it('tags, noise and inverted products are written as they were read', () => {
    const text =
      'C_XYZ[a\\Cb] 0 1\nDEPOLARIZE2(0.001) 0 1\nMPP(0.01) !X0*Y1*Z2\nCX[f] rec[-1] 2\nDETECTOR(1, 2) rec[-1]\nTICK\n';
    expect(write(orThrow(parseStim(text)))).toBe(text);
    expect(write(orThrow(parseStim(`\ufeff${text.replaceAll('\n', ' # é\r').replaceAll(' ', '\u00a0')}`)))).toBe(text);
  });

  it.each([
    ['H 0\nCNTO 0 1', /2:1: unknown instruction CNTO[^]*did you mean CNOT/],
    ['CX 0 1 2', /1:8: CX takes pairs/],
    ['M 0\nDETECTOR rec[-2]', /holds 1 measurement so far/],
    ['MPP X0*Z0', /not Hermitian/],
    ['X_ERROR(1.5) 0', /takes probabilities/],
    ['REPEAT 2 {\nH 0', /no closing/],
    ['REPEAT 99999 {\nREPEAT 99999 {\n}\n}', /more than the limit/],
  ])('%j is refused with its cause', (text, cause) => expect(failure(parseStim(text)).message).toMatch(cause));

  it.each([
    [gates.t(0), /operation 1 \(t\).*not a Clifford/],
    [gates.rz(Math.PI / 2 + 1e-9, 0), /not a Clifford/],
    [ifBit(0, 1, gates.h(0)), /only a Pauli/],
    [effect('stim:I_ERROR', [0], [], { args: ['0) 0\nH'] }), /expected a probability/],
  ])('what it cannot hold is refused by name (%#)', (operation, cause) =>
    expect(failure(writeStim(circuit({ qubits: 1, bits: 1 }, [measure(0, 0), operation]))).message).toMatch(cause),
  );
});

describe('Cirq JSON', () => {
  const again = (given) => orThrow(parseCirq(orThrow(writeCirq(given))));
  const holding = (operation, cirq_type = 'Circuit') => ({
    cirq_type,
    moments: [{ cirq_type: 'Moment', operations: [operation] }],
  });
  const applied = (json) => ({ cirq_type: 'GateOperation', gate: json, qubits: [{ cirq_type: 'LineQubit', x: 0 }] });
  const symbol = { cirq_type: 'sympy.Symbol', name: 't' };

  it('writing and reading keeps the matrix, with its symbols and global phase, or the channel', () => {
    const unitary = circuits({
      gates: 'all',
      angles: fc.oneof(angles(), angles({ kind: 'symbolic' })),
      qubits: { max: 3 },
      phase: true,
    });
    fc.assert(
      fc.property(fc.oneof(unitary, feedback), (given) => distanceInMeaning(again(given), given) < 1e-9),
      RUNS,
    );
  });

  it('grid qubits and classical registers keep their names', () => {
    const qubits = ['q(0, 1)', 'q(2, 0)'].map((name) => ({ name, size: 1 }));
    const given = circuit(
      {
        qubits,
        bits: [
          { name: 'z', size: 1 },
          { name: 'm', size: 2 },
        ],
      },
      [measure(0, 2), measure(1, 1)],
    );
    expect(writeCirq(given).right).toContain('"GridQubit","row":2,"col":0');
    expect(again(given)).toEqual(given);
  });

  it('a Clifford tableau is read as its gate', () => {
    const tableau = {
      cirq_type: 'CliffordGate',
      n: 1,
      rs: [false, false],
      xs: [[true], [false]],
      zs: [[true], [true]],
    };
    const read = orThrow(parseCirq(JSON.stringify(holding(applied(tableau)))));
    expect(M.distanceUpToPhase(unitaryOf(read), unitaryOf(circuit(1, [gates.s(0)])))).toBeLessThan(1e-12);
  });

  it.each([
    [applied({ cirq_type: 'HPowGaet' }), /operations\[0\]\.gate: .*did you mean HPowGate/],
    [applied({ cirq_type: 'CSwapGate' }), /takes 3 qubits, not 1/],
    [applied({ cirq_type: 'Rx', rads: { cirq_type: 'sympy.Mul', args: [symbol, symbol] } }), /must be linear/],
    [
      applied({
        cirq_type: 'MatrixGate',
        matrix: [
          [1, 1],
          [0, 1],
        ],
      }),
      /not unitary/,
    ],
    [{ cirq_type: 'CircuitOperation', circuit: { cirq_type: 'REF', key: 0 } }, /REF comes before/],
    [
      {
        cirq_type: 'CircuitOperation',
        repetitions: 1e12,
        circuit: holding(applied({ cirq_type: 'ResetChannel' }), 'FrozenCircuit'),
      },
      /limit/,
    ],
  ])('a bad operation is refused with its cause (%#)', (operation, cause) =>
    expect(failure(parseCirq(JSON.stringify(holding(operation)))).message).toMatch(cause),
  );
});
