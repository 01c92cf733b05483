/** Measuring a register. A detector absorbs its mode, which goes on in the vacuum. */
import { ZxfoldError } from '../../failure.js';
import * as C from '../../math/complex.js';
import type { Random } from '../../math/random.js';
import type { Detector } from '../simulator.js';
import { absorbing, numberBra } from './elements.js';
import type { Register } from './register.js';
import { quadratureBra, quadratureSampler } from './wavefunctions.js';

/** Leaves the state that follows a photon number or a quadrature, normalized. A click counts as its photon number. */
function condition(register: Register, detector: Detector, value: number): void {
  const { cutoff } = register;
  const bra = detector.kind === 'homodyne' ? quadratureBra(value, detector.angle, cutoff) : numberBra(value);
  register.apply([absorbing(bra)], [detector.mode]);
  const weight = register.weight();
  if (!(weight > 0))
    throw new ZxfoldError({
      kind: 'cannot-simulate',
      message: `the outcome ${value} on mode ${detector.mode} has probability 0`,
    });
  register.apply([absorbing([C.of(weight ** -0.5)])], [detector.mode]);
}

/** Draws an outcome for each detector. Threshold detectors give the photon number behind the click. */
export function outcomeSampler(register: Register, detectors: readonly Detector[]): (random: Random) => number[] {
  if (!(register.weight() > 0))
    throw new ZxfoldError({
      kind: 'cannot-simulate',
      message: `nothing of the state is below the cutoff of ${register.cutoff}: raise it`,
    });
  const counting = detectors.filter(({ kind }) => kind !== 'homodyne');
  const homodyne = detectors.find((detector) => detector.kind === 'homodyne');
  const count = register.counter(counting.map(({ mode }) => mode));
  if (!homodyne) return count;
  const first = counting.length > 0 ? counting : [homodyne];
  const later = detectors.filter((detector) => !first.includes(detector));
  const quadrature = quadratureSampler(register.reduced(homodyne.mode), homodyne.angle);
  return (random) => {
    const values = counting.length > 0 ? count(random) : [quadrature(random)];
    if (later.length === 0) return values;
    const rest = register.copy();
    first.forEach((detector, k) => condition(rest, detector, values[k]));
    const [order, all] = [
      [...first, ...later],
      [...values, ...outcomeSampler(rest, later)(random)],
    ];
    return detectors.map((detector) => all[order.indexOf(detector)]);
  };
}

export const asReported = (detectors: readonly Detector[], values: readonly number[]): number[] =>
  values.map((value, k) => (detectors[k].kind === 'threshold' ? Math.min(value, 1) : value));
