/** Pure Gaussian states in the Fock basis. */
import * as C from '../../math/complex.js';
import type { Complex } from '../../math/complex.js';
import * as M from '../../math/matrix.js';
import type { Matrix } from '../../math/matrix.js';
import { inverseOf, isGaussianGate, isPassive, roleOf, valuesOf } from '../circuit/maps.js';
import type { PhotonicOperation } from '../circuit/operation.js';
import { advance, stridesOf, volumeOf } from './box.js';
import { act, channelOf, elementary, evolve } from './channel.js';
import { adjacencyOf, husimiOf, logFactorials } from './counting.js';
import { repeatedHafnian } from './hafnian.js';
import { columnProducts, invert, minus, range, submatrix } from './linear.js';
import { modesOf, reduced, vacuum } from './mixture.js';
import type { Mixture } from './mixture.js';
import { isPure } from './williamson.js';

/** The state e^logVacuum·exp(a†ᵀ·edges·a†/2 + loopsᵀ·a†)|0⟩. */
export interface Wave {
  readonly edges: Matrix;
  readonly loops: Matrix;
  readonly logVacuum: Complex;
}

/** Of a pure state, with a positive amplitude for the vacuum. Of a mixed one, what is left when other modes are dark. */
export function waveOf(state: Mixture, phase = 0): Wave {
  const husimi = husimiOf(state);
  const { edges, loops } = adjacencyOf(husimi);
  const kets = range(modesOf(state));
  const logVacuum = C.of(husimi.logVacuum[0].re / 2, phase);
  return { edges: submatrix(edges, kets), loops: submatrix(loops, kets, [0]), logVacuum };
}

export function amplitudeOf({ edges, loops, logVacuum }: Wave, pattern: readonly number[]): Complex {
  const value = repeatedHafnian(edges, loops, pattern, logVacuum.re - logFactorials(pattern) / 2);
  return C.multiply(value, C.polar(logVacuum.im));
}

/** The amplitudes in a box on the first modes, the others being empty, scaled so that the vacuum has `start`. */
export function amplitudeTable(
  { edges, loops }: Omit<Wave, 'logVacuum'>,
  limits: readonly number[],
  start: number,
): Matrix {
  const table = M.zeros(volumeOf(limits), 1);
  const { re, im } = table;
  const strides = stridesOf(limits);
  const pattern = limits.map(() => 0);
  re[0] = start;
  for (let at = 1; at < re.length; at++) {
    advance(pattern, limits);
    // Dividing by the largest count keeps the recurrence stable.
    let raised = 0;
    for (let mode = 1; mode < pattern.length; mode++) if (pattern[mode] > pattern[raised]) raised = mode;
    const before = at - strides[raised];
    let x = loops.re[raised] * re[before] - loops.im[raised] * im[before];
    let y = loops.re[raised] * im[before] + loops.im[raised] * re[before];
    for (let mode = 0, edge = raised * edges.rows; mode < pattern.length; mode++, edge++) {
      const count = pattern[mode] - Number(mode === raised);
      if (count === 0) continue;
      const from = before - strides[mode];
      x += Math.sqrt(count) * (edges.re[edge] * re[from] - edges.im[edge] * im[from]);
      y += Math.sqrt(count) * (edges.re[edge] * im[from] + edges.im[edge] * re[from]);
    }
    re[at] = x / Math.sqrt(pattern[raised]);
    im[at] = y / Math.sqrt(pattern[raised]);
  }
  return table;
}

/** The argument of ⟨bra|ket⟩, where both have a positive amplitude for the vacuum. */
function overlapPhase(bra: Wave, ket: Wave): number {
  const [edges, loops] = [M.adjoint(bra.edges), M.transpose(M.adjoint(bra.loops))];
  const { inverse, logDeterminant } = invert(minus(M.identity(edges.rows), M.multiply(edges, ket.edges)));
  const saddle = M.multiply(inverse, M.add(loops, M.multiply(edges, ket.loops)));
  const dual = M.add(ket.loops, M.multiply(ket.edges, saddle));
  return (columnProducts(ket.loops, saddle)[0].im + columnProducts(loops, dual)[0].im - logDeterminant.im) / 2;
}

/** The argument of ⟨0|gate|0⟩. The gates that are exponentials of quadratures are not products of squeezers and splitters. */
const ownPhase = (gate: PhotonicOperation): number =>
  gate.name === 'quadratic' ? Math.atan(channelOf(gate).map.re[2] / 2) / 2 : 0;

/** Whether a channel, or a preparation on modes in use, throws anything away. */
export function discards(operations: readonly PhotonicOperation[]): boolean {
  const used = new Set<number>();
  return operations.some((operation) => {
    const role = roleOf(operation);
    const drops = role === 'state' || (role === 'channel' && valuesOf(operation)[0] < 1);
    if (drops && operation.modes.some((mode) => used.has(mode))) return true;
    if (operation.name !== 'vacuum') for (const mode of operation.modes) used.add(mode);
    return false;
  });
}

/** Whether the state that these Gaussian operations made is pure, as they themselves or its covariance show. */
export const endsPure = (operations: readonly PhotonicOperation[], { covariance }: Mixture): boolean =>
  (!discards(operations) && operations.every(({ name }) => !['thermal', 'thermalLoss', 'gaussian'].includes(name))) ||
  isPure(covariance);

/**
 * The argument of the vacuum's amplitude after the operations, which the covariance does not hold. Each gate G adds
 * that of ⟨G†0|ψ⟩. Zero if anything is discarded on the way, since the phase then has no meaning.
 */
export function globalPhase(modes: number, operations: readonly PhotonicOperation[]): number {
  if (discards(operations)) return 0;
  const state = vacuum(modes);
  let phase = 0;
  for (const operation of operations.flatMap(elementary)) {
    if (isGaussianGate(operation) && !isPassive(operation)) {
      const bra = waveOf(reduced(evolve(modes, inverseOf(operation) ?? []), operation.modes));
      const { edges, loops, logVacuum } = waveOf(state);
      const ket = {
        edges: submatrix(edges, operation.modes),
        loops: submatrix(loops, operation.modes, [0]),
        logVacuum,
      };
      phase += overlapPhase(bra, ket) + ownPhase(operation);
    }
    act(state, channelOf(operation));
  }
  return phase;
}
