import { counted } from '../../failure.js';
import * as Angles from '../../math/angle.js';
import { circuit } from '../circuit.js';
import type { Circuit, Shape } from '../circuit.js';
import { nameOf, remapped } from '../operation.js';
import type { Operation } from '../operation.js';
import type { Register } from '../register.js';
import { refuse } from './arguments.js';
import { range } from './ranges.js';

/** Where each wire goes: qubit `k` becomes `qubits[k]`. Without a list, wires keep their numbers. */
export interface WireMap {
  readonly qubits?: readonly number[];
  readonly bits?: readonly number[];
}

type Width = Pick<Circuit, 'qubits' | 'bits'>;

/** Refuses a map that would lose a wire, merge two, or name one that `to` lacks. Loose operations have no `from`. */
export function checkMap(caller: string, map: WireMap, from: Width | undefined, to: Width): void {
  for (const [wires, noun] of [
    ['qubits', 'qubit'],
    ['bits', 'bit'],
  ] as const) {
    const [list, given, room] = [map[wires], from?.[wires], to[wires]];
    if (!list) {
      if (given !== undefined && given > room) refuse(`${caller}: ${counted(given, noun)} cannot fit on ${room}`);
      continue;
    }
    if (given !== undefined && list.length !== given) {
      refuse(`${caller}: the map lists ${counted(list.length, noun)}, but must place ${given}`);
    }
    const seen = new Set<number>();
    for (const wire of list) {
      if (!Number.isInteger(wire) || wire < 0 || wire >= room) {
        refuse(`${caller}: the map names ${noun} ${wire}, but the circuit has ${counted(room, noun)}`);
      }
      if (seen.has(wire)) refuse(`${caller}: the map names ${noun} ${wire} twice`);
      seen.add(wire);
    }
  }
}

/** The operation on the wires that the map gives, those of its condition included. */
export function rewired(operation: Operation, { qubits, bits }: WireMap): Operation {
  const through =
    (list: readonly number[] | undefined, noun: string) =>
    (wire: number): number =>
      list
        ? (list[wire] ??
          refuse(`${nameOf(operation)} uses ${noun} ${wire}, but the map lists ${counted(list.length, noun)}`))
        : wire;
  return remapped(through(qubits, 'qubit'), through(bits, 'bit'), operation);
}

/** Moves a circuit to other wires: among its own registers, or into those of `shape`. */
export const remap =
  (map: WireMap, shape?: number | Omit<Shape, 'phase'>) =>
  (source: Circuit): Circuit => {
    const { qubits = source.quantumRegisters, bits = source.classicalRegisters }: Partial<Shape> =
      typeof shape === 'number' ? { qubits: shape } : (shape ?? {});
    const target = { qubits, bits, phase: source.phase };
    checkMap('remap', map, source, circuit(target));
    return circuit(
      target,
      source.operations.map((operation) => rewired(operation, map)),
    );
  };

/** The circuit with `high` beside it, on new wires after its own. A register whose name is taken gets a suffix. */
export const tensor =
  (high: Circuit) =>
  (low: Circuit): Circuit => {
    const namesOf = (of: Circuit): string[] =>
      [...of.quantumRegisters, ...of.classicalRegisters].map(({ name }) => name);
    const clashing = new Set(namesOf(low));
    const taken = new Set([...clashing, ...namesOf(high)]);
    const renamed = ({ name, size }: Register): Register => {
      if (!clashing.has(name)) return { name, size };
      let suffix = 2;
      while (taken.has(`${name}_${suffix}`)) suffix++;
      taken.add(`${name}_${suffix}`);
      return { name: `${name}_${suffix}`, size };
    };
    const map = { qubits: range(low.qubits, low.qubits + high.qubits), bits: range(low.bits, low.bits + high.bits) };
    return circuit(
      {
        qubits: [...low.quantumRegisters, ...high.quantumRegisters.map(renamed)],
        bits: [...low.classicalRegisters, ...high.classicalRegisters.map(renamed)],
        phase: Angles.add(low.phase, high.phase),
      },
      low.operations.concat(high.operations.map((operation) => rewired(operation, map))),
    );
  };
