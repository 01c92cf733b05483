import fc from 'fast-check';
import * as O from 'fp-ts/lib/Option.js';
import { describe, expect, it } from 'vitest';
import { zxRules } from '../rules/zx/index.js';
import { applyRule } from '../src/rewrite/history.js';
import { applies, matches } from '../src/rewrite/matches.js';
import { run } from '../src/rewrite/run.js';
import { exhaust } from '../src/rewrite/strategy.js';
import { replay } from '../src/rewrite/trace.js';
import { tensorOf } from '../src/simulate/tensor.js';
import { diagram, wiresOf } from '../src/zx/diagram.js';
import { diagrams, diagramsWithBoxes, expectSameMatrix, tangles } from './zx-arbitraries.js';

describe.each(zxRules.map((rule) => [rule.name, rule]))('%s', (_, rule) => {
  const matching = fc.oneof(diagrams, tangles, diagramsWithBoxes).filter(applies(rule));

  it('keeps the tensor, scalar included, at whichever match is chosen, and leaves a valid diagram', () =>
    fc.assert(
      fc.property(matching, fc.nat(), (input, start) => {
        const [before, found] = [tensorOf(input), matches(rule)(input)];
        for (const match of new Set([0, 1, 2].map((k) => found[(start + k) % found.length]))) {
          const output = O.toUndefined(applyRule(rule, match)(input));
          expect(output).toBeDefined();
          expect(output).not.toEqual(input);
          expectSameMatrix(tensorOf(output), before);
          expect(diagram({ ...output, wires: wiresOf(output) })).toEqual(output);
        }
      }),
      { numRuns: 25 },
    ));

  it('gives the same diagram in both stores, and leaves its input alone', () =>
    fc.assert(
      fc.property(matching, (frozen) => {
        const input = structuredClone(frozen);
        const { value, steps, trace } = run(exhaust(rule), { trace: true, steps: 6 })(input);
        expect(steps).toBeGreaterThan(0);
        expect(replay(rule, structuredClone(trace))(input)).toEqual(value);
        expect(input).toEqual(frozen);
      }),
      { numRuns: 8 },
    ));
});
