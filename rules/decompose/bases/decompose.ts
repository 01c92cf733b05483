import * as E from 'fp-ts/lib/Either.js';
import { withOperations } from '../../../src/circuit/circuit.js';
import type { Circuit } from '../../../src/circuit/circuit.js';
import type { Operation } from '../../../src/circuit/operation.js';
import { attempt, orThrow } from '../../../src/failure.js';
import type { Failure } from '../../../src/failure.js';
import * as Angles from '../../../src/math/angle.js';
import type { Angle } from '../../../src/math/angle.js';
import { requireCircuit } from '../../../src/misuse.js';
import { LEAST_ROUNDING } from '../../../src/synthesize/unitary/synthesize.js';
import { approximator, inexactness, sharesOf } from './approximation.js';
import { basisOf } from './basis.js';
import type { Basis, BasisLike } from './basis.js';
import { Descent } from './descent.js';
import type { Manner } from './descent.js';
import { Steps } from './steps.js';

/** The options of `decompose`. */
export interface DecomposeOptions {
  readonly basis: BasisLike;
  /** How far the whole result may be from the input, in the operator norm. Without it nothing is approximated. */
  readonly error?: number;
  /** Whether calls and blocks stay, with their bodies decomposed. Default: false. */
  readonly keepDeclarations?: boolean;
}

/** What a decomposition approximated. */
export interface Approximations {
  /** How many rotations were approximated. */
  readonly approximated: number;
  /** A bound on the distance that they cause: 0 if there are none. */
  readonly error: number;
}

/** What `decompose` gives. */
export interface Decomposed extends Approximations {
  readonly circuit: Circuit;
}

export const faultOfError = (error: unknown): string | undefined =>
  error === undefined || (typeof error === 'number' && error > 0 && error < 1)
    ? undefined
    : `error must be a number above 0 and below 1, not ${JSON.stringify(error)}`;

function checked(options: DecomposeOptions): E.Either<Failure, Basis> {
  const refuse = (message: string): E.Either<Failure, never> => E.left({ kind: 'invalid-option', message });
  if (options?.basis === undefined) return refuse("decompose needs a basis, as in { basis: 'clifford-t' }");
  const { basis, error, keepDeclarations = false, ...others } = options;
  const [stray] = Object.keys(others);
  if (stray !== undefined)
    return refuse(`decompose has no option "${stray}": it takes basis, error and keepDeclarations`);
  if (typeof keepDeclarations !== 'boolean') return refuse('keepDeclarations must be true or false');
  const fault = faultOfError(error);
  return fault ? refuse(fault) : basisOf(basis);
}

/** With an error, a first walk counts the rotations that share it. */
function prepared(
  circuit: Circuit,
  options: DecomposeOptions,
  shallow: boolean,
): Approximations & { descent: Descent } {
  const basis = orThrow(checked(options));
  const { error, keepDeclarations: keep = false } = options;
  // What a matrix gate is moved by to save CNOTs would come on top of the error.
  const steps = new Steps(basis, error === undefined ? undefined : LEAST_ROUNDING);
  const descending = (inexact: Manner['inexact']): Descent => new Descent(basis, { keep, shallow, inexact }, steps);
  let shares = 0;
  if (error !== undefined) {
    const counting = descending((gate) => ((shares += sharesOf(gate)), { gates: [], phase: Angles.zero }));
    for (const walk = counting.walk(circuit); !walk.next().done;);
  }
  return error === undefined || shares === 0
    ? { descent: descending((gate) => inexactness(basis, gate)), approximated: 0, error: 0 }
    : { descent: descending(approximator(basis, error / shares)), approximated: shares, error };
}

const decomposing =
  (shallow: boolean) =>
  (options: DecomposeOptions) =>
  (input: Circuit): E.Either<Failure, Decomposed> =>
    attempt(() => {
      requireCircuit('decompose', input);
      const { descent, ...approximations } = prepared(input, options, shallow);
      const { operations, phase } = descent.body(input);
      return { circuit: withOperations(input, operations, phase), ...approximations };
    });

/** The same circuit, global phase included, in terminal operations of the basis. It is not optimized. */
export const decompose = decomposing(false);

/** Applies one rule to each operation that is not terminal. */
export const decomposeStep = decomposing(true);

/**
 * The operations of `decompose`, made as they are asked for, and at the end the global phase. Each distinct gate is
 * worked out once. A failure is thrown as a `ZxfoldError` when it is reached, so that no loop takes a part for the whole.
 */
export const decomposeLazily = (options: DecomposeOptions) =>
  function* (input: Circuit): Generator<Operation, Approximations & { readonly phase: Angle }> {
    const { descent, ...approximations } = prepared(input, options, false);
    return { phase: yield* descent.walk(input), ...approximations };
  };
