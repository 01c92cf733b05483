import * as Angles from '../math/angle.js';
import type { Angle } from '../math/angle.js';
import type { Rational } from '../math/rational.js';
import { assemble } from '../zx/diagram.js';
import type { Diagram } from '../zx/diagram.js';
import { addPhase } from '../zx/edits.js';
import * as Scalars from '../zx/scalar.js';
import { Drawing, PI, hadamardTo, plainTo } from './drawing.js';

/** A Z spider whose phase holds `coefficient` times the symbol. */
export interface Occurrence {
  readonly bit: number;
  readonly coefficient: Rational;
}

export interface Exposed {
  readonly drawing: Drawing;
  readonly occurrences: readonly Occurrence[];
  /** The diagram, with whatever has been drawn on it since. */
  readonly finish: () => Diagram;
}

/** The symbols in the diagram's phases and scalar, sorted. */
export function parametersOf({ vertices, scalar }: Diagram): string[] {
  const angles = [...vertices.flatMap((found) => (found ? [found.phase] : [])), scalar.phase, ...scalar.factors.flat()];
  return [...new Set(angles.flatMap(Angles.symbols))].sort();
}

/**
 * Redraws the diagram so that the symbol θ is on Z spiders alone. Each term of its sum over bits then depends on θ only
 * through e^(iθ·Σ coefficient·bit).
 */
export function expose(symbol: string, { vertices, inputs, outputs, scalar }: Diagram): Exposed {
  const drawing = new Drawing(vertices.length);
  const occurrences: Occurrence[] = [];
  const termOf = (angle: Angle): Angles.Term | undefined => angle.terms.find((term) => term.symbol === symbol);
  const note = (bit: number, phase: Angle): void => {
    const term = termOf(phase);
    if (term) occurrences.push({ bit, coefficient: term.coefficient });
  };
  vertices.forEach((found, v) => {
    if (!found || !termOf(found.phase)) return;
    if (found.kind === 'z') return note(v, found.phase);
    // Through a Hadamard wire, a Z spider reads an X spider's own bit, or √2 times the AND of the legs of a π box.
    const isBox = found.kind === 'h-box';
    drawing.edits.push(addPhase([v], Angles.subtract(isBox ? PI : Angles.zero, found.phase)));
    if (isBox) drawing.scale(Scalars.of(-1));
    note(drawing.bit([hadamardTo(v)], found.phase), found.phase);
  });
  const moves = termOf(scalar.phase) !== undefined;
  if (moves) {
    const bit = drawing.bit([], scalar.phase);
    drawing.fix(plainTo(bit), 1);
    note(bit, scalar.phase);
  }
  for (const angles of scalar.factors.filter((sum) => sum.some(termOf))) {
    drawing.choice(angles.length).forEach((bit, k) => {
      drawing.edits.push(addPhase([bit], angles[k]));
      note(bit, angles[k]);
    });
  }
  const factors = Object.freeze(scalar.factors.filter((sum) => !sum.some(termOf)));
  const base = assemble(vertices, inputs, outputs, { ...scalar, phase: moves ? Angles.zero : scalar.phase, factors });
  return { drawing, occurrences, finish: () => drawing.finish(inputs, outputs, base) };
}
