import type { Gate } from '../../circuit/operation.js';
import { gate } from '../../circuit/operation.js';
import { phaseGates } from '../../circuit/gates.js';
import { emitPrimitives } from '../../circuit/primitives.js';
import type { PrimitiveSink } from '../../circuit/primitives.js';
import * as Angles from '../../math/angle.js';
import type { Angle } from '../../math/angle.js';
import { PauliRows } from '../../pauli/pauli-rows.js';
import { Tableau, zRow } from '../../pauli/tableau.js';
import { cliffordSink } from '../clifford.js';
import type { Rotations } from './synthesize.js';

/** The rotations, then the Clifford gates, times e^(i·phase). */
export interface RotationForm extends Rotations {
  readonly clifford: readonly Gate[];
  readonly phase: Angle;
}

/** Moves every Clifford gate to the end. No rotations are merged. */
export function rotationFormOf(qubits: number, gates: readonly Gate[]): RotationForm {
  const [tableau, axes] = [new Tableau(qubits), new PauliRows(qubits)];
  const [angles, clifford]: [Angle[], Gate[]] = [[], []];
  const frame = cliffordSink(tableau);
  let phase = Angles.zero;
  const keep = (kept: Gate): void => {
    clifford.push(kept);
    emitPrimitives(kept, frame);
  };
  const sink: PrimitiveSink = {
    h: (qubit) => keep(gate('h', [qubit])),
    x: (qubit) => keep(gate('x', [qubit])),
    cx: (control, target) => keep(gate('cx', [control, target])),
    cz: (a, b) => keep(gate('cz', [a, b])),
    p(qubit, angle) {
      if (Angles.isClifford(angle)) return phaseGates(angle, qubit).forEach(keep);
      axes.push(tableau.rows, zRow(qubit));
      angles.push(angle);
    },
    globalPhase: (angle) => (phase = Angles.modulo(Angles.add(phase, angle))),
  };
  for (const each of gates) {
    if (each.name === 'cx' || each.name === 'cz' || each.name === 'h') keep(each);
    else emitPrimitives(each, sink);
  }
  return { axes, angles, clifford, phase };
}
