import { withOperations } from '../../circuit/circuit.js';
import type { Circuit } from '../../circuit/circuit.js';
import type { Expansion } from '../../circuit/decompose.js';
import { isPlainGate, onQubits } from '../../circuit/operation.js';
import type { Gate, Operation } from '../../circuit/operation.js';
import { portion } from '../../math/allowance.js';
import type { Allowance } from '../../math/allowance.js';
import * as Angles from '../../math/angle.js';
import { seeded } from '../../math/random.js';

/** Gates with no wall among them, on the qubits from 0 that they use. */
export interface Stretch {
  readonly qubits: number;
  readonly gates: readonly Gate[];
}

const WIDEST = 128;
/** Fewer gates cannot hold the eight rotations that a gain takes. */
const SHORTEST = 12;
/** With less work than this for each gate, some stretches are passed over so that the others get enough. */
const LEAST_WORK_A_GATE = 60;

interface Found {
  readonly start: number;
  readonly gates: readonly Gate[];
  readonly wires: readonly number[];
}

function stretchesOf(operations: readonly Operation[], longest: number, offset: number): Found[] {
  const found: Found[] = [];
  for (let start = 0; start < operations.length;) {
    const [gates, wires] = [new Array<Gate>(), new Set<number>()];
    const last = Math.min(operations.length, start + longest - (start === 0 ? offset : 0));
    for (let at = start; at < last && wires.size < WIDEST; at++) {
      const operation = operations[at];
      if (!isPlainGate(operation)) break;
      gates.push(operation);
      for (const qubit of operation.qubits) wires.add(qubit);
    }
    if (gates.length >= SHORTEST) found.push({ start, gates, wires: [...wires].sort((a, b) => a - b) });
    start += Math.max(gates.length, 1);
  }
  return found;
}

/** Gives stretches of at most `longest` gates their share of the work, and replaces those that `improve` answers for. */
export function improveStretches(
  circuit: Circuit,
  longest: number,
  allowance: Allowance,
  improve: (stretch: Stretch, allowance: Allowance) => Expansion | undefined,
): Circuit {
  const { operations } = circuit;
  const random = seeded(allowance.seed);
  const all = stretchesOf(operations, longest, operations.length > longest ? random.below(longest) : 0);
  const chosen: Found[] = [];
  let total = 0;
  while (all.length > 0 && total * LEAST_WORK_A_GATE < allowance.work) {
    const [next] = all.splice(random.below(all.length), 1);
    chosen.push(next);
    total += next.gates.length;
  }

  const pieces: (readonly Operation[])[] = [];
  let [phase, done] = [circuit.phase, 0];
  for (const { start, gates, wires } of chosen.sort((a, b) => a.start - b.start)) {
    if (allowance.expired()) break;
    const places = new Map(wires.map((wire, place) => [wire, place]));
    const stretch = { qubits: wires.length, gates: moved(gates, (wire) => places.get(wire) ?? wire) };
    const better = improve(stretch, portion(allowance, gates.length / total, start));
    if (!better) continue;
    pieces.push(
      operations.slice(done, start),
      moved(better.gates, (place) => wires[place]),
    );
    [phase, done] = [Angles.add(phase, better.phase), start + gates.length];
  }
  return done === 0 ? circuit : withOperations(circuit, [...pieces, operations.slice(done)].flat(), phase);
}

const moved = (gates: readonly Gate[], to: (qubit: number) => number): Gate[] =>
  gates.map((gate) => onQubits(gate.qubits.map(to), gate));
