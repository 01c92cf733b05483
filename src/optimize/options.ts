import * as E from 'fp-ts/lib/Either.js';
import type { Failure } from '../failure.js';

export const goals = ['t', 'two-qubit', 'gates', 'depth'] as const;
export const efforts = ['fast', 'default', 'max'] as const;

export type Goal = (typeof goals)[number];
export type Effort = (typeof efforts)[number];

export interface OptimizeOptions {
  /** The cost to lower. Ties go to fewer two-qubit gates, then to fewer gates. Default: `t`. */
  readonly goal?: Goal;
  /** Default: `default`. */
  readonly effort?: Effort;
  /** Seconds after which the search stops. The passes that every run takes, and verification, are not counted. */
  readonly timeLimit?: number;
  /** Default: 0. */
  readonly seed?: number;
  /** Check the result against the input. Default: true. */
  readonly verify?: boolean;
  /** Also return the steps taken, for `checkCertificate`. Default: false. */
  readonly certificate?: boolean;
}

export type Settings = Required<OptimizeOptions>;

const shown = (value: unknown): string => (typeof value === 'string' ? JSON.stringify(value) : String(value));

/** The options with their defaults, checked for callers that have no types. */
export function settingsOf(options: OptimizeOptions): E.Either<Failure<'invalid-option'>, Settings> {
  const refuse = (message: string) => E.left({ kind: 'invalid-option' as const, message });
  if (typeof options !== 'object' || options === null)
    return refuse(`options must be an object, not ${shown(options)}`);
  const {
    goal = 't',
    effort = 'default',
    timeLimit = Infinity,
    seed = 0,
    verify = true,
    certificate = false,
    ...others
  } = options;
  const [stray] = Object.keys(others);
  if (stray !== undefined) {
    return refuse(
      `optimize has no option ${shown(stray)}: it takes goal, effort, timeLimit, seed, verify and certificate`,
    );
  }
  if (!goals.includes(goal)) return refuse(`goal must be one of ${goals.join(', ')}, not ${shown(goal)}`);
  if (!efforts.includes(effort)) return refuse(`effort must be one of ${efforts.join(', ')}, not ${shown(effort)}`);
  if (typeof timeLimit !== 'number' || !(timeLimit >= 0)) {
    return refuse(`timeLimit must be a number of seconds, 0 or more, not ${shown(timeLimit)}`);
  }
  if (!Number.isSafeInteger(seed)) return refuse(`seed must be a whole number, not ${shown(seed)}`);
  if (typeof verify !== 'boolean') return refuse(`verify must be true or false, not ${shown(verify)}`);
  if (typeof certificate !== 'boolean') return refuse(`certificate must be true or false, not ${shown(certificate)}`);
  return E.right({ goal, effort, timeLimit, seed, verify, certificate });
}
