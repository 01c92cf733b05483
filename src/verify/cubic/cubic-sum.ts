import type { PrimitiveSink } from '../../circuit/primitives.js';
import * as Angles from '../../math/angle.js';
import type { Angle } from '../../math/angle.js';
import { addBits, flip, has } from '../../math/bits.js';
import type { Bits } from '../../math/bits.js';
import { ONE, changesAlong, least, singleton } from './bits.js';
import { CliffordPhase } from './clifford-phase.js';

/** An angle that is not Clifford, on a parity without `ONE`. */
export interface Gadget {
  readonly parity: Bits;
  angle: Angle;
}

/** So many eighths of a turn, and half a turn where the parity holds. */
export interface Slope {
  readonly eighths: number;
  readonly parity: Bits;
}

/** Whether Σ g⊗g vanishes. Every column is a sum of pivot columns, so it is enough to look at those. */
function squaresCancel(parities: readonly Bits[]): boolean {
  const basis: { pivot: number; bits: Bits }[] = [];
  let rest: Bits | undefined;
  for (const parity of parities) {
    (rest ??= new Int32Array(parity.length)).set(parity);
    for (const { pivot, bits } of basis) if (has(rest, pivot)) addBits(rest, bits);
    const pivot = least(rest);
    if (pivot >= 0) basis.push({ pivot, bits: rest.slice() });
  }
  return basis.every(({ pivot, bits }) => {
    bits.fill(0);
    for (const parity of parities) if (has(parity, pivot)) addBits(bits, parity);
    return least(bits) < 0;
  });
}

/**
 * A circuit as Σ_y e^(i·phase(x, y)) |wires(x, y)⟩, up to a factor, where every wire is affine and the phase is gadgets
 * and a Clifford. The input of qubit k is variable k + 1.
 */
export class CubicSum implements PrimitiveSink {
  readonly words: number;
  readonly wires: Bits[];
  readonly clifford: CliffordPhase;
  gadgets: Gadget[] = [];
  /** The variables that are summed over, oldest first. */
  readonly paths: number[] = [];
  /** How far the sums of floats may have moved the operator. */
  error = 0;
  private readonly spare: number[] = [];

  /** It has room for so many path variables at a time. */
  constructor(qubits: number, room: number) {
    this.words = Math.ceil((1 + qubits + room) / 32);
    this.wires = Array.from({ length: qubits }, (_, qubit) => singleton(this.words, qubit + 1));
    this.clifford = new CliffordPhase(this.words);
    for (let variable = 32 * this.words - 1; variable > qubits; variable--) this.spare.push(variable);
  }

  get isFull(): boolean {
    return this.spare.length === 0;
  }

  h(qubit: number): void {
    const variable = this.spare.pop();
    if (variable === undefined) throw new RangeError('the sum has no room for another path variable');
    const fresh = singleton(this.words, variable);
    this.paths.push(variable);
    this.clifford.cz(fresh, this.wires[qubit]);
    this.wires[qubit] = fresh;
  }

  x(qubit: number): void {
    flip(this.wires[qubit], ONE);
  }

  cx(control: number, target: number): void {
    addBits(this.wires[target], this.wires[control]);
  }

  cz(a: number, b: number): void {
    this.clifford.cz(this.wires[a], this.wires[b]);
  }

  p(qubit: number, angle: Angle): void {
    if (Angles.isClifford(angle)) return this.clifford.s(this.wires[qubit], Angles.octant(angle) / 2);
    this.gadgets.push(withoutOne({ parity: this.wires[qubit].slice(), angle }));
  }

  /** Puts a parity of other variables, or else 0, in the place of this one. */
  substitute(variable: number, value?: Bits): void {
    const replace = (parity: Bits): void => {
      flip(parity, variable);
      if (value) addBits(parity, value);
    };
    for (const wire of this.wires) if (has(wire, variable)) replace(wire);
    for (const gadget of this.gadgets) {
      if (!has(gadget.parity, variable)) continue;
      replace(gadget.parity);
      withoutOne(gadget);
    }
    this.clifford.substitute(variable, value);
    const place = this.paths.lastIndexOf(variable);
    if (place >= 0) this.spare.push(...this.paths.splice(place, 1));
  }

  /** How the phase grows as the variables of `direction` flip, if that has the form of a slope. */
  slope(direction: Bits): Slope | undefined {
    const changes = changesAlong(direction);
    const crossed = this.gadgets.filter(({ parity }) => changes(parity));
    if (crossed.some(({ angle }) => Angles.octant(angle) < 0)) return undefined;
    if (!squaresCancel(crossed.map(({ parity }) => parity))) return undefined;
    const { turns, parity: high } = this.clifford.derivative(direction);
    const low = new Int32Array(this.words);
    let eighths = 2 * turns;
    // A gadget k·g grows by k − 2k·g. For each variable, `low` and `high` count the −k modulo 4, and `low` ends at 0.
    for (const { parity, angle } of crossed) {
      const octant = Angles.octant(angle);
      const borrow = octant & 2 ? 0 : -1;
      eighths += octant;
      for (let word = 0; word < low.length; word++) {
        high[word] ^= (low[word] ^ borrow) & parity[word];
        low[word] ^= parity[word];
      }
    }
    if (has(high, ONE)) {
      flip(high, ONE);
      eighths += 4;
    }
    return { eighths: eighths & 7, parity: high };
  }

  /**
   * For a sum whose angles are all multiples of π/4: adds to `growth` how the phase grows as the variables of `direction`
   * flip, and returns the constant part of that in eighths of a turn.
   */
  derivative(direction: Bits, growth: CliffordPhase): number {
    const { turns, parity } = this.clifford.derivative(direction);
    let eighths = 2 * turns;
    if (has(parity, ONE)) {
      flip(parity, ONE);
      eighths += 4;
    }
    growth.s(parity, 2);
    const changes = changesAlong(direction);
    for (const gadget of this.gadgets) {
      if (!changes(gadget.parity)) continue;
      eighths += Angles.octant(gadget.angle);
      growth.s(gadget.parity, -Angles.octant(gadget.angle) & 3);
    }
    return eighths & 7;
  }

  /** Adds up the gadgets on equal parities, and drops those on none. */
  mergeGadgets(): void {
    const seen = new Map<number, Gadget>();
    for (const gadget of this.gadgets) {
      const { parity, angle } = gadget;
      let hash = 0;
      for (let word = 0; word < parity.length; word++) {
        hash = Math.imul(hash ^ parity[word], 0x9e3779b1);
        hash ^= hash >>> 15;
      }
      const twin = seen.get(hash >> 2);
      if (hash === 0 && least(parity) < 0) gadget.angle = Angles.zero;
      else if (twin?.parity.every((word, k) => word === parity[k])) {
        this.error += Angles.errorOfSum(twin.angle, angle);
        [twin.angle, gadget.angle] = [Angles.modulo(Angles.add(twin.angle, angle)), Angles.zero];
      } else seen.set(hash >> 2, gadget);
    }
    this.gadgets = this.gadgets.filter(({ parity, angle }) => {
      const octant = Angles.octant(angle);
      if (octant > 0 && !(octant & 1)) this.clifford.s(parity, octant / 2);
      return (octant & 1) === 1;
    });
  }
}

/** An angle on the negation of a parity is its opposite on the parity, and a global phase. */
function withoutOne(gadget: Gadget): Gadget {
  if (has(gadget.parity, ONE)) {
    flip(gadget.parity, ONE);
    gadget.angle = Angles.negate(gadget.angle);
  }
  return gadget;
}
