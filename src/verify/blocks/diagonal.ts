import { OUTPUTS, roundoff } from './block.js';
import type { Block } from './block.js';
import type { Step } from './steps.js';

/** How far an operator is from a diagonal one that depends only on the `free` qubits. With none, from a phase. */
export function distanceFromDiagonal(block: Block, free: ReadonlySet<number>): number {
  const { qubits, data } = block;
  const mask = qubits.reduce((bits, qubit, place) => (free.has(qubit) ? bits | (1 << (2 * place)) : bits), 0);
  let sum = 0;
  for (let index = 0; 2 * index < data.length; index++) {
    const [re, im] = [data[2 * index], data[2 * index + 1]];
    const output = index & OUTPUTS;
    if (index !== 3 * output) sum += re * re + im * im;
    else {
      const model = 6 * (output & mask);
      const modulus = Math.hypot(data[model], data[model + 1]);
      if (modulus === 0) return Infinity;
      sum += (re - data[model] / modulus) ** 2 + (im - data[model + 1] / modulus) ** 2;
    }
  }
  return Math.sqrt(sum) + roundoff(block);
}

/** The size of the entries that keep a step from taking basis states to basis states. Undefined beyond rounding. */
function distanceFromClassical(step: Step): number | undefined {
  const { data } = step;
  let small = 0;
  for (let k = 0; k < data.length; k += 2) {
    const weight = data[k] ** 2 + data[k + 1] ** 2;
    if (weight < 0.5) small += weight;
  }
  // An entry of weight 0.5 or more may be one of two in its column, so there must be just one for each.
  const large = data.filter((_, k) => k % 2 === 0 && data[k] ** 2 + data[k + 1] ** 2 >= 0.5).length;
  return small < 1e-28 && large === 1 << step.qubits.length ? Math.sqrt(small) + roundoff(step) : undefined;
}

/**
 * The steps from which on all is classical: each permutes the basis states of free qubits, with phases, as do all that
 * follow it. A diagonal on free qubits is still one after them. `error` is what taking them for exact may cost.
 */
export function classicalTail(steps: readonly Step[], free: ReadonlySet<number>): { tail: Set<Step>; error: number } {
  const open = new Set(free);
  const tail = new Set<Step>();
  let error = 0;
  for (const step of steps.toReversed()) {
    const distance = step.qubits.every((qubit) => open.has(qubit)) ? distanceFromClassical(step) : undefined;
    if (distance === undefined) for (const qubit of step.qubits) open.delete(qubit);
    else tail.add(step);
    // Once on the way to the exact circuit, and once on the way back.
    error += 2 * (distance ?? 0);
  }
  return { tail, error };
}
