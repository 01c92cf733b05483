/** Qudit circuits as data. Wire 0 is the low digit of a basis index, and so is an operation's first wire. */
import type { Angle } from '../../math/angle.js';
import type { Complex } from '../../math/complex.js';

/** One qudit. */
export interface Wire {
  readonly dimension: number;
  /** Its degree of freedom, such as `time bin` or `spin`. */
  readonly label?: string;
}

export type Rows = readonly (readonly Complex[])[];

interface Placed {
  readonly kind: 'gate';
  readonly wires: readonly number[];
  /** The gate is raised to the product of these wires' levels. */
  readonly controls: readonly number[];
}

export interface CyclicGate extends Placed {
  readonly name: 'shift' | 'clock' | 'fourier';
  readonly power: number;
}

export interface RzGate extends Placed {
  readonly name: 'rz';
  readonly angle: Angle;
}

export interface RotationGate extends Placed {
  readonly name: 'rotation';
  /** The number of a Gell-Mann matrix for each wire. */
  readonly generators: readonly number[];
  readonly angle: Angle;
}

export interface UnitaryGate extends Placed {
  readonly name: 'unitary';
  readonly rows: Rows;
  readonly power: number;
  readonly label: string;
}

/** A unitary on its wires. */
export type Gate = CyclicGate | RzGate | RotationGate | UnitaryGate;

/** Something that happens with a probability, which is a number or the name of a symbol. */
export type Mishap = {
  readonly kind: 'channel';
  readonly wires: readonly number[];
  readonly probability: number | string;
} & ({ readonly name: 'flip' | 'phase-flip' | 'depolarizing' } | { readonly name: 'erasure'; readonly level: number });

export interface KrausOperation {
  readonly kind: 'channel';
  readonly name: 'kraus';
  readonly wires: readonly number[];
  readonly operators: readonly Rows[];
  readonly label: string;
}

/** A channel on its wires. */
export type ChannelOperation = Mishap | KrausOperation;

/** A circuit as one operation: its wire k lies on `wires[k]`. */
export interface Block {
  readonly kind: 'block';
  readonly name: string;
  readonly wires: readonly number[];
  readonly body: QuditCircuit;
}

export type Primitive = Gate | ChannelOperation;

/** Anything that a qudit circuit holds. */
export type QuditOperation = Primitive | Block;

/** Operations on wires of any dimensions, as frozen data. */
export interface QuditCircuit {
  readonly kind: 'qudit-circuit';
  readonly wires: readonly Wire[];
  readonly operations: readonly QuditOperation[];
  readonly phase: Angle;
}

/** Every wire that it touches: its own, then its controls. */
export const wiresOf = (operation: QuditOperation): readonly number[] =>
  operation.kind === 'gate' && operation.controls.length > 0
    ? [...operation.wires, ...operation.controls]
    : operation.wires;

export const dimensionsOf = (wires: readonly Wire[], chosen?: readonly number[]): number[] =>
  chosen ? chosen.map((wire) => wires[wire].dimension) : wires.map(({ dimension }) => dimension);

/** Freezes what is not frozen yet, all the way down. */
export function sealed<A>(value: A): A {
  if (typeof value !== 'object' || value === null || Object.isFrozen(value)) return value;
  for (const part of Object.values(value)) sealed(part);
  return Object.freeze(value);
}

export function moved<A extends QuditOperation>(operation: A, to: (wire: number) => number): A {
  const controls = operation.kind === 'gate' && { controls: operation.controls.map(to) };
  return sealed({ ...operation, wires: operation.wires.map(to), ...controls });
}
