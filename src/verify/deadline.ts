class OutOfTime extends Error {}

/** A time limit that work deep inside a method can run into. */
export class Deadline {
  private constructor(private readonly end: number) {}

  static after(seconds: number): Deadline {
    return new Deadline(performance.now() + 1000 * seconds);
  }

  get seconds(): number {
    return Math.max(0, this.end - performance.now()) / 1000;
  }

  /** Leaves the enclosing `attempt` if the time is up. */
  check(): void {
    if (performance.now() >= this.end) throw new OutOfTime();
  }

  /** The result of the work, or undefined if it takes more than this share of the time that is left. */
  attempt<A>(work: (deadline: Deadline) => A | undefined, share = 1): A | undefined {
    try {
      const own = share === 1 ? this : Deadline.after(share * this.seconds);
      own.check();
      return work(own);
    } catch (error) {
      if (error instanceof OutOfTime) return undefined;
      throw error;
    }
  }
}
