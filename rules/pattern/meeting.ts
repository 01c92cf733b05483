import * as O from 'fp-ts/lib/Option.js';
import { remove, replace } from '../../src/pattern/command-list.js';
import type { Command } from '../../src/pattern/command.js';
import { patternRule } from '../../src/pattern/domain.js';
import type { PatternRule } from '../../src/pattern/domain.js';

type OfKind<Kind extends Command['kind']> = Command & { readonly kind: Kind };

const isOneOf = <Kind extends Command['kind']>(kinds: readonly Kind[], command: Command): command is OfKind<Kind> =>
  kinds.some((kind) => kind === command.kind);

/**
 * A rule on a command and the next one on its node. The first moves up to the second, past commands on other nodes,
 * and `result` says what the two become, if anything.
 */
export const meeting = <First extends 'X' | 'Z' | 'C', Second extends Command['kind']>(
  name: string,
  [firsts, seconds]: readonly [readonly First[], readonly Second[]],
  result: (first: OfKind<First>, second: OfKind<Second>) => readonly Command[] | undefined,
): PatternRule =>
  patternRule({
    name,
    match(view, site) {
      const first = view.command(site);
      if (first.kind === 'E' || !isOneOf(firsts, first)) return O.none;
      const second = view.nextOn(site, first.node);
      const commands = second && isOneOf(seconds, second.command) && result(first, second.command);
      return commands ? O.some({ site, target: second.site, commands }) : O.none;
    },
    rewrite: (_, { site, target, commands }) => [remove(site), replace(target, commands)],
  });
