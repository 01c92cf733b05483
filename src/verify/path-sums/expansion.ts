import * as Angles from '../../math/angle.js';
import type { Angle } from '../../math/angle.js';
import * as Q from '../../math/rational.js';
import { derivativeOf } from './derivative.js';
import type { Term } from './derivative.js';
import type { PathSum } from './path-sum.js';
import { unitsOf } from './phase.js';
import { TRUE, ZERO } from './polynomials.js';
import type { Polynomial } from './polynomials.js';

/** A function of more variables than this is not spread over their parities. */
const WIDEST_SPECTRUM = 10;

/** Puts the gadget's angle on parities instead, by the Walsh–Hadamard transform of its function. */
function spreadOverParities({ ring, phase }: PathSum, f: Polynomial, angle: Angle): void {
  const variables = ring.variablesOf([f]);
  if (variables.length > WIDEST_SPECTRUM) return;
  const table = variables.reduceRight(
    (cofactors, v) => cofactors.flatMap((g) => [ring.substitute(g, v, ZERO), ring.substitute(g, v, TRUE)]),
    [f],
  );
  const spectrum = table.map((value) => Number(value === TRUE));
  for (let bit = 1; bit < spectrum.length; bit *= 2) {
    for (let k = bit; k < spectrum.length; k = (k + 1) | bit) {
      [spectrum[k - bit], spectrum[k]] = [spectrum[k - bit] + spectrum[k], spectrum[k - bit] - spectrum[k]];
    }
  }
  phase.takeGadget(f);
  spectrum.forEach((weight, subset) => {
    if (weight === 0 || subset === 0) return;
    const parity = variables.reduce((sum, v, k) => ((subset >> k) & 1 ? ring.add(sum, ring.variable(v)) : sum), ZERO);
    const factor = Q.of(-2 * weight, spectrum.length);
    const share = Angles.scale(angle, factor);
    const float = angle.radians * Q.toNumber(factor);
    phase.error += Number.EPSILON * Math.abs(float) + (share.radians === float ? 0 : 2 * Angles.SNAP);
    phase.rotate(parity, share);
  });
}

/**
 * Brings the gadgets to a form in which their identities vanish: multiplied out where a polynomial can hold the angle,
 * and on parities otherwise. Variables go from the greatest down, so that gadgets merge as they shrink.
 */
export function expandGadgets(sum: PathSum): void {
  const { ring, phase } = sum;
  for (const [f, angle] of phase.gadgets) {
    if (unitsOf(angle) === undefined && !ring.isAffine(f)) spreadOverParities(sum, f, angle);
    sum.tidy();
  }

  const byTop = new Map<number, Set<Polynomial>>();
  const enter = (f: Polynomial): void => void byTop.set(ring.top(f), (byTop.get(ring.top(f)) ?? new Set()).add(f));
  for (const f of phase.gadgets.keys()) enter(f);
  for (const v of ring.variablesOf([...phase.gadgets.keys()]).reverse()) {
    const terms: Term[] = [];
    const lowered: (readonly [Polynomial, Angle])[] = [];
    for (const f of byTop.get(v) ?? []) {
      // A gadget that has cancelled since may have lost its number to another.
      const angle = ring.top(f) === v ? phase.gadgets.get(f) : undefined;
      const units = angle && unitsOf(angle);
      if (!angle || units === undefined) continue;
      phase.takeGadget(f);
      terms.push([f, units]);
      lowered.push([ring.low(f), angle]);
    }
    byTop.delete(v);
    phase.add(ring.node(v, ZERO, derivativeOf(ring, terms, v)));
    for (const [f, angle] of lowered) {
      phase.rotate(f, angle);
      enter(f);
    }
    sum.tidy();
  }
}
