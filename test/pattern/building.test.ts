import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { patterns } from '../../src/testing/index.js';
import { branchesOf, expectMultiple } from '../../property-tests/branches.js';
import { orThrow } from '../../src/failure.js';
import { pi, scale, symbol } from '../../src/math/angle.js';
import * as Matrices from '../../src/math/matrix.js';
import { basis, plus } from '../../src/pattern/basis.js';
import { E, M, N, X } from '../../src/pattern/command.js';
import { compose, withInputStates } from '../../src/pattern/compose.js';
import { pattern } from '../../src/pattern/pattern.js';
import { bind, bindData, symbolsOf } from '../../src/pattern/symbols.js';
import { ketOf, patternBranch } from '../../src/simulate/reference-pattern.js';

const cz = pattern({ inputs: [0, 1] }, [E(0, 1)]);
const j = (state, angle) =>
  pattern({ inputs: [0] }, [N(1, basis('YZ', state)), E(0, 1), M(0, basis('XY', angle)), X(1, [0])]);

describe('symbols', () => {
  const free = j('x10', scale(symbol('x2'), 2));

  it('are listed with their numbers in order', () => expect(symbolsOf(free)).toEqual(['x2', 'x10']));

  it('are bound by name, and the others stay', () => expect(bind({ x2: pi(1, 4) })(free)).toEqual(j('x10', pi(1, 2))));

  it('are bound from data, in their order or in a given one', () => {
    expect(orThrow(bindData(Float64Array.of(0.25, 3))(free))).toEqual(j(3, 0.5));
    expect(orThrow(bindData([0.25, 3], ['x10', 'x2'])(free))).toEqual(j(0.25, 6));
  });

  it('refuse data that does not fit', () => {
    expect(bindData([1])(free).left.message).toBe('the data has 1 value for 2 symbols');
    expect(bindData([1, NaN])(free).left.message).toBe('value 1, for x10, is not a finite number');
    expect(bindData([1, 2], ['x2', 'x2'])(free).left.message).toBe('the symbol x2 is named twice');
  });
});

describe('input states', () => {
  it('are fed to the inputs that have one', () => {
    const state = basis('XZ', 0.7);
    const fed = Matrices.kronecker(ketOf(state), Matrices.identity(2));
    expectMultiple(patternBranch(orThrow(withInputStates([null, state])(cz))), patternBranch(cz, undefined, fed));
  });

  it('must be as many as the inputs', () =>
    expect(withInputStates([plus])(cz).left.message).toBe('the pattern has 2 inputs, but the list has 1 state'));
});

describe('composing', () => {
  const small = patterns({ nodes: { max: 3 } });

  it.each([
    ['multiplies', undefined, Matrices.multiply],
    ['with no joins takes the tensor product of', [], Matrices.kronecker],
  ])('%s the branches', (_, joins, product) =>
    fc.assert(
      fc.property(small, small, (first, second) => {
        fc.pre(joins !== undefined || first.outputs.length === second.inputs.length);
        const { pattern: both, renamed } = orThrow(compose(first, second, joins));
        expect(pattern(both, both.commands)).toEqual(both);
        for (const outcomeOf of branchesOf(both)) {
          const later = patternBranch(second, (node) => outcomeOf(renamed.get(node)));
          expectMultiple(patternBranch(both, outcomeOf), product(later, patternBranch(first, outcomeOf)));
        }
      }),
      { numRuns: 25 },
    ),
  );

  it('joins the named nodes, and leaves the others open', () =>
    expect(orThrow(compose(cz, cz, [[1, 0]])).pattern).toEqual(pattern({ inputs: [0, 1, 2] }, [E(0, 1), E(1, 2)])));

  it('refuses ends that do not fit', () => {
    expect(compose(j(0, 0), cz).left.message).toMatch('1 output and the second has 2 inputs');
    expect(
      compose(cz, cz, [
        [1, 0],
        [1, 1],
      ]).left.message,
    ).toBe('node 1 is not an open output of the first pattern');
    expect(compose(cz, cz, [[1, 5]]).left.message).toBe('node 5 is not an open input of the second pattern');
  });
});
