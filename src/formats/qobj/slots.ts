/**
 * A Qobj has two classical stores: memory, which is returned, and registers, which conditionals read. A circuit has one.
 * Memory slot k is bit k. A register slot is followed as a formula of those bits, for as long as they keep the values
 * that it was computed from. If they do not, the experiment is read again with a bit for each register slot.
 */
import { limits } from '../../circuit/limits.js';
import { bitsWrittenBy, measure, not, when } from '../../circuit/operation.js';
import type { Condition, Operation } from '../../circuit/operation.js';
import { refuse } from '../json/decoder.js';
import { Formulas, cubesOf, pathsOf, topOf } from './formula.js';
import type { Formula } from './formula.js';

export const relations = ['==', '!=', '<', '<=', '>', '>='] as const;

export type Relation = (typeof relations)[number];

/** The most slots that one comparison reads. */
const WIDEST_MASK = 2048;

/** The register slots cannot be followed as formulas. */
export class NeedsBits extends Error {}

/** The places of the ones in a number, low first. */
function onesOf(value: bigint): number[] {
  const digits = value.toString(2);
  const places: number[] = [];
  for (let at = digits.indexOf('1'); at >= 0; at = digits.indexOf('1', at + 1)) places.push(digits.length - 1 - at);
  return places.length > WIDEST_MASK ? refuse(`it compares more than ${WIDEST_MASK} slots`) : places.reverse();
}

/** The operations of an experiment so far, and what its slots hold. */
export class Slots {
  readonly operations: Operation[] = [];
  private size = 0;
  private readonly formulas = new Formulas();
  /** Each value that a bit has had is a variable. */
  private readonly bitOf: number[] = [];
  private readonly latest = new Map<number, number>();
  private readonly registers = new Map<number, Formula>();
  private readonly written = new Set<number>();
  private readonly registerBits = new Map<number, number>();

  constructor(
    readonly memorySlots: number,
    private readonly withBits: boolean,
  ) {}

  /** Bits beyond the memory. */
  get addedBits(): number {
    return this.registerBits.size;
  }

  private variableOf(bit: number): number {
    const variable = this.latest.get(bit) ?? this.bitOf.push(bit) - 1;
    this.latest.set(bit, variable);
    return variable;
  }

  memory(bit: number): Formula {
    return this.formulas.variable(this.variableOf(bit));
  }

  private registerBit(slot: number): number {
    const bit = this.registerBits.get(slot) ?? this.memorySlots + this.registerBits.size;
    if (bit >= limits.bits) refuse(`memory and register slots exceed the limit of ${limits.bits} bits`);
    this.registerBits.set(slot, bit);
    return bit;
  }

  register(slot: number): Formula {
    if (this.withBits) return this.memory(this.registerBit(slot));
    // Both stores start at 0. Reading the memory keeps a condition as it was written, where `false` would drop its gate.
    const twin = slot < this.memorySlots && !this.written.has(slot);
    return this.registers.get(slot) ?? (twin && this.memory(slot));
  }

  /** Whether the slots that the mask picks, each in its own place, are in this relation to the value. */
  compare(read: (slot: number) => Formula, mask: bigint, relation: Relation, value: bigint): Formula {
    const [picked, ones] = [new Set(onesOf(mask)), new Set(onesOf(value))];
    const digits = [...new Set([...picked, ...ones])]
      .sort((a, b) => a - b)
      .map((slot) => ({ held: picked.has(slot) && read(slot), one: ones.has(slot) }));
    const isEquality = relation === '==' || relation === '!=';
    // Then the order is free, and in that of the variables each step takes constant time.
    if (isEquality) digits.sort((a, b) => topOf(a.held) - topOf(b.held));
    const [ifLess, ifEqual, ifMore] = ['<', '=', '>'].map((sign) =>
      relation === '!=' ? sign !== '=' : relation.includes(sign),
    );
    return digits.reduce<Formula>((rest, { held, one }) => {
      const next = one ? this.formulas.choose(held, rest, ifLess) : this.formulas.choose(held, ifMore, rest);
      if (!this.withBits && pathsOf(next) > WIDEST_MASK + 1) throw new NeedsBits();
      if (pathsOf(next) > 64 * WIDEST_MASK) refuse('the comparison has too many cases');
      return next;
    }, ifEqual);
  }

  private conditionsOf(formula: Formula): (Condition | undefined)[] {
    return cubesOf(formula).map((cube) => {
      if (cube.some(([variable]) => this.latest.get(this.bitOf[variable]) !== variable)) throw new NeedsBits();
      const tests = cube.map(([variable, one]) => ({ bit: this.bitOf[variable], one })).sort((a, b) => b.bit - a.bit);
      const digits = tests.map(({ one }) => Number(one)).join('');
      return digits ? { bits: tests.map(({ bit }) => bit).reverse(), value: BigInt(`0b${digits}`) } : undefined;
    });
  }

  private push(operation: Operation): void {
    // A few bytes can ask for a barrier on every qubit, so a wide operation counts as several.
    this.size += Math.max(1, (operation.qubits.length + (operation.condition?.bits.length ?? 0)) / 2);
    if (this.size > limits.operations) refuse(`the experiment expands to more than ${limits.operations} operations`);
    this.operations.push(operation);
  }

  private changed(bit: number): void {
    this.written.add(bit);
    // A formula is then used as soon as it is made, and one variable serves a bit for good.
    if (!this.withBits) this.latest.delete(bit);
  }

  /** Adds the operation once for each case in which the guard holds. */
  run(guard: Formula, operation: Operation): void {
    const conditions = guard === true ? [undefined] : this.conditionsOf(guard);
    const written = bitsWrittenBy(operation);
    if (conditions.length > 1 && conditions.some((each) => written.some((bit) => each?.bits.includes(bit)))) {
      if (!this.withBits) throw new NeedsBits();
      refuse('it writes a memory slot that its own conditional compares');
    }
    // An operation that can never run stays, under a condition that never holds.
    for (const condition of conditions.length > 0 ? conditions : [{ bits: [], value: 1n }])
      this.push(when(condition, operation));
    for (const bit of written) this.changed(bit);
  }

  /** For each value of the other bits, a formula keeps the bit, flips it, clears it or sets it: at most one not. */
  private assign(bit: number, value: Formula): void {
    const { formulas } = this;
    const own = this.memory(bit);
    const [fromOne, fromZero] = [true, false].map((held) => formulas.given(value, this.variableOf(bit), held));
    const cases: [others: Formula, held: Formula][] = [
      [formulas.choose(fromOne, false, fromZero), true],
      [formulas.choose(fromOne, false, formulas.not(fromZero)), own],
      [formulas.choose(fromOne, fromZero, false), formulas.not(own)],
    ];
    // A bit that is cleared first takes fewer cases, where the value does not depend on it.
    const guards =
      fromOne === fromZero
        ? [this.written.has(bit) && own, value]
        : cases.map(([others, held]) => formulas.choose(others, held, false));
    for (const condition of guards.flatMap((guard) => this.conditionsOf(guard))) this.push(when(condition, not(bit)));
    this.changed(bit);
  }

  /** Stores a value in a register slot, and in a memory slot if there is one. */
  store(value: Formula, slot: number | undefined, bit?: number): void {
    if (bit !== undefined) this.assign(bit, value);
    if (slot === undefined) return;
    const stored = bit === undefined ? value : this.memory(bit);
    if (this.withBits) this.assign(this.registerBit(slot), stored);
    else this.registers.set(slot, stored);
  }

  /** Runs an operation that writes memory, and copies each of its bits to a register slot. */
  record(guard: Formula, operation: Operation, registers: readonly number[]): void {
    const bits = bitsWrittenBy(operation);
    const inStep = registers.map((slot, k) => guard === true || this.register(slot) === this.memory(bits[k]));
    this.run(guard, operation);
    const copies = registers.map((slot, k) => ({ slot, bit: bits[k], isPlain: inStep[k] }));
    for (const { slot, bit, isPlain } of this.ownSlotLast(guard, copies)) {
      if (!isPlain && !this.withBits) throw new NeedsBits();
      this.store(isPlain ? this.memory(bit) : this.formulas.choose(guard, this.memory(bit), this.register(slot)), slot);
    }
  }

  /** A measurement that goes to a register slot alone. */
  measureInto(guard: Formula, qubit: number, slot: number): void {
    if (!this.withBits) throw new NeedsBits();
    this.run(guard, measure(qubit, this.registerBit(slot)));
  }

  /** A conditional is tested once, so the step that writes its slot goes last. */
  ownSlotLast<Step extends { readonly slot?: number }>(guard: Formula, steps: readonly Step[]): readonly Step[] {
    if (guard === true || !this.withBits) return steps;
    const isOwn = ({ slot }: Step): number => Number(slot !== undefined && this.register(slot) === guard);
    return steps.toSorted((a, b) => isOwn(a) - isOwn(b));
  }

  /** Registers are not returned, so their bits end at 0. */
  finish(): void {
    for (const bit of this.registerBits.values()) this.assign(bit, false);
  }
}
