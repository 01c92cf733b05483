/** A Gaussian unitary as splitters, squeezers and displacements. */
import * as A from '../../math/angle.js';
import * as C from '../../math/complex.js';
import type { Complex } from '../../math/complex.js';
import * as M from '../../math/matrix.js';
import { inverseOf, inverseSymplectic } from '../circuit/maps.js';
import { parametric } from '../circuit/operation.js';
import type { Parametric, PhotonicOperation, Rows } from '../circuit/operation.js';
import { Channel } from './channel.js';
import { Elimination, NEGLIGIBLE, smallestMesh, splitterGate } from './mesh.js';
import { blochMessiahOf, bogoliubov } from './normal-forms.js';

const inverted = (gates: readonly PhotonicOperation[]): PhotonicOperation[] =>
  gates.toReversed().flatMap((gate) => inverseOf(gate) ?? []);

export const displacementBy = (mode: number, alpha: Complex): Parametric[] =>
  C.abs(alpha) <= NEGLIGIBLE ? [] : [parametric('displace', [mode], A.radians(C.abs(alpha)), A.radians(C.arg(alpha)))];

/**
 * Squeezers and then splitters, which make from the vacuum what the map makes from it. Only the squeezed columns of
 * Bloch–Messiah's last interferometer matter, and each may start from any mode: the one where it is largest.
 */
export function squeezersAndMesh(symplectic: Rows<number>): Parametric[] {
  const { squeezing, after } = blochMessiahOf(symplectic);
  const work = new Elimination(after);
  let open = [...squeezing.keys()];
  const squeezers = squeezing
    .filter((r) => r > NEGLIGIBLE)
    .map((r, column) => {
      const size = (row: number): number => C.abs(M.entry(work.rest, row, column));
      const mode = open.reduce((a, b) => (size(b) > size(a) ? b : a));
      open = open.filter((row) => row !== mode);
      for (const row of open) work.byRows(row, column, mode);
      const direction = M.entry(work.rest, mode, column);
      return parametric('squeeze', [mode], A.radians(r), A.radians(C.arg(C.multiply(direction, direction))));
    });
  return [...squeezers, ...work.last.toReversed().map(splitterGate)];
}

/** A mesh, at most one squeezer a mode, and a mesh. */
function sandwich(symplectic: Rows<number>): PhotonicOperation[] {
  const last = squeezersAndMesh(symplectic);
  const rest = new Channel([...Array(symplectic.length / 2).keys()]);
  rest.follow(rest.modes, symplectic);
  for (const gate of inverted(last)) rest.apply(gate);
  return [...smallestMesh(bogoliubov(rest.x).alpha), ...last];
}

/** With as few squeezers as the map can have. The map and its inverse may need different numbers of splitters. */
export function gaussianGates(symplectic: Rows<number>): PhotonicOperation[] {
  const [forward, backward] = [sandwich(symplectic), inverted(sandwich(inverseSymplectic(symplectic)))];
  const splitters = (gates: PhotonicOperation[]): number => gates.filter(({ name }) => name === 'splitter').length;
  return splitters(backward) < splitters(forward) ? backward : forward;
}
