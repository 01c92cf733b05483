import type { Pattern } from './pattern.js';

/** The inputs, and then the other nodes as they are prepared. */
export function allNodes({ inputs, commands }: Pick<Pattern, 'inputs' | 'commands'>): number[] {
  const nodes = [...inputs];
  for (const command of commands) if (command.kind === 'N') nodes.push(command.node);
  return nodes;
}

/** Hands out the numbers that are not taken, lowest first. */
export function unusedNodes(taken: Iterable<number>): () => number {
  const used = new Set(taken);
  let next = 0;
  return () => {
    while (used.has(next)) next++;
    return next++;
  };
}
