import type { Operation } from '../circuit/operation.js';
import { seeded } from '../math/random.js';
import type { Deadline } from './deadline.js';
import { preparation, trialState } from './product-state.js';
import { evolve } from './simulation.js';
import type { Pair } from './structure.js';
import { Tape } from './tape.js';
import type { Witness } from './witness.js';

/** Amplitude updates that finding a plainer witness may take. */
const AFFORDABLE = 2e7;

/** ⟨X⟩, ⟨Y⟩ and ⟨Z⟩ on one qubit. */
function blochVector(state: Float64Array, qubit: number): number[] {
  let [x, y, z] = [0, 0, 0];
  const bit = 2 << qubit;
  for (let high = bit; high < state.length; high = (high + 2) | bit) {
    const low = high ^ bit;
    x += 2 * (state[low] * state[high] + state[low + 1] * state[high + 1]);
    y += 2 * (state[low] * state[high + 1] - state[low + 1] * state[high]);
    z += state[low] ** 2 + state[low + 1] ** 2 - state[high] ** 2 - state[high + 1] ** 2;
  }
  return [x, y, z];
}

/** The plainest witness, where the circuits are small enough to run: a product state, and a Pauli on one qubit. */
export function observableWitness(
  pair: Pair<readonly Operation[]>,
  qubits: number,
  deadline: Deadline,
): Witness | undefined {
  const cost = 2 ** qubits * (pair[0].length + pair[1].length + 4 * qubits);
  const random = seeded(4);
  for (let attempt = 0; attempt < Math.min(32, Math.floor(AFFORDABLE / cost)); attempt++) {
    const input = trialState(attempt, qubits, random);
    const [a, b] = pair.map((operations) => {
      const state = evolve(new Tape(qubits).append(preparation(input)).append(operations), deadline);
      return Array.from({ length: qubits }, (_, qubit) => blochVector(state, qubit)).flat();
    });
    const gaps = a.map((value, k) => Math.abs(value - b[k]));
    const widest = gaps.indexOf(Math.max(...gaps));
    if (!(gaps[widest] > 1e-9)) continue;
    const letters = ('XYZ'[widest % 3] + 'I'.repeat(Math.floor(widest / 3))).padStart(qubits, 'I');
    return { kind: 'observable', input, observable: `+${letters}`, expectations: [a[widest], b[widest]] };
  }
  return undefined;
}
