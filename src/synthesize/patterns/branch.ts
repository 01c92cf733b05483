import { turned, cliffords } from '../../pattern/local-clifford.js';
import { axesOf } from '../../pattern/basis.js';
import { C, M, nodesOf } from '../../pattern/command.js';
import type { Command, Signal } from '../../pattern/command.js';
import { assemblePattern } from '../../pattern/pattern.js';
import type { Pattern } from '../../pattern/pattern.js';

const PAULIS = { X: cliffords.x, Y: cliffords.y, Z: cliffords.z } as const;

/** The nodes that a chain of E commands joins to an input or an output. The others are only a source of random bits. */
export function connectedNodes({ inputs, outputs, commands }: Pattern): Set<number> {
  const neighbours = new Map<number, number[]>();
  for (const command of commands) {
    if (command.kind !== 'E') continue;
    for (const [side, node] of command.nodes.entries()) {
      if (!neighbours.has(node)) neighbours.set(node, []);
      neighbours.get(node)?.push(command.nodes[1 - side]);
    }
  }
  const reached = new Set([...inputs, ...outputs]);
  for (const node of reached) for (const next of neighbours.get(node) ?? []) reached.add(next);
  return reached;
}

/** The pattern without the nodes that are not connected, for its all-zero branch: domains may still name them. */
export function connectedPart(pattern: Pattern): Pattern {
  const kept = connectedNodes(pattern);
  const commands = pattern.commands.filter((command) => kept.has(nodesOf(command)[0]));
  return assemblePattern(pattern.inputs, pattern.outputs, commands);
}

/** A pattern with no domains, whose all-zero branch is the branch in which just the nodes `ones` give 1. */
export function fixBranch(pattern: Pattern, ones: readonly number[]): Pattern {
  const holds = (signal: Signal): boolean => ones.filter((node) => signal.includes(node)).length % 2 === 1;
  const commands = pattern.commands.flatMap((command): Command[] => {
    if ('domain' in command) return holds(command.domain) ? [C(command.node, PAULIS[command.kind])] : [];
    if (command.kind !== 'M') return [command];
    let { basis } = command;
    if (holds(command.s)) basis = turned(PAULIS.X, basis);
    if (holds(command.t)) basis = turned(PAULIS.Z, basis);
    if (ones.includes(command.node)) basis = turned(PAULIS[axesOf[basis.plane][2]], basis);
    return [M(command.node, basis)];
  });
  return assemblePattern(pattern.inputs, pattern.outputs, commands);
}
