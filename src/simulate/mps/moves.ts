/** From operations to what a tensor train applies: as few cuts as may be, since each costs an SVD and may truncate. */
import { definitionOf } from '../../circuit/gate-table.js';
import { canonical } from '../../circuit/operators/canonical.js';
import type { Composite } from '../../circuit/operators/operator.js';
import { gateMatrix } from '../../circuit/operation.js';
import * as Angles from '../../math/angle.js';
import * as C from '../../math/complex.js';
import * as M from '../../math/matrix.js';
import type { Matrix } from '../../math/matrix.js';
import { trainOfSum } from '../../math/tensor-train/operator-train.js';
import type { OperatorTrain } from '../../math/tensor-train/operator-train.js';
import { expandComposite } from '../../synthesize/composite.js';
import type { Unitary } from '../run/engine.js';
import { operatorOn, smallMatrix, widened } from '../small-matrix.js';

export interface Move {
  readonly qubits: readonly number[];
  readonly action: Matrix | OperatorTrain;
  /** It multiplies the Schmidt rank across a cut by at most 2 to this power. */
  readonly growth: number;
}

const ONE = M.identity(2);

export const pauliMatrix = (letter: string): Matrix =>
  letter === 'I' ? ONE : gateMatrix(letter === 'X' ? 'x' : letter === 'Y' ? 'y' : 'z', []);

const twoTerms = (first: readonly Matrix[], second: readonly Matrix[], qubits: readonly number[]): Move => ({
  qubits,
  action: trainOfSum([first, second], qubits),
  growth: 1,
});

/** Pauli rotations and gates with many controls have bonds of 2, however wide they are. */
function asTwoTerms({ operator: given, qubits }: Composite): Move | undefined {
  const [operator, ones] = [canonical(given), qubits.map(() => ONE)];
  if (qubits.length < 2) return undefined;
  if (operator.kind === 'pauli-rotation') {
    const half = Angles.toReducedRadians(Angles.half(operator.angle));
    const paulis = [...operator.letters].map(pauliMatrix);
    return twoTerms(
      ones.with(0, M.scale(ONE, C.of(Math.cos(half)))),
      paulis.with(0, M.scale(paulis[0], C.of(0, -Math.sin(half)))),
      qubits,
    );
  }
  if (operator.kind !== 'control' || operator.count !== qubits.length - 1) return undefined;
  const change = M.add(operatorOn(operator.base, [0]), M.scale(ONE, C.of(-1)));
  return twoTerms(ones, qubits.map(() => M.diagonal([0, 1])).with(-1, change), qubits);
}

export function growthOf(unitary: Unitary): number {
  const width = unitary.qubits.length;
  if (unitary.kind === 'gate') {
    const { axes, controls } = definitionOf(unitary.name);
    if (controls === width - 1 || (width === 2 && axes !== '--')) return 1;
  }
  return 2 * Math.floor(width / 2);
}

/** In order, and with the global phase. */
export function* movesOf(unitary: Unitary): Generator<Move> {
  const { qubits } = unitary;
  const special = unitary.kind === 'composite' ? asTwoTerms(unitary) : undefined;
  if (special) yield special;
  else if (unitary.kind === 'gate' || unitary.operator.kind === 'matrix' || qubits.length <= 2) {
    yield { qubits, action: smallMatrix(unitary), growth: growthOf(unitary) };
  } else {
    const { kind, operator } = unitary;
    const { operations, phase } = expandComposite({ kind, operator, qubits });
    for (const part of operations) yield* movesOf(part);
    yield { qubits: [qubits[0]], action: M.scale(ONE, C.polar(Angles.toReducedRadians(phase))), growth: 0 };
  }
}

/** A matrix joins the last move on its qubits, if that is one and the same matrix on one or two of them. */
export function fusedMoves(stretch: readonly Unitary[]): Omit<Move, 'growth'>[] {
  const moves: Omit<Move, 'growth'>[] = [];
  const latest = new Map<number, number>();
  for (const unitary of stretch) {
    for (const { qubits, action } of movesOf(unitary)) {
      const at = latest.get(qubits[0]) ?? -1;
      const host = at >= 0 && qubits.every((qubit) => latest.get(qubit) === at) ? moves[at] : undefined;
      if (host && host.qubits.length <= 2 && 're' in host.action && 're' in action) {
        moves[at] = { ...host, action: M.multiply(widened(action, qubits, host.qubits), host.action) };
      } else {
        for (const qubit of qubits) latest.set(qubit, moves.length);
        moves.push({ qubits, action });
      }
    }
  }
  return moves;
}
