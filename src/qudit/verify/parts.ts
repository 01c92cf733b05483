/** Two circuits, cut into questions about wires that never meet. They are equivalent exactly if every part is. */
import { sameData } from '../../rewrite/matches.js';
import { moved, wiresOf } from '../circuit/operation.js';
import type { Primitive, Wire } from '../circuit/operation.js';

export type Sides = readonly [readonly Primitive[], readonly Primitive[]];

export interface Part {
  readonly wires: readonly Wire[];
  /** The number of each wire in the whole circuit. */
  readonly places: readonly number[];
  readonly sides: Sides;
}

export const isNoisy = (sides: Sides): boolean => sides.some((side) => side.some(({ kind }) => kind === 'channel'));

export function partsOf(wires: readonly Wire[], sides: Sides): Part[] {
  const parent = [...wires.keys()];
  const rootOf = (wire: number): number => {
    let at = wire;
    while (parent[at] !== at) at = parent[at] = parent[parent[at]];
    return at;
  };
  for (const operation of sides.flat())
    for (const wire of wiresOf(operation)) parent[rootOf(wire)] = rootOf(operation.wires[0]);
  const groups = wires.map(() => ({ places: [] as number[], sides: [[], []] as [Primitive[], Primitive[]] }));
  const local = wires.map((_, wire) => groups[rootOf(wire)].places.push(wire) - 1);
  sides.forEach((side, k) => {
    for (const operation of side) groups[rootOf(operation.wires[0])].sides[k].push(moved(operation, (at) => local[at]));
  });
  return groups
    .filter((group) => group.sides.some((side) => side.length > 0))
    .map((group) => ({ ...group, wires: group.places.map((wire) => wires[wire]) }));
}

function withoutCommonStart([first, second]: Sides): Sides {
  const queues = new Map<number, number[]>();
  for (let at = second.length - 1; at >= 0; at--)
    for (const wire of wiresOf(second[at])) if (!queues.get(wire)?.push(at)) queues.set(wire, [at]);
  const matched = new Set<number>();
  const kept = first.filter((operation) => {
    const wires = wiresOf(operation);
    const at = queues.get(wires[0])?.at(-1);
    const shared =
      at !== undefined && wires.every((wire) => queues.get(wire)?.at(-1) === at) && sameData(operation, second[at]);
    if (shared) matched.add(at);
    for (const wire of wires) {
      if (shared) queues.get(wire)?.pop();
      else queues.delete(wire);
    }
    return !shared;
  });
  return [kept, second.filter((_, at) => !matched.has(at))];
}

const reversed = ([first, second]: Sides): Sides => [[...first].reverse(), [...second].reverse()];

/** What is left without the operations that both begin or end with. If that is equivalent, so is the whole. */
export const peeled = (sides: Sides): Sides => reversed(withoutCommonStart(reversed(withoutCommonStart(sides))));
