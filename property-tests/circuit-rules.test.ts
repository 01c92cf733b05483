import fc from 'fast-check';
import { expect, test } from 'vitest';
import { gatherPhases } from '../rules/circuit/gather-phases.js';
import { pushPaulis } from '../rules/circuit/paulis.js';
import { schedule } from '../rules/circuit/schedule.js';
import { DEPARTURES, toffoliLayouts } from '../rules/decompose/toffoli.js';
import { fromDag, toDag } from '../src/circuit/dag.js';
import { gates as g } from '../src/circuit/gates.js';
import * as M from '../src/math/matrix.js';
import { unitaryOf } from '../src/simulate/reference.js';
import { checkStrategy, circuits, dynamicCircuits } from '../src/testing/index.js';
import { around } from './rule-inputs.js';

test.each([gatherPhases, pushPaulis, schedule].map((pass) => [pass.name, pass]))(
  'the pass %s keeps the meaning and the phase',
  (_, pass) => {
    const inputs = around(fc.constant([g.x(1), g.cx(0, 1), g.t(1), g.cx(0, 1), g.cx(1, 0), g.t(0)]), 24);
    expect(checkStrategy(pass, { inputs, runs: 60 }).fired).toBeGreaterThan(20);
  },
);

test('every layout of Toffolis has exactly the matrix of the circuit', () => {
  const inputs = circuits({ gates: ['ccz', 'ccz', 'cx', 'x', 'h'], qubits: { min: 3 }, size: { max: 8 }, phase: true });
  fc.assert(
    fc.property(inputs, fc.array(fc.nat(DEPARTURES - 1), { maxLength: 8 }), (input, departures) => {
      expect(M.distance(unitaryOf(input), unitaryOf(toffoliLayouts(input)(departures)))).toBeLessThan(1e-10);
    }),
    { numRuns: 40 },
  );
});

test('a circuit comes back from its DAG, also after a structured clone', () => {
  fc.assert(
    fc.property(dynamicCircuits(), (input) => void expect(fromDag(structuredClone(toDag(input)))).toEqual(input)),
  );
});
