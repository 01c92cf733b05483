import type { OpenGraph } from '../open-graph.js';
import { labelsOf } from './flow.js';
import type { Peeled } from './flow.js';

/**
 * Peels layers off the outputs in linear time (Mhalla and Perdrix, arXiv 0709.2670): a peeled node that is no input,
 * and has just one neighbour left, corrects that neighbour.
 */
export function peelCausally(graph: OpenGraph): Peeled {
  const { neighbours, outputs } = graph;
  const [labels, inputs] = [labelsOf(graph, 'causal'), new Set(graph.inputs)];
  const peeled = new Uint8Array(neighbours.length);
  const left = Int32Array.from(neighbours, (list) => list.length);
  const corrections = neighbours.map((): number[] => []);
  const layers: (readonly number[])[] = [];

  let layer = [...outputs];
  do {
    layers.push(layer);
    const candidates = [...layer];
    for (const node of layer) {
      peeled[node] = 1;
      for (const other of neighbours[node]) if (--left[other] === 1) candidates.push(other);
    }
    layer = [];
    for (const corrector of candidates) {
      if (!peeled[corrector] || left[corrector] !== 1 || inputs.has(corrector)) continue;
      for (const node of neighbours[corrector]) {
        if (peeled[node] || labels[node] !== 'XY' || corrections[node].length > 0) continue;
        corrections[node] = [corrector];
        layer.push(node);
      }
    }
  } while (layer.length > 0);
  return { corrections, layers };
}
