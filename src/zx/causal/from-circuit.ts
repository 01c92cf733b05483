import type { Circuit } from '../../circuit/circuit.js';
import { isPlainGate } from '../../circuit/operation.js';
import { emitPrimitives } from '../../circuit/primitives.js';
import type { PrimitiveSink } from '../../circuit/primitives.js';
import * as Angles from '../../math/angle.js';
import type { Angle } from '../../math/angle.js';
import { AFTER, CausalGraph, NONE } from './graph.js';
import { tidy } from './moves.js';

/** A unitary as a graph. The rotation with label ±k has the angle ±`angles[k - 1]`. */
export interface CausalDiagram {
  readonly qubits: number;
  readonly graph: CausalGraph;
  readonly angles: readonly Angle[];
  readonly phase: Angle;
}

/** Spiders that rewriting may add, beyond those of the gates. */
const SPARE = 64;

/** The circuit must hold plain gates only. */
export function toCausalDiagram(circuit: Circuit): CausalDiagram {
  const { qubits } = circuit;
  const gates = circuit.operations.filter(isPlainGate);
  let primitives = 0;
  const count = (): void => void primitives++;
  for (const gate of gates) emitPrimitives(gate, { h: count, x: count, p: count, cx: count, cz: count });

  const graph = new CausalGraph(qubits + 2 * primitives + SPARE);
  const tips = Array.from({ length: qubits }, (_, qubit) => graph.add(qubit));
  const angles: Angle[] = [];
  let [phase, time] = [circuit.phase, 0];
  const h = (qubit: number): void => graph.link(tips[qubit], AFTER, (tips[qubit] = graph.add(qubit, ++time)));
  const between = (qubit: number, action: () => void): void => {
    h(qubit);
    graph.paint(tips[qubit], true);
    action();
    h(qubit);
  };
  const sink: PrimitiveSink = {
    h,
    x: (qubit) => between(qubit, () => graph.turn(tips[qubit], 2)),
    cz: (a, b) => graph.toggle(tips[a], tips[b]),
    cx: (control, target) => between(target, () => sink.cz(control, target)),
    p(qubit, angle) {
      if (Angles.isClifford(angle)) return graph.turn(tips[qubit], Angles.octant(angle) / 2);
      // A spider holds one rotation.
      if (graph.rotation(tips[qubit]) !== NONE) between(qubit, () => {});
      graph.setRotation(tips[qubit], angles.push(angle));
    },
    globalPhase: (angle) => (phase = Angles.add(phase, angle)),
  };
  for (const gate of gates) emitPrimitives(gate, sink);
  tidy(graph);
  graph.commit();
  graph.respace();
  return { qubits, graph, angles, phase };
}
