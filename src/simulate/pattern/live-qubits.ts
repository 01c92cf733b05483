import { ZxfoldError } from '../../failure.js';
import type { Matrix } from '../../math/matrix.js';
import { andThen, cliffords } from '../../pattern/local-clifford.js';
import type { LocalClifford } from '../../pattern/local-clifford.js';
import { bitOf, cliffordMatrix, orthogonal, undone } from './ket.js';
import type { Ket } from './ket.js';
import { Part } from './part.js';

/** 2^24 amplitudes take 256 MB. */
export const DEFAULT_WIDTH = 24;

interface Live {
  readonly node: number;
  /** A node is only a ket until something needs its amplitudes. */
  state: Part | Ket;
  /** The other ends of the CZs that are still to be applied. */
  readonly edges: Set<Live>;
  /** Still to be applied, after the CZs. */
  clifford: LocalClifford;
}

/** Whether the Clifford takes Z to ±Z, and so passes through a CZ. */
const keepsZ = (clifford: LocalClifford): boolean => clifford[3] === 'Z';
const flipsZ = (clifford: LocalClifford): boolean => clifford[2] === '-';

const knownBit = ({ state }: Live): 0 | 1 | undefined => (state instanceof Part ? state.bit() : bitOf(state));

/** A Z before the node's Clifford, where it commutes with every waiting CZ. */
function kick(qubit: Live): void {
  qubit.clifford = andThen(cliffords.z, qubit.clifford);
}

function partOf(qubit: Live): Part {
  if (!(qubit.state instanceof Part)) qubit.state = new Part([qubit.node], Float64Array.from(qubit.state));
  return qubit.state;
}

/**
 * The state of the nodes that are prepared and not yet measured, up to a phase: a product of parts, then CZs, then a
 * Clifford on each node. A CZ is applied only when one of its ends is measured, so that a node costs nothing until then.
 */
export class LiveQubits {
  private readonly live = new Map<number, Live>();
  /** The most nodes that one part has held. */
  width = 0;

  constructor(private readonly mostQubits = DEFAULT_WIDTH) {}

  prepare(node: number, state: Ket | Part): void {
    this.live.set(node, { node, state, edges: new Set(), clifford: cliffords.id });
    this.width = Math.max(this.width, state instanceof Part ? state.nodes.length : 1);
  }

  clifford(node: number, clifford: LocalClifford): void {
    const qubit = this.at(node);
    qubit.clifford = andThen(qubit.clifford, clifford);
  }

  cz(first: number, second: number): void {
    const [a, b] = [this.at(first), this.at(second)];
    if (!keepsZ(a.clifford)) this.settle(a);
    if (!keepsZ(b.clifford)) this.settle(b);
    if (flipsZ(a.clifford)) kick(b);
    if (flipsZ(b.clifford)) kick(a);
    if (!a.edges.delete(b)) a.edges.add(b);
    if (!b.edges.delete(a)) b.edges.add(a);
  }

  /** Measures the node and removes it. `choose` picks the outcome from the probabilities of 0, which is `zero`, and 1. */
  measure(node: number, zero: Ket, choose: (zero: number, one: number) => 0 | 1): 0 | 1 {
    const qubit = this.at(node);
    const along = undone(qubit.clifford, zero);
    const bit = bitOf(along);
    // A measurement of Z commutes with the CZs, and leaves of each at most a Z.
    if (bit === undefined) this.entangle(qubit);
    const part = partOf(qubit);
    const weights = part.weights(node, along);
    const total = weights[0] + weights[1];
    const outcome = choose(weights[0] / total, weights[1] / total);
    part.project(node, outcome ? orthogonal(along) : along, 1 / Math.sqrt(weights[outcome]));
    for (const other of qubit.edges) {
      other.edges.delete(qubit);
      if (bit !== outcome) kick(other);
    }
    this.live.delete(node);
    return outcome;
  }

  /** Applies one of a channel's Kraus operators, each with its probability. `draw` is uniform in [0, 1). */
  jump(operators: readonly Matrix[], nodes: readonly number[], draw: number): void {
    const qubits = nodes.map((node) => this.at(node));
    for (const qubit of qubits) this.settle(qubit);
    const before = this.join(qubits);
    let [after, left] = [before, draw * before.squaredNorm()];
    for (const operator of operators) {
      const candidate = before.copy();
      candidate.apply(operator, nodes);
      const weight = candidate.squaredNorm();
      if (weight > 0) after = candidate;
      if ((left -= weight) < 0) break;
    }
    const normalized = Part.of(after.nodes, after.state(after.nodes));
    for (const node of after.nodes) this.at(node).state = normalized;
  }

  /** The parts that hold these nodes, with everything that waits applied. */
  parts(nodes: readonly number[]): Part[] {
    const qubits = nodes.map((node) => this.at(node));
    for (const qubit of qubits) this.settle(qubit);
    return [...new Set(qubits.map(partOf))];
  }

  /** The state of all the live nodes, in this order. */
  state(order: readonly number[]): Matrix {
    this.parts(order);
    return this.join(order.map((node) => this.at(node))).state(order);
  }

  private at(node: number): Live {
    const qubit = this.live.get(node);
    if (!qubit) throw new RangeError(`node ${node} is not live`);
    return qubit;
  }

  private settle(qubit: Live): void {
    this.entangle(qubit);
    if (qubit.clifford !== cliffords.id) partOf(qubit).apply(cliffordMatrix(qubit.clifford), [qubit.node]);
    qubit.clifford = cliffords.id;
  }

  /** Applies the node's CZs. One whose end is in |0⟩ or |1⟩ entangles nothing. */
  private entangle(qubit: Live): void {
    const ends = [qubit];
    const own = knownBit(qubit);
    let odd = false;
    for (const other of qubit.edges) {
      other.edges.delete(qubit);
      const theirs = knownBit(other);
      if (own === 1) kick(other);
      if (own !== undefined) continue;
      if (theirs === undefined) ends.push(other);
      else if (theirs === 1) odd = !odd;
    }
    qubit.edges.clear();
    const part = this.join(ends);
    for (let k = 1; k < ends.length; k++) part.cz(qubit.node, ends[k].node);
    if (odd) part.apply(cliffordMatrix(cliffords.z), [qubit.node]);
  }

  private join(qubits: readonly Live[]): Part {
    const parts = [...new Set(qubits.map(partOf))].sort((a, b) => b.nodes.length - a.nodes.length);
    const width = parts.reduce((sum, { nodes }) => sum + nodes.length, 0);
    if (width > this.mostQubits) {
      const message = `node ${qubits[0].node} needs a state of ${width} qubits, and the limit is ${this.mostQubits}`;
      throw new ZxfoldError({ kind: 'state-too-large', message });
    }
    this.width = Math.max(this.width, width);
    const whole = parts[0] ?? new Part([], Float64Array.of(1, 0));
    for (const part of parts.slice(1)) {
      whole.absorb(part);
      for (const node of part.nodes) this.at(node).state = whole;
    }
    return whole;
  }
}
