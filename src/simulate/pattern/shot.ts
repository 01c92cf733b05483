import type { Random } from '../../math/random.js';
import type { Signal } from '../../pattern/command.js';
import { cliffords } from '../../pattern/local-clifford.js';
import type { Pattern } from '../../pattern/pattern.js';
import { ket } from './ket.js';
import type { Ket } from './ket.js';
import { LiveQubits } from './live-qubits.js';
import { refuse } from './options.js';
import type { Settings } from './options.js';
import { Part } from './part.js';

export const ZERO: Ket = [1, 0, 0, 0];

/** A smaller probability than this is rounding noise. */
const IMPOSSIBLE = 1e-20;

export const sampledBy =
  (random: Random) =>
  (zero: number, one: number): 0 | 1 =>
    one < IMPOSSIBLE || (zero >= IMPOSSIBLE && random.float() < zero) ? 0 : 1;

export interface Shot {
  readonly qubits: LiveQubits;
  readonly outcomes: Map<number, 0 | 1>;
  readonly logProbability: number;
}

/** Runs the commands once. Throws a `SimulationFailure`. */
export function shoot({ inputs, commands }: Pattern, { factors, forced, mostQubits }: Settings, random: Random): Shot {
  const qubits = new LiveQubits(mostQubits);
  if (factors.length === 0) for (const node of inputs) qubits.prepare(node, ZERO);
  for (const { nodes, state } of factors) {
    const shared = 'plane' in state ? ket(state) : Part.of(nodes, state);
    for (const node of nodes) qubits.prepare(node, shared);
  }

  const outcomes = new Map<number, 0 | 1>();
  const holds = (signal: Signal): boolean => signal.reduce((sum, node) => sum ^ (outcomes.get(node) ?? 0), 0) === 1;
  const sample = sampledBy(random);
  let logProbability = 0;

  for (const [index, command] of commands.entries()) {
    switch (command.kind) {
      case 'N':
        qubits.prepare(command.node, ket(command.state));
        break;
      case 'E':
        qubits.cz(...command.nodes);
        break;
      case 'X':
      case 'Z':
        if (holds(command.domain)) qubits.clifford(command.node, command.kind === 'X' ? cliffords.x : cliffords.z);
        break;
      case 'C':
        qubits.clifford(command.node, command.clifford);
        break;
      case 'M': {
        const { node, basis, s, t } = command;
        if (holds(s)) qubits.clifford(node, cliffords.x);
        if (holds(t)) qubits.clifford(node, cliffords.z);
        const choose = (zero: number, one: number): 0 | 1 => {
          const outcome = forced(node) ?? sample(zero, one);
          const chance = outcome ? one : zero;
          if (chance < IMPOSSIBLE) {
            const why = `cannot have the outcome ${outcome}: its probability is 0 after the outcomes before it`;
            refuse(`command ${index}: M(${node}) ${why}`, 'impossible-outcome');
          }
          logProbability += Math.log(chance);
          return outcome;
        };
        outcomes.set(node, qubits.measure(node, ket(basis), choose));
      }
    }
  }
  return { qubits, outcomes, logProbability };
}
