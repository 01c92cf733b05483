/** Resynthesis of windows from their matrices. The windows that gain get float angles. */
import { hasFineAngle } from '../../../rules/circuit/one-qubit-runs.js';
import { shorterBlock } from '../../../rules/circuit/two-qubit-blocks.js';
import { circuit } from '../../circuit/circuit.js';
import type { Expansion } from '../../circuit/decompose.js';
import { circuitPass } from '../../circuit/domain.js';
import type { CircuitStrategy } from '../../circuit/domain.js';
import { hasFloatAngle } from '../../circuit/operation.js';
import type { Gate } from '../../circuit/operation.js';
import type { Allowance } from '../../math/allowance.js';
import * as Angles from '../../math/angle.js';
import { unitaryOf } from '../../simulate/reference.js';
import { synthesizeUnitary } from '../../synthesize/unitary/synthesize.js';
import { Draft, entanglersIn } from './windows.js';
import type { Window } from './windows.js';

const isNumeric = (gate: Gate): boolean => !gate.params.some(Angles.isSymbolic) && !hasFineAngle(gate);

/** By width, the two-qubit gates above which a matrix is tried. Shannon's bounds are 19, 95 and 423; a matrix with structure takes fewer. */
const WORTH_TRYING = new Map([
  [5, 300],
  [4, 60],
  [3, 12],
]);

function fromMatrix(draft: Draft, { qubits, gates, entanglers }: Window): Expansion | undefined {
  if (entanglers <= (WORTH_TRYING.get(qubits) ?? Infinity)) return undefined;
  draft.spent += (gates.length * 4 ** qubits) / 10 + 4 * 8 ** qubits;
  const fresh = synthesizeUnitary(unitaryOf(circuit(qubits, gates)), [...Array(qubits).keys()]);
  // Exact circuits are compared exactly, and a rounded matrix could give one that only looks equal.
  return entanglersIn(fresh.gates) < entanglers && fresh.gates.some(hasFloatAngle) ? fresh : undefined;
}

/** Blocks on three to five wires that have more two-qubit gates than the Shannon decomposition of their matrix. */
export const resynthesizeUnitaries = (allowance: Allowance): CircuitStrategy =>
  circuitPass('resynthesize-unitaries', (input) => {
    const draft = new Draft(input, allowance);
    for (const [width, fewest] of WORTH_TRYING) {
      if (width > input.qubits || entanglersIn(input.operations) <= fewest) continue;
      draft.tile({ width, entanglers: 5000, admits: isNumeric }, (window) => fromMatrix(draft, window));
    }
    return draft.result();
  });

/** Blocks on two wires, gathered past the gates that commute with them, in their KAK forms. */
export const gatherTwoQubitBlocks = (allowance: Allowance): CircuitStrategy =>
  circuitPass('gather-two-qubit-blocks', (input) => {
    const draft = new Draft(input, allowance);
    draft.tile({ width: 2, entanglers: 5000, admits: isNumeric }, ({ gates }) => {
      draft.spent += 30 + 5 * gates.length;
      return shorterBlock(gates, [0, 1]);
    });
    return draft.result();
  });
