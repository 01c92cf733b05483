import fc from 'fast-check';
import { expect, it } from 'vitest';
import { orThrow } from '../src/failure.js';
import * as Complex from '../src/math/complex.js';
import * as Matrices from '../src/math/matrix.js';
import { seeded } from '../src/math/random.js';
import { simulateParts, simulatePattern } from '../src/simulate/pattern/simulate.js';
import { ketOf, patternBranch } from '../src/simulate/reference-pattern.js';
import { measurementBases, patterns } from '../src/testing/index.js';
import { expectMultiple, measuredNodes } from './branches.js';

const [sources, bases] = [patterns(), measurementBases()];

function randomState(qubits, seed) {
  const random = seeded(seed);
  const state = Matrices.tabulate(2 ** qubits, 1, () => Complex.of(random.float() - 0.5, random.float() - 0.5));
  return Matrices.scale(state, Complex.of(1 / Matrices.norm(state)));
}

it('a sampled run of a pattern has the state and the probability of the reference branch', () => {
  const law = fc.property(sources, fc.nat(), (source, seed) => {
    const input = randomState(source.inputs.length, seed);
    const { outcomes, state, probability } = orThrow(simulatePattern(source, { input, seed }));
    expect([...outcomes.keys()]).toEqual(measuredNodes(source));
    const expected = patternBranch(source, (node) => outcomes.get(node), input);
    expectMultiple(expected, state, Math.sqrt(probability));
  });
  fc.assert(law, { numRuns: 400 });
});

it('forced outcomes give the reference branch, and are refused exactly when it is zero', () => {
  let refused = 0;
  const law = fc.property(sources, fc.tuple(bases, bases), fc.noBias(fc.nat(127)), (source, states, bits) => {
    const input = states.slice(0, source.inputs.length);
    const outcomes = new Map(measuredNodes(source).map((node, k) => [node, (bits >> k) & 1]));
    const product = input.reduce((low, state) => Matrices.kronecker(ketOf(state), low), Matrices.identity(1));
    const expected = patternBranch(source, (node) => outcomes.get(node), product);
    const { left, right } = simulatePattern(source, { input, outcomes });
    if (right) expectMultiple(expected, right.state, Math.sqrt(right.probability));
    else {
      expect(left.kind).toBe('impossible-outcome');
      expect(Matrices.norm(expected)).toBeLessThan(1e-9);
      refused++;
    }
  });
  fc.assert(law, { numRuns: 400 });
  expect(refused).toBeGreaterThan(0);
});

it('the parts of an output multiply to the reference branch', () => {
  const law = fc.property(sources, fc.nat(), (source, seed) => {
    const input = randomState(source.inputs.length, seed);
    const { outcomes, parts, probability } = orThrow(simulateParts(source, { input, seed }));
    const amplitude = ({ qubits, state }, row) =>
      Matrices.entry(
        state,
        qubits.reduce((index, qubit, k) => index | (((row >> qubit) & 1) << k), 0),
      );
    const whole = Matrices.tabulate(2 ** source.outputs.length, 1, (row) =>
      parts.map((part) => amplitude(part, row)).reduce(Complex.multiply, Complex.one),
    );
    expectMultiple(
      patternBranch(source, (node) => outcomes.get(node), input),
      whole,
      Math.sqrt(probability),
    );
  });
  fc.assert(law);
});
