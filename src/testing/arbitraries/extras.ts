/** The kinds of operation that OpenQASM 2 lacks. */
import * as Notes from '../../circuit/annotations.js';
import * as Blocks from '../../circuit/blocks.js';
import type { Annotation, Block, Gate, Operation } from '../../circuit/operation.js';
import { pauliRotation } from '../../circuit/operators/constructors.js';
import { control, power } from '../../circuit/operators/modifiers.js';
import { isExact } from '../../math/angle.js';
import type { Angle } from '../../math/angle.js';
import type { Random } from '../../math/random.js';
import { chance, pick, shuffled } from './drawn.js';

/** The gate under a control, its root, or a Pauli rotation. Some of these are gates of the table again. */
export function drawComposite(random: Random, base: Gate, wires: readonly number[], angle: Angle): Operation {
  const free = wires.filter((wire) => !base.qubits.includes(wire));
  if (free.length > 0 && chance(random, 0.4)) return control(pick(random, free), base);
  // A root of a float or a symbol may lie on either side of its branch cut.
  if (base.params.every(isExact) && chance(random, 0.5)) return power(1 / 2, base);
  const on = shuffled(random, wires).slice(0, 3);
  return pauliRotation(on.map(() => pick(random, ['X', 'Y', 'Z'])).join(''), angle, on);
}

export function drawAnnotation(random: Random, wires: readonly number[], bits: readonly number[]): Annotation {
  const qubit = pick(random, wires);
  return pick(random, [
    Notes.tick(),
    Notes.delay(8, qubit),
    Notes.coordinates([qubit, 2], qubit),
    Notes.shiftCoordinates([0, 1]),
    ...(bits.length > 0 ? [Notes.detector(bits, [1, 0.5]), Notes.observable(bits, 1)] : []),
  ]);
}

/** A measurement or reset in another basis. */
export function drawKnownBlock(random: Random, wires: readonly number[], bit: number): Block {
  const [first, second] = shuffled(random, wires);
  const { measureX, measureY, measureResetX, measureResetY, measureResetZ, measureXX, measureYY, measureZZ } = Blocks;
  if (wires.length > 1 && chance(random, 0.3))
    return pick(random, [measureXX, measureYY, measureZZ])(first, second, bit);
  if (chance(random, 0.4)) return pick(random, [Blocks.resetX, Blocks.resetY])(first);
  return pick(random, [measureX, measureY, measureResetX, measureResetY, measureResetZ])(first, bit);
}
