import * as O from 'fp-ts/lib/Option.js';
import { circuitRule } from '../../src/circuit/domain.js';
import * as Angles from '../../src/math/angle.js';
import { phaseWordOf } from '../../src/synthesize/phase-word.js';
import { substitute, substitution } from './substitute.js';

/** A one-qubit gate that is only a global phase, such as `id`, `rz(2π)` or `u3(0, a, -a)`, goes. */
export const dropIdentity = circuitRule({
  name: 'drop-identity',
  match: (view, node) => {
    const gate = view.operation(node);
    if (gate.kind !== 'gate' || gate.qubits.length > 1) return O.none;
    const suspect = gate.params.length === 0 ? gate.name === 'id' : Angles.octant(gate.params[0]) === 0;
    if (!suspect && gate.name !== 'u0') return O.none;
    const { angles, flipped, phase } = phaseWordOf([gate]);
    const trivial = angles.length === 1 && !flipped && Angles.octant(angles[0]) === 0;
    return trivial ? O.some(substitution([node], [], phase)) : O.none;
  },
  rewrite: substitute,
});
