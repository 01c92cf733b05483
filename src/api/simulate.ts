/** `simulate` for all three forms. It lives here since a diagram may need the rules to become a circuit. */
import * as E from 'fp-ts/lib/Either.js';
import { diagramToCircuit, patternToCircuit } from '../../rules/convert/convert.js';
import { circuit } from '../circuit/circuit.js';
import type { Circuit } from '../circuit/circuit.js';
import { attempt, cannotSimulate, orThrow } from '../failure.js';
import type { Failure } from '../failure.js';
import * as Angles from '../math/angle.js';
import * as C from '../math/complex.js';
import * as M from '../math/matrix.js';
import { requireProgram } from '../misuse.js';
import type { Pattern } from '../pattern/pattern.js';
import { checkValues, simulateCircuit } from '../simulate/run/circuit.js';
import type { Extension } from '../simulate/run/engine.js';
import { checkedState, checkOptions, indexOf, invalid } from '../simulate/run/options.js';
import type { SimulateOptions } from '../simulate/run/options.js';
import { simulateOutputs } from '../simulate/run/pattern.js';
import type { Simulation } from '../simulate/run/result.js';
import type { Simulate } from '../simulate/run/series.js';
import { tensorOf } from '../simulate/tensor.js';
import { bindDiagram } from '../zx/algebra.js';
import type { Diagram } from '../zx/diagram.js';

/** What a diagram that is no circuit makes of its input, normalized. */
function outputOf(diagram: Diagram, { initial = 0, values, gradients }: SimulateOptions): M.Matrix {
  if (gradients) cannotSimulate('gradients need a diagram from which a circuit can be extracted');
  checkValues([...new Set(diagram.vertices.flatMap((v) => (v ? Angles.symbols(v.phase) : [])))], values);
  const qubits = diagram.inputs.length;
  const map = tensorOf(bindDiagram(values ?? {})(diagram));
  const index = typeof initial === 'object' ? 0 : Number(indexOf(initial, qubits));
  const output =
    typeof initial === 'object'
      ? M.multiply(map, checkedState(initial, qubits))
      : M.tabulate(map.rows, 1, (row) => M.entry(map, row, index));
  if (!(M.norm(output) > 1e-12 * M.norm(map))) cannotSimulate('the diagram takes this input to 0, which is no state');
  return M.scale(output, C.of(1 / M.norm(output)));
}

type Run = (circuit: Circuit) => Simulation;

function ofDiagram(diagram: Diagram, options: SimulateOptions, extension: Extension, run: Run): Simulation {
  const extracted = diagramToCircuit(options.gradients ? diagram : bindDiagram(options.values ?? {})(diagram));
  if (E.isRight(extracted)) return run(extracted.right);
  const mixture = [{ probability: 1, state: outputOf(diagram, options) }];
  const result = simulateCircuit({ circuit: circuit(diagram.outputs.length), options, extension, mixture });
  return { ...result, reason: "it reads the diagram's tensor, since the diagram is no circuit" };
}

/** A pattern that is too wide for a state vector, or is to run by another method, goes by way of its circuit. */
function ofPattern(pattern: Pattern, options: SimulateOptions, extension: Extension, run: Run): Simulation {
  const { method = 'statevector' } = options;
  const direct = (): E.Either<Failure, Simulation> => attempt(() => simulateOutputs(pattern, options, extension));
  const first = method === 'statevector' ? direct() : undefined;
  if (first && (E.isRight(first) || first.left.kind !== 'state-too-large')) return orThrow(first);
  const extracted = patternToCircuit(pattern);
  return E.isRight(extracted) ? run(extracted.right) : orThrow(first ?? direct());
}

/** `simulate`, with further methods and meanings for effects. */
export const simulateWith =
  (extension: Extension): Simulate =>
  (program, options = {}) =>
    attempt(() => {
      requireProgram('simulate', program);
      checkOptions(options);
      const run: Run = (given) => simulateCircuit({ circuit: given, options, extension });
      if (program.kind === 'circuit') return run(program);
      if (options.moments) invalid(`a ${program.kind} has no moments: convert it to a circuit`);
      return program.kind === 'diagram'
        ? ofDiagram(program, options, extension, run)
        : ofPattern(program, options, extension, run);
    });

/**
 * Runs a circuit, a diagram or a pattern: `simulate(bell, { shots: 1000 })`. Without options it gives the exact
 * probabilities. It picks a method, and says which and why.
 */
export const simulate: Simulate = simulateWith({});
