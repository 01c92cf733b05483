import { withOperations } from '../../src/circuit/circuit.js';
import type { Circuit } from '../../src/circuit/circuit.js';
import { circuitPass } from '../../src/circuit/domain.js';
import { axisOf, isPlainGate } from '../../src/circuit/operation.js';
import type { Operation } from '../../src/circuit/operation.js';
import { Parities } from '../../src/circuit/parities.js';
import type { Parity } from '../../src/circuit/parities.js';
import { phaseGate, rotationOf } from '../../src/circuit/rotation.js';
import type { Rotation } from '../../src/circuit/rotation.js';
import * as Angles from '../../src/math/angle.js';
import type { Angle } from '../../src/math/angle.js';

/** A stretch of one wire that holds one parity. */
interface Stretch {
  readonly qubit: number;
  readonly parity: Parity;
  /** What ends it on either side: a target, any other gate, or nothing that could ever cancel. */
  readonly opening: 'target' | 'gate' | 'edge';
  closing: 'target' | 'gate' | 'edge';
  /** What the wire held before. If it goes back to that, the stretch lies between two cx that might cancel. */
  readonly before: Parity | undefined;
  returns: boolean;
  /** Whether a control reads the parity here, so that the wire must hold it anyway. */
  read: boolean;
  /** A phase gate for the stretch goes just before this operation. */
  place: number;
  negated: boolean;
  /** The indices of the phase gates on it. */
  readonly turns: number[];
}

/** How much a phase gate here stands in the way of cancellations. */
function obstruction({ opening, closing, returns, read }: Stretch): number {
  if (read || opening === 'edge' || closing === 'edge') return 0;
  if (opening !== closing) return 1;
  return opening === 'gate' || returns ? 3 : 2;
}

function zRotationOf(operation: Operation): Rotation | undefined {
  const rotation = isPlainGate(operation) ? rotationOf(operation) : undefined;
  return rotation?.axis === 'z' ? rotation : undefined;
}

/** Every stretch, and for each phase gate whether its wire is negated. */
function survey({ qubits, operations }: Circuit): { stretches: Stretch[]; negated: Uint8Array } {
  const parities = new Parities(qubits);
  const stretches: Stretch[] = [];
  const negated = new Uint8Array(operations.length);
  const current = new Map<number, Stretch>();
  const begin = (qubit: number, place: number, opening: Stretch['opening'], before?: Parity): Stretch => {
    const stretch: Stretch = {
      qubit,
      parity: parities.of(qubit),
      opening,
      closing: 'edge',
      before,
      returns: false,
      read: false,
      place,
      negated: parities.isNegated(qubit),
      turns: [],
    };
    current.set(qubit, stretch);
    stretches.push(stretch);
    return stretch;
  };

  operations.forEach((operation, index) => {
    const on = operation.qubits;
    if (operation.kind !== 'gate' && operation.kind !== 'measure') {
      current.clear();
      return parities.advance(operation);
    }
    for (let k = 0; k < on.length; k++) if (!current.has(on[k])) begin(on[k], index, 'edge');
    parities.advance(operation);
    const name = isPlainGate(operation) ? operation.name : undefined;
    for (let k = 0; k < on.length && name !== 'x'; k++) {
      const stretch = current.get(on[k]) as Stretch; // begun just above
      if (axisOf(operation, k) !== 'z') {
        stretch.closing = name === 'cx' ? 'target' : 'gate';
        stretch.returns = begin(on[k], index + 1, stretch.closing, stretch.parity).parity === stretch.before;
        continue;
      }
      negated[index] = Number(parities.isNegated(on[k]));
      if (stretch.turns.length === 0) [stretch.place, stretch.negated] = [index, negated[index] === 1];
      if (zRotationOf(operation)) stretch.turns.push(index);
      else stretch.read = true;
    }
  });
  return { stretches, negated };
}

/**
 * Adds up all phase gates on each parity, Clifford ones too, and puts the sum where it obstructs least. This frees the
 * cx around the other places to cancel: the floating rotations of Nam et al.
 */
export const gatherPhases = circuitPass('gather-phases', (circuit) => {
  const { stretches, negated } = survey(circuit);
  const terms = new Map<Parity, { home: Stretch; turns: number[] }>();
  for (const stretch of stretches) {
    if (stretch.turns.length === 0) continue;
    const term = terms.get(stretch.parity);
    if (!term) terms.set(stretch.parity, { home: stretch, turns: [...stretch.turns] });
    else for (const index of stretch.turns) term.turns.push(index);
  }
  for (const stretch of stretches) {
    const term = terms.get(stretch.parity);
    if (term && obstruction(stretch) < obstruction(term.home)) term.home = stretch;
  }

  const taken = new Uint8Array(circuit.operations.length);
  const arrivals = new Map<number, Operation[]>();
  let phase = circuit.phase;
  for (const { home, turns } of terms.values()) {
    if (turns.length === 1 && home.turns.length === 1) continue;
    let sum: Angle = Angles.zero;
    for (const index of turns) {
      const { angle, phase: own } = zRotationOf(circuit.operations[index]) as Rotation; // `turns` lists only those
      const opposed = (negated[index] === 1) !== home.negated;
      sum = opposed ? Angles.subtract(sum, angle) : Angles.add(sum, angle);
      phase = Angles.add(phase, opposed ? Angles.add(own, angle) : own);
      taken[index] = 1;
    }
    arrivals.set(home.place, [...(arrivals.get(home.place) ?? []), ...phaseGate(sum, home.qubit)]);
  }
  if (arrivals.size === 0) return circuit;

  const operations: Operation[] = [];
  for (let index = 0; index <= taken.length; index++) {
    const arriving = arrivals.get(index);
    if (arriving) operations.push(...arriving);
    if (taken[index] === 0) operations.push(circuit.operations[index]);
  }
  return withOperations(circuit, operations, phase);
});
