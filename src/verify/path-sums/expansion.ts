import type { Deadline } from '../deadline.js';
import type { PathSum } from './path-sum.js';
import { unitsOf } from './phase.js';
import { constant } from './polynomials.js';

/** Multiplies out every gadget that a polynomial can hold. That form is canonical, so all their identities vanish. */
export function expandGadgets(sum: PathSum, deadline: Deadline): void {
  const { ring, phase } = sum;
  for (const [f, angle] of phase.gadgets) {
    const units = unitsOf(angle);
    if (units === undefined) continue;
    deadline.check();
    phase.takeGadget(f);
    phase.add(ring.mask(constant(units), f));
    sum.tidy();
  }
}
