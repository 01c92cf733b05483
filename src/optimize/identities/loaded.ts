import { withOperations } from '../../circuit/circuit.js';
import type { Circuit } from '../../circuit/circuit.js';
import { phaseGates } from '../../circuit/gates.js';
import { gate, isPlainGate, takesLayer } from '../../circuit/operation.js';
import type { Operation } from '../../circuit/operation.js';
import { emitPrimitives } from '../../circuit/primitives.js';
import type { PrimitiveSink } from '../../circuit/primitives.js';
import * as Angles from '../../math/angle.js';
import type { Angle } from '../../math/angle.js';
import { orderingWires } from '../depth/jobs.js';
import { Netlist } from './netlist.js';
import { CX, CZ, H, PHASE, TIE, WALL, X, shifted } from './word.js';

/** A circuit as a netlist, with what the netlist holds only by number: walls, odd angles and the wires in use. */
export class Loaded {
  readonly netlist: Netlist;
  private readonly rests: Angle[] = [Angles.zero];
  private readonly wires: number[];
  private phase: Angle;

  constructor(
    private readonly circuit: Circuit,
    keepsCz: boolean,
  ) {
    this.phase = circuit.phase;
    const places = new Map<number, number>();
    const place = (wire: number): number => places.get(wire) ?? places.set(wire, places.size).size - 1;
    const nodes: number[] = [];
    const add = (kind: number, turn: number, first: number, second = first): void =>
      void nodes.push(kind, turn, place(first), place(second));
    const sink: PrimitiveSink = {
      h: (qubit) => add(H, 0, qubit),
      x: (qubit) => add(X, 0, qubit),
      p: (qubit, angle) => add(PHASE, this.turnOf(angle), qubit),
      cx: (control, target) => add(CX, 0, control, target),
      cz: (a, b) => {
        if (keepsCz) return add(CZ, 0, a, b);
        sink.h(b);
        sink.cx(a, b);
        sink.h(b);
      },
      globalPhase: (angle) => (this.phase = Angles.add(this.phase, angle)),
    };
    circuit.operations.forEach((operation, index) => {
      if (isPlainGate(operation)) return emitPrimitives(operation, sink);
      const [hub, ...others] = orderingWires(operation, circuit.qubits);
      for (const other of others) add(TIE, 0, hub, other);
      // The low bit says whether the wall takes a layer.
      add(WALL, 2 * index + Number(takesLayer(operation)), hub);
      for (const other of others) add(TIE, 0, hub, other);
    });
    this.wires = [...places.keys()];
    this.netlist = new Netlist(places.size, nodes.length / 2 + 64);
    for (let k = 0; k < nodes.length; k += 4) this.netlist.append(nodes[k], nodes[k + 1], nodes[k + 2], nodes[k + 3]);
    this.netlist.sort();
  }

  /** The turn of two phase gates in a row. */
  sum(a: number, b: number): number {
    if (a >> 3 === 0) return shifted(b, a);
    if (b >> 3 === 0) return shifted(a, b);
    const rest = Angles.add(this.restOf(a), this.restOf(b));
    const quarters = Angles.toQuarters(Angles.modulo(rest, 4));
    if (quarters === undefined) return shifted((this.rests.push(rest) - 1) << 3, a + b);
    this.netlist.phase = (this.netlist.phase - quarters) & 15;
    return (a + b + quarters) & 7;
  }

  /** The circuit for a listing of the netlist, and the phase that it had then. */
  circuitOf(listing: Int32Array, eighths: number): Circuit {
    const operations: Operation[] = [];
    let phase = Angles.add(this.phase, Angles.pi(eighths, 8));
    for (let k = 0; k < listing.length; k += 4) {
      const [kind, turn, first] = [listing[k], listing[k + 1], this.wires[listing[k + 2]]];
      if (kind === WALL) operations.push(this.circuit.operations[turn >> 1]);
      if (kind === H || kind === X) operations.push(gate(kind === H ? 'h' : 'x', [first]));
      if (kind === CX || kind === CZ) {
        operations.push(gate(kind === CX ? 'cx' : 'cz', [first, this.wires[listing[k + 3]]]));
      }
      if (kind !== PHASE) continue;
      const rest = this.restOf(turn);
      operations.push(...phaseGates(Angles.add(rest, Angles.quarters(turn & 7)), first));
      if (rest !== Angles.zero) phase = Angles.subtract(phase, Angles.half(rest));
    }
    return withOperations(this.circuit, operations, phase);
  }

  private restOf(turn: number): Angle {
    return turn < 0 ? Angles.negate(this.rests[-(turn >> 3)]) : this.rests[turn >> 3];
  }

  private turnOf(angle: Angle): number {
    const octant = Angles.octant(angle);
    if (octant >= 0) return octant;
    this.phase = Angles.add(this.phase, Angles.half(angle));
    return (this.rests.push(angle) - 1) << 3;
  }
}
