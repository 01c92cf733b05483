import * as E from 'fp-ts/lib/Either.js';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { circuit } from '../src/circuit/circuit.js';
import { costs } from '../src/circuit/costs.js';
import { lower } from '../src/circuit/decompose.js';
import { gates } from '../src/circuit/gates.js';
import { bind } from '../src/circuit/symbols.js';
import { never } from '../src/math/allowance.js';
import * as M from '../src/math/matrix.js';
import { seeded } from '../src/math/random.js';
import { annealAlongFlow } from '../src/optimize/along-flow.js';
import { certify } from '../src/optimize/certify.js';
import { attemptAt } from '../src/optimize/search/attempt.js';
import { diagramsTactics } from '../src/optimize/tactics/diagrams.js';
import { run } from '../src/rewrite/run.js';
import { channelDistance, unitaryOf } from '../src/simulate/reference.js';
import { extractAlongFlow } from '../src/synthesize/extraction/causal.js';
import { circuits, dynamicCircuits } from '../src/testing/index.js';
import { toCausalDiagram } from '../src/zx/causal/from-circuit.js';
import { SingleGates } from '../src/zx/causal/singles.js';
import { propose } from '../src/zx/causal/walk.js';

const valued = bind({ a: 0.83, b: -2.1 });
const exactDistance = (a, b) => M.distance(unitaryOf(valued(a)), unitaryOf(valued(b)));

it.each([
  { gates: 'clifford+t', size: { max: 50 } },
  { gates: 'all', angles: 'symbolic', size: { max: 10 } },
])('every move that keeps the flow keeps the matrix, on $gates gates', (options) => {
  let kept = 0;
  fc.assert(
    fc.property(circuits({ ...options, phase: true }), fc.nat(), (input, seed) => {
      const diagram = toCausalDiagram(input);
      const { graph } = diagram;
      const singles = new SingleGates(graph, false);
      const random = seeded(seed);
      for (let k = 0; k < 400; k++) {
        const v = 1 + random.below(graph.highest);
        if (graph.has(v) && propose(graph, v, Infinity, random) && graph.wires < 60 && graph.keepsFlow()) {
          singles.accept(singles.growth());
          graph.commit();
          kept++;
        } else graph.undo();
      }
      const output = extractAlongFlow(diagram);
      expect(exactDistance(input, output)).toBeLessThan(1e-9);
      expect(costs(output).twoQubit).toBe(graph.wires);
      expect(singles.total).toBe(new SingleGates(graph, false).total);
    }),
  );
  expect(kept).toBeGreaterThan(500);
});

it('annealing finds that a parity gathered on either qubit is the same parity', () => {
  const { cx, rz } = gates;
  const input = circuit(2, [cx(0, 1), rz('a', 1), cx(0, 1), cx(1, 0), rz('b', 0), cx(1, 0), gates.h(0)]);
  const output = annealAlongFlow(input, { goal: 'two-qubit', hasCz: true }, { seed: 1, work: 5000, expired: never });
  expect(costs(output).twoQubit).toBe(2);
  expect(exactDistance(input, output)).toBeLessThan(1e-9);
});

describe.each(diagramsTactics)('the tactic $name', ({ strategy }) => {
  const aim = { goal: 'two-qubit', effort: 'max', keepsNames: false, ancillas: false, certificate: true };

  it.each([
    ['matrix', circuits({ gates: 'all', phase: true, size: { max: 12 } }), exactDistance],
    ['channel', dynamicCircuits({ gates: 'clifford+t', size: { max: 25 } }), channelDistance],
  ])('keeps the %s, adds no two-qubit gate, and can be certified', (_, inputs, distance) => {
    fc.assert(
      fc.property(inputs.map(lower), fc.nat(), (input, seed) => {
        const attempt = attemptAt(aim, { seed, work: 10_000, expired: never });
        const { value, trace } = run(strategy(attempt), { trace: true })(input);
        expect(distance(input, value)).toBeLessThan(1e-9);
        expect(costs(value).twoQubit).toBeLessThanOrEqual(costs(input).twoQubit);
        expect(E.isRight(certify(input, value, trace))).toBe(true);
      }),
      { numRuns: 20 },
    );
  });
});
