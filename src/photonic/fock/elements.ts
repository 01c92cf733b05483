/** Operations below a cutoff: Kraus operators for gates and channels, and mixtures for states. */
import { ZxfoldError } from '../../failure.js';
import * as C from '../../math/complex.js';
import type { Complex } from '../../math/complex.js';
import { gaussianMapOf, valuesOf } from '../circuit/maps.js';
import type { PhotonicOperation } from '../circuit/operation.js';
import { finiteMixtureOf } from './mixture.js';
import type { Mixture } from './mixture.js';
import { coherentAmplitudes, displacementElements, symplecticElements } from './recurrence.js';
import { operatorOf, sparse } from './sparse.js';
import type { Operator } from './sparse.js';
import { cubicElements, gkpAmplitudes } from './wavefunctions.js';

const upTo = (count: number): number[] => [...Array(count).keys()];

const phases = (size: number, angle: (index: number) => number): Operator =>
  operatorOf(upTo(size).map((k) => [k, k, C.polar(angle(k))]));

/** For each k, the operator that moves between n and n + k photons with the probability C(n+k, k)·stayⁿ·(1 − stay)ᵏ·scale. */
function binomialJumps(cutoff: number, stay: number, scale: number, upward: boolean): Operator[] {
  return upTo(stay === 1 ? 1 : cutoff).map((k) => {
    let size = Math.sqrt(scale) * (1 - stay) ** (k / 2);
    return operatorOf(
      upTo(cutoff - k).map((n) => {
        if (n > 0) size *= Math.sqrt((stay * (n + k)) / n);
        return upward ? [n + k, n, C.of(size)] : [n, n + k, C.of(size)];
      }),
    );
  });
}

const lossKraus = (kept: number, cutoff: number): Operator[] => binomialJumps(cutoff, kept, 1, false);

/** |0⟩⟨bra|: a detector absorbs its mode. */
export const absorbing = (bra: readonly Complex[]): Operator => operatorOf(bra.map((value, n) => [0, n, value]));

export const numberBra = (photons: number): Complex[] => upTo(photons + 1).map((n) => C.of(Number(n === photons)));

/** Sets of Kraus operators, one after another, for a channel or a gate on one or two modes. */
export function stagesOf(operation: PhotonicOperation, cutoff: number): Operator[][] {
  const [t, nbar] = valuesOf(operation);
  const { name } = operation;
  if (name === 'phase') return [[phases(cutoff, (n) => t * n)]];
  if (name === 'kerr') return [[phases(cutoff, (n) => t * n * n)]];
  if (name === 'crossKerr') return [[phases(cutoff ** 2, (k) => t * (k % cutoff) * Math.floor(k / cutoff))]];
  if (name === 'cubic') return [[sparse(cubicElements(t, cutoff))]];
  if (name === 'loss') return [lossKraus(t, cutoff)];
  if (name === 'thermalLoss') {
    // Pure loss, and then the quietest amplifier.
    const gain = 1 + (1 - t) * nbar;
    return [lossKraus(t / gain, cutoff), binomialJumps(cutoff, 1 / gain, 1 / gain, true)];
  }
  const map = gaussianMapOf(operation);
  if (!map) throw new ZxfoldError({ kind: 'cannot-simulate', message: `${name} is neither a gate nor a channel` });
  const [x, p] = map.displacement;
  if (x !== 0 || p !== 0) return [[sparse(displacementElements(C.of(x / 2, p / 2), cutoff))]];
  // ⟨0|exp(isx²/4)|0⟩ = 1/√(1 − is/2). For every other gate it is positive.
  return [[sparse(symplecticElements(map.symplectic, cutoff, name === 'quadratic' ? Math.atan(t / 2) / 2 : 0))]];
}

function catAmplitudes(size: number, phi: number, parity: number, cutoff: number): Complex[] {
  // 1 ± e^(iπp) by half angles, so that an odd cat has no even part at all.
  const [half, isOdd] = [(Math.PI * parity) / 2, Math.abs(parity % 2) === 1];
  const factors = [C.polar(half, isOdd ? 0 : 2 * Math.cos(half)), C.polar(half - Math.PI / 2, 2 * Math.sin(half))];
  const norm = C.abs(factors[0]) ** 2 + 2 * Math.cos(2 * half) * Math.expm1(-2 * size ** 2);
  if (norm === 0) return upTo(cutoff).map((n) => C.polar(phi, Number(n === 1)));
  return coherentAmplitudes(C.polar(phi, size), cutoff).map((amplitude, n) =>
    C.scale(C.multiply(amplitude, factors[n % 2]), norm ** -0.5),
  );
}

/** The part below the cutoff of a state that has no `steps`. It is not normalized again. */
export function mixtureOf(operation: PhotonicOperation, cutoff: number): Mixture {
  const [a, b, c] = valuesOf(operation);
  const pure = (amplitudes: readonly Complex[]): Mixture => [
    amplitudes.map((amplitude, n) => ({ photons: [n], amplitude })),
  ];
  if (operation.name === 'cat') return pure(catAmplitudes(a, b, c, cutoff));
  if (operation.name === 'gkp') return pure(gkpAmplitudes(a, b, c, cutoff));
  if (operation.name === 'thermal')
    return upTo(a === 0 ? 1 : cutoff).map((n) => [
      { photons: [n], amplitude: C.of(Math.sqrt((a / (1 + a)) ** n / (1 + a))) },
    ]);
  const kets = (finiteMixtureOf(operation) ?? []).map((ket) =>
    ket.filter(({ photons }) => photons.every((n) => n < cutoff)),
  );
  return kets.length > 1 && kets.some((ket) => ket.length > 0) ? kets.filter((ket) => ket.length > 0) : [kets.flat()];
}

export const indexOf = (pattern: readonly number[], cutoff: number): number =>
  pattern.reduceRight((index, n) => index * cutoff + n, 0);

/** |ket⟩⟨0| for each ket. */
export const preparing = (mixture: Mixture, cutoff: number): Operator[] =>
  mixture.map((ket) => operatorOf(ket.map(({ photons, amplitude }) => [indexOf(photons, cutoff), 0, amplitude])));
