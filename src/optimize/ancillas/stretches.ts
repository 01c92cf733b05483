import { isCliffordTGate } from '../../circuit/cnot-phase.js';
import { isPlainGate, qubitsOf } from '../../circuit/operation.js';
import type { Circuit } from '../../circuit/circuit.js';
import type { Gate, Operation } from '../../circuit/operation.js';

/** Clifford+T gates, and the operations that come between them and the next such. */
export interface Stretch {
  readonly gates: Gate[];
  readonly walls: Operation[];
}

/** Tableaux and tables grow with the square of these. */
const [WIDEST, LONGEST] = [160, 30_000];

/** The circuit in stretches. A gate joins the open one if it shares no qubit with the walls that have come since. */
export function stretchesOf({ operations, qubits }: Circuit): Stretch[] {
  const stretches: Stretch[] = [];
  const [used, blocked] = [new Set<number>(), new Set<number>()];
  for (const operation of operations) {
    const fits = isPlainGate(operation) && isCliffordTGate(operation);
    let open = stretches.at(-1);
    const isFull = used.size >= WIDEST || (open?.gates.length ?? 0) >= LONGEST;
    if (!open || (fits && (isFull || operation.qubits.some((qubit) => blocked.has(qubit))))) {
      stretches.push((open = { gates: [], walls: [] }));
      used.clear();
      blocked.clear();
    }
    if (fits) open.gates.push(operation);
    else open.walls.push(operation);
    for (const qubit of qubitsOf(operation, qubits)) (fits ? used : blocked).add(qubit);
  }
  return stretches;
}
