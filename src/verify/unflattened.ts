/** What a verdict has to know of two circuits, and can no longer see once they are flat. */
import { circuit } from '../circuit/circuit.js';
import type { Circuit } from '../circuit/circuit.js';
import { hasFloatAngle } from '../circuit/operation.js';
import type { Operation } from '../circuit/operation.js';
import type { Operator } from '../circuit/operators/operator.js';
import * as Angles from '../math/angle.js';
import type { Angle } from '../math/angle.js';
import * as M from '../math/matrix.js';
import * as Q from '../math/rational.js';
import { unitaryOf } from '../simulate/reference.js';
import { flatten } from '../synthesize/flatten.js';
import { ROUNDING } from '../synthesize/unitary/kak.js';
import { keptBits } from './meanings/registers.js';
import type { Pair } from './structure.js';

export interface Unflattened {
  /** The bits of each circuit, without ignored registers and the latches that flattening adds. */
  readonly bits: Pair<number>;
  /** Whether either has a matrix or a float angle. The gates for those may look exact. */
  readonly hasFloats: boolean;
  /** How far the gates for their matrices are from those, in all. */
  readonly drift: number;
}

/** Up to this many rows it is cheap to measure what synthesis rounds away. */
const MOST_ROWS = 16;

function driftOfMatrix(operator: Extract<Operator, { kind: 'matrix' }>): number {
  if (operator.rows.length > MOST_ROWS) return ROUNDING;
  const qubits = [...Array(Math.log2(operator.rows.length)).keys()];
  const flat = flatten(circuit(qubits.length, [{ kind: 'composite', operator, qubits }]));
  const distance = M.distance(unitaryOf(flat), M.fromRows(operator.rows));
  // Less is the noise of the measurement itself.
  return distance > Angles.SNAP / 10 ? distance : 0;
}

export function unflattened([a, b]: Pair<Circuit>, ignoredRegisters?: readonly string[]): Unflattened {
  let hasFloats = false;
  const known = new Map<object, number>();
  const once = (key: object, drift: () => number): number => {
    const found = known.get(key) ?? drift();
    known.set(key, found);
    return found;
  };
  const ofAngles = (angles: readonly Angle[]): number => {
    hasFloats ||= angles.some(({ radians }) => radians !== 0);
    return 0;
  };

  function ofOperator(operator: Operator): number {
    switch (operator.kind) {
      case 'matrix':
        hasFloats = true;
        return once(operator.rows, () => driftOfMatrix(operator));
      case 'pauli':
        return 0;
      case 'table':
        return ofAngles(operator.params);
      case 'pauli-rotation':
        return ofAngles([operator.angle]);
      case 'call':
        return ofAngles(operator.params) + once(operator.declaration, () => ofAll(operator.declaration.body));
      case 'control':
      case 'inverse':
        return ofOperator(operator.base);
      case 'parallel':
        return operator.count * ofOperator(operator.base);
      case 'power':
        return Math.ceil(Math.abs(Q.toNumber(operator.exponent))) * ofOperator(operator.base);
    }
  }

  function ofAll(operations: readonly Operation[]): number {
    let drift = 0;
    for (const operation of operations) {
      if (operation.kind === 'composite') drift += ofOperator(operation.operator);
      else if (operation.kind === 'block') drift += ofAll(operation.body.operations);
      else hasFloats ||= hasFloatAngle(operation);
    }
    return drift;
  }

  const drift = ofAll(a.operations) + ofAll(b.operations);
  return { bits: [keptBits(a, ignoredRegisters), keptBits(b, ignoredRegisters)], hasFloats, drift };
}
