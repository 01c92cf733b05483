import * as O from 'fp-ts/lib/Option.js';
import { withOperations } from '../../src/circuit/circuit.js';
import { REACH, isGateAt, plainGateAt } from '../../src/circuit/commutation.js';
import type { NodeId } from '../../src/circuit/dag.js';
import type { Expansion } from '../../src/circuit/decompose.js';
import { circuitPass, circuitRule } from '../../src/circuit/domain.js';
import { gatePool } from '../../src/circuit/gate-pool.js';
import { axisOf, gate, isPlainGate, qubitsOf } from '../../src/circuit/operation.js';
import type { Gate, Operation } from '../../src/circuit/operation.js';
import { phaseGate, rotationOf } from '../../src/circuit/rotation.js';
import type { CircuitView } from '../../src/circuit/view.js';
import * as Angles from '../../src/math/angle.js';
import { substitute, substitution } from './substitute.js';

/** x·gate·x, for a rotation about Y or Z: the opposite rotation. */
export function reflected(turn: Gate): Expansion | undefined {
  const rotation = rotationOf(turn);
  if (!rotation || rotation.axis === 'x') return undefined;
  const opposite = Angles.negate(rotation.angle);
  if (turn.name === 'y') return { gates: [turn], phase: rotation.angle };
  if (turn.name === 'ry' || turn.name === 'rz') {
    return { gates: [gate(turn.name, turn.qubits, [opposite])], phase: Angles.zero };
  }
  return { gates: phaseGate(opposite, turn.qubits[0]), phase: rotation.angle };
}

/** The next node on the qubit that does not commute with X, or is an x itself. */
function nextStop(view: CircuitView, from: NodeId, qubit: number): NodeId | undefined {
  let node = view.next(from, qubit);
  for (let passed = 0; node !== undefined && passed < REACH; passed++) {
    if (view.axis(node, qubit) !== 'x' || plainGateAt(view, node)?.name === 'x') return node;
    node = view.next(node, qubit);
  }
  return undefined;
}

/** An x on its way to another x passes a rotation about Y or Z, and negates it. Around a control, two x become one Pauli. */
export const slidePauli = circuitRule({
  name: 'slide-pauli',
  match: (view, x) => {
    const flip = plainGateAt(view, x);
    if (flip?.name !== 'x') return O.none;
    const [qubit] = flip.qubits;
    const node = nextStop(view, x, qubit);
    const met = plainGateAt(view, node);
    if (node === undefined || !met) return O.none;
    let beyond = nextStop(view, node, qubit);
    if ((met.name === 'cx' || met.name === 'cz') && isGateAt(view, beyond, 'x')) {
      const kick = gate(met.name === 'cx' ? 'x' : 'z', [met.qubits[0] === qubit ? met.qubits[1] : met.qubits[0]]);
      return O.some(substitution([node, x, beyond], [met, kick]));
    }
    for (let passed = 0; beyond !== undefined && passed < 8; passed++) {
      const later = plainGateAt(view, beyond);
      if (!later || later.name === 'x' || !rotationOf(later)) break;
      beyond = nextStop(view, beyond, qubit);
    }
    const turned = isGateAt(view, beyond, 'x') ? reflected(met) : undefined;
    return turned ? O.some(substitution([node, x], [...turned.gates, flip], turned.phase)) : O.none;
  },
  rewrite: substitute,
});

/** Moves every x as late as it goes, through controls too. At an h it turns into a z, and stays. */
export const pushPaulis = circuitPass('push-paulis', (circuit) => {
  if (!circuit.operations.some((operation) => isPlainGate(operation) && operation.name === 'x')) return circuit;
  const operations: Operation[] = [];
  const pooled = gatePool();
  const carried = new Uint8Array(circuit.qubits);
  let phase = circuit.phase;
  const putDown = (qubit: number): void => {
    if (carried[qubit]) operations.push(pooled('x', qubit));
    carried[qubit] = 0;
  };
  for (const operation of circuit.operations) {
    const plain = isPlainGate(operation) ? operation : undefined;
    const [a, b] = operation.qubits;
    const turned = plain && carried[a] ? reflected(plain) : undefined;
    if (turned) {
      operations.push(...turned.gates);
      phase = Angles.add(phase, turned.phase);
    } else if (plain?.name === 'x') carried[a] ^= 1;
    else if (plain?.name === 'cx') {
      operations.push(plain);
      carried[b] ^= carried[a];
    } else if (plain?.name === 'cz') {
      operations.push(plain);
      if (carried[a]) operations.push(pooled('z', b));
      if (carried[b]) operations.push(pooled('z', a));
      if (carried[a] && carried[b]) phase = Angles.add(phase, Angles.quarters(4));
    } else if (plain?.name === 'h' && carried[a]) {
      operations.push(plain, pooled('z', a));
      carried[a] = 0;
    } else {
      qubitsOf(operation, circuit.qubits).forEach((qubit, k) => axisOf(operation, k) === 'x' || putDown(qubit));
      operations.push(operation);
    }
  }
  carried.forEach((_, qubit) => putDown(qubit));
  return withOperations(circuit, operations, phase);
});
