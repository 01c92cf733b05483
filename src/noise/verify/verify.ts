import * as E from 'fp-ts/lib/Either.js';
import type { Circuit } from '../../circuit/circuit.js';
import { isLink } from '../../circuit/operation.js';
import type { Operation } from '../../circuit/operation.js';
import { bind, symbolsOf } from '../../circuit/symbols.js';
import { ZxfoldError } from '../../failure.js';
import { seeded } from '../../math/random.js';
import { flatten } from '../../synthesize/flatten.js';
import { both } from '../../verify/channels/channels.js';
import { Deadline } from '../../verify/deadline.js';
import { ancillaBits, questionOf } from '../../verify/meanings/answer.js';
import { completed, inverse, withOutputsFrom } from '../../verify/meanings/layout.js';
import { withRegistersCleared } from '../../verify/meanings/registers.js';
import type { Pair } from '../../verify/structure.js';
import { unflattened } from '../../verify/unflattened.js';
import type { Verdict } from '../../verify/verdict.js';
import { faultOfOptions, verify as verifyAroundEffects } from '../../verify/verify.js';
import type { Meaning, VerifyFailure, VerifyOptions } from '../../verify/verify.js';
import { withChainsJoined } from '../chains.js';
import type { InvalidChannel } from '../channel.js';
import { linkIn, processOf } from '../process.js';
import { compareByChoi } from './compare.js';
import type { NoisyQuestion } from './compare.js';

/** Whether there is noise among the operations. It reads all of it, and throws at any that is not CPTP. */
function hasNoise(operations: readonly Operation[], seen = new Set<readonly Operation[]>()): boolean {
  if (seen.has(operations)) return false;
  seen.add(operations);
  const isNoisy = (operation: Operation): boolean => {
    if (operation.kind === 'block') return hasNoise(operation.body.operations, seen);
    return operation.kind === 'effect' && (isLink(operation) ? linkIn(operation) : processOf(operation)) !== undefined;
  };
  return operations.filter(isNoisy).length > 0;
}

function questionAbout(circuits: Pair<Circuit>, meaning: Meaning, ends?: readonly number[]): NoisyQuestion {
  const pair = both(circuits, (one) => withChainsJoined(flatten(withRegistersCleared(one, meaning.ignoreRegisters))));
  const given = unflattened(circuits, meaning.ignoreRegisters);
  const qubits = Math.max(pair[0].qubits, pair[1].qubits);
  const starts = completed(qubits, meaning.initialLayout ?? []);
  const labels = inverse(starts);
  const question = questionOf(pair, { ...meaning, given }, labels);
  const discarded = pair[0].qubits === pair[1].qubits ? new Set() : ancillaBits(pair, question, given);
  const sources = completed(qubits, ends ?? starts, starts).map((end) => labels[end]);
  const compared = both(given.bits, (bits) => [...Array(bits).keys()].filter((bit) => !discarded.has(bit)));
  return { ...withOutputsFrom(question, sources), compared, drift: given.drift };
}

/** Symbols get values, which can only show a difference. */
function decide(pair: Pair<Circuit>, meaning: Meaning, deadline: Deadline): Verdict | undefined {
  const { permutation, finalLayout, tolerance } = meaning;
  if (permutation === 'find') return undefined;
  const random = seeded(5);
  const symbols = [...new Set(pair.flatMap(symbolsOf))].sort();
  const values = Object.fromEntries(symbols.map((symbol) => [symbol, (300 + random.below(2500)) / 1000]));
  const bound = symbols.length > 0 ? both(pair, (one) => bind(values)(one)) : pair;
  const result = compareByChoi(questionAbout(bound, meaning, permutation ?? finalLayout), tolerance, deadline);
  if (symbols.length === 0) return result;
  if (result.verdict !== 'different') return undefined;
  const distance = result.distance && { distance: { ...result.distance, atMost: 1 } };
  return { ...result, witness: { ...result.witness, values }, ...distance };
}

/**
 * The core's `verify`, which knows what noise does: where that says `unknown`, small circuits are decided by their Choi
 * matrices. Noise that is not CPTP is a failure.
 */
export function verify(
  a: Circuit,
  b: Circuit,
  options: VerifyOptions = {},
): E.Either<VerifyFailure | InvalidChannel, Verdict> {
  const { timeLimit = 60, methods = ['dense'] } = options;
  const fault = faultOfOptions([a, b], options);
  if (fault) return E.left(fault);
  const deadline = Deadline.after(timeLimit);
  let first: E.Either<VerifyFailure, Verdict> | undefined;
  try {
    const isNoisy = [a, b].filter(({ operations }) => hasNoise(operations)).length > 0;
    first = verifyAroundEffects(a, b, options);
    if (E.isLeft(first) || first.right.verdict !== 'unknown' || !isNoisy || !methods.includes('dense')) return first;
    const late: Verdict = { verdict: 'unknown', reason: `the time limit of ${timeLimit} s ran out` };
    const second = deadline.attempt((own) => decide([a, b], options, own));
    if (!second) return deadline.cutShort ? E.right(late) : first;
    const isStuck = second.verdict === 'unknown' && !second.distance;
    return E.right(isStuck ? { ...second, reason: `${first.right.reason}; ${second.reason}` } : second);
  } catch (error) {
    if (!(error instanceof ZxfoldError)) throw error;
    const { kind, message } = (error as ZxfoldError).failure; // `instanceof` forgets the type argument.
    if (kind === 'invalid-channel') return E.left({ kind, message });
    if (kind === 'cannot-simulate' && first) return E.right({ verdict: 'unknown', reason: message });
    throw error;
  }
}
