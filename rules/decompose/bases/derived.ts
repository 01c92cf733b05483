/** The rules that every basis has without saying: found once from its terminal gates. */
import { circuit } from '../../../src/circuit/circuit.js';
import { placed } from '../../../src/circuit/decompose.js';
import type { Expansion } from '../../../src/circuit/decompose.js';
import { definitionOf, gateNames } from '../../../src/circuit/gate-table.js';
import { firstWires, gate, onQubits } from '../../../src/circuit/operation.js';
import type { Gate } from '../../../src/circuit/operation.js';
import * as Angles from '../../../src/math/angle.js';
import type { Basis } from './basis.js';
import { holds } from './gate-set.js';
import type { GateSet } from './gate-set.js';
import { Respeller } from './respell.js';
import { Routes } from './routes.js';
import { Speller } from './speller.js';

/** The ways into one set of gates. */
export interface Target {
  readonly set: GateSet;
  readonly speller: Speller;
  readonly respeller: Respeller;
  readonly routes: Routes;
}

function targetOf(set: GateSet): Target {
  const speller = new Speller(set);
  return { set, speller, respeller: new Respeller(set, speller), routes: new Routes(set, speller) };
}

/** The gates that a function accepts at angles that are nothing special. */
const accepted = (accepts: (probe: Gate) => unknown): GateSet =>
  gateNames.flatMap((name) => {
    const [count, width] = definitionOf(name).arity;
    const angles = firstWires(count).map((k) => Angles.radians(0.37 + 0.29 * k));
    return accepts(gate(name, firstWires(width), angles)) ? [{ name }] : [];
  });

const found = new WeakMap<Basis, readonly Target[]>();

/** First the terminal gates. Then, for what they cannot reach, also the gates that the basis has a rule for. */
export function targetsOf(basis: Basis): readonly Target[] {
  let targets = found.get(basis);
  if (!targets) {
    const terminal = [...basis.gates, ...(basis.terminal ? accepted(basis.terminal) : [])];
    const ruled = basis.rules.flatMap(accepted);
    found.set(basis, (targets = (ruled.length > 0 ? [terminal, [...terminal, ...ruled]] : [terminal]).map(targetOf)));
  }
  return targets;
}

/**
 * A c3x or a c4x needs turns finer than T, unless it can borrow a qubit in any state, which it leaves as it was (Barenco
 * et al., quant-ph/9503016, lemma 7.3). That qubit is the first wire after the gate's own.
 */
function borrowing({ name, qubits }: Gate): Expansion {
  const spare = qubits.length;
  const half = [
    gate(name === 'c3x' ? 'ccx' : 'c3x', [...qubits.slice(0, -2), spare]),
    gate('ccx', [spare - 2, spare, spare - 1]),
  ];
  return { gates: [...half, ...half], phase: Angles.zero };
}

/** The gate's whole route. Its depth does not depend on the input. */
function followed(target: Target, original: Gate): Expansion {
  const step = original.qubits.length > 1 && !holds(target.set, original) && target.routes.stepOf(original);
  if (!step) return { gates: [original], phase: Angles.zero };
  const parts = step.gates.map((part) =>
    placed(followed(target, onQubits(firstWires(part.qubits.length), part)), part),
  );
  return {
    gates: parts.flatMap(({ gates }) => gates),
    phase: Angles.sum(step.phase, ...parts.map(({ phase }) => phase)),
  };
}

/** A two-qubit gate in one step, without the one-qubit gates that pile up between the identities on its route. */
function tidily(target: Target, original: Gate): Expansion {
  const { gates, phase: start } = followed(target, original);
  const style = {
    sweeps: original.params.length === 0 ? 2 : 0,
    turning: false,
    rounding: false,
    sparing: true,
    drifting: false,
  };
  const { operations, phase } = target.respeller.respell(circuit({ qubits: 2, phase: start }, gates), style);
  return { gates: operations.filter((each) => each.kind === 'gate'), phase };
}

/** One step for a gate of the table on the wires 0, 1, …, which may use `idle` further wires. */
export function derivedStep(basis: Basis, original: Gate, idle: number): Expansion | undefined {
  for (const target of targetsOf(basis)) {
    const { set, speller, routes } = target;
    if (holds(set, original)) continue;
    const borrows = idle > 0 && !speller.continuous && (original.name === 'c3x' || original.name === 'c4x');
    if (borrows) return borrowing(original);
    const step = original.qubits.length === 1 ? speller.spell([original], 0) : routes.stepOf(original);
    // A basis with rules of its own must see every gate on the way.
    if (step) return original.qubits.length === 2 && basis.rules.length === 0 ? tidily(target, original) : step;
  }
  return undefined;
}
