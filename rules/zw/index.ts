import type { Rule } from '../../src/rewrite/rule.js';
import { exhaust, firstOf } from '../../src/rewrite/strategy.js';
import type { Strategy } from '../../src/rewrite/strategy.js';
import type { ZW } from '../../src/zw/domain.js';
import * as X from './crossings.js';
import * as S from './spiders.js';

/** Every rule on planar ZW diagrams. */
export const zwRules: readonly Rule<ZW>[] = Object.freeze(Object.values({ ...S, ...X }));

/** Applies the rules that remove swaps, wires or legs of spiders, until none applies. */
export const simplify: Strategy<ZW> = exhaust(
  firstOf(
    firstOf(S.scalarRemoval, S.selfLoop, S.zIdentity, S.doubleNot, S.zFusion, S.wFusion),
    firstOf(S.zZero, S.zCopy, S.wState, S.wAddition, S.hopf),
    firstOf(X.swapLoop, X.doubleSwap, X.swapState, X.swapAbsorb),
  ),
);
