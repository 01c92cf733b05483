/** Derivatives of expectation values. A symbol may occur many times, with any coefficient, in any gate. */
import { range } from '../../circuit/build/ranges.js';
import { withOperations } from '../../circuit/circuit.js';
import type { Circuit } from '../../circuit/circuit.js';
import { invertGate, placed } from '../../circuit/decompose.js';
import { inline } from '../../circuit/inline.js';
import { gate, when } from '../../circuit/operation.js';
import type { Gate, Operation } from '../../circuit/operation.js';
import { inverse } from '../../circuit/operators/modifiers.js';
import { anglesOfOperator } from '../../circuit/operators/structure.js';
import { primitiveTemplate } from '../../circuit/primitives.js';
import { bind, symbolsOf } from '../../circuit/symbols.js';
import * as Angles from '../../math/angle.js';
import type { Angle } from '../../math/angle.js';
import * as M from '../../math/matrix.js';
import * as Q from '../../math/rational.js';
import { flattenComposite } from '../../synthesize/composite.js';
import type { State, Unitary } from './engine.js';
import { execute, prepare } from './execute.js';
import type { Prepared, Task } from './execute.js';
import { pauliTerms } from './expectation.js';
import type { SimulateOptions } from './options.js';
import type { Simulation } from './result.js';

type Gradients = NonNullable<Simulation['gradients']>;

/** An angle with symbols, and the derivative by it of each observable. */
export type Slope = readonly [angle: Angle, derivatives: readonly number[]];

export function byChainRule(symbols: readonly string[], observables: number, slopes: readonly Slope[]): Gradients {
  return range(observables).map((k) => {
    const sums = new Map(symbols.map((symbol) => [symbol, 0]));
    for (const [{ terms }, derivatives] of slopes)
      for (const { symbol, coefficient } of terms)
        sums.set(symbol, (sums.get(symbol) ?? 0) + Q.toNumber(coefficient) * derivatives[k]);
    return Object.fromEntries(sums);
  });
}

/** Exact where the values are a·cos + b·sin + c in the angle (Schuld and others, arXiv 1811.11184). */
export function byShifting(angle: Angle, expectationsAt: (angle: Angle) => Simulation): Slope {
  const [up, down] = [2, -2].map((k) => expectationsAt(Angles.add(angle, Angles.quarters(k))).expectations ?? []);
  return [angle, up.map((value, k) => (value - down[k]) / 2)];
}

/** The same run, asking for the expectation values alone. */
export const forExpectations = (options: SimulateOptions): SimulateOptions => ({
  ...options,
  ...{ probabilities: false, statevector: false, density: false, moments: false, memory: false, gradients: false },
  amplitudes: undefined,
});

const isSymbolic = (operation: Operation): operation is Gate =>
  operation.kind === 'gate' && operation.params.some(Angles.isSymbolic);

/** The same circuit up to a global phase, with no block, and with symbols only in `p` gates. */
function isolated(circuit: Circuit): Circuit {
  const expand = (operation: Operation) => {
    const isOpened = operation.kind === 'composite' && anglesOfOperator(operation.operator).some(Angles.isSymbolic);
    const parts = isOpened ? flattenComposite(operation).gates : isSymbolic(operation) ? [operation] : undefined;
    const operations = parts?.flatMap((part) =>
      isSymbolic(part) ? placed(primitiveTemplate(part.name, part.params), part).gates : part,
    );
    // A measurement before the operation must not become a final one because the parts leave its qubit alone.
    const held = (): Gate[] => operation.qubits.map((qubit) => when(operation.condition, gate('id', [qubit])));
    return operations && { operations: isOpened ? [...held(), ...operations] : operations, phase: Angles.zero };
  };
  return inline(circuit, { expand, latches: true });
}

const ONE = M.diagonal([0, 1]);

const undoing = (operation: Unitary): readonly Unitary[] =>
  operation.kind === 'gate' ? invertGate(operation).gates.toReversed() : [inverse(operation)];

/**
 * Runs the circuit backwards on |ψ⟩ and on H|ψ⟩ (Jones and Gacon, arXiv 2009.02823). The generator of `p` is |1⟩⟨1|, so
 * the derivative by its angle is −2·Im⟨Hψ|1⟩⟨1|ψ⟩ at that point.
 */
function byAdjoint({ options, circuit }: Task, { plan, starts }: Prepared, angles: Map<Operation, Angle>) {
  const { unitaries } = plan.workload;
  const slopes = new Map<number, [Angle, number[]]>();
  for (const observable of options.observables ?? []) {
    const ket = starts[0].state();
    let bra: State | undefined;
    try {
      ket.run(unitaries);
      bra = ket.timesObservable?.(pauliTerms(observable, range(circuit.qubits)));
      if (!bra?.overlap) return undefined;
      for (let at = unitaries.length - 1, end = unitaries.length; at >= 0; at--) {
        const angle = angles.get(unitaries[at]);
        if (!angle) continue;
        const back = Object.freeze(
          unitaries
            .slice(at + 1, end)
            .flatMap(undoing)
            .reverse(),
        );
        end = at + 1;
        for (const state of [ket, bra]) state.run(back);
        const derivative = -2 * bra.overlap(ket, ONE, unitaries[at].qubits).im;
        slopes.set(at, [angle, [...(slopes.get(at)?.[1] ?? []), derivative]]);
      }
    } finally {
      for (const state of [ket, bra]) state?.release?.();
    }
  }
  return [...slopes.values()];
}

/** By the adjoint method where one pure state runs through, and otherwise by shifting each angle. */
export function gradientsOf(symbolic: Task, method: string): Gradients {
  const options = { ...forExpectations(symbolic.options), method };
  const open = isolated(symbolic.circuit);
  const circuit = bind(options.values ?? {})(open);
  const places = open.operations.flatMap((operation, at) =>
    isSymbolic(operation) ? { at, operation, angle: operation.params[0] } : [],
  );
  const task = { ...symbolic, circuit, options };
  const prepared = prepare(task);
  const isStraight = prepared.plan.steps.every(({ kind }) => kind !== 'fork' && kind !== 'test');
  const angles = new Map(places.map(({ at, angle }) => [circuit.operations[at], angle]));
  const slopes =
    (isStraight && prepared.choice.room >= 2 ? byAdjoint(task, prepared, angles) : undefined) ??
    places.map(({ at, operation, angle }) =>
      byShifting(angle, (shifted) => {
        const turned = when(
          operation.condition,
          gate('p', operation.qubits, [Angles.bind(shifted, options.values ?? {})]),
        );
        return execute({ ...task, circuit: withOperations(circuit, circuit.operations.with(at, turned)) });
      }),
    );
  return byChainRule(symbolsOf(symbolic.circuit), options.observables?.length ?? 0, slopes);
}
