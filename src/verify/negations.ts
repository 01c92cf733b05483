/** The methods know measurements as the only way to write a bit, so a classical not is put in those terms. */
import { circuit } from '../circuit/circuit.js';
import { negationFolder } from '../circuit/negations.js';
import { gate, measure, reset, when } from '../circuit/operation.js';
import type { Not, Operation } from '../circuit/operation.js';
import type { Circuit } from '../circuit/circuit.js';
import { both } from './channels/channels.js';
import type { Question } from './question.js';
import type { Verdict } from './verdict.js';
import type { Witness } from './witness.js';

/** Up to this width one spare qubit serves all bits. Beyond it each has its own, so that independent parts stay apart. */
const NARROW = 8;

const isNot = (operation: Operation): operation is Not => operation.kind === 'not';

/** A spare qubit is |0⟩ at both ends and joined to nothing, so the witness holds without it, unless its gates use it. */
function narrowed(witness: Witness, qubits: number): Witness | undefined {
  if (witness.kind !== 'outcome') return undefined;
  const { input, observable, before, after } = witness;
  const spares = input.length - qubits;
  const fits = (gates: Circuit | undefined): boolean =>
    !gates || gates.operations.every((operation) => operation.qubits.every((qubit) => qubit < qubits));
  if (!fits(before) || !fits(after) || !observable.startsWith(`+${'I'.repeat(spares)}`)) return undefined;
  return {
    ...witness,
    input: input.slice(spares),
    observable: `+${observable.slice(1 + spares)}`,
    ...(before && { before: circuit(qubits, before.operations) }),
    ...(after && { after: circuit(qubits, after.operations) }),
  };
}

/** Puts the question to `decide` with no not in it. One that cannot be folded away measures a spare qubit. */
export function withoutNegations(
  question: Question,
  decide: (question: Question) => Verdict | undefined,
): Verdict | undefined {
  if (!question.operations.some((side) => side.some(isNot))) return decide(question);
  const { qubits } = question;
  const folded = both(question.operations, (side) => side.flatMap(negationFolder(side)));
  const bits = [...new Set(folded.flatMap((side) => side.filter(isNot).map(({ bit }) => bit)))];
  const spareOf = new Map(bits.map((bit, k) => [bit, qubits <= NARROW ? qubits : qubits + k]));
  const spares = [...new Set(spareOf.values())];
  const measured = (operation: Operation): Operation[] => {
    if (!isNot(operation)) return [operation];
    const { bit, condition } = operation;
    const spare = spareOf.get(bit) ?? qubits;
    return [when({ bits: [bit], value: 0n }, gate('x', [spare])), when(condition, measure(spare, bit)), reset(spare)];
  };
  const verdict = decide({
    ...question,
    qubits: qubits + spares.length,
    operations: both(folded, (side) => side.flatMap(measured)),
    zeros: [...question.zeros, ...spares],
    ignored: [...question.ignored, ...spares],
  });
  if (verdict?.verdict !== 'different' || spares.length === 0) return verdict;
  const witness = narrowed(verdict.witness, qubits);
  return witness && { ...verdict, witness };
}
