import { withOperations } from '../../../src/circuit/circuit.js';
import type { Circuit } from '../../../src/circuit/circuit.js';
import { costs, tCountOf } from '../../../src/circuit/costs.js';
import type { Costs } from '../../../src/circuit/costs.js';
import { isLowered } from '../../../src/circuit/decompose.js';
import { inline } from '../../../src/circuit/inline.js';
import { opaque, when } from '../../../src/circuit/operation.js';

/** Costs with nothing lowered: an `ecr` or an `rxx` is one two-qubit gate. A block counts as its body. */
export function nativeCosts(circuit: Circuit): Costs {
  const flat = circuit.operations.some(({ kind }) => kind === 'block') ? inline(circuit, { latches: true }) : circuit;
  let rotations = 0;
  const operations = flat.operations.map((operation) => {
    if (operation.kind === 'gate' ? isLowered(operation.name) : operation.kind !== 'composite') return operation;
    if (operation.kind === 'gate') rotations += tCountOf(operation);
    return when(operation.condition, opaque('native', operation.qubits));
  });
  const counted = costs(withOperations(flat, operations));
  return { ...counted, t: counted.t + rotations };
}
