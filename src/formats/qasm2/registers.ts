import { limits } from '../../circuit/limits.js';
import type { Register } from '../../circuit/register.js';
import { counted } from '../../failure.js';
import type { Scanner } from '../qasm/scanner.js';
import { fail, quote } from '../source.js';
import type { Span } from '../source.js';
import { suggestion } from '../suggest.js';
import { clipped } from '../text.js';

export type WireKind = 'qubit' | 'bit';

export interface Declared extends Register {
  readonly holds: WireKind;
  /** The number of its first wire in the circuit. */
  readonly first: number;
}

/** One wire of a register or, with no index, all of them. */
export interface Operand extends Span {
  readonly register: Declared;
  readonly index: number | undefined;
}

/** The operand's wire in the `round`th repetition of its statement. */
export const wireOf = ({ register, index }: Operand, round: number): number => register.first + (index ?? round);

export const widthOf = ({ register, index }: Operand): number => (index === undefined ? register.size : 1);

export const wiresOf = (operand: Operand): number[] =>
  Array.from({ length: widthOf(operand) }, (_, k) => wireOf(operand, k));

/** How often a statement repeats: once for each index of its whole registers. */
export function roundsOf(operands: readonly Operand[]): number {
  const whole = operands.find(({ index }) => index === undefined);
  if (!whole) return 1;
  const other = operands.find(({ index, register }) => index === undefined && register.size !== whole.register.size);
  if (!other) return whole.register.size;
  const sizes = `${quote(whole)} has size ${widthOf(whole)} and ${quote(other)} has size ${widthOf(other)}`;
  fail(other, sizes, 'whole registers pair up index by index');
}

/** The first operand that shares a wire with an earlier one, and the name of that wire. */
export function firstOverlap(operands: readonly Operand[]): { operand: Operand; wire: string } | undefined {
  if (operands.length < 2) return undefined;
  const latest = new Map<Declared, Operand>();
  const wires = new Set<number>();
  for (const operand of operands) {
    const { register, index } = operand;
    const earlier = latest.get(register);
    if (earlier && (index === undefined || earlier.index === undefined || wires.has(register.first + index))) {
      return { operand, wire: `${clipped(register.name)}[${index ?? earlier.index ?? 0}]` };
    }
    latest.set(register, operand);
    if (index !== undefined) wires.add(register.first + index);
  }
  return undefined;
}

/** The registers of a file. Their names are apart from those of gates, so a register may be called `x`. */
export class Registers {
  private readonly declared = new Map<string, Declared>();
  private readonly totals = { qubit: 0, bit: 0 };

  holding(kind: WireKind): Declared[] {
    return [...this.declared.values()].filter(({ holds }) => holds === kind);
  }

  /** The number of the qubit `name[index]`, if there is one. */
  qubit(name: string, index: number): number | undefined {
    const register = this.declared.get(name);
    return register?.holds === 'qubit' && index < register.size ? register.first + index : undefined;
  }

  /** Reads `name[size];`. */
  declare(scanner: Scanner, holds: WireKind): void {
    const nameSpan = scanner.span();
    const name = scanner.take('name', 'a name for the register');
    if (this.declared.has(name)) fail(nameSpan, `register ${quote(nameSpan)} is already declared`);
    scanner.expect('[');
    const sizeSpan = scanner.span();
    const size = Number(scanner.take('integer', 'the size of the register'));
    const [first, most] = [this.totals[holds], limits[`${holds}s`]];
    if (first + size > most)
      fail(sizeSpan, `register ${quote(nameSpan)} takes the circuit past the limit of ${counted(most, holds)}`);
    scanner.expect(']');
    scanner.expect(';');
    this.declared.set(name, { name, size, holds, first });
    this.totals[holds] += size;
  }

  /** Reads `name` or `name[index]`. */
  operand(scanner: Scanner, holds: WireKind): Operand {
    const { source, start } = scanner;
    const name = scanner.take('name', holds === 'qubit' ? 'a qubit' : 'a classical register');
    const register = this.declared.get(name);
    if (!register) {
      const names = this.holding(holds).map((known) => known.name);
      const hint = suggestion(name, names) ?? `declare it first, with ${holds === 'qubit' ? 'qreg' : 'creg'}`;
      fail(scanner.since(start), `register ${clipped(name)} is not declared`, hint);
    }
    if (register.holds !== holds)
      fail(scanner.since(start), `${clipped(name)} holds ${register.holds}s, but ${holds}s are needed here`);
    if (!scanner.accept('[')) return { source, start, end: scanner.previousEnd, register, index: undefined };
    const index = Number(scanner.take('integer', 'an index'));
    scanner.expect(']');
    const operand = { source, start, end: scanner.previousEnd, register, index };
    if (index < register.size) return operand;
    fail(
      operand,
      `${quote(operand)} is out of range`,
      `${clipped(name)} has ${counted(register.size, holds)}, numbered from 0`,
    );
  }
}
