import { withOperations } from '../../src/circuit/circuit.js';
import type { Circuit } from '../../src/circuit/circuit.js';
import { phaseGates } from '../../src/circuit/gates.js';
import { isPlainGate, onQubits } from '../../src/circuit/operation.js';
import type { Gate, Operation } from '../../src/circuit/operation.js';
import { emitPrimitives, primitiveTemplate } from '../../src/circuit/primitives.js';
import * as Angles from '../../src/math/angle.js';
import type { Angle } from '../../src/math/angle.js';
import type { Store } from '../../src/rewrite/domain.js';
import { run } from '../../src/rewrite/run.js';
import type { Diagram } from '../../src/zx/diagram.js';
import { zxDomain } from '../../src/zx/domain.js';
import type { DiagramEdit } from '../../src/zx/edits.js';
import { DiagramBuilder } from '../../src/zx/from-circuit.js';
import type { ZX } from '../../src/zx/view.js';
import { fullReduce } from './pipelines.js';

/** A non-Clifford phase gate of the circuit. Its spider's phase is ±`angle` plus something Clifford. */
interface Rotation {
  angle: Angle;
  negated: boolean;
  changed: boolean;
}

/** Draws the gates, and notes which spider each non-Clifford phase gate became. */
class RotationFinder extends DiagramBuilder {
  readonly rotations: Rotation[] = [];
  readonly bySpider = new Map<number, Rotation>();

  override p(qubit: number, angle: Angle): void {
    super.p(qubit, angle);
    if (Angles.isClifford(angle)) return;
    const rotation = { angle, negated: false, changed: false };
    this.rotations.push(rotation);
    this.bySpider.set(this.tip(qubit), rotation);
  }
}

/** Reduces the diagram. Whenever two rotations meet, one takes the other's angle. Returns the global phase that this frees. */
function gatherAngles(diagram: Diagram, bySpider: Map<number, Rotation>): Angle {
  let freed = Angles.zero;
  const follow = (edit: DiagramEdit): void => {
    if (edit.op === 'negatePhase') {
      const rotation = bySpider.get(edit.vertex);
      if (rotation) rotation.negated = !rotation.negated;
    }
    if (edit.op !== 'merge') return;
    const [giver, taker] = [bySpider.get(edit.from), bySpider.get(edit.into)];
    if (!giver) return;
    bySpider.delete(edit.from);
    if (!taker) return void bySpider.set(edit.into, giver);
    const opposed = giver.negated !== taker.negated;
    if (opposed) freed = Angles.add(freed, giver.angle);
    taker.angle = (opposed ? Angles.subtract : Angles.add)(taker.angle, giver.angle);
    giver.angle = Angles.zero;
    giver.changed = taker.changed = true;
    if (Angles.isClifford(taker.angle)) bySpider.delete(edit.into);
  };
  const open = (value: Diagram): Store<ZX> => {
    const store = zxDomain.open(value);
    return {
      view: store.view,
      sites: () => store.sites(),
      has: (site) => store.has(site),
      traits: store.traits?.bind(store),
      apply: (edit, touch) => {
        follow(edit);
        store.apply(edit, touch);
      },
      // The reduced diagram is of no interest.
      freeze: () => value,
    };
  };
  run({ ...fullReduce, domain: { ...zxDomain, open } }, { steps: Infinity })(diagram);
  return freed;
}

/** Appends the gates, with their phases teleported, to `output`, and returns the global phase that they leave over. */
function teleportWithin(gates: readonly Gate[], output: Operation[]): Angle {
  const places = new Map<number, number>();
  for (const { qubits } of gates) for (const qubit of qubits) if (!places.has(qubit)) places.set(qubit, places.size);
  const finder = new RotationFinder(places.size);
  const ends = gates.map(({ name, qubits, params }) => {
    emitPrimitives({ kind: 'gate', name, params, qubits: qubits.map((qubit) => places.get(qubit) ?? qubit) }, finder);
    return finder.rotations.length;
  });
  let phase = finder.rotations.length > 1 ? gatherAngles(finder.finish(), finder.bySpider) : Angles.zero;
  gates.forEach((original, k) => {
    const own = finder.rotations.slice(k === 0 ? 0 : ends[k - 1], ends[k]);
    if (!own.some(({ changed }) => changed)) return void output.push(original);
    const template = primitiveTemplate(original.name, original.params);
    phase = Angles.add(phase, template.phase);
    let next = 0;
    for (const part of template.gates) {
      const qubits = part.qubits.map((wire) => original.qubits[wire]);
      if (part.name !== 'p') output.push(onQubits(qubits, part));
      else
        output.push(...phaseGates(Angles.isClifford(part.params[0]) ? part.params[0] : own[next++].angle, qubits[0]));
    }
  });
  return phase;
}

/**
 * Phase teleportation (arXiv 1903.10477): the T-count of full reduction, with the circuit's own two-qubit gates and its
 * exact matrix. A gate whose phases change is written out in h, x, phase gates, cx and cz. No phase moves past anything
 * but a plain gate. The result is the very argument if no phase moves.
 */
export function teleportPhases(circuit: Circuit): Circuit {
  const output: Operation[] = [];
  let phase = circuit.phase;
  let stretch: Gate[] = [];
  const flush = (): void => {
    if (stretch.length > 0) phase = Angles.add(phase, teleportWithin(stretch, output));
    stretch = [];
  };
  for (const operation of circuit.operations) {
    if (isPlainGate(operation)) stretch.push(operation);
    else {
      flush();
      output.push(operation);
    }
  }
  flush();
  const { operations } = circuit;
  const untouched = output.length === operations.length && output.every((operation, k) => operation === operations[k]);
  return untouched ? circuit : withOperations(circuit, output, phase);
}
