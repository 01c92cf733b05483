import type { Either } from 'fp-ts/lib/Either.js';

/** An expected failure. Each module narrows `kind` to its own tags, and `message` is complete enough to show as it is. */
export interface Failure<Kind extends string = string> {
  readonly kind: Kind;
  readonly message: string;
}

/** A `Failure` as an exception: thrown by `orThrow`, and by constructors that are called with impossible arguments. */
export class ZxfoldError<F extends Failure = Failure> extends Error {
  override readonly name = 'ZxfoldError';

  constructor(readonly failure: F) {
    super(failure.message);
  }
}

/** The value of a result, for code that prefers exceptions to `Either`. */
export function orThrow<A>(result: Either<Failure, A>): A {
  if (result._tag === 'Left') throw new ZxfoldError(result.left);
  return result.right;
}

/** "1 qubit", "3 qubits": a number with its noun, for messages. */
export const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;
