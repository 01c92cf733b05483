/** Two gates with one generator are one gate, and their strengths add. Symbols may be free. */
import * as O from 'fp-ts/lib/Option.js';
import * as A from '../../src/math/angle.js';
import type { Angle } from '../../src/math/angle.js';
import * as C from '../../src/math/complex.js';
import * as Q from '../../src/math/rational.js';
import { valuesOf } from '../../src/photonic/circuit/maps.js';
import { parametric } from '../../src/photonic/circuit/operation.js';
import type { GateName, PhotonicOperation } from '../../src/photonic/circuit/operation.js';
import { isNumeric } from '../../src/photonic/decompose/channel.js';
import { displacementBy } from '../../src/photonic/decompose/gaussian-gates.js';
import { remove, replace, rule } from '../../src/photonic/rewrite/domain.js';
import type { PhotonicRule, PhotonicView } from '../../src/photonic/rewrite/domain.js';
import { isDiagonal, plainly } from './neighbours.js';

type Merge = (first: PhotonicOperation, second: PhotonicOperation, name: GateName) => PhotonicOperation[] | undefined;

/** The gate of the same kind just before, on a mode. A diagonal gate looks past other diagonal gates. */
function partnerOn(view: PhotonicView, site: number, mode: number): number | undefined {
  const gate = plainly(view.operation(site));
  for (let at = view.previous(site, mode); at !== undefined; at = view.previous(at, mode)) {
    const other = plainly(view.operation(at));
    if (other.name === gate.name && other.modes.every((m) => gate.modes.includes(m))) return at;
    if (!isDiagonal(gate) || !isDiagonal(other)) break;
  }
  return undefined;
}

const merging = (name: string, gates: readonly GateName[], merge: Merge): PhotonicRule =>
  rule({
    name,
    match: (view, second) => {
      const gate = plainly(view.operation(second));
      const kind = gates.find((candidate) => candidate === gate.name);
      if (!kind) return O.none;
      const [first, ...others] = gate.modes.map((mode) => partnerOn(view, second, mode));
      if (first === undefined || others.some((other) => other !== first)) return O.none;
      const merged = merge(plainly(view.operation(first)), gate, kind);
      return merged ? O.some({ first, second, merged }) : O.none;
    },
    rewrite: (_, { first, second, merged }) => [remove(first), replace(second, merged)],
  });

const turned = (a: Angle, b: Angle): Angle => A.centred(A.add(a, b));

/** `A.add` takes huge floats modulo 4π, which suits only angles. */
const lengthened = (a: Angle, b: Angle): Angle =>
  A.fromParts(Q.add(a.pi, b.pi), a.radians + b.radians, [...a.terms, ...b.terms]);

/** For gates with a strength and perhaps a direction φ, where φ + π is the opposite direction. */
const inLine =
  (add: (a: Angle, b: Angle) => Angle): Merge =>
  (first, second, name) => {
    const isReversed = first.modes[0] !== second.modes[0];
    if (isReversed && name === 'cx') return undefined;
    const [strength, phi = A.zero] = first.params;
    const [more, direction = A.zero] = isReversed && name === 'splitter' ? second.params.map(A.negate) : second.params;
    const octant = A.octant(A.subtract(direction, phi));
    if (octant !== 0 && octant !== 4) return undefined;
    return [parametric(name, first.modes, add(strength, octant ? A.negate(more) : more), ...first.params.slice(1))];
  };

/** Two phases on a mode add, across other gates that are diagonal in photon number. */
export const mergePhases = merging('merge-phases', ['phase'], inLine(turned));

/** Two Kerr or cross-Kerr gates on the same modes add, across other gates that are diagonal in photon number. */
export const mergeKerr = merging('merge-kerr', ['kerr', 'crossKerr'], inLine(turned));

/** Two splitters on one pair add their angles θ, where their directions φ are equal or opposite. */
export const mergeSplitters = merging('merge-splitters', ['splitter'], inLine(turned));

/** Two squeezers on the same modes add their strengths, where their directions φ are equal or opposite. */
export const mergeSqueezers = merging('merge-squeezers', ['squeeze', 'squeeze2'], inLine(lengthened));

/** Two `quadratic`, `cubic`, `cx` or `cz` gates on the same modes add their strengths. */
export const mergeShears = merging('merge-shears', ['quadratic', 'cubic', 'cx', 'cz'], inLine(lengthened));

/** D(β)·D(α) is D(α + β), up to a phase of the whole state. */
export const mergeDisplacements = merging('merge-displacements', ['displace'], (first, second, name) => {
  const aligned = inLine(lengthened)(first, second, name);
  if (aligned || !isNumeric(first) || !isNumeric(second)) return aligned;
  const [alpha, beta] = [first, second].map(valuesOf).map(([r, phi]) => C.polar(phi, r));
  return displacementBy(first.modes[0], C.add(alpha, beta));
});
