import { circuit, withOperations } from '../../circuit/circuit.js';
import type { Circuit } from '../../circuit/circuit.js';
import * as Angles from '../../math/angle.js';
import type { CausalDiagram } from '../../zx/causal/from-circuit.js';
import { BEFORE, NONE } from '../../zx/causal/graph.js';
import { BackwardCircuit } from './backward-circuit.js';

/** With a causal flow nothing has to be solved: each wire along a line is a Hadamard, and each other wire a CZ. */
export function extractAlongFlow({ qubits, graph, angles, phase }: CausalDiagram): Circuit {
  const lines = new Int32Array(graph.highest + 1);
  const order = graph.inOrder();
  for (const v of order) lines[v] = graph.next(v, BEFORE) === NONE ? graph.qubit(v) : lines[graph.next(v, BEFORE)];
  const gates = new BackwardCircuit(qubits);
  const done = new Uint8Array(lines.length);
  let owed = Angles.quarters(graph.eighths);
  for (const v of order.reverse()) {
    const label = graph.rotation(v);
    const angle = label === NONE ? Angles.zero : angles[Math.abs(label) - 1];
    if (label < 0) owed = Angles.add(owed, angle);
    gates.p(lines[v], (label < 0 ? Angles.subtract : Angles.add)(Angles.quarters(2 * graph.turns(v)), angle));
    for (const other of graph.across(v)) if (!done[other]) gates.cz(lines[v], lines[other]);
    if (graph.next(v, BEFORE) !== NONE) gates.h(lines[v]);
    done[v] = 1;
  }
  return withOperations(circuit(qubits), gates.finish(), Angles.add(phase, owed));
}
