/** What each gate is. CX and CZ are the shift and the clock under a control. */
import * as Angles from '../../math/angle.js';
import * as C from '../../math/complex.js';
import type { Complex } from '../../math/complex.js';
import * as M from '../../math/matrix.js';
import type { Matrix } from '../../math/matrix.js';
import { productOf } from '../../math/sizes.js';
import { entryInRow, isDiagonalGenerator, isPeriodicGenerator } from './gell-mann.js';
import { indexOf, levelsAt, modulo } from './levels.js';
import { sealed } from './operation.js';
import type { CyclicGate, Gate, RotationGate, RzGate, UnitaryGate, Wire } from './operation.js';

/** Adds to an entry of a matrix. */
export type Put = (row: number, column: number, value: Complex) => void;

interface Definition<G extends Gate> {
  /** What a drawing calls it. */
  symbol(gate: G): string;
  /** The power, or the multiple of π in the angle, at which it is the identity, if there is one. */
  period(gate: G, dimension: number): number | undefined;
  /** Names the operator on its k-th wire of which it is a function. Two with the same on every shared wire commute. */
  axis(gate: G, k: number): string | undefined;
  /** The matrix at this power or angle. */
  entries(gate: G, dimensions: readonly number[], amount: number, put: Put): void;
  /** The matrix's derivative by the angle. */
  slope?(gate: G, dimensions: readonly number[], amount: number, put: Put): void;
}

const root = (k: number, dimension: number, size = 1): Complex =>
  C.polar((2 * Math.PI * modulo(k, dimension)) / dimension, size);

function eachLevel(count: number, visit: (level: number) => void): void {
  for (let level = 0; level < count; level++) visit(level);
}

/** A product G of Gell-Mann matrices has one entry in a row at most, so G² is diagonal and the exponential is closed. */
const turning =
  (order: 0 | 1): Definition<RotationGate>['entries'] =>
  ({ generators }, dimensions, angle, put) =>
    eachLevel(productOf(dimensions), (row) => {
      const factors = levelsAt(row, dimensions).map((level, k) => entryInRow(generators[k], level));
      const value = factors.map((factor) => factor.value).reduce(C.multiply);
      const columns = factors.map((factor) => factor.column);
      const size = C.abs(value);
      const [cos, sin] = [Math.cos((angle * size) / 2), Math.sin((angle * size) / 2)];
      const [even, odd] = order === 0 ? [cos, sin] : [(-sin * size) / 2, (cos * size) / 2];
      put(row, row, C.of(even));
      if (size > 0) put(row, indexOf(columns, dimensions), C.multiply(value, C.of(0, -odd / size)));
    });

function raised(matrix: Matrix, power: number): Matrix {
  if (power < 0) return raised(M.adjoint(matrix), -power);
  if (power < 2) return power === 0 ? M.identity(matrix.rows) : matrix;
  const even = raised(M.multiply(matrix, matrix), Math.floor(power / 2));
  return power % 2 === 0 ? even : M.multiply(even, matrix);
}

export function putMatrix({ columns, re, im }: Matrix, put: Put): void {
  for (let k = 0; k < re.length; k++)
    if (re[k] !== 0 || im[k] !== 0) put(Math.floor(k / columns), k % columns, C.of(re[k], im[k]));
}

const table: Record<CyclicGate['name'], Definition<CyclicGate>> & {
  rz: Definition<RzGate>;
  rotation: Definition<RotationGate>;
  unitary: Definition<UnitaryGate>;
} = {
  shift: {
    symbol: () => 'X',
    period: (_, dimension) => dimension,
    axis: () => 'shift',
    entries: (_, [d], power, put) => eachLevel(d, (k) => put(modulo(k + power, d), k, C.one)),
  },
  clock: {
    symbol: () => 'Z',
    period: (_, dimension) => dimension,
    axis: () => 'level',
    entries: (_, [d], power, put) => eachLevel(d, (k) => put(k, k, root(k * power, d))),
  },
  fourier: {
    symbol: () => 'F',
    period: (_, dimension) => (dimension === 2 ? 2 : 4),
    axis: () => 'fourier',
    entries: (_, [d], power, put) => {
      const sign = modulo(power, 4) < 2 ? 1 : -1;
      if (power % 2 === 0) eachLevel(d, (k) => put(modulo(sign * k, d), k, C.one));
      else eachLevel(d, (j) => eachLevel(d, (k) => put(j, k, root(sign * j * k, d, 1 / Math.sqrt(d)))));
    },
  },
  rz: {
    symbol: () => 'RZ',
    period: () => 2,
    axis: () => 'level',
    entries: (_, [d], angle, put) => eachLevel(d, (k) => put(k, k, C.polar(k * angle))),
    slope: (_, [d], angle, put) => eachLevel(d, (k) => put(k, k, C.multiply(C.i, C.polar(k * angle, k)))),
  },
  rotation: {
    symbol: ({ generators }) => `R${generators.map((generator) => `λ${generator}`).join('')}`,
    period: ({ generators }) => (generators.every(isPeriodicGenerator) ? 4 : undefined),
    axis: ({ generators }, k) => (isDiagonalGenerator(generators[k]) ? 'level' : `λ${generators[k]}`),
    entries: turning(0),
    slope: turning(1),
  },
  unitary: {
    symbol: ({ label }) => label,
    period: () => undefined,
    axis: () => undefined,
    entries: ({ rows }, _, power, put) => putMatrix(raised(M.fromRows(rows), power), put),
  },
};

export const definitionOf = (gate: Gate): Definition<Gate> => table[gate.name];

export const periodOf = (gate: Gate, wires: readonly Wire[]): number | undefined =>
  definitionOf(gate).period(gate, wires[gate.wires[0]].dimension);

/** Its power or its angle, as a number that is small if the gate repeats. Throws if a symbol is unbound. */
export function amountOf(gate: Gate, wires: readonly Wire[]): number {
  const period = periodOf(gate, wires);
  if ('power' in gate) return period ? modulo(gate.power, period) : gate.power;
  return period ? Angles.toReducedRadians(gate.angle) : Angles.toRadians(gate.angle);
}

/** The highest power to which its controls raise it. */
export const reachOf = (gate: Gate, wires: readonly Wire[]): number =>
  productOf(gate.controls.map((control) => wires[control].dimension - 1));

/** A bound on how fast its eigenphases part as the angle grows. */
export const spreadOf = (gate: RzGate | RotationGate, wires: readonly Wire[]): number =>
  reachOf(gate, wires) * (gate.name === 'rz' ? wires[gate.wires[0]].dimension - 1 : periodOf(gate, wires) ? 1 : 2);

export const inverseGate = (gate: Gate): Gate =>
  sealed('power' in gate ? { ...gate, power: 0 - gate.power } : { ...gate, angle: Angles.negate(gate.angle) });
