/** What an operation does, in numbers. Matrices are over the operation's own modes, and symbols must be bound. */
import * as A from '../../math/angle.js';
import * as C from '../../math/complex.js';
import type { Complex } from '../../math/complex.js';
import * as M from '../../math/matrix.js';
import type { Matrix } from '../../math/matrix.js';
import { deeplyFrozen, parametric } from './operation.js';
import type { Density, FockTerm, Measurement, Parametric, PhotonicOperation, Rows } from './operation.js';
import { operationTable } from './table.js';
import type { Definition, Step } from './table.js';

/** The quadratures r, in xxpp order, become `symplectic`·r + `displacement`. */
export interface GaussianMap {
  readonly symplectic: Rows<number>;
  readonly displacement: readonly number[];
}

export const roleOf = ({ name }: PhotonicOperation): Definition['role'] => operationTable[name].role;

export const isMeasurement = (operation: PhotonicOperation): operation is Measurement =>
  roleOf(operation) === 'measurement';

export const valuesOf = ({ params }: PhotonicOperation): number[] => params.map(A.toRadians);

export const square = <Entry>(size: number, at: (row: number, column: number) => Entry): Entry[][] =>
  Array.from({ length: size }, (_, row) => Array.from({ length: size }, (_, column) => at(row, column)));

export const rowsOf = (m: Matrix): Complex[][] => square(m.rows, (row, column) => M.entry(m, row, column));

/** Whether it is a gate that only moves photons between modes. */
export const isPassive = ({ name }: PhotonicOperation): boolean =>
  name === 'interferometer' || operationTable[name].unitary !== undefined;

/** Whether it is a gate with a `GaussianMap`. */
export function isGaussianGate(operation: PhotonicOperation): boolean {
  const { symplectic, displacement } = operationTable[operation.name];
  return isPassive(operation) || operation.name === 'transform' || (symplectic ?? displacement) !== undefined;
}

/** Undefined unless the gate is passive. */
export function unitaryOf(operation: PhotonicOperation): Matrix | undefined {
  if (operation.name === 'interferometer') return M.fromRows(operation.unitary);
  const rows = operationTable[operation.name].unitary?.(...valuesOf(operation));
  return rows && M.fromRows(rows);
}

/** [[Re U, −Im U], [Im U, Re U]] */
export const symplecticOfUnitary = ({ rows: n, re, im }: Matrix): number[][] =>
  square(2 * n, (row, column) => {
    const k = (row % n) * n + (column % n);
    return row < n === column < n ? re[k] : row < n ? -im[k] : im[k];
  });

/** Undefined unless the operation is a Gaussian gate. */
export function gaussianMapOf(operation: PhotonicOperation): GaussianMap | undefined {
  if (!isGaussianGate(operation)) return undefined;
  const size = 2 * operation.modes.length;
  const [definition, values] = [operationTable[operation.name], valuesOf(operation)];
  const displacement = definition.displacement?.(...values) ?? Array<number>(size).fill(0);
  if (operation.name === 'transform') return { symplectic: operation.symplectic, displacement };
  const unitary = unitaryOf(operation);
  const symplectic = unitary ? symplecticOfUnitary(unitary) : definition.symplectic?.(...values);
  return { symplectic: symplectic ?? square(size, (row, column) => Number(row === column)), displacement };
}

const placed = ({ modes }: PhotonicOperation, steps: readonly Step[] | undefined): Parametric[] | undefined =>
  steps?.map(([name, wires, ...params]) =>
    parametric(
      name,
      wires.map((wire) => modes[wire]),
      ...params,
    ),
  );

/** The same gate in `phase`, `splitter` and `displace`, or the gates that make a state from the vacuum. Symbols may be free. */
export const stepsOf = (operation: PhotonicOperation): Parametric[] | undefined =>
  placed(operation, operationTable[operation.name].steps?.(...operation.params));

/** S⁻¹ = −Ω·Sᵀ·Ω */
export function inverseSymplectic(s: Rows<number>): number[][] {
  const n = s.length / 2;
  return square(
    2 * n,
    (row, column) => (row < n === column < n ? 1 : -1) * s[(column + n) % (2 * n)][(row + n) % (2 * n)] + 0,
  );
}

/** The gates that undo a gate. Symbols may be free. */
export function inverseOf(operation: PhotonicOperation): PhotonicOperation[] | undefined {
  if (operation.name === 'interferometer')
    return [deeplyFrozen({ ...operation, unitary: rowsOf(M.adjoint(M.fromRows(operation.unitary))) })];
  if (operation.name === 'transform')
    return [deeplyFrozen({ ...operation, symplectic: inverseSymplectic(operation.symplectic) })];
  return placed(operation, operationTable[operation.name].inverse?.(...operation.params));
}

/** The state of `vacuum`, `fock` or `ket`. */
export function termsOf(operation: PhotonicOperation): readonly FockTerm[] | undefined {
  if (operation.name === 'ket') return operation.terms;
  if (operation.name !== 'fock' && operation.name !== 'vacuum') return undefined;
  return [{ photons: [Math.round(valuesOf(operation).at(0) ?? 0)], amplitude: C.one }];
}

/** The state of `weakThermal` or `density`. */
export function densityOf(operation: PhotonicOperation): Density | undefined {
  if (operation.name !== 'weakThermal') return operation.name === 'density' ? operation : undefined;
  const [epsilon, g, phi] = valuesOf(operation);
  const [half, coherence] = [C.of(epsilon / 2), C.polar(phi, (g * epsilon) / 2)];
  const patterns = [
    [0, 0],
    [0, 1],
    [1, 0],
  ];
  const matrix = [
    [C.of(1 - epsilon), C.zero, C.zero],
    [C.zero, half, coherence],
    [C.zero, C.conjugate(coherence), half],
  ];
  return { name: 'density', modes: operation.modes, params: [], patterns, matrix };
}
