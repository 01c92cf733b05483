import type { Deadline } from '../deadline.js';
import { identity, join, multiply, roundoff } from './block.js';
import type { Block } from './block.js';
import { factor } from './factor.js';
import type { Step, Strand } from './steps.js';

/** Blocks that were replaced when they took in some steps. */
interface Move {
  readonly before: readonly Block[];
  readonly after: readonly Block[];
  /** Those from the start of the later strand, and those from the end of the earlier one. */
  readonly taken: readonly [Step[], Step[]];
  readonly error: number;
}

const ENDS = [0, 1] as const;

/** Tying two blocks together runs up a debt of one, and each split repays one. */
const debtOf = ({ before, after }: Move): number => before.length - after.length;

const widthOf = (blocks: readonly Block[]): number => blocks.reduce((sum, { qubits }) => sum + qubits.length, 0);

/** A search for moves that repay a debt makes this many, on blocks of at most this many qubits. */
const SEARCH = { moves: 12, width: 5 };

/**
 * The operator where the end of one strand meets the start of another, as a tensor product of blocks. It takes in
 * steps from both, in an order that keeps the blocks small. Where the strands undo each other, they stay so.
 */
export class Seam {
  /** Bounds the distance of the blocks from the product of the steps taken. */
  error = 0;
  private readonly blockOf: Block[];
  /** The later strand, which gives its start, and the earlier one, which gives its end. */
  private readonly strands: readonly [Strand, Strand];
  /** Qubits whose ready steps have not been tried, and qubits from whose ready steps no search has been made. */
  private readonly untried = new Set<number>();
  private readonly unsearched = new Set<number>();
  private widest = 0;
  private searchesLeft = 0;

  constructor(
    earlier: Strand,
    later: Strand,
    qubits: number,
    private readonly slack: number,
    private readonly deadline: Deadline,
  ) {
    this.strands = [later, earlier];
    this.blockOf = Array.from({ length: qubits }, (_, qubit) => identity([qubit]));
  }

  blocks(): Block[] {
    return [...new Set(this.blockOf)];
  }

  /** Puts the identity in the place of a block. */
  drop({ qubits }: Block): void {
    this.place(qubits.map((qubit) => identity([qubit])));
  }

  /** Takes in steps until the next would need a block wider than `widest`, or leave one wider than `kept`. */
  advance(kept: number, widest: number): void {
    this.widest = widest;
    this.blockOf.forEach((_, qubit) => this.untried.add(qubit));
    do this.takeFreeSteps();
    while (this.searchForRepayment() || this.borrow(kept));
  }

  private takeFreeSteps(): void {
    for (const qubit of this.untried) {
      this.untried.delete(qubit);
      let tried: Step | undefined;
      for (const end of ENDS) {
        const step = this.strands[end].ready(end, qubit);
        // A ready step is tried once, from the last of its qubits to leave the list.
        if (!step || step.qubits.some((other) => this.untried.has(other))) continue;
        if (tried?.qubits.every((other) => step.qubits.includes(other))) continue;
        tried = step;
        const move = this.make(step, this.widest);
        if (move && debtOf(move) <= 0) {
          this.wake(move);
          break;
        }
        if (move) this.undo(move);
        this.unsearched.add(qubit);
      }
    }
  }

  private searchForRepayment(): boolean {
    for (const qubit of this.unsearched) {
      this.deadline.check();
      this.unsearched.delete(qubit);
      this.searchesLeft = SEARCH.moves;
      if (this.repay([qubit], 0)) return true;
    }
    return false;
  }

  /** Makes moves around these qubits that together repay the debt, or none. */
  private repay(around: readonly number[], debt: number): boolean {
    for (const step of this.readySteps(around)) {
      if (this.searchesLeft === 0) break;
      const move = this.make(step, Math.min(this.widest, SEARCH.width));
      if (!move) continue;
      this.searchesLeft--;
      const owed = debt + debtOf(move);
      const tied = move.after.flatMap(({ qubits }) => (qubits.length > 1 ? qubits : []));
      if (owed <= 0 || this.repay(tied, owed)) {
        this.wake(move);
        return true;
      }
      this.undo(move);
    }
    return false;
  }

  /** Takes a step that ties qubits together, in the hope that later ones free them. */
  private borrow(kept: number): boolean {
    this.deadline.check();
    const [step] = this.readySteps(this.blockOf.keys());
    const move = step && this.make(step, kept);
    if (move) this.wake(move);
    return move !== undefined;
  }

  /** Those that need the smallest blocks first, and among them the nearest to the seam. */
  private readySteps(qubits: Iterable<number>): Step[] {
    const ranks = new Map<Step, number>();
    for (const qubit of qubits) {
      for (const end of ENDS) {
        const strand = this.strands[end];
        const step = strand.ready(end, qubit);
        if (step) ranks.set(step, widthOf(this.blocksUnder(step)) + Math.abs(end - step.index / strand.steps.length));
      }
    }
    return [...ranks].sort((a, b) => a[1] - b[1]).map(([step]) => step);
  }

  private blocksUnder({ qubits }: Step): Block[] {
    const first = this.blockOf[qubits[0]];
    const last = this.blockOf[qubits[qubits.length - 1]];
    return first === last ? [first] : [first, last];
  }

  /** Joins the blocks under a ready step, takes in every step that then fits, and splits the result. */
  private make(seed: Step, widest: number): Move | undefined {
    const before = this.blocksUnder(seed);
    if (widthOf(before) > widest) return undefined;
    const block = join(before);
    const { qubits } = block;
    const taken: Move['taken'] = [[], []];
    for (const end of ENDS) {
      const strand = this.strands[end];
      for (let place = 0, idle = 0; idle < qubits.length; place = (place + 1) % qubits.length, idle++) {
        const step = strand.ready(end, qubits[place]);
        if (!step || !qubits.includes(step.qubits[0]) || !qubits.includes(step.qubits[step.qubits.length - 1]))
          continue;
        if (qubits.length > 4 || step.index % 64 === 0) this.deadline.check();
        multiply(block, step, end === 0 ? 'after' : 'before');
        strand.take(end, step);
        taken[end].push(step);
        idle = -1;
      }
    }
    const { blocks: after, error } = factor(block, this.slack);
    this.place(after);
    return { before, after, taken, error: error + (1 + taken[0].length + taken[1].length) * roundoff(block) };
  }

  private place(blocks: readonly Block[]): void {
    for (const block of blocks) for (const qubit of block.qubits) this.blockOf[qubit] = block;
  }

  private undo({ before, taken }: Move): void {
    this.place(before);
    for (const end of ENDS) for (const step of taken[end]) this.strands[end].take(end, step, -1);
  }

  /** Keeps a move. */
  private wake({ before, error }: Move): void {
    this.error += error;
    for (const { qubits } of before) for (const qubit of qubits) this.untried.add(qubit);
  }
}
