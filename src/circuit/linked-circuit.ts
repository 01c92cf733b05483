import * as Angles from '../math/angle.js';
import type { Angle } from '../math/angle.js';
import { withOperations } from './circuit.js';
import type { Circuit } from './circuit.js';
import { END, wiresOf } from './dag.js';
import type { NodeId } from './dag.js';
import { checkInserted, missingNode } from './edit.js';
import type { CircuitEdit } from './edit.js';
import type { Axis } from './gate-definition.js';
import { axisOf } from './operation.js';
import type { Operation } from './operation.js';
import type { CircuitView } from './view.js';

const AXES = [undefined, 'x', 'y', 'z'] as const;

// The fields of a node's record. Its ports are FIRST_PORT up to, but not including, PORT_LIMIT.
const [FIRST_PORT, PORT_LIMIT, EARLIER, LATER, NODE_SIZE] = [0, 1, 2, 3, 4];
// The fields of a port, the place where one wire meets one node. A port is known by the offset of its record.
const [WIRE, OWNER, PREVIOUS, NEXT, AXIS, PORT_SIZE] = [0, 1, 2, 3, 4, 5];

function withRoom(records: Int32Array, needed: number): Int32Array {
  if (needed <= records.length) return records;
  const larger = new Int32Array(Math.ceil(1.5 * needed));
  larger.set(records);
  return larger;
}

/** The mutable store: each wire, and the program order, is a doubly linked list in a typed array. */
export class LinkedCircuit implements CircuitView {
  readonly view: CircuitView = this;
  readonly qubits: number;
  private readonly operations: (Operation | undefined)[] = [];
  private nodes: Int32Array;
  private ports: Int32Array;
  private portLimit = 0;
  private readonly lastPorts: Int32Array;
  private first = END;
  private count = 0;
  private phase: Angle;

  constructor(private readonly source: Circuit) {
    const { operations } = source;
    this.qubits = source.qubits;
    this.phase = source.phase;
    this.nodes = new Int32Array(NODE_SIZE * (operations.length + (operations.length >> 2)));
    this.ports = new Int32Array(2 * PORT_SIZE * operations.length);
    this.lastPorts = new Int32Array(source.qubits + source.bits).fill(END);
    for (let node = 0; node < operations.length; node++) {
      const start = this.portLimit;
      this.allocate(operations[node]);
      for (let port = start; port < this.portLimit; port += PORT_SIZE) {
        const wire = this.ports[port + WIRE];
        this.joinPorts(wire, this.lastPorts[wire], port);
        this.joinPorts(wire, port, END);
      }
      this.joinNodes(node === 0 ? END : node - 1, node);
    }
  }

  operation(node: NodeId): Operation {
    return this.operations[node] ?? missingNode(node);
  }

  next(node: NodeId, wire: number): NodeId | undefined {
    return this.neighbour(node, wire, NEXT);
  }

  previous(node: NodeId, wire: number): NodeId | undefined {
    return this.neighbour(node, wire, PREVIOUS);
  }

  axis(node: NodeId, qubit: number): Axis | undefined {
    const port = this.portOf(node, qubit);
    return port === END ? undefined : AXES[this.ports[port + AXIS]];
  }

  has(node: NodeId): boolean {
    return this.operations[node] !== undefined;
  }

  sites(): Int32Array {
    const sites = new Int32Array(this.count);
    for (let k = 0, node = this.first; node !== END; node = this.nodes[NODE_SIZE * node + LATER]) sites[k++] = node;
    return sites;
  }

  apply(edit: CircuitEdit, touch: (node: NodeId) => void): void {
    if (edit.kind === 'addPhase') {
      this.phase = Angles.modulo(Angles.add(this.phase, edit.angle));
      return;
    }
    if (!this.has(edit.node)) missingNode(edit.node);
    for (let k = 0; k < edit.operations.length; k++) touch(this.insertBefore(edit.node, edit.operations[k]));
    this.unlink(edit.node, touch);
  }

  freeze(): Circuit {
    const operations: Operation[] = [];
    for (let node = this.first; node !== END; node = this.nodes[NODE_SIZE * node + LATER]) {
      operations.push(this.operation(node));
    }
    return withOperations(this.source, operations, this.phase);
  }

  private portOf(node: NodeId, wire: number): number {
    const { nodes, ports } = this;
    const limit = nodes[NODE_SIZE * node + PORT_LIMIT];
    for (let port = nodes[NODE_SIZE * node + FIRST_PORT]; port < limit; port += PORT_SIZE) {
      if (ports[port + WIRE] === wire) return port;
    }
    return END;
  }

  private neighbour(node: NodeId, wire: number, side: number): NodeId | undefined {
    const port = this.portOf(node, wire);
    const other = port === END ? END : this.ports[port + side];
    return other === END ? undefined : this.ports[other + OWNER];
  }

  /** A node that is in no list yet. */
  private allocate(operation: Operation): NodeId {
    const node = this.operations.push(operation) - 1;
    const wires = wiresOf(operation, this.qubits);
    const nodes = (this.nodes = withRoom(this.nodes, NODE_SIZE * (node + 1)));
    const ports = (this.ports = withRoom(this.ports, this.portLimit + PORT_SIZE * wires.length));
    nodes[NODE_SIZE * node + FIRST_PORT] = this.portLimit;
    for (let k = 0; k < wires.length; k++, this.portLimit += PORT_SIZE) {
      const wire = wires[k];
      const axis = wire < this.qubits ? axisOf(operation, k) : undefined;
      ports[this.portLimit + WIRE] = wire;
      ports[this.portLimit + OWNER] = node;
      ports[this.portLimit + AXIS] = axis === 'z' ? 3 : axis === 'x' ? 1 : axis === 'y' ? 2 : 0;
    }
    nodes[NODE_SIZE * node + PORT_LIMIT] = this.portLimit;
    nodes[NODE_SIZE * node + LATER] = END;
    this.count++;
    return node;
  }

  private joinPorts(wire: number, from: number, to: number): void {
    if (from !== END) this.ports[from + NEXT] = to;
    if (to === END) this.lastPorts[wire] = from;
    else this.ports[to + PREVIOUS] = from;
  }

  private joinNodes(from: NodeId, to: NodeId): void {
    if (from === END) this.first = to;
    else this.nodes[NODE_SIZE * from + LATER] = to;
    if (to !== END) this.nodes[NODE_SIZE * to + EARLIER] = from;
  }

  /** The wire's first port at or after `place`. The search goes both ways, so it ends at the nearest node on the wire. */
  private portFrom(place: NodeId, wire: number): number {
    for (let ahead = place, behind = place; ahead !== END; ahead = this.nodes[NODE_SIZE * ahead + LATER]) {
      const port = this.portOf(ahead, wire);
      if (port !== END) return port;
      if (behind !== END) behind = this.nodes[NODE_SIZE * behind + EARLIER];
      const passed = behind === END ? END : this.portOf(behind, wire);
      if (passed !== END) return this.ports[passed + NEXT];
    }
    return END;
  }

  private insertBefore(place: NodeId, operation: Operation): NodeId {
    checkInserted(operation, this.source);
    const start = this.portLimit;
    const node = this.allocate(operation);
    for (let port = start; port < this.portLimit; port += PORT_SIZE) {
      const wire = this.ports[port + WIRE];
      const to = this.portFrom(place, wire);
      this.joinPorts(wire, to === END ? this.lastPorts[wire] : this.ports[to + PREVIOUS], port);
      this.joinPorts(wire, port, to);
    }
    this.joinNodes(this.nodes[NODE_SIZE * place + EARLIER], node);
    this.joinNodes(node, place);
    return node;
  }

  /** Rules look forwards, so the nodes that may match anew are those before the gap. */
  private unlink(node: NodeId, touch: (node: NodeId) => void): void {
    const { nodes, ports } = this;
    const record = NODE_SIZE * node;
    for (let port = nodes[record + FIRST_PORT]; port < nodes[record + PORT_LIMIT]; port += PORT_SIZE) {
      const from = ports[port + PREVIOUS];
      this.joinPorts(ports[port + WIRE], from, ports[port + NEXT]);
      if (from !== END) touch(ports[from + OWNER]);
    }
    this.joinNodes(nodes[record + EARLIER], nodes[record + LATER]);
    this.operations[node] = undefined;
    this.count--;
  }
}
