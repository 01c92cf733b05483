/** A passive circuit as its sources, and one isometry from their modes to the outputs and to wherever photons are lost. */
import * as A from '../../math/angle.js';
import * as C from '../../math/complex.js';
import * as M from '../../math/matrix.js';
import type { Matrix } from '../../math/matrix.js';
import { qr } from '../../math/qr.js';
import * as Q from '../../math/rational.js';
import { roleOf, unitaryOf, valuesOf } from '../circuit/maps.js';
import type { PhotonicCircuit, PhotonicOperation } from '../circuit/operation.js';
import { operationTable } from '../circuit/table.js';
import { finiteMixtureOf } from './mixture.js';
import type { Mixture } from './mixture.js';

export interface Network {
  readonly sources: readonly Mixture[];
  /** The isometry, and then its derivatives. The circuit's modes are its first rows. */
  readonly maps: readonly Matrix[];
}

/** How fast each parameter of each operation moves with one symbol. */
export type Rates = readonly (readonly number[])[];

export const rateOf = ({ terms }: A.Angle, symbol: string): number =>
  Q.toNumber(terms.find((term) => term.symbol === symbol)?.coefficient ?? Q.zero);

/** An entry of a passive gate has the frequencies 0, ½ and 1 in each parameter, for which these shifts are exact. */
const SHIFTS = [1, -1].flatMap((sign) => [
  { by: (sign * Math.PI) / 2, weight: sign / 2 },
  { by: sign * Math.PI, weight: (sign * (0.5 - Math.SQRT1_2)) / 2 },
]);

/** Loss has a second row, for a new mode that takes what is lost. */
function slopeOf(operation: PhotonicOperation, rates: readonly number[]): Matrix {
  const values = valuesOf(operation);
  const { unitary } = operationTable[operation.name];
  if (!unitary) return M.fromRows([[rates[0] / 2 / Math.sqrt(values[0])], [-rates[0] / 2 / Math.sqrt(1 - values[0])]]);
  return rates
    .flatMap((rate, k) =>
      SHIFTS.map(({ by, weight }) =>
        M.scale(M.fromRows(unitary(...values.with(k, values[k] + by))), C.of(rate * weight)),
      ),
    )
    .reduce(M.add);
}

const rowsAt = (map: Matrix, rows: readonly number[]): Matrix =>
  M.tabulate(rows.length, map.columns, (row, column) => M.entry(map, rows[row], column));

function setRows(map: Matrix, rows: readonly number[], { columns, re, im }: Matrix): void {
  rows.forEach((row, k) => {
    map.re.set(re.subarray(k * columns, (k + 1) * columns), row * columns);
    map.im.set(im.subarray(k * columns, (k + 1) * columns), row * columns);
  });
}

const isLit = (source: Mixture): boolean =>
  source.some((ket) => ket.some(({ photons }) => photons.some((count) => count > 0)));

export function networkOf({ modes, operations }: PhotonicCircuit, symbols: readonly Rates[] = []): Network {
  const prepared = operations.map(finiteMixtureOf);
  // A dark source needs no column, and is kept for its phase.
  const widths = prepared.map((source, k) => (source && isLit(source) ? operations[k].modes.length : 0));
  const inputs = widths.reduce((all, width) => all + width, 0);
  const sinks = operations.reduce(
    (all, operation) => all + (roleOf(operation) === 'gate' ? 0 : operation.modes.length),
    0,
  );
  const maps = Array.from({ length: symbols.length + 1 }, () => M.zeros(modes + sinks, inputs));
  let [sink, input] = [modes, 0];

  function act(matrix: Matrix, from: readonly number[], slopes: readonly (Matrix | undefined)[]): void {
    const to = matrix.rows > from.length ? [...from, sink++] : from;
    const before = maps.map((map) => rowsAt(map, from));
    maps.forEach((map, k) => {
      const [moved, slope] = [M.multiply(matrix, before[k]), k > 0 && slopes.at(k - 1)];
      setRows(map, to, slope ? M.add(moved, M.multiply(slope, before[0])) : moved);
    });
  }
  const losing = (kept: number): Matrix => M.fromRows([[Math.sqrt(kept)], [Math.sqrt(1 - kept)]]);

  operations.forEach((operation, k) => {
    if (prepared[k]) {
      for (const mode of operation.modes) {
        act(losing(0), [mode], []);
        if (widths[k] > 0) maps[0].re[mode * inputs + input++] = 1;
      }
    } else {
      const slopes = symbols.map((rates) =>
        rates[k].some((rate) => rate !== 0) ? slopeOf(operation, rates[k]) : undefined,
      );
      act(unitaryOf(operation) ?? losing(A.toRadians(operation.params[0])), operation.modes, slopes);
    }
  });
  const sources = prepared.flatMap((source, k) =>
    source
      ? [widths[k] > 0 ? source : source.map((ket) => ket.map(({ amplitude }) => ({ photons: [], amplitude })))]
      : [],
  );
  return { sources, maps };
}

/**
 * The maps with these modes as their first rows, and the others folded into no more rows than there are inputs.
 * What a derivative has outside those rows changes probabilities only in the second order.
 */
export function seenFrom({ maps }: Network, modes: readonly number[]): Matrix[] {
  const { rows, columns } = maps[0];
  const hidden = [...Array(rows).keys()].filter((row) => !modes.includes(row) && M.norm(rowsAt(maps[0], [row])) > 0);
  if (hidden.length <= columns) return maps.map((map) => rowsAt(map, [...modes, ...hidden]));
  const folding = M.adjoint(qr(rowsAt(maps[0], hidden)).q);
  return maps.map((map) => {
    const folded = M.multiply(folding, rowsAt(map, hidden));
    return M.tabulate(modes.length + columns, columns, (row, column) =>
      row < modes.length ? M.entry(map, modes[row], column) : M.entry(folded, row - modes.length, column),
    );
  });
}
