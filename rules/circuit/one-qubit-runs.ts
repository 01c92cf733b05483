/** Rules for a run: the one-qubit gates that follow each other on a wire. */
import * as O from 'fp-ts/lib/Option.js';
import { plainGateAt } from '../../src/circuit/commutation.js';
import { tGatesIn } from '../../src/circuit/costs.js';
import type { NodeId } from '../../src/circuit/dag.js';
import type { Expansion } from '../../src/circuit/decompose.js';
import { circuitRule } from '../../src/circuit/domain.js';
import type { CircuitRule } from '../../src/circuit/domain.js';
import { phaseGates } from '../../src/circuit/gates.js';
import { matrixOfGate } from '../../src/circuit/operation.js';
import type { Gate } from '../../src/circuit/operation.js';
import * as Angles from '../../src/math/angle.js';
import * as M from '../../src/math/matrix.js';
import { synthesizeOneQubit } from '../../src/synthesize/euler.js';
import { packed, phaseWordOf, spelledOut } from '../../src/synthesize/phase-word.js';
import { substitute } from './substitute.js';

/** A rule that rewrites a whole run, if that takes fewer gates. */
const runRule = (name: string, shorten: (run: readonly Gate[], qubit: number) => Expansion | undefined): CircuitRule =>
  circuitRule({
    name,
    match: (view, first) => {
      const { qubits } = view.operation(first);
      const qubit = qubits[0];
      if (qubits.length > 1 || plainGateAt(view, view.previous(first, qubit))?.qubits.length === 1) return O.none;
      const nodes: NodeId[] = [];
      const run: Gate[] = [];
      for (let node: NodeId | undefined = first; node !== undefined; node = view.next(node, qubit)) {
        const gate = plainGateAt(view, node);
        if (gate?.qubits.length !== 1) break;
        nodes.push(node);
        run.push(gate);
      }
      const shorter = run.length > 1 ? shorten(run, qubit) : undefined;
      return shorter && shorter.gates.length < run.length ? O.some({ nodes, ...shorter }) : O.none;
    },
    rewrite: substitute,
  });

/** Floats would round away an exact angle with a larger denominator, or its effect on another. */
const FINEST = 2 ** 36;

export const hasFineAngle = ({ params }: Gate): boolean => params.some(({ pi }) => pi.den > FINEST);

const isExact = (gates: readonly Gate[]): boolean => gates.every(({ params }) => params.every(Angles.isExact));

/**
 * The run's product as one `u3` of floats. Symbols have no product, and Clifford+T is worth keeping exact. Exact circuits
 * are compared exactly, so an exact run never becomes a product that only looks exact.
 */
export function multiplied(run: readonly Gate[], qubit: number): Expansion | undefined {
  const angles = run.flatMap((gate) => gate.params);
  if (angles.some(Angles.isSymbolic) || angles.every((angle) => Angles.octant(angle) >= 0)) return undefined;
  const isFine = run.some(hasFineAngle);
  if (isFine && isExact(run)) return undefined;
  const factors = run.map(matrixOfGate);
  const product = factors.reduce((matrix, factor) => M.multiply(factor, matrix), M.identity(2));
  const rounded = synthesizeOneQubit(product, qubit);
  return (isFine || isExact(run)) && isExact(rounded.gates) ? undefined : rounded;
}

/** A run becomes its normal form in h, x, y and phase gates, so Clifford+T gates stay Clifford+T gates. */
export const shortenRun = runRule('shorten-run', (run, qubit) => spelledOut(phaseWordOf(run), qubit, phaseGates));

/** A run becomes as few `u3` as it can with no more non-Clifford angles. They are exact where that is no longer. */
export const packRun = runRule('pack-run', (run, qubit) => {
  const exact = packed(phaseWordOf(run), qubit);
  const rounded = exact.gates.length > 1 ? multiplied(run, qubit) : undefined;
  return rounded && tGatesIn(rounded.gates) <= tGatesIn(exact.gates) ? rounded : exact;
});

/** A run that is neither Clifford+T nor symbolic becomes one `u3`, even if that has more non-Clifford angles. */
export const multiplyRun = runRule('multiply-run', multiplied);
