import { invertGate } from '../../circuit/decompose.js';
import type { Expansion } from '../../circuit/decompose.js';
import { phaseGates } from '../../circuit/gates.js';
import type { Gate } from '../../circuit/operation.js';
import * as Angles from '../../math/angle.js';
import { popcount } from '../../math/gf2.js';
import type { PauliRows } from '../../pauli/pauli-rows.js';
import { Tableau, xRow, zRow } from '../../pauli/tableau.js';
import { Sweep } from '../../synthesize/clifford.js';
import { greedyClifford, imagesUnder } from '../../synthesize/greedy-clifford.js';
import type { RotationForm } from '../../synthesize/pauli-network/rotations.js';
import { phaseBetween } from '../../synthesize/pauli-network/spelling.js';

/** The rotations that a choice of cx looks ahead to: one to a bit of a word. */
const LOOKAHEAD = 32;
/** The wires that are tried as its target. */
const TARGETS = 8;

/**
 * Brings the axis of the first rotation onto a wire that is not taken, and returns that wire. A taken wire is only ever
 * a control, so it keeps its own axis. Each cx is the one that leaves the other rotations lightest.
 */
function isolate(sweep: Sweep, axes: PauliRows, coming: readonly number[], taken: ReadonlySet<number>): number {
  const support = sweep.diagonalize(axes, coming[0], 0);
  const slice = (row: number): number =>
    coming.reduce((word, rotation, k) => word | (Number(axes.anticommutes(rotation, sweep.tableau.rows, row)) << k), 0);
  const wires = support.map((wire) => ({ wire, x: slice(zRow(wire)), z: slice(xRow(wire)) }));
  while (wires.length > 1) {
    let [control, target, least] = [wires[0], wires[1], Infinity];
    for (const to of wires.filter(({ wire }) => !taken.has(wire)).slice(0, TARGETS)) {
      for (const from of wires) {
        if (from === to) continue;
        const growth = popcount((to.x ^ from.x) | to.z) + popcount(from.x | (from.z ^ to.z));
        const change = growth - popcount(to.x | to.z) - popcount(from.x | from.z);
        if (change < least) [control, target, least] = [from, to, change];
      }
    }
    sweep.append('cx', control.wire, target.wire);
    target.x ^= control.x;
    wires.splice(wires.indexOf(control), 1);
  }
  return wires[0].wire;
}

/** Exactly the form, with the rotations of each layer side by side. Those must commute and be independent. Nothing, once expired. */
export function synthesizeLayers(
  form: RotationForm,
  layers: readonly (readonly number[])[],
  expired: () => boolean,
): Expansion | undefined {
  const { axes, angles, clifford } = form;
  const sweep = new Sweep(new Tableau(axes.qubits));
  const queue = layers.flat();
  const gates: Gate[] = [];
  let [phase, done] = [form.phase, 0];
  for (const layer of layers) {
    if (expired()) return undefined;
    const [taken, start] = [new Set<number>(), sweep.gates.length];
    const turns = layer.flatMap((rotation) => {
      const wire = isolate(sweep, axes, queue.slice(done, done++ + LOOKAHEAD), taken);
      taken.add(wire);
      if (axes.phases[rotation] === sweep.tableau.rows.phases[zRow(wire)]) return phaseGates(angles[rotation], wire);
      // About the opposite axis, p(θ) is e^(iθ)·p(-θ).
      phase = Angles.modulo(Angles.add(phase, angles[rotation]));
      return phaseGates(Angles.negate(angles[rotation]), wire);
    });
    gates.push(...sweep.gates.slice(start), ...turns);
  }
  const undone = sweep.gates.toReversed().flatMap((each) => invertGate(each).gates);
  const rest = greedyClifford(imagesUnder(axes.qubits, undone.concat(clifford)));
  const missing = phaseBetween(axes.qubits, clifford, sweep.gates.concat(rest));
  return { gates: gates.concat(rest), phase: Angles.add(phase, missing) };
}
