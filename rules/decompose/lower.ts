import * as O from 'fp-ts/lib/Option.js';
import { isLowered, loweredTemplate, placed, templates } from '../../src/circuit/decompose.js';
import type { Expansion } from '../../src/circuit/decompose.js';
import { circuitRule } from '../../src/circuit/domain.js';
import type { CircuitRule } from '../../src/circuit/domain.js';
import type { GateName } from '../../src/circuit/gate-table.js';
import { phaseGates } from '../../src/circuit/gates.js';
import type { Gate } from '../../src/circuit/operation.js';
import { phaseGate } from '../../src/circuit/rotation.js';
import * as Angles from '../../src/math/angle.js';
import { phaseWordOf, spelledOut } from '../../src/synthesize/phase-word.js';
import { substitute, substitution } from '../circuit/substitute.js';

/** A rule that replaces one gate, conditional or not. */
const expansionRule = (name: string, expand: (gate: Gate) => Expansion | undefined): CircuitRule =>
  circuitRule({
    name,
    match: (view, node) => {
      const gate = view.operation(node);
      const expansion = gate.kind === 'gate' ? expand(gate) : undefined;
      return expansion ? O.some(substitution([node], expansion.gates, expansion.phase)) : O.none;
    },
    rewrite: substitute,
  });

/** A gate on several qubits becomes one-qubit gates, `cx` and `cz`. */
export const lowerOneGate = expansionRule('lower', (gate) =>
  isLowered(gate.name) ? undefined : placed(loweredTemplate(gate.name, gate.params), gate),
);

const isLoweredOrCcz = (name: GateName): boolean => name === 'ccz' || isLowered(name);
const cczTemplate = templates(isLoweredOrCcz);

/** Like `lower`, but a Toffoli stops at `ccz`, which has many decompositions to choose from. */
export const exposeCcz = expansionRule('expose-ccz', (gate) =>
  isLoweredOrCcz(gate.name) ? undefined : placed(cczTemplate(gate.name, gate.params), gate),
);

const TILTED: ReadonlySet<GateName> = new Set(['sx', 'sxdg', 'rx', 'ry', 'u2', 'u3', 'u']);

/** A one-qubit gate becomes h, Paulis and phase gates, each of which can go its own way. */
export const openOneQubitGate = expansionRule('open-one-qubit-gate', (gate) => {
  if (!TILTED.has(gate.name) || gate.condition) return undefined;
  return spelledOut(phaseWordOf([gate]), gate.qubits[0], phaseGate);
});

/** A one-qubit gate whose angles are multiples of π/4 becomes h, x, y, z, s, sdg, t and tdg. */
export const nameCliffordT = expansionRule('name-clifford-t', (gate) => {
  if (gate.params.length === 0 || gate.qubits.length > 1) return undefined;
  const word = phaseWordOf([gate]);
  return word.angles.every((angle) => Angles.octant(angle) >= 0)
    ? spelledOut(word, gate.qubits[0], phaseGates)
    : undefined;
});
