import fc from 'fast-check';
import { expect, test } from 'vitest';
import { orThrow } from '../src/failure.js';
import { parseQasm3 } from '../src/formats/qasm3/read.js';
import { writeQasm3 } from '../src/formats/qasm3/write.js';
import { circuits, dynamicCircuits } from '../src/testing/index.js';
import { distanceInMeaning } from './meaning.js';

const roundTrip = (circuit) => orThrow(parseQasm3(orThrow(writeQasm3(circuit))));

test('writing table gates as OpenQASM 3 and reading them gives the same circuit, symbols and phase included', () => {
  const family = circuits({ gates: 'all', angles: 'symbolic', qubits: { max: 5 }, phase: true });
  fc.assert(
    fc.property(family, (circuit) => void expect(roundTrip(circuit)).toEqual(circuit)),
    { numRuns: 30 },
  );
});

test('modifiers, blocks, conditions and nots keep their meaning through OpenQASM 3', () => {
  const small = { qubits: { max: 3 }, size: { max: 8 }, phase: true };
  const family = fc.oneof(
    circuits({ ...small, extras: ['composite', 'block'] }),
    dynamicCircuits({ ...small, qubits: 2, bits: 3, extras: ['composite', 'block', 'not'] }),
  );
  fc.assert(
    fc.property(family, (circuit) => void expect(distanceInMeaning(roundTrip(circuit), circuit)).toBeLessThan(1e-8)),
    { numRuns: 60 },
  );
});
