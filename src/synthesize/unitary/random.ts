import * as C from '../../math/complex.js';
import * as M from '../../math/matrix.js';
import type { Matrix } from '../../math/matrix.js';
import { polarFactor } from '../../math/polar.js';
import type { Random } from '../../math/random.js';

/** A unitary from the Haar measure: the polar factor of a matrix of Gaussians, whose law no unitary changes. */
export const haarUnitary = (size: number, random: Random): Matrix =>
  polarFactor(
    M.tabulate(size, size, () =>
      C.polar(2 * Math.PI * random.float(), Math.sqrt(-Math.log(1 - random.float()) / (4 * size))),
    ),
  );
