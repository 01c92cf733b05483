/** The ways to write a two-qubit Clifford gate as one such gate between one-qubit Cliffords. */
import { firstWires, gate, gateMatrix } from '../../../src/circuit/operation.js';
import type { Gate } from '../../../src/circuit/operation.js';
import * as Angles from '../../../src/math/angle.js';
import type { Angle } from '../../../src/math/angle.js';
import * as C from '../../../src/math/complex.js';
import * as M from '../../../src/math/matrix.js';
import type { Matrix } from '../../../src/math/matrix.js';
import { definitionOf } from '../../../src/circuit/gate-table.js';
import { ORDER, cliffordGates } from './local-group.js';

/** The gate is e^(i·phase) times: `before` on each wire, `core`, and `after`. The Cliffords are `cliffordGates`. */
export interface Symmetry {
  readonly before: readonly number[];
  readonly core: Gate;
  readonly after: readonly number[];
  readonly phase: Angle;
}

function matrixOn({ name, params, qubits }: Gate): Matrix {
  const matrix = gateMatrix(name, params);
  const swap = definitionOf('swap').matrix();
  return qubits[0] === 0 ? matrix : M.multiply(swap, M.multiply(matrix, swap));
}

/** The entries of a Clifford matrix are 0 or equal in size, and their phases differ by multiples of π/2. */
function fingerprint({ re, im }: Matrix): string {
  let [key, first] = ['', NaN];
  for (let k = 0; k < re.length; k++) {
    const phase = Math.abs(re[k]) + Math.abs(im[k]) < 0.1 ? NaN : Math.atan2(im[k], re[k]);
    if (Number.isNaN(first)) first = phase;
    key += Number.isNaN(phase) ? '-' : Math.round((phase - first) / (Math.PI / 2)) & 3;
  }
  return key;
}

let products: ReadonlyMap<string, { readonly indices: readonly number[]; readonly matrix: Matrix }> | undefined;

function localProducts(): NonNullable<typeof products> {
  const singles = firstWires(ORDER).map((index) =>
    cliffordGates(index, 0).reduce((matrix, next) => M.multiply(matrixOn(next), matrix), M.identity(2)),
  );
  const all = singles.flatMap((low, a) =>
    singles.map((high, b) => ({ indices: [a, b], matrix: M.kronecker(high, low) })),
  );
  return new Map(all.map((product) => [fingerprint(product.matrix), product]));
}

/** All are Clifford gates on the wires 0 and 1. Each core is tried both ways round. */
export function symmetriesOf(original: Gate, cores: readonly Gate[]): Symmetry[] {
  const locals = (products ??= localProducts());
  const turned = cores.flatMap((core) =>
    definitionOf(core.name).symmetric ? [core] : [core, gate(core.name, [1, 0], core.params)],
  );
  const target = matrixOn(original);
  return turned.flatMap((core) => {
    const middle = matrixOn(core);
    return [...locals.values()].flatMap((before) => {
      const rest = M.multiply(target, M.adjoint(M.multiply(middle, before.matrix)));
      const after = locals.get(fingerprint(rest));
      if (!after) return [];
      const phase = Angles.quarters(Math.round(C.arg(M.inner(after.matrix, rest)) / (Math.PI / 4)));
      return [{ before: before.indices, core, after: after.indices, phase }];
    });
  });
}
