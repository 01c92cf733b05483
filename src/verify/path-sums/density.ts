import { gate } from '../../circuit/operation.js';
import type { Condition, Gate, Measure, Operation } from '../../circuit/operation.js';
import { emitPrimitives } from '../../circuit/primitives.js';
import type { PrimitiveSink } from '../../circuit/primitives.js';
import * as Angles from '../../math/angle.js';
import type { Deadline } from '../deadline.js';
import { PathSum } from './path-sum.js';
import { TRUE, ZERO } from './polynomials.js';
import type { Polynomial } from './polynomials.js';
import type { Tactic } from './tactics.js';

/** The wire that holds the condition of the gate at hand. */
const GUARD = 0;
const KET = 1;

/** A path sum over density matrices: a wire for each qubit's ket, for its bra, and for each classical bit. */
export class DensitySum {
  readonly sum: PathSum;
  /** The first wire of the kets, and of the bras. */
  private readonly sides: readonly [number, number];
  /** How far a ket or a bra is from the wire that remembers its input. */
  private readonly memory: number;
  private readonly firstBit: number;

  /** The `inputs` start as every |x⟩⟨x'|, and all else as 0. */
  constructor(
    qubits: number,
    private readonly bits: number,
    inputs: readonly number[],
    tactic: Tactic,
    deadline: Deadline,
  ) {
    this.sides = [KET, KET + qubits];
    this.memory = 2 * qubits;
    this.firstBit = KET + 4 * qubits;
    this.sum = new PathSum(this.firstBit + bits, tactic, deadline);
    for (const side of this.sides) {
      for (const qubit of inputs) {
        const input = this.sum.branch();
        for (const wire of [side + qubit, side + qubit + this.memory]) this.sum.setWire(wire, input);
      }
    }
  }

  /** Applies the operation, which must not be opaque, as a channel. */
  apply(operation: Operation): void {
    if (operation.kind === 'gate') return this.conjugateBy(operation, false);
    if (operation.kind !== 'measure' && operation.kind !== 'reset') return;
    const guard = this.truthOf(operation.condition);
    const [ket, bra] = this.sides.map((side) => side + operation.qubits[0]);
    const outcome = this.sum.wire(ket);
    this.sum.constrain(this.difference(guard, bra, outcome));
    if (operation.kind === 'measure') this.assign(guard, this.firstBit + operation.bit, outcome);
    for (const wire of [ket, bra]) this.assign(guard, wire, operation.kind === 'measure' ? outcome : ZERO);
    this.sum.reduce();
  }

  /** Applies the adjoint of that channel. What the operation would overwrite becomes a new variable. */
  applyAdjoint(operation: Operation): void {
    const { sum } = this;
    if (operation.kind === 'gate') return this.conjugateBy(operation, true);
    if (operation.kind === 'measure') this.unmeasure(operation);
    else if (operation.kind === 'reset') {
      const guard = this.truthOf(operation.condition);
      const lost = guard === TRUE ? sum.branch() : this.branchWhere(guard);
      for (const side of this.sides) {
        sum.constrain(this.difference(guard, side + operation.qubits[0], ZERO));
        this.assign(guard, side + operation.qubits[0], lost);
      }
    }
    sum.reduce();
  }

  /** Sums over the inputs, and the paths that return to them: the trace of everything applied. */
  close(): void {
    const { sum, memory, firstBit } = this;
    for (let bit = 0; bit < this.bits; bit++) this.join(firstBit + bit, ZERO);
    for (let wire = KET; wire < KET + memory; wire++) this.join(wire, sum.wire(wire + memory));
    sum.reduce();
    for (let wire = KET; wire < KET + memory; wire++) sum.setWire(wire + memory, ZERO);
  }

  private join(wire: number, f: Polynomial): void {
    this.sum.constrain(this.difference(TRUE, wire, f));
    this.sum.setWire(wire, ZERO);
  }

  /** A new variable that is 0 unless the guard holds. */
  private branchWhere(guard: Polynomial): Polynomial {
    const { sum } = this;
    const y = sum.branch();
    sum.constrain(sum.ring.mask(y, sum.ring.add(guard, TRUE)));
    return y;
  }

  private unmeasure({ qubits, bit, condition }: Measure): void {
    const { sum } = this;
    const [ket, bra] = this.sides.map((side) => side + qubits[0]);
    const wire = this.firstBit + bit;
    const after = sum.wire(wire);
    sum.setWire(wire, sum.branch());
    // The condition may read the bit, as it was before.
    const guard = this.truthOf(condition);
    sum.constrain(this.difference(sum.ring.add(guard, TRUE), wire, after));
    for (const side of [ket, bra]) {
      sum.constrain(this.difference(guard, side, after));
      this.assign(guard, side, after);
    }
  }

  /** Where the guard holds and the wire is not `f`. */
  private difference(guard: Polynomial, wire: number, f: Polynomial): Polynomial {
    const { ring } = this.sum;
    return ring.mask(guard, ring.add(this.sum.wire(wire), f));
  }

  private assign(guard: Polynomial, wire: number, f: Polynomial): void {
    const { sum } = this;
    sum.setWire(wire, sum.ring.add(sum.wire(wire), this.difference(guard, wire, f)));
  }

  private truthOf(condition: Condition | undefined): Polynomial {
    if (!condition) return TRUE;
    const { bits, value } = condition;
    if (value >> BigInt(bits.length) !== 0n) return ZERO;
    const { ring } = this.sum;
    const literal = (bit: number, k: number): Polynomial =>
      ring.add(this.sum.wire(this.firstBit + bit), (value >> BigInt(k)) & 1n ? ZERO : TRUE);
    return bits.reduce((all, bit, k) => ring.mask(all, literal(bit, k)), TRUE);
  }

  /** The gate's global phase cancels between the ket and the bra, which share the guard. */
  private conjugateBy(operation: Gate, inverted: boolean): void {
    const guard = this.truthOf(operation.condition);
    if (guard === ZERO) return;
    this.sum.setWire(GUARD, guard);
    for (const side of this.sides) {
      const plain = this.sinkOn(side);
      emitPrimitives(operation, guard === TRUE ? plain : this.guarded(plain, side), inverted);
    }
    this.sum.setWire(GUARD, ZERO);
  }

  /** The bras get the complex conjugate of each gate. */
  private sinkOn(side: number): PrimitiveSink {
    const { sum } = this;
    return {
      h: (qubit) => sum.h(side + qubit),
      x: (qubit) => sum.x(side + qubit),
      p: (qubit, angle) => sum.p(side + qubit, side === KET ? angle : Angles.negate(angle)),
      cx: (control, target) => sum.cx(side + control, side + target),
      cz: (a, b) => sum.cz(side + a, side + b),
    };
  }

  /** Gates controlled by the guard. A phase goes on parities, so that it cancels against that of a `cp`. */
  private guarded(plain: PrimitiveSink, side: number): PrimitiveSink {
    const { sum } = this;
    const guard = GUARD - side;
    const whereGuarded = (qubit: number): Polynomial => sum.ring.mask(sum.wire(GUARD), sum.wire(side + qubit));
    return {
      h: (qubit) => emitPrimitives(gate('ch', [guard, qubit]), plain),
      x: (qubit) => plain.cx(guard, qubit),
      p: (qubit, angle) => emitPrimitives(gate('cp', [guard, qubit], [angle]), plain),
      cx: (control, target) => sum.setWire(side + target, sum.ring.add(sum.wire(side + target), whereGuarded(control))),
      cz: (a, b) => sum.phase.add(sum.ring.mask(whereGuarded(a), sum.wire(side + b))),
    };
  }
}
