/** Gates that take basis states to basis states, and |0…0⟩ to itself: `cx`, `cz`, `swap` and powers of T. */
import { renumbered } from '../../circuit/operation.js';
import type { Gate } from '../../circuit/operation.js';
import { emitPrimitives } from '../../circuit/primitives.js';
import type { PrimitiveSink } from '../../circuit/primitives.js';
import type { Allowance } from '../../math/allowance.js';
import * as Angles from '../../math/angle.js';
import { cliffordBetween } from '../../pauli/parities/correction.js';
import { withoutPairs } from '../../pauli/parities/masks.js';
import { synthesizePhasePolynomial } from '../../synthesize/phase-polynomial.js';

const bit = (place: number): bigint => 1n << BigInt(place);

/** The phase polynomial of a network on the qubits that it uses, which are numbered in ascending order. */
export class Network implements PrimitiveSink {
  readonly qubits: readonly number[];
  readonly wires: bigint[];
  readonly terms: { readonly parity: bigint; readonly octant: number }[] = [];
  private readonly places: ReadonlyMap<number, number>;

  /** It starts empty, with room for these gates. */
  constructor(gates: readonly Gate[]) {
    this.qubits = [...new Set(gates.flatMap(({ qubits }) => qubits))].sort((a, b) => a - b);
    this.places = new Map(this.qubits.map((qubit, place) => [qubit, place]));
    this.wires = this.qubits.map((_, place) => bit(place));
  }

  static of(gates: readonly Gate[]): Network {
    const network = new Network(gates);
    for (const each of gates) emitPrimitives(each, network);
    return network;
  }

  placeOf(qubit: number): number {
    return this.places.get(qubit) ?? -1;
  }

  h(): never {
    throw new RangeError('a network holds no h');
  }

  x(): never {
    throw new RangeError('a network holds no x');
  }

  p(qubit: number, angle: Angles.Angle): void {
    this.terms.push({ parity: this.wires[this.placeOf(qubit)], octant: Angles.octant(angle) });
  }

  cx(control: number, target: number): void {
    this.wires[this.placeOf(target)] ^= this.wires[this.placeOf(control)];
  }

  cz(a: number, b: number): void {
    const [first, second] = [a, b].map((qubit) => this.wires[this.placeOf(qubit)]);
    this.terms.push({ parity: first, octant: 2 }, { parity: second, octant: 2 }, { parity: first ^ second, octant: 6 });
  }

  /** The parities that need a T. */
  table(): bigint[] {
    return withoutPairs(this.terms.flatMap(({ parity, octant }) => (octant & 1 ? [parity] : [])));
  }

  /** Gates that do the same, with their T gates on a table that is equal to its own up to a Clifford. */
  synthesize(table: readonly bigint[], allowance: Allowance): Gate[] {
    const { s, cz } = cliffordBetween(
      this.terms.flatMap(({ parity, octant }) => Array<bigint>(octant).fill(parity)),
      table,
    );
    const octants = new Map<string, { parity: bigint; octant: number }>();
    const add = (parity: bigint, octant: number): void => {
      const key = parity.toString(32);
      octants.set(key, { parity, octant: (octant + (octants.get(key)?.octant ?? 0)) & 7 });
    };
    for (const parity of table) add(parity, 1);
    for (const [variable, power] of s) add(bit(variable), 2 * power);
    for (const [a, b] of cz) {
      add(bit(a), 2);
      add(bit(b), 2);
      add(bit(a) | bit(b), 6);
    }
    const terms = [...octants.values()].flatMap(({ parity, octant }) =>
      octant === 0 ? [] : { parity, angle: Angles.quarters(octant) },
    );
    return renumbered(synthesizePhasePolynomial(this.qubits.length, terms, this.wires, allowance), this.qubits);
  }
}
