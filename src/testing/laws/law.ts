import fc from 'fast-check';
import { ZxfoldError, counted } from '../../failure.js';
import type { Failure } from '../../failure.js';
import { sameData } from '../../rewrite/matches.js';
import { refuse } from '../arbitraries/circuit-options.js';
import { show } from '../values.js';

/** The options that every check takes. */
export interface LawOptions<A> {
  /** Default: the kit's arbitrary for this kind of value, with its default options. */
  readonly inputs?: fc.Arbitrary<A>;
  /** Default: fast-check's global setting, or else 200. */
  readonly runs?: number;
  /** Repeats a run. Default: fast-check's global setting, or else a fresh seed. */
  readonly seed?: number;
}

/** What a law throws, inside a `ZxfoldError`. */
export interface BrokenLaw<A = unknown> extends Failure<'broken-law'> {
  /** Shrunk. */
  readonly input: A;
  readonly seed: number;
  /** How many inputs were tried before shrinking. */
  readonly runs: number;
}

/** What a check gives when its law holds. */
export interface Held {
  readonly runs: number;
  readonly seed: number;
}

/** What is wrong for one input, and what the code under test made of it. */
export interface Fault {
  readonly reason: string;
  readonly output?: unknown;
}

const isArbitrary = (value: unknown): boolean => 'generate' in Object(value);

/** An arbitrary in the place of the options would be ignored, and the law would hold for other inputs than were meant. */
export function inputsOf<A>(options: LawOptions<A>, usual: () => fc.Arbitrary<A>): fc.Arbitrary<A> {
  const { inputs = usual() } = options;
  return isArbitrary(inputs) && !isArbitrary(options)
    ? inputs
    : refuse('give the inputs as an arbitrary among the options, as in { inputs: circuits() }');
}

/** What a pass changes in place would be compared with itself, so that throws. */
export function withInputKept<A, B>(pass: (input: A) => B, input: A): B {
  const copy = structuredClone(input);
  const output = pass(input);
  if (!sameData(input, copy)) throw new TypeError('a pass must not change its input in place');
  return output;
}

function faultOrCrash<A>(faultOf: (input: A) => Fault | undefined, input: A): Fault | undefined {
  try {
    return faultOf(input);
  } catch (error) {
    if (fc.PreconditionFailure.isFailure(error)) throw error;
    return { reason: `it threw ${error instanceof Error ? (error.stack ?? error.message) : String(error)}` };
  }
}

/** Throws, with the smallest input found and the seed, unless no input has a fault. */
export function holds<A>(
  claim: string,
  inputs: fc.Arbitrary<A>,
  faultOf: (input: A) => Fault | undefined,
  options: Omit<LawOptions<A>, 'inputs'> = {},
): Held {
  let last: Fault | undefined;
  const property = fc.property(inputs, (input) => {
    const fault = faultOrCrash(faultOf, input);
    last = fault ?? last;
    return fault === undefined;
  });
  const numRuns = options.runs ?? fc.readConfigureGlobal().numRuns ?? 200;
  if (!Number.isInteger(numRuns) || numRuns < 1) {
    throw new ZxfoldError({ kind: 'invalid-option', message: `runs must be a whole number above 0, not ${numRuns}` });
  }
  const result = fc.check(property, { numRuns, ...(options.seed !== undefined && { seed: options.seed }) });
  const { seed, numRuns: runs, counterexample } = result;
  if (!result.failed) return { runs, seed };
  if (!counterexample || !last) {
    throw new ZxfoldError({ kind: 'untested-law', message: `too few inputs were tried to tell whether ${claim}` });
  }
  const [input] = counterexample;
  const message = [
    `It is not so that ${claim}.\n${last.reason}`,
    `Input:\n${show(input)}`,
    ...(last.output === undefined ? [] : [`Output:\n${show(last.output)}`]),
    `Found in ${counted(runs, 'run')}. Replay with { seed: ${seed} }.`,
  ].join('\n\n');
  throw new ZxfoldError<BrokenLaw<A>>({ kind: 'broken-law', message, input, seed, runs });
}
