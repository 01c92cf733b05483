import * as E from 'fp-ts/lib/Either.js';
import { withOperations } from '../circuit/circuit.js';
import type { Circuit } from '../circuit/circuit.js';
import { bind, symbolsOf } from '../circuit/symbols.js';
import { seeded } from '../math/random.js';
import { tryFlatten } from '../synthesize/flatten.js';
import { Deadline } from './deadline.js';
import { divergenceOf } from './divergence.js';
import { driftOf, withDrift } from './drift.js';
import { answer } from './meanings/answer.js';
import type { Terms } from './meanings/answer.js';
import { faultOfMeaning } from './meanings/options.js';
import type { Meaning, VerifyFailure } from './meanings/options.js';
import { withoutBits, withRegistersCleared, withRegistersLast } from './meanings/registers.js';
import type { Effort } from './portfolio.js';
import type { Pair } from './structure.js';
import { unflattened } from './unflattened.js';
import { methods as allMethods } from './verdict.js';
import type { Method, Verdict } from './verdict.js';
import { shownDistance } from './witness.js';

export type { Meaning, VerifyFailure } from './meanings/options.js';

/** The options of `verify`. */
export interface VerifyOptions extends Meaning {
  /** Seconds until the answer is `unknown`. Default: 60. */
  readonly timeLimit?: number;
  /** Use only these. Default: all. */
  readonly methods?: readonly Method[];
}

/** What the methods see: no composite, block or annotation. */
const plain = (circuit: Circuit): E.Either<VerifyFailure, Circuit> =>
  E.map((flat: Circuit) => {
    const operations = flat.operations.filter(({ kind }) => kind !== 'annotation');
    return operations.length === flat.operations.length ? flat : withOperations(flat, operations);
  })(tryFlatten(circuit));

/** Circuits that differ for any values of their symbols differ for almost all. */
function refuteWithValues(
  pair: Pair<Circuit>,
  symbols: readonly string[],
  meaning: Terms,
  effort: Effort,
): Verdict | undefined {
  const random = seeded(5);
  const values = Object.fromEntries(symbols.map((symbol) => [symbol, (300 + random.below(2500)) / 1000]));
  const result = answer([bind(values)(pair[0]), bind(values)(pair[1])], meaning, effort);
  if (result?.verdict !== 'different') return undefined;
  // Other values may take the circuits further apart.
  const distance = result.distance && { ...result.distance, atMost: 2 };
  return { ...result, witness: { ...result.witness, values }, ...(distance && { distance }) };
}

function compare(pair: Pair<Circuit>, meaning: Terms, effort: Effort): Verdict | undefined {
  const symbols = [...new Set(pair.flatMap(symbolsOf))].sort();
  if (symbols.length === 0) return answer(pair, meaning, effort);
  const proof = effort.deadline.attempt((deadline) => answer(pair, meaning, { ...effort, deadline }), 0.6);
  return proof?.verdict === 'equivalent' ? proof : refuteWithValues(pair, symbols, meaning, effort);
}

/** Under a permutation or a layout the circuits' wires do not correspond, so neither do their gates. */
function withDivergence(result: Verdict, pair: Pair<Circuit>, meaning: Meaning, deadline: Deadline): Verdict {
  if (result.verdict !== 'different' || meaning.permutation || meaning.initialLayout || meaning.finalLayout)
    return result;
  const [a, b] = pair.map((one) => withRegistersLast(one, meaning.ignoreRegisters));
  const divergence = divergenceOf([a, b], deadline);
  return divergence ? { ...result, divergence } : result;
}

/** The verdict with the bounds that its proof or its witness implies, where no method measured the distance. */
function withDistance(result: Verdict): Verdict {
  if (result.distance || result.verdict === 'unknown') return result;
  if (result.verdict === 'equivalent') return { ...result, distance: { atLeast: 0, atMost: result.errorBound ?? 0 } };
  return { ...result, distance: { atLeast: shownDistance(result.witness), atMost: 2 } };
}

export function faultOfOptions(pair: Pair<Circuit>, options: VerifyOptions): VerifyFailure | undefined {
  const { timeLimit = 60, methods = allMethods } = options;
  const stranger = methods.find((method) => !allMethods.includes(method));
  if (stranger === undefined && timeLimit >= 0) return faultOfMeaning(options, pair);
  const message =
    stranger === undefined
      ? `timeLimit must be a number of seconds, not ${timeLimit}`
      : `${stranger} is not a method: choose from ${allMethods.join(', ')}`;
  return { kind: 'invalid-option', message };
}

/**
 * Whether two circuits do the same: the same unitary up to global phase or, with measurements, the same channel, unless
 * the options name another meaning. Being stuck or out of time is `unknown`, never `different`.
 */
export function verify(a: Circuit, b: Circuit, options: VerifyOptions = {}): E.Either<VerifyFailure, Verdict> {
  const { timeLimit = 60, methods = allMethods, ignoreRegisters } = options;
  const fault = faultOfOptions([a, b], options);
  if (fault) return E.left(fault);
  const deadline = Deadline.after(timeLimit);
  const [first, second] = [a, b].map((one) => plain(withRegistersCleared(one, ignoreRegisters)));
  if (E.isLeft(first)) return first;
  if (E.isLeft(second)) return second;
  const pair = [first.right, second.right] as const;
  const given = unflattened([a, b], ignoreRegisters);
  const drift = given.drift + driftOf(pair, options.exactPhase);
  const result = deadline.attempt(() => compare(pair, { ...options, given }, { methods: new Set(methods), deadline }));
  const late = deadline.cutShort || deadline.seconds === 0;
  const reason = late ? `the time limit of ${timeLimit} s ran out` : 'no method could decide';
  if (!result) return E.right({ verdict: 'unknown', reason });
  const shown = withoutBits(result, (bit) => bit >= Math.max(...given.bits));
  const located =
    late && shown.verdict === 'unknown' ? { ...shown, reason } : withDivergence(shown, [a, b], options, deadline);
  const { tolerance } = options;
  return E.right(withDrift(tolerance === undefined ? located : withDistance(located), drift, tolerance));
}
