import { circuit as circuitOf, withOperations } from '../../circuit/circuit.js';
import type { Circuit } from '../../circuit/circuit.js';
import { tCountOf } from '../../circuit/costs.js';
import type { Expansion } from '../../circuit/decompose.js';
import { isPlainGate, onQubits } from '../../circuit/operation.js';
import type { Gate, Operation } from '../../circuit/operation.js';
import { tDepth } from '../../circuit/t-depth.js';
import { portion } from '../../math/allowance.js';
import type { Allowance } from '../../math/allowance.js';
import * as Angles from '../../math/angle.js';
import { rotationFormOf } from '../../synthesize/pauli-network/rotations.js';
import { layersOf } from './layers.js';
import { synthesizeLayers } from './parallel.js';

/** Ordering rotations is quadratic in their number, and the Cliffords between layers in the width. */
const MOST_ROTATIONS = 1500;
const MOST_QUBITS = 128;

/** The gates with a lower T-depth, if one is found. */
function layered(gates: readonly Gate[], wires: readonly number[], allowance: Allowance): Expansion | undefined {
  const moved = (each: Gate, to: (qubit: number) => number): Gate => onQubits(each.qubits.map(to), each);
  const local = gates.map((each) => moved(each, (qubit) => wires.indexOf(qubit)));
  const depth = tDepth(circuitOf(wires.length, local));
  if (depth < 2) return undefined;
  const form = rotationFormOf(wires.length, local);
  const layers = layersOf(form.axes, allowance);
  if (layers.length >= depth) return undefined;
  const fresh = synthesizeLayers(form, layers, allowance.expired);
  return fresh && { ...fresh, gates: fresh.gates.map((each) => moved(each, (place) => wires[place])) };
}

/** Rebuilds each stretch of gates between walls with its non-Clifford rotations in few layers, where that is fewer. */
export function layerRotations(circuit: Circuit, allowance: Allowance): Circuit {
  const { operations } = circuit;
  const parts: (readonly Operation[])[] = [];
  let [phase, changed] = [circuit.phase, false];
  for (let at = 0; at < operations.length;) {
    const [gates, wires] = [new Array<Gate>(), new Set<number>()];
    for (let rotations = 0; at < operations.length && rotations < MOST_ROTATIONS && wires.size < MOST_QUBITS; at++) {
      const operation = operations[at];
      if (!isPlainGate(operation)) break;
      gates.push(operation);
      rotations += tCountOf(operation);
      for (const qubit of operation.qubits) wires.add(qubit);
    }
    if (gates.length === 0) {
      parts.push([operations[at++]]);
      continue;
    }
    const share = portion(allowance, gates.length / operations.length, at);
    const fresh = allowance.expired() ? undefined : layered(gates, [...wires], share);
    parts.push(fresh?.gates ?? gates);
    if (fresh) [phase, changed] = [Angles.add(phase, fresh.phase), true];
  }
  return changed ? withOperations(circuit, parts.flat(), phase) : circuit;
}
