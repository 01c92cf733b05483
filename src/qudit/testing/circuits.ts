import type fc from 'fast-check';
import * as Angles from '../../math/angle.js';
import * as C from '../../math/complex.js';
import * as M from '../../math/matrix.js';
import { qr } from '../../math/qr.js';
import type { Random } from '../../math/random.js';
import { productOf } from '../../math/sizes.js';
import { drawAngle } from '../../testing/arbitraries/angles.js';
import type { AngleKind } from '../../testing/arbitraries/angles.js';
import { chance, drawn, pick } from '../../testing/arbitraries/drawn.js';
import { refuse } from '../../toolbox/arguments.js';
import * as channels from '../circuit/channels.js';
import { block, circuit, flatten } from '../circuit/circuit.js';
import { inverseGate } from '../circuit/gate-table.js';
import * as gates from '../circuit/gates.js';
import { dimensionsOf, moved, wiresOf } from '../circuit/operation.js';
import type { Gate, QuditCircuit, QuditOperation } from '../circuit/operation.js';

/** The options of `circuits`. */
export interface QuditCircuitOptions {
  /** Those that a wire may have. Default: 2, 3 and 4. */
  readonly dimensions?: readonly number[];
  /** Default: 3. */
  readonly maxWires?: number;
  /** Default: 12. */
  readonly maxOperations?: number;
  /** Default: `any`, which has no symbols. */
  readonly angles?: AngleKind;
  /** Only X, Z, F, CX and CZ. */
  readonly clifford?: boolean;
  readonly channels?: boolean;
  /** Default: true. */
  readonly blocks?: boolean;
}

type Settings = Required<QuditCircuitOptions>;

function shuffledWires(random: Random, count: number): number[] {
  const wires: number[] = [];
  for (let wire = 0; wire < count; wire++) wires.splice(random.below(wire + 1), 0, wire);
  return wires;
}

function drawGate(random: Random, dimensions: readonly number[], { angles, clifford }: Settings): Gate {
  const free = shuffledWires(random, dimensions.length);
  const way = random.below(clifford ? 6 : 11);
  const wires = free.splice(0, way >= 8 && chance(random, 0.4) ? 2 : 1);
  const [wire] = wires;
  const [power, size] = [pick(random, [1, 1, -1, 2, 3, -5]), productOf(wires.map((each) => dimensions[each]))];
  const angle = chance(random, 0.2) ? Angles.pi(2 * power, size) : drawAngle(random, angles);
  const generators = wires.map((each) => 1 + random.below(dimensions[each] ** 2 - 1));
  const noise = (): C.Complex => C.of(random.float() - 0.5, random.float() - 0.5);
  let gate: Gate;
  if (way < 6) gate = [gates.shift, gates.clock, gates.fourier][way % 3](wire, power);
  else if (way < 8) gate = gates.rz(angle, wire);
  else if (way < 10) gate = gates.rotation(generators, angle, wires);
  else gate = gates.unitary(qr(M.tabulate(size, size, noise)).q, wires, { power });
  for (const control of free.slice(0, !clifford ? 2 : gate.name === 'fourier' ? 0 : 1))
    if (chance(random, clifford ? 0.6 : 0.25)) gate = gates.controlled(control, gate);
  return gate;
}

function drawChannel(random: Random, dimensions: readonly number[]): QuditOperation {
  const [wires, p] = [shuffledWires(random, dimensions.length), pick(random, [0, 0.1, 0.25, 0.5, 1])];
  return pick(random, [
    channels.flip(p, wires[0]),
    channels.phaseFlip(p, wires[0]),
    channels.depolarizing(p, wires.slice(0, 1 + random.below(2))),
    channels.erasure(p, wires[0], random.below(dimensions[wires[0]])),
  ]);
}

/** An operation again, undone, or on its wires in another order: what passes act on, and what fools them. */
function echoOf(random: Random, earlier: QuditOperation, dimensions: readonly number[]): QuditOperation {
  const echo = earlier.kind === 'gate' && chance(random, 0.5) ? inverseGate(earlier) : earlier;
  const wires = wiresOf(echo);
  const alike = wires.every((wire) => dimensions[wire] === dimensions[wires[0]]);
  if (!(alike || (echo.kind === 'gate' && ['shift', 'clock', 'rz'].includes(echo.name))) || chance(random, 0.7))
    return echo;
  return moved(echo, (wire) => wires[(wires.indexOf(wire) + 1) % wires.length]);
}

function drawOn(random: Random, dimensions: readonly number[], settings: Settings): QuditCircuit {
  const operations: QuditOperation[] = [];
  for (let left = random.below(settings.maxOperations + 1); left > 0; left--) {
    if (operations.length > 0 && chance(random, 0.3)) {
      operations.push(echoOf(random, pick(random, operations.slice(-3)), dimensions));
    } else if (settings.blocks && chance(random, 0.06)) {
      const wires = shuffledWires(random, dimensions.length).slice(0, 2);
      const inner = wires.map((wire) => dimensions[wire]);
      operations.push(block('B', drawOn(random, inner, { ...settings, maxOperations: 3, blocks: false }), wires));
    } else {
      const noisy = settings.channels && chance(random, 0.25);
      operations.push(noisy ? drawChannel(random, dimensions) : drawGate(random, dimensions, settings));
    }
  }
  return circuit(dimensions, operations, Angles.quarters(chance(random, 0.2) ? random.below(8) : 0));
}

function* simpler(value: QuditCircuit): Generator<QuditCircuit> {
  const { wires, operations, phase } = value;
  for (let size = operations.length; size > 0; size >>= 1)
    for (let from = 0; from + size <= operations.length; from += size)
      yield circuit(wires, [...operations.slice(0, from), ...operations.slice(from + size)], phase);
  if (operations.some(({ kind }) => kind === 'block')) yield flatten(value);
  if (!Angles.isZero(phase)) yield circuit(wires, operations);
  const used = [...new Set(operations.flatMap(wiresOf))].sort((a, b) => a - b);
  if (used.length === 0 || used.length === wires.length) return;
  const packed = operations.map((operation) => moved(operation, (wire) => used.indexOf(wire)));
  yield circuit(dimensionsOf(wires, used), packed, phase);
}

/** Circuits on wires of mixed dimensions. They shrink by losing operations, blocks and idle wires. */
export function circuits(options: QuditCircuitOptions = {}): fc.Arbitrary<QuditCircuit> {
  const { dimensions = [2, 3, 4], maxWires = 3, maxOperations = 12, angles = 'any' } = options;
  const { clifford = false, channels: noisy = false, blocks = true } = options;
  const settings = { dimensions, maxWires, maxOperations, angles, clifford, channels: noisy, blocks };
  if (circuit(dimensions).wires.length === 0) refuse('dimensions must list at least one');
  if (!(Number.isInteger(maxWires) && maxWires >= 1)) refuse(`maxWires must be 1 or more, not ${maxWires}`);
  if (!(Number.isInteger(maxOperations) && maxOperations >= 0))
    refuse(`maxOperations must be 0 or more, not ${maxOperations}`);
  return drawn({
    draw: (random) => {
      const wires = Array.from({ length: 1 + random.below(maxWires) }, () => pick(random, dimensions));
      return drawOn(random, wires, settings);
    },
    simpler,
    accepts: (value): value is QuditCircuit =>
      typeof value === 'object' && value !== null && 'kind' in value && value.kind === 'qudit-circuit',
  });
}
