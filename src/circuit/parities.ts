import type { Operation } from './operation.js';
import { axisOf, isPlainGate } from './operation.js';

/** A sum modulo 2 of path variables. Two that are the same object are the same sum. */
export interface Parity {
  /** Ascending. */
  readonly variables: readonly number[];
  readonly hash: number;
}

/** A longer sum is treated as a variable of its own, which loses matches but keeps each step constant in time. */
const LONGEST = 40;

function symmetricDifference(a: readonly number[], b: readonly number[]): number[] {
  const sum: number[] = [];
  let [i, j] = [0, 0];
  while (i < a.length || j < b.length) {
    if (j === b.length || (i < a.length && a[i] < b[j])) sum.push(a[i++]);
    else if (i === a.length || b[j] < a[i]) sum.push(b[j++]);
    else {
      i++;
      j++;
    }
  }
  return sum;
}

/**
 * Follows what each qubit holds in the computational basis, as in the sum over paths of Amy, Maslov and Mosca
 * (arXiv 1303.2042). `cx` and `x` compute parities, diagonal gates change nothing, and all else brings in a variable.
 */
export class Parities {
  private readonly held = new Map<number, Parity>();
  private readonly flipped: Uint8Array;
  private readonly known = new Map<number, Parity>();
  private variables = 0;

  constructor(qubits: number) {
    this.flipped = new Uint8Array(qubits);
  }

  of(qubit: number): Parity {
    let parity = this.held.get(qubit);
    if (!parity) this.held.set(qubit, (parity = this.fresh()));
    return parity;
  }

  /** Whether the qubit holds the negation of its parity. */
  isNegated(qubit: number): boolean {
    return this.flipped[qubit] === 1;
  }

  sum(a: Parity, b: Parity): Parity {
    const [variables, hash] = [symmetricDifference(a.variables, b.variables), a.hash ^ b.hash];
    if (variables.length > LONGEST) return this.fresh();
    // The hash only finds a candidate; equality is decided on the variables.
    const found = this.known.get(hash);
    if (found?.variables.length === variables.length && found.variables.every((v, k) => v === variables[k])) {
      return found;
    }
    return this.remember({ variables, hash });
  }

  advance(operation: Operation): void {
    const { qubits } = operation;
    if (operation.kind !== 'gate' && operation.kind !== 'measure') {
      // Nothing on one side of a wall matches anything on the other.
      this.held.clear();
    } else if (isPlainGate(operation) && operation.name === 'cx') {
      this.held.set(qubits[1], this.sum(this.of(qubits[0]), this.of(qubits[1])));
      this.flipped[qubits[1]] ^= this.flipped[qubits[0]];
    } else if (isPlainGate(operation) && operation.name === 'x') {
      this.flipped[qubits[0]] ^= 1;
    } else {
      for (let k = 0; k < qubits.length; k++) if (axisOf(operation, k) !== 'z') this.held.set(qubits[k], this.fresh());
    }
  }

  private fresh(): Parity {
    const mixed = Math.imul(++this.variables, 0x9e3779b1);
    return this.remember({ variables: [this.variables], hash: Math.imul(mixed ^ (mixed >>> 15), 0x85ebca6b) >> 2 });
  }

  private remember(parity: Parity): Parity {
    this.known.set(parity.hash, parity);
    return parity;
  }
}
