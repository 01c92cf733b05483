/** The cheapest way from a gate on several qubits into a set of gates: a shortest derivation over the identities. */
import { tCountOf } from '../../../src/circuit/costs.js';
import type { Expansion } from '../../../src/circuit/decompose.js';
import { gate } from '../../../src/circuit/operation.js';
import type { Gate } from '../../../src/circuit/operation.js';
import * as Angles from '../../../src/math/angle.js';
import type { Angle } from '../../../src/math/angle.js';
import { holds } from './gate-set.js';
import type { GateSet } from './gate-set.js';
import { identitiesOf } from './identities.js';
import type { Identity } from './identities.js';
import { skeletonOf } from './local-group.js';
import type { Speller } from './speller.js';

/** Each outweighs any likely number of the next. A step costs something, so no route returns to where it began. */
const WEIGHTS = { inexact: 2 ** 40, entangler: 2 ** 28, rotation: 2 ** 16, gate: 2 ** 6, step: 1 };

/** A gate whose angles are each a small multiple of π/4, or anything. There are finitely many. */
interface Shape {
  readonly ways: { readonly identity: Identity; readonly weight: number; readonly parts: readonly Shape[] }[];
  weight: number;
  best?: Identity;
}

function specialOf(angle: Angle): number | undefined {
  const quarters = Angles.toQuarters(angle);
  return quarters !== undefined && Math.abs(quarters) <= 32 ? quarters : undefined;
}

export class Routes {
  private readonly shapes = new Map<string, Shape>();

  constructor(
    private readonly set: GateSet,
    private readonly speller: Speller,
  ) {}

  private weightOfLeaf(leaf: Gate): number {
    if (leaf.qubits.length > 1) return WEIGHTS.entangler * (leaf.qubits.length - 1);
    const exact = this.speller.continuous || this.speller.weigh(skeletonOf([leaf])) < Infinity;
    const rotations = tCountOf(leaf);
    return WEIGHTS.gate + WEIGHTS.rotation * rotations + (exact ? 0 : WEIGHTS.inexact * Math.max(rotations, 1));
  }

  /** Adds the shape and all that it leads to, then relaxes their weights until they settle. */
  private solve(root: Gate): Shape {
    const fresh: [Shape, Gate][] = [];
    const shapeOf = ({ name, qubits, params }: Gate): Shape => {
      const key = `${name} ${params.map(specialOf).join()}`;
      const known = this.shapes.get(key);
      if (known) return known;
      const shape: Shape = { ways: [], weight: Infinity };
      const typical = params.map((angle, k) => (specialOf(angle) === undefined ? Angles.symbol(`a${k}`) : angle));
      this.shapes.set(key, shape);
      fresh.push([shape, gate(name, qubits, typical)]);
      return shape;
    };
    const wanted = shapeOf(root);
    for (const [shape, { name, params }] of fresh) {
      for (const identity of identitiesOf(name)) {
        const gates = identity(params)?.gates;
        if (!gates) continue;
        const isLeaf = (part: Gate): boolean => part.qubits.length === 1 || holds(this.set, part);
        const weight = gates.filter(isLeaf).reduce((sum, leaf) => sum + this.weightOfLeaf(leaf), WEIGHTS.step);
        shape.ways.push({ identity, weight, parts: gates.filter((part) => !isLeaf(part)).map(shapeOf) });
      }
    }
    for (let improved = fresh.length > 0; improved;) {
      improved = false;
      for (const [shape] of fresh) {
        for (const { identity, weight, parts } of shape.ways) {
          const total = parts.reduce((sum, part) => sum + part.weight, weight);
          if (total < shape.weight) [shape.weight, shape.best, improved] = [total, identity, true];
        }
      }
    }
    return wanted;
  }

  /** The first step of the gate's route, on the wires 0, 1, …, if it has a route. */
  stepOf(wide: Gate): Expansion | undefined {
    return this.solve(wide).best?.(wide.params);
  }
}
