/** Dropping gates that do almost nothing. This changes the meaning, so the registry of exact rules does not list it. */
import * as O from 'fp-ts/lib/Option.js';
import { withOperations } from '../../src/circuit/circuit.js';
import type { Circuit } from '../../src/circuit/circuit.js';
import { circuitRule } from '../../src/circuit/domain.js';
import type { CircuitRule } from '../../src/circuit/domain.js';
import type { GateName } from '../../src/circuit/gate-table.js';
import { gateMatrix, isPlainGate } from '../../src/circuit/operation.js';
import type { Gate, Operation } from '../../src/circuit/operation.js';
import { ZxfoldError } from '../../src/failure.js';
import * as Angles from '../../src/math/angle.js';
import type { Angle } from '../../src/math/angle.js';
import * as C from '../../src/math/complex.js';
import { diagonalizeUnitary } from '../../src/math/eigen.js';
import * as M from '../../src/math/matrix.js';
import { substitute, substitution } from './substitute.js';

/** The gate is within `error` of e^(i·phase), in the operator norm. */
interface NearPhase {
  readonly phase: Angle;
  readonly error: number;
}

/** More than the rounding in a small gate's eigenvalues. */
const ROUNDING = 1e-14;

/** The nearest global phase is in the middle of the shortest arc that holds all eigenvalues. */
function nearPhase({ name, params }: Gate, tolerance: number): NearPhase | undefined {
  const matrix = gateMatrix(name, params);
  // No entry of the diagonal is further from the phase than the whole matrix, which rules out most gates at once.
  const [first, last] = [M.entry(matrix, 0, 0), M.entry(matrix, matrix.rows - 1, matrix.rows - 1)];
  if (C.abs(C.subtract(first, last)) / 2 > tolerance + ROUNDING || 1 - C.abs(first) > tolerance + ROUNDING)
    return undefined;
  const phases = diagonalizeUnitary(matrix).phases.toSorted((a, b) => a - b);
  const arcs = phases.map((start, k) => (k === 0 ? phases[phases.length - 1] : phases[k - 1] + 2 * Math.PI) - start);
  const arc = Math.min(...arcs);
  const [middle, distance] = [phases[arcs.indexOf(arc)] + arc / 2, 2 * Math.sin(arc / 4)];
  if (distance > tolerance) return undefined;
  return { phase: Angles.radians(middle), error: distance + Angles.errorOfSnap(middle) + ROUNDING };
}

function judge(tolerance: number): (operation: Operation) => NearPhase | undefined {
  if (!Number.isFinite(tolerance) || tolerance < 0) {
    const message = `the tolerance must be a finite number that is not negative, not ${tolerance}`;
    throw new ZxfoldError({ kind: 'invalid-tolerance', message });
  }
  const constant = new Map<GateName, NearPhase | undefined>();
  return (operation) => {
    if (!isPlainGate(operation) || operation.params.some(Angles.isSymbolic)) return undefined;
    if (operation.params.length > 0) return nearPhase(operation, tolerance);
    if (!constant.has(operation.name)) constant.set(operation.name, nearPhase(operation, tolerance));
    return constant.get(operation.name);
  };
}

/** A gate goes if it is within `tolerance` of a global phase, in the operator norm. Each step may add that much error. */
export function dropNegligible(tolerance: number): CircuitRule {
  const negligible = judge(tolerance);
  return circuitRule({
    name: 'drop-negligible',
    match: (view, node) => {
      const found = negligible(view.operation(node));
      return found ? O.some(substitution([node], [], found.phase)) : O.none;
    },
    rewrite: substitute,
  });
}

/** What `pruneNegligible` gives. */
export interface Pruned {
  readonly circuit: Circuit;
  readonly dropped: number;
  /** The operator-norm distance from the input, global phase included, is at most this. */
  readonly errorBound: number;
}

/** Drops all that `dropNegligible` would, and adds up the errors. */
export function pruneNegligible(tolerance: number): (circuit: Circuit) => Pruned {
  const negligible = judge(tolerance);
  return (circuit) => {
    let [phase, errorBound] = [circuit.phase, 0];
    const kept = circuit.operations.filter((operation) => {
      const found = negligible(operation);
      if (!found) return true;
      errorBound += found.error + Angles.errorOfSum(phase, found.phase);
      phase = Angles.add(phase, found.phase);
      return false;
    });
    const dropped = circuit.operations.length - kept.length;
    return { circuit: dropped === 0 ? circuit : withOperations(circuit, kept, phase), dropped, errorBound };
  };
}
