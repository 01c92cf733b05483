import * as Angles from '../../math/angle.js';
import type { Angle } from '../../math/angle.js';
import { variablesOf, withoutPairs } from '../parities/masks.js';
import { PauliRows } from '../pauli-rows.js';
import type { Turn } from './precedence.js';

/** Whether it is a T gate but for Cliffords. */
export const isOdd = ({ angle }: Turn): boolean => Angles.octant(angle) % 2 === 1;

/** A region is exactly e^(i·phase) times the rotations `kept`, `added` and `cliffords`, which all commute. */
export interface Exchange {
  readonly kept: readonly Turn[];
  readonly added: readonly Turn[];
  readonly cliffords: readonly Turn[];
  readonly phase: Angle;
}

const bitOf = ({ bits, words }: PauliRows, row: number, column: number): number =>
  (bits[2 * row * words + (column >> 5)] >>> column) & 1;

function firstColumn({ bits, words }: PauliRows, row: number): number {
  for (let k = 0; k < 2 * words; k++) {
    const word = bits[2 * row * words + k];
    if (word !== 0) return 32 * k + 31 - Math.clz32(word & -word);
  }
  return -1;
}

/**
 * Commuting odd rotations as a phase polynomial. Its variables are independent Paulis that generate the axes, so no
 * circuit has to make them diagonal. They are in reduced echelon form, which keeps the parities as sparse as the axes.
 */
export class Region {
  /** Distinct. Two rotations about one axis are left out. */
  readonly parities: readonly bigint[];
  private readonly masks: readonly bigint[];
  private readonly generators: PauliRows;
  private readonly pivots: number[] = [];

  constructor(
    private readonly axes: PauliRows,
    private readonly turns: readonly Turn[],
  ) {
    const { pivots } = this;
    const generators = (this.generators = new PauliRows(axes.qubits));
    for (const { row } of turns) {
      const next = generators.push(axes, row);
      for (let k = 0; k < next; k++) if (bitOf(generators, next, pivots[k])) generators.multiply(next, generators, k);
      const pivot = firstColumn(generators, next);
      if (pivot < 0) generators.length--;
      else {
        for (let k = 0; k < next; k++) if (bitOf(generators, k, pivot)) generators.multiply(k, generators, next);
        pivots.push(pivot);
      }
    }
    const byColumn = [...pivots.keys()].sort((a, b) => pivots[a] - pivots[b]);
    this.generators = new PauliRows(axes.qubits);
    for (const row of byColumn) this.generators.push(generators, row);
    pivots.sort((a, b) => a - b);
    this.masks = turns.map(({ row }) => this.maskOf(row));
    this.parities = withoutPairs(this.masks);
  }

  get rank(): number {
    return this.pivots.length;
  }

  /** The region with other parities, which must be equal to its own up to a Clifford. */
  exchange(parities: readonly bigint[]): Exchange {
    const { axes, rank } = this;
    const wanted = new Map(withoutPairs(parities).map((parity) => [parity.toString(32), parity]));
    // Modulo 8, a parity is Σ xₐ − 2 Σ xₐxᵦ + a cubic part. What is yet to be made up is counted by variable and pair.
    const surplus = new Uint8Array(rank * rank);
    const owe = (variables: readonly number[], weight: number): void => {
      for (let i = 0; i < variables.length; i++) {
        for (let j = i; j < variables.length; j++) surplus[variables[i] * rank + variables[j]] += weight;
      }
    };
    const pay = (variables: readonly number[], weight: number): Turn => {
      owe(variables, -weight);
      return { row: this.product(variables), angle: Angles.quarters(weight) };
    };

    const kept: Turn[] = [];
    let phase = 0;
    this.turns.forEach((turn, k) => {
      if (wanted.delete(this.masks[k].toString(32))) return void kept.push(turn);
      const [variables, weight] = [variablesOf(this.masks[k]), Angles.octant(turn.angle)];
      // Appending can replace `axes.phases`, so it has to come first.
      const product = this.product(variables);
      const opposite = axes.phases[product] !== axes.phases[turn.row];
      axes.length--;
      if (opposite) phase += weight;
      owe(variables, opposite ? -weight : weight);
    });
    const added = [...wanted.values()].map((parity) => pay(variablesOf(parity), 1));

    // Symmetric elimination: an S on the right parity clears a row.
    const cliffords: Turn[] = [];
    const all = [...this.pivots.keys()];
    for (const a of all) {
      const partners = all.filter((b) => b > a && surplus[a * rank + b] & 2);
      if (partners.length > 0 && !(surplus[a * rank + a] & 2)) cliffords.push(pay([a], 2));
      if (surplus[a * rank + a] & 2) cliffords.push(pay([a, ...partners], 2));
    }
    for (const a of all) if (surplus[a * rank + a] & 4) cliffords.push(pay([a], 4));
    return { kept, added, cliffords, phase: Angles.quarters(phase & 7) };
  }

  private maskOf(row: number): bigint {
    let mask = 0n;
    for (let start = 0; start < this.rank; start += 30) {
      let chunk = 0;
      for (let k = Math.min(this.rank, start + 30) - 1; k >= start; k--) {
        chunk = 2 * chunk + bitOf(this.axes, row, this.pivots[k]);
      }
      mask |= BigInt(chunk) << BigInt(start);
    }
    return mask;
  }

  /** Appends a product of generators to the axes. */
  private product(variables: readonly number[]): number {
    const row = this.axes.push(this.generators, variables[0]);
    for (let k = 1; k < variables.length; k++) this.axes.multiply(row, this.generators, variables[k]);
    return row;
  }
}

/** What the rotations become when Cliffords, which are turns by π/2 or π, move from before them to after them. */
export function behind(axes: PauliRows, cliffords: readonly Turn[], turns: readonly Turn[]): Turn[] {
  const isHalf = cliffords.map(({ angle }) => Angles.isPauli(angle));
  return turns.map((turn) => {
    let { row } = turn;
    for (let k = cliffords.length - 1; k >= 0; k--) {
      if (!axes.anticommutes(row, axes, cliffords[k].row)) continue;
      if (row === turn.row) row = axes.push(axes, row);
      // S†·X·S = −i·X·Z
      if (!isHalf[k]) axes.multiply(row, axes, cliffords[k].row);
      axes.turn(row, isHalf[k] ? 2 : 3);
    }
    return row === turn.row ? turn : { row, angle: turn.angle };
  });
}
