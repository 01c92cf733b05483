import * as E from 'fp-ts/lib/Either.js';
import { counted } from '../failure.js';
import type { Failure } from '../failure.js';
import { isSpiderKind, wiresOf } from '../zx/diagram.js';
import type { Diagram } from '../zx/diagram.js';
import * as Scalars from '../zx/scalar.js';
import { Drawing, plainTo } from './drawing.js';

/**
 * Draws the term so that it is itself where `control` is 1, and elsewhere 1 with every bit at 0. Returns the bits that
 * stand for its inputs and outputs.
 */
function drawControlled(drawing: Drawing, term: Diagram, control: number): number[] {
  const { vertices } = term;
  const guarded = (bit: number): number => {
    drawing.implies(bit, control);
    return bit;
  };
  const isBit = (v: number): boolean => vertices[v]?.kind === 'boundary' || isSpiderKind(vertices[v]?.kind);
  const copies = vertices.map((found, v) => {
    if (!found) return -1;
    if (isBit(v)) return guarded(drawing.bit([], found.phase));
    // An H-box with no legs is its phase, which only a leg to the control can turn off.
    const bare = found.plain.length + found.hadamard.length === 0;
    return drawing.add(found.kind, found.phase, bare ? [plainTo(control)] : []);
  });
  const bitAt = (v: number): number => (isBit(v) ? copies[v] : guarded(drawing.bit([plainTo(copies[v])])));
  const joinedInputs = new Set<number>();
  let hadamards = 0;
  for (const [a, b, kind] of wiresOf(term)) {
    if (vertices[a]?.kind === 'w-input' && b === a + 1 && kind === 'plain' && !joinedInputs.has(a)) {
      joinedInputs.add(a);
      drawing.wire(copies[a], plainTo(copies[b]));
      continue;
    }
    const recoloured = (vertices[a]?.kind === 'x') !== (vertices[b]?.kind === 'x');
    const wire = recoloured === (kind === 'plain') ? 'hadamard' : 'plain';
    drawing.wire(bitAt(a), { end: bitAt(b), wire });
    if (wire === 'hadamard') hadamards++;
  }
  // Between two bits at 0, a Hadamard wire is 1/√2.
  drawing.scale(Scalars.of(hadamards));
  drawing.scaleIf(control, Scalars.multiply(term.scalar, Scalars.of(-hadamards)));
  return [...term.inputs, ...term.outputs].map((boundary) => copies[boundary]);
}

const shapeOf = ({ inputs, outputs }: Diagram): string =>
  `${counted(inputs.length, 'input')} and ${counted(outputs.length, 'output')}`;

/** One diagram whose matrix is the sum of the terms' matrices. A W node picks the term. */
export function sum(terms: readonly Diagram[]): E.Either<Failure<'mismatched-diagrams'>, Diagram> {
  if (terms.length === 0) return E.left({ kind: 'mismatched-diagrams', message: 'a sum needs at least one diagram' });
  const [first] = terms;
  const odd = terms.findIndex((term) => shapeOf(term) !== shapeOf(first));
  if (odd >= 0) {
    const message = `term ${odd} of the sum has ${shapeOf(terms[odd])}, but term 0 has ${shapeOf(first)}`;
    return E.left({ kind: 'mismatched-diagrams', message });
  }
  if (terms.length === 1) return E.right(first);
  const drawing = new Drawing();
  const [inputs, outputs] = [first.inputs, first.outputs].map((side) => side.map(() => drawing.add('boundary')));
  const ends = drawing.choice(terms.length).map((control, k) => drawControlled(drawing, terms[k], control));
  [...inputs, ...outputs].forEach((boundary, place) =>
    drawing.split(
      plainTo(boundary),
      ends.map((bits) => plainTo(bits[place])),
    ),
  );
  return E.right(drawing.finish(inputs, outputs));
}
