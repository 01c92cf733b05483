/** `break`, `continue`, `return` and `end`, which a measurement may decide. */
import type { Builder, Cell } from './builder.js';
import type { Formula } from './logic.js';

export type Jump = 'break' | 'continue' | 'return' | 'end';

/** Where a jump leads. One that a measurement decides sets `flag`, and what it would skip runs only while that is 0. */
export interface Exit {
  readonly jump: Jump;
  readonly flag: Cell;
  /** The value of `flagged` when a jump last set the flag. */
  setAt: number;
}

export class Jumps {
  private readonly exits: Exit[] = [];
  /** The exit that execution is now leaving for, up to the end of the innermost branch. */
  taken: Exit | undefined;
  /** How many jumps have set a flag. */
  flagged = 0;

  constructor(private readonly builder: Builder) {}

  /** Opens the part of the program that a jump of this kind leaves. */
  enter(jump: Jump): void {
    this.exits.push({ jump, flag: this.builder.cells(1)[0], setAt: 0 });
  }

  within(jump: Jump, run: () => void): void {
    const count = this.exits.length;
    this.enter(jump);
    try {
      run();
    } finally {
      if (this.taken === this.exits[count]) this.taken = undefined;
      this.exits.length = count;
    }
  }

  /** Jumps, if there is anywhere to go. No jump but `end` leaves a subroutine. */
  take(jump: Jump): boolean {
    const exit = this.exits.findLast((each) => each.jump === jump || (each.jump === 'return' && jump !== 'end'));
    if (exit?.jump !== jump) return false;
    if (exit.flag.depth < this.builder.depth) {
      this.builder.assign([exit.flag], [true]);
      exit.setAt = ++this.flagged;
    }
    this.taken = exit;
    return true;
  }

  /** Like the builder's branch. A jump inside ends only its own side, since its flag stands for the rest. */
  branch(test: Formula, yes: () => void, no: () => void = () => undefined): void {
    if (typeof test === 'boolean') return test ? yes() : no();
    const side = (run: () => void) => (): void => {
      run();
      this.taken = undefined;
    };
    this.builder.branch(test, side(yes), side(no));
  }

  /** Whether a jump since `flagged` had this value may still be under way. */
  pending(since: number): boolean {
    return this.flagged > since && this.exits.some(({ setAt }) => setAt > since);
  }

  /** Runs only where no jump has been taken. */
  unlessLeft(run: () => void): void {
    if (this.flagged === 0) return run();
    const { builder } = this;
    const left = this.exits.reduce<Formula>((any, { flag }) => builder.logic.or(any, builder.read(flag)), false);
    this.branch(builder.logic.not(left), run);
  }
}
