import { isLowered } from '../../circuit/decompose.js';
import type { Operation } from '../../circuit/operation.js';
import { probability } from '../channel.js';
import { depolarizing } from '../channels.js';
import { combine, modelOf } from './model.js';
import type { NoiseModel } from './model.js';
import { after, isGate, readout, requireOnly, whenIdle } from './rules.js';

/** Probabilities, each 0 by default. All but `readout` are of a Pauli error. */
export interface Rates {
  readonly oneQubit?: number;
  readonly twoQubit?: number;
  readonly readout?: number;
  /** For each step in which a qubit waits between two of its operations. */
  readonly idle?: number;
}

/** Whether a gate can be written in one-qubit gates, `cx` and `cz`, and is not one of those. */
export const isCompound = (operation: Operation): boolean =>
  operation.kind === 'composite' || (operation.kind === 'gate' && !isLowered(operation.name));

/** Depolarizing noise after every gate. Gates on more than two qubits, and composite ones, are lowered first. */
export function fromRates(rates: Rates): NoiseModel {
  requireOnly(rates, ['oneQubit', 'twoQubit', 'readout', 'idle']);
  const rule = (name: keyof Rates, make: (p: number) => NoiseModel): NoiseModel[] => {
    const p = probability(rates[name] ?? 0, `the ${name} error`);
    return p > 0 ? [make(p)] : [];
  };
  const onGates = (width: number) => (p: number) =>
    after(depolarizing(p, width), { gates: (operation) => isGate(operation) && operation.qubits.length === width });
  return combine(
    modelOf({ splits: [({ kind, qubits }) => kind === 'composite' || qubits.length > 2] }),
    ...rule('oneQubit', onGates(1)),
    ...rule('twoQubit', onGates(2)),
    ...rule('readout', readout),
    ...rule('idle', (p) => whenIdle(depolarizing(p), { ends: false })),
  );
}
