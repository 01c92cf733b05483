import * as Angles from '../../math/angle.js';
import type { Angle } from '../../math/angle.js';
import { cliffordDerivative, looksQuadratic } from './derivative.js';
import type { Term } from './derivative.js';
import { TRUE, TURN, TooLarge, ZERO, constant, isConstant } from './polynomials.js';
import type { Polynomial, Polynomials, Variable } from './polynomials.js';

/** Variables from here up are summed over. Those below are inputs. */
export const FIRST_PATH: Variable = 2 ** 26;

/** Gadgets and entries of the indexes, together. */
const MOST_ENTRIES = 2 ** 22;

/** The angle in the units of a polynomial, if it is a whole number of them. */
export function unitsOf(angle: Angle): number | undefined {
  const octant = Angles.octant(angle);
  if (octant >= 0) return octant * (TURN / 8);
  if (!Angles.isExact(angle)) return undefined;
  const { num, den } = Angles.modulo(angle).pi;
  return typeof den === 'number' && (TURN / 2) % den === 0 ? Number(num) * (TURN / 2 / den) : undefined;
}

export const angleOf = (c: Polynomial): Angle => Angles.pi(-c | 0, TURN / 2);

/** For each path variable, the things that mention it. */
export class Mentions {
  size = 0;
  private readonly sets = new Map<Variable, Set<number>>();

  add(v: Variable, holder: number): void {
    let set = this.sets.get(v);
    if (!set) this.sets.set(v, (set = new Set()));
    this.size -= set.size;
    this.size += set.add(holder).size;
    if (this.size > MOST_ENTRIES) throw new TooLarge();
  }

  delete(v: Variable, holder: number): void {
    if (this.sets.get(v)?.delete(holder)) this.size--;
  }

  of(v: Variable): Iterable<number> {
    return this.sets.get(v) ?? [];
  }

  take(v: Variable): number[] {
    const holders = [...this.of(v)];
    this.size -= holders.length;
    this.sets.delete(v);
    return holders;
  }
}

/**
 * The phase of a path: a constant, a polynomial, and gadgets. A gadget is an angle on a Boolean function. It is
 * multiplied out only once it is Clifford, so most cancel unexpanded, and any angle will do.
 *
 * No rule looks inside a float. So rounding a gadget is the same as turning one gate of the circuit a little further,
 * which moves the operator by no more than the angle does.
 */
export class Phase {
  /** How far rounding has moved the operator. */
  error = 0;
  /** Each function is 0 where all variables are. */
  readonly gadgets = new Map<Polynomial, Angle>();
  /** The polynomial is the sum of v·rows[v], where a row has only lesser variables. */
  private readonly rows = new Map<Variable, Polynomial>();
  private readonly inGadgets = new Mentions();
  /** May list a row that has since lost the variable. */
  private readonly inRows = new Mentions();
  private offset = ZERO;
  private otherOffset = Angles.zero;

  constructor(
    private readonly ring: Polynomials,
    private readonly onChange: (v: Variable) => void,
    /** The error that rounding may cause. */
    private readonly allowance: number,
  ) {}

  /** The phase where all variables are 0. */
  get constant(): Angle {
    return Angles.modulo(Angles.add(angleOf(this.offset), this.otherOffset));
  }

  /** The polynomial, less its constant. */
  polynomial(): Polynomial {
    return [...this.rows].sort(([u], [v]) => u - v).reduce((sum, [v, row]) => this.ring.node(v, sum, row), ZERO);
  }

  roots(): Polynomial[] {
    return [...this.rows.values(), ...this.gadgets.keys()];
  }

  gadgetsWith(v: Variable): Iterable<Polynomial> {
    return this.inGadgets.of(v);
  }

  add(p: Polynomial): void {
    const { ring } = this;
    let rest = p;
    for (; !isConstant(rest); rest = ring.low(rest)) {
      const top = ring.top(rest);
      this.setRow(top, ring.add(this.rows.get(top) ?? ZERO, ring.high(rest)));
      if (top >= FIRST_PATH) this.onChange(top);
      for (const v of ring.support(ring.high(rest), FIRST_PATH)) {
        this.inRows.add(v, top);
        this.onChange(v);
      }
    }
    this.offset = ring.add(this.offset, rest);
  }

  /** Adds the angle wherever the Boolean `f` holds. */
  rotate(f: Polynomial, angle: Angle): void {
    const { ring } = this;
    if (f === ZERO) return;
    if (ring.constantTerm(f) === TRUE) {
      this.otherOffset = Angles.modulo(Angles.add(this.otherOffset, angle));
      return this.rotate(ring.add(f, TRUE), Angles.negate(angle));
    }
    const earlier = this.takeGadget(f);
    if (earlier) this.error += Angles.errorOfSum(earlier, angle);
    const sum = this.rounded(earlier ? Angles.modulo(Angles.add(earlier, angle)) : angle);
    if (Angles.isClifford(sum)) return this.add(ring.mask(constant(Angles.octant(sum) * (TURN / 8)), f));
    if (this.gadgets.set(f, sum).size > MOST_ENTRIES) throw new TooLarge();
    for (const v of ring.support(f, FIRST_PATH)) {
      this.inGadgets.add(v, f);
      this.onChange(v);
    }
  }

  takeGadget(f: Polynomial): Angle | undefined {
    const angle = this.gadgets.get(f);
    if (!angle) return undefined;
    this.gadgets.delete(f);
    for (const v of this.ring.support(f, FIRST_PATH)) {
      this.inGadgets.delete(v, f);
      this.onChange(v);
    }
    return angle;
  }

  /**
   * How much the phase grows as `v` goes from 0 to 1, if that is π·f or π·f + π/2 for a Boolean f. Without
   * `nonlinear`, it spares the work where f does not seem affine.
   */
  derivative(v: Variable, nonlinear: boolean): Polynomial | undefined {
    const terms: Term[] = [];
    for (const f of this.inGadgets.of(v)) {
      const units = unitsOf(this.gadgets.get(f) ?? Angles.zero);
      if (units === undefined) return undefined;
      terms.push([f, units]);
    }
    if (!nonlinear && looksQuadratic(this.ring, terms)) return undefined;
    return cliffordDerivative(this.ring, terms, v, () => this.coefficient(v));
  }

  /** Puts the Boolean `f`, which may mention `v`, in the place of `v`. */
  substitute(v: Variable, f: Polynomial): void {
    const { ring } = this;
    const coefficient = this.coefficient(v);
    for (const top of this.inRows.take(v)) this.setRow(top, ring.substitute(this.rows.get(top) ?? ZERO, v, ZERO));
    this.rows.delete(v);
    for (const neighbour of ring.support(coefficient, FIRST_PATH)) this.onChange(neighbour);
    this.add(ring.mask(coefficient, f));
    const moved = this.inGadgets.take(v).map((old) => [old, this.takeGadget(old) ?? Angles.zero] as const);
    for (const [old, angle] of moved) this.rotate(ring.substitute(old, v, f), angle);
  }

  private coefficient(v: Variable): Polynomial {
    const { ring, rows } = this;
    let sum = rows.get(v) ?? ZERO;
    for (const top of [...this.inRows.of(v)].sort((a, b) => a - b)) {
      sum = ring.node(top, sum, ring.coefficient(rows.get(top) ?? ZERO, v));
    }
    return sum;
  }

  private setRow(v: Variable, row: Polynomial): void {
    if (row === ZERO) this.rows.delete(v);
    else this.rows.set(v, row);
  }

  /** A float that is all but a multiple of π/4 becomes one, while the allowance lasts. */
  private rounded(angle: Angle): Angle {
    if (angle.radians === 0 || Angles.isSymbolic(angle)) return angle;
    const value = Angles.toReducedRadians(angle);
    const nearest = Math.round(value / (Math.PI / 4));
    const error = Math.abs(value - (nearest * Math.PI) / 4) + 4 * Number.EPSILON * Math.abs(value);
    if (error > this.allowance / 8 || this.error + error > this.allowance) return angle;
    this.error += error;
    return Angles.quarters(nearest);
  }
}
