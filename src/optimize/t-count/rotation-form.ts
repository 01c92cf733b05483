/** Between gates and Pauli rotations, with the global phase. */
import type { Expansion } from '../../circuit/decompose.js';
import { phaseGates } from '../../circuit/gates.js';
import { gate } from '../../circuit/operation.js';
import type { Gate } from '../../circuit/operation.js';
import { emitPrimitives } from '../../circuit/primitives.js';
import type { Allowance } from '../../math/allowance.js';
import * as Angles from '../../math/angle.js';
import type { Angle } from '../../math/angle.js';
import { PauliRows } from '../../pauli/pauli-rows.js';
import type { Turn } from '../../pauli/regions/precedence.js';
import type { Rewriting } from '../../pauli/regions/recut.js';
import { Tableau, zRow } from '../../pauli/tableau.js';
import { cliffordSink } from '../../synthesize/clifford.js';
import { synthesizeRotations } from '../../synthesize/pauli-network/synthesize.js';

/** e^(i·phase) times the rotations, and after them the Clifford gates. */
export interface RotationForm {
  readonly axes: PauliRows;
  /** Turn k has row k. */
  readonly turns: readonly Turn[];
  readonly skeleton: readonly Gate[];
  readonly phase: Angle;
}

export function rotationFormOf(qubits: number, gates: readonly Gate[]): RotationForm {
  const [tableau, axes] = [new Tableau(qubits), new PauliRows(qubits)];
  const sink = cliffordSink(tableau);
  const [turns, skeleton] = [new Array<Turn>(), new Array<Gate>()];
  let phase = Angles.zero;
  const keep = (clifford: Gate): void => {
    skeleton.push(clifford);
    emitPrimitives(clifford, sink);
  };
  for (const each of gates) {
    emitPrimitives(each, {
      h: (qubit) => keep(gate('h', [qubit])),
      x: (qubit) => keep(gate('x', [qubit])),
      cx: (control, target) => keep(each.name === 'cx' ? each : gate('cx', [control, target])),
      cz: (a, b) => keep(gate('cz', [a, b])),
      p: (qubit, angle) => {
        if (Angles.isClifford(angle)) return phaseGates(angle, qubit).forEach(keep);
        turns.push({ row: axes.push(tableau.rows, zRow(qubit)), angle });
      },
      globalPhase: (angle) => (phase = Angles.add(phase, angle)),
    });
  }
  return { axes, turns, skeleton, phase };
}

/** A Clifford turn as gates that gather its axis on one qubit and spread it again. */
function gadgetOf(axes: PauliRows, { row, angle }: Turn): Gate[] {
  const support = axes.support(row);
  const [hub, ...others] = support;
  const toZ = (qubit: number, quarter: 'sx' | 'sxdg'): Gate[] =>
    axes.x(row, qubit) ? [gate(axes.z(row, qubit) ? quarter : 'h', [qubit])] : [];
  const fan = others.map((qubit) => gate('cx', [qubit, hub]));
  const flip = axes.isNegative(row) ? [gate('x', [hub])] : [];
  return [
    ...support.flatMap((qubit) => toZ(qubit, 'sx')),
    ...[fan, flip, phaseGates(angle, hub), flip, fan].flat(),
    ...support.flatMap((qubit) => toZ(qubit, 'sxdg')),
  ];
}

/** Gates for the rewriting and then the Clifford gates `rest`. */
export function gatesOf(axes: PauliRows, rewriting: Rewriting, rest: readonly Gate[], allowance: Allowance): Expansion {
  const own = new PauliRows(axes.qubits);
  for (const { row } of rewriting.turns) own.push(axes, row);
  const clifford = [...rewriting.cliffords.flatMap((turn) => gadgetOf(axes, turn)), ...rest];
  const angles = rewriting.turns.map(({ angle }) => angle);
  const { gates, phase } = synthesizeRotations({ axes: own, angles }, clifford, allowance);
  return { gates, phase: Angles.add(phase, rewriting.phase) };
}
