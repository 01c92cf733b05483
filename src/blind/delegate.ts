/** Verified blind computation: protocol 1 of Leichtle, Music, Kashefi and Ollivier, arXiv 2109.04042. */
import * as E from 'fp-ts/lib/Either.js';
import { attempt } from '../failure.js';
import type { Failure } from '../failure.js';
import type { Random } from '../math/random.js';
import type { Computation } from './computation.js';
import { parameterFault, withDefaults } from './parameters.js';
import type { DelegationOptions, Parameters } from './parameters.js';
import { computationRound, play, testRound } from './rounds.js';
import type { Bit, Round } from './rounds.js';
import { randomFor } from './secrets.js';
import type { Server } from './server.js';

/** The client's own record. */
interface Tally {
  /** What each finished round was. */
  readonly rounds: readonly ('computation' | 'passed' | 'failed')[];
  readonly failedTests: number;
}

/** The client accepted the result. */
export interface Accepted extends Tally {
  readonly verdict: 'ok';
  /** A bit for each output, in order. */
  readonly output: readonly Bit[];
  /** The computation rounds that gave this output: more than half. */
  readonly votes: number;
}

/** The client gave up, and says why. */
export interface Aborted extends Tally {
  readonly verdict: 'abort';
  readonly reason: 'failed-tests' | 'no-majority' | 'bad-reply' | 'too-many-redos';
}

/** How a delegated computation ended. */
export type Delegated = Accepted | Aborted;

function runProtocol(computation: Computation, server: Server, parameters: Parameters, secrets: Random): Delegated {
  // The server gets a frozen copy, so that it cannot change what the client checks.
  const told = {
    neighbours: Object.freeze(computation.neighbours.map((others) => Object.freeze([...others]))),
    order: Object.freeze([...computation.order]),
  };
  function finished<R extends Round>(fresh: () => R): [R, Uint8Array] | 'bad-reply' | 'too-many-redos' {
    for (let redos = 0; redos <= parameters.mostRedos; redos++) {
      const round = fresh();
      const outcomes = play(told, round, server);
      if (outcomes !== 'redo') return outcomes === 'bad-reply' ? outcomes : [round, outcomes];
    }
    return 'too-many-redos';
  }

  const rounds: Tally['rounds'][number][] = [];
  const tally = (): Tally => ({ rounds, failedTests: rounds.filter((round) => round === 'failed').length });
  const abort = (reason: Aborted['reason']): Aborted => ({ verdict: 'abort', reason, ...tally() });
  const results = new Map<string, number>();

  // Drawing without replacement makes every choice of the d rounds equally likely. All rounds are played, whatever the
  // tests show, because stopping early would tell the server which round was a test.
  for (let left = parameters.rounds, toCompute = parameters.computationRounds; left > 0; left--) {
    if (secrets.below(left) < toCompute) {
      const played = finished(() => computationRound(computation, parameters.input, secrets));
      if (typeof played === 'string') return abort(played);
      const result = computation.outputs.map((node) => played[1][node]).join('');
      results.set(result, (results.get(result) ?? 0) + 1);
      rounds.push('computation');
      toCompute--;
    } else {
      const played = finished(() => testRound(computation, secrets));
      if (typeof played === 'string') return abort(played);
      rounds.push(played[0].passes(played[1]) ? 'passed' : 'failed');
    }
  }

  if (tally().failedTests >= parameters.threshold) return abort('failed-tests');
  for (const [result, votes] of results) {
    if (2 * votes <= parameters.computationRounds) continue;
    return { verdict: 'ok', output: Array.from(result, (bit) => (bit === '1' ? 1 : 0)), votes, ...tally() };
  }
  return abort('no-majority');
}

/** Has the server compute, while it learns only the graph and the order. An abort is a result, not a failure. */
export function delegate(
  computation: Computation,
  server: Server,
  options: DelegationOptions,
): E.Either<Failure, Delegated> {
  const parameters = withDefaults(computation, options);
  const fault = parameterFault(computation, parameters);
  if (fault !== undefined) return E.left({ kind: 'invalid-option', message: fault });
  return attempt(() => {
    const result = runProtocol(computation, server, parameters, randomFor('client', options.seed));
    server.finish?.(result.verdict);
    return result;
  });
}
