/** The judge: full matrices, multiplied. It takes from the table only each gate at power 1 with no control. */
import { ZxfoldError } from '../../failure.js';
import * as Angles from '../../math/angle.js';
import * as C from '../../math/complex.js';
import * as M from '../../math/matrix.js';
import type { Matrix } from '../../math/matrix.js';
import { productOf } from '../../math/sizes.js';
import { kraus, weighted } from '../../noise/channel.js';
import { applyChannel } from '../../noise/forms.js';
import { flatten } from '../circuit/circuit.js';
import { amountOf, definitionOf } from '../circuit/gate-table.js';
import { clock, shift } from '../circuit/gates.js';
import { indexOf, levelsAt } from '../circuit/levels.js';
import { dimensionsOf } from '../circuit/operation.js';
import type { ChannelOperation, Gate, QuditCircuit, Wire } from '../circuit/operation.js';

const LARGEST = 1024;

function sizeOf(wires: readonly Wire[]): number {
  const size = productOf(dimensionsOf(wires));
  if (size <= LARGEST) return size;
  throw new ZxfoldError({ kind: 'too-large', message: `the reference takes ${LARGEST} basis states, not ${size}` });
}

function plainMatrix(gate: Gate, wires: readonly Wire[]): Matrix {
  const dimensions = dimensionsOf(wires, gate.wires);
  const matrix = M.zeros(productOf(dimensions));
  const amount = 'angle' in gate ? amountOf(gate, wires) : 1;
  definitionOf(gate).entries(gate, dimensions, amount, (row, column, { re, im }) => {
    matrix.re[row * matrix.rows + column] += re;
    matrix.im[row * matrix.rows + column] += im;
  });
  return matrix;
}

function repeated(matrix: Matrix, times: number): Matrix {
  let result = M.identity(matrix.rows);
  for (let k = 0; k < Math.abs(times); k++) result = M.multiply(result, times < 0 ? M.adjoint(matrix) : matrix);
  return result;
}

/** The matrix on all wires of an operator on some, which may depend on the levels of the others. */
function widened(wires: readonly Wire[], on: readonly number[], local: (levels: number[]) => Matrix): Matrix {
  const [all, own, wide] = [dimensionsOf(wires), dimensionsOf(wires, on), M.zeros(sizeOf(wires))];
  for (let column = 0; column < wide.rows; column++) {
    const levels = levelsAt(column, all);
    const [matrix, before] = [local(levels), on.map((wire) => levels[wire])];
    for (let to = 0; to < matrix.rows; to++) {
      levelsAt(to, own).forEach((level, k) => (levels[on[k]] = level));
      const [at, { re, im }] = [indexOf(levels, all) * wide.rows + column, M.entry(matrix, to, indexOf(before, own))];
      [wide.re[at], wide.im[at]] = [re, im];
    }
  }
  return wide;
}

function matrixOf(gate: Gate, wires: readonly Wire[]): Matrix {
  const once = repeated(plainMatrix(gate, wires), 'power' in gate ? amountOf(gate, wires) : 1);
  const powers: Matrix[] = [];
  return widened(wires, gate.wires, (levels) => {
    const times = productOf(gate.controls.map((control) => levels[control]));
    return (powers[times] ??= repeated(once, times));
  });
}

function krausOperators(channel: ChannelOperation, wires: readonly Wire[]): Matrix[] {
  if (channel.name === 'kraus') return channel.operators.map(M.fromRows);
  const { probability: p } = channel;
  if (typeof p === 'string') throw new ZxfoldError({ kind: 'unbound-symbol', message: `bind ${p} first` });
  const size = productOf(dimensionsOf(wires, channel.wires));
  const jumpsTo = (level: number, weight: number): Matrix[] =>
    Array.from({ length: size }, (_, from) =>
      M.tabulate(size, size, (row, column) => (row === level && column === from ? Math.sqrt(weight) : 0)),
    );
  const untouched = weighted(1 - p, M.identity(size));
  if (channel.name === 'erasure') return [untouched, ...jumpsTo(channel.level, p)];
  if (channel.name === 'depolarizing')
    return [untouched, ...Array.from({ length: size }, (_, level) => jumpsTo(level, p / size)).flat()];
  return [untouched, weighted(p, plainMatrix((channel.name === 'flip' ? shift : clock)(channel.wires[0]), wires))];
}

/** The matrix of a circuit of gates, global phase included. */
export function unitary(circuit: QuditCircuit): Matrix {
  const { wires, operations, phase } = flatten(circuit);
  return operations.reduce(
    (before, operation) => {
      if (operation.kind === 'gate') return M.multiply(matrixOf(operation, wires), before);
      throw new ZxfoldError({ kind: 'not-unitary', message: `the ${operation.name} channel has no unitary` });
    },
    M.scale(M.identity(sizeOf(wires)), C.polar(Angles.toReducedRadians(phase))),
  );
}

/** What the circuit makes of a density matrix. */
export function evolve(circuit: QuditCircuit, density: Matrix): Matrix {
  const { wires, operations } = flatten(circuit);
  return operations.reduce((state, operation) => {
    const operators =
      operation.kind === 'gate'
        ? [matrixOf(operation, wires)]
        : krausOperators(operation, wires).map((operator) => widened(wires, operation.wires, () => operator));
    return applyChannel(kraus(operators), state);
  }, density);
}
