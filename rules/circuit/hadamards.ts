/** Removing Hadamards, after Nam, Ross, Su, Childs and Maslov (arXiv 1710.07345, figure 4). */
import * as O from 'fp-ts/lib/Option.js';
import { REACH, isGateAt, plainGateAt } from '../../src/circuit/commutation.js';
import type { NodeId } from '../../src/circuit/dag.js';
import { circuitRule } from '../../src/circuit/domain.js';
import { gate } from '../../src/circuit/operation.js';
import type { Gate } from '../../src/circuit/operation.js';
import type { CircuitView } from '../../src/circuit/view.js';
import { quarters } from '../../src/math/angle.js';
import { substitute, substitution } from './substitute.js';

const hadamardQubit = (view: CircuitView, node: NodeId): number | undefined =>
  isGateAt(view, node, 'h') ? view.operation(node).qubits[0] : undefined;

const passesHadamard = (found: Gate | undefined, qubit: number): found is Gate =>
  found?.name === 'cz' ||
  found?.name === 'x' ||
  found?.name === 'z' ||
  (found?.name === 'cx' && found.qubits[1] === qubit);

/** The gate between two h on this qubit. */
function conjugated({ name, qubits }: Gate, qubit: number): Gate {
  if (qubits.length === 1) return gate(name === 'x' ? 'z' : 'x', qubits);
  return gate(name === 'cx' ? 'cz' : 'cx', [qubits[0] === qubit ? qubits[1] : qubits[0], qubit]);
}

/** An h changes places with the gate after or before it, if `wanted` says so. */
function exchange(view: CircuitView, h: NodeId, side: 'next' | 'previous', wanted: (other: Gate) => boolean) {
  const qubit = hadamardQubit(view, h);
  const node = qubit === undefined ? undefined : view[side](h, qubit);
  if (qubit === undefined || node === undefined) return O.none;
  const other = plainGateAt(view, node);
  if (!passesHadamard(other, qubit) || !wanted(other)) return O.none;
  const gates = [conjugated(other, qubit), gate('h', [qubit])];
  return O.some(substitution([node, h], side === 'next' ? gates : gates.reverse()));
}

function facesHadamard(view: CircuitView, h: NodeId): boolean {
  const [qubit] = view.operation(h).qubits;
  let node = view.next(h, qubit);
  for (let passed = 0; node !== undefined && passed < REACH; passed++) {
    if (!passesHadamard(plainGateAt(view, node), qubit)) break;
    node = view.next(node, qubit);
  }
  return isGateAt(view, node, 'h');
}

/**
 * An h takes a step towards another h, when only x, z, cz and targets of cx lie between. With `cancelInverses` this
 * turns h·cx·h into cz and back, and reverses a cx among four h.
 */
export const slideHadamard = circuitRule({
  name: 'slide-hadamard',
  match: (view, h) => exchange(view, h, 'next', () => facesHadamard(view, h)),
  rewrite: substitute,
});

const eitherSide = (view: CircuitView, h: NodeId, name: 'cx' | 'cz') => {
  if (!isGateAt(view, h, 'h')) return O.none;
  const named = (other: Gate): boolean => other.name === name;
  const backwards = exchange(view, h, 'previous', named);
  return O.isSome(backwards) ? backwards : exchange(view, h, 'next', named);
};

/** A cx whose target is next to an h passes it and becomes a cz, which commutes with other gates than the cx did. */
export const preferCz = circuitRule({
  name: 'prefer-cz',
  match: (view, h) => eitherSide(view, h, 'cx'),
  rewrite: substitute,
});

/** A cz next to an h passes it and becomes a cx. */
export const preferCx = circuitRule({
  name: 'prefer-cx',
  match: (view, h) => eitherSide(view, h, 'cz'),
  rewrite: substitute,
});

/** h·s·h is sdg·h·sdg, and on a target h·s·cx·sdg·h is sdg·cx·s. Likewise with s and sdg exchanged. */
export const reduceHadamards = circuitRule({
  name: 'reduce-hadamards',
  match: (view, h) => {
    const qubit = hadamardQubit(view, h);
    if (qubit === undefined) return O.none;
    const after = (node: NodeId | undefined): NodeId | undefined =>
      node === undefined ? node : view.next(node, qubit);
    const turn = after(h);
    const name = plainGateAt(view, turn)?.name;
    if (turn === undefined || (name !== 's' && name !== 'sdg')) return O.none;
    const opposite = gate(name === 's' ? 'sdg' : 's', [qubit]);
    const middle = after(turn);
    const found = plainGateAt(view, middle);
    if (middle !== undefined && found?.name === 'h') {
      return O.some(substitution([middle, h, turn], [opposite, found, opposite], quarters(name === 's' ? 1 : -1)));
    }
    if (middle === undefined || found?.name !== 'cx' || found.qubits[1] !== qubit) return O.none;
    const [back, last] = [after(middle), after(after(middle))];
    if (!isGateAt(view, back, opposite.name) || !isGateAt(view, last, 'h')) return O.none;
    return O.some(substitution([middle, h, turn, back, last], [opposite, found, gate(name, [qubit])]));
  },
  rewrite: substitute,
});
