import * as E from 'fp-ts/lib/Either.js';
import { pipe } from 'fp-ts/lib/function.js';
import { cliffordSimplify, fullReduce } from '../../rules/zx/pipelines.js';
import type { Circuit } from '../circuit/circuit.js';
import { circuitPass } from '../circuit/domain.js';
import type { CircuitStrategy } from '../circuit/domain.js';
import { rewrite } from '../rewrite/run.js';
import { bestOf, sequence } from '../rewrite/strategy.js';
import type { Cost } from '../rewrite/strategy.js';
import { extractCircuit } from '../synthesize/extraction/extract.js';
import { toFusedDiagram } from '../zx/fused.js';
import { inWindows, windowsOf } from './in-windows.js';

export interface Windows {
  /** The most gates in a window. */
  readonly size: number;
  /** Decides where a long stretch of gates is cut. */
  readonly seed: number;
  readonly cost: (circuit: Circuit) => Cost;
  /** Cleans up after extraction. */
  readonly polish: CircuitStrategy;
  readonly seconds: number;
}

const extractions = [fullReduce, cliffordSimplify].map((reduction) =>
  circuitPass('reduce-and-extract', (window) =>
    pipe(
      toFusedDiagram(window),
      E.map(rewrite(reduction)),
      E.flatMap((diagram) => extractCircuit(diagram)),
      E.getOrElse(() => window),
    ),
  ),
);

/** Replaces a circuit of plain gates by its reduced and extracted form if that is cheaper. */
export const reextract = (cost: Windows['cost'], polish: CircuitStrategy): CircuitStrategy =>
  bestOf(cost, sequence(extractions[0], polish), sequence(extractions[1], polish));

/** `reextract` on every window. */
export const throughZx = ({ size, seed, cost, polish, seconds }: Windows): CircuitStrategy =>
  inWindows('through-zx', (input) => {
    const deadline = performance.now() + 1000 * seconds;
    const strategy = reextract(cost, polish);
    const tasks = windowsOf(input, size, seed).map((window) => ({ ...window, strategy }));
    return { tasks, expired: () => performance.now() >= deadline };
  });
