import type { BasisLike } from '../../../rules/decompose/bases/basis.js';
import type { Matrix } from '../../math/matrix.js';
import type { VerifyOptions } from '../../verify/verify.js';
import { toHaveMatrix, toPrepareState } from './amplitudes.js';
import type { AmplitudeOptions, Amplitudes } from './amplitudes.js';
import { toBeInBasis, toCostAtMost } from './form.js';
import type { CostLimits } from './form.js';
import { toBeEquivalentTo, toDifferFrom } from './meaning.js';
import type { Subject } from './outcome.js';

/** The matchers as `expect(…)` offers them. Where there is no answer they fail, under `.not` too. */
export interface ZxfoldMatchers<Result = void> {
  /** `verify` proves that the two do the same. */
  toBeEquivalentTo(expected: Subject, options?: VerifyOptions): Result;
  /** `verify` finds a witness that they do not. */
  toDifferFrom(expected: Subject, options?: VerifyOptions): Result;
  /** Every gate, inside blocks too, is in the basis. Measurements, resets and barriers are in any. */
  toBeInBasis(basis: BasisLike): Result;
  /** No named count of `stats` is above its limit. */
  toCostAtMost(limits: CostLimits): Result;
  /** The matrix of a unitary circuit or a diagram, global phase included. Qubit 0 is the low bit of an index. */
  toHaveMatrix(expected: Matrix | readonly Amplitudes[], options?: AmplitudeOptions): Result;
  /** The state that it makes from |0…0⟩, global phase included. */
  toPrepareState(expected: Matrix | Amplitudes, options?: AmplitudeOptions): Result;
}

/** For `expect.extend`. */
export const matchers = Object.freeze({
  toBeEquivalentTo,
  toDifferFrom,
  toBeInBasis,
  toCostAtMost,
  toHaveMatrix,
  toPrepareState,
} satisfies Record<keyof ZxfoldMatchers, unknown>);
