import fc from 'fast-check';
import { expect, test } from 'vitest';
import { basisOf } from '../rules/decompose/bases/basis.js';
import { costs } from '../src/circuit/costs.js';
import { lower } from '../src/circuit/decompose.js';
import { tDepth } from '../src/circuit/t-depth.js';
import { orThrow } from '../src/failure.js';
import { never } from '../src/math/allowance.js';
import { certify } from '../src/optimize/certify.js';
import { listSchedule } from '../src/optimize/depth/list-schedule.js';
import { layerRotations } from '../src/optimize/depth/t-layers.js';
import { annealGates } from '../src/optimize/identities/anneal.js';
import { pricesFor } from '../src/optimize/identities/prices.js';
import { goals } from '../src/optimize/options.js';
import { circuits, dynamicCircuits, gateSets } from '../src/testing/index.js';
import { distanceInMeaning } from './meaning.js';

const names = [...gateSets['clifford+t'], 'cx', 'cx', 'rz', 'rzz', 'u3'];

const inputs = fc
  .oneof(
    circuits({ gates: names, size: { max: 20 }, phase: true }),
    circuits({ gates: names, angles: 'symbolic', qubits: { max: 3 }, size: { max: 14 }, phase: true }),
    circuits({ gates: 'clifford+t', qubits: { max: 5 }, size: { max: 24 }, phase: true }),
    dynamicCircuits({ gates: names, size: { max: 14 }, extras: ['not', 'annotation'] }),
  )
  .map(lower);

const aims = fc.record({
  goal: fc.constantFrom(...goals),
  keepsNames: fc.boolean(),
  basis: fc.constantFrom(undefined, orThrow(basisOf('h,x,rz,cx')), orThrow(basisOf('rz,sx,x,cz'))),
});

const walls = ({ operations }) => operations.filter(({ kind, condition }) => kind !== 'gate' || condition);

function expectProvedEqual(input, output) {
  expect(distanceInMeaning(input, output)).toBeLessThan(1e-9);
  expect(walls(output)).toHaveLength(walls(input).length);
  expect(costs(output).t).toBeLessThanOrEqual(costs(input).t);
  orThrow(certify(input, output, [{ kind: 'value', name: 'pass', value: output }]));
}

test('annealing keeps the meaning and the walls, adds no rotation, and is one step of a certificate', () => {
  fc.assert(
    fc.property(inputs, aims, fc.nat(), (input, aim, seed) => {
      expectProvedEqual(input, annealGates(input, pricesFor(aim), { seed, work: 2000, expired: never }));
    }),
    { numRuns: 120 },
  );
});

test('layering keeps the meaning and the walls, and is one step of a certificate', () => {
  fc.assert(
    fc.property(inputs, fc.nat(), (input, seed) => {
      const output = layerRotations(input, { seed, work: 1000, expired: never });
      expectProvedEqual(input, output);
      if (walls(input).length === 0) expect(tDepth(output)).toBeLessThanOrEqual(tDepth(input));
    }),
    { numRuns: 120 },
  );
});

test('list scheduling keeps the meaning, only reorders, and adds no depth', () => {
  const commuting = circuits({ gates: ['rzz', 'rzz', 'cx', 'cz', 't', 'x'], qubits: 4, size: { max: 20 } }).map(lower);
  fc.assert(
    fc.property(fc.oneof(inputs, commuting), fc.nat(), (input, seed) => {
      const output = listSchedule(input, { seed, work: 2000, expired: never });
      expectProvedEqual(input, output);
      expect(output.operations).toHaveLength(input.operations.length);
      expect(costs(output).depth).toBeLessThanOrEqual(costs(input).depth);
    }),
    { numRuns: 120 },
  );
});
