/** A block is a stretch of gates on two qubits that nothing else interrupts. Whatever its length, three CNOTs make it. */
import * as O from 'fp-ts/lib/Option.js';
import { Refusal } from '../../src/certificate/refusal.js';
import { Rounding } from '../../src/certificate/turns.js';
import { checkWindow } from '../../src/certificate/window.js';
import { plainGateAt } from '../../src/circuit/commutation.js';
import type { NodeId } from '../../src/circuit/dag.js';
import { isLowered, lowerGate } from '../../src/circuit/decompose.js';
import type { Expansion } from '../../src/circuit/decompose.js';
import { circuitRule } from '../../src/circuit/domain.js';
import { swap } from '../../src/circuit/gate-matrices.js';
import { gateMatrix } from '../../src/circuit/operation.js';
import type { Gate } from '../../src/circuit/operation.js';
import type { CircuitView } from '../../src/circuit/view.js';
import * as Angles from '../../src/math/angle.js';
import * as M from '../../src/math/matrix.js';
import type { Matrix } from '../../src/math/matrix.js';
import { polished } from '../../src/math/polar.js';
import { cnotsFor, kak, needsTwoCnots } from '../../src/synthesize/unitary/kak.js';
import { synthesizeKak } from '../../src/synthesize/unitary/two-qubit.js';
import { substitute } from './substitute.js';

/** A circuit has many blocks and their errors add up, so each may lose only about as much as snapping an angle does. */
const MOST_ROUNDED = 2 * Angles.SNAP;

function numericGateAt(view: CircuitView, node: NodeId | undefined): Gate | undefined {
  const gate = plainGateAt(view, node);
  return gate?.params.some(Angles.isSymbolic) ? undefined : gate;
}

/** The one-qubit gates on both wires of a two-qubit gate, going one way, and the gate on the same pair that ends them. */
function stretch(view: CircuitView, from: NodeId, way: 'next' | 'previous'): { singles: NodeId[]; pair?: NodeId } {
  const singles: NodeId[] = [];
  const [first, second] = view.operation(from).qubits.map((qubit) => {
    let node = view[way](from, qubit);
    for (; node !== undefined && numericGateAt(view, node)?.qubits.length === 1; node = view[way](node, qubit)) {
      singles.push(node);
    }
    return node;
  });
  return first === second && numericGateAt(view, first)?.qubits.length === 2 ? { singles, pair: first } : { singles };
}

const twoQubitCount = (gates: readonly Gate[]): number =>
  gates
    .flatMap((gate) => (isLowered(gate.name) ? gate : lowerGate(gate).gates))
    .filter(({ qubits }) => qubits.length > 1).length;

const [IDLE, SWAP] = [M.identity(2), swap()];

function matrixOfBlock(block: readonly Gate[], lowQubit: number): Matrix {
  let [done, low, high] = [M.identity(4), IDLE, IDLE];
  const soFar = (): Matrix => (low === IDLE && high === IDLE ? done : M.multiply(M.kronecker(high, low), done));
  for (const { name, params, qubits } of block) {
    const m = gateMatrix(name, params);
    const isUpright = qubits[0] === lowQubit;
    if (qubits.length > 1)
      [done, low, high] = [M.multiply(isUpright ? m : M.product(SWAP, m, SWAP), soFar()), IDLE, IDLE];
    else if (isUpright) low = M.multiply(m, low);
    else high = M.multiply(m, high);
  }
  return polished(soFar());
}

/** Exact circuits are compared exactly, so an exact block must not become one that only looks equal. */
function onlyLooksEqual(block: readonly Gate[], fresh: readonly Gate[]): boolean {
  if (![...block, ...fresh].every(({ params }) => params.every(Angles.isExact))) return false;
  try {
    checkWindow(block, fresh, new Rounding(0));
    return false;
  } catch (error) {
    if (error instanceof Refusal) return true;
    throw error;
  }
}

/** The KAK form of numeric gates on a pair of qubits, if it has fewer two-qubit gates. */
export function shorterBlock(block: readonly Gate[], pair: readonly number[]): Expansion | undefined {
  const count = twoQubitCount(block);
  if (count < 2) return undefined;
  const matrix = matrixOfBlock(block, pair[0]);
  if (count === 2 && needsTwoCnots(matrix, MOST_ROUNDED)) return undefined;
  const parts = kak(matrix);
  if (cnotsFor(parts.coordinates, MOST_ROUNDED) >= count) return undefined;
  const fresh = synthesizeKak(parts, pair, MOST_ROUNDED);
  return onlyLooksEqual(block, fresh.gates) ? undefined : fresh;
}

/**
 * A maximal block with no symbols becomes its KAK form, if that has fewer two-qubit gates than the lowered block. The
 * new one-qubit gates have float angles in general.
 */
export const mergeTwoQubitBlocks = circuitRule({
  name: 'merge-two-qubit-blocks',
  match: (view, first) => {
    const pair = numericGateAt(view, first)?.qubits;
    if (pair?.length !== 2) return O.none;
    const lead = stretch(view, first, 'previous');
    if (lead.pair !== undefined) return O.none;
    const inOrder = lead.singles.toReversed();
    for (let node: NodeId | undefined = first; node !== undefined;) {
      const ahead = stretch(view, node, 'next');
      inOrder.push(node);
      for (const single of ahead.singles) inOrder.push(single);
      node = ahead.pair;
    }
    const fresh = shorterBlock(
      inOrder.flatMap((node) => plainGateAt(view, node) ?? []),
      pair,
    );
    return fresh ? O.some({ nodes: [first, ...inOrder.filter((node) => node !== first)], ...fresh }) : O.none;
  },
  rewrite: substitute,
});
