/** Mode unitaries as splitters, followed by at most one phase a mode. */
import * as A from '../../math/angle.js';
import * as C from '../../math/complex.js';
import { turnColumns, turnRows, zeroing } from '../../math/givens.js';
import type { Givens } from '../../math/givens.js';
import * as M from '../../math/matrix.js';
import type { Matrix } from '../../math/matrix.js';
import { parametric } from '../circuit/operation.js';
import type { Parametric } from '../circuit/operation.js';

/** An amplitude, an angle or a squeezing this small is rounding, and gets no gate. */
export const NEGLIGIBLE = 1e-12;

export interface Splitter {
  readonly modes: readonly [number, number];
  readonly theta: number;
  readonly phi: number;
}

function splitterOf(modes: Splitter['modes'], { cos, re, im }: Givens): Splitter {
  return { modes, theta: Math.atan2(Math.hypot(re, im), cos), phi: Math.atan2(im, -re) };
}

const undone = (splitter: Splitter): Splitter => ({ ...splitter, theta: -splitter.theta });

/** As a gate on ascending modes, with φ in (−π/2, π/2], so that a real splitter has φ = 0. */
export function splitterGate({ modes: [p, q], theta, phi }: Splitter): Parametric {
  if (p > q) return splitterGate({ modes: [q, p], theta: -theta, phi: -phi });
  const halfTurns = Math.ceil(phi / Math.PI - 0.5 - NEGLIGIBLE);
  return parametric(
    'splitter',
    [p, q],
    A.radians(halfTurns % 2 ? -theta : theta),
    A.radians(phi - halfTurns * Math.PI),
  );
}

/** A unitary on its way to a diagonal one, and the splitters taken off each side of it. */
export class Elimination {
  readonly rest: Matrix;
  private readonly first: Splitter[] = [];
  /** The last to act comes first. */
  readonly last: Splitter[] = [];

  constructor(unitary: Matrix) {
    this.rest = M.copy(unitary);
  }

  /** Clears an entry by mixing its row with the row `into`. */
  byRows(row: number, column: number, into: number): void {
    const [kept, cleared] = [M.entry(this.rest, into, column), M.entry(this.rest, row, column)];
    if (C.abs(cleared) < NEGLIGIBLE) return;
    const turn = zeroing(kept.re, kept.im, cleared.re, cleared.im);
    turnRows(this.rest, into, row, turn);
    this.last.push(undone(splitterOf([into, row], turn)));
  }

  /** Clears an entry by mixing its column with the column `into`. */
  byColumns(row: number, column: number, into: number): void {
    const [kept, cleared] = [M.entry(this.rest, row, into), M.entry(this.rest, row, column)];
    if (C.abs(cleared) < NEGLIGIBLE) return;
    const turn = zeroing(kept.re, -kept.im, cleared.re, -cleared.im);
    turnColumns(this.rest, into, column, turn);
    this.first.push(splitterOf([into, column], turn));
  }

  /** Once the rest is diagonal. It moves to the end, which shifts the φ of the splitters that it passes. */
  gates(): Parametric[] {
    const phases = Array.from({ length: this.rest.rows }, (_, mode) => C.arg(M.entry(this.rest, mode, mode)));
    const passed = this.last.map((s) => ({ ...s, phi: s.phi + phases[s.modes[0]] - phases[s.modes[1]] }));
    return [
      ...[...this.first, ...passed.reverse()].map(splitterGate),
      ...phases.flatMap((phase, mode) =>
        Math.abs(phase) <= NEGLIGIBLE ? [] : [parametric('phase', [mode], A.radians(phase))],
      ),
    ];
  }
}

/** Clements, Humphreys, Metcalf, Kolthammer and Walmsley (2016): a rectangle of neighbouring splitters, n deep. */
export function rectangularMesh(unitary: Matrix): Parametric[] {
  const [work, n] = [new Elimination(unitary), unitary.rows];
  for (let diagonal = 0; diagonal < n - 1; diagonal++) {
    for (let k = 0; k <= diagonal; k++) {
      if (diagonal % 2 === 0) work.byColumns(n - 1 - k, diagonal - k, diagonal - k + 1);
      else work.byRows(n - 1 - diagonal + k, k, n - 2 - diagonal + k);
    }
  }
  return work.gates();
}

/** Reck, Zeilinger, Bernstein and Bertani (1994): a triangle of neighbouring splitters, 2n − 3 deep. */
export function triangularMesh(unitary: Matrix): Parametric[] {
  const work = new Elimination(unitary);
  for (let row = unitary.rows - 1; row > 0; row--) {
    for (let column = 0; column < row; column++) work.byColumns(row, column, column + 1);
  }
  return work.gates();
}

/** Splitters between any two modes: each step frees the mode whose row or column has the fewest entries to clear. */
function sparseMesh(unitary: Matrix): Parametric[] {
  const work = new Elimination(unitary);
  const { re, im, rows: n } = work.rest;
  const isFilled = (k: number): boolean => re[k] ** 2 + im[k] ** 2 >= NEGLIGIBLE ** 2;
  let open = [...Array(n).keys()];
  while (open.length > 1) {
    const lines = open.flatMap((mode) => [
      { mode, isRow: true, filled: open.filter((other) => other !== mode && isFilled(mode * n + other)) },
      { mode, isRow: false, filled: open.filter((other) => other !== mode && isFilled(other * n + mode)) },
    ]);
    const { mode, isRow, filled } = lines.reduce((a, b) => (b.filled.length < a.filled.length ? b : a));
    for (const other of filled) {
      if (isRow) work.byColumns(mode, other, mode);
      else work.byRows(other, mode, mode);
    }
    open = open.filter((other) => other !== mode);
  }
  return work.gates();
}

/** The mesh with the fewest splitters, and the rectangle among equals. */
export function smallestMesh(unitary: Matrix): Parametric[] {
  if (unitary.rows <= 2) return rectangularMesh(unitary);
  const splitters = (gates: Parametric[]): number => gates.filter(({ name }) => name === 'splitter').length;
  const meshes = [rectangularMesh, triangularMesh, sparseMesh].map((mesh) => mesh(unitary));
  return meshes.reduce((a, b) => (splitters(b) < splitters(a) ? b : a));
}
