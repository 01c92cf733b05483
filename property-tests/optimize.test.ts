import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { isLowered, lower } from '../src/circuit/decompose.js';
import { tDepth } from '../src/circuit/t-depth.js';
import { orThrow } from '../src/failure.js';
import * as Angles from '../src/math/angle.js';
import { optimize } from '../src/optimize/optimize.js';
import { goals } from '../src/optimize/options.js';
import { pipelineFor } from '../src/optimize/pipeline.js';
import { run } from '../src/rewrite/run.js';
import { isCheaper } from '../src/rewrite/strategy.js';
import { replay } from '../src/rewrite/trace.js';
import { circuits, dynamicCircuits, gateSets } from '../src/testing/index.js';
import { distanceInMeaning } from './meaning.js';

const cliffordT = gateSets['clifford+t'];

const inputs = fc.oneof(
  circuits({ gates: 'all', qubits: { max: 3 }, size: { max: 10 }, phase: true }),
  circuits({ gates: 'all', angles: 'symbolic', qubits: { max: 3 }, size: { max: 10 }, phase: true }),
  circuits({ gates: 'clifford+t', phase: true, size: { max: 20 } }),
  circuits({ gates: 'clifford', size: { max: 30 }, phase: true }),
  dynamicCircuits({ gates: [...cliffordT, 'rz', 'rx', 'u3'], size: { max: 14 } }),
);
const effort = fc.constantFrom('fast', 'default');
const walls = ({ operations }) => operations.filter(({ kind }) => kind !== 'gate');

describe.each(goals)('under the goal %s', (goal) => {
  test('the result means the same, is lowered, keeps every wall and is no worse', () => {
    const rank = (costs, circuit) =>
      ({
        t: [costs.t, costs.twoQubit],
        'two-qubit': [costs.twoQubit],
        gates: [costs.gates, costs.twoQubit],
        depth: [costs.depth, costs.twoQubit, costs.gates],
        't-depth': [tDepth(circuit), costs.t, costs.twoQubit],
      })[goal];
    fc.assert(
      fc.property(inputs, effort, (input, effort) => {
        const { circuit, before, after } = orThrow(optimize({ goal, effort, verify: false })(input));
        expect(distanceInMeaning(input, circuit)).toBeLessThan(1e-9);
        expect(circuit.operations.every(({ kind, name }) => kind !== 'gate' || isLowered(name))).toBe(true);
        expect(walls(circuit)).toHaveLength(walls(input).length);
        expect(isCheaper(rank(before, lower(input)), rank(after, circuit))).toBe(false);
        if (goal === 't') expect(after.twoQubit).toBeLessThanOrEqual(before.twoQubit);
      }),
      { numRuns: 30 },
    );
  });
});

test('Clifford+T input stays Clifford+T by name, however its angles are written', () => {
  const names = [...cliffordT, 'rz', 'rx', 'ry', 'p', 'u2', 'u3', 'rzz'];
  const angles = fc.integer({ min: -9, max: 9 }).map(Angles.quarters);
  fc.assert(
    fc.property(
      fc.oneof(
        circuits({ gates: names, angles, phase: true, size: { max: 20 } }),
        dynamicCircuits({ gates: names, angles, size: { max: 14 } }),
      ),
      effort,
      (input, effort) => {
        const { circuit } = orThrow(optimize({ effort, verify: false })(input));
        for (const { kind, name } of circuit.operations) {
          if (kind === 'gate') expect(['h', 'x', 'y', 'z', 's', 'sdg', 't', 'tdg', 'cx', 'cz']).toContain(name);
        }
      },
    ),
    { numRuns: 30 },
  );
});

test('the trace of a whole pipeline replays to its result, which at fast effort is that of optimize', () => {
  fc.assert(
    fc.property(inputs, effort, (input, effort) => {
      const settings = { goal: 't', effort, seed: 5, timeLimit: Infinity, verify: false };
      const pipeline = pipelineFor(input, settings);
      const { trace, value } = run(pipeline, { trace: true })(input);
      expect(replay(pipeline, trace)(input)).toEqual(value);
      if (effort === 'fast') expect(orThrow(optimize(settings)(input)).circuit).toEqual(value);
    }),
    { numRuns: 12 },
  );
});
