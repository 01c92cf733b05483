import type { PrimitiveSink } from '../../circuit/primitives.js';
import * as Angles from '../../math/angle.js';
import type { Angle } from '../../math/angle.js';
import { BooleanRing, ONE, ZERO, hasConstant, isConstant, plus } from './boolean-ring.js';
import type { Polynomial } from './boolean-ring.js';
import { PhaseTerms, eighthsOf } from './phase-terms.js';
import type { Term } from './phase-terms.js';

/** A step that needs a longer polynomial, or more terms, is not taken. That loses merges, but bounds its cost. */
const LONGEST = 48;
const MOST_TERMS = 256;

/** A function into the integers modulo 8, by its three bits. */
type Eighths = [Polynomial, Polynomial, Polynomial];

/**
 * Follows a circuit as a sum over paths, and sums out each variable that no wire holds any more. Where that leaves only
 * paths on which a polynomial vanishes, it is solved for another variable, so that the target of a Toffoli is again a
 * function of what came before. Rotations whose conditions become equal in this way are merged (Amy and Lunderville,
 * arXiv 2410.23493). A rotation that depends on a variable when it is summed out is part of that argument, and stays.
 *
 * Each non-Clifford `p` gets the next number.
 */
export class Interference implements PrimitiveSink {
  readonly ring = new BooleanRing();
  readonly terms = new PhaseTerms(this.ring);
  rotations = 0;

  private readonly wires = new Map<number, Polynomial>();
  /** For each variable that is summed over, the wires that hold it. */
  private readonly holders = new Map<number, Set<number>>();
  private readonly pending = new Set<number>();

  h(qubit: number): void {
    const [old, fresh] = [this.on(qubit), this.ring.variable()];
    this.holders.set(fresh, new Set());
    this.terms.add(this.ring.times(old, [fresh]), { fixed: 4 });
    this.put(qubit, [fresh]);
    this.settle();
  }

  x(qubit: number): void {
    this.wires.set(qubit, plus(this.on(qubit), ONE));
  }

  cx(control: number, target: number): void {
    const sum = plus(this.on(control), this.on(target));
    this.put(target, sum);
    if (sum.length > LONGEST) this.wall(target, false);
  }

  cz(a: number, b: number): void {
    this.terms.add(this.ring.times(this.on(a), this.on(b)), { fixed: 4 });
  }

  p(qubit: number, angle: Angle): void {
    if (Angles.isClifford(angle)) this.terms.add(this.on(qubit), { fixed: Angles.octant(angle) });
    else this.terms.add(this.on(qubit), { fixed: 0, movable: { rotation: this.rotations++, angle, negated: false } });
  }

  /** Something unknown reads the qubit, and unless it is diagonal there, leaves any value on it. */
  wall(qubit: number, diagonal: boolean): void {
    this.terms.add(this.on(qubit), { fixed: 0, walled: true });
    if (!diagonal) this.put(qubit, [this.ring.variable()]);
  }

  private on(qubit: number): Polynomial {
    let value = this.wires.get(qubit);
    if (!value) this.wires.set(qubit, (value = [this.ring.variable()]));
    return value;
  }

  private put(qubit: number, value: Polynomial): void {
    for (const variable of this.ring.variablesOf(this.on(qubit))) {
      if (this.holders.get(variable)?.delete(qubit)) this.pending.add(variable);
    }
    for (const variable of this.ring.variablesOf(value)) this.holders.get(variable)?.add(qubit);
    this.wires.set(qubit, value);
  }

  private settle(): void {
    for (const variable of this.pending) {
      this.pending.delete(variable);
      if (this.holders.get(variable)?.size === 0) this.sumOut(variable);
    }
  }

  /** What the phase gains when the variable goes from 0 to 1, if that is a constant multiple of π/2 up to a sign. */
  private derivative(terms: readonly Term[], variable: number): Eighths | undefined {
    const parts: { weight: number; quotient: Polynomial; remainder: Polynomial }[] = [];
    let odd = ZERO;
    for (const { condition, gain } of terms) {
      const weight = eighthsOf(gain);
      if (weight === undefined) return undefined;
      const { quotient, remainder } = this.ring.divide(condition, variable);
      if (weight !== 4 && quotient.length * remainder.length > LONGEST) return undefined;
      if (weight & 1) odd = plus(odd, quotient);
      parts.push({ weight, quotient, remainder });
    }
    if (odd.length > 0) return undefined;
    const sum: Eighths = [ZERO, ZERO, ZERO];
    for (const { weight, quotient, remainder } of parts) {
      // (q ⊕ r) - r = q - 2qr
      if (!this.addMultiple(sum, weight, quotient)) return undefined;
      if (weight & 3 && !this.addMultiple(sum, -2 * weight, this.ring.times(quotient, remainder))) return undefined;
    }
    return isConstant(sum[1]) ? sum : undefined;
  }

  private addMultiple(sum: Eighths, weight: number, f: Polynomial): boolean {
    for (let start = 0; start < 3; start++) {
      let carry = (weight >> start) & 1 ? f : ZERO;
      for (let bit = start; bit < 3 && carry.length > 0; bit++) {
        const old = sum[bit];
        sum[bit] = plus(old, carry);
        if (bit === 2) break;
        if (old.length * carry.length > 8 * LONGEST) return false;
        carry = this.ring.times(old, carry);
      }
    }
    return true;
  }

  private sumOut(variable: number): void {
    const terms = this.terms.holding(variable);
    const change = terms.length > MOST_TERMS ? undefined : this.derivative(terms, variable);
    if (!change || change[2].length > LONGEST) return;
    const [, imaginary, sign] = change;
    const substitute = hasConstant(imaginary) ? undefined : this.solve(sign, variable);
    if (!hasConstant(imaginary) && !substitute) return;

    this.holders.delete(variable);
    for (const term of terms) this.terms.remove(term);
    for (const { condition, gain } of terms) {
      this.revisit(this.ring.divide(condition, variable).remainder, { fixed: eighthsOf(gain) ?? 0 });
    }
    // 1 + i·(-1)^f is a constant times (-i)^f, and 1 + (-1)^f vanishes unless f does.
    if (substitute) substitute();
    else this.revisit(sign, { fixed: 6 });
  }

  private revisit(condition: Polynomial, gain: Term['gain']): void {
    this.terms.add(condition, gain);
    for (const variable of this.ring.variablesOf(condition)) this.pending.add(variable);
  }

  /** A way to impose f = 0 once `leaving` is gone, by replacing the newest variable that f can be solved for. */
  private solve(f: Polynomial, leaving: number): (() => void) | undefined {
    const { ring, terms } = this;
    const solved = ring.solvable(f).findLast((variable) => this.holders.has(variable));
    if (solved === undefined) return undefined;
    const value = plus(f, [solved]);
    const wires = [...(this.holders.get(solved) ?? [])];
    const fits = (g: Polynomial): boolean => {
      const { quotient, remainder } = ring.divide(ring.divide(g, leaving).remainder, solved);
      return quotient.length * value.length + remainder.length <= 2 * LONGEST;
    };
    const touched = [...terms.holding(solved).map(({ condition }) => condition), ...wires.map((wire) => this.on(wire))];
    if (touched.length > MOST_TERMS || !touched.every(fits)) return undefined;

    const replaced = (g: Polynomial): Polynomial => {
      const { quotient, remainder } = ring.divide(g, solved);
      return plus(ring.times(quotient, value), remainder);
    };
    return () => {
      const old = terms.holding(solved);
      this.holders.delete(solved);
      for (const term of old) terms.remove(term);
      for (const { condition, gain } of old) this.revisit(replaced(condition), gain);
      for (const wire of wires) this.put(wire, replaced(this.on(wire)));
    };
  }
}
