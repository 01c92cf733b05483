/**
 * A ccz is a phase of ±π/4 on each of the seven parities of its qubits. Four are reached on one qubit, the hub, with four
 * cx. The parity of the other two, the pair, takes two more cx, unless another ccz has the same pair with the opposite sign.
 */
import { withOperations } from '../../src/circuit/circuit.js';
import type { Circuit } from '../../src/circuit/circuit.js';
import { lower } from '../../src/circuit/decompose.js';
import { gatePool } from '../../src/circuit/gate-pool.js';
import type { GatePool } from '../../src/circuit/gate-pool.js';
import { isPlainGate } from '../../src/circuit/operation.js';
import type { Gate, Operation } from '../../src/circuit/operation.js';
import { Parities } from '../../src/circuit/parities.js';
import type { Parity } from '../../src/circuit/parities.js';

/** One of the decompositions of a ccz. */
interface Layout {
  readonly hub: number;
  /** The controls of the first and the last cx on the hub. */
  readonly first: number;
  readonly last: number;
  /** Whether t and tdg are exchanged. */
  readonly conjugate: boolean;
  /** Whether the hub's own phase and the pair's come at the end, so that the circuit starts with a cx on the hub. */
  readonly closing: boolean;
}

/** How many ways there are to depart from the layout that a ccz's surroundings suggest. Departure 0 is that layout. */
export const DEPARTURES = 24;

const isCcz = (operation: Operation): boolean => isPlainGate(operation) && operation.name === 'ccz';

export const countCcz = ({ operations }: Circuit): number => operations.filter(isCcz).length;

function write({ hub, first, last, conjugate, closing }: Layout, gate: GatePool): Gate[] {
  const [odd, even] = conjugate ? (['tdg', 't'] as const) : (['t', 'tdg'] as const);
  const [a, b, plus, minus] = [gate('cx', first, hub), gate('cx', last, hub), gate(odd, hub), gate(even, hub)];
  const [near, far] = closing ? [last, first] : [first, last];
  const across = gate('cx', far, near);
  const [own, other, shared] = [gate(odd, near), gate(odd, far), gate(even, near)];
  return closing
    ? [a, minus, b, plus, a, minus, b, plus, across, shared, across, own, other]
    : [other, own, across, shared, across, plus, a, minus, b, plus, a, minus, b];
}

/** For each ccz and each choice of hub, the pair's parity and whether it is negated. */
function survey({ qubits, operations }: Circuit) {
  const parities = new Parities(qubits);
  const pairs: Parity[] = [];
  const negated: boolean[] = [];
  const onWires = new Set<Parity>();
  for (const operation of operations) {
    parities.advance(operation);
    const on = operation.qubits;
    if (isPlainGate(operation) && operation.name === 'cx') onWires.add(parities.of(on[1]));
    if (!isCcz(operation)) continue;
    for (let hub = 0; hub < 3; hub++) {
      const [a, b] = [on[(hub + 1) % 3], on[(hub + 2) % 3]];
      onWires.add(parities.of(a));
      pairs.push(parities.sum(parities.of(a), parities.of(b)));
      negated.push(parities.isNegated(a) !== parities.isNegated(b));
    }
  }
  return { pairs, negated, onWires };
}

/**
 * Lowers the circuit, laying out each ccz as the mirror image of an earlier one with the same pair where there is one.
 * The result takes one departure for each ccz, in order; those left out are 0.
 */
export function toffoliLayouts(circuit: Circuit): (departures?: ArrayLike<number>) => Circuit {
  if (!circuit.operations.some(isCcz)) return () => lower(circuit);
  const { pairs, negated, onWires } = survey(circuit);
  const lastUse = new Map(pairs.map((pair, k) => [pair, k]));
  const gate = gatePool();
  return (departures = []) => {
    const operations: Operation[] = [];
    const unmatched = new Map<Parity, { layout: Layout; negative: boolean }>();
    const promise = (k: number): number =>
      unmatched.has(pairs[k]) ? 3 : (lastUse.get(pairs[k]) ?? k) > k ? 2 : onWires.has(pairs[k]) ? 1 : 0;
    let count = 0;
    for (const operation of circuit.operations) {
      if (!isCcz(operation)) {
        operations.push(operation);
        continue;
      }
      const [base, departure] = [3 * count, count < departures.length ? departures[count] : 0];
      count++;
      let role = 2;
      for (let other = 1; other >= 0; other--) if (promise(base + other) > promise(base + role)) role = other;
      role = (role + (departure >> 3)) % 3;

      const [on, pair, inverted] = [operation.qubits, pairs[base + role], negated[base + role]];
      const [a, b] = [on[(role + 1) % 3], on[(role + 2) % 3]];
      const mirrored = unmatched.get(pair);
      const exchanged = (mirrored?.layout.last === b || mirrored?.layout.first === a) !== ((departure & 1) !== 0);
      const layout: Layout = {
        hub: on[role],
        first: exchanged ? b : a,
        last: exchanged ? a : b,
        conjugate: (mirrored ? mirrored.negative === inverted : false) !== ((departure & 2) !== 0),
        closing: (mirrored !== undefined) !== ((departure & 4) !== 0),
      };
      if (mirrored) unmatched.delete(pair);
      else unmatched.set(pair, { layout, negative: layout.conjugate !== inverted });
      operations.push(...write(layout, gate));
    }
    return lower(withOperations(circuit, operations));
  };
}
