import fc from 'fast-check';
import * as O from 'fp-ts/lib/Option.js';
import { describe, expect, it } from 'vitest';
import { zxRules } from '../rules/zx/index.js';
import { applyRule } from '../src/rewrite/history.js';
import { run } from '../src/rewrite/run.js';
import { exhaust } from '../src/rewrite/strategy.js';
import { replay } from '../src/rewrite/trace.js';
import { tensorOf } from '../src/simulate/tensor.js';
import { diagram, wiresOf } from '../src/zx/diagram.js';
import { viewOf } from '../src/zx/persistent.js';
import { diagrams, diagramsWithBoxes, expectSameMatrix } from './zx-arbitraries.js';

const sitesOf = (rule, input) =>
  input.vertices.flatMap((vertex, site) => (vertex && O.isSome(rule.match(viewOf(input), site)) ? [site] : []));

describe.each(zxRules.map((rule) => [rule.name, rule]))('%s', (_, rule) => {
  const matching = fc.oneof(diagrams, diagramsWithBoxes).filter((input) => sitesOf(rule, input).length > 0);

  it('keeps the tensor, scalar included, at every site where it fires, and leaves a valid diagram', () =>
    fc.assert(
      fc.property(matching, (input) => {
        const before = tensorOf(input);
        for (const site of sitesOf(rule, input)) {
          const output = O.toUndefined(applyRule(rule, site)(input));
          expect(output).toBeDefined();
          expect(output).not.toEqual(input);
          expectSameMatrix(tensorOf(output), before);
          expect(diagram({ ...output, wires: wiresOf(output) })).toEqual(output);
        }
      }),
      { numRuns: 30 },
    ));

  it('gives the same diagram in both stores, and leaves its input alone', () =>
    fc.assert(
      fc.property(matching, (frozen) => {
        const input = structuredClone(frozen);
        const { value, steps, trace } = run(exhaust(rule), { trace: true, steps: 50 })(input);
        expect(steps).toBeGreaterThan(0);
        expect(replay(rule, structuredClone(trace))(input)).toEqual(value);
        expect(input).toEqual(frozen);
      }),
      { numRuns: 12 },
    ));
});
