class OutOfTime extends Error {}

/** A time limit that work deep inside a method can run into. */
export class Deadline {
  private constructor(
    private readonly end: number,
    /** Shared with every part of this deadline. */
    private readonly history = { cutShort: false },
  ) {}

  static after(seconds: number): Deadline {
    return new Deadline(performance.now() + 1000 * seconds);
  }

  get seconds(): number {
    return Math.max(0, this.end - performance.now()) / 1000;
  }

  /** Whether any attempt has run out of its share, so that more time might have helped. */
  get cutShort(): boolean {
    return this.history.cutShort;
  }

  /** Leaves the enclosing `attempt` if the time is up. */
  check(): void {
    if (performance.now() >= this.end) throw new OutOfTime();
  }

  /** The result of the work, or undefined if it takes more than this share of the time that is left. */
  attempt<A>(work: (deadline: Deadline) => A | undefined, share = 1): A | undefined {
    try {
      const own = share === 1 ? this : new Deadline(performance.now() + 1000 * share * this.seconds, this.history);
      own.check();
      return work(own);
    } catch (error) {
      if (!(error instanceof OutOfTime)) throw error;
      this.history.cutShort = true;
      return undefined;
    }
  }
}
