/** Clifford circuits with few CNOTs, by freeing the cheapest qubit first (Bravyi, Shaydulin, Hu and Maslov, arXiv 2105.02291). */
import { gate } from '../circuit/operation.js';
import type { Gate } from '../circuit/operation.js';
import { emitPrimitives } from '../circuit/primitives.js';
import type { PauliRows } from '../pauli/pauli-rows.js';
import { Tableau, xRow, zRow } from '../pauli/tableau.js';
import { cliffordSink } from './clifford.js';

const [I, X, Z, Y] = [0, 1, 2, 3];

const clash = (a: number, b: number): boolean => a !== I && b !== I && a !== b;

/** Twice the CNOTs that it takes to clear two letters from a qubit, by 4·first + second. */
const PRICES = Uint8Array.from({ length: 16 }, (_, pair) => (pair === 0 ? 0 : clash(pair >> 2, pair & 3) ? 3 : 2));

/** The images without their signs, and the gates that have been applied to them. */
class Reduction {
  readonly gates: Gate[] = [];
  /** For each qubit, the letter that each row has on it. */
  private readonly letters: Uint8Array[];

  constructor(images: PauliRows) {
    this.letters = Array.from({ length: images.qubits }, (_, qubit) =>
      Uint8Array.from({ length: images.length }, (_, row) => images.x(row, qubit) + 2 * images.z(row, qubit)),
    );
  }

  /** Twice the CNOTs that `free` takes, plus a constant. */
  price(qubit: number, open: readonly number[]): number {
    const [first, second] = [xRow(qubit), zRow(qubit)];
    let price = 0;
    for (const other of open) price += PRICES[4 * this.letters[other][first] + this.letters[other][second]];
    const own = PRICES[4 * this.letters[qubit][first] + this.letters[qubit][second]];
    return price + (own === 3 ? 0 : own === 2 ? 2 : 6);
  }

  /** Turns the images of X and Z on the qubit into X and Z on that qubit. */
  free(qubit: number, open: readonly number[]): void {
    const pairOn = (other: number): [number, number] => [
      this.letters[other][xRow(qubit)],
      this.letters[other][zRow(qubit)],
    ];
    const having = (first: number, second: number): number[] =>
      open.filter((other) => other !== qubit && pairOn(other)[0] === first && pairOn(other)[1] === second);
    // Leaves XZ, XX, XI, IZ or II.
    const straighten = (other: number): void => {
      if (pairOn(other)[0] === Z || (pairOn(other)[0] === I && pairOn(other)[1] === X)) this.turn('h', other);
      if (pairOn(other)[0] === Y) this.turn('s', other);
      if (pairOn(other)[1] === Y) this.turn('sx', other);
    };
    open.forEach(straighten);

    // The images anticommute, so an odd number of qubits hold XZ. One of them must be this one.
    if (!clash(...pairOn(qubit))) {
      const [donor] = having(X, Z);
      if (pairOn(qubit)[0] === I) this.cx(donor, qubit);
      if (!clash(...pairOn(qubit))) this.cx(qubit, donor);
      [qubit, donor].forEach(straighten);
    }
    const clashing = having(X, Z);
    for (let k = 0; k < clashing.length; k += 2) this.cx(clashing[k], clashing[k + 1]);
    for (const other of having(X, I)) this.cx(qubit, other);
    for (const other of having(I, Z)) this.cx(other, qubit);
    const alike = having(X, X);
    if (alike.length > 0) this.turn('sx', qubit);
    for (const other of alike) this.cx(qubit, other);
    straighten(qubit);
  }

  private turn(name: 'h' | 's' | 'sx', qubit: number): void {
    const images = { h: [I, Z, X, Y], s: [I, Y, Z, X], sx: [I, X, Y, Z] }[name];
    const letters = this.letters[qubit];
    for (let row = 0; row < letters.length; row++) letters[row] = images[letters[row]];
    this.gates.push(gate(name, [qubit]));
  }

  private cx(control: number, target: number): void {
    const [from, to] = [this.letters[control], this.letters[target]];
    for (let row = 0; row < from.length; row++) {
      to[row] ^= from[row] & X;
      from[row] ^= to[row] & Z;
    }
    this.gates.push(gate('cx', [control, target]));
  }
}

/** C·P·C† for X and Z on each qubit, in the rows of a tableau. The gates must be Clifford. */
export function imagesUnder(qubits: number, gates: readonly Gate[]): PauliRows {
  const inverse = new Tableau(qubits);
  const sink = cliffordSink(inverse);
  for (const part of gates.toReversed()) emitPrimitives(part, sink, true);
  return inverse.rows;
}

/** Gates with these images, which must be those of a Clifford. */
export function greedyClifford(images: PauliRows): Gate[] {
  const reduction = new Reduction(images);
  const qubits = [...Array(images.qubits).keys()];
  for (const open = [...qubits]; open.length > 0;) {
    const prices = open.map((qubit) => reduction.price(qubit, open));
    const cheapest = prices.reduce((best, price, k) => (price < prices[best] ? k : best), 0);
    reduction.free(open[cheapest], open);
    open.splice(cheapest, 1);
  }
  // But for signs each of the gates is its own inverse, and Paulis in front put the signs right.
  const gates = reduction.gates.toReversed();
  const { phases } = imagesUnder(images.qubits, gates);
  const paulis = qubits.flatMap((qubit) => {
    const [x, z] = [zRow(qubit), xRow(qubit)].map((row) => phases[row] !== images.phases[row]);
    return x || z ? [gate(x && z ? 'y' : x ? 'x' : 'z', [qubit])] : [];
  });
  return [...paulis, ...gates];
}
