import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { circuit, withOperations } from '../src/circuit/circuit.js';
import { lower } from '../src/circuit/decompose.js';
import { bind } from '../src/circuit/symbols.js';
import { orThrow } from '../src/failure.js';
import * as M from '../src/math/matrix.js';
import { mergeRotations } from '../src/pauli/merge-rotations.js';
import { channelDistance, stateOf, unitaryOf } from '../src/simulate/reference.js';
import { undoClifford } from '../src/synthesize/clifford.js';
import { Deadline } from '../src/verify/deadline.js';
import { FLOAT_TOLERANCE } from '../src/verify/miter.js';
import { decide } from '../src/verify/portfolio.js';
import { tableauOf } from '../src/verify/tableau.js';
import { Tape } from '../src/verify/tape.js';
import { methods } from '../src/verify/verdict.js';
import { verify } from '../src/verify/verify.js';
import { circuits, dynamicCircuits, gateSets, gatesOn } from '../src/testing/index.js';
import { expectWitnessHolds } from './witnesses.js';

const clifford = gateSets.clifford;
const cliffordT = gateSets['clifford+t'];

/** A circuit, and a rewriting of it in which, half of the time, a gate is then added or replaced. */
const pairs = (inputs, names) =>
  inputs.chain((a) =>
    fc
      .tuple(fc.boolean(), fc.nat(), fc.nat(1), gatesOn(a.qubits, { gates: names }))
      .map(([mutate, place, removed, added]) => {
        const b = mergeRotations(lower(a));
        const at = place % (b.operations.length + 1);
        return [a, mutate ? withOperations(b, b.operations.toSpliced(at, removed, added)) : b];
      }),
  );

const cliffordPairs = pairs(
  circuits({ gates: 'clifford', qubits: { max: 5 }, phase: true, size: { max: 20 } }),
  clifford,
);
const unitaryPairs = fc.oneof(
  cliffordPairs,
  pairs(circuits({ gates: 'clifford+t', qubits: { max: 5 }, phase: true, size: { max: 20 } }), cliffordT),
  pairs(circuits({ gates: 'all', phase: true, size: { max: 20 } })),
);
const distance = (a, b) => M.distanceUpToPhase(unitaryOf(a), unitaryOf(b));

describe('verify', () => {
  it('decides every small pair, and finds a state that a differing miter moves', () => {
    fc.assert(
      fc.property(unitaryPairs, ([a, b]) => {
        const tape = new Tape(a.qubits).append(a.operations);
        const effort = { methods: new Set(methods), deadline: Deadline.after(Infinity) };
        const seam = tape.length;
        const decision = decide({ tape: tape.append(b.operations, true), tolerance: FLOAT_TOLERANCE }, seam, effort);
        expect(decision.kind).toBe(distance(a, b) < 1e-8 ? 'identity' : 'moves');
        if (decision.kind === 'identity') return;
        const input = stateOf(circuit(a.qubits, decision.input));
        expect(M.distanceUpToPhase(stateOf(a, input), stateOf(b, input))).toBeGreaterThan(decision.distance - 1e-12);
        expect(decision.distance).toBeGreaterThan(1e-9);
      }),
      { numRuns: 3 * fc.readConfigureGlobal().numRuns },
    );
  });

  it('proves symbolic circuits for all values, or refutes them with values', () => {
    const valued = bind({ a: 0.83, b: -2.1 });
    fc.assert(
      fc.property(
        pairs(
          circuits({ gates: 'all', angles: 'symbolic', qubits: { max: 3 }, phase: true, size: { max: 20 } }),
          cliffordT,
        ),
        ([a, b]) => {
          const result = orThrow(verify(a, b));
          expect(result.verdict).toBe(distance(valued(a), valued(b)) < 1e-8 ? 'equivalent' : 'different');
          if (result.verdict === 'different') expectWitnessHolds(result.witness, a, b);
        },
      ),
    );
  });

  it('proves dynamic circuits against their rewritings, and only if they are the same channel', () => {
    fc.assert(
      fc.property(pairs(dynamicCircuits({ gates: 'clifford+t', size: { max: 14 } }), cliffordT), ([a, b]) => {
        expect(orThrow(verify(a, mergeRotations(lower(a)))).verdict).toBe('equivalent');
        expect(orThrow(verify(a, b)).verdict).toBe(channelDistance(a, b) < 1e-8 ? 'equivalent' : 'different');
      }),
    );
  });
});

it('the gates that undo a tableau undo its circuit', () => {
  fc.assert(
    fc.property(circuits({ gates: 'clifford', qubits: { max: 5 }, size: { max: 40 }, phase: true }), (input) => {
      const undo = undoClifford(tableauOf(new Tape(input.qubits).append(input.operations), Deadline.after(Infinity)));
      expect(distance(circuit(input.qubits, [...input.operations, ...undo]), circuit(input.qubits))).toBeLessThan(
        1e-10,
      );
    }),
  );
});
