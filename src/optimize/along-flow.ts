import type { Circuit } from '../circuit/circuit.js';
import { costs } from '../circuit/costs.js';
import { isPlainGate } from '../circuit/operation.js';
import type { Allowance } from '../math/allowance.js';
import { seeded } from '../math/random.js';
import { extractAlongFlow } from '../synthesize/extraction/causal.js';
import { toCausalDiagram } from '../zx/causal/from-circuit.js';
import { K, propose } from '../zx/causal/walk.js';

const MOVES_PER_UNIT = 2;
const MOVES_PER_STAGE = 1024;

/**
 * Anneals the diagram of a circuit of plain gates towards few wires, by moves that keep its causal flow. The result has
 * the same rotations, and no more two-qubit gates.
 */
export function annealAlongFlow(window: Circuit, { seed, work, expired }: Allowance): Circuit {
  const diagram = toCausalDiagram(window.qubits, window.operations.filter(isPlainGate));
  const { graph } = diagram;
  const random = seeded(seed);
  const stages = Math.ceil(Math.min(work * MOVES_PER_UNIT, 1 + 100 * graph.wires ** 3) / MOVES_PER_STAGE);
  const coolings = Math.max(1, Math.floor((stages * MOVES_PER_STAGE) / (K.cyc * (1 + graph.wires))));
  let [best, fewest] = [window, costs(window).twoQubit];
  let [unspaced, saved] = [0, 0];
  for (let stage = 0; stage < stages && fewest > 0 && !expired(); stage++) {
    const progress = ((stage * coolings) / stages) % 1;
    const temperature = K.hot + (K.cold - K.hot) * progress;
    for (let move = 0; move < MOVES_PER_STAGE; move++) {
      let v = 0;
      while (!graph.has(v)) v = 1 + ((random.word() >>> 1) % graph.highest);
      const { wires, spiders } = graph;
      const made = propose(graph, v, random);
      const growth = graph.wires - wires + K.sp * (graph.spiders - spiders);
      if (made && (growth <= 0 || random.float() < Math.exp(-growth / temperature)) && graph.keepsFlow()) {
        graph.commit();
        unspaced++;
      } else graph.undo();
    }
    // Extraction takes as long as many moves for each spider.
    if (graph.wires < fewest && (stage - saved) * MOVES_PER_STAGE >= 50 * graph.spiders)
      [best, fewest, saved] = [extractAlongFlow(diagram), graph.wires, stage];
    if (unspaced < 4 * graph.spiders) continue;
    graph.respace();
    unspaced = 0;
  }
  return graph.wires < fewest ? extractAlongFlow(diagram) : best;
}
