/** Matrices whose entries are whole-number sums of e^(i·angle), for fractions of π and symbols. */
import type { PrimitiveSink } from '../circuit/primitives.js';
import * as Angles from '../math/angle.js';
import type { Angle } from '../math/angle.js';
import * as Q from '../math/rational.js';
import { allowance } from './refusal.js';

interface Summand {
  /** Its fraction of π lies in [0, 1), since the sign goes into `times`. */
  readonly angle: Angle;
  readonly times: bigint;
}

type Sum = ReadonlyMap<string, Summand>;

/** Roots of unity of a larger prime order are taken as independent, which can only refuse a true identity. */
const LARGEST_PRIME = 1000;

const keyOf = ({ pi, terms }: Angle): string =>
  JSON.stringify([Q.format(pi), terms.map(({ symbol, coefficient }) => [symbol, Q.format(coefficient)])]);

export class ExactMatrix implements PrimitiveSink {
  private rows: (readonly Sum[])[];
  private readonly spend = allowance(4e5, 'the exact window');

  constructor(qubits: number) {
    const [one, indices] = [this.collect([{ angle: Angles.zero, times: 1n }]), [...Array(2 ** qubits).keys()]];
    this.rows = indices.map((row) => indices.map((column) => (row === column ? one : new Map())));
  }

  private collect(summands: readonly Summand[]): Sum {
    const sum = new Map<string, Summand>();
    for (const summand of summands) {
      const angle = Angles.modulo(summand.angle, 1);
      const [key, sign] = [keyOf(angle), Angles.equals(angle, Angles.modulo(summand.angle)) ? 1n : -1n];
      this.spend(1 + (key.length >> 6) ** 2);
      const times = (sum.get(key)?.times ?? 0n) + sign * summand.times;
      if (times === 0n) sum.delete(key);
      else sum.set(key, { angle, times });
    }
    return sum;
  }

  private combine(a: Sum, sign: bigint, b: Sum): Sum {
    return this.collect([
      ...a.values(),
      ...[...b.values()].map(({ angle, times }) => ({ angle, times: sign * times })),
    ]);
  }

  /** Without its factor of 1/√2, which changes only the scale. */
  h(qubit: number): void {
    const [{ rows }, bit] = [this, 1 << qubit];
    this.rows = rows.map((_, row) =>
      rows[row & ~bit].map((low, column) => this.combine(low, row & bit ? -1n : 1n, rows[row | bit][column])),
    );
  }

  x(qubit: number): void {
    this.rows = this.rows.map((_, row, rows) => rows[row ^ (1 << qubit)]);
  }

  cx(control: number, target: number): void {
    this.rows = this.rows.map((_, row, rows) => rows[row ^ (((row >> control) & 1) << target)]);
  }

  p(qubit: number, angle: Angle): void {
    this.shift(1 << qubit, angle);
  }

  cz(a: number, b: number): void {
    this.shift((1 << a) | (1 << b), Angles.quarters(4));
  }

  private shift(mask: number, by: Angle): void {
    const shifted = (sum: Sum): Sum =>
      this.collect([...sum.values()].map(({ angle, times }) => ({ angle: Angles.add(angle, by), times })));
    this.rows = this.rows.map((entries, row) => ((row & mask) === mask ? entries.map(shifted) : entries));
  }

  /**
   * The p roots of unity that are a pth of a turn apart add up to 0. For each odd prime, one root of every such ring is
   * written as minus the others. What is left is independent.
   */
  private isZero(given: Sum): boolean {
    let sum = given;
    let order = 1n;
    for (const { angle } of sum.values()) order *= BigInt(angle.pi.den) / Q.gcd(order, BigInt(angle.pi.den));
    for (let prime = 3n, rest = order; prime <= LARGEST_PRIME && prime <= rest && sum.size > 0; prime += 2n) {
      let power = 1n;
      for (; rest % prime === 0n; rest /= prime) power *= prime;
      if (power === 1n) continue;
      const reduced = ({ angle, times }: Summand): Summand[] => {
        const exponent = (BigInt(angle.pi.num) * order) / BigInt(angle.pi.den);
        if (exponent % power >= power / prime) return [{ angle, times }];
        this.spend(Number(prime));
        const others = Array.from({ length: Number(prime) - 1 }, (_, k) => Angles.pi(2 * k + 2, prime));
        return others.map((turn) => ({ angle: Angles.add(angle, turn), times: -times }));
      };
      sum = this.collect([...sum.values()].flatMap(reduced));
    }
    return sum.size === 0;
  }

  isMultipleOfIdentity(): boolean {
    const corner = this.rows[0][0];
    return this.rows.every((entries, row) =>
      entries.every((entry, column) => this.isZero(row === column ? this.combine(entry, -1n, corner) : entry)),
    );
  }
}
