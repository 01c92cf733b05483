/**
 * A circuit as √2^k · Σ_y e^(i·phase(x, y)) |wires(x, y)⟩, with the path variables y summed out as soon as a rule
 * allows (Amy, arXiv 1805.06908).
 */
import type { PrimitiveSink } from '../../circuit/primitives.js';
import * as Angles from '../../math/angle.js';
import type { Angle } from '../../math/angle.js';
import type { Deadline } from '../deadline.js';
import { idleDirections } from './idle-directions.js';
import { FIRST_PATH, Mentions, Phase } from './phase.js';
import { Polynomials, TRUE, TURN, ZERO, constant } from './polynomials.js';
import type { Polynomial, Variable } from './polynomials.js';
import { EAGER } from './tactics.js';
import type { Tactic } from './tactics.js';

/** The search for idle directions is cubic in the number of variables, so it takes this many at a time. */
const WIDEST_SEARCH = 1024;

export class PathSum implements PrimitiveSink {
  readonly ring: Polynomials;
  readonly phase: Phase;
  /** The variables that are still summed over. */
  readonly paths = new Set<Variable>();
  /** The k of the factor √2^k. */
  rootsOfTwo = 0;

  private readonly wires: Polynomial[];
  /** May list a wire that has since lost the variable, and lacks the `changedWires`. */
  private readonly inWires = new Mentions();
  private readonly changedWires = new Set<number>();
  private readonly candidates = new Set<Variable>();
  /** The variables that were examined since the last search for idle directions. */
  private readonly disturbed = new Set<Variable>();
  private nextPath = FIRST_PATH;

  /** Every wire starts at 0. Floats may be rounded by `allowance` in all. */
  constructor(
    wires: number,
    private tactic: Tactic,
    private readonly deadline: Deadline,
    allowance = 0,
  ) {
    this.ring = new Polynomials(deadline);
    this.phase = new Phase(this.ring, (v) => this.candidates.add(v), allowance);
    this.wires = Array.from({ length: wires }, () => ZERO);
  }

  /** Like every polynomial that the sum does not hold, the result lasts only until the next gate or reduction. */
  wire(wire: number): Polynomial {
    return this.wires[wire];
  }

  setWire(wire: number, f: Polynomial): void {
    for (const v of this.ring.support(this.wires[wire], FIRST_PATH)) this.candidates.add(v);
    this.wires[wire] = f;
    this.changedWires.add(wire);
  }

  /** A new variable to sum over. */
  branch(): Polynomial {
    this.paths.add(this.nextPath);
    this.candidates.add(this.nextPath);
    return this.ring.variable(this.nextPath++);
  }

  /** Keeps only the paths on which the Boolean `f` is 0. */
  constrain(f: Polynomial): void {
    if (f === ZERO) return;
    this.phase.add(this.ring.mask(this.branch(), f));
    this.rootsOfTwo -= 2;
  }

  h(qubit: number): void {
    const y = this.branch();
    this.phase.add(this.ring.mask(y, this.wires[qubit]));
    this.setWire(qubit, y);
    this.rootsOfTwo--;
    this.reduce();
  }

  x(qubit: number): void {
    this.wires[qubit] = this.ring.add(this.wires[qubit], TRUE);
    this.tidy();
  }

  p(qubit: number, angle: Angle): void {
    this.phase.rotate(this.wires[qubit], angle);
    this.tidy();
  }

  cx(control: number, target: number): void {
    this.wires[target] = this.ring.add(this.wires[target], this.wires[control]);
    this.changedWires.add(target);
    this.tidy();
  }

  cz(a: number, b: number): void {
    this.phase.add(this.ring.mask(this.wires[a], this.wires[b]));
    this.tidy();
  }

  /** Frees the polynomials that the sum does not hold. */
  tidy(): void {
    this.ring.tick();
    this.ring.collect(() => this.wires.concat(this.phase.roots()));
  }

  /** Applies the rules to every variable whose surroundings have changed, until none applies. */
  reduce(): void {
    while (this.candidates.size > 0) {
      const newestFirst = [...this.candidates].sort((u, v) => v - u);
      this.deadline.check();
      for (const y of newestFirst) {
        this.candidates.delete(y);
        if (this.paths.has(y)) this.examine(y);
        this.tidy();
      }
    }
  }

  /** Reduces by ever bolder steps, and tells whether every path variable is gone. */
  finish(): boolean {
    const { tactic, paths } = this;
    this.reduce();
    for (let before = Infinity; paths.size > 0 && paths.size < before;) {
      this.untangle();
      before = paths.size;
      this.tactic = EAGER;
      for (const y of paths) this.candidates.add(y);
      this.reduce();
      this.tactic = tactic;
    }
    return paths.size === 0;
  }

  /** Sums along idle directions while there are any. The next is most often beside the last. */
  private untangle(): void {
    const { ring, phase, paths, disturbed } = this;
    const shrinks = (variables: Iterable<Variable>): boolean => {
      const before = paths.size;
      const ordered = [...variables].sort((u, v) => u - v);
      disturbed.clear();
      for (let end = ordered.length; end > 0; end -= WIDEST_SEARCH / 2) {
        this.sumAlongIdle(ordered.slice(Math.max(0, end - WIDEST_SEARCH), end).filter((y) => paths.has(y)));
        if (end <= WIDEST_SEARCH) break;
      }
      return paths.size < before;
    };
    const nearby = (): Set<Variable> => {
      const gadgets = new Set([...disturbed].flatMap((y) => [...phase.gadgetsWith(y)]));
      return new Set([...disturbed, ...ring.variablesOf([...gadgets])]);
    };
    while (paths.size > 0 && (shrinks(nearby()) || shrinks(paths)));
  }

  private sumAlongIdle(variables: readonly Variable[]): void {
    const { ring } = this;
    const shifts = new Map<Variable, Variable[]>();
    for (const direction of idleDirections(ring, this.phase, variables, (v) => this.wiresWith(v))) {
      const last = direction[direction.length - 1];
      for (const y of direction.slice(0, -1)) shifts.set(y, [...(shifts.get(y) ?? [y]), last]);
    }
    for (const [y, terms] of shifts) {
      this.substitute(
        y,
        terms.reduce((sum, v) => ring.add(sum, ring.variable(v)), ZERO),
      );
      this.tidy();
    }
    this.reduce();
  }

  private examine(y: Variable): void {
    this.disturbed.add(y);
    const holders = this.wiresWith(y).map((wire) => this.wires[wire]);
    if (holders.length === 0) this.sumOut(y);
    else if (this.tactic.rebaseWires) this.rebase(y, holders);
  }

  private wiresWith(y: Variable): number[] {
    const { ring, wires, inWires } = this;
    if (this.changedWires.size > 0) {
      for (const wire of this.changedWires) for (const v of ring.support(wires[wire], FIRST_PATH)) inWires.add(v, wire);
      this.changedWires.clear();
    }
    const found: number[] = [];
    for (const wire of inWires.of(y)) {
      if (ring.coefficient(wires[wire], y) === ZERO) inWires.delete(y, wire);
      else found.push(wire);
    }
    return found;
  }

  /** Makes one of the functions y itself, unless one has no other path variable already. That may free the others. */
  private rebase(y: Variable, holders: readonly Polynomial[]): void {
    const { ring } = this;
    if (
      holders.some(
        (f) => ring.top(f) === y && ring.top(ring.low(f)) < FIRST_PATH && ring.top(ring.high(f)) < FIRST_PATH,
      )
    )
      return;
    const chosen = holders.find((f) => ring.coefficient(f, y) === TRUE && this.allows(f));
    if (chosen !== undefined) this.substitute(y, chosen);
  }

  private allows(f: Polynomial): boolean {
    return this.tactic.nonlinear === true || this.ring.isAffine(f);
  }

  /** Sums over a variable that no wire mentions, where the two terms differ by a multiple of π/2. */
  private sumOut(y: Variable): void {
    const { ring, phase } = this;
    const derivative = phase.derivative(y, this.tactic.nonlinear === true);
    if (derivative === undefined || !this.allows(derivative)) return;
    if (ring.scale(derivative, 2) === TRUE) {
      // 1 + i·(−1)^f = √2·e^(iπ/4 − iπf/2)
      this.remove(y, ZERO);
      phase.add(constant(TURN / 8));
      phase.rotate(ring.add(derivative, constant(-TURN / 4)), Angles.quarters(-2));
      this.rootsOfTwo++;
      return;
    }
    // 1 + (−1)^f is 2 where f = 0. If f = z ⊕ g, that is where z = g.
    const z = this.solvable(derivative);
    if (z === undefined && derivative !== ZERO) return;
    this.remove(y, ZERO);
    if (z !== undefined) this.remove(z, ring.add(derivative, ring.variable(z)));
    this.rootsOfTwo += 2;
  }

  /** The newest path variable that `f` holds as a term of its own, and in no other. */
  private solvable(f: Polynomial): Variable | undefined {
    const { ring } = this;
    for (let rest = f; ring.top(rest) >= FIRST_PATH; rest = ring.low(rest)) {
      if (ring.high(rest) === TRUE && ring.coefficient(f, ring.top(rest)) === TRUE) return ring.top(rest);
    }
    return undefined;
  }

  private remove(y: Variable, value: Polynomial): void {
    this.substitute(y, value);
    this.paths.delete(y);
    this.disturbed.delete(y);
    this.inWires.take(y);
  }

  private substitute(y: Variable, f: Polynomial): void {
    for (const wire of this.wiresWith(y)) this.setWire(wire, this.ring.substitute(this.wires[wire], y, f));
    for (const v of this.ring.support(f, FIRST_PATH)) this.candidates.add(v);
    this.phase.substitute(y, f);
  }
}
