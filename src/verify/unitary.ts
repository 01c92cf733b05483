import { circuit } from '../circuit/circuit.js';
import { tCountOf } from '../circuit/costs.js';
import { undone } from '../circuit/decompose.js';
import { renumbered } from '../circuit/operation.js';
import type { Gate } from '../circuit/operation.js';
import { isSymbolic } from '../math/angle.js';
import type { Tolerance } from './miter.js';
import { observableWitness } from './observable.js';
import { decide } from './portfolio.js';
import type { Effort } from './portfolio.js';
import { trim } from './structure.js';
import type { Pair } from './structure.js';
import { WIDEST_TABLEAU, pauliWitness } from './tableau.js';
import { Tape } from './tape.js';
import type { Verdict } from './verdict.js';
import type { Witness } from './witness.js';

/** Two lists of plain gates to compare up to global phase. */
export interface UnitaryPair {
  readonly qubits: number;
  readonly gates: Pair<readonly Gate[]>;
  readonly tolerance?: Tolerance;
}

/** The pair on just the qubits that it uses, and which qubits those are. */
function narrow(pair: Pair<readonly Gate[]>, qubits: number): { used: number[]; gates: Pair<readonly Gate[]> } {
  const place = new Int32Array(qubits);
  for (const gates of pair) for (const { qubits: wires } of gates) for (const wire of wires) place[wire] = 1;
  const used = [...place.keys()].filter((qubit) => place[qubit]);
  if (used.length === qubits) return { used, gates: pair };
  used.forEach((qubit, k) => (place[qubit] = k));
  return { used, gates: [renumbered(pair[0], place), renumbered(pair[1], place)] };
}

/** A witness that is easier to check than a preparation circuit, where one is cheap to find. */
function plainWitness({ gates, qubits }: UnitaryPair, { deadline }: Effort): Witness | undefined {
  const clifford = qubits <= WIDEST_TABLEAU && gates.every((side) => side.every((gate) => tCountOf(gate) === 0));
  return deadline.attempt((own) => (clifford ? pauliWitness : observableWitness)(gates, qubits, own), 0.5);
}

/** The verdict, or undefined if every method is stuck. Symbolic circuits are only ever proved. */
export function verifyUnitary(pair: UnitaryPair, effort: Effort): Verdict | undefined {
  const { prefix, middles } = effort.methods.has('structure')
    ? trim(pair.gates, pair.qubits)
    : { prefix: [], middles: pair.gates };
  if (effort.methods.has('structure') && middles.every((gates) => gates.length === 0)) {
    return { verdict: 'equivalent', method: 'structure' };
  }
  effort.deadline.check();

  const { used, gates } = narrow(middles, pair.qubits);
  const tape = new Tape(used.length).append(gates[0]);
  const seam = tape.length;
  const decision = decide({ tape: tape.append(gates[1], true), tolerance: pair.tolerance }, seam, effort);
  if (!decision) return undefined;

  const { method } = decision;
  if (decision.kind === 'identity') {
    return { verdict: 'equivalent', method, ...(decision.error > 0 && { errorBound: decision.error }) };
  }
  if (pair.gates.some((side) => side.some(({ params }) => params.some(isSymbolic)))) return undefined;
  const overlap = (): Witness => {
    const undoPrefix = undone(prefix);
    const input = circuit(pair.qubits, renumbered(decision.input, used).concat(undoPrefix));
    return { kind: 'overlap', input, distance: decision.distance };
  };
  return { verdict: 'different', method, witness: plainWitness(pair, effort) ?? overlap() };
}
