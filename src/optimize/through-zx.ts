import * as E from 'fp-ts/lib/Either.js';
import { pipe } from 'fp-ts/lib/function.js';
import { cliffordSimplify, fullReduce } from '../../rules/zx/pipelines.js';
import { circuit, withOperations } from '../circuit/circuit.js';
import type { Circuit } from '../circuit/circuit.js';
import { circuitPass } from '../circuit/domain.js';
import type { CircuitStrategy } from '../circuit/domain.js';
import { isPlainGate, onQubits } from '../circuit/operation.js';
import type { Operation } from '../circuit/operation.js';
import * as Angles from '../math/angle.js';
import { seeded } from '../math/random.js';
import { rewrite, run } from '../rewrite/run.js';
import { bestOf, sequence } from '../rewrite/strategy.js';
import type { Cost } from '../rewrite/strategy.js';
import { extractCircuit } from '../synthesize/extraction/extract.js';
import { toDiagram } from '../zx/from-circuit.js';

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

/** A window with fewer two-qubit gates is left to the local rules. */
const FEWEST_ENTANGLERS = 3;

const extractions = [fullReduce, cliffordSimplify].map((reduction) =>
  circuitPass('reduce-and-extract', (window) =>
    pipe(
      toDiagram(window),
      E.map(rewrite(reduction)),
      E.flatMap((diagram) => extractCircuit(diagram)),
      E.getOrElse(() => window),
    ),
  ),
);

/** Cuts the stretches of plain gates into windows, and replaces each by its reduced and extracted form if that is cheaper. */
export function throughZx({ size, seed, cost, polish, seconds }: Windows): CircuitStrategy {
  const improve = bestOf(cost, sequence(extractions[0], polish), sequence(extractions[1], polish));
  return circuitPass('through-zx', (input, record) => {
    const deadline = performance.now() + 1000 * seconds;
    const random = seeded(seed);
    const operations: Operation[] = [];
    let [phase, changed] = [input.phase, false];

    const takeWindow = (site: number, gates: readonly Operation[]): void => {
      let kept = gates;
      if (gates.filter(({ qubits }) => qubits.length > 1).length >= FEWEST_ENTANGLERS && performance.now() < deadline) {
        const wires = [...new Set(gates.flatMap(({ qubits }) => qubits))];
        const places = new Map(wires.map((wire, k) => [wire, k]));
        const window = circuit(
          wires.length,
          gates.map((gate) =>
            onQubits(
              gate.qubits.map((wire) => places.get(wire) ?? wire),
              gate,
            ),
          ),
        );
        const { value: better, trace } = run(improve, { trace: record !== undefined })(window);
        if (better !== window) {
          record?.({ site, value: window, trace });
          kept = better.operations.map((gate) =>
            onQubits(
              gate.qubits.map((k) => wires[k]),
              gate,
            ),
          );
          [phase, changed] = [Angles.add(phase, better.phase), true];
        }
      }
      for (const gate of kept) operations.push(gate);
    };

    const all = input.operations;
    for (let start = 0; start < all.length;) {
      const longest = all.length - start <= size ? size : size - random.below(size / 2);
      let end = start;
      while (end < all.length && end - start < longest && isPlainGate(all[end])) end++;
      if (end === start) operations.push(all[end++]);
      else takeWindow(start, all.slice(start, end));
      start = end;
    }
    return changed ? withOperations(input, operations, phase) : input;
  });
}
