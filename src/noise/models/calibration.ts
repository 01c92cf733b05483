/** Which line of a backend's properties speaks for an operation. */
import { definitionOf } from '../../circuit/gate-table.js';
import { nameOf } from '../../circuit/operation.js';
import type { Operation } from '../../circuit/operation.js';
import type { GateProperties, Properties } from '../../formats/qobj/backend.js';
import { tableName } from '../../formats/qobj/gates.js';

export interface Calibration {
  /** The line with this operation's name and qubits. */
  readonly exact: (operation: Operation) => GateProperties | undefined;
  /** The line of the gate that would most likely do this one's work. */
  readonly nearest: (operation: Operation) => GateProperties | undefined;
}

const keyOf = (name: string, qubits: readonly number[]): string => `${tableName(name) ?? name} ${qubits.join()}`;

const placeOf = (qubits: readonly number[]): string => qubits.toSorted((a, b) => a - b).join();

function isZRotation(name: string): boolean {
  const known = tableName(name);
  return known !== undefined && known !== 'id' && definitionOf(known).axes === 'z';
}

export function calibrationOf({ gates }: Properties): Calibration {
  const lines = new Map(gates.map((line) => [keyOf(line.name, line.qubits), line]));
  const byError = gates
    .filter(({ name }) => !/^(measure|reset|delay)/.test(name))
    .sort((a, b) => (a.error ?? 0) - (b.error ?? 0));
  const byPlace = new Map<string, GateProperties[]>();
  for (const line of byError) byPlace.set(placeOf(line.qubits), [...(byPlace.get(placeOf(line.qubits)) ?? []), line]);
  const pairs = byError.filter(({ qubits }) => qubits.length === 2);

  return {
    exact: (operation) => lines.get(keyOf(nameOf(operation), operation.qubits)),
    nearest: (operation) => {
      const here = byPlace.get(placeOf(operation.qubits)) ?? [];
      if (operation.qubits.length === 2) return here.at(0) ?? pairs.at(pairs.length >> 1);
      const virtual = isZRotation(nameOf(operation)) ? here.find(({ name }) => isZRotation(name)) : undefined;
      return virtual ?? here.at(-1);
    },
  };
}
