import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { dropNegligible, pruneNegligible } from '../rules/circuit/drop-negligible.js';
import { ejectPhasedPaulis, slidePhasedPauli } from '../rules/circuit/eject-phased-paulis.js';
import { ejectZ, slideZ } from '../rules/circuit/eject-z.js';
import { alignMeasurements } from '../rules/circuit/measurements.js';
import { circuit } from '../src/circuit/circuit.js';
import * as Angles from '../src/math/angle.js';
import { rewrite } from '../src/rewrite/run.js';
import { exhaust } from '../src/rewrite/strategy.js';
import { angles, circuits, dynamicCircuits, gatesOn } from '../src/testing/index.js';
import { distanceInMeaning } from './meaning.js';

const angle = angles();
const symbolicAngle = angles({ kind: 'symbolic' });

const slid = fc.oneof(angle, symbolicAngle, fc.constantFrom(-4, 4, 12).map(Angles.quarters));
const names = 'x x y z t sx rx ry rz p r phasedx u2 u3 gu cx cy cz cs csdg cp crz rzz rzx swap iswap iswapdg'.split(
  ' ',
);
const anyGate = fc.tuple(
  fc.array(gatesOn(3, { gates: ['x', 'y', 't', 'rz'], angles: slid }), { minLength: 3, maxLength: 5 }),
  gatesOn(3, { gates: 'all' }),
);
const inputs = fc.oneof(
  circuits({ gates: names, angles: slid, qubits: { max: 2 }, size: { max: 16 }, phase: true }),
  anyGate.map((gates) => circuit(3, gates.flat())),
  dynamicCircuits({ gates: names, angles: slid, qubits: { max: 2 }, size: { max: 10 } }),
);

describe.each([
  [ejectZ.name, ejectZ, slideZ],
  [ejectPhasedPaulis.name, ejectPhasedPaulis, slidePhasedPauli],
])('%s', (_, pass, rule) => {
  test('keeps the meaning and the phase, and leaves its rule nothing to do', () => {
    let changed = 0;
    fc.assert(
      fc.property(inputs, (input) => {
        const output = pass.transform(input);
        if (output !== input) changed++;
        expect(distanceInMeaning(input, output)).toBeLessThan(1e-10);
        expect(distanceInMeaning(input, rewrite(exhaust(rule))(input))).toBeLessThan(1e-10);
        expect(rewrite(rule)(output)).toBe(output);
      }),
      { numRuns: 300 },
    );
    expect(changed).toBeGreaterThan(100);
  });
});

test('aligning measurements keeps the channel, and once is enough', () => {
  let changed = 0;
  fc.assert(
    fc.property(dynamicCircuits({ gates: 'clifford+t', size: { max: 8 } }), (input) => {
      const output = alignMeasurements.transform(input);
      if (output === input) return;
      changed++;
      expect(distanceInMeaning(input, output)).toBeLessThan(1e-10);
      expect(alignMeasurements.transform(output)).toBe(output);
    }),
    { numRuns: 400 },
  );
  expect(changed).toBeGreaterThan(5);
});

test('dropping negligible gates stays within the bound that it reports, and that within the tolerance for each gate', () => {
  const nearTurns = fc
    .tuple(fc.integer({ min: -2, max: 2 }), fc.integer({ min: -300, max: 300 }))
    .map(([turns, offset]) => Angles.add(Angles.pi(2 * turns), Angles.radians(offset * 1e-5)));
  let total = 0;
  fc.assert(
    fc.property(
      circuits({ gates: 'all', angles: nearTurns, qubits: { max: 2 }, size: { max: 8 }, phase: true }),
      (input) => {
        const { circuit: output, dropped, errorBound } = pruneNegligible(1e-3)(input);
        total += dropped;
        // The Frobenius norm is at most the operator norm times the root of the dimension.
        expect(distanceInMeaning(input, output)).toBeLessThanOrEqual(errorBound * 2 ** (input.qubits / 2));
        expect(errorBound).toBeLessThanOrEqual(dropped * 1.000001e-3);
        expect(distanceInMeaning(rewrite(exhaust(dropNegligible(1e-3)))(input), output)).toBeLessThan(1e-10);
      },
    ),
    { numRuns: 100 },
  );
  expect(total).toBeGreaterThan(30);
});
