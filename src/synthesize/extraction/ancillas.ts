import * as E from 'fp-ts/lib/Either.js';
import { circuit, withOperations } from '../../circuit/circuit.js';
import type { Circuit } from '../../circuit/circuit.js';
import type { Failure } from '../../failure.js';
import * as Angles from '../../math/angle.js';
import { beyondZx, diagram, wiresOf } from '../../zx/diagram.js';
import type { Diagram, Sketch, Wire } from '../../zx/diagram.js';
import type { Scalar } from '../../zx/scalar.js';
import { MOST_QUBITS } from './extract.js';
import { Extraction } from './extraction.js';
import { toHadamardGraph } from './hadamard-graph.js';

/** A diagram as `scalar` · ⟨0| on `postselected` · `circuit` · |0⟩ on `ancillas`. Input k and output k are qubit k. */
export interface Dilation {
  readonly circuit: Circuit;
  /** The qubits after the inputs. */
  readonly ancillas: readonly number[];
  /** The qubits after the outputs. */
  readonly postselected: readonly number[];
  /** Its phase has gone into the circuit's. */
  readonly scalar: Scalar;
}

/** A spider on each wire that joins two inputs or two outputs. */
function withoutBends(given: Diagram): Diagram {
  const inputs = new Set(given.inputs);
  const vertices: Sketch['vertices'][number][] = [...given.vertices];
  const wires = wiresOf(given).flatMap(([a, b, kind]): Wire[] => {
    const bent =
      vertices[a]?.kind === 'boundary' && vertices[b]?.kind === 'boundary' && inputs.has(a) === inputs.has(b);
    if (!bent) return [[a, b, kind]];
    const spider = vertices.push({ kind: 'z' }) - 1;
    return [
      [a, spider, kind],
      [spider, b],
    ];
  });
  return diagram({ ...given, vertices, wires });
}

const range = (from: number, to: number): number[] => Array.from({ length: to - from }, (_, k) => from + k);

/** A circuit for any diagram of spiders. A qubit is post-selected only where the frontier is stuck, so never under a gflow. */
export function extractWithAncillas(given: Diagram): E.Either<Failure<'not-zx' | 'too-large'>, Dilation> {
  const foreign = beyondZx(given);
  if (foreign) return E.left(foreign);
  const graph = withoutBends(toHadamardGraph(given));
  const [inputs, outputs] = [given.inputs.length, given.outputs.length];
  const room = MOST_QUBITS - outputs;
  for (
    let spare = Math.max(0, inputs - outputs);
    spare <= room;
    spare = spare < room ? Math.min(room, 2 * spare + 4) : Infinity
  ) {
    const extracted = new Extraction(graph, spare).runWithAncillas();
    if (!extracted) continue;
    const { qubits, gates, scalar } = extracted;
    return E.right({
      circuit: withOperations(circuit(qubits), gates, scalar.phase),
      ancillas: range(inputs, qubits),
      postselected: range(outputs, qubits),
      scalar: { ...scalar, phase: Angles.zero },
    });
  }
  return E.left({
    kind: 'too-large',
    message: `the diagram needs more than the ${MOST_QUBITS} qubits that extraction takes`,
  });
}
