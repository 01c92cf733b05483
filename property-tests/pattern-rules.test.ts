import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { standardization } from '../rules/pattern/index.js';
import { isStandard, shiftSignals, standardize } from '../rules/pattern/pipelines.js';
import { shiftSignal } from '../rules/pattern/signals.js';
import { rewrite } from '../src/rewrite/run.js';
import { exhaust } from '../src/rewrite/strategy.js';
import { checkStrategy, patterns } from '../src/testing/index.js';

describe('the rules, run to the end,', () => {
  it('reach a standard pattern with the same branches', () => {
    const inputs = patterns({ nodes: { max: 4 } });
    checkStrategy(standardization, { inputs, runs: 50 });
    fc.assert(fc.property(inputs, (input) => isStandard(rewrite(standardization, { steps: 100_000 })(input))));
  });

  it('reach the very commands that standardize does, where there is no Clifford', () => {
    const spelled = ({ commands }) =>
      commands.map((c) => JSON.stringify(c.kind === 'E' ? c.nodes.toSorted() : c)).sort();
    fc.assert(
      fc.property(patterns({ commands: [...'EEEXXZ'] }), (input) => {
        expect(spelled(rewrite(standardization)(input))).toEqual(spelled(standardize(input)));
      }),
    );
  });

  it('reach the very pattern that shiftSignals does', () =>
    fc.assert(
      fc.property(patterns(), (input) => {
        expect(rewrite(exhaust(shiftSignal))(input)).toEqual(shiftSignals(input).pattern);
      }),
    ));
});
