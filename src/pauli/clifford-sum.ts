import type { PrimitiveSink } from '../circuit/primitives.js';
import * as Angles from '../math/angle.js';
import type { Angle } from '../math/angle.js';
import { addBits, flip, has, keepShared, membersOf, noBits, shareOddly } from '../math/bits.js';
import type { Bits } from '../math/bits.js';
import { QuadraticForm } from './quadratic-form.js';

/**
 * What a Clifford circuit makes of |0…0⟩, global phase included: a positive multiple of
 * e^(iπ·eighths/4) · Σ_y i^form(y) |Ay ⊕ b⟩, where A is invertible and all but the `summed` variables are 0.
 * It is a path sum that is always fully reduced, and a gate costs at most a few passes over the bit matrices.
 */
export class CliffordSum implements PrimitiveSink {
  private eighths = 0;
  private readonly form: QuadraticForm;
  private readonly summed: Bits;
  /** The rows of A. */
  private readonly wires: Bits[];
  /** The columns of its inverse: the change of y that flips one wire alone. */
  private readonly directions: Bits[];
  /** b */
  private readonly flipped: Uint8Array;

  constructor(
    private readonly qubits: number,
    private readonly deadline?: { check(): void },
  ) {
    this.form = new QuadraticForm(qubits);
    this.summed = noBits(qubits);
    this.wires = Array.from({ length: qubits }, (_, qubit) => this.only(qubit));
    this.directions = this.wires.map((wire) => wire.slice());
    this.flipped = new Uint8Array(qubits);
  }

  /** The phase of the path on which every variable is 0. */
  get phase(): Angle {
    return Angles.quarters(this.eighths & 7);
  }

  x(qubit: number): void {
    this.flipped[qubit] ^= 1;
  }

  /** The angle must be Clifford. */
  p(qubit: number, angle: Angle): void {
    this.turn(this.parityOn(qubit), this.flipped[qubit], Angles.octant(angle) / 2);
  }

  cx(control: number, target: number): void {
    addBits(this.wires[target], this.wires[control]);
    addBits(this.directions[control], this.directions[target]);
    this.flipped[target] ^= this.flipped[control];
  }

  cz(a: number, b: number): void {
    this.multiply(this.parityOn(a), this.flipped[a], this.parityOn(b), this.flipped[b]);
  }

  h(qubit: number): void {
    const { form, summed, wires, directions, flipped } = this;
    this.deadline?.check();
    const direction = directions[qubit];
    const moved = membersOf(direction);
    const unused = moved.find((v) => !has(summed, v));
    const y = unused ?? moved[0];
    const slope = unused === undefined ? form.derivative(direction) : undefined;

    // Change variables so that y flips this wire alone, and then take y off the wire.
    flip(direction, y);
    for (let other = 0; other < this.qubits; other++) {
      if (has(wires[other], y)) flip(wires[other], y);
      if (has(directions[other], y)) addBits(flip(directions[other], y), direction);
    }
    const [rest, negated] = [this.parityOn(qubit), flipped[qubit]];
    [wires[qubit], directions[qubit], flipped[qubit]] = [this.only(y), this.only(y), 0];

    if (slope) {
      // The old y is summed out, and the output takes its name.
      const { parity, quarters } = slope;
      form.drop(y);
      if (!has(parity, y)) flip(parity, y);
      if (quarters & 1) {
        this.eighths += 2 - quarters;
        this.turn(parity, 0, quarters - 2);
      } else {
        // The sum fixes the output, so y is left at 0.
        [wires[qubit], flipped[qubit]] = [parity, quarters / 2];
        flip(summed, y);
        for (const other of directions) if (other !== directions[qubit] && shareOddly(other, parity)) flip(other, y);
      }
    } else flip(summed, y);
    this.multiply(this.parityOn(qubit), flipped[qubit], rest, negated);
  }

  /** Keeps the paths on which the qubit has this value. There must be some. */
  project(qubit: number, value: number): void {
    const { form, wires, directions, flipped } = this;
    const rest = this.parityOn(qubit);
    const y = membersOf(rest).at(0);
    if (y === undefined) return;

    // On those paths y is the parity of the rest, or its negation, which takes its place everywhere.
    flip(rest, y);
    const negated = flipped[qubit] ^ value;
    const { parity, quarters } = form.derivative(this.only(y));
    form.drop(y);
    flip(this.summed, y);
    this.turn(rest, negated, quarters);
    this.multiply(rest, negated, keepShared(parity, this.summed), 0);
    for (let other = 0; other < this.qubits; other++) {
      if (shareOddly(directions[other], rest)) flip(directions[other], y);
      if (!has(wires[other], y)) continue;
      addBits(wires[other], rest);
      flipped[other] ^= negated;
    }
  }

  /** The amplitude of a basis state, once normalized, is e^(iπ·eighths/4) / √2^halvings. `undefined` stands for 0. */
  amplitude(bitOn: (qubit: number) => number): { eighths: number; halvings: number } | undefined {
    const path = noBits(this.qubits);
    for (const [qubit, direction] of this.directions.entries()) {
      if (bitOn(qubit) !== this.flipped[qubit]) addBits(path, direction);
    }
    if (path.some((word, at) => word & ~this.summed[at])) return undefined;
    const eighths = (this.eighths + 2 * this.form.derivative(path).quarters) & 7;
    return { eighths, halvings: membersOf(this.summed).length };
  }

  private only(v: number): Bits {
    return flip(noBits(this.qubits), v);
  }

  private parityOn(qubit: number): Bits {
    return keepShared(this.wires[qubit].slice(), this.summed);
  }

  private turn(parity: Bits, negated: number, quarters: number): void {
    this.eighths += 2 * quarters * negated;
    this.form.turn(parity, negated ? -quarters : quarters);
  }

  private multiply(f: Bits, fNegated: number, g: Bits, gNegated: number): void {
    this.form.multiply(f, g);
    if (fNegated) this.turn(g, gNegated, 2);
    if (gNegated) this.form.turn(f, 2);
  }
}
