import * as Angles from '../../math/angle.js';
import type { Angle } from '../../math/angle.js';
import { hasConstant, isConstant } from './boolean-ring.js';
import type { BooleanRing, Polynomial } from './boolean-ring.js';

/** A rotation of the circuit that may still be merged. It turns by `angle` where its term's condition holds, or fails. */
export interface Movable {
  readonly rotation: number;
  readonly angle: Angle;
  readonly negated: boolean;
}

/** What a path gains, up to a constant, where a condition holds. */
export interface Gain {
  /** The part that has to stay where it is, in units of π/4. */
  readonly fixed: number;
  readonly movable?: Movable;
  /** Whether something unknown depends on the condition too. */
  readonly walled?: boolean;
}

export interface Term {
  /** It has no constant. */
  readonly condition: Polynomial;
  readonly key: string;
  gain: Gain;
}

/** The whole gain in units of π/4, if it is a multiple of that. */
export function eighthsOf({ fixed, movable, walled }: Gain): number | undefined {
  const octant = movable ? Angles.octant(movable.angle) : 0;
  return walled || octant < 0 ? undefined : (fixed + (movable?.negated ? -octant : octant)) & 7;
}

/** The phase of a sum over paths, one term for each condition. Two rotations that meet in a term are merged. */
export class PhaseTerms {
  /** The new angle of each rotation that took part in a merge, and the global phase that the merges left over. */
  readonly changed = new Map<number, Angle>();
  phase = Angles.zero;

  private readonly byKey = new Map<string, Term>();
  private readonly byVariable = new Map<number, Set<Term>>();

  constructor(private readonly ring: BooleanRing) {}

  holding(variable: number): Term[] {
    return [...(this.byVariable.get(variable) ?? [])];
  }

  add(given: Polynomial, gain: Gain): void {
    if (isConstant(given)) return;
    const negated = hasConstant(given);
    const condition = negated ? given.slice(1) : given;
    const term = this.termFor(condition);
    let fixed = term.gain.fixed + (negated ? -gain.fixed : gain.fixed);
    let movable = negated && gain.movable ? { ...gain.movable, negated: !gain.movable.negated } : gain.movable;
    if (movable && term.gain.movable) {
      movable = this.merge(movable, term.gain.movable);
      if (Angles.isClifford(movable.angle)) {
        fixed += eighthsOf({ fixed: 0, movable }) ?? 0;
        movable = undefined;
      }
    } else movable ??= term.gain.movable;
    term.gain = { fixed: fixed & 7, movable, walled: gain.walled === true || term.gain.walled };
    if (!movable && eighthsOf(term.gain) === 0) this.remove(term);
  }

  remove(term: Term): void {
    this.byKey.delete(term.key);
    for (const variable of this.ring.variablesOf(term.condition)) this.byVariable.get(variable)?.delete(term);
  }

  private termFor(condition: Polynomial): Term {
    const key = condition.join();
    const known = this.byKey.get(key);
    if (known) return known;
    const term: Term = { condition, key, gain: { fixed: 0 } };
    this.byKey.set(key, term);
    for (const variable of this.ring.variablesOf(condition)) {
      if (!this.byVariable.get(variable)?.add(term)) this.byVariable.set(variable, new Set([term]));
    }
    return term;
  }

  private merge(a: Movable, b: Movable): Movable {
    const [earlier, later] = a.rotation < b.rotation ? [a, b] : [b, a];
    const opposite = earlier.negated !== later.negated;
    const angle = Angles.modulo((opposite ? Angles.subtract : Angles.add)(later.angle, earlier.angle));
    if (opposite) this.phase = Angles.modulo(Angles.add(this.phase, earlier.angle));
    this.changed.set(earlier.rotation, Angles.zero).set(later.rotation, angle);
    return { ...later, angle };
  }
}
