import { AFTER, BEFORE, NONE } from './graph.js';
import type { CausalGraph, Side } from './graph.js';

/** An estimate of the one-qubit gates in a graph's circuit, which follows the changes. Two ends share a wire's part. */
export class SingleGates {
  total = 0;
  private readonly parts: Float32Array;
  private readonly proposed: Float32Array;
  private readonly seen: Uint8Array;

  /** Where there is no `cz`, it takes two Hadamards. */
  constructor(
    private readonly graph: CausalGraph,
    private readonly hasCz: boolean,
  ) {
    this.parts = new Float32Array(graph.capacity + 1);
    this.proposed = new Float32Array(graph.capacity + 1);
    this.seen = new Uint8Array(graph.capacity + 1);
    for (let v = 1; v <= graph.highest; v++) this.total += this.parts[v] = this.partOf(v);
  }

  /** What the changes that are not yet committed add. */
  growth(): number {
    const { touched, touches } = this.graph;
    const { seen, parts, proposed } = this;
    let growth = 0;
    for (let k = 0; k < touches; k++) {
      const v = touched[k];
      if (seen[v] === 0) growth += (proposed[v] = this.partOf(v)) - parts[v];
      seen[v] = 1;
    }
    for (let k = 0; k < touches; k++) seen[touched[k]] = 0;
    return growth;
  }

  /** Takes in what `growth` found, just before the graph commits it. */
  accept(growth: number): void {
    const { touched, touches } = this.graph;
    for (let k = 0; k < touches; k++) this.parts[touched[k]] = this.proposed[touched[k]];
    this.total += growth;
  }

  private partOf(v: number): number {
    const g = this.graph;
    if (!g.has(v)) return 0;
    const isX = g.isX(v);
    let part = this.hadamards(v, BEFORE) + this.hadamards(v, AFTER);
    if (g.rotation(v) !== NONE || (g.turns(v) & 1) === 1) part += isX ? 3 : 1;
    else if (g.turns(v) === 2) part++;
    if (!isX && this.hasCz) return part;
    const across = g.across(v);
    for (let k = 0; k < across.length; k++) if (g.isX(across[k]) === isX) part++;
    return part;
  }

  private hadamards(v: number, side: Side): number {
    const g = this.graph;
    const next = g.next(v, side);
    return next === NONE ? Number(g.isX(v)) : g.isX(next) === g.isX(v) ? 0.5 : 0;
  }
}
