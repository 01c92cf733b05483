/** Classical registers that are discarded at the end. */
import { circuit, withOperations } from '../../circuit/circuit.js';
import type { Circuit } from '../../circuit/circuit.js';
import { bitsWrittenBy, not, remapped, when } from '../../circuit/operation.js';
import type { Operation } from '../../circuit/operation.js';
import { totalSize } from '../../circuit/register.js';
import type { Register } from '../../circuit/register.js';
import type { Verdict } from '../verdict.js';

const keptOf = ({ classicalRegisters }: Circuit, ignored: readonly string[]): Register[] =>
  classicalRegisters.filter(({ name }) => !ignored.includes(name));

/** How many bits lie outside the ignored registers. */
export const keptBits = (one: Circuit, ignored: readonly string[] = []): number => totalSize(keptOf(one, ignored));

/** The same operations, with the bits of the ignored registers numbered last. */
export function withRegistersLast(one: Circuit, ignored: readonly string[] = []): Circuit {
  const last = one.classicalRegisters.filter(({ name }) => ignored.includes(name));
  if (last.length === 0) return one;
  const kept = keptBits(one, ignored);
  const next = { kept: 0, ignored: kept };
  const places = one.classicalRegisters.flatMap(({ name, size }) =>
    Array.from({ length: size }, () => next[ignored.includes(name) ? 'ignored' : 'kept']++),
  );
  const place = (bit: number): number => places[bit];
  const moved = one.operations.map((operation) => remapped((qubit) => qubit, place, operation));
  const shape = circuit({ qubits: one.quantumRegisters, bits: [...keptOf(one, ignored), ...last] });
  return withOperations(shape, moved, one.phase);
}

/** Operations that set these bits to 0. */
export const clearing = (bits: Iterable<number>): Operation[] =>
  Array.from(bits, (bit) => when({ bits: [bit], value: 1n }, not(bit)));

/** The methods compare every bit by its number, so the ignored registers go last, and end at 0. */
export function withRegistersCleared(one: Circuit, ignored: readonly string[] = []): Circuit {
  const moved = withRegistersLast(one, ignored);
  if (moved === one) return one;
  const kept = keptBits(one, ignored);
  const written = new Set(moved.operations.flatMap(bitsWrittenBy).filter((bit) => bit >= kept));
  return withOperations(moved, [...moved.operations, ...clearing(written)], one.phase);
}

/** The verdict with these bits left out of its witness. Both circuits must leave them at 0. */
export function withoutBits(verdict: Verdict, isCleared: (bit: number) => boolean): Verdict {
  if (verdict.verdict !== 'different' || verdict.witness.kind !== 'outcome') return verdict;
  const outcome = Object.entries(verdict.witness.outcome).filter(([bit]) => !isCleared(Number(bit)));
  return { ...verdict, witness: { ...verdict.witness, outcome: Object.fromEntries(outcome) } };
}
