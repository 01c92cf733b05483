import fc from 'fast-check';
import { expect, test } from 'vitest';
import { circuit, withOperations } from '../src/circuit/circuit.js';
import { gates } from '../src/circuit/gates.js';
import { block, measure, not, reset, when } from '../src/circuit/operation.js';
import { orThrow } from '../src/failure.js';
import { parseJson, toJson } from '../src/formats/json/circuit.js';
import { parseQobj } from '../src/formats/qobj/read.js';
import { writeQobj } from '../src/formats/qobj/write.js';
import { optimize } from '../src/optimize/optimize.js';
import { goals } from '../src/optimize/options.js';
import { channelDistance } from '../src/simulate/reference.js';
import { circuits, dynamicCircuits } from '../src/testing/index.js';
import { verify } from '../src/verify/verify.js';
import { distanceInMeaning } from './meaning.js';

const noisy = fc.oneof(
  circuits({ gates: 'clifford+t', qubits: { max: 3 }, size: { max: 14 }, extras: ['effect'] }),
  dynamicCircuits({ gates: 'clifford+t', bits: 2, size: { max: 10 }, extras: ['effect', 'effect', 'not', 'block'] }),
);

/** Channels that an effect might be: none, a unitary, and one that is not unital and reads and writes its bits. */
const channels = [
  () => [],
  (qubits, data) => qubits.flatMap((qubit) => [gates.u3(0.7 + data, 0.4 + qubit, 1.1, qubit)]),
  (qubits, data, bits) => [
    ...bits.map((bit) => when({ bits: [bit], value: 1n }, gates.h(0))),
    ...qubits.slice(1).map((qubit) => gates.cry(0.9, 0, qubit)),
    ...bits.flatMap((bit) => [measure(0, bit), not(bit)]),
    reset(0),
    gates.ry(0.3 + data, 0),
  ],
];

function filled(input, channel) {
  const fill = (operation) => {
    if (operation.kind === 'block')
      return { ...operation, body: { ...operation.body, operations: operation.body.operations.map(fill) } };
    if (operation.kind !== 'effect') return operation;
    const { qubits, bits, data, condition } = operation;
    const body = channel([...qubits.keys()], data, [...bits.keys()]);
    return when(condition, block('noise', circuit({ qubits: qubits.length, bits: bits.length }, body), qubits, bits));
  };
  return withOperations(input, input.operations.map(fill));
}

const distances = (a, b) => channels.map((channel) => channelDistance(filled(a, channel), filled(b, channel)));

const effectsIn = ({ operations }) =>
  operations.flatMap((one) => (one.kind === 'block' ? effectsIn(one.body) : one.kind === 'effect' ? [one] : []));

test('optimize keeps every effect, proves its result, and is right whatever the effects do', () => {
  const law = (input, goal, certificate) => {
    const result = orThrow(optimize({ goal, effort: 'fast', certificate })(input));
    expect(result.verdict.verdict).toBe('equivalent');
    expect(effectsIn(result.circuit)).toHaveLength(effectsIn(input).length);
    expect(Math.max(...distances(input, result.circuit))).toBeLessThan(1e-8);
  };
  fc.assert(fc.property(noisy, fc.constantFrom(...goals), fc.boolean(), law), { numRuns: 20 });
});

test('a verdict on circuits with effects holds whatever the effects do', () => {
  const law = (input, place, exchanges) => {
    const at = place % Math.max(1, input.operations.length - 1);
    const two = input.operations.slice(at, at + 2);
    const other = withOperations(
      input,
      input.operations.toSpliced(at, 2, ...(exchanges ? two.reverse() : two.slice(1))),
    );
    const { verdict } = orThrow(verify(input, other));
    if (verdict === 'equivalent') expect(Math.max(...distances(input, other))).toBeLessThan(1e-8);
    if (verdict === 'different') expect(Math.min(...distances(input, other))).toBeGreaterThan(1e-8);
  };
  fc.assert(fc.property(noisy, fc.nat(), fc.boolean(), law), { numRuns: 40 });
});

test('effects survive JSON', () => {
  fc.assert(
    fc.property(noisy, (input) => void expect(orThrow(parseJson(toJson(input)))).toEqual(input)),
    { numRuns: 30 },
  );
});

test('a circuit means the same after a trip through Qobj, global phase included', () => {
  const inputs = fc.oneof(
    circuits({ gates: 'all', size: { max: 6 }, phase: true, extras: ['composite', 'block'] }),
    dynamicCircuits({ gates: 'clifford+t', bits: 3, size: { max: 12 }, extras: ['not', 'block'] }),
  );
  const law = (input) =>
    void expect(distanceInMeaning(input, orThrow(parseQobj(orThrow(writeQobj(input)))))).toBeLessThan(1e-8);
  fc.assert(fc.property(inputs, law), { numRuns: 50 });
});
