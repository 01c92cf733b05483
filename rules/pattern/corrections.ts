/** How corrections travel to the end (Danos, Kashefi and Panangaden, arXiv 0704.1263, section 5). */
import * as O from 'fp-ts/lib/Option.js';
import { remove, replace } from '../../src/pattern/command-list.js';
import { correction, isCorrection, measurement, otherEnd, sumOf } from '../../src/pattern/command.js';
import { patternRule } from '../../src/pattern/domain.js';
import { meeting } from './meeting.js';

/** An X passes an E, and leaves a Z on the other node. */
export const entangleX = meeting('EX', [['X'], ['E']], (x, e) => [
  e,
  x,
  correction('Z', otherEnd(e, x.node), x.domain),
]);

/** A Z passes an E. */
export const entangleZ = meeting('EZ', [['Z'], ['E']], (z, e) => [e, z]);

/** An X before a measurement joins its s domain. */
export const measureX = meeting('MX', [['X'], ['M']], (x, m) => [
  measurement(m.node, m.basis, sumOf(m.s, x.domain), m.t),
]);

/** A Z before a measurement joins its t domain. */
export const measureZ = meeting('MZ', [['Z'], ['M']], (z, m) => [
  measurement(m.node, m.basis, m.s, sumOf(m.t, z.domain)),
]);

/** Two corrections of one kind, with only corrections between them on their node, are one. Their domains add. */
export const mergeCorrections = patternRule({
  name: 'merge-corrections',
  match(view, site) {
    const first = view.command(site);
    if (!isCorrection(first)) return O.none;
    const { kind, node, domain } = first;
    for (let next = view.nextOn(site, node); next && isCorrection(next.command); next = view.nextOn(next.site, node)) {
      if (next.command.kind !== kind) continue;
      return O.some({ site, target: next.site, merged: correction(kind, node, sumOf(domain, next.command.domain)) });
    }
    return O.none;
  },
  rewrite: (_, { site, target, merged }) => [remove(site), replace(target, [merged])],
});
