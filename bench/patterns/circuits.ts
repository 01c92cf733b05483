import { circuit } from '../../src/circuit/circuit.js';
import type { Circuit } from '../../src/circuit/circuit.js';
import type { GateName } from '../../src/circuit/gate-table.js';
import { gate } from '../../src/circuit/operation.js';
import { radians } from '../../src/math/angle.js';
import type { Random } from '../../src/math/random.js';

/** A name, its qubits, and its angle in units of π if it has one. */
export type Instruction = readonly [name: GateName, qubits: readonly number[], halfTurns?: number];

export interface Family {
  readonly name: string;
  readonly qubits: number;
  layer(this: void, random: Random): Instruction[];
}

export const circuitOf = (qubits: number, gates: readonly Instruction[]): Circuit =>
  circuit(
    { qubits },
    gates.map(([name, wires, halfTurns]) =>
      gate(name, wires, halfTurns === undefined ? [] : [radians(halfTurns * Math.PI)]),
    ),
  );

const range = (length: number) => [...Array(length).keys()];

const randomGates = (
  name: string,
  qubits: number,
  choices: readonly (readonly [GateName, arity: number])[],
): Family => ({
  name: `${name}, ${qubits} qubits`,
  qubits,
  layer: (random) =>
    range(100).map(() => {
      const [[gate, arity], free] = [choices[random.below(choices.length)], range(qubits)];
      return [gate, range(arity).flatMap(() => free.splice(random.below(free.length), 1))];
    }),
});

export const families: readonly Family[] = [
  randomGates('Clifford+T', 20, [
    ['h', 1],
    ['s', 1],
    ['t', 1],
    ['cx', 2],
  ]),
  randomGates('Clifford', 50, [
    ['h', 1],
    ['s', 1],
    ['cx', 2],
  ]),
  randomGates('Toffoli', 30, [
    ['x', 1],
    ['cx', 2],
    ['ccx', 3],
  ]),
  {
    name: 'Ising ring, 100 qubits',
    qubits: 100,
    layer: (random) => [
      ...range(100).map((q): Instruction => ['rzz', [q, (q + 1) % 100], random.float()]),
      ...range(100).map((q): Instruction => ['rx', [q], random.float()]),
    ],
  },
];
