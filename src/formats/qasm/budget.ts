import { limits } from '../../circuit/limits.js';
import { fail } from '../source.js';
import type { Span } from '../source.js';

/** A step is one call, operand, condition bit or arithmetic operation, whether or not an operation comes of it. */
const MOST_STEPS = 5 * limits.operations;

const FREE_BITS = 2 ** 24;
const BITS_PER_CHARACTER = 32;

/** Counts what a file will cost to expand, so that it is refused before the memory and the time are spent. */
export class Budget {
  private operations = 0;
  private steps = 0;
  private bitsLeft = FREE_BITS;

  /** Long fractions that are written out are honest work, so a longer file may do more arithmetic. */
  allowFor(characters: number): void {
    this.bitsLeft += BITS_PER_CHARACTER * characters;
  }

  /** Pays for one operation on bigints of this total length. */
  compute(bits: number, span: Span): void {
    this.bitsLeft -= bits;
    if (this.bitsLeft < 0)
      fail(span, 'exact arithmetic on fractions this long exceeds the limit for a file of this size');
  }

  /** Spends if that stays within the limits, and says whether it did. */
  afford(operations: number, steps: number): boolean {
    if (this.operations + operations > limits.operations || this.steps + steps > MOST_STEPS) return false;
    this.operations += operations;
    this.steps += steps;
    return true;
  }

  spend(operations: number, steps: number, span: Span): void {
    if (this.afford(operations, steps)) return;
    if (this.operations + operations > limits.operations) {
      fail(span, `the circuit expands to more than the limit of ${limits.operations} operations`);
    }
    const hint = 'calls, operands, condition bits, includes and arithmetic all count';
    fail(span, `expanding the circuit takes more than the limit of ${MOST_STEPS} steps`, hint);
  }
}
