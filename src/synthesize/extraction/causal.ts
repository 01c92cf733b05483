import { circuit, withOperations } from '../../circuit/circuit.js';
import type { Circuit } from '../../circuit/circuit.js';
import { gates, phaseGates } from '../../circuit/gates.js';
import type { Gate } from '../../circuit/operation.js';
import * as Angles from '../../math/angle.js';
import type { CausalDiagram } from '../../zx/causal/from-circuit.js';
import { BEFORE, NONE } from '../../zx/causal/graph.js';

/**
 * With a causal flow nothing has to be solved: each wire along a line is a Hadamard, and each other wire a CZ. The
 * colours say which of those are written as CNOTs, and which Hadamards go into them.
 */
export function extractAlongFlow({ qubits, graph, angles, phase }: CausalDiagram): Circuit {
  const lines = new Int32Array(graph.highest + 1).fill(-1);
  const written: Gate[] = [];
  /** Whether a Hadamard is still to be written on the qubit. */
  const owing = new Uint8Array(qubits);
  const face = (qubit: number, isX: boolean): number => {
    if (owing[qubit] !== Number(isX)) written.push(gates.h(qubit));
    owing[qubit] = Number(isX);
    return qubit;
  };
  let owed = Angles.quarters(graph.eighths);
  for (const v of graph.inOrder()) {
    const before = graph.next(v, BEFORE);
    const qubit = (lines[v] = before === NONE ? graph.qubit(v) : lines[before]);
    if (before !== NONE) owing[qubit] ^= 1;

    const label = graph.rotation(v);
    const angle = label === NONE ? Angles.zero : angles[Math.abs(label) - 1];
    if (label < 0) owed = Angles.add(owed, angle);
    const turn = (label < 0 ? Angles.subtract : Angles.add)(Angles.quarters(2 * graph.turns(v)), angle);
    if (Angles.octant(turn) === 4 && graph.isX(v)) written.push(gates.x(face(qubit, true)));
    else if (Angles.octant(turn) !== 0) written.push(...phaseGates(turn, face(qubit, false)));

    for (const other of graph.across(v)) {
      if (lines[other] < 0) continue;
      const [control, target] = graph.isX(v) ? [other, v] : [v, other];
      const name = graph.isX(target) ? 'cx' : 'cz';
      written.push(gates[name](face(lines[control], false), face(lines[target], graph.isX(target))));
    }
  }
  for (let qubit = 0; qubit < qubits; qubit++) face(qubit, false);
  return withOperations(circuit(qubits), written, Angles.add(phase, owed));
}
