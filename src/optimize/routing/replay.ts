/** From a circuit to the operations that a plan orders, and from the plan to operations on the device. */
import { withOperations } from '../../circuit/circuit.js';
import type { Circuit } from '../../circuit/circuit.js';
import { limits } from '../../circuit/limits.js';
import { gate, isInert, onQubits, qubitsOf } from '../../circuit/operation.js';
import type { Operation } from '../../circuit/operation.js';
import { isSwap } from '../../verify/channels/ends.js';
import { Layout } from './layout.js';
import type { Plan } from './pass.js';
import { orderedWires } from './skeleton.js';
import type { Skeleton } from './skeleton.js';

const moved = (operation: Operation, places: readonly number[]): Operation =>
  onQubits(
    operation.qubits.map((qubit) => places[qubit]),
    operation,
  );

/** A circuit's own swaps need no gates: they only rename the qubits. Its output k is then on qubit `outputs[k]`. */
export function withoutSwaps(circuit: Circuit): { circuit: Circuit; outputs: number[] } {
  const outputs = [...Array(circuit.qubits).keys()];
  if (!circuit.operations.some(isSwap)) return { circuit, outputs };
  const operations = circuit.operations.flatMap((operation) => {
    if (!isSwap(operation)) return moved(operation, outputs);
    const [a, b] = operation.qubits;
    [outputs[a], outputs[b]] = [outputs[b], outputs[a]];
    return [];
  });
  return { circuit: withOperations(circuit, operations), outputs };
}

/** The measurements, barriers and annotations that nothing else follows, apart from the rest. They wait for the last swap. */
export function splitEnding({ operations, qubits, bits }: Circuit): { body: Operation[]; ending: Operation[] } {
  const [body, ending]: Operation[][] = [[], []];
  const busy = new Uint8Array(qubits + bits + 1);
  for (const operation of operations.toReversed()) {
    const wires = orderedWires(operation, qubits, bits);
    const ends = (operation.kind === 'measure' || isInert(operation)) && wires.every((wire) => !busy[wire]);
    (ends ? ending : body).push(operation);
    if (!ends) for (const wire of wires) busy[wire] = 1;
  }
  return { body: body.reverse(), ending: ending.reverse() };
}

/** An operation that belongs to no task runs as late as it can: before the first task that follows it on its qubit. */
export function replay(
  { body, ending }: ReturnType<typeof splitEnding>,
  { tasks }: Skeleton,
  { start, steps }: Plan,
): Operation[] {
  const layout = new Layout(start, start.length);
  const placed: Operation[] = [];
  const inTask = new Uint8Array(body.length);
  for (const task of tasks) for (const index of task.operations) inTask[index] = 1;
  const waiting = start.map((): number[] => []);
  for (let index = body.length - 1; index >= 0; index--) if (!inTask[index]) waiting[body[index].qubits[0]].push(index);

  const emit = (operation: Operation): void => void placed.push(moved(operation, layout.placeOf));
  const catchUp = (qubit: number, until: number): void => {
    const stack = waiting[qubit];
    for (; stack.length > 0 && stack[stack.length - 1] < until; stack.pop()) emit(body[stack[stack.length - 1]]);
  };
  for (const step of steps) {
    if (step < 0) {
      const [here, there] = [Math.floor(-step / limits.qubits), -step % limits.qubits];
      placed.push(gate('swap', [here, there]));
      layout.swap(here, there);
      continue;
    }
    for (const index of tasks[step].operations) {
      for (const qubit of qubitsOf(body[index], start.length)) catchUp(qubit, index);
      emit(body[index]);
    }
  }
  for (const qubit of waiting.keys()) catchUp(qubit, Infinity);
  ending.forEach(emit);
  return placed;
}
