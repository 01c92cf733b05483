import * as E from 'fp-ts/lib/Either.js';
import { gate } from '../../circuit/operation.js';
import { emitPrimitives } from '../../circuit/primitives.js';
import type { PrimitiveSink } from '../../circuit/primitives.js';
import * as Angles from '../../math/angle.js';
import type { Angle } from '../../math/angle.js';
import type { Basis } from '../../pattern/basis.js';
import { gateNamesOf } from '../../pattern/local-clifford.js';
import type { Pattern } from '../../pattern/pattern.js';
import { diagram } from '../../zx/diagram.js';
import type { Diagram, Wire } from '../../zx/diagram.js';
import * as Scalars from '../../zx/scalar.js';
import { connectedPart } from './branch.js';
import { checkDeterminism } from './determinism.js';
import type { NotDeterministic } from './determinism.js';

/** Draws a Z spider for each node, and a further one only behind a Hadamard. */
class NodeDrawing implements PrimitiveSink {
  readonly vertices: { kind: 'boundary' | 'z'; phase: Angle }[] = [];
  readonly wires: Wire[] = [];
  power = 0;
  private readonly tips = new Map<number, number>();
  private readonly flipped = new Set<number>();

  /** Adds a vertex to the node's line, or starts the line with it. */
  extend(node: number, kind: 'boundary' | 'z'): number {
    const [tip, added] = [this.tips.get(node), this.vertices.push({ kind, phase: Angles.zero }) - 1];
    if (tip !== undefined) this.wires.push([tip, added, this.flipped.delete(node) ? 'hadamard' : 'plain']);
    this.tips.set(node, added);
    return added;
  }

  h(node: number): void {
    if (!this.flipped.delete(node)) this.flipped.add(node);
  }

  x(node: number): void {
    this.h(node);
    this.p(node, Angles.quarters(4));
    this.h(node);
  }

  p(node: number, angle: Angle): void {
    const spider = this.vertices[this.spider(node)];
    spider.phase = Angles.add(spider.phase, angle);
  }

  cx(control: number, target: number): void {
    this.h(target);
    this.cz(control, target);
    this.h(target);
  }

  cz(a: number, b: number): void {
    this.wires.push([this.spider(a), this.spider(b), 'hadamard']);
    this.power++;
  }

  prepare(node: number, { plane, angle }: Basis): void {
    this.p(node, plane === 'XY' ? angle : Angles.negate(angle));
    if (plane !== 'XY') this.h(node);
    if (plane === 'XZ') this.p(node, Angles.quarters(-2));
    this.power--;
  }

  /** √2 times the projection onto outcome 0. */
  project(node: number, { plane, angle }: Basis): void {
    if (plane === 'XZ') this.p(node, Angles.quarters(2));
    if (plane !== 'XY') this.h(node);
    this.p(node, plane === 'XY' ? Angles.negate(angle) : angle);
  }

  private spider(node: number): number {
    const tip = this.tips.get(node);
    const open = tip !== undefined && this.vertices[tip].kind === 'z' && !this.flipped.has(node);
    return open ? tip : this.extend(node, 'z');
  }
}

/**
 * The branch in which every outcome is 0, up to a phase, times √2 for each measurement. No correction fires in that
 * branch, so the diagram says nothing about the others.
 */
export function zeroBranchDiagram(pattern: Pattern): Diagram {
  const drawing = new NodeDrawing();
  const inputs = pattern.inputs.map((node) => drawing.extend(node, 'boundary'));
  for (const command of pattern.commands) {
    if (command.kind === 'N') drawing.prepare(command.node, command.state);
    else if (command.kind === 'E') drawing.cz(...command.nodes);
    else if (command.kind === 'M') drawing.project(command.node, command.basis);
    else if (command.kind === 'C') {
      for (const name of gateNamesOf(command.clifford)) emitPrimitives(gate(name, [command.node]), drawing);
    }
  }
  const outputs = pattern.outputs.map((node) => drawing.extend(node, 'boundary'));
  const { vertices, wires, power } = drawing;
  return diagram({ vertices, wires, inputs, outputs, scalar: Scalars.of(power) });
}

/** The isometry that a deterministic pattern applies, up to a phase. */
export const patternToDiagram = (pattern: Pattern): E.Either<NotDeterministic, Diagram> =>
  E.map(() => zeroBranchDiagram(connectedPart(pattern)))(checkDeterminism(pattern));
