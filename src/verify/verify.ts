import * as E from 'fp-ts/lib/Either.js';
import { isUnitary } from '../circuit/circuit.js';
import type { Circuit } from '../circuit/circuit.js';
import { isPlainGate, paramsOf } from '../circuit/operation.js';
import type { Gate } from '../circuit/operation.js';
import { bind, symbolsOf } from '../circuit/symbols.js';
import { counted } from '../failure.js';
import type { Failure } from '../failure.js';
import { seeded } from '../math/random.js';
import { Deadline } from './deadline.js';
import { FLOAT_TOLERANCE } from './miter.js';
import type { Effort } from './portfolio.js';
import type { Pair } from './structure.js';
import { verifyUnitary } from './unitary.js';
import { methods as allMethods } from './verdict.js';
import type { Method, Verdict } from './verdict.js';
import { wallsAsSymbols } from './walls.js';

export interface VerifyOptions {
  /** Seconds until the answer is `unknown`. Default: 60. */
  readonly timeLimit?: number;
  /** Use only these. Default: all. */
  readonly methods?: readonly Method[];
}

export type VerifyFailure = Failure<'different-widths' | 'invalid-option'>;

const hasFloats = ({ operations }: Circuit): boolean =>
  operations.some((operation) => paramsOf(operation).some(({ radians }) => radians !== 0));

const gatesOf = ([a, b]: Pair<Circuit>): Pair<Gate[]> => [
  a.operations.filter(isPlainGate),
  b.operations.filter(isPlainGate),
];

/** Circuits that differ for any values of their symbols differ for almost all. */
function refuteWithValues(pair: Pair<Circuit>, symbols: readonly string[], effort: Effort): Verdict | undefined {
  const random = seeded(5);
  const values = Object.fromEntries(symbols.map((symbol) => [symbol, (300 + random.below(2500)) / 1000]));
  const gates = gatesOf([bind(values)(pair[0]), bind(values)(pair[1])]);
  const result = verifyUnitary({ qubits: pair[0].qubits, gates, tolerance: FLOAT_TOLERANCE }, effort);
  return result?.verdict === 'different' ? { ...result, witness: { ...result.witness, values } } : undefined;
}

function compare(pair: Pair<Circuit>, effort: Effort): Verdict | undefined {
  const [a, b] = pair;
  const symbols = [...new Set(pair.flatMap(symbolsOf))].sort();
  const tolerance = pair.some(hasFloats) ? FLOAT_TOLERANCE : undefined;
  const unitary = pair.every(isUnitary);
  const gates = unitary ? gatesOf(pair) : wallsAsSymbols([a.operations, b.operations], new Set(symbols));
  const result = gates && verifyUnitary({ qubits: a.qubits, gates, tolerance }, effort);
  return result ?? (unitary && symbols.length > 0 ? refuteWithValues(pair, symbols, effort) : undefined);
}

/**
 * Whether two circuits do the same: the same unitary up to global phase or, with measurements, the same channel.
 * Being stuck or out of time is `unknown`, never `different`.
 */
export function verify(a: Circuit, b: Circuit, options: VerifyOptions = {}): E.Either<VerifyFailure, Verdict> {
  const { timeLimit = 60, methods = allMethods } = options;
  const stranger = methods.find((method) => !allMethods.includes(method));
  if (stranger !== undefined || !(timeLimit >= 0)) {
    const message =
      stranger === undefined
        ? `timeLimit must be a number of seconds, not ${timeLimit}`
        : `${stranger} is not a method: choose from ${allMethods.join(', ')}`;
    return E.left({ kind: 'invalid-option', message });
  }
  if (a.qubits !== b.qubits) {
    const message = `the first circuit has ${counted(a.qubits, 'qubit')} and the second has ${b.qubits}`;
    return E.left({ kind: 'different-widths', message });
  }
  const deadline = Deadline.after(timeLimit);
  const result = deadline.attempt(() => compare([a, b], { methods: new Set(methods), deadline }));
  const reason = deadline.seconds > 0 ? 'no method could decide' : `the time limit of ${timeLimit} s ran out`;
  return E.right(result ?? { verdict: 'unknown', reason });
}
