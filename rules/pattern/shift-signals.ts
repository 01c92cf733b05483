import { pauliOf } from '../../src/pattern/basis.js';
import { flipOf, splitByPlane } from '../../src/pattern/byproduct.js';
import type { Split } from '../../src/pattern/byproduct.js';
import { mapSignals, measurement, NEVER } from '../../src/pattern/command.js';
import type { MeasureNode, Signal } from '../../src/pattern/command.js';
import { assemblePattern } from '../../src/pattern/pattern.js';
import type { Pattern } from '../../src/pattern/pattern.js';
import { Substitution } from '../../src/pattern/substitution.js';

/** A pattern with its signals shifted, and how to recover the old outcomes. */
export interface Shifted {
  readonly pattern: Pattern;
  /** A node's old outcome is its new one plus the new outcomes of these nodes. Nodes that did not change are left out. */
  readonly signals: ReadonlyMap<number, Signal>;
}

function shifted({ inputs, outputs, commands }: Pattern, split: (command: MeasureNode) => Split): Shifted {
  const signals = new Map<number, Signal>();
  const old = new Substitution(commands.filter((command) => command.kind === 'M').map(({ node }) => node));
  const rewritten = commands.map((command) => {
    if (command.kind !== 'M') return mapSignals(command, old.apply);
    const { node, basis } = command;
    const parts = split(command);
    const shift = old.shift(node, parts.shift);
    if (shift.length > 0) signals.set(node, shift);
    return measurement(node, basis, old.apply(parts.s), old.apply(parts.t));
  });
  return { pattern: assemblePattern(inputs, outputs, rewritten), signals };
}

/** Takes out of each measurement the domain that only swaps its outcomes, and adds it wherever the outcome is read. */
export const shiftSignals = (pattern: Pattern): Shifted => shifted(pattern, splitByPlane);

/** As `shiftSignals`, and leaves Pauli measurements with no domain at all, so that they can all come first. */
export const shiftPauliSignals = (pattern: Pattern): Shifted =>
  shifted(pattern, (command) => {
    const pauli = pauliOf(command.basis);
    return pauli ? { shift: flipOf(pauli.axis, command), s: NEVER, t: NEVER } : splitByPlane(command);
  });
