import * as O from 'fp-ts/lib/Option.js';
import { partnerOf } from '../../src/circuit/commutation.js';
import { circuitRule } from '../../src/circuit/domain.js';
import { remove } from '../../src/circuit/edit.js';
import { definitionOf, gateNames } from '../../src/circuit/gate-table.js';
import { sameCondition } from '../../src/circuit/operation.js';
import type { Gate } from '../../src/circuit/operation.js';
import * as Angles from '../../src/math/angle.js';

/** Nearly every candidate fails on its name, so that test builds no inverse. */
const INVERSE_NAMES = new Map(
  gateNames.map((name) => {
    const { arity, inverse } = definitionOf(name);
    return [name, inverse?.(...Array.from({ length: arity[0] }, () => Angles.zero))[0]];
  }),
);

function undoes(gate: Gate, later: Gate): boolean {
  const { qubits } = gate;
  if (qubits.length !== later.qubits.length || INVERSE_NAMES.get(gate.name) !== later.name) return false;
  for (let k = 0; k < qubits.length; k++) if (!later.qubits.includes(qubits[k])) return false;
  const { inverse, symmetric, controls = 0 } = definitionOf(gate.name);
  return (
    sameCondition(gate.condition, later.condition) &&
    (symmetric ?? qubits.every((qubit, k) => k < controls || qubit === later.qubits[k])) &&
    // The entries after the name are angles.
    later.params.every((angle, k) => Angles.equals(angle, inverse?.(...gate.params)[k + 1] as Angles.Angle))
  );
}

/** A gate and its inverse cancel, when the gate commutes with all that lies between them. */
export const cancelInverses = circuitRule({
  name: 'cancel-inverses',
  match: (view, first) => {
    const gate = view.operation(first);
    const second = gate.kind === 'gate' ? partnerOf(view, first, gate, undoes) : undefined;
    return second === undefined ? O.none : O.some({ first, second });
  },
  rewrite: (_, { first, second }) => [remove(first), remove(second)],
});
