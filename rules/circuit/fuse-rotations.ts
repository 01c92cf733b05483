import * as O from 'fp-ts/lib/Option.js';
import { partnerOf } from '../../src/circuit/commutation.js';
import { circuitRule } from '../../src/circuit/domain.js';
import { gate, sameCondition } from '../../src/circuit/operation.js';
import type { Gate } from '../../src/circuit/operation.js';
import { nameOfTurn, phaseGate, rotationOf } from '../../src/circuit/rotation.js';
import * as Angles from '../../src/math/angle.js';
import { substitute, substitution } from './substitute.js';

const sharesAxis = (first: Gate, later: Gate): boolean =>
  later.qubits.length === 1 &&
  rotationOf(later)?.axis === rotationOf(first)?.axis &&
  sameCondition(first.condition, later.condition);

/** Two rotations of a qubit about one axis add up, when all between them commutes with that axis. */
export const fuseRotations = circuitRule({
  name: 'fuse-rotations',
  match: (view, node) => {
    const first = view.operation(node);
    const a = first.kind === 'gate' && first.qubits.length === 1 ? rotationOf(first) : undefined;
    if (!a || first.kind !== 'gate') return O.none;
    const partner = partnerOf(view, node, first, sharesAxis);
    if (partner === undefined) return O.none;
    const second = view.operation(partner);
    const b = second.kind === 'gate' ? rotationOf(second) : undefined;
    if (!b) return O.none;

    const [nodes, { qubits }] = [[partner, node], first];
    const [angle, phase] = [Angles.add(a.angle, b.angle), Angles.add(a.phase, b.phase)];
    if (a.axis === 'z' || Angles.octant(angle) === 0) {
      return O.some(substitution(nodes, phaseGate(angle, qubits[0]), phase));
    }
    // Not everyone counts sx as Clifford+T, so it is written only where there was one.
    const name = first.name.startsWith('sx') || Angles.isPauli(angle) ? nameOfTurn(a.axis, angle) : undefined;
    if (name) return O.some(substitution(nodes, [gate(name, qubits)], phase));
    const turn = Angles.centred(angle);
    return O.some(substitution(nodes, [gate(`r${a.axis}`, qubits, [turn])], Angles.add(phase, Angles.half(turn))));
  },
  rewrite: substitute,
});
