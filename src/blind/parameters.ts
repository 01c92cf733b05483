import { counted } from '../failure.js';
import { colouringFault } from './colouring.js';
import type { Computation } from './computation.js';
import type { Bit } from './rounds.js';

/** The options of `delegate`. */
export interface DelegationOptions {
  /** A bit for each input, in order. By default zeros. */
  readonly input?: readonly Bit[];
  /** n: all the rounds. */
  readonly rounds: number;
  /** d: those that compute, by default half, rounded down. The other t = n − d are tests. */
  readonly computationRounds?: number;
  /** w: the client aborts if this many tests fail, or more. By default 1. */
  readonly threshold?: number;
  /** p: the most probability that a perfect run gives a wrong result, below 1/2. By default 0. */
  readonly errorRate?: number;
  /** How often the server may ask to start one round again. By default 100. */
  readonly mostRedos?: number;
  /** Makes the secrets repeatable, and so no longer secret: for tests and studies. */
  readonly seed?: number;
}

export type Parameters = Required<Omit<DelegationOptions, 'seed'>>;

/**
 * The largest w with w/t < (1 − 2p)/(k·(2 − 2p)) for k colours, the paper's condition for security. It is at least 1,
 * which tolerates no failure at all.
 */
export function largestThreshold({ colours }: Computation, testRounds: number, errorRate = 0): number {
  const bound = (testRounds * (1 - 2 * errorRate)) / (new Set(colours).size * (2 - 2 * errorRate));
  // The inequality is strict, even where rounding has put a whole bound a little too high.
  return Math.max(1, Math.ceil(bound * (1 - 1e-12)) - 1);
}

export const withDefaults = (
  { inputs }: Computation,
  {
    rounds,
    input = inputs.map(() => 0),
    computationRounds = Math.floor(rounds / 2),
    threshold = 1,
    errorRate = 0,
    mostRedos = 100,
  }: DelegationOptions,
): Parameters => ({ input, rounds, computationRounds, threshold, errorRate, mostRedos });

const MOST_ROUNDS = 10_000_000;

const within = (value: number, least: number, most: number): boolean =>
  Number.isInteger(value) && value >= least && value <= most;

/** Why the protocol cannot run, or would not be secure, with these parameters. */
export function parameterFault(computation: Computation, parameters: Parameters): string | undefined {
  const { input, rounds, computationRounds, threshold, errorRate, mostRedos } = parameters;
  const { inputs, neighbours, colours } = computation;
  if (neighbours.length === 0) return 'the computation has no nodes';
  const miscoloured = colouringFault(neighbours, colours);
  if (miscoloured !== undefined) return miscoloured;
  if (input.length !== inputs.length)
    return `the input has ${counted(input.length, 'bit')}, but the computation takes ${inputs.length}`;
  for (const [k, bit] of [...input].entries())
    if (!within(bit, 0, 1)) return `input bit ${k} is ${JSON.stringify(bit)}, not 0 or 1`;
  if (!within(rounds, 2, MOST_ROUNDS)) return `rounds is ${rounds}, not a whole number from 2 to ${MOST_ROUNDS}`;
  if (!within(computationRounds, 1, rounds - 1))
    return `computationRounds is ${computationRounds}, not a whole number from 1 to ${rounds - 1}: some rounds must compute and some must test`;
  if (!(errorRate >= 0 && errorRate < 0.5)) return `errorRate is ${errorRate}, but must be at least 0 and below 1/2`;
  if (!within(mostRedos, 0, Infinity)) return `mostRedos is ${mostRedos}, not a whole number`;
  if (!within(threshold, 1, Infinity))
    return `threshold is ${threshold}, not a whole number above 0: it is the least number of failed tests that aborts`;
  const tests = rounds - computationRounds;
  const largest = largestThreshold(computation, tests, errorRate);
  if (threshold <= largest) return undefined;
  const given = `${counted(tests, 'test round')}, ${counted(new Set(colours).size, 'colour')} and the error rate ${errorRate}`;
  return `threshold is ${threshold}, but above ${largest} a server can change the result unnoticed, given ${given}`;
}
