/** Runs: connected gates of one kind that can all move up to the first of them, crossing nothing on their modes. */
import type { PhotonicOperation } from '../../src/photonic/circuit/operation.js';
import type { PhotonicView } from '../../src/photonic/rewrite/domain.js';

type Test = (operation: PhotonicOperation) => boolean;

/** The longest run from a site. */
export function wholeRun(view: PhotonicView, start: number, belongs: Test): number[] {
  const blocked = new Set<number>();
  const groups = new Map<number, Set<number>>(view.operation(start).modes.map((mode) => [mode, new Set([mode])]));
  const [origin] = view.operation(start).modes;
  const reached = (): Set<number> => groups.get(origin) ?? new Set();
  const free = [];
  for (let site: number | undefined = start; site !== undefined; site = view.next(site)) {
    const operation = view.operation(site);
    const { modes } = operation;
    if (belongs(operation) && !modes.some((mode) => blocked.has(mode))) {
      free.push(site);
      if (modes.every((mode) => groups.get(modes[0])?.has(mode))) continue;
      const joined = new Set(modes.flatMap((mode) => [...(groups.get(mode) ?? [mode])]));
      for (const mode of joined) groups.set(mode, joined);
    } else {
      for (const mode of modes) blocked.add(mode);
      if ([...reached()].every((mode) => blocked.has(mode))) break;
    }
  }
  return free.filter((site) => reached().has(view.operation(site).modes[0]));
}

/** A run on at most `width` modes, which takes in further modes as it meets them. */
export function narrowRun(view: PhotonicView, start: number, belongs: Test, width: number): number[] {
  const [inside, blocked] = [new Set(view.operation(start).modes), new Set<number>()];
  const free = [];
  for (let site: number | undefined = start; site !== undefined; site = view.next(site)) {
    const operation = view.operation(site);
    const { modes } = operation;
    const added = modes.filter((mode) => !inside.has(mode)).length;
    const joins = added < modes.length && inside.size + added <= width;
    // A gate on one mode outside waits: that mode may join later.
    if ((joins || modes.length === 1) && belongs(operation) && !modes.some((mode) => blocked.has(mode))) {
      free.push(site);
      if (joins) for (const mode of modes) inside.add(mode);
    } else {
      for (const mode of modes) blocked.add(mode);
      if (added < modes.length && [...inside].every((mode) => blocked.has(mode))) break;
    }
  }
  return free.filter((site) => inside.has(view.operation(site).modes[0]));
}
