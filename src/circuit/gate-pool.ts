import type { GateName } from './gate-table.js';
import { limits } from './limits.js';
import { gate } from './operation.js';
import type { Gate } from './operation.js';

/** A gate with no angle, on one qubit or two. */
export type GatePool = (name: GateName, first: number, second?: number) => Gate;

/** Hands out one shared value for equal gates, since making and freezing a gate costs more than finding it. */
export function gatePool(): GatePool {
  const byName = new Map<GateName, Map<number, Gate>>();
  return (name, first, second) => {
    let made = byName.get(name);
    if (!made) byName.set(name, (made = new Map<number, Gate>()));
    const key = second === undefined ? first : first * limits.qubits + second;
    let found = made.get(key);
    if (!found) made.set(key, (found = gate(name, second === undefined ? [first] : [first, second])));
    return found;
  };
}
