import * as Angles from '../../math/angle.js';
import { checkLength, checkQubits, checkWhole, refuse } from '../build/arguments.js';
import { range } from '../build/ranges.js';
import { circuit } from '../circuit.js';
import type { Circuit } from '../circuit.js';
import { definitionOf, isGateName } from '../gate-table.js';
import type { GateName } from '../gate-table.js';
import { gates } from '../gates.js';
import { gate } from '../operation.js';
import type { Operation } from '../operation.js';

/** Which qubits a layer covers. */
export interface LayerOptions {
  /** The layer keeps to the qubits from `start` up to but not including `stop`. By default, all. */
  readonly start?: number;
  readonly stop?: number;
  /** From one gate to the next. Default 1. */
  readonly step?: number;
  /** The same gates in the opposite order. */
  readonly reversed?: boolean;
}

/** Which pairs a layer of CNOTs joins. */
export interface PairOptions extends LayerOptions {
  /** From a control to its target. Default 1. */
  readonly range?: number;
  /** Exchanges controls and targets. */
  readonly flipped?: boolean;
  /** In place of `cx`. */
  readonly gate?: (control: number, target: number) => Operation;
}

function placesOf(
  caller: string,
  qubits: number,
  { start = 0, stop = qubits, step = 1, reversed }: LayerOptions,
): number[] {
  checkQubits(caller, qubits);
  checkWhole(`${caller}: the start`, start, 0, qubits);
  checkWhole(`${caller}: the stop`, stop, start, qubits);
  checkWhole(`${caller}: the step`, step, 1);
  const places = range(start, stop, step);
  return reversed ? places.reverse() : places;
}

/** An operation on each qubit: `layer(4, gates.h)`, or ``layer(4, (q) => gates.ry(`θ${q}`, q))``. */
export const layer = (qubits: number, make: (qubit: number) => Operation, options: LayerOptions = {}): Circuit =>
  circuit(
    qubits,
    placesOf('layer', qubits, options).map((qubit) => make(qubit)),
  );

function pairs(caller: string, qubits: number, options: PairOptions, closed: boolean): Circuit {
  const { start = 0, stop = qubits, range: distance = 1, flipped = false, gate: make = gates.cx } = options;
  const controls = placesOf(caller, qubits, options).filter((qubit) => closed || qubit + distance < stop);
  if (closed && stop - start < 2) refuse(`${caller}: a ring needs at least 2 qubits`);
  checkWhole(`${caller}: the range`, distance, 1, closed ? stop - start - 1 : Infinity);
  const targetOf = (qubit: number): number => start + ((qubit - start + distance) % (stop - start));
  return circuit(
    qubits,
    controls.map((qubit) => (flipped ? make(targetOf(qubit), qubit) : make(qubit, targetOf(qubit)))),
  );
}

/** A CNOT from each qubit to the one `range` further on, where there is one. */
export const cnotLayer = (qubits: number, options: PairOptions = {}): Circuit =>
  pairs('cnotLayer', qubits, options, false);

/** As `cnotLayer`, but the last qubits reach round to the first. */
export const cnotRing = (qubits: number, options: PairOptions = {}): Circuit =>
  pairs('cnotRing', qubits, options, true);

/** The options of `brickwork`. */
export interface BrickworkOptions {
  /** The one-qubit gates before each row of bricks, and after the last. Default `ry` and `rz`. */
  readonly rotations?: readonly GateName[];
  /** The brick. Default `cx`. */
  readonly entangler?: GateName;
  /** Adds a brick from the last qubit to the first, in the rows where the last starts a pair. */
  readonly periodic?: boolean;
  /** What the symbols' names start with. Default `θ`. */
  readonly prefix?: string;
}

function anglesIn(name: GateName, width: number): number {
  if (isGateName(name) && definitionOf(name).arity[1] === width) return definitionOf(name).arity[0];
  return refuse(`brickwork: ${name} is not a ${width}-qubit gate`);
}

/**
 * `depth` rows of two-qubit gates, on the even and the odd pairs of neighbours in turn. Every angle is a new symbol,
 * numbered with leading zeros so that `symbolsOf` lists them in the order of use.
 */
export function brickwork(qubits: number, depth: number, options: BrickworkOptions = {}): Circuit {
  const { rotations = ['ry', 'rz'], entangler = 'cx', periodic = false, prefix = 'θ' } = options;
  checkQubits('brickwork', qubits, 2);
  checkWhole('brickwork: the depth', depth);
  checkLength('brickwork', qubits * (rotations.length * (depth + 1) + Math.ceil(depth / 2)));
  const turns = rotations.flatMap((name) =>
    range(qubits).map((qubit) => ({ name, on: [qubit], angles: anglesIn(name, 1) })),
  );
  const angles = anglesIn(entangler, 2);
  const bricks = (row: number): typeof turns =>
    range(row % 2, periodic ? qubits : qubits - 1, 2).map((qubit) => ({
      name: entangler,
      on: [qubit, (qubit + 1) % qubits],
      angles,
    }));
  const plan = [...range(depth).flatMap((row) => [...turns, ...bricks(row)]), ...turns];
  const digits = String(plan.reduce((count, step) => count + step.angles, 0) - 1).length;
  let used = 0;
  const fresh = (): Angles.Angle => Angles.symbol(prefix + String(used++).padStart(digits, '0'));
  return circuit(
    qubits,
    plan.map((step) => gate(step.name, step.on, range(step.angles).map(fresh))),
  );
}
