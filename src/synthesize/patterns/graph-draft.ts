import type { Basis } from '../../pattern/basis.js';
import { signal } from '../../pattern/command.js';
import { cliffords } from '../../pattern/local-clifford.js';
import type { LocalClifford } from '../../pattern/local-clifford.js';
import { assembleGraph } from '../../pattern/open-graph.js';
import type { OpenGraph } from '../../pattern/open-graph.js';

interface DraftNode {
  readonly neighbours: Set<number>;
  basis: Basis | null;
  clifford: LocalClifford;
  removed: boolean;
}

/** An open graph under construction, whose maker vouches for it. */
export class GraphDraft {
  readonly nodes: DraftNode[] = [];

  add(basis: Basis | null): number {
    return this.nodes.push({ neighbours: new Set(), basis, clifford: cliffords.id, removed: false }) - 1;
  }

  /** Adds the edge, or takes it away, as a second CZ does. */
  toggle(a: number, b: number): void {
    if (!this.nodes[a].neighbours.delete(b)) this.nodes[a].neighbours.add(b);
    if (!this.nodes[b].neighbours.delete(a)) this.nodes[b].neighbours.add(a);
  }

  remove(node: number): void {
    for (const other of [...this.nodes[node].neighbours]) this.toggle(node, other);
    this.nodes[node].removed = true;
  }

  /** Numbers the nodes that are left, in their order. */
  finish(inputs: readonly number[], outputs: readonly number[]): OpenGraph {
    let count = 0;
    const places = this.nodes.map(({ removed }) => (removed ? -1 : count++));
    const placed = (nodes: Iterable<number>): number[] => Array.from(nodes, (node) => places[node]);
    const kept = this.nodes.filter(({ removed }) => !removed);
    return assembleGraph({
      neighbours: kept.map(({ neighbours }) => signal(placed(neighbours))),
      inputs: placed(inputs),
      outputs: placed(outputs),
      bases: kept.map(({ basis }) => basis),
      cliffords: kept.map(({ clifford }) => clifford),
    });
  }
}
