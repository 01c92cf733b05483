import { withOperations } from '../../circuit/circuit.js';
import type { Circuit } from '../../circuit/circuit.js';
import { twoQubitIn } from '../../circuit/costs.js';
import type { Expansion } from '../../circuit/decompose.js';
import { isPlainGate, onQubits, qubitsOf } from '../../circuit/operation.js';
import type { Gate, Operation } from '../../circuit/operation.js';
import { portion } from '../../math/allowance.js';
import type { Allowance } from '../../math/allowance.js';
import * as Angles from '../../math/angle.js';
import { seeded } from '../../math/random.js';
import type { Random } from '../../math/random.js';
import { anneal } from './anneal.js';
import { readNetwork } from './reading.js';
import { writeNetwork } from './writing.js';

/** The most gates in a window. Ordering its rotations takes quadratic time. */
const WINDOW = 3000;

/** Units for each gate: to read and write it, and the least that is worth giving to its window. */
const OVERHEAD = 6;
const LEAST = 20;

/** Beyond this, a few entanglers have no forms left to find. */
const enoughFor = (entanglers: number): number => 100 * entanglers ** 3;

interface Layer {
  readonly gates: Gate[];
  readonly walls: Operation[];
}

/** Gates and then walls, by turns. Walls keep their order, and each gate comes as early as the walls on its wires allow. */
function layersOf({ operations, qubits }: Circuit): Layer[] {
  const layers: Layer[] = [];
  const levels = new Int32Array(qubits);
  let wallLevel = 0;
  for (const operation of operations) {
    const wires = qubitsOf(operation, qubits);
    const plain = isPlainGate(operation);
    const level = wires.reduce((highest, wire) => Math.max(highest, levels[wire]), plain ? 0 : wallLevel);
    const layer = (layers[level] ??= { gates: [], walls: [] });
    for (const wire of wires) levels[wire] = plain ? level : level + 1;
    if (plain) layer.gates.push(operation);
    else {
      layer.walls.push(operation);
      wallLevel = level;
    }
  }
  return layers;
}

/** The cuts fall at random, so that the next try sees across them. */
function cut(gates: readonly Gate[], size: number, random: Random): (readonly Gate[])[] {
  if (gates.length <= size) return [gates];
  const windows: Gate[][] = [];
  for (let start = -random.below(size); start < gates.length; start += size) {
    windows.push(gates.slice(Math.max(0, start), start + size));
  }
  return windows;
}

/** Gates with fewer entanglers, or with as many and no more gates in all. */
function annealWindow(gates: readonly Gate[], allowance: Allowance): Expansion | undefined {
  const wires = [...new Set(gates.flatMap(({ qubits }) => qubits))];
  const places = new Map(wires.map((wire, place) => [wire, place]));
  const moved = (gate: Gate, to: (wire: number) => number): Gate => onQubits(gate.qubits.map(to), gate);
  const local = gates.map((gate) => moved(gate, (wire) => places.get(wire) ?? 0));
  const { network, meaning } = readNetwork(wires.length, local);
  const before = network.entanglers;
  const best = anneal(network, meaning.axes, { ...allowance, work: Math.min(allowance.work, enoughFor(before)) });
  const written = writeNetwork(best, meaning);
  if (!written || (best.entanglers === before && written.gates.length > gates.length)) return undefined;
  return { ...written, gates: written.gates.map((gate) => moved(gate, (place) => wires[place])) };
}

/**
 * Lowers the number of two-qubit gates, and keeps the Pauli rotations and the Clifford between any two layers of walls.
 * If the work is too little for every window, it goes to a random run of them.
 */
export function annealEntanglers(circuit: Circuit, allowance: Allowance): Circuit {
  const random = seeded(allowance.seed);
  const size = Math.ceil(Math.min(WINDOW, Math.max(100, allowance.work / LEAST)));
  const layers = layersOf(circuit).map(({ gates, walls }) => ({ windows: cut(gates, size, random), walls }));
  const open = layers.flatMap(({ windows }) => windows).filter((gates) => twoQubitIn(gates) > 1);
  const rate = Math.max(LEAST, allowance.work / open.reduce((sum, { length }) => sum + length, 0));

  const replacements = new Map<readonly Gate[], Expansion>();
  const first = random.below(open.length);
  for (let k = 0, left = allowance.work; k < open.length && left > 0 && !allowance.expired(); k++) {
    const gates = open[(first + k) % open.length];
    const found = annealWindow(gates, { ...portion(allowance, 1, k), work: (rate - OVERHEAD) * gates.length });
    if (found) replacements.set(gates, found);
    left -= rate * gates.length;
  }
  if (replacements.size === 0) return circuit;

  const operations = layers.flatMap(({ windows, walls }) => [
    ...windows.flatMap((gates) => replacements.get(gates)?.gates ?? gates),
    ...walls,
  ]);
  const phase = [...replacements.values()].reduce((sum, found) => Angles.add(sum, found.phase), circuit.phase);
  return withOperations(circuit, operations, phase);
}
