/** Two cx or cz on the same qubits, as one gate that some machines run natively. */
import * as O from 'fp-ts/lib/Option.js';
import { plainGateAt } from '../../../src/circuit/commutation.js';
import type { NodeId } from '../../../src/circuit/dag.js';
import type { Expansion } from '../../../src/circuit/decompose.js';
import { circuitRule } from '../../../src/circuit/domain.js';
import type { CircuitRule } from '../../../src/circuit/domain.js';
import { gate } from '../../../src/circuit/operation.js';
import type { Gate } from '../../../src/circuit/operation.js';
import { phaseGate } from '../../../src/circuit/rotation.js';
import type { CircuitView } from '../../../src/circuit/view.js';
import * as Angles from '../../../src/math/angle.js';
import { phaseWordOf } from '../../../src/synthesize/phase-word.js';
import type { PhaseWord } from '../../../src/synthesize/phase-word.js';
import { isEntangler } from '../../circuit/entanglers.js';
import { substitute } from '../../circuit/substitute.js';

/** The h that, on both sides of a cz, makes it this gate. */
const frameOf = ({ name, qubits }: Gate): Gate[] => (name === 'cx' ? [gate('h', [qubits[1]])] : []);

function runAfter(view: CircuitView, start: NodeId, qubit: number): { nodes: NodeId[]; gates: Gate[]; end?: NodeId } {
  const [nodes, gates] = [new Array<NodeId>(), new Array<Gate>()];
  for (let end = view.next(start, qubit); ; end = view.next(end, qubit)) {
    const found = plainGateAt(view, end);
    if (end === undefined || found?.qubits.length !== 1) return { nodes, gates, end };
    nodes.push(end);
    gates.push(found);
  }
}

/**
 * Between two cz, the phases at the ends of each wire's word slip out, and so does a closing x. `core` gives the rest,
 * with both cz, as other gates.
 */
const pairRule = (
  name: string,
  core: (words: readonly PhaseWord[], qubits: readonly number[]) => Expansion | undefined,
): CircuitRule =>
  circuitRule({
    name,
    match: (view, node) => {
      const first = plainGateAt(view, node);
      if (!isEntangler(first)) return O.none;
      const { qubits } = first;
      const runs = qubits.map((qubit) => runAfter(view, node, qubit));
      const [{ end }, other] = runs;
      const second = plainGateAt(view, end);
      if (end === undefined || end !== other.end || !isEntangler(second)) return O.none;
      const words = qubits.map((qubit, k) =>
        phaseWordOf([...frameOf(first), ...runs[k].gates, ...frameOf(second)].filter((g) => g.qubits[0] === qubit)),
      );
      const middle = core(words, qubits);
      if (!middle) return O.none;
      const gates = [
        ...frameOf(first),
        ...words.flatMap(({ angles }, k) => phaseGate(angles[0], qubits[k])),
        ...middle.gates,
        ...words.flatMap(({ angles }, k) => (angles.length > 1 ? phaseGate(angles[angles.length - 1], qubits[k]) : [])),
        ...words.flatMap(({ flipped }, k) => (flipped ? [gate('x', [qubits[k]]), gate('z', [qubits[1 - k]])] : [])),
        ...frameOf(second),
      ];
      const nodes = [node, ...runs.flatMap((run) => run.nodes), end];
      return O.some({ nodes, gates, phase: Angles.sum(middle.phase, words[0].phase, words[1].phase) });
    },
    rewrite: substitute,
  });

/** cz, rx on one qubit, cz is an rzx. */
export const gatherRzx = pairRule('gather-rzx', (words, qubits) => {
  const tilted = words.findIndex(({ angles }) => angles.length === 3);
  if (tilted < 0 || words[1 - tilted].angles.length > 1) return undefined;
  const angle = words[tilted].angles[1];
  return { gates: [gate('rzx', [qubits[1 - tilted], qubits[tilted]], [angle])], phase: Angles.half(angle) };
});

/** cz, h on both qubits, cz is a dcx between two h, and so one iswap. */
export const gatherDcx = pairRule('gather-dcx', (words, [a, b]) =>
  words.every(({ angles }) => angles.length === 2)
    ? { gates: [gate('h', [b]), gate('dcx', [a, b]), gate('h', [a])], phase: Angles.zero }
    : undefined,
);
