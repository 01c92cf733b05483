/** What a randomized search may spend. The same seed and work give the same result, unless it expires first. */
export interface Allowance {
  readonly seed: number;
  /** Counted, never timed. Each search scales its steps so that a unit takes about a microsecond. */
  readonly work: number;
  /** True once a time limit has passed or the user has cancelled: the search then returns the best that it has. */
  readonly expired: () => boolean;
}

export const never = (): boolean => false;

/** A share of the work, with a seed of its own for each `index`. */
export const portion = ({ seed, work, expired }: Allowance, share: number, index = 0): Allowance => ({
  seed: (Math.imul(seed ^ (seed >>> 15), 0x9e3779b1) + Math.imul(index + 1, 0x85ebca6b)) >>> 0,
  work: work * share,
  expired,
});
