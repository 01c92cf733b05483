import { signal } from '../pattern/command.js';
import type { Signal } from '../pattern/command.js';
import type { CliffordName } from '../pattern/local-clifford.js';

/** A measurement in XY at ((−1)^s·angle + 4t + offset)·π/4, where s and t are sums of earlier outcomes. */
export interface AdaptiveAngle {
  readonly angle: number;
  readonly offset: number;
  readonly s: Signal;
  readonly t: Signal;
}

const sum = (a: Signal, b: Signal): Signal => (b.length === 0 ? a : signal([...a, ...b]));

/** Stands in a signal for the constant 1. */
const ONE = -1;

/** A qubit in the state X^x·Z^z·P(phase·π/4) of a node of the graph state. */
export interface Wire {
  node: number;
  x: Signal;
  z: Signal;
  phase: number;
}

/**
 * Builds a graph state with all its measurements in XY, the only kind that the protocol hides. Paulis and phases go
 * into later angles, and a Hadamard is a step to a new node.
 */
export class GraphStateBuilder {
  readonly neighbours: Set<number>[] = [];
  readonly angles: AdaptiveAngle[] = [];
  readonly order: number[] = [];

  /** |0⟩ + e^(i·phase·π/4)|1⟩ */
  prepare(phase = 0): Wire {
    return { node: this.neighbours.push(new Set()) - 1, x: [], z: [], phase };
  }

  cz(a: Wire, b: Wire): void {
    [a.z, b.z] = [sum(a.z, b.x), sum(b.z, a.x)];
    if (!this.neighbours[a.node].delete(b.node)) this.neighbours[a.node].add(b.node);
    if (!this.neighbours[b.node].delete(a.node)) this.neighbours[b.node].add(a.node);
  }

  correct(wire: Wire, pauli: 'x' | 'z', domain: Signal = [ONE]): void {
    wire[pauli] = sum(wire[pauli], domain);
  }

  /** Measures at angle·π/4 in XY, and returns the node that has the outcome. */
  measure({ node, x, z, phase }: Wire, angle = 0): number {
    const [s, t] = [x, z].map((nodes) => nodes.filter((other) => other !== ONE));
    this.angles[node] = {
      angle: (x[0] === ONE ? -angle : angle) & 7,
      offset: ((z[0] === ONE ? 4 : 0) - phase) & 7,
      s,
      t,
    };
    this.order.push(node);
    return node;
  }

  gate(wire: Wire, name: CliffordName): void {
    switch (name) {
      case 'id':
        return;
      case 'x':
      case 'z':
        return this.correct(wire, name);
      case 'y':
        this.correct(wire, 'x');
        return this.correct(wire, 'z');
      case 's':
      case 'sdg':
        wire.phase += name === 's' ? 2 : -2;
        return this.correct(wire, 'z', wire.x);
      case 'h': {
        const next = this.prepare();
        this.cz(wire, next);
        Object.assign(wire, next, { x: [this.measure(wire)] });
        return;
      }
      case 'sx':
      case 'sxdg': {
        const phase = name === 'sx' ? 'sdg' : 's';
        for (const step of [phase, 'h', phase] as const) this.gate(wire, step);
      }
    }
  }
}
