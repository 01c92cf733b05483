import { pi, quarters } from '../math/angle.js';
import type { Random } from '../math/random.js';
import { basis } from '../pattern/basis.js';
import type { Basis } from '../pattern/basis.js';
import type { Computation } from './computation.js';
import { send } from './qubit.js';
import type { Server } from './server.js';

export type Bit = 0 | 1;

/** The client's side of one round. */
export interface Round {
  /** For each node. */
  readonly states: readonly Basis[];
  /** The angle to ask for, in units of π/4, given the outcomes so far with their pads taken off. */
  angleOf(node: number, outcomes: Uint8Array): number;
  /** For each node, the one-time pad r of its outcome. */
  readonly pads: readonly number[];
}

const EQUATOR = Array.from({ length: 8 }, (_, k) => basis('XY', quarters(k)));
const POLES = [basis('XZ'), basis('XZ', pi())];

const parity = (nodes: readonly number[], bits: ArrayLike<number>): number =>
  nodes.reduce((sum, node) => sum ^ bits[node], 0);

/** Each node is sent turned by a secret θ, and asked for at φ′ + θ + rπ. */
export function computationRound({ angles, inputs }: Computation, input: readonly Bit[], secrets: Random): Round {
  const thetas = angles.map(() => secrets.below(8));
  const pads = angles.map(() => secrets.below(2));
  const ones = new Set(inputs.filter((_, k) => input[k]));
  return {
    states: thetas.map((theta) => EQUATOR[theta]),
    pads,
    angleOf(node, outcomes) {
      const { angle, offset, s, t } = angles[node];
      const adapted = (parity(s, outcomes) ? -angle : angle) + offset + 4 * parity(t, outcomes);
      return adapted + (ones.has(node) ? 4 : 0) + thetas[node] + 4 * pads[node];
    },
  };
}

export interface TestRound extends Round {
  passes(outcomes: Uint8Array): boolean;
}

/** The nodes of a random colour are traps. The others are dummies in |0⟩ or |1⟩, which cut the traps out of the graph. */
export function testRound({ neighbours, colours }: Computation, secrets: Random): TestRound {
  const chosen = secrets.below(new Set(colours).size);
  const isTrap = (node: number): boolean => colours[node] === chosen;
  // A dummy's θ is only the random angle at which it is asked for.
  const thetas = colours.map(() => secrets.below(8));
  const pads = colours.map(() => secrets.below(2));
  const dummies = colours.map(() => secrets.below(2));
  return {
    states: thetas.map((theta, node) => (isTrap(node) ? EQUATOR[theta] : POLES[dummies[node]])),
    pads,
    angleOf: (node) => thetas[node] + 4 * pads[node],
    passes: (outcomes) =>
      neighbours.every((around, node) => !isTrap(node) || outcomes[node] === parity(around, dummies)),
  };
}

/** The outcomes by node with their pads taken off, unless the server asks to start again or answers nonsense. */
export function play(
  { neighbours, order }: Pick<Computation, 'neighbours' | 'order'>,
  round: Round,
  server: Server,
): Uint8Array | 'redo' | 'bad-reply' {
  const measure = server.round({ neighbours, order, qubits: round.states.map(send) });
  const outcomes = new Uint8Array(order.length);
  for (const node of order) {
    const reply: unknown = measure(node, quarters(round.angleOf(node, outcomes) & 7));
    if (reply !== 0 && reply !== 1) return reply === 'redo' ? reply : 'bad-reply';
    outcomes[node] = reply ^ round.pads[node];
  }
  return outcomes;
}
