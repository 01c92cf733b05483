import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { circuits, patterns } from '../../src/testing/index.js';
import { pythonFor } from '../../scripts/python.js';
import { orThrow } from '../../src/failure.js';
import { toReducedRadians } from '../../src/math/angle.js';
import * as Complex from '../../src/math/complex.js';
import * as Matrices from '../../src/math/matrix.js';
import { seeded } from '../../src/math/random.js';
import { gateNamesOf } from '../../src/pattern/local-clifford.js';
import { simulatePattern } from '../../src/simulate/pattern/simulate.js';
import { circuitToPattern } from '../../src/synthesize/patterns/from-circuit.js';

function spelled({ basis, state, clifford, ...rest }) {
  const direction = basis ?? state;
  if (direction) return { ...rest, plane: direction.plane, angle: toReducedRadians(direction.angle) / Math.PI };
  return clifford ? { ...rest, gates: gateNamesOf(clifford) } : rest;
}

it('graphix finds the same output states, from entangled inputs and with the same outcomes', () => {
  const random = seeded(1);
  const sources = [
    ...fc.sample(patterns(), { seed: 1, numRuns: 200 }),
    ...fc
      .sample(circuits({ gates: 'all', size: { max: 10 }, phase: true }), { seed: 1, numRuns: 30 })
      .map((c) => orThrow(circuitToPattern(c))),
  ].filter(({ inputs, outputs }) => inputs.length > 0 && outputs.length > 0);
  const runs = sources.map((source, seed) => {
    const raw = Matrices.tabulate(2 ** source.inputs.length, 1, () =>
      Complex.polar(7 * random.float(), random.float()),
    );
    const input = Matrices.scale(raw, Complex.of(1 / Matrices.norm(raw)));
    const { state, outcomes } = orThrow(simulatePattern(source, { input, seed }));
    const commands = source.commands.map(spelled);
    return { state, question: { ...source, commands, re: [...input.re], im: [...input.im], outcomes: [...outcomes] } };
  });
  const answers = JSON.parse(
    execFileSync(pythonFor('test/interop'), [join(import.meta.dirname, 'simulate_graphix.py')], {
      input: JSON.stringify(runs.map(({ question }) => question)),
      encoding: 'utf8',
    }),
  );
  expect(runs.length).toBeGreaterThan(100);
  runs.forEach(({ state, question }, k) => {
    expect(Matrices.distanceUpToPhase(Matrices.fromRows(answers[k]), state), JSON.stringify(question)).toBeLessThan(
      1e-9,
    );
  });
});
