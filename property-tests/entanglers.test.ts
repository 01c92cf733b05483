import * as E from 'fp-ts/lib/Either.js';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { withOperations } from '../src/circuit/circuit.js';
import { costs } from '../src/circuit/costs.js';
import { lower } from '../src/circuit/decompose.js';
import { isPlainGate } from '../src/circuit/operation.js';
import { bind } from '../src/circuit/symbols.js';
import { never } from '../src/math/allowance.js';
import * as Angles from '../src/math/angle.js';
import * as M from '../src/math/matrix.js';
import { certify } from '../src/optimize/certify.js';
import { anneal } from '../src/optimize/entanglers/anneal.js';
import { readNetwork } from '../src/optimize/entanglers/reading.js';
import { annealEntanglers } from '../src/optimize/entanglers/windows.js';
import { writeNetwork } from '../src/optimize/entanglers/writing.js';
import { attemptAt } from '../src/optimize/search/attempt.js';
import { twoQubitTactics } from '../src/optimize/tactics/two-qubit.js';
import { run } from '../src/rewrite/run.js';
import { channelDistance, unitaryOf } from '../src/simulate/reference.js';
import { circuits, dynamicCircuits } from '../src/testing/index.js';

const exactDistance = (a, b) => M.distance(unitaryOf(a), unitaryOf(b));
const allowance = (seed) => ({ seed, work: 4000, expired: never });
const walls = ({ operations }) => operations.filter((operation) => !isPlainGate(operation));

function holdsAndGains(inputs, transform, distance, numRuns = 50) {
  let gains = 0;
  fc.assert(
    fc.property(inputs.map(lower), fc.nat(), (input, seed) => {
      const output = transform(input, seed);
      const [before, after] = [costs(input), costs(output)];
      expect(distance(input, output)).toBeLessThan(1e-9);
      expect(after.twoQubit).toBeLessThanOrEqual(before.twoQubit);
      expect(after.t).toBeLessThanOrEqual(before.t);
      expect(walls(output)).toEqual(walls(input));
      if (after.twoQubit < before.twoQubit) gains++;
    }),
    { numRuns },
  );
  expect(gains).toBeGreaterThan(0);
}

/** With no way back to the input, so that a wrong move cannot hide behind the final check. */
function throughNetwork(input, seed) {
  const { network, meaning } = readNetwork(input.qubits, input.operations);
  const { gates, phase } = writeNetwork(anneal(network, meaning.axes, allowance(seed)), meaning);
  return withOperations(input, [...gates], Angles.add(input.phase, phase));
}

const inWindows = (input, seed) => annealEntanglers(input, allowance(seed));

describe('annealing entanglers keeps the meaning and the global phase, and adds no entangler or rotation', () => {
  it('on Clifford+T circuits', () =>
    holdsAndGains(circuits({ gates: 'clifford+t', size: { max: 80 }, phase: true }), throughNetwork, exactDistance));

  it('on every gate', () =>
    holdsAndGains(circuits({ gates: 'all', size: { max: 12 }, phase: true }), throughNetwork, exactDistance));

  it('on symbolic circuits', () => {
    const valued = bind({ a: 0.83, b: -2.1 });
    const inputs = circuits({ gates: 'all', angles: 'symbolic', size: { max: 12 }, phase: true });
    holdsAndGains(inputs, throughNetwork, (a, b) => exactDistance(valued(a), valued(b)));
  });

  it('on circuits of several windows', () =>
    holdsAndGains(circuits({ gates: 'clifford+t', size: { min: 250, max: 400 } }), inWindows, exactDistance, 15));

  it('on dynamic circuits', () =>
    holdsAndGains(dynamicCircuits({ gates: 'all', size: { max: 20 } }), inWindows, channelDistance));
});

describe.each(twoQubitTactics)('the tactic $name', ({ from, strategy }) => {
  const traced = (input, seed, goal, certificate) => {
    const aim = { goal, effort: 'max', keepsNames: false, ancillas: false, certificate };
    return run(strategy(attemptAt(aim, allowance(seed))), { steps: Infinity, trace: true })(input);
  };
  const starting = (inputs) => (from === 'best' ? inputs.map(lower) : inputs);
  const goals = fc.constantFrom('two-qubit', 'gates');

  it('keeps the matrix', () =>
    fc.assert(
      fc.property(starting(circuits({ gates: 'all', size: { max: 10 } })), fc.nat(), goals, (input, seed, goal) => {
        expect(exactDistance(input, traced(input, seed, goal, false).value)).toBeLessThan(1e-9);
      }),
      { numRuns: 20 },
    ));

  it('can be certified, walls included', () =>
    fc.assert(
      fc.property(starting(dynamicCircuits({ gates: 'all', size: { max: 12 } })), fc.nat(), (input, seed) => {
        const { value, trace } = traced(input, seed, 'two-qubit', true);
        expect(E.toUnion(certify(input, value, trace))).toMatchObject({ kind: 'certificate' });
      }),
      { numRuns: 20 },
    ));
});
