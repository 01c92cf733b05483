import fc from 'fast-check';
import { expect, it } from 'vitest';
import { fullReduce } from '../rules/zx/pipelines.js';
import { isUnitary } from '../src/circuit/circuit.js';
import { lower } from '../src/circuit/decompose.js';
import { bind, symbolsOf } from '../src/circuit/symbols.js';
import { orThrow } from '../src/failure.js';
import * as M from '../src/math/matrix.js';
import { optimize } from '../src/optimize/optimize.js';
import { rewrite } from '../src/rewrite/run.js';
import { channelDistance, unitaryOf } from '../src/simulate/reference.js';
import { extractCircuit } from '../src/synthesize/extraction/extract.js';
import { methods } from '../src/verify/verdict.js';
import { verify } from '../src/verify/verify.js';
import { toDiagram } from '../src/zx/from-circuit.js';
import { angles, circuits, dynamicCircuits, gateSets, mutations } from '../src/testing/index.js';
import { expectWitnessHolds } from './witnesses.js';

const angle = angles();
const symbolicAngle = angles({ kind: 'symbolic' });
const cliffordT = gateSets['clifford+t'];

const optimized = (goal) => (input) => orThrow(optimize({ goal, effort: 'fast', verify: false })(input)).circuit;
const extracted = (input) =>
  isUnitary(input) ? orThrow(extractCircuit(rewrite(fullReduce)(orThrow(toDiagram(input))))) : lower(input);

const originals = fc.oneof(
  circuits({ gates: 'clifford', qubits: { max: 5 }, phase: true, size: { max: 20 } }),
  circuits({ gates: 'clifford+t', qubits: { max: 5 }, size: { max: 30 }, phase: true }),
  circuits({ gates: 'all', size: { max: 12 }, phase: true }),
  circuits({ gates: 'all', angles: 'symbolic', qubits: { max: 3 }, size: { max: 8 }, phase: true }),
  circuits({
    gates: ['rx', 'ry', 'rz', 'h', 'cx'],
    angles: fc.oneof(angle, angle, symbolicAngle),
    qubits: { max: 2 },
    phase: true,
    size: { max: 20 },
  }),
  dynamicCircuits({ gates: [...cliffordT, 'rx', 'cp'], size: { max: 14 } }),
);
const rewritings = fc.constantFrom((same) => same, lower, optimized('t'), optimized('gates'), extracted);

function distance(a, b) {
  const [left, right] = [a, b].map(bind({ a: 0.83, b: -2.1 }));
  return isUnitary(a) && isUnitary(b)
    ? M.distanceUpToPhase(unitaryOf(left), unitaryOf(right))
    : channelDistance(left, right);
}

// `npm run test:soundness` runs this on 10,000 pairs.
it('no method on its own contradicts the reference simulator, and together they decide', () => {
  const choices = [...methods.map((method) => [method]), undefined];
  const tally = Object.fromEntries(choices.map((only) => [only ?? 'all', { equivalent: 0, different: 0, unknown: 0 }]));
  let pairs = 0;
  fc.assert(
    fc.property(originals, rewritings, fc.boolean(), mutations(), (a, rewriting, mutated, mutate) => {
      const b = mutated ? mutate(rewriting(a)) : rewriting(a);
      const apart = distance(a, b);
      pairs++;
      for (const only of choices) {
        const result = orThrow(verify(a, b, { methods: only }));
        tally[only ?? 'all'][result.verdict]++;
        if (result.verdict === 'equivalent') expect(apart).toBeLessThan(1e-8);
        if (result.verdict === 'different') expectWitnessHolds(result.witness, a, b);
        if (result.verdict === 'different' && symbolsOf(a).length === 0) expect(apart).toBeGreaterThan(1e-10);
      }
    }),
  );
  if (process.env.RUNS) console.table(tally);
  for (const { equivalent } of Object.values(tally)) expect(equivalent).toBeGreaterThan(pairs / 25);
  expect(tally.all.different).toBeGreaterThan(pairs / 5);
  expect(tally.all.unknown).toBeLessThan(pairs / 50);
}, 3_600_000);
