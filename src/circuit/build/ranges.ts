import { limits } from '../limits.js';
import { checkWhole, refuse } from './arguments.js';

/** `range(3)` is 0, 1, 2, `range(1, 6, 2)` is 1, 3, 5, and `range(2, -1, -1)` is 2, 1, 0. */
export function range(from: number, to?: number, step = 1): number[] {
  const [start, stop] = to === undefined ? [0, from] : [from, to];
  if (![start, stop, step].every(Number.isSafeInteger) || step === 0) {
    refuse(`range: needs whole numbers and a step other than 0, not ${start} to ${stop} in steps of ${step}`);
  }
  const length = Math.max(0, Math.ceil((stop - start) / step));
  checkWhole('range: the length', length, 0, limits.operations);
  return Array.from({ length }, (_, k) => start + k * step);
}

/** Each argument, or a list of them. */
export type Operands<Args extends unknown[]> = { [K in keyof Args]: Args[K] | readonly Args[K][] };

/** One operation for each place in the lists. Other arguments repeat: `over(gates.cx, 0, [1, 2])` is two CNOTs from 0. */
export function over<Args extends unknown[], Op>(
  make: (...args: Args) => Op,
  ...operands: NoInfer<Operands<Args>>
): Op[] {
  const given: readonly unknown[] = operands;
  const lengths = new Set(given.filter(Array.isArray).map((list) => list.length));
  if (lengths.size > 1) refuse(`over: the lists must be equally long, but have lengths ${[...lengths].join(' and ')}`);
  const [length = 1] = lengths;
  // Taking one item from each list turns `Operands<Args>` back into `Args`.
  const at = (k: number): Args =>
    given.map((operand): unknown => (Array.isArray(operand) ? operand[k] : operand)) as Args;
  return Array.from({ length }, (_, k) => make(...at(k)));
}
