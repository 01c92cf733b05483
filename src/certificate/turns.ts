/** Angles whose floats are kept apart. `Angles.add` snaps a float to a nearby fraction of π, and a proof has to count that. */
import { gate, paramsOf } from '../circuit/operation.js';
import type { Gate, Operation } from '../circuit/operation.js';
import { emitPrimitives } from '../circuit/primitives.js';
import type { PrimitiveSink } from '../circuit/primitives.js';
import * as Angles from '../math/angle.js';
import type { Angle } from '../math/angle.js';
import * as Q from '../math/rational.js';

export interface Turn {
  /** A fraction of π, and symbols. */
  readonly exact: Angle;
  readonly float: number;
}

export type TurnSink = Omit<PrimitiveSink, 'p' | 'globalPhase'> & { turn(qubit: number, turn: Turn): void };

export const opposite = ({ exact, float }: Turn): Turn => ({ exact: Angles.negate(exact), float: -float });

export const hasFloats = (operation: Operation): boolean => paramsOf(operation).some(({ radians }) => radians !== 0);

/** The gates with a new symbol for each size of float. What holds for all values of the symbols holds for these. */
export function floatsAsSymbols(gates: readonly Gate[]): { gates: Gate[]; values: ReadonlyMap<string, number> } {
  const taken = gates.flatMap(({ params }) => params.flatMap(Angles.symbols));
  const prefix = '#'.repeat(taken.reduce((longest, name) => Math.max(longest, name.length), 0));
  const values = new Map<string, number>();
  const abstracted = (angle: Angle): Angle => {
    if (angle.radians === 0) return angle;
    const symbol = prefix + Math.abs(angle.radians);
    values.set(symbol, Math.abs(angle.radians));
    return Angles.fromParts(angle.pi, 0, [...angle.terms, { symbol, coefficient: Q.of(Math.sign(angle.radians)) }]);
  };
  return { gates: gates.map(({ name, qubits, params }) => gate(name, qubits, params.map(abstracted))), values };
}

/** Whether the gate's decomposition hands on its floats unchanged, neither halved nor added. */
const keepsFloats = ({ qubits, params }: Gate): boolean =>
  qubits.length === 1 && (params.length < 3 || !Angles.isPauli(params[0]));

/** The arithmetic of one step, and a bound on the distance that it has lost. */
export class Rounding {
  error = 0;

  constructor(readonly tolerance: number) {}

  /** Modulo 2π. */
  private sumOfFloats(a: number, b: number): number {
    const sum = a + b;
    if (a !== 0 && b !== 0) this.error += Number.EPSILON * Math.abs(sum);
    if (Math.abs(sum) <= 16) return sum;
    this.error += 8 * Number.EPSILON;
    return Math.atan2(Math.sin(sum), Math.cos(sum));
  }

  sum(a: Turn, b: Turn): Turn {
    return { exact: Angles.modulo(Angles.add(a.exact, b.exact)), float: this.sumOfFloats(a.float, b.float) };
  }

  /** The k for which the turn is k·π/`parts` modulo 2π: exactly, or with a float within the tolerance. */
  multiple({ exact, float }: Turn, parts: 2 | 4): number | undefined {
    if (float === 0) {
      const k = (Angles.octant(exact) * parts) / 4;
      return k >= 0 && Number.isInteger(k) ? k : undefined;
    }
    if (Angles.isSymbolic(exact)) return undefined;
    const value = Angles.toRadians(Angles.modulo(exact)) + float;
    const k = Math.round((value * parts) / Math.PI);
    const off = Math.abs(value - (k * Math.PI) / parts) + 4 * Number.EPSILON * (Math.abs(value) + Math.abs(float));
    if (!(off <= this.tolerance)) return undefined;
    this.error += off;
    return k & (2 * parts - 1);
  }

  private split(angle: Angle, values?: ReadonlyMap<string, number>): Turn {
    if (angle.radians === 0 && !values) return { exact: angle, float: 0 };
    let float = this.sumOfFloats(angle.radians, 0);
    for (const { symbol, coefficient } of angle.terms) {
      const factor = Q.toNumber(coefficient);
      const part = factor * (values?.get(symbol) ?? 0);
      // Scaling by a power of two is exact, however large the float.
      if (Math.abs(factor) !== 2 ** Math.round(Math.log2(Math.abs(factor))))
        this.error += Number.EPSILON * Math.abs(part);
      float = this.sumOfFloats(float, this.sumOfFloats(part, 0));
    }
    const terms = angle.terms.filter(({ symbol }) => !values?.has(symbol));
    return { exact: Angles.fromParts(angle.pi, 0, terms), float };
  }

  /** A function that feeds a gate, or its inverse, to the sink as h, x, cx, cz and turns about Z. */
  feeder(sink: TurnSink): (gate: Gate, inverted: boolean) => void {
    let values: ReadonlyMap<string, number> | undefined;
    const primitives: PrimitiveSink = {
      h: (qubit) => sink.h(qubit),
      x: (qubit) => sink.x(qubit),
      cx: (control, target) => sink.cx(control, target),
      cz: (a, b) => sink.cz(a, b),
      p: (qubit, angle) => sink.turn(qubit, this.split(angle, values)),
    };
    return (given, inverted) => {
      const abstracted = hasFloats(given) && !keepsFloats(given) ? floatsAsSymbols([given]) : undefined;
      values = abstracted?.values;
      emitPrimitives(abstracted?.gates[0] ?? given, primitives, inverted);
    };
  }
}
