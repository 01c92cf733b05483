/** Noise on qubits that wait. How long one waits depends on the whole circuit, so this is a pass and not a local rule. */
import { schedule } from '../../circuit/build/schedule.js';
import type { Durations } from '../../circuit/build/schedule.js';
import { withOperations } from '../../circuit/circuit.js';
import type { Circuit } from '../../circuit/circuit.js';
import { circuitPass } from '../../circuit/domain.js';
import type { CircuitStrategy } from '../../circuit/domain.js';
import { qubitsOf, sameOperation, takesLayer } from '../../circuit/operation.js';
import type { Effect, Operation } from '../../circuit/operation.js';
import { orThrow } from '../../failure.js';
import { sideOf } from './marks.js';

export interface Idling {
  readonly durations: Durations;
  /** Whether a qubit waits before its first operation and after its last, too. */
  readonly ends: boolean;
  /** Marked effects on that qubit. */
  readonly noiseFor: (time: number, qubit: number) => readonly Effect[];
}

/** Of the circuit's duration. A shorter wait is the rounding of sums. */
const NO_WAIT = 1e-12;

interface Wait {
  /** The index of the operation that ends it. */
  readonly until: number;
  readonly noise: readonly Effect[];
}

/** Everything runs as soon as it can. A delay is part of a wait, and does not end one. */
function waitsIn(input: Circuit, { durations, ends, noiseFor }: Idling): Wait[] {
  const { slots, duration: total } = orThrow(schedule(durations)(input));
  const qubits = Array.from({ length: input.qubits }, () => ({ free: 0, used: false, present: [] as Operation[] }));
  const waits: Wait[] = [];
  const wait = (qubit: number, time: number, until: number): void => {
    const { free, used, present } = qubits[qubit];
    const counts = (used || ends) && time - free > NO_WAIT * total;
    const wanted = counts ? noiseFor(time - free, qubit) : [];
    waits.push({ until, noise: wanted.filter((each) => !present.some((other) => sameOperation(each, other))) });
  };
  const inOrder = slots.toSorted((a, b) => a.index - b.index);
  const lastUse = new Int32Array(input.qubits).fill(-1);
  for (const { operation, index } of inOrder)
    if (takesLayer(operation)) for (const qubit of operation.qubits) lastUse[qubit] = index;

  for (const { operation, index, start, duration } of inOrder) {
    if (sideOf(operation) === 'idle') qubits[operation.qubits[0]].present.push(operation);
    const aligns = operation.kind === 'barrier' || (operation.kind === 'annotation' && operation.name === 'tick');
    if (!aligns && !takesLayer(operation)) continue;
    for (const qubit of qubitsOf(operation, input.qubits)) {
      if (ends || index <= lastUse[qubit]) wait(qubit, start, index);
      qubits[qubit] = { free: start + duration, used: qubits[qubit].used || !aligns, present: [] };
    }
  }
  if (ends) for (const qubit of qubits.keys()) wait(qubit, total, input.operations.length);
  return waits.filter(({ noise }) => noise.length > 0);
}

export const idlePass = (idlings: readonly Idling[]): CircuitStrategy =>
  circuitPass('idle noise', (input) => {
    const waits = idlings.flatMap((idling) => waitsIn(input, idling)).sort((a, b) => a.until - b.until);
    if (waits.length === 0) return input;
    const operations: Operation[] = [];
    let next = 0;
    for (const { until, noise } of [...waits, { until: input.operations.length, noise: [] }]) {
      while (next < until) operations.push(input.operations[next++]);
      for (const each of noise) operations.push(each);
    }
    return withOperations(input, operations);
  });
