import { isUnitary, withOperations } from '../circuit/circuit.js';
import type { Circuit } from '../circuit/circuit.js';
import { invertGate } from '../circuit/decompose.js';
import { circuitPass } from '../circuit/domain.js';
import type { CircuitStrategy } from '../circuit/domain.js';
import type { Operation } from '../circuit/operation.js';
import * as Angles from '../math/angle.js';
import { rewrite } from '../rewrite/run.js';

function inverted(circuit: Circuit): Circuit {
  const operations: Operation[] = [];
  let phase = Angles.negate(circuit.phase);
  for (const operation of circuit.operations.toReversed()) {
    if (operation.kind !== 'gate') operations.push(operation);
    else {
      const inverse = invertGate(operation);
      operations.push(...inverse.gates);
      phase = Angles.add(phase, inverse.phase);
    }
  }
  return withOperations(circuit, operations, phase);
}

/** Rules look forwards, so on the inverse of a unitary circuit they find other matches. Any other circuit stays. */
export const backwards = (strategy: CircuitStrategy): CircuitStrategy =>
  circuitPass('backwards', (circuit) =>
    isUnitary(circuit) ? inverted(rewrite(strategy)(inverted(circuit))) : circuit,
  );
