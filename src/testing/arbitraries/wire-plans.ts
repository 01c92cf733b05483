/** Plans for computations that grow along wires, as circuits do, and so are deterministic. */
import type { Angle } from '../../math/angle.js';
import type { Random } from '../../math/random.js';
import { simplerAngles } from './angles.js';
import { drawMeasuredAngle } from './bases.js';
import { between, many, narrowed, sublists, within } from './choices.js';
import { pick } from './drawn.js';
import type { Recipe } from './drawn.js';
import { atMost } from './extent.js';
import type { Extent } from './extent.js';

/** These add a measured node. */
const GROWING = ['advance', 'gadget', 'z-node'] as const;
export type MoveKind = (typeof GROWING)[number] | 'entangle' | 'local' | 'correct';

export interface Move {
  readonly kind: MoveKind;

  readonly wire: number;
  readonly other: number;
  /** Thirty random bits for whatever else the move chooses. */
  readonly choice: number;
  readonly angle: Angle;
}

export interface WirePlan {
  /** Each ends in an output. The first `inputs` of them start at an input. */
  readonly wires: number;
  readonly inputs: number;
  readonly moves: readonly Move[];
}

export const chosenBy = <A>({ choice }: Move, items: readonly A[]): A[] =>
  items.filter((_, k) => (choice >> (k % 30)) & 1);

const grows = ({ kind }: Move): boolean => GROWING.some((growing) => growing === kind);

/** `kinds` must list `advance`. With `square`, every wire starts at an input. */
export function wirePlans(
  extent: Extent,
  kinds: readonly MoveKind[],
  square: boolean,
): Omit<Recipe<WirePlan>, 'accepts'> {
  const widths = narrowed(
    atMost(extent.outputs, extent.nodes.max),
    { min: Math.max(1, extent.inputs.min), max: square ? extent.inputs.max : Infinity },
    `there must be an output, and ${square ? 'exactly' : 'at least'} as many outputs as inputs`,
  );

  function draw(random: Random): WirePlan {
    const wires = between(random, widths);
    const inputs = square ? wires : many(random, atMost(extent.inputs, wires));
    const nodes = many(random, { min: Math.max(wires, extent.nodes.min), max: extent.nodes.max });
    const moves: Move[] = [];
    for (let count = wires; ;) {
      const [wire, other, choice] = [random.below(wires), random.below(wires), random.below(2 ** 30)];
      const move = { kind: pick(random, kinds), wire, other, choice, angle: drawMeasuredAngle(random, extent.angles) };
      if (grows(move) && ++count > nodes) return { wires, inputs, moves };
      moves.push(move);
    }
  }

  function* candidates(plan: WirePlan): Generator<WirePlan> {
    const { wires, inputs, moves } = plan;
    for (const fewer of sublists(moves)) yield { ...plan, moves: fewer };
    for (let gone = wires - 1; gone >= 0; gone--) {
      const moved = (wire: number): number => Math.max(0, wire - Number(wire >= gone));
      const renumbered = moves.map((move) => ({ ...move, wire: moved(move.wire), other: moved(move.other) }));
      yield { wires: wires - 1, inputs: inputs - Number(gone < inputs), moves: renumbered };
    }
    if (!square) yield { ...plan, inputs: inputs - 1 };
    for (const [k, move] of moves.entries()) {
      if (!grows(move)) continue;
      if (move.kind !== 'advance') yield { ...plan, moves: moves.with(k, { ...move, kind: 'advance' }) };
      for (const angle of simplerAngles(move.angle, extent.angles))
        yield { ...plan, moves: moves.with(k, { ...move, angle }) };
    }
  }

  function* simpler(plan: WirePlan): Generator<WirePlan> {
    for (const next of candidates(plan)) {
      const nodes = next.wires + next.moves.filter(grows).length;
      if (within(next.wires, widths) && within(next.inputs, extent.inputs) && within(nodes, extent.nodes)) yield next;
    }
  }
  return { draw, simpler };
}
