import * as Angles from '../../math/angle.js';
import { addBits, flip, has, keepShared, membersOf, noBits } from '../../math/bits.js';
import type { Bits } from '../../math/bits.js';
import { seeded } from '../../math/random.js';
import type { Phase } from './phase.js';
import type { Polynomial, Polynomials, Variable } from './polynomials.js';

/**
 * Sets of variables that can be flipped together with no wire changing, and the phase changing only as a Clifford
 * circuit's would. Each set's last variable is in no other set.
 *
 * T gates on parities f act, up to Cliffords, by their signature Σ f⊗f⊗f (Campbell and Howard, arXiv 1606.01904), so
 * such sets are its kernel, however the gates were rewritten. The signature is only sampled, at random pairs of
 * points. An unlucky sample suggests a useless change of variables, and never a wrong one.
 */
export function idleDirections(
  ring: Polynomials,
  phase: Phase,
  variables: readonly Variable[],
  wiresWith: (v: Variable) => readonly number[],
): Variable[][] {
  const samples = 2 * variables.length + 64;
  const random = seeded(variables.length);
  const fresh = (): Bits => {
    const bits = noBits(samples);
    for (let at = 0; at < bits.length; at++) bits[at] = random.word();
    return bits;
  };
  const remembered = (make: (key: number) => Bits): ((key: number) => Bits) => {
    const made = new Map<number, Bits>();
    return (key) => {
      const bits = made.get(key) ?? make(key);
      made.set(key, bits);
      return bits;
    };
  };
  const [left, right, ofWire] = [remembered(fresh), remembered(fresh), remembered(fresh)];
  const ofGadget = remembered((f: Polynomial) => {
    if (Angles.octant(phase.gadgets.get(f) ?? Angles.zero) < 0 || !ring.isAffine(f)) return fresh();
    const [a, b] = [noBits(samples), noBits(samples)];
    for (const v of ring.support(f, 1)) {
      addBits(a, left(v));
      addBits(b, right(v));
    }
    return keepShared(a, b);
  });

  const basis: { pivot: number; signature: Bits; members: Bits }[] = [];
  const directions: Variable[][] = [];
  variables.forEach((v, place) => {
    ring.tick(basis.length + 1);
    const signature = noBits(samples);
    const members = flip(noBits(variables.length), place);
    for (const wire of wiresWith(v)) addBits(signature, ofWire(wire));
    for (const f of phase.gadgetsWith(v)) addBits(signature, ofGadget(f));
    for (const row of basis) {
      if (!has(signature, row.pivot)) continue;
      addBits(signature, row.signature);
      addBits(members, row.members);
    }
    const word = signature.findIndex((bits) => bits !== 0);
    if (word < 0) directions.push(membersOf(members).map((member) => variables[member]));
    else basis.push({ pivot: 32 * word + 31 - Math.clz32(signature[word]), signature, members });
  });
  return directions;
}
