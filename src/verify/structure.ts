import { definitionOf } from '../circuit/gate-table.js';
import { onQubits, sameOperation } from '../circuit/operation.js';
import type { Gate } from '../circuit/operation.js';

export type Pair<A> = readonly [A, A];

const ascending = (original: Gate): Gate =>
  onQubits(
    original.qubits.toSorted((a, b) => a - b),
    original,
  );

const sameGate = (a: Gate, b: Gate): boolean =>
  sameOperation(a, b) ||
  (a.name === b.name && definitionOf(a.name).symmetric === true && sameOperation(ascending(a), ascending(b)));

/** The gates that come first on their qubits, as those before them are taken away. */
class Front {
  readonly taken: Uint8Array;
  private readonly wires: number[][];
  private readonly heads: Int32Array;

  constructor(
    readonly operations: readonly Gate[],
    qubits: number,
  ) {
    this.taken = new Uint8Array(operations.length);
    this.heads = new Int32Array(qubits);
    this.wires = Array.from({ length: qubits }, () => []);
    for (let index = 0; index < operations.length; index++) {
      for (const qubit of operations[index].qubits) this.wires[qubit].push(index);
    }
  }

  private head(qubit: number): number | undefined {
    return this.wires[qubit].at(this.heads[qubit]);
  }

  /** The gate on this qubit that nothing precedes, if there is one. */
  ready(qubit: number): Gate | undefined {
    const index = this.head(qubit);
    const operation = index === undefined ? undefined : this.operations[index];
    return operation?.qubits.every((other) => this.head(other) === index) ? operation : undefined;
  }

  take({ qubits }: Gate): void {
    this.taken[this.wires[qubits[0]][this.heads[qubits[0]]]] = 1;
    for (const qubit of qubits) this.heads[qubit]++;
  }

  rest(): Gate[] {
    return this.operations.filter((_, index) => !this.taken[index]);
  }
}

/** Takes away the gates that both circuits start with. */
export function trimStart([a, b]: Pair<readonly Gate[]>, qubits: number): { shared: Gate[]; rests: Pair<Gate[]> } {
  const [left, right] = [new Front(a, qubits), new Front(b, qubits)];
  const shared: Gate[] = [];
  const pending = [...Array(qubits).keys()];
  for (let qubit = pending.pop(); qubit !== undefined; qubit = pending.pop()) {
    const [ours, theirs] = [left.ready(qubit), right.ready(qubit)];
    if (!ours || !theirs || !sameGate(ours, theirs)) continue;
    left.take(ours);
    right.take(theirs);
    shared.push(ours);
    pending.push(...ours.qubits);
  }
  return { shared, rests: [left.rest(), right.rest()] };
}

/** Takes away the gates that both circuits start with, and those that both end with, in any order that their wires allow. */
export function trim(
  pair: Pair<readonly Gate[]>,
  qubits: number,
): { readonly prefix: readonly Gate[]; readonly middles: Pair<readonly Gate[]> } {
  const { shared, rests } = trimStart(pair, qubits);
  const [a, b] = trimStart([rests[0].reverse(), rests[1].reverse()], qubits).rests;
  return { prefix: shared, middles: [a.reverse(), b.reverse()] };
}
