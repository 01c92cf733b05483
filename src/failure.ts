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

/** The reverse of `orThrow`: the failure that `work` throws, as a result. Any other exception is a fault, and passes. */
export function attempt<A>(work: () => A): Either<Failure, A> {
  try {
    return { _tag: 'Right', right: work() };
  } catch (error) {
    // `instanceof` leaves the type parameter as `any`.
    if (error instanceof ZxfoldError) return { _tag: 'Left', left: (error as ZxfoldError).failure };
    throw error;
  }
}

/** For work whose failure only means that another way has to be tried. */
export function unlessRefused<A>(work: () => A): A | undefined {
  const result = attempt(work);
  return result._tag === 'Right' ? result.right : undefined;
}

/** "1 qubit", "3 qubits": a number with its noun, for messages. */
export const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;
