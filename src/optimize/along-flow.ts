import type { Circuit } from '../circuit/circuit.js';
import { costs } from '../circuit/costs.js';
import { portion } from '../math/allowance.js';
import type { Allowance } from '../math/allowance.js';
import { seeded } from '../math/random.js';
import type { Random } from '../math/random.js';
import { extractAlongFlow } from '../synthesize/extraction/causal.js';
import { toCausalDiagram } from '../zx/causal/from-circuit.js';
import type { CausalGraph } from '../zx/causal/graph.js';
import { SingleGates } from '../zx/causal/singles.js';
import { propose } from '../zx/causal/walk.js';

const MOVES_PER_UNIT = 2.5;
const MOVES_PER_STAGE = 512;
/** With more moves than this for each wire, several coolings do better than one. */
const LONGEST_COOLING = 100_000;
/** Extraction takes about as long as this many moves for each spider. */
const EXTRACTION = 50;

/** Temperatures are in two-qubit gates. A short cooling has no time to undo what heat would do. */
const hottest = (movesPerWire: number): number => Math.max(0.16, 0.06 * Math.log(movesPerWire) - 0.11);
const COLDEST = 0.15;

interface Schedule {
  /** What a one-qubit gate counts in the result and in the walk, if a two-qubit gate counts 1. */
  readonly price: number;
  readonly weight: number;
  /** A factor on the temperatures. */
  readonly heat: number;
  readonly mayAddWires: boolean;
}

/** Small enough that one-qubit gates only break ties. */
const TIE = 1e-5;
const FOR_GATES: Schedule = { price: 1, weight: 1, heat: 1.3, mayAddWires: true };
const FOR_WIRES: Schedule = { price: TIE, weight: 0.12, heat: 1, mayAddWires: true };
/** The fewest wires are often met while the walk is warm, amid one-qubit gates that are not needed. */
const FOR_TIES: Schedule = { price: TIE, weight: 1, heat: 1.2, mayAddWires: false };

interface Walk {
  readonly graph: CausalGraph;
  readonly singles: SingleGates;
  readonly weight: number;
  readonly mostWires: number;
  readonly random: Random;
}

/** Tries a stage of moves by the Metropolis rule, and returns how many were kept. */
function wander({ graph, singles, weight, mostWires, random }: Walk, temperature: number): number {
  let kept = 0;
  for (let move = 0; move < MOVES_PER_STAGE; move++) {
    let v = 0;
    while (!graph.has(v)) v = 1 + ((random.word() >>> 1) % graph.highest);
    const { wires } = graph;
    const slack = -temperature * Math.log(((random.word() >>> 1) + 1) / 2 ** 31);
    // A move seldom saves more than two one-qubit gates.
    const spare = Math.min(slack + 2 * weight, mostWires - wires);
    const isHopeful = propose(graph, v, spare, random) && graph.wires - wires <= spare;
    const growth = isHopeful ? singles.growth() : 0;
    if (isHopeful && graph.wires - wires + weight * growth <= slack && graph.keepsFlow()) {
      singles.accept(growth);
      graph.commit();
      kept++;
    } else graph.undo();
  }
  return kept;
}

function anneal(window: Circuit, schedule: Schedule, hasCz: boolean, { seed, work, expired }: Allowance): Circuit {
  const diagram = toCausalDiagram(window);
  const { graph } = diagram;
  const singles = new SingleGates(graph, hasCz);
  const mostWires = schedule.mayAddWires ? graph.capacity + graph.wires : graph.wires;
  const walk = { graph, singles, weight: schedule.weight, mostWires, random: seeded(seed) };
  const movesPerWire = Math.min((work * MOVES_PER_UNIT) / (1 + graph.wires), 100 * graph.wires ** 2);
  const stages = Math.ceil((movesPerWire * graph.wires) / MOVES_PER_STAGE);
  const coolings = Math.ceil(movesPerWire / LONGEST_COOLING);
  const hot = hottest(movesPerWire / coolings);
  const price = (): number => graph.wires + schedule.price * singles.total;
  const { twoQubit, gates } = costs(window);
  let [best, lowest] = [window, twoQubit + schedule.price * (gates - twoQubit)];
  let [unspaced, saved] = [0, 0];
  for (let stage = 0; stage < stages && lowest > 0 && !expired(); stage++) {
    const progress = ((stage * coolings) / stages) % 1;
    // The last steps only descend: a large diagram always has some gates to spare while it is warm.
    unspaced += wander(walk, progress > 0.95 ? 0.03 : schedule.heat * (hot + (COLDEST - hot) * progress));
    if (price() < lowest && (stage - saved) * MOVES_PER_STAGE >= EXTRACTION * graph.spiders)
      [best, lowest, saved] = [extractAlongFlow(diagram), price(), stage];
    if (unspaced < 4 * graph.spiders) continue;
    graph.respace();
    unspaced = 0;
  }
  return price() < lowest ? extractAlongFlow(diagram) : best;
}

export interface FlowTerms {
  readonly goal: 'two-qubit' | 'gates';
  /** Whether a `cz` is one gate. */
  readonly hasCz: boolean;
}

/**
 * Anneals the diagram of a circuit of plain gates, by moves that keep its causal flow. The result has the same rotations
 * and, as far as its one-qubit gates can be estimated, a lower cost; or it is the very argument.
 */
export function annealAlongFlow(window: Circuit, { goal, hasCz }: FlowTerms, allowance: Allowance): Circuit {
  if (goal === 'gates') return anneal(window, FOR_GATES, hasCz, allowance);
  const sparse = anneal(window, FOR_WIRES, hasCz, portion(allowance, 0.88));
  return anneal(sparse, FOR_TIES, hasCz, portion(allowance, 0.12, 1));
}
