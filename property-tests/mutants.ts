import fc from 'fast-check';
import { withOperations } from '../src/circuit/circuit.js';
import { onQubits } from '../src/circuit/operation.js';
import * as Angles from '../src/math/angle.js';

/** Each takes an operation and the circuit's width, and gives what replaces it, or nothing if it does not apply. */
const faults = {
  'a gate dropped': () => [],
  'wires swapped': (op, width) =>
    width > 1 &&
    op.qubits.length > 0 && [
      onQubits(op.qubits.length > 1 ? op.qubits.toReversed() : [(op.qubits[0] + 1) % width], op),
    ],
  'an angle off by 1e-6': (op) =>
    op.params?.length > 0 && [{ ...op, params: op.params.with(0, Angles.add(op.params[0], Angles.radians(1e-6))) }],
  'a condition changed': (op) =>
    op.condition && [{ ...op, condition: { ...op.condition, value: op.condition.value ^ 1n } }],
};

/** Functions that plant one fault in a circuit. A mutant can still be equivalent: only the simulator knows. */
export const mutations = fc
  .tuple(fc.shuffledSubarray(Object.keys(faults), { minLength: 4 }), fc.nat())
  .map(([kinds, place]) => (circuit) => {
    for (const kind of kinds) {
      const sites = circuit.operations.flatMap((op, index) => {
        const replacement = faults[kind](op, circuit.qubits);
        return replacement ? [[index, replacement]] : [];
      });
      if (sites.length === 0) continue;
      const [index, replacement] = sites[place % sites.length];
      return withOperations(circuit, circuit.operations.toSpliced(index, 1, ...replacement));
    }
    return circuit;
  });
