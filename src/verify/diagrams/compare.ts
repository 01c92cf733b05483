import * as O from 'fp-ts/lib/Option.js';
import { fullReduce } from '../../../rules/zx/pipelines.js';
import { toSpiders } from '../../../rules/zxw/pipelines.js';
import { counted, orThrow, unlessRefused } from '../../failure.js';
import * as Angles from '../../math/angle.js';
import type { Angle } from '../../math/angle.js';
import * as C from '../../math/complex.js';
import * as M from '../../math/matrix.js';
import type { Matrix } from '../../math/matrix.js';
import { seeded } from '../../math/random.js';
import { rewrite } from '../../rewrite/run.js';
import { tensorOf } from '../../simulate/tensor.js';
import { adjoint, bindDiagram, compose, mapAngles, wirePermutation } from '../../zx/algebra.js';
import { beyondZx, diagram } from '../../zx/diagram.js';
import type { Diagram } from '../../zx/diagram.js';
import { sameGraph, sameScalar } from '../../zx/isomorphism.js';
import { trialsFor } from '../modular.js';
import type { Residues } from '../modular.js';
import { amplitude, summingOrder } from './amplitude.js';

/** The options of `compare`. */
export interface CompareOptions {
  /** Accept any non-zero multiple. The factor may depend on the symbols, and vanish at isolated values of them. */
  readonly upToScalar?: boolean;
}

/** What `compare` finds. */
export type Comparison =
  /** Not `exact` where a phase is a float: then equal to within 1e-9 of their size. */
  | { readonly verdict: 'equal'; readonly exact: boolean }
  | { readonly verdict: 'different' | 'unknown'; readonly reason: string };

const anglesIn = (...diagrams: Diagram[]): Angle[] =>
  diagrams.flatMap(({ vertices, scalar }) => [
    ...vertices.flatMap((v) => v?.phase ?? []),
    scalar.phase,
    ...scalar.factors.flat(),
  ]);

const hasFloats = (a: Diagram, b: Diagram): boolean => anglesIn(a, b).some(({ radians }) => radians !== 0);

/** Two polynomials that agree at random points, modulo random primes, are equal (Schwartz and Zippel). */
function sameExactly(a: Diagram, b: Diagram, upToScalar: boolean): boolean | undefined {
  const [first, second] = [summingOrder(a), summingOrder(b)];
  // The weight on each boundary is one more variable, which a symbol accounts for in the degree.
  const boundaries = [...a.inputs, ...a.outputs].map(() => Angles.symbol(''));
  const trials = trialsFor([...anglesIn(a, b), ...boundaries, ...(upToScalar ? boundaries : [])], 0, seeded(1));
  if (!first || !second || !trials) return undefined;
  const sample = <N>(residues: Residues<N>): N[] => {
    const weights = boundaries.map(residues.field.random);
    return [amplitude(a, first, residues, weights), amplitude(b, second, residues, weights)];
  };
  if (!upToScalar) return trials.surely((residues) => new Set(sample(residues)).size === 1);
  const isZero = (side: number): boolean =>
    trials.surely((residues) => sample(residues)[side] === residues.field.of(0n));
  return (
    isZero(0) === isZero(1) &&
    trials.surely((residues) => {
      const [[p, q], [r, s]] = [sample(residues), sample(residues)];
      return residues.field.multiply(p, s) === residues.field.multiply(q, r);
    })
  );
}

/** The tensor, unless it is too large, or so near to cancelling that a nudge to the phases changes it. */
function steadyTensor(of: Diagram): Matrix | undefined {
  const random = seeded(1);
  return unlessRefused(() => {
    const tensor = tensorOf(of);
    const nudged = tensorOf(
      mapAngles(of, (angle) => Angles.add(angle, Angles.radians(1e-13 * (1000 + random.below(1000))))),
    );
    const size = M.norm(tensor);
    return of.scalar.zero || (size > 1e-100 && size < 1e100 && M.distance(tensor, nudged) < 1e-5 * size)
      ? tensor
      : undefined;
  });
}

/** Values for the symbols can show a difference, but prove nothing. */
function sameNumerically(a: Diagram, b: Diagram, upToScalar: boolean): boolean | undefined {
  const symbols = [...new Set(anglesIn(a, b).flatMap(Angles.symbols))];
  const bound = bindDiagram(Object.fromEntries(symbols.map((symbol, k) => [symbol, Math.sqrt(k + 0.3)])));
  const first = steadyTensor(bound(a));
  const second = first && steadyTensor(bound(b));
  if (!first || !second) return undefined;
  if (a.scalar.zero || b.scalar.zero) return a.scalar.zero && b.scalar.zero;
  const normalized = (m: Matrix): Matrix => M.scale(m, C.of(1 / M.norm(m)));
  const distance = upToScalar
    ? M.distanceUpToPhase(normalized(first), normalized(second))
    : M.distance(first, second) / M.norm(first);
  return distance > 1e-7 ? false : distance < 1e-9 && symbols.length === 0 ? true : undefined;
}

function sameReduced(a: Diagram, b: Diagram, upToScalar: boolean): boolean | undefined {
  const evaluate = (x: Diagram, y: Diagram): boolean | undefined => {
    if (hasFloats(x, y)) return sameNumerically(x, y, upToScalar);
    // Floats may refute exact diagrams, but never prove them.
    return sameExactly(x, y, upToScalar) ?? (sameNumerically(x, y, upToScalar) === false ? false : undefined);
  };
  const number = ({ scalar }: Diagram): Diagram =>
    diagram({ vertices: [], scalar: { ...scalar, power: upToScalar ? 0 : scalar.power - a.scalar.power } });
  if (a.scalar.zero && b.scalar.zero) return true;
  if (!sameGraph(a, b)) return evaluate(a, b);
  const sameNumber = sameScalar(a.scalar, b.scalar) || evaluate(number(a), number(b));
  // Other numbers times one graph are still equal if that graph is zero, as bare wires are not.
  return sameNumber || (O.isSome(wirePermutation(a)) ? sameNumber : evaluate(a, b));
}

const reduced = (of: Diagram): Diagram => rewrite(fullReduce)(beyondZx(of) ? rewrite(toSpiders)(of) : of);

/** If b†·b is a non-zero multiple of a permutation, b is invertible, so a = b just when b†·a = b†·b. */
function sameAfterInverse(a: Diagram, b: Diagram, upToScalar: boolean): boolean | undefined {
  if (b.inputs.length !== b.outputs.length) return undefined;
  const undone = (of: Diagram): Diagram => reduced(orThrow(compose(of, adjoint(b))));
  const wires = undone(b);
  return O.isSome(wirePermutation(wires)) && wires.scalar.factors.length === 0
    ? sameReduced(undone(a), wires, upToScalar)
    : undefined;
}

const shapeOf = ({ inputs, outputs }: Diagram): string =>
  `${counted(inputs.length, 'input')} and ${counted(outputs.length, 'output')}`;

/** Whether two diagrams are one linear map, for all values of their symbols. */
export function compareDiagrams(a: Diagram, b: Diagram, { upToScalar = false }: CompareOptions = {}): Comparison {
  if (shapeOf(a) !== shapeOf(b))
    return { verdict: 'different', reason: `the first has ${shapeOf(a)}, and the second ${shapeOf(b)}` };
  if (sameScalar(a.scalar, b.scalar) && sameGraph(a, b)) return { verdict: 'equal', exact: true };
  const [first, second] = [reduced(a), reduced(b)];
  const spidersOnly = !beyondZx(first) && !beyondZx(second);
  const same = spidersOnly ? (sameReduced(first, second, upToScalar) ?? sameAfterInverse(a, b, upToScalar)) : undefined;
  if (same) return { verdict: 'equal', exact: !hasFloats(a, b) };
  if (same === false)
    return {
      verdict: 'different',
      reason: `their matrices ${upToScalar ? 'are not non-zero multiples of each other' : 'differ'}`,
    };
  return {
    verdict: 'unknown',
    reason: 'they do not reduce to the same diagram, and are too large or too close to tell apart by their matrices',
  };
}
