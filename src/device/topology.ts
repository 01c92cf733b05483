import type { Edge } from './device.js';

/** How many distances are kept, so that a large device costs only the rows in use. */
const CACHED_DISTANCES = 2 ** 25;

/** A graph with its directions forgotten: a device, or the qubits that interact in a circuit. */
export class Topology {
  readonly neighbours: readonly (readonly number[])[];
  /** The connected parts, largest first. */
  readonly parts: readonly (readonly number[])[];
  /** For each qubit, the index of its part. */
  readonly partOf: Int32Array;
  private readonly rows: (Int32Array | undefined)[];
  private cached = 0;

  constructor(
    readonly size: number,
    edges: Iterable<Edge>,
  ) {
    const sets = Array.from({ length: size }, () => new Set<number>());
    for (const [a, b] of edges) {
      sets[a].add(b);
      sets[b].add(a);
    }
    this.neighbours = sets.map((set) => [...set]);
    this.rows = sets.map(() => undefined);
    const seen = new Int32Array(size).fill(-1);
    const parts = sets.flatMap((_, qubit) => (seen[qubit] < 0 ? [this.spread(qubit, seen)] : []));
    this.parts = parts.sort((a, b) => b.length - a.length);
    this.partOf = new Int32Array(size);
    parts.forEach((part, index) => part.forEach((qubit) => (this.partOf[qubit] = index)));
  }

  /** The number of edges from this qubit to each other, or -1 where there is no path. */
  distancesFrom(qubit: number): Int32Array {
    return this.rows[qubit] ?? this.measure(qubit);
  }

  /** The qubits of this one's part, nearest first. */
  around(qubit: number): number[] {
    return this.spread(qubit, new Int32Array(this.size).fill(-1));
  }

  private measure(qubit: number): Int32Array {
    if ((this.cached += this.size) > CACHED_DISTANCES) {
      this.rows.fill(undefined);
      this.cached = this.size;
    }
    const row = new Int32Array(this.size).fill(-1);
    this.spread(qubit, row);
    return (this.rows[qubit] = row);
  }

  private spread(from: number, distances: Int32Array): number[] {
    const reached = [from];
    distances[from] = 0;
    for (const qubit of reached) {
      for (const next of this.neighbours[qubit]) {
        if (distances[next] >= 0) continue;
        distances[next] = distances[qubit] + 1;
        reached.push(next);
      }
    }
    return reached;
  }
}
