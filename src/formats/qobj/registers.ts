/** The names that a header gives to qubits and memory slots. */
import { limits } from '../../circuit/limits.js';
import { totalSize } from '../../circuit/register.js';
import type { Register } from '../../circuit/register.js';
import * as D from '../json/decoder.js';
import type { Decoder } from '../json/decoder.js';
import { maybe } from './fields.js';

type Label = readonly [name: string, number: number];

const label: Decoder<Label> = (json) =>
  Array.isArray(json) && json.length === 2
    ? [D.string(json[0]), D.natural(json[1])]
    : D.expected('[name, number]', json);

/** A qubit that a layout leaves unused has the label null. */
const labels = D.array((json) => (json === null ? undefined : label(json)));

export const labelsOf = (registers: readonly Register[]): Label[] =>
  registers.flatMap(({ name, size }) => Array.from({ length: size }, (_, index): Label => [name, index]));

export const sizesOf = (registers: readonly Register[]): Label[] => registers.map(({ name, size }) => [name, size]);

/** The registers that labels spell, if each runs from its first wire to its last. */
function runsOf(given: readonly (Label | undefined)[]): Register[] | undefined {
  const runs: { name: string; size: number }[] = [];
  for (const each of given) {
    if (each?.[1] === 0) runs.push({ name: each[0], size: 0 });
    const run = runs.at(-1);
    if (!run || run.name !== each?.[0] || run.size++ !== each[1]) return undefined;
  }
  return new Set(runs.map(({ name }) => name)).size === runs.length ? runs : undefined;
}

/** The registers that a header names, in the order of their wires. None, if its labels put the wires in another order. */
export function namedIn(header: unknown, sizesKey: string, labelsKey: string): Register[] {
  const sizes = maybe(header, sizesKey, D.array(label))?.map(([name, size]) => ({ name, size }));
  const given = maybe(header, labelsKey, labels) ?? [];
  if (!sizes) return runsOf(given) ?? [];
  // The earliest files give each register one label, with its size.
  const repeatsSizes = given.every((each, k) => each?.[1] === sizes.at(k)?.size);
  if (repeatsSizes || totalSize(sizes) > limits.qubits) return sizes;
  const inOrder = labelsOf(sizes).every(([name, index], k) => given[k]?.[0] === name && given[k][1] === index);
  return inOrder ? sizes : (runsOf(given) ?? []);
}

/** The registers, and one more if they hold fewer than `count` wires. Its name is added to those that are taken. */
export function padded(registers: readonly Register[], count: number, wanted: string, taken: Set<string>): Register[] {
  if (count > limits.qubits) D.refuse(`${count} qubits or slots exceed the limit of ${limits.qubits}`);
  const size = count - totalSize(registers);
  if (size <= 0) return [...registers];
  let name = wanted;
  for (let suffix = 1; taken.has(name); suffix++) name = `${wanted}${suffix}`;
  taken.add(name);
  return [...registers, { name, size }];
}
