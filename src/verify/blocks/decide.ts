/**
 * Numerical comparison at any width, for circuits that differ by local resynthesis. Read as a ring, a miter has two
 * seams: where the circuits' starts meet, and where their ends do. Each seam takes in gates from both sides.
 */
import type { Gate } from '../../circuit/operation.js';
import { isSymbolic } from '../../math/angle.js';
import { seeded } from '../../math/random.js';
import type { Deadline } from '../deadline.js';
import type { Finding, Miter } from '../miter.js';
import { preparation, randomProductState, trialState } from '../product-state.js';
import { roundingError } from '../simulation.js';
import { Tape } from '../tape.js';
import { WIDEST_OPERATOR, adjoint, join } from './block.js';
import type { Block } from './block.js';
import { classicalTail, distanceFromDiagonal } from './diagonal.js';
import { applyAll } from './factor.js';
import { Seam } from './seam.js';
import { contrast, superposed } from './states.js';
import type { Contrast } from './states.js';
import { Strand } from './steps.js';

/** The widest block that a seam may keep, and that it may pass through, in each round. */
const ROUNDS = [
  [2, 3],
  [4, 5],
  [6, 6],
  [7, 7],
] as const;

/** Errors are summed to first order. While the sum is below the first figure, the second covers the rest. */
const [LARGEST_ERROR, HIGHER_ORDERS] = [1e-3, 1.01];

/** Primitives. A step takes about 500 bytes, and most hold several. */
const LONGEST = 4_000_000;

/** Exact circuits are refuted by any distance that rounding cannot explain. */
const EXACT_REFUTE = 1e-12;

/** How far one split may move a block. */
const TIGHT_SLACK = 1e-11;
const generousSlack = (accept: number): number => Math.max(TIGHT_SLACK, Math.min(accept, LARGEST_ERROR) / 16);

const fits = (tape: Tape): boolean => tape.length <= LONGEST && !tape.angles.some(isSymbolic);

const bounded = (sum: number): number => (sum <= LARGEST_ERROR ? HIGHER_ORDERS * sum : Infinity);

/** A miter M, with K·M·K† as what is left of the first strand, the ends, what is left of the second, and the starts. */
class Ring {
  readonly strands: readonly [Strand, Strand];
  readonly starts: Seam;
  readonly ends: Seam;

  constructor(
    private readonly tape: Tape,
    private readonly seam: number,
    private readonly slack: number,
    private readonly deadline: Deadline,
  ) {
    const [first, second] = [new Strand(tape, 0, seam, deadline), new Strand(tape, seam, tape.length, deadline)];
    this.strands = [first, second];
    this.starts = new Seam(second, first, tape.qubits, slack, deadline);
    this.ends = new Seam(first, second, tape.qubits, slack, deadline);
  }

  get error(): number {
    return this.starts.error + this.ends.error + roundingError(this.tape);
  }

  get isClosed(): boolean {
    return this.strands.every((strand) => strand.rest().length === 0);
  }

  operators(): Block[] {
    return [this.strands[0].rest(), this.ends.blocks(), this.strands[1].rest(), this.starts.blocks()].flat();
  }

  /** A bound on the distance of K·M·K† from a diagonal on the `free` qubits. */
  distance(free: ReadonlySet<number> = new Set()): number {
    if (!this.isClosed) return Infinity;
    const blockOf: Block[] = [];
    for (const copy of this.ends.blocks().map((block) => join([block]))) {
      for (const qubit of copy.qubits) blockOf[qubit] = copy;
    }
    const later = this.starts.blocks().sort((a, b) => a.qubits.length - b.qubits.length);
    const error = applyAll(blockOf, later, WIDEST_OPERATOR, this.slack, this.deadline);
    if (error === undefined) return Infinity;
    const distances = [...new Set(blockOf)].map((block) => distanceFromDiagonal(block, free));
    return bounded(distances.reduce((sum, distance) => sum + distance, this.error + error));
  }

  /** K†, where K is what the starts have taken from the first strand. */
  undoConjugator(): Gate[] {
    const taken = this.tape
      .toGates(this.deadline, 0, this.seam)
      .filter(({ qubits }, place) => this.strands[0].isTaken(place, qubits[0]));
    return new Tape(this.tape.qubits).append(taken, true).toGates(this.deadline);
  }
}

/** Looks for a product state that what is left of the ring moves. */
function refuteMiddle(
  ring: Ring,
  qubits: number,
  refute: number,
  widest: number,
  deadline: Deadline,
): Finding | undefined {
  const operators = ring.operators();
  const random = seeded(6);
  for (let attempt = 0; attempt < (ring.isClosed ? 16 : 2); attempt++) {
    const outputs = contrast([operators, []], trialState(attempt, qubits, random), widest, deadline);
    if (!outputs) return undefined;
    const distance = outputs.distance - bounded(outputs.error + ring.error);
    if (distance > refute)
      return { kind: 'moves', input: preparation(outputs.input).concat(ring.undoConjugator()), distance };
  }
  return undefined;
}

/** Looks for a basis state on which the whole circuits differ, or for two on which their relative phase does. */
function refuteWhole(
  ring: Ring,
  tape: Tape,
  refute: number,
  attempts: number,
  deadline: Deadline,
): Finding | undefined {
  const operators = [ring.strands[0].steps, ring.strands[1].steps.map(adjoint).reverse()] as const;
  const random = seeded(7);
  let first: Contrast | undefined;
  for (let attempt = 0, failures = 0; attempt < attempts && failures < 2; attempt++) {
    const outputs = contrast(operators, randomProductState(tape.qubits, random, '01'), 10, deadline);
    if (!outputs) {
      failures++;
      continue;
    }
    const moved = outputs.distance - bounded(outputs.error + roundingError(tape));
    if (moved > refute) return { kind: 'moves', input: preparation(outputs.input), distance: moved };
    first ??= outputs;
    const sum = superposed(first, outputs);
    const distance = sum.distance - roundingError(tape);
    if (distance > refute) return { kind: 'moves', input: sum.input(), distance };
  }
  return undefined;
}

/** Decides a miter whose second circuit starts at `seam`. An exact one is only ever refuted. One round is a glance. */
export function decideByBlocks(
  { tape, tolerance }: Miter,
  seam: number,
  deadline: Deadline,
  rounds: number = ROUNDS.length,
): Finding | undefined {
  if (!fits(tape)) return undefined;
  const refute = tolerance?.refute ?? EXACT_REFUTE;
  const accept = tolerance?.accept ?? 0;
  // Generous splits prove circuits that are slightly off, but spend an error that would hide a small difference.
  for (const slack of [generousSlack(accept), TIGHT_SLACK]) {
    const ring = new Ring(tape, seam, slack, deadline);
    for (const [round, [kept, widest]] of ROUNDS.entries()) {
      ring.starts.advance(kept, widest);
      ring.ends.advance(kept, widest);
      const error = ring.distance();
      if (tolerance && error <= accept) return { kind: 'identity', error };
      if (!tolerance && error < 1e-9) return undefined;
      const finding =
        (round === 0 && !ring.isClosed ? refuteWhole(ring, tape, refute, 4, deadline) : undefined) ??
        refuteMiddle(ring, tape.qubits, refute, ring.isClosed ? 16 : 10, deadline);
      if (finding) return finding;
      if (round + 1 === rounds && rounds < ROUNDS.length) return undefined;
      if (ring.isClosed) break;
      // Wider blocks are slow, and all they could do for an exact miter is refute it.
      if (!tolerance && round > 0) return undefined;
    }
    if (slack === TIGHT_SLACK || ring.error < refute) return refuteWhole(ring, tape, refute, 24, deadline);
  }
  return undefined;
}

/**
 * Proves that the first circuit is the second followed by a diagonal unitary on the `free` qubits, which measuring
 * those qubits would hide. It never refutes, and proves nothing of an exact miter.
 */
export function decideUpToDiagonal(
  { tape, tolerance }: Miter,
  seam: number,
  free: Iterable<number>,
  deadline: Deadline,
): Finding | undefined {
  if (!tolerance || !fits(tape)) return undefined;
  const slack = generousSlack(tolerance.accept);
  const ring = new Ring(tape, seam, slack, deadline);
  const [first] = ring.strands;
  const measured = new Set(free);
  const classical = classicalTail(first.steps, measured);
  let error = classical.error;

  // A diagonal would spread over all that a tail of CNOTs reaches, so it goes as soon as only the tail is ahead of it.
  const dropDiagonals = (): boolean => {
    const isClear = (qubit: number): boolean => {
      const ahead = first.head(0, qubit);
      return !ahead || classical.tail.has(ahead);
    };
    const diagonals = ring.starts
      .blocks()
      .filter((block) => block.qubits.every(isClear) && distanceFromDiagonal(block, new Set()) > slack)
      .filter((block) => distanceFromDiagonal(block, measured) <= slack);
    for (const block of diagonals) {
      error += HIGHER_ORDERS * distanceFromDiagonal(block, measured);
      ring.starts.drop(block);
    }
    return diagonals.length > 0;
  };
  // With the ends left alone, K is the whole first circuit, and K·M·K† acts on the outputs.
  for (const [kept, widest] of [[1, 3], ...ROUNDS]) {
    do ring.starts.advance(kept, widest);
    while (dropDiagonals());
  }
  error += ring.distance(measured);
  return error <= tolerance.accept ? { kind: 'identity', error } : undefined;
}
