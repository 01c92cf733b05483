import { withOperations } from '../../circuit/circuit.js';
import { tGatesIn, twoQubitIn } from '../../circuit/costs.js';
import { circuitPass } from '../../circuit/domain.js';
import type { CircuitStrategy } from '../../circuit/domain.js';
import type { GateName } from '../../circuit/gate-table.js';
import { isPlainGate } from '../../circuit/operation.js';
import type { Gate, Operation } from '../../circuit/operation.js';
import { portion } from '../../math/allowance.js';
import type { Allowance } from '../../math/allowance.js';
import { lowerParities } from '../../pauli/parities/lower.js';
import { FEWEST_T, LOWERING } from './gadgetize.js';
import { Network } from './network.js';

const NETWORK_GATES = new Set<GateName>(['cx', 'cz', 't', 'tdg', 's', 'sdg', 'z']);

interface Run {
  readonly site: number;
  readonly gates: Gate[];
}

/** The unbroken runs of network gates that hold enough T gates. */
function runsOf(operations: readonly Operation[]): Run[] {
  const runs: Run[] = [];
  operations.forEach((operation, site) => {
    if (!isPlainGate(operation) || !NETWORK_GATES.has(operation.name)) return;
    const last = runs.at(-1);
    if (last && last.site + last.gates.length === site) last.gates.push(operation);
    else runs.push({ site, gates: [operation] });
  });
  return runs.filter(({ gates }) => tGatesIn(gates) >= FEWEST_T);
}

function lowered(gates: readonly Gate[], allowance: Allowance): readonly Gate[] {
  const network = Network.of(gates);
  const table = lowerParities(network.table(), portion(allowance, LOWERING));
  const gains = table.length < tGatesIn(gates);
  if (!gains && allowance.expired()) return gates;
  const fresh = network.synthesize(table, portion(allowance, 1 - LOWERING, 1));
  return gains || twoQubitIn(fresh) < twoQubitIn(gates) ? fresh : gates;
}

/** Goes on with the networks of a circuit that has gadgets. Each keeps its unitary and its place, so the corrections stand. */
export const lowerBodies = (allowance: Allowance): CircuitStrategy =>
  circuitPass('lower-bodies', (circuit, record) => {
    const runs = runsOf(circuit.operations);
    const total = runs.reduce((sum, { gates }) => sum + tGatesIn(gates), 0);
    const parts: (readonly Operation[])[] = [];
    let done = 0;
    for (const [k, { site, gates }] of runs.entries()) {
      const fresh = allowance.expired() ? gates : lowered(gates, portion(allowance, tGatesIn(gates) / total, k));
      if (fresh === gates) continue;
      const [value, result] = [gates, fresh].map((each) => withOperations(circuit, each));
      record?.({ site, value, trace: [{ kind: 'value', name: 'lower-parities', value: result }] });
      parts.push(circuit.operations.slice(done, site), fresh);
      done = site + gates.length;
    }
    return done === 0 ? circuit : withOperations(circuit, parts.flat().concat(circuit.operations.slice(done)));
  });
