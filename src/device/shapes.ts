/** The usual devices, numbered as by Qiskit's `CouplingMap`. Every edge works both ways. */
import { limits } from '../circuit/limits.js';
import { ZxfoldError } from '../failure.js';
import { couplingMap, invalidDevice } from './device.js';
import type { Device, Edge } from './device.js';

function refuse(message: string): never {
  throw new ZxfoldError(invalidDevice(message));
}

function checkSize(what: string, size: number): void {
  if (!Number.isInteger(size) || size < 1) refuse(`${what} must be a whole number from 1, not ${size}`);
}

/** The size is checked before any edge is made. */
function shaped(qubits: number, edges: Iterable<Edge>): Device {
  if (qubits > limits.qubits) refuse(`${qubits} qubits exceed the limit of ${limits.qubits}`);
  return couplingMap(edges, { qubits, directed: false });
}

function* gridEdges(rows: number, columns: number): Generator<Edge> {
  for (let qubit = 0; qubit < rows * columns; qubit++) {
    if ((qubit + 1) % columns !== 0) yield [qubit, qubit + 1];
    if (qubit < (rows - 1) * columns) yield [qubit, qubit + columns];
  }
}

/** Qubits in a row, each coupled to the next. */
export function line(qubits: number): Device {
  checkSize('the length of a line', qubits);
  return shaped(qubits, gridEdges(1, qubits));
}

/** A line whose ends are coupled too. */
export function ring(qubits: number): Device {
  checkSize('the length of a ring', qubits);
  return qubits < 3 ? line(qubits) : shaped(qubits, [...line(qubits).edges, [qubits - 1, 0]]);
}

/** Numbered row by row. */
export function grid(rows: number, columns: number): Device {
  checkSize('the number of rows', rows);
  checkSize('the number of columns', columns);
  return shaped(rows * columns, gridEdges(rows, columns));
}

/** Data qubits come first, then the syndrome qubits between their rows, then the flags within their rows. */
function* heavyHexEdges(distance: number): Generator<Edge> {
  const perGap = (distance + 1) / 2;
  const data = (row: number, column: number): number => row * distance + column;
  const syndrome = (row: number, k: number): number => distance ** 2 + row * perGap + k;
  const flag = (row: number, column: number): number => syndrome(distance - 1, 0) + row * (distance - 1) + column;
  for (let row = 0; row < distance; row++) {
    for (let column = 0; column < distance - 1; column++) {
      for (const side of [column, column + 1]) yield [data(row, side), flag(row, column)];
    }
    for (let k = 0; k < perGap && row < distance - 1; k++) {
      const column = 2 * k - 1 + (row % 2);
      const atBorder = column < 0 || column === distance - 1;
      for (const side of [row, row + 1]) {
        yield [syndrome(row, k), atBorder ? data(side, Math.max(column, 0)) : flag(side, column)];
      }
    }
  }
}

/** The heavy-hexagon lattice of an odd code distance d, with (5d² − 2d − 1)/2 qubits. */
export function heavyHex(distance: number): Device {
  checkSize('the distance of a heavy-hex lattice', distance);
  if (distance % 2 === 0) refuse(`the distance of a heavy-hex lattice must be odd, not ${distance}`);
  return shaped((5 * distance ** 2 - 2 * distance - 1) / 2, heavyHexEdges(distance));
}
