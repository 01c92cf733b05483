import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import {
  fixPauliOutcomes,
  isStandard,
  minimizeDepth,
  minimizeSpace,
  shiftPauliSignals,
  shiftSignals,
  standardize,
} from '../rules/pattern/pipelines.js';
import * as Matrices from '../src/math/matrix.js';
import { pauliOf } from '../src/pattern/basis.js';
import { patternCosts } from '../src/pattern/costs.js';
import { pattern } from '../src/pattern/pattern.js';
import { patternBranch } from '../src/simulate/reference-pattern.js';
import { patterns } from '../src/testing/index.js';
import { branchesOf, expectMultiple, expectSameBranches, parity } from './branches.js';

const holds = (arbitrary, check, numRuns = 120) =>
  fc.assert(
    fc.property(arbitrary, (input) => void check(input)),
    { numRuns },
  );
const measurementsOf = ({ commands }) => commands.filter(({ kind }) => kind === 'M');
const any = patterns({ nodes: { max: 6 } });
const withoutCliffords = patterns({ nodes: { max: 8 }, commands: [...'EEEEEEX'] });

describe('standardize', () => {
  it('keeps every branch, and gives a standard pattern that it then leaves alone', () =>
    holds(any, (input) => {
      const output = standardize(input);
      expectSameBranches(output, input);
      expect(isStandard(output)).toBe(true);
      expect(standardize(output)).toEqual(output);
    }));
});

describe('shifting signals', () => {
  it.each([shiftSignals, shiftPauliSignals])(
    'keeps every branch, under the signal map, and empties a domain (%#)',
    (shift) =>
      holds(any, (input) => {
        const { pattern: output, signals } = shift(input);
        expectSameBranches(output, input, signals);
        for (const { basis, s, t } of measurementsOf(output)) {
          expect(basis.plane === 'XY' ? t : s).toEqual([]);
          if (shift === shiftPauliSignals && pauliOf(basis)) expect([...s, ...t]).toEqual([]);
        }
      }),
  );
});

describe('removing Pauli measurements', () => {
  it('gives branches of the source, times one factor that makes their probabilities add up to 1', () =>
    holds(
      fc.oneof(any.map(standardize), withoutCliffords),
      (input) => {
        const { pattern: output, removed } = fixPauliOutcomes(input);
        expect(pattern(output, output.commands)).toEqual(output);
        expect(isStandard(output)).toBe(true);
        const pairs = branchesOf(output).map((outcomeOf) => {
          const old = (node) =>
            removed.has(node)
              ? removed.get(node).constant ^ parity(removed.get(node).signal, outcomeOf)
              : outcomeOf(node);
          return [patternBranch(output, outcomeOf), patternBranch(input, old)];
        });
        const weight = pairs.reduce((sum, [, old]) => sum + Matrices.norm(old) ** 2, 0) / 2 ** input.inputs.length;
        const coins = Math.round(-Math.log2(weight));
        expect(coins).toBeLessThanOrEqual(removed.size);
        for (const [branch, old] of pairs) expectMultiple(branch, old, Math.SQRT2 ** coins);
      },
      500,
    ));

  it('leaves none where there is no input and every node starts in a Pauli state', () =>
    holds(
      withoutCliffords.filter(
        ({ inputs, commands }) => inputs.length === 0 && commands.every((c) => c.kind !== 'N' || pauliOf(c.state)),
      ),
      (input) => {
        const { nonPauli } = patternCosts(input);
        expect(patternCosts(fixPauliOutcomes(input).pattern)).toMatchObject({ measurements: nonPauli, nonPauli });
      },
      60,
    ));
});

describe('reordering', () => {
  it.each([
    ['space', minimizeSpace],
    ['depth', minimizeDepth],
  ])('for %s keeps every branch, and never costs more', (cost, minimize) =>
    holds(fc.oneof(any, any.map(standardize)), (input) => {
      const output = minimize(input);
      expectSameBranches(output, input);
      expect(patternCosts(output)[cost]).toBeLessThanOrEqual(patternCosts(input)[cost]);
    }),
  );
});
