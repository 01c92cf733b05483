import { circuit, withOperations } from '../circuit/circuit.js';
import type { Circuit } from '../circuit/circuit.js';
import { circuitPass } from '../circuit/domain.js';
import type { CircuitStrategy } from '../circuit/domain.js';
import { isPlainGate, onQubits } from '../circuit/operation.js';
import type { Operation } from '../circuit/operation.js';
import * as Angles from '../math/angle.js';
import { seeded } from '../math/random.js';
import { run } from '../rewrite/run.js';

/** The operations from `start` up to `end`, all of them plain gates. */
export interface Window {
  readonly start: number;
  readonly end: number;
  readonly entanglers: number;
}

/** A window with fewer two-qubit gates is left to the local rules. */
const FEWEST_ENTANGLERS = 3;

/** Cuts the stretches of plain gates into windows of at most `size` gates. The seed decides where. */
export function windowsOf({ operations }: Circuit, size: number, seed: number): Window[] {
  const random = seeded(seed);
  const windows: Window[] = [];
  for (let start = 0; start < operations.length;) {
    const longest = operations.length - start <= size ? size : size - random.below(size / 2);
    let [end, entanglers] = [start, 0];
    for (; end < operations.length && end - start < longest && isPlainGate(operations[end]); end++)
      if (operations[end].qubits.length > 1) entanglers++;
    if (entanglers >= FEWEST_ENTANGLERS) windows.push({ start, end, entanglers });
    start = Math.max(end, start + 1);
  }
  return windows;
}

/** Windows in a row, from a random one on and round the end, until `weight` adds up to `most`. They come in order. */
export function someWindows(
  all: readonly Window[],
  seed: number,
  most: number,
  weight: (of: Window) => number,
): Window[] {
  const first = seeded(seed).below(all.length);
  const chosen: Window[] = [];
  for (let total = 0; chosen.length < all.length && total < most; total += weight(chosen[chosen.length - 1]))
    chosen.push(all[(first + chosen.length) % all.length]);
  return chosen.sort((a, b) => a.start - b.start);
}

export interface WindowTask extends Window {
  /** It sees the window as a circuit on just the wires that it uses. */
  readonly strategy: CircuitStrategy;
}

const moved = (gates: readonly Operation[], wireOf: (wire: number) => number): Operation[] =>
  gates.map((gate) => onQubits(gate.qubits.map(wireOf), gate));

/** A pass that runs a strategy on each of some disjoint windows, in order, until it has expired. */
export const inWindows = (
  name: string,
  plan: (input: Circuit) => { readonly tasks: readonly WindowTask[]; readonly expired: () => boolean },
): CircuitStrategy =>
  circuitPass(name, (input, record) => {
    const { tasks, expired } = plan(input);
    const pieces: (readonly Operation[])[] = [];
    let [phase, copied] = [input.phase, 0];
    for (const { start, end, strategy } of tasks) {
      if (expired()) break;
      const gates = input.operations.slice(start, end);
      const wires = [...new Set(gates.flatMap(({ qubits }) => qubits))];
      const places = new Map(wires.map((wire, k) => [wire, k]));
      const window = circuit(
        wires.length,
        moved(gates, (wire) => places.get(wire) ?? wire),
      );
      const { value: better, trace } = run(strategy, { trace: record !== undefined })(window);
      if (better === window) continue;
      record?.({ site: start, value: window, trace });
      pieces.push(
        input.operations.slice(copied, start),
        moved(better.operations, (k) => wires[k]),
      );
      [phase, copied] = [Angles.add(phase, better.phase), end];
    }
    return pieces.length === 0
      ? input
      : withOperations(input, [...pieces, input.operations.slice(copied)].flat(), phase);
  });
