// node pattern-job.js: our side of what pattern_peers.py does for graphix.
import {
  minimizeDepth,
  minimizeSpace,
  removePauliMeasurements,
  shiftSignals,
  standardize,
} from '../../rules/pattern/pipelines.js';
import { orThrow } from '../../src/failure.js';
import { patternCosts } from '../../src/pattern/costs.js';
import { circuitToPattern } from '../../src/synthesize/patterns/from-circuit.js';
import { serve } from '../harness/job.js';
import { circuitOf } from './circuits.js';
import type { Instruction } from './circuits.js';

export interface Request {
  qubits: number;
  gates: readonly Instruction[];
  /** Also reorder the result, untimed, for its space and depth. */
  reorder: boolean;
}

export interface Result {
  /** Seconds to translate, standardize, shift signals and remove Pauli measurements. */
  stages: number[];
  translated: number;
  nodes: number;
  edges: number;
  space?: number;
  depth?: number;
}

await serve(async ({ qubits, gates, reorder }: Request & { runs?: number }) => {
  const source = circuitOf(qubits, gates);
  const stages: number[] = [];
  const timed = <A>(stage: () => A): A => {
    const start = performance.now();
    const output = stage();
    stages.push((performance.now() - start) / 1000);
    return output;
  };
  return {
    work() {
      const translated = timed(() => orThrow(circuitToPattern(source)));
      const standard = timed(() => standardize(translated));
      const shifted = timed(() => shiftSignals(standard).pattern);
      return [translated, timed(() => removePauliMeasurements(shifted))];
    },
    save([translated, result]): Result {
      const { nodes, edges } = patternCosts(result);
      const space = reorder ? patternCosts(minimizeSpace(result)).space : undefined;
      const depth = reorder ? patternCosts(minimizeDepth(result)).depth : undefined;
      return { stages, translated: patternCosts(translated).nodes, nodes, edges, space, depth };
    },
  };
});
