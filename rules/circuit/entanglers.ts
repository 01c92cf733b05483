/** Identities that save a cx or a cz. Both are entanglers: -1 where two Paulis, one on each qubit, are both -1. */
import * as O from 'fp-ts/lib/Option.js';
import { REACH, leadsTo, partnerOf, plainGateAt } from '../../src/circuit/commutation.js';
import type { NodeId } from '../../src/circuit/dag.js';
import { circuitRule } from '../../src/circuit/domain.js';
import { gate } from '../../src/circuit/operation.js';
import type { Gate } from '../../src/circuit/operation.js';
import type { CircuitView } from '../../src/circuit/view.js';
import { substitute, substitution } from './substitute.js';
import type { Substitution } from './substitute.js';

export const isEntangler = (found: Gate | undefined): found is Gate & { readonly name: 'cx' | 'cz' } =>
  found?.name === 'cx' || found?.name === 'cz';

const otherQubit = ({ qubits }: Gate, qubit: number): number => (qubits[0] === qubit ? qubits[1] : qubits[0]);

const pauliOn = ({ name, qubits }: Gate, qubit: number): 'x' | 'z' =>
  name === 'cx' && qubits[1] === qubit ? 'x' : 'z';

const isSame = (a: Gate, b: Gate | undefined): boolean =>
  a.name === b?.name &&
  (a.qubits[0] === b.qubits[0]
    ? a.qubits[1] === b.qubits[1]
    : a.name === 'cz' && a.qubits[0] === b.qubits[1] && a.qubits[1] === b.qubits[0]);

/** The entangler that two leave behind when they change places, if they clash on `shared` and span three qubits. */
function commutator(a: Gate, b: Gate, shared: number): Gate | undefined {
  const [left, right] = [otherQubit(a, shared), otherQubit(b, shared)];
  if (left === right || pauliOn(a, shared) === pauliOn(b, shared)) return undefined;
  const [p, q] = [pauliOn(a, left), pauliOn(b, right)];
  if (p === 'z') return gate(q === 'z' ? 'cz' : 'cx', [left, right]);
  return q === 'z' ? gate('cx', [right, left]) : undefined;
}

/** outer·inner·outer with at most one new entangler, for an `inner` that clashes with `outer` on `shared` alone. */
function conjugate(outer: Gate, inner: Gate, shared: number): Gate[] | undefined {
  const far = otherQubit(outer, shared);
  if (isEntangler(inner)) {
    const extra = commutator(outer, inner, shared);
    return extra && [inner, extra];
  }
  if (inner.name === 'x' || inner.name === 'y' || inner.name === 'z') return [inner, gate(pauliOn(outer, far), [far])];
  if (inner.name === 's' || inner.name === 'sdg') return [inner, gate(inner.name, [far]), gate('cz', outer.qubits)];
  return undefined;
}

function sandwichOn(view: CircuitView, first: NodeId, outer: Gate, shared: number): Substitution | undefined {
  const [far, axis] = [otherQubit(outer, shared), pauliOn(outer, shared)];
  let middle: NodeId | undefined;
  let node = view.next(first, shared);
  for (let passed = 0; node !== undefined && passed < REACH; passed++, node = view.next(node, shared)) {
    if (view.axis(node, shared) !== axis) {
      if (middle !== undefined || view.axis(node, shared) === undefined) return undefined;
      middle = node;
    } else if (middle !== undefined && isSame(outer, plainGateAt(view, node))) {
      const inner = plainGateAt(view, middle);
      const gates = inner && leadsTo(view, first, node, far, pauliOn(outer, far)) && conjugate(outer, inner, shared);
      return gates ? substitution([middle, first, node], gates) : undefined;
    }
  }
  return undefined;
}

/** A rule that starts at an entangler, and tries each of its qubits. */
const entanglerRule = (
  name: string,
  find: (view: CircuitView, node: NodeId, entangler: Gate, qubit: number) => Substitution | undefined,
) =>
  circuitRule({
    name,
    match: (view, node) => {
      const found = plainGateAt(view, node);
      if (!isEntangler(found)) return O.none;
      return O.fromNullable(find(view, node, found, found.qubits[1]) ?? find(view, node, found, found.qubits[0]));
    },
    rewrite: substitute,
  });

/** Two equal entanglers around one Pauli, s, sdg or entangler cancel, and leave what that gate turns into. */
export const openSandwich = entanglerRule('open-sandwich', sandwichOn);

/** Two entanglers that clash on one qubit change places, and so absorb a third: cx(a,b)·cx(b,c)·cx(a,c) = cx(b,c)·cx(a,b). */
export const closeTriangle = entanglerRule('close-triangle', (view, first, a, shared) => {
  const second = view.next(first, shared);
  const b = plainGateAt(view, second);
  if (second === undefined || !isEntangler(b) || pauliOn(a, shared) === pauliOn(b, shared)) return undefined;
  const [left, right] = [otherQubit(a, shared), otherQubit(b, shared)];
  const [p, q] = [pauliOn(a, left), pauliOn(b, right)];
  for (const side of ['next', 'previous'] as const) {
    let third = view[side](second, right);
    for (let passed = 0; third !== undefined && passed < REACH && view.axis(third, right) === q; passed++) {
      const extra = view.axis(third, left) === p ? commutator(a, b, shared) : undefined;
      if (extra && isSame(extra, plainGateAt(view, third))) {
        // The three meet at whichever of them comes second.
        if (leadsTo(view, first, third, left, p)) {
          return substitution(side === 'next' ? [second, first, third] : [third, first, second], [b, a]);
        }
        if (leadsTo(view, third, first, left, p)) return substitution([first, second, third], [b, a]);
      }
      third = view[side](third, right);
    }
  }
  return undefined;
});

const completesY = (first: Gate, later: Gate): boolean =>
  later.name === (first.name === 'cx' ? 'cz' : 'cx') &&
  later.condition === undefined &&
  later.qubits.every((qubit) => first.qubits.includes(qubit));

/** A cx and a cz on the same qubits are a controlled ±iY, which takes one cx. */
export const fuseEntanglers = entanglerRule('fuse-entanglers', (view, first, a, qubit) => {
  if (qubit !== a.qubits[1]) return undefined;
  const second = partnerOf(view, first, a, completesY);
  const b = plainGateAt(view, second);
  if (second === undefined || !b) return undefined;
  const cx = a.name === 'cx' ? a : b;
  const [control, target] = cx.qubits;
  const gates = [gate('sdg', [target]), cx, gate('s', [target]), gate(cx === a ? 's' : 'sdg', [control])];
  return substitution([second, first], gates);
});

/** Four cx that alternate in direction are two, since three are a swap. */
export const shortenSwap = entanglerRule('shorten-swap', (view, first, a, qubit) => {
  if (a.name !== 'cx' || qubit !== a.qubits[1]) return undefined;
  const nodes = [first];
  for (let k = 1; k < 4; k++) {
    const node = view.next(nodes[k - 1], qubit);
    if (node === undefined || node !== view.next(nodes[k - 1], a.qubits[0])) return undefined;
    const found = plainGateAt(view, node);
    if (found?.name !== 'cx' || found.qubits[k % 2] !== a.qubits[0]) return undefined;
    nodes.push(node);
  }
  return substitution(nodes, [gate('cx', a.qubits.toReversed()), a]);
});
