import type { Gate } from '../../circuit/operation.js';
import * as Angles from '../../math/angle.js';
import type { Angle } from '../../math/angle.js';
import { reduceToIdentity } from '../parity.js';
import { clearColumn, lightestRow, sumRows } from '../row-additions.js';
import { BackwardCircuit } from './backward-circuit.js';
import type { Diagram } from '../../zx/diagram.js';
import { Frontier } from './frontier.js';
import * as Scalars from '../../zx/scalar.js';
import type { Scalar } from '../../zx/scalar.js';
import { ascending, insert, intersection, removeOne, thawed, toggleBiclique } from '../../zx/sorted-list.js';

/** The diagram is `scalar` times the gates, with |0⟩ on the qubits beyond its inputs and ⟨0| on those beyond its outputs. */
export interface Extracted {
  readonly qubits: number;
  readonly gates: Gate[];
  readonly scalar: Scalar;
}

/** How many gadgets are compared in the search for the cheapest. */
const GADGETS_COMPARED = 1024;

const PI = Angles.quarters(4);

/**
 * Moves a frontier from the outputs to the inputs of a diagram that has only Z spiders and single Hadamard wires between
 * them (Backens, Miller-Bakewell, de Felice, Lobski and van de Wetering, arXiv 2003.01664). Boundaries are treated as
 * spiders, and every wire as a CZ: `power` makes up for the difference.
 */
export class Extraction {
  /** The wires among the vertices that the frontier has not reached. The wire from a hub to its leaf is left out. */
  private readonly wires: number[][] = [];
  private readonly phases: Angle[] = [];
  /** The leaf of each hub, or -1. */
  private readonly leaves: Int32Array;
  private readonly circuit: BackwardCircuit;
  private readonly frontier: Frontier;
  /** Hubs that had all their legs on the frontier when they were listed. */
  private readonly ripe: number[] = [];
  private readonly gone: Uint8Array;
  /** The rows in use: the outputs, and then the qubits that are post-selected. */
  private qubits: number;
  private remaining = 0;
  private power = 0;
  private phase = Angles.zero;

  /** `spare` qubits may be post-selected. */
  constructor(
    private readonly diagram: Diagram,
    spare = 0,
  ) {
    const { vertices, inputs, outputs } = diagram;
    const { wires } = this;
    this.circuit = new BackwardCircuit(outputs.length + spare);
    this.qubits = outputs.length;
    this.gone = new Uint8Array(vertices.length);
    this.leaves = new Int32Array(vertices.length).fill(-1);
    const none: number[] = [];
    for (let v = 0; v < vertices.length; v++) {
      const found = vertices[v];
      const ends: number[] = found ? thawed(found.hadamard) : none;
      wires.push(ends);
      this.phases.push(found ? found.phase : Angles.zero);
      if (!found) continue;
      for (let k = 0; k < found.plain.length; k++) insert(ends, found.plain[k]);
      this.power -= ends.length / 2;
      if (found.kind === 'z') this.remaining++;
    }
    for (let leaf = 0; leaf < vertices.length; leaf++) {
      if (wires[leaf].length !== 1 || vertices[leaf]?.kind !== 'z') continue;
      const hub = wires[leaf][0];
      if (vertices[hub]?.kind !== 'z' || !Angles.isPauli(this.phases[hub]) || this.leaves[hub] >= 0) continue;
      if (this.leaves[leaf] >= 0) continue;
      this.leaves[hub] = leaf;
      removeOne(wires[hub], leaf);
      wires[leaf].pop();
    }
    const tips = outputs.map((output, qubit) => {
      if (vertices[output]?.plain.length) this.circuit.h(qubit);
      return this.detach(output)[0];
    });
    this.frontier = new Frontier(vertices.length, inputs, tips, outputs.length + spare, this.circuit);
    for (const tip of new Set(tips)) this.noteIfRipe(tip);
  }

  /** Undefined if the diagram has no gflow. */
  run(): Extracted | undefined {
    while (this.remaining > 0) if (this.frontier.echelon.singular || !this.step()) return undefined;
    return this.frontier.echelon.singular ? undefined : this.finish();
  }

  /** Extracts any diagram. Undefined if the spare qubits run out. */
  runWithAncillas(): Extracted | undefined {
    const { frontier, leaves, gone } = this;
    const { vertices, inputs } = this.diagram;
    while (this.remaining > 0) {
      if (this.step()) continue;
      let spider = frontier.mostHindering();
      if (spider < 0) spider = leaves.findIndex((leaf, hub) => leaf >= 0 && !gone[hub]);
      if (spider < 0) spider = vertices.findIndex((found, v) => found?.kind === 'z' && !gone[v]);
      if (!this.postselectOn(spider)) return undefined;
    }
    const told = new Set(frontier.echelon.pivots);
    return inputs.every((input, column) => told.has(column) || this.postselectOn(input)) ? this.finish() : undefined;
  }

  /** A CZ to a qubit that ends in ⟨0| changes nothing, and puts the vertex within the frontier's reach. */
  private postselectOn(v: number): boolean {
    if (this.qubits === this.frontier.matrix.rows) return false;
    this.frontier.rewire(this.qubits++, [v]);
    this.noteIfRipe(v);
    return true;
  }

  /** Takes a spider that costs nothing, else a gadget, else the cheapest spider. Only then does a pivot change the graph. */
  private step(): boolean {
    const { echelon, spiders } = this.frontier;
    const inputs = this.diagram.inputs.length;
    const { pivots, reduced, recipes } = echelon;
    let best = -1;
    let fewestRows = Infinity;
    for (let k = 0; k < pivots.length && fewestRows > 1; k++) {
      if (reduced.weights[k] !== 1 || recipes.weights[k] >= fewestRows) continue;
      if (pivots[k] < inputs || this.leaves[spiders[pivots[k]]] >= 0) continue;
      best = k;
      fewestRows = recipes.weights[k];
    }
    if (fewestRows > 1 && this.ripe.length > 0) this.takeGadget(this.cheapestRipe());
    else if (best >= 0) this.advance(spiders[pivots[best]], recipes.onesInRow(best));
    else return this.pivotOnSparsestHub();
    return true;
  }

  /** Makes the sum of `rows`, whose one neighbour is the spider, a row of its own, and moves it onto the spider. */
  private advance(spider: number, rows: readonly number[]): void {
    const { matrix, columns, addRow } = this.frontier;
    const row = sumRows(matrix, rows, addRow);
    clearColumn(matrix, matrix.onesInColumn(columns[spider]), row, addRow);
    this.circuit.h(row);
    this.circuit.p(row, this.phases[spider]);
    this.gone[spider] = 1;
    const neighbours = this.detach(spider);
    this.frontier.rewire(row, neighbours);
    for (let k = 0; k < neighbours.length; k++) this.noteIfRipe(neighbours[k]);
    this.power++;
    this.remaining--;
  }

  /** A gadget whose one leg is on the frontier is a phase gate. */
  private takeGadget(place: number): void {
    const [hub] = this.ripe.splice(place, 1);
    const row = this.gatherLegs(hub);
    const angle = this.phases[this.leaves[hub]];
    const flipped = !Angles.isZero(this.phases[hub]);
    this.circuit.p(row, flipped ? Angles.negate(angle) : angle);
    if (flipped) this.phase = Angles.add(this.phase, angle);
    this.frontier.drop(row, hub);
    this.gone[hub] = this.gone[this.leaves[hub]] = 1;
    this.power += 2;
    this.remaining -= 2;
  }

  /** A pivot between a hub and the frontier removes the hub, and makes its leaf a spider like any other. */
  private pivotOnSparsestHub(): boolean {
    const { spiders, columnWeights } = this.frontier;
    let hub = -1;
    for (let column = 0, least = Infinity; column < spiders.length; column++) {
      const spider = spiders[column];
      if (spider < 0 || this.leaves[spider] < 0) continue;
      const legs = columnWeights[column] + this.wires[spider].length;
      if (legs >= least) continue;
      hub = spider;
      least = legs;
    }
    if (hub < 0) return false;
    const row = this.gatherLegs(hub);
    const far = this.detach(hub);
    insert(far, this.leaves[hub]);
    const near = this.frontier.rewire(row, far).sort(ascending);
    removeOne(near, hub);
    toggleBiclique(this.wires, near, far);
    this.circuit.h(row);
    this.circuit.p(row, this.phases[hub]);
    this.gone[hub] = 1;
    if (!Angles.isZero(this.phases[hub])) this.addPi(near);
    this.addPi(intersection(near, far));
    for (let k = 0; k < far.length; k++) this.noteIfRipe(far[k]);
    this.power++;
    this.remaining--;
    return true;
  }

  /** What is left is a parity matrix, after phases and CZs on the inputs. */
  private finish(): Extracted {
    const { circuit, frontier, diagram, qubits } = this;
    for (const [source, target] of reduceToIdentity(frontier.completed(qubits))) circuit.cx(target, source);
    for (let qubit = 0; qubit < qubits; qubit++) circuit.h(qubit);
    diagram.inputs.forEach((input, qubit) => {
      circuit.p(qubit, this.phases[input]);
      for (const other of this.wires[input]) if (other > input) circuit.cz(qubit, frontier.columns[other]);
    });
    diagram.inputs.forEach((input, qubit) => {
      // A plain wire from an input straight to an output has had its Hadamard at the output.
      const end = diagram.vertices[input]?.plain[0];
      if (end !== undefined && diagram.vertices[end]?.kind === 'z') circuit.h(qubit);
    });
    const scalar = Scalars.multiply(diagram.scalar, Scalars.of(this.power + qubits, this.phase));
    return { qubits, gates: circuit.finish(), scalar };
  }

  /** Leaves the hub with one wire to the frontier, and returns that row. */
  private gatherLegs(hub: number): number {
    const { matrix, columns, addRow } = this.frontier;
    const rows = matrix.onesInColumn(columns[hub]);
    const row = lightestRow(matrix, rows);
    clearColumn(matrix, rows, row, addRow);
    return row;
  }

  /** The place in `ripe` of a gadget with few legs. */
  private cheapestRipe(): number {
    const { ripe } = this;
    const { columnWeights, columns } = this.frontier;
    let best = -1;
    const last = Math.max(0, ripe.length - GADGETS_COMPARED);
    for (let k = ripe.length - 1, least = Infinity; k >= last && least > 1; k--) {
      const legs = columnWeights[columns[ripe[k]]];
      if (legs >= least) continue;
      best = k;
      least = legs;
    }
    return best;
  }

  private noteIfRipe(spider: number): void {
    if (this.leaves[spider] >= 0 && this.wires[spider].length === 0) this.ripe.push(spider);
  }

  private addPi(spiders: readonly number[]): void {
    const { phases } = this;
    for (let k = 0; k < spiders.length; k++) phases[spiders[k]] = Angles.modulo(Angles.add(phases[spiders[k]], PI));
  }

  /** Removes the vertex's wires, and returns their far ends. */
  private detach(v: number): number[] {
    const ends = this.wires[v];
    this.wires[v] = [];
    for (let k = 0; k < ends.length; k++) removeOne(this.wires[ends[k]], v);
    return ends;
  }
}
