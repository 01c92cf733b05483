import type { Either } from 'fp-ts/lib/Either.js';
import { misplaced } from './misuse.js';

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
  if (result._tag === 'Right') return result.right;
  if (!('left' in Object(result))) throw new TypeError(`orThrow needs an Either, but got ${misplaced(result)}`);
  throw new ZxfoldError(result.left);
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

const UNITS = ['bytes', 'KiB', 'MiB', 'GiB', 'TiB', 'PiB', 'EiB'];

/** "1.5 GiB": an amount of memory, for messages. */
export function sizeText(bytes: number): string {
  if (!Number.isFinite(bytes)) return 'over 2^1023 bytes';
  const unit = Math.max(0, Math.floor(Math.log2(bytes) / 10));
  if (unit >= UNITS.length) return `2^${Math.round(Math.log2(bytes))} bytes`;
  return `${Number((bytes / 1024 ** unit).toPrecision(3))} ${UNITS[unit]}`;
}

/** What every optimizer reports when its own result is found different. */
export const withheld = (form: string, method: string): Failure<'internal'> => ({
  kind: 'internal',
  message: `the optimized ${form} differs from the input (found by ${method}), so it is withheld. This is a fault in zxfold: please report it with the input`,
});

export function cannotSimulate(message: string): never {
  throw new ZxfoldError({ kind: 'cannot-simulate', message });
}
