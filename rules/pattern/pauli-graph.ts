/** Pauli measurements as moves on a graph state (Backens et al., arXiv 2003.01664, section 4). */
import { pauliOf } from '../../src/pattern/basis.js';
import type { Basis } from '../../src/pattern/basis.js';
import { symmetricDifference } from '../../src/pattern/command.js';
import { andThen, cliffords, imageOf, inverseOf } from '../../src/pattern/local-clifford.js';
import type { Image, LocalClifford } from '../../src/pattern/local-clifford.js';
import { neighboursIn } from '../../src/pattern/standard-form.js';
import type { StandardForm } from '../../src/pattern/standard-form.js';

/** What takes |+⟩ to the state +1, and to the state −1, of each Pauli. */
const PREPARERS = {
  X: [cliffords.id, cliffords.z],
  Y: [cliffords.s, cliffords.sdg],
  Z: [cliffords.h, andThen(cliffords.h, cliffords.x)],
} as const;

function drop(list: number[], node: number): void {
  list.splice(list.indexOf(node), 1);
}

/** A graph state with a Clifford on each node. Every move keeps the state. All lists are by node number. */
export class PauliGraph {
  readonly neighbours: number[][];
  readonly cliffords: LocalClifford[];
  /** Whether the node starts in |+⟩. Only then can the graph be complemented about it. */
  readonly free: boolean[];
  /** For a removed node, the outcome that it was given, had it no domains. */
  readonly outcomes: (0 | 1 | undefined)[];
  private readonly paulis: (Image | undefined)[];

  constructor(form: StandardForm) {
    this.neighbours = neighboursIn(form);
    this.cliffords = this.neighbours.map(() => cliffords.id);
    this.free = this.neighbours.map(() => false);
    this.outcomes = this.neighbours.map(() => undefined);
    this.paulis = this.neighbours.map(() => undefined);
    form.preparations.forEach(({ node, state }) => this.prepare(node, state));
    form.measurements.forEach(({ node, basis }) => (this.paulis[node] = this.free[node] ? pauliOf(basis) : undefined));
  }

  private prepare(node: number, state: Basis): void {
    const pauli = pauliOf(state);
    if (!pauli) return;
    this.free[node] = true;
    if (pauli.axis === 'Z') {
      this.isolate(node, pauli.negative);
      this.cliffords[node] = cliffords.id; // a Z from a neighbour is only a phase here
    }
    this.precede(node, PREPARERS[pauli.axis][Number(pauli.negative)]);
  }

  private precede(node: number, clifford: LocalClifford): void {
    this.cliffords[node] = andThen(clifford, this.cliffords[node]);
  }

  /** Cuts the edges of a node that is |0⟩ or |1⟩. */
  private isolate(node: number, isOne: boolean): void {
    for (const other of this.neighbours[node]) {
      drop(this.neighbours[other], node);
      if (isOne) this.precede(other, cliffords.z);
    }
    this.neighbours[node] = [];
  }

  /** The Pauli that a removable node's measurement is on the bare graph. */
  private measured(node: number): Image | undefined {
    const pauli = this.paulis[node];
    if (!pauli) return undefined;
    const { axis, negative } = imageOf(inverseOf(this.cliffords[node]), pauli.axis);
    return { axis, negative: negative !== pauli.negative };
  }

  private complement(node: number): void {
    const around = this.neighbours[node];
    this.precede(node, cliffords.sxdg);
    for (const other of around) {
      drop((this.neighbours[other] = symmetricDifference(this.neighbours[other], around)), other);
      this.precede(other, cliffords.s);
    }
  }

  private pivot(u: number, v: number): void {
    const { neighbours } = this;
    const [nearU, nearV] = [u, v].map((node) => symmetricDifference(neighbours[node], [node]));
    const nearOne = symmetricDifference(nearU, nearV);
    const onlyV = new Set(nearV);
    for (const other of nearU) {
      const common = onlyV.delete(other);
      neighbours[other] = symmetricDifference(neighbours[other], common ? nearOne : nearV);
      if (common) this.precede(other, other === u || other === v ? cliffords.h : cliffords.z);
    }
    for (const other of onlyV) neighbours[other] = symmetricDifference(neighbours[other], nearU);
  }

  /** The neighbour to pivot with: one of low degree, and rather one that the pivot lets go too. */
  private partnerOf(node: number): number | undefined {
    let partner: number | undefined;
    let lowest = Infinity;
    for (const other of this.neighbours[node]) {
      const degree = this.neighbours[other].length;
      if (!this.free[other] || degree >= lowest) continue;
      const price = this.paulis[other] ? degree : 2 * degree;
      if (price < lowest) [partner, lowest] = [other, price];
    }
    return partner;
  }

  /** Removes the node, unless that toggles more than about `limit` edges. Says whether the node is dealt with. */
  private settle(node: number, limit: number): boolean {
    const pauli = this.measured(node);
    if (!pauli) return true;
    const degree = this.neighbours[node].length;
    if (pauli.axis === 'Y') {
      if ((degree * (degree - 1)) / 2 > limit) return false;
      this.complement(node);
    } else if (pauli.axis === 'X' && degree > 0) {
      const partner = this.partnerOf(node);
      // It measures a parity of its neighbours, and no move can give it others.
      if (partner === undefined) return true;
      if ((degree - 1) * (this.neighbours[partner].length - 1) > limit) return false;
      this.pivot(node, partner);
    }
    // What is left is a fair Z measurement, or X on a lone |+⟩, which has one possible outcome.
    const { axis, negative } = this.measured(node) ?? pauli;
    this.outcomes[node] = axis === 'X' && negative ? 1 : 0;
    this.isolate(node, negative);
    return true;
  }

  /** Removes those of the nodes that can go, the cheap ones first, which keeps the graph sparse. */
  remove(nodes: readonly number[]): void {
    for (let limit = 0; nodes.length > 0; limit = Math.ceil(1.5 * limit + 1)) {
      nodes = nodes.filter((node) => !this.settle(node, limit));
    }
  }
}
