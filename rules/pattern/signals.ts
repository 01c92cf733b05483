/** Rules that take dependencies out of measurements. */
import * as O from 'fp-ts/lib/Option.js';
import { pauliOf } from '../../src/pattern/basis.js';
import type { PauliAxis } from '../../src/pattern/basis.js';
import { splitByPlane, withoutIdleDomains } from '../../src/pattern/byproduct.js';
import { replace } from '../../src/pattern/command-list.js';
import { mapSignals, measurement, signalsOf, sumOf } from '../../src/pattern/command.js';
import type { Signal } from '../../src/pattern/command.js';
import { patternRule } from '../../src/pattern/domain.js';
import type { PatternRule } from '../../src/pattern/domain.js';

/** A domain that only swaps a measurement's outcomes moves to wherever the outcome is read. This relabels the branches. */
export const shiftSignal = patternRule({
  name: 'shift-signal',
  match(view, site) {
    const command = view.command(site);
    if (command.kind !== 'M') return O.none;
    const split = splitByPlane(command);
    return split.shift.length > 0 ? O.some({ site, ...command, ...split }) : O.none;
  },
  rewrite(view, { site, node, basis, s, t, shift }) {
    const reads = (domain: Signal): boolean => domain.includes(node);
    const shifted = (domain: Signal): Signal => (reads(domain) ? sumOf(domain, shift) : domain);
    const readers = [...view.after(site)].filter(({ command }) => signalsOf(command).some(reads));
    return [
      replace(site, [measurement(node, basis, s, t)]),
      ...readers.map((reader) => replace(reader.site, [mapSignals(reader.command, shifted)])),
    ];
  },
});

const simplifyPauli = (axis: PauliAxis): PatternRule =>
  patternRule({
    name: `simplify-${axis.toLowerCase()}-measurement`,
    match(view, site) {
      const command = view.command(site);
      if (command.kind !== 'M' || pauliOf(command.basis)?.axis !== axis) return O.none;
      const simpler = withoutIdleDomains(command);
      return simpler === command ? O.none : O.some({ site, simpler });
    },
    rewrite: (_, { site, simpler }) => [replace(site, [simpler])],
  });

/** An X measurement does not need its s domain. */
export const simplifyXMeasurement = simplifyPauli('X');

/** To a Y measurement X and Z do the same, so its s domain joins its t domain. */
export const simplifyYMeasurement = simplifyPauli('Y');

/** A Z measurement does not need its t domain. */
export const simplifyZMeasurement = simplifyPauli('Z');
