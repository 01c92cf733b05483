import * as Angles from '../../math/angle.js';
import { signal } from '../../pattern/command.js';
import { andThen } from '../../pattern/local-clifford.js';
import { allNodes } from '../../pattern/nodes.js';
import type { OpenGraph } from '../../pattern/open-graph.js';
import type { Pattern } from '../../pattern/pattern.js';
import { spidersToGraph } from './from-diagram.js';
import { GraphDraft } from './graph-draft.js';
import { zeroBranchDiagram } from './to-diagram.js';

/** Whether every node starts in |+⟩, and has all its E commands before its Cliffords. */
export function isGraphState({ commands }: Pattern): boolean {
  const turned = new Set<number>();
  return commands.every((command) => {
    if (command.kind === 'C') turned.add(command.node);
    if (command.kind === 'E') return !command.nodes.some((node) => turned.has(node));
    return command.kind !== 'N' || (command.state.plane === 'XY' && Angles.isZero(command.state.angle));
  });
}

/**
 * The open graph with the map of the pattern's all-zero branch, up to a scalar. Corrections are forgotten. Nodes are
 * renumbered from 0 in ascending order, unless a state other than |+⟩ or a Clifford before an E calls for other nodes.
 */
export function patternToGraph(pattern: Pattern): OpenGraph {
  if (!isGraphState(pattern)) return spidersToGraph(zeroBranchDiagram(pattern));
  const { inputs, outputs, commands } = pattern;
  const nodes = signal(allNodes(pattern));
  const draft = new GraphDraft();
  const places = new Map(nodes.map((node) => [node, draft.add(null)]));
  const placeOf = (node: number): number => places.get(node) ?? -1;
  for (const command of commands) {
    if (command.kind === 'E') draft.toggle(placeOf(command.nodes[0]), placeOf(command.nodes[1]));
    else {
      const node = draft.nodes[placeOf(command.node)];
      if (command.kind === 'M') node.basis = command.basis;
      if (command.kind === 'C') node.clifford = andThen(node.clifford, command.clifford);
    }
  }
  return draft.finish(inputs.map(placeOf), outputs.map(placeOf));
}
