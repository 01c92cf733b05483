import { withOperations } from '../../circuit/circuit.js';
import type { Circuit } from '../../circuit/circuit.js';
import { tGatesIn } from '../../circuit/costs.js';
import { circuitPass } from '../../circuit/domain.js';
import type { CircuitStrategy, CircuitSubject } from '../../circuit/domain.js';
import { gate } from '../../circuit/operation.js';
import type { Gate, Operation } from '../../circuit/operation.js';
import { portion } from '../../math/allowance.js';
import { rewrite } from '../../rewrite/run.js';
import { sequence } from '../../rewrite/strategy.js';
import type { Excerpt } from '../../rewrite/trace.js';
import type { Attempt } from '../search/tactic.js';
import { bodyOf, deferrals, deferred, withGadgets, withHadamards } from './block.js';
import type { Block } from './block.js';
import { blockOf, groupsOf } from './grouping.js';
import { layersOf } from './layers.js';
import { Network } from './network.js';
import { hasRoom, widened } from './registers.js';
import { stretchesOf } from './stretches.js';

/** Operations that stay as they are, or a block with the table that it is to have. */
type Piece = readonly Operation[] | { readonly block: Block; readonly table: readonly bigint[] };

/** No table is known to shrink with fewer T gates. */
export const FEWEST_T = 8;

/** The share of the work that goes to tables. The rest writes them as gates. */
export const LOWERING = 0.85;

const gadgetsIn = (pieces: readonly Piece[]): number =>
  pieces.reduce((sum, piece) => sum + ('block' in piece ? piece.block.hadamards.length : 0), 0);

function piecesOf(circuit: Circuit, attempt: Attempt): Piece[] {
  const stretches = stretchesOf(circuit);
  const counts = stretches.map(({ gates }) => tGatesIn(gates));
  const total = counts.reduce((sum, count) => sum + (count < FEWEST_T ? 0 : count), 0);
  const polished = (gates: readonly Gate[]): Piece =>
    rewrite(attempt.polish, { steps: Infinity })(withOperations(circuit, gates)).operations;
  let spent = 0;
  return stretches.flatMap(({ gates, walls }, k): Piece[] => {
    if (counts[k] < FEWEST_T || attempt.expired()) return [gates, walls];
    const layers = layersOf(gates);
    if (layers.hadamards.length === 0 && stretches.length === 1) return [gates, walls];
    const allowance = portion(attempt, (LOWERING * counts[k]) / total, k);
    const groups = groupsOf(
      layers,
      circuit.qubits,
      allowance,
      attempt.aim.effort === 'max' && !attempt.aim.certificate,
    );
    if (groups.reduce((sum, { table }) => sum + table.length, 0) >= counts[k]) return [gates, walls];
    const middle = groups.flatMap((group): Piece[] => {
      const block = blockOf(layers, group, circuit.qubits + spent, circuit.bits + spent);
      spent += block.hadamards.length;
      const hadamard = layers.hadamards.slice(group.last, group.last + 1).map((qubit) => gate('h', [qubit]));
      return [{ block, table: group.table }, hadamard];
    });
    return [polished(layers.start), ...middle, polished(layers.end), walls];
  });
}

const spelled = (pieces: readonly Piece[], spell: (block: Block) => readonly Operation[]): Operation[] =>
  pieces.flatMap((piece) => ('block' in piece ? spell(piece.block) : piece));

/** From the circuit `withGadgets` to the result. */
function joined(
  wide: Circuit,
  pieces: readonly Piece[],
  attempt: Attempt,
  record?: (excerpt: Excerpt<CircuitSubject>) => void,
): Circuit {
  const total = pieces.reduce((sum, piece) => sum + ('block' in piece ? piece.table.length : 0), 1);
  let site = 0;
  const operations = pieces.flatMap((piece, k) => {
    if (!('block' in piece)) {
      site += piece.length;
      return piece;
    }
    const { block, table } = piece;
    const allowance = portion(attempt, ((1 - LOWERING) * table.length) / total, k);
    const result = deferred(block, Network.of(bodyOf(block)).synthesize(table, allowance));
    const before = withGadgets(block);
    record?.({
      site,
      value: withOperations(wide, before),
      trace: [...deferrals(block), result].map((each) => ({
        kind: 'value',
        name: 'defer-readout',
        value: withOperations(wide, each),
      })),
    });
    site += before.length;
    return result;
  });
  return withOperations(wide, operations);
}

/**
 * Spends ancillas where they save T gates, and takes no step if they save none. The global phase is lost, as it is in
 * any circuit that measures. It is three passes, so that a certificate can follow.
 */
export function gadgetize(attempt: Attempt): CircuitStrategy {
  const plans = new WeakMap<Circuit, readonly Piece[]>();
  const planned = (circuit: Circuit, pieces: readonly Piece[]): Circuit => {
    plans.set(circuit, pieces);
    return circuit;
  };
  return sequence(
    circuitPass('expose-hadamards', (circuit) => {
      const pieces = piecesOf(circuit, attempt);
      const gadgets = gadgetsIn(pieces);
      if (gadgets === 0 || !hasRoom(circuit, gadgets)) return circuit;
      return planned(withOperations(circuit, spelled(pieces, withHadamards)), pieces);
    }),
    circuitPass('hadamard-gadgets', (circuit) => {
      const pieces = plans.get(circuit);
      if (!pieces) return circuit;
      return planned(withOperations(widened(circuit, gadgetsIn(pieces)), spelled(pieces, withGadgets)), pieces);
    }),
    circuitPass('join-gadgets', (circuit, record) => {
      const pieces = plans.get(circuit);
      return pieces ? joined(circuit, pieces, attempt, record) : circuit;
    }),
  );
}
