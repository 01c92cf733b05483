/** Cirq's qubits, in the order in which Cirq sorts them, and their names as registers. */
import type { Register } from '../../circuit/register.js';
import * as D from '../json/decoder.js';
import type { Decoder, Json } from '../json/decoder.js';
import { clipped } from '../text.js';
import { typed, typeOf } from './values.js';

export type Qubit =
  | { readonly kind: 'Grid' | 'Line'; readonly place: readonly number[] }
  | { readonly kind: 'Named'; readonly name: string };

export const twoLevels: Decoder<number> = (json) =>
  json === undefined || json === 2 ? 2 : D.refuse('only qubits are supported, not qudits');

export const qubit: Decoder<Qubit> = (json) => {
  const type = typeOf(json);
  D.field(json, 'dimension', twoLevels);
  const at = (...keys: string[]): number[] => keys.map((key) => D.field(json, key, D.number));
  if (type === 'LineQubit' || type === 'LineQid') return { kind: 'Line', place: at('x') };
  if (type === 'GridQubit' || type === 'GridQid') return { kind: 'Grid', place: at('row', 'col') };
  if (type === 'NamedQubit' || type === 'NamedQid') return { kind: 'Named', name: D.field(json, 'name', D.string) };
  return D.refuse(`expected a line, grid or named qubit, found ${clipped(type)}`);
};

/** As Cirq prints it. */
export const labelOf = (it: Qubit): string => (it.kind === 'Named' ? it.name : `q(${it.place.join(', ')})`);

const byCodeUnits = (a: string, b: string): number => Number(a > b) - Number(a < b);

/** Numbers inside names compare by value. */
const sortKey = (name: string): string =>
  name.replace(/\d+/g, (digits) => `${digits.padStart(8, '0')}:${digits.length}`);

export function compareQubits(a: Qubit, b: Qubit): number {
  if (a.kind === 'Named' && b.kind === 'Named') return byCodeUnits(sortKey(a.name), sortKey(b.name));
  if (a.kind === 'Named' || b.kind === 'Named' || a.kind !== b.kind) return byCodeUnits(a.kind, b.kind);
  return a.place[0] - b.place[0] || (a.place[1] ?? 0) - (b.place[1] ?? 0);
}

/** One register `q` for the line qubits from 0 up, and otherwise one register for each qubit. */
export const registersOf = (sorted: readonly Qubit[]): Register[] =>
  sorted.length > 0 && sorted.every((it, k) => it.kind === 'Line' && it.place[0] === k)
    ? [{ name: 'q', size: sorted.length }]
    : sorted.map((it) => ({ name: labelOf(it), size: 1 }));

function qubitCalled(name: string): Qubit {
  const place = /^q\((-?\d{1,9}(?:, -?\d{1,9})?)\)$/.exec(name)?.[1].split(', ').map(Number);
  return place ? { kind: place.length === 1 ? 'Line' : 'Grid', place } : { kind: 'Named', name };
}

function qubitJson(it: Qubit): Json {
  if (it.kind === 'Named') return typed('NamedQubit', { name: it.name });
  const [first, col] = it.place;
  return it.kind === 'Line' ? typed('LineQubit', { x: first }) : typed('GridQubit', { row: first, col });
}

/** Registers of one qubit keep their names, provided that Cirq sorts them as they stand. */
export function qubitsJson(registers: readonly Register[], count: number): Json[] {
  const named = registers.map(({ name }) => qubitCalled(name));
  const kept =
    registers.every(({ name, size }) => size === 1 && name !== 'q') &&
    named.every((it, k) => k === 0 || compareQubits(named[k - 1], it) < 0);
  return kept ? named.map(qubitJson) : Array.from({ length: count }, (_, x) => typed('LineQubit', { x }));
}
