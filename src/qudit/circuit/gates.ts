/** The gates. With d the dimension of the target, ω is e^(2πi/d). `circuit` checks them against its wires. */
import * as Angles from '../../math/angle.js';
import type { AngleLike } from '../../math/angle.js';
import type { Matrix } from '../../math/matrix.js';
import { sealed } from './operation.js';
import type { CyclicGate, Gate } from './operation.js';
import { rowsOf, trued } from './rows.js';

const cyclic = (name: CyclicGate['name'], wire: number, power: number): Gate =>
  sealed({ kind: 'gate', name, wires: [wire], controls: [], power: power === 0 ? 0 : power });

/** X: |k⟩ ↦ |k + 1 mod d⟩ */
export const shift = (wire: number, power = 1): Gate => cyclic('shift', wire, power);

/** Z: |k⟩ ↦ ω^k |k⟩ */
export const clock = (wire: number, power = 1): Gate => cyclic('clock', wire, power);

/** F: |k⟩ ↦ Σ ω^(jk) |j⟩ / √d */
export const fourier = (wire: number, power = 1): Gate => cyclic('fourier', wire, power);

/** Σ |k⟩⟨k| ⊗ U^k. The control may have any dimension, and the gate may have controls already. */
export const controlled = (control: number, gate: Gate): Gate =>
  sealed({ ...gate, controls: [control, ...gate.controls] });

/** |j, k⟩ ↦ |j, k + j mod d⟩ */
export const cx = (control: number, target: number, power = 1): Gate => controlled(control, shift(target, power));

/** |j, k⟩ ↦ ω^(jk) |j, k⟩ */
export const cz = (control: number, target: number, power = 1): Gate => controlled(control, clock(target, power));

/** |k⟩ ↦ e^(ikθ) |k⟩ */
export const rz = (angle: AngleLike, wire: number): Gate =>
  sealed({ kind: 'gate', name: 'rz', wires: [wire], controls: [], angle: Angles.from(angle) });

/** exp(−iθG/2), where G is the product of a Gell-Mann matrix on each of one or two wires. */
export const rotation = (
  generators: number | readonly number[],
  angle: AngleLike,
  wires: number | readonly number[],
): Gate =>
  sealed({
    kind: 'gate',
    name: 'rotation',
    wires: [wires].flat(),
    controls: [],
    generators: [generators].flat(),
    angle: Angles.from(angle),
  });

/** Any unitary. The first wire is the low digit of its indices. */
export const unitary = (matrix: Matrix, wires: number | readonly number[], { label = 'U', power = 1 } = {}): Gate =>
  sealed({
    kind: 'gate',
    name: 'unitary',
    wires: [wires].flat(),
    controls: [],
    rows: rowsOf(trued(matrix)),
    power,
    label,
  });
