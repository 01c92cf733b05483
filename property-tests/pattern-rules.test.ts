import fc from 'fast-check';
import * as O from 'fp-ts/lib/Option.js';
import { describe, expect, it } from 'vitest';
import { standardization } from '../rules/pattern/index.js';
import { isStandard, shiftSignals, standardize } from '../rules/pattern/pipelines.js';
import { shiftSignal } from '../rules/pattern/signals.js';
import { registry } from '../rules/registry.js';
import { sitesOf, toCommandList, viewOf } from '../src/pattern/command-list.js';
import { applyRule } from '../src/rewrite/history.js';
import { rewrite, run } from '../src/rewrite/run.js';
import { exhaust } from '../src/rewrite/strategy.js';
import { replay } from '../src/rewrite/trace.js';
import { expectSameBranches, measuredNodes, patternsOf } from './pattern-arbitraries.js';

const patterns = patternsOf({ nodes: 4, steps: 18 });

function matchesOf(rule, input) {
  const list = toCommandList(input);
  return sitesOf(list).filter((site) => O.isSome(rule.match(viewOf(list), site)));
}

/** Z swaps the outcomes in XY. In the other planes it is X that does, or X with Z. */
const relabelling = ({ node, basis, s, t }) => new Map([[node, basis.plane === 'XY' ? t : s]]);

describe.each(registry.pattern.map((rule) => [rule.name, rule]))('%s', (_, rule) => {
  it('keeps every branch wherever it fires, gives the same in both stores, and leaves its input alone', () =>
    fc.assert(
      fc.property(
        patterns.filter((input) => matchesOf(rule, input).length > 0),
        (frozen) => {
          const input = structuredClone(frozen);
          const { value, steps, trace } = run(exhaust(rule), { trace: true })(input);
          expect(steps).toBeGreaterThan(0);
          expect(replay(rule, structuredClone(trace))(input)).toEqual(value);
          for (const site of matchesOf(rule, input)) {
            const output = O.toUndefined(applyRule(rule, site)(input));
            expect(output).not.toEqual(input);
            expectSameBranches(output, input, rule === shiftSignal ? relabelling(input.commands[site - 1]) : undefined);
          }
          expect(input).toEqual(frozen);
        },
      ),
      { numRuns: 20 },
    ));
});

describe('the rules, run to the end,', () => {
  it('reach a standard pattern with the same branches', () =>
    fc.assert(
      fc.property(patterns, (input) => {
        const { value, stop } = run(standardization, { steps: 100_000 })(input);
        expect([stop, isStandard(value)]).toEqual(['finished', true]);
        fc.pre(measuredNodes(value).length <= 6);
        expectSameBranches(value, input);
      }),
    ));

  it('reach the very commands that standardize does, where there is no Clifford', () => {
    const spelled = ({ commands }) =>
      commands.map((c) => JSON.stringify(c.kind === 'E' ? c.nodes.toSorted() : c)).sort();
    fc.assert(
      fc.property(patternsOf({ kinds: 'NNEEEMMXXZ' }), (input) => {
        expect(spelled(rewrite(standardization)(input))).toEqual(spelled(standardize(input)));
      }),
    );
  });

  it('reach the very pattern that shiftSignals does', () =>
    fc.assert(
      fc.property(patternsOf(), (input) => {
        expect(rewrite(exhaust(shiftSignal))(input)).toEqual(shiftSignals(input).pattern);
      }),
    ));
});
