/** A block is a stretch of gates on two qubits that nothing else interrupts. Whatever its length, three CNOTs make it. */
import * as O from 'fp-ts/lib/Option.js';
import { Refusal } from '../../src/certificate/refusal.js';
import { Rounding } from '../../src/certificate/turns.js';
import { checkWindow } from '../../src/certificate/window.js';
import { REACH, plainGateAt } from '../../src/circuit/commutation.js';
import type { NodeId } from '../../src/circuit/dag.js';
import { isLowered, lowerGate } from '../../src/circuit/decompose.js';
import type { Expansion } from '../../src/circuit/decompose.js';
import { circuitRule } from '../../src/circuit/domain.js';
import { swap } from '../../src/circuit/gate-matrices.js';
import { gateMatrix, hasFloatAngle } from '../../src/circuit/operation.js';
import type { Gate } from '../../src/circuit/operation.js';
import type { CircuitView } from '../../src/circuit/view.js';
import * as Angles from '../../src/math/angle.js';
import * as M from '../../src/math/matrix.js';
import type { Matrix } from '../../src/math/matrix.js';
import { polished } from '../../src/math/polar.js';
import { phaseMatrix } from '../../src/synthesize/unitary/blocks.js';
import { cnotsFor, kak, needsTwoCnots } from '../../src/synthesize/unitary/kak.js';
import { synthesizeKak, synthesizeUpToDiagonal } from '../../src/synthesize/unitary/two-qubit.js';
import { hasFineAngle } from './one-qubit-runs.js';
import { substitute } from './substitute.js';

/** A circuit has many blocks and their errors add up, so each may lose only about as much as snapping an angle does. */
const MOST_ROUNDED = 2 * Angles.SNAP;

function numericGateAt(view: CircuitView, node: NodeId | undefined): Gate | undefined {
  const gate = plainGateAt(view, node);
  return !gate || gate.params.some(Angles.isSymbolic) || hasFineAngle(gate) ? undefined : gate;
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

interface Block {
  readonly pair: readonly number[];
  /** Its first two-qubit gate leads. */
  readonly nodes: readonly NodeId[];
  /** In order of time. */
  readonly gates: readonly Gate[];
}

/** The maximal block whose first two-qubit gate is at this node, but for leading gates that are `taken` by an earlier one. */
function blockFrom(view: CircuitView, first: NodeId, taken?: ReadonlySet<NodeId>): Block | undefined {
  const pair = numericGateAt(view, first)?.qubits;
  if (pair?.length !== 2) return undefined;
  const lead = stretch(view, first, 'previous');
  if (lead.pair !== undefined) return undefined;
  const inOrder = lead.singles.filter((node) => !taken?.has(node)).reverse();
  for (let node: NodeId | undefined = first; node !== undefined;) {
    const ahead = stretch(view, node, 'next');
    inOrder.push(node);
    for (const single of ahead.singles) inOrder.push(single);
    node = ahead.pair;
  }
  const gates = inOrder.flatMap((node) => plainGateAt(view, node) ?? []);
  return { pair, nodes: [first, ...inOrder.filter((node) => node !== first)], gates };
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
  if (count < 2 || block.some(hasFineAngle)) return undefined;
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
    const block = blockFrom(view, first);
    const fresh = block && shorterBlock(block.gates, block.pair);
    return fresh ? O.some({ nodes: block.nodes, ...fresh }) : O.none;
  },
  rewrite: substitute,
});

/** The next block on the same pair, if all between the two commutes with Z on both qubits. */
function blockBeyondDiagonals(view: CircuitView, { pair, nodes }: Block): Block | undefined {
  const own = new Set(nodes);
  const ahead = pair.map((qubit) => {
    const path: NodeId[] = [];
    for (
      let node = view.next(nodes[0], qubit);
      node !== undefined && path.length < REACH;
      node = view.next(node, qubit)
    ) {
      if (!own.has(node)) path.push(node);
    }
    return path;
  });
  const meeting = ahead[0].find((node) => ahead[1].includes(node));
  const next = meeting === undefined ? undefined : blockFrom(view, meeting, own);
  const isClear = (qubit: number, k: number): boolean =>
    ahead[k]
      .slice(
        0,
        ahead[k].findIndex((node) => next?.nodes.includes(node)),
      )
      .every((node) => view.axis(node, qubit) === 'z');
  return next && pair.every(isClear) ? next : undefined;
}

/** Up to a diagonal a block takes two CNOTs, and a later block on the same pair that has three takes the diagonal in for free. */
export const passDiagonal = circuitRule({
  name: 'pass-diagonal',
  match: (view, first) => {
    const block = blockFrom(view, first);
    const next = block && twoQubitCount(block.gates) > 2 ? blockBeyondDiagonals(view, block) : undefined;
    if (!block || !next || twoQubitCount(next.gates) < 3) return O.none;
    const { pair } = block;
    const { diagonal, ...early } = synthesizeUpToDiagonal(matrixOfBlock(block.gates, pair[0]), pair, MOST_ROUNDED);
    const late = synthesizeKak(
      kak(M.multiply(matrixOfBlock(next.gates, pair[0]), phaseMatrix(diagonal))),
      pair,
      MOST_ROUNDED,
    );
    const [old, fresh] = [block.gates.concat(next.gates), early.gates.concat(late.gates)];
    return twoQubitCount(fresh) < twoQubitCount(old) && fresh.some(hasFloatAngle)
      ? O.some([
          { nodes: block.nodes, ...early },
          { nodes: next.nodes, ...late },
        ])
      : O.none;
  },
  rewrite: (view, parts) => parts.flatMap((part) => substitute(view, part)),
});
