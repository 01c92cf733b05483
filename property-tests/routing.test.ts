import fc from 'fast-check';
import { expect, test } from 'vitest';
import { withOperations } from '../src/circuit/circuit.js';
import { gate, onQubits } from '../src/circuit/operation.js';
import { check } from '../src/device/check.js';
import { couplingMap } from '../src/device/device.js';
import { orThrow } from '../src/failure.js';
import * as M from '../src/math/matrix.js';
import { optimize } from '../src/optimize/optimize.js';
import { goals } from '../src/optimize/options.js';
import { route } from '../src/optimize/routing/route.js';
import { branches } from '../src/simulate/reference.js';
import { circuits, dynamicCircuits } from '../src/testing/index.js';
import { distanceInMeaning } from './meaning.js';

const upTo = (count) => [...Array(count).keys()];

/** Trees, on which most gates need a swap, with edges that point either way. */
const trees = (qubits) =>
  fc
    .tuple(fc.tuple(...upTo(qubits - 1).map((k) => fc.tuple(fc.nat(k), fc.boolean()))), fc.boolean())
    .map(([links, directed]) =>
      couplingMap(
        links.map(([parent, up], k) => (up ? [k + 1, parent] : [parent, k + 1])),
        { qubits, directed },
      ),
    );

const cases = (inputs, spare) =>
  fc.tuple(inputs, fc.nat(spare)).chain(([input, extra]) => {
    const size = input.qubits + extra;
    const layouts = fc.shuffledSubarray(upTo(size), { minLength: input.qubits, maxLength: input.qubits });
    const options = fc.record({
      initialLayout: fc.option(layouts, { nil: undefined }),
      keepSwaps: fc.boolean(),
      seed: fc.nat(),
      effort: fc.constant('fast'),
    });
    return fc.tuple(fc.constant(input), trees(size), options);
  });

/** The input on its first places, followed by the swaps that take each qubit to its last. */
function expected(input, { circuit, initialLayout, finalLayout }) {
  const operations = input.operations.map((one) =>
    onQubits(
      one.qubits.map((qubit) => initialLayout[qubit]),
      one,
    ),
  );
  let places = initialLayout;
  finalLayout.forEach((to, qubit) => {
    const from = places[qubit];
    if (from !== to) operations.push(gate('swap', [from, to]));
    places = places.map((place) => (place === from ? to : place === to ? from : place));
  });
  return withOperations(circuit, operations, input.phase);
}

function holdsFor(all, distance) {
  let swaps = 0;
  fc.assert(
    fc.property(all, ([input, device, options]) => {
      const routed = orThrow(route(device, options)(input));
      swaps += routed.swaps;
      expect(check(routed.circuit, device)).toEqual([]);
      expect(routed.initialLayout).toEqual(options.initialLayout ?? routed.initialLayout);
      expect(routed.added).toBeLessThanOrEqual(3 * routed.swaps);
      expect(distance(expected(input, routed), routed)).toBeLessThan(1e-9);
    }),
  );
  expect(swaps).toBeGreaterThan(0);
}

/** On every input whose spare qubits are in |0⟩. */
function distanceOnData(wanted, { circuit, initialLayout }) {
  const spread = (index) => initialLayout.reduce((sum, place, qubit) => sum + (((index >> qubit) & 1) << place), 0);
  const inputs = M.tabulate(2 ** circuit.qubits, 2 ** initialLayout.length, (row, k) => Number(row === spread(k)));
  return M.distance(branches(wanted, inputs)[0].state, branches(circuit, inputs)[0].state);
}

test('a routed circuit fits its device, and has the matrix of the input under its layouts, phase included', () => {
  holdsFor(cases(circuits({ gates: 'all', qubits: { max: 4 }, size: { max: 8 }, phase: true }), 1), distanceOnData);
});

test('routing reorders only gates that commute', () => {
  const names = ['cx', 'cx', 'cx', 'cz', 'cz', 't', 'sx', 'h', 'swap'];
  holdsFor(cases(circuits({ gates: names, qubits: 4, size: { max: 40 }, phase: true }), 0), distanceOnData);
});

test('a routed dynamic circuit is the same channel under its layouts', () => {
  const inputs = dynamicCircuits({ gates: 'clifford+t', size: { max: 10 } }).filter(({ qubits }) => qubits === 3);
  holdsFor(cases(inputs, 0), (wanted, { circuit }) => distanceInMeaning(wanted, circuit));
});

test('a circuit optimized for a device fits it, and keeps its matrix under its layouts, in any basis', () => {
  const inputs = circuits({
    gates: ['cx', 'cx', 'cz', 'h', 't', 'rz', 'swap', 'ccx'],
    qubits: { min: 3 },
    size: { max: 8 },
    phase: true,
  });
  const bases = fc.constantFrom(undefined, undefined, 'ibm-ecr', 'ibm-cz', 'trapped-ion');
  fc.assert(
    fc.property(cases(inputs, 1), fc.constantFrom(...goals), bases, ([input, coupling, routing], goal, basis) => {
      const { initialLayout, effort } = routing;
      const result = orThrow(optimize({ coupling, initialLayout, effort, goal, basis, verify: false })(input));
      expect(check(result.circuit, coupling)).toEqual([]);
      expect(distanceOnData(expected(input, result), result)).toBeLessThan(1e-9);
    }),
    { numRuns: 40 },
  );
});

test('a dynamic circuit optimized for a device is the same channel under its layouts', () => {
  const inputs = dynamicCircuits({ gates: 'clifford+t', size: { max: 8 } }).filter(({ qubits }) => qubits === 3);
  fc.assert(
    fc.property(cases(inputs, 0), fc.constantFrom(undefined, 'ibm-ecr'), ([input, coupling, routing], basis) => {
      const { initialLayout, effort } = routing;
      const result = orThrow(optimize({ coupling, initialLayout, effort, basis, verify: false })(input));
      expect(check(result.circuit, coupling)).toEqual([]);
      expect(distanceInMeaning(expected(input, result), result.circuit)).toBeLessThan(1e-9);
    }),
    { numRuns: 30 },
  );
});
