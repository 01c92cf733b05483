import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { circuit } from '../src/circuit/circuit.js';
import { costs } from '../src/circuit/costs.js';
import { gates } from '../src/circuit/gates.js';
import { barrier, measure, onQubits, reset } from '../src/circuit/operation.js';
import { bind } from '../src/circuit/symbols.js';
import * as M from '../src/math/matrix.js';
import { mergeRotations } from '../src/pauli/merge-rotations.js';
import { channelDistance, unitaryOf } from '../src/simulate/reference.js';
import { circuits, dynamicCircuits } from '../src/testing/index.js';

function holdsWhereItMerges(inputs, distance) {
  let merged = 0;
  fc.assert(
    fc.property(inputs, (input) => {
      const output = mergeRotations(input);
      if (output !== input) merged++;
      expect(distance(input, output)).toBeLessThan(1e-10);
      expect(costs(output).twoQubit).toBe(costs(input).twoQubit);
      expect(mergeRotations(output)).toBe(output);
    }),
  );
  expect(merged).toBeGreaterThan(10);
}

const exactDistance = (a, b) => M.distance(unitaryOf(a), unitaryOf(b));

describe('merging rotations keeps the meaning, adds no CNOT and finishes in one pass', () => {
  it('on every gate', () =>
    holdsWhereItMerges(circuits({ gates: 'all', phase: true, size: { max: 20 } }), exactDistance));

  it('on long Clifford+T circuits', () =>
    holdsWhereItMerges(circuits({ gates: 'clifford+t', size: { max: 80 }, phase: true }), exactDistance));

  it('on dynamic circuits', () =>
    holdsWhereItMerges(dynamicCircuits({ gates: 'clifford+t', size: { max: 20 } }), channelDistance));

  it('on symbolic circuits', () => {
    const valued = bind({ a: 0.83, b: -2.1 });
    holdsWhereItMerges(circuits({ gates: 'all', angles: 'symbolic', phase: true, size: { max: 20 } }), (a, b) =>
      exactDistance(valued(a), valued(b)),
    );
  });
});

describe('merging rotations', () => {
  it.each([100, 5000])('gives the same gates when the wires are spread over %i qubits', (width) => {
    const spread = ({ operations }) =>
      operations.map((op) =>
        onQubits(
          op.qubits.map((qubit) => width - 1 - 31 * qubit),
          op,
        ),
      );
    fc.assert(
      fc.property(circuits({ gates: 'clifford+t', size: { max: 40 }, phase: true }), (input) => {
        expect(mergeRotations(circuit(width, spread(input))).operations).toEqual(spread(mergeRotations(input)));
      }),
    );
  });

  it('crosses a measurement of the same axis, but no barrier or reset', () => {
    const around = (wall) => costs(mergeRotations(circuit({ qubits: 1, bits: 1 }, [gates.t(0), wall, gates.t(0)]))).t;
    expect([measure(0, 0), barrier([0]), reset(0)].map(around)).toEqual([0, 2, 2]);
  });
});
