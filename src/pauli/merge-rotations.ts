import { withOperations } from '../circuit/circuit.js';
import type { Circuit } from '../circuit/circuit.js';
import { phaseGates } from '../circuit/gates.js';
import { axisOf, gate, isPlainGate, onQubits, qubitsOf } from '../circuit/operation.js';
import type { Gate, Operation } from '../circuit/operation.js';
import { emitPrimitives } from '../circuit/primitives.js';
import * as Angles from '../math/angle.js';
import type { Angle } from '../math/angle.js';
import { RotationSequence } from './rotation-sequence.js';

/** A tableau is quadratic in the width, and every rotation keeps a row. Larger circuits go a stretch at a time. */
const WIDEST = 4096;
const MOST_WORDS = 2 ** 26;

interface Stretch {
  readonly operations: readonly Operation[];
  readonly width: number;
  /** For a circuit that is too wide for one tableau, the place of each qubit that a gate here acts on. */
  readonly places?: ReadonlyMap<number, number>;
}

function* stretches({ operations, qubits }: Circuit): Generator<Stretch> {
  const longest = Math.floor(MOST_WORDS / Math.ceil(Math.min(qubits, WIDEST) / 16));
  for (let start = 0, end = 0; start < operations.length; start = end) {
    const last = Math.min(operations.length, start + longest);
    if (qubits <= WIDEST) {
      end = last;
      yield { operations: operations.slice(start, end), width: qubits };
      continue;
    }
    const places = new Map<number, number>();
    for (; end < last && places.size < WIDEST; end++) {
      if (!isPlainGate(operations[end])) continue;
      for (const qubit of operations[end].qubits) if (!places.has(qubit)) places.set(qubit, places.size);
    }
    yield { operations: operations.slice(start, end), width: places.size, places };
  }
}

/** A rotation may cross a measurement or a conditional gate only by commuting with all that it could do. */
function addWalls(sequence: RotationSequence, operation: Operation, { places, width }: Stretch): void {
  const own = qubitsOf(operation, width);
  // A tick that lists no qubits is on every place.
  const placed = own !== operation.qubits || !places;
  own.forEach((qubit, position) => {
    const place = placed ? qubit : places.get(qubit);
    if (place === undefined) return;
    const axis = axisOf(operation, position);
    if (axis !== 'x') sequence.wall(place);
    if (axis === 'z') return;
    sequence.h(place);
    sequence.wall(place);
    sequence.h(place);
  });
}

/** Appends the gate as primitives, with new angles for some of its rotations, and returns the global phase that is left over. */
function reopen(original: Gate, angleOf: (old: Angle) => Angle, output: Operation[]): Angle {
  let phase = Angles.zero;
  emitPrimitives(original, {
    h: (qubit) => output.push(gate('h', [qubit])),
    x: (qubit) => output.push(gate('x', [qubit])),
    cx: (control, target) => output.push(gate('cx', [control, target])),
    cz: (a, b) => output.push(gate('cz', [a, b])),
    p: (qubit, angle) => output.push(...phaseGates(Angles.isClifford(angle) ? angle : angleOf(angle), qubit)),
    globalPhase: (angle) => (phase = angle),
  });
  return phase;
}

/**
 * Appends the operations with new angles for the rotations that `changed` numbers, and returns the global phase that is
 * left over. The rotations of operation k start at number `firstRotation[k]`.
 */
export function appendWithAngles(
  operations: readonly Operation[],
  firstRotation: Int32Array,
  changed: ReadonlyMap<number, Angle>,
  output: Operation[],
): Angle {
  let phase = Angles.zero;
  operations.forEach((operation, index) => {
    let rotation = firstRotation[index];
    while (rotation < firstRotation[index + 1] && !changed.has(rotation)) rotation++;
    if (rotation === firstRotation[index + 1] || !isPlainGate(operation)) return void output.push(operation);
    rotation = firstRotation[index];
    const leftOver = reopen(operation, (old) => changed.get(rotation++) ?? old, output);
    phase = Angles.add(phase, leftOver);
  });
  return phase;
}

/** Appends the merged stretch, and returns the global phase that it gained if anything merged. */
function mergeStretch(stretch: Stretch, output: Operation[]): Angle | undefined {
  const { operations, width, places } = stretch;
  let phase: Angle | undefined;
  const changed = new Map<number, Angle>();
  const sequence = new RotationSequence(width, {
    onMerge: ({ earlier, later, moved, opposite, angle }) => {
      changed.set(earlier, Angles.zero).set(later, angle);
      // About the opposite axis, p(θ) is e^(iθ)·p(-θ).
      phase = Angles.modulo(Angles.add(phase ?? Angles.zero, opposite ? moved : Angles.zero));
    },
  });

  const firstRotation = new Int32Array(operations.length + 1);
  operations.forEach((operation, index) => {
    if (!isPlainGate(operation)) addWalls(sequence, operation, stretch);
    else if (!places) emitPrimitives(operation, sequence);
    else
      emitPrimitives(
        onQubits(
          operation.qubits.map((qubit) => places.get(qubit) ?? 0),
          operation,
        ),
        sequence,
      );
    firstRotation[index + 1] = sequence.angles.length;
  });

  const leftOver = appendWithAngles(operations, firstRotation, changed, output);
  return phase && Angles.add(phase, leftOver);
}

/**
 * Merges rotations that are about the same Pauli axis once Cliffords are moved aside, each pair where the later one
 * stands. Only phase gates change, so no CNOT is added. Returns its argument when nothing merges.
 */
export function mergeRotations(circuit: Circuit): Circuit {
  const output: Operation[] = [];
  const gained = [...stretches(circuit)].flatMap((stretch) => mergeStretch(stretch, output) ?? []);
  return gained.length === 0 ? circuit : withOperations(circuit, output, gained.reduce(Angles.add, circuit.phase));
}
