import * as E from 'fp-ts/lib/Either.js';
import { circuit, withOperations } from '../../circuit/circuit.js';
import type { Circuit } from '../../circuit/circuit.js';
import { counted } from '../../failure.js';
import type { Failure } from '../../failure.js';
import * as Angles from '../../math/angle.js';
import type { Angle } from '../../math/angle.js';
import * as C from '../../math/complex.js';
import { beyondZx } from '../../zx/diagram.js';
import type { Diagram } from '../../zx/diagram.js';
import { Extraction } from './extraction.js';
import { toHadamardGraph } from './hadamard-graph.js';
import * as Scalars from '../../zx/scalar.js';
import type { Scalar } from '../../zx/scalar.js';

/** The options of `extractCircuit`. */
export interface ExtractOptions {
  /** Accept any non-zero multiple of a unitary, such as a diagram that was drawn with no care for its scalar. */
  readonly upToScalar?: boolean;
}

/** Why no circuit can be extracted from a diagram. */
export type ExtractionFailure = Failure<'not-unitary' | 'no-gflow' | 'not-zx'>;

/** Extraction keeps square bit matrices with a row for each qubit. */
export const MOST_QUBITS = 20_000;

const notUnitary = (why: string): E.Either<ExtractionFailure, never> =>
  E.left({ kind: 'not-unitary', message: `the diagram is not unitary: ${why}` });

/** The phase of the number by which the diagram differs from the gates, if the size of that number is acceptable. */
function globalPhase(scalar: Scalar, upToScalar: boolean): E.Either<ExtractionFailure, Angle> {
  if (scalar.factors.some((sum) => sum.some(Angles.isSymbolic))) return notUnitary('its norm depends on a symbol');
  const factors = scalar.factors.map((sum) => Scalars.toComplex(Scalars.sumOfPhases(sum)));
  if (scalar.zero || factors.some((factor) => C.abs(factor) < 1e-12)) return notUnitary('it is zero');
  const power = factors.reduce((sum, factor) => sum + 2 * Math.log2(C.abs(factor)), scalar.power);
  if (!upToScalar && Math.abs(power) > 1e-9) {
    return notUnitary(`it is a unitary times √2^${Number(power.toFixed(6))}, which the option upToScalar accepts`);
  }
  return E.right(factors.reduce((sum, factor) => Angles.add(sum, Angles.radians(C.arg(factor))), scalar.phase));
}

/** A circuit of h, phase gates, cx and cz with exactly the diagram's matrix, global phase included. */
export function extractCircuit(
  diagram: Diagram,
  { upToScalar = false }: ExtractOptions = {},
): E.Either<ExtractionFailure | Failure<'too-large'>, Circuit> {
  const { inputs, outputs } = diagram;
  if (inputs.length !== outputs.length) {
    return notUnitary(
      `it has ${counted(inputs.length, 'input')} and ${counted(outputs.length, 'output')}; extractWithAncillas takes any diagram`,
    );
  }
  if (inputs.length > MOST_QUBITS) {
    return E.left({
      kind: 'too-large',
      message: `extraction takes at most ${MOST_QUBITS} qubits, not ${inputs.length}`,
    });
  }
  const foreign = beyondZx(diagram);
  if (foreign) return E.left(foreign);
  const graph = toHadamardGraph(diagram);
  for (const side of [new Set(inputs), new Set(outputs)]) {
    for (const boundary of side) {
      const end = graph.vertices[boundary]?.plain[0] ?? graph.vertices[boundary]?.hadamard[0] ?? -1;
      if (side.has(end))
        return notUnitary(`a wire joins boundaries ${boundary} and ${end}, which are on the same side`);
    }
  }
  const extracted = new Extraction(graph).run();
  if (!extracted) {
    const message =
      'the diagram has no gflow, so no circuit can be extracted; if it is unitary, full reduction may help';
    return E.left({ kind: 'no-gflow', message });
  }
  const toCircuit = (phase: Angle): Circuit => withOperations(circuit(inputs.length), extracted.gates, phase);
  return E.map(toCircuit)(globalPhase(extracted.scalar, upToScalar));
}
