import { withOperations } from '../../src/circuit/circuit.js';
import { REACH } from '../../src/circuit/commutation.js';
import { wiresOf } from '../../src/circuit/dag.js';
import { circuitPass } from '../../src/circuit/domain.js';
import type { Axis } from '../../src/circuit/gate-definition.js';
import { axisOf, isSequenced, takesLayer } from '../../src/circuit/operation.js';

/** The latest operations on a wire that all commute there. They take layers above `floor`, in any order. */
interface Group {
  readonly axis: Axis | undefined;
  readonly floor: number;
  top: number;
  readonly layers: Set<number>;
}

/** A wire that annotations and chained errors share, so that they keep their order: a shift applies to the coordinates after it. */
const NOTES = Infinity;

/** Puts each operation of a lowered circuit in the earliest free layer that it can commute its way to. */
export const schedule = circuitPass('schedule', (circuit) => {
  const latest = new Map<number, Group>();
  const layers = circuit.operations.map((operation) => {
    const wires = wiresOf(operation, circuit.qubits);
    const groups = (isSequenced(operation) ? [...wires, NOTES] : wires).map((wire, k) => {
      const axis = wire < circuit.qubits ? axisOf(operation, k) : undefined;
      const last = latest.get(wire);
      if (last && axis && last.axis === axis) return last;
      const group: Group = { axis, floor: last?.top ?? 0, top: last?.top ?? 0, layers: new Set() };
      latest.set(wire, group);
      return group;
    });
    let layer = groups.reduce((lowest, { floor, top }) => Math.max(lowest, floor, top - 4 * REACH), 0);
    if (takesLayer(operation)) layer++;
    while (groups.some((group) => group.layers.has(layer))) layer++;
    for (const group of groups) {
      group.layers.add(layer);
      group.top = Math.max(group.top, layer);
    }
    return layer;
  });
  const order = [...layers.keys()].sort((a, b) => layers[a] - layers[b]);
  if (order.every((index, k) => index === k)) return circuit;
  return withOperations(
    circuit,
    order.map((index) => circuit.operations[index]),
  );
});
