import { commute } from '../../src/qudit/circuit/commutation.js';
import type { QuditView } from '../../src/qudit/circuit/domain.js';
import { wiresOf } from '../../src/qudit/circuit/operation.js';
import type { QuditOperation } from '../../src/qudit/circuit/operation.js';

/** How many operations a rule looks past on one wire, so that a run of commuting gates takes linear time. */
const REACH = 64;

/** A later operation on the same wires that `combine` accepts, and that this one reaches by commuting with all between. */
export function partnerOf<A>(
  view: QuditView,
  first: number,
  combine: (later: QuditOperation) => A | undefined,
): { first: number; second: number; combined: A } | undefined {
  const operation = view.operation(first);
  const [lead, ...others] = wiresOf(operation);
  function* ahead(wire: number): Generator<number> {
    let site = view.next(first, wire);
    for (let passed = 0; site !== undefined && passed <= REACH; passed++, site = view.next(site, wire)) {
      yield site;
      if (!commute(operation, view.operation(site))) return;
    }
  }
  const reaches = (wire: number, goal: number): boolean => {
    for (const site of ahead(wire)) if (site === goal) return true;
    return false;
  };
  for (const second of ahead(lead)) {
    const later = view.operation(second);
    const combined = wiresOf(later).length === others.length + 1 ? combine(later) : undefined;
    if (combined !== undefined && others.every((wire) => reaches(wire, second))) return { first, second, combined };
  }
  return undefined;
}
