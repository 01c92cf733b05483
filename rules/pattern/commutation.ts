import * as O from 'fp-ts/lib/Option.js';
import { remove, replace } from '../../src/pattern/command-list.js';
import { isCorrection, nodesOf } from '../../src/pattern/command.js';
import type { Command } from '../../src/pattern/command.js';
import { patternRule } from '../../src/pattern/domain.js';
import { cliffords } from '../../src/pattern/local-clifford.js';
import { stageOf } from '../../src/pattern/standard-form.js';

const shareNode = (a: Command, b: Command): boolean => nodesOf(a).some((node) => nodesOf(b).includes(node));

/** Neighbours on different nodes change places, towards standard order. A measurement passes only N and E, which read no outcome. */
export const commuteFreely = patternRule({
  name: 'free-commutation',
  match(view, site) {
    const [command, [next]] = [view.command(site), view.after(site)];
    const swaps = next && stageOf[command.kind] > stageOf[next.command.kind] && !shareNode(command, next.command);
    return swaps ? O.some({ site, command, next }) : O.none;
  },
  rewrite: (_, { site, command, next }) => [replace(site, [next.command]), replace(next.site, [command])],
});

/** Two E commands on one pair cancel, if only other E commands act on the pair between them. */
export const cancelEntanglers = patternRule({
  name: 'cancel-entanglers',
  match(view, site) {
    const first = view.command(site);
    if (first.kind !== 'E') return O.none;
    for (const { site: twin, command } of view.after(site)) {
      if (!shareNode(first, command)) continue;
      if (command.kind !== 'E') break;
      if (command.nodes.every((node) => first.nodes.includes(node))) return O.some([site, twin]);
    }
    return O.none;
  },
  rewrite: (_, sites) => sites.map(remove),
});

/** A correction with an empty domain does nothing, and nor does the identity. */
export const dropIdle = patternRule({
  name: 'drop-idle',
  match(view, site) {
    const command = view.command(site);
    const idle = isCorrection(command)
      ? command.domain.length === 0
      : command.kind === 'C' && command.clifford === cliffords.id;
    return idle ? O.some(site) : O.none;
  },
  rewrite: (_, site) => [remove(site)],
});
