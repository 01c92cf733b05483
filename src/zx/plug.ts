import * as E from 'fp-ts/lib/Either.js';
import { counted } from '../failure.js';
import type { Failure } from '../failure.js';
import * as Angles from '../math/angle.js';
import { adjoint } from './algebra.js';
import { assemble, vertex } from './diagram.js';
import type { Diagram } from './diagram.js';
import * as Scalars from './scalar.js';

/** Each state is a one-legged spider over √2: its colour, and its phase in quarters of π. */
const STATES = { '0': ['x', 0], '1': ['x', 4], '+': ['z', 0], '-': ['z', 4], i: ['z', 2], j: ['z', 6] } as const;

/** `i` and `j` are (|0⟩ ± i|1⟩)/√2. */
export type BasisState = keyof typeof STATES;

/** States by the place of their boundary, or a string with a character for each from place 0, in which `.` leaves one open. */
export type Plugs = string | Readonly<Record<number, BasisState | undefined>>;

type Plugged = E.Either<Failure<'invalid-plug'>, Diagram>;

const isState = (name: string): name is BasisState => Object.hasOwn(STATES, name);

function plug(given: Diagram, plugs: Plugs, side: 'input' | 'output'): Plugged {
  const invalid = (message: string): Plugged => E.left({ kind: 'invalid-plug', message });
  const { inputs, outputs, scalar } = given;
  const vertices = [...given.vertices];
  for (const [place, state] of Object.entries<string | undefined>(typeof plugs === 'string' ? [...plugs] : plugs)) {
    const v = inputs[Number(place)];
    const boundary = vertices[v];
    if (!boundary) return invalid(`there is no ${side} ${place}: the diagram has ${counted(inputs.length, side)}`);
    if (state === undefined || state === '.') continue;
    if (!isState(state))
      return invalid(`${side} ${place}: ${JSON.stringify(state)} is none of the states 0, 1, +, -, i and j`);
    const [kind, quarters] = STATES[state];
    vertices[v] = vertex(kind, Angles.quarters(quarters), boundary.plain, boundary.hadamard, boundary.position);
  }
  const open = inputs.filter((v) => vertices[v]?.kind === 'boundary');
  return E.right(assemble(vertices, open, outputs, Scalars.multiply(scalar, Scalars.of(open.length - inputs.length))));
}

/** Feeds normalized states into some inputs. The others keep their order. */
export const plugInputs =
  (states: Plugs) =>
  (given: Diagram): Plugged =>
    plug(given, states, 'input');

/** Post-selects some outputs on normalized states. The others keep their order. */
export const plugOutputs =
  (states: Plugs) =>
  (given: Diagram): Plugged =>
    E.map(adjoint)(plug(adjoint(given), states, 'output'));
