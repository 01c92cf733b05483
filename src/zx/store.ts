import * as Angles from '../math/angle.js';
import type { Angle, Term } from '../math/angle.js';
import * as Q from '../math/rational.js';
import type { Store } from '../rewrite/domain.js';
import { assemble, vertex } from './diagram.js';
import type { Diagram, Position, Vertex, VertexKind } from './diagram.js';
import type { DiagramEdit } from './edits.js';
import * as Scalars from './scalar.js';
import type { Scalar } from './scalar.js';
import { insert, isSimpleList, removeOne, thawed, toggleBiclique, toggleClique } from './sorted-list.js';
import { AT_MOST_TWO_WIRES, BARE, HAS_PLAIN_WIRE, HUB, PAULI, PI_PHASE, QUARTER_TURN, TANGLED } from './traits.js';
import type { DiagramView, ZX } from './view.js';

type Touch = (site: number) => void;

const OCTANTS = Array.from({ length: 8 }, (_, k) => Angles.quarters(k));
const REMOVED = -2;

/** A diagram as one array for each field of a vertex, edited in place. */
export class DiagramStore implements Store<ZX>, DiagramView {
  readonly view: DiagramView = this;
  private readonly kinds: VertexKind[] = [];
  /** Clifford+T phases live here alone; -1 says to look in `phases`. */
  private octants: Int8Array;
  private readonly phases = new Map<number, Angle>();
  private readonly plains: number[][] = [];
  private readonly hadamards: number[][] = [];
  private readonly positions: (Position | null)[] = [];
  /** Vertices that have gained wires since they were last seen to be simple. A toggle cannot make one less simple. */
  private readonly suspect: boolean[] = [];
  /** The wires of every vertex that is gone. A faulty edit can write to it, so no other store may share it. */
  private readonly gone: number[] = [];
  private wires = 0;
  private readonly alive: number[] = [];
  /** The scalar is `scalar`·√2^power·e^(iπ·eighths/4), so that most edits only add to an integer. */
  private scalar: Scalar;
  private power = 0;
  private eighths = 0;
  /** The symbolic part of its phase is collected once, at the end: a running sum would take quadratic time. */
  private readonly terms: Term[] = [];

  constructor(private readonly source: Diagram) {
    const { vertices } = source;
    this.scalar = source.scalar;
    this.octants = new Int8Array(vertices.length + 64).fill(REMOVED);
    for (let v = 0; v < vertices.length; v++) {
      const found = vertices[v];
      this.kinds.push(found ? found.kind : 'boundary');
      this.positions.push(found && found.position);
      this.suspect.push(true);
      this.plains.push(found ? thawed(found.plain) : this.gone);
      this.hadamards.push(found ? thawed(found.hadamard) : this.gone);
      if (!found) continue;
      this.alive.push(v);
      this.setPhase(v, found.phase);
      this.wires += countFrom(this.plains[v], v) + countFrom(this.hadamards[v], v);
    }
  }

  kind(v: number): VertexKind {
    return this.kinds[v];
  }

  phase(v: number): Angle {
    return this.octants[v] >= 0 ? OCTANTS[this.octants[v]] : (this.phases.get(v) ?? Angles.zero);
  }

  octant(v: number): number {
    return this.octants[v];
  }

  plain(v: number): readonly number[] {
    return this.plains[v];
  }

  hadamard(v: number): readonly number[] {
    return this.hadamards[v];
  }

  degree(v: number): number {
    return this.plains[v].length + this.hadamards[v].length;
  }

  isSimple(v: number): boolean {
    if (this.suspect[v] && isSimpleList(this.hadamards[v], v) && isSimpleList(this.plains[v], v))
      this.suspect[v] = false;
    return !this.suspect[v];
  }

  isInterior(v: number): boolean {
    const { kinds } = this;
    const ends = this.hadamards[v];
    if (kinds[v] !== 'z' || this.plains[v].length > 0) return false;
    for (let k = 0; k < ends.length; k++) if (kinds[ends[k]] !== 'z') return false;
    return this.isSimple(v);
  }

  leaf(v: number): number {
    const { kinds, plains, hadamards } = this;
    const ends = hadamards[v];
    for (let k = 0; k < ends.length; k++) {
      const end = ends[k];
      if (hadamards[end].length === 1 && plains[end].length === 0 && kinds[end] === 'z' && end !== v) return end;
    }
    return -1;
  }

  position(v: number): Position | null {
    return this.positions[v];
  }

  nextVertex(): number {
    return this.kinds.length;
  }

  wireCount(): number {
    return this.wires;
  }

  has(v: number): boolean {
    return this.octants[v] > REMOVED;
  }

  traits(v: number): number {
    const octant = this.octants[v];
    const plain = this.plains[v].length;
    const wiring =
      (plain > 0 ? HAS_PLAIN_WIRE : 0) |
      (this.suspect[v] && !this.isSimple(v) ? TANGLED : 0) |
      (plain + this.hadamards[v].length <= 2 ? AT_MOST_TWO_WIRES : 0);
    if ((octant & 3) !== 0) return (octant & 3) === 2 ? wiring | QUARTER_TURN : wiring;
    return wiring | PAULI | (octant === 4 ? PI_PHASE : 0) | (this.leaf(v) >= 0 ? HUB : BARE);
  }

  sites(): readonly number[] {
    const { octants, alive } = this;
    let kept = 0;
    for (let k = 0; k < alive.length; k++) if (octants[alive[k]] !== REMOVED) alive[kept++] = alive[k];
    alive.length = kept;
    return alive.slice();
  }

  apply(edit: DiagramEdit, touch: Touch): void {
    switch (edit.op) {
      case 'addPhase':
        return this.addPhase(edit.vertices, edit.angle, touch);
      case 'remove':
        this.isolate(edit.vertex, touch, true);
        return this.bury(edit.vertex);
      case 'scale':
        return this.scale(edit.by);
      case 'connect':
        this.connect(edit.wire === 'plain' ? this.plains : this.hadamards, edit.from, edit.to);
        touch(edit.from);
        return touch(edit.to);
      case 'disconnect':
        this.disconnect(edit.wire === 'plain' ? this.plains : this.hadamards, edit.from, edit.to);
        touch(edit.from);
        return touch(edit.to);
      case 'merge':
        return this.merge(edit.from, edit.into, touch);
      case 'recolour':
        return this.recolour(edit.vertex, edit.kind, touch);
      case 'isolate':
        this.isolate(edit.vertex, touch, false);
        return touch(edit.vertex);
      case 'toggleBetween':
        touchAll(edit.left, touch);
        touchAll(edit.right, touch);
        return this.countToggled(toggleBiclique(this.hadamards, edit.left, edit.right));
      case 'complement':
        touchAll(edit.vertices, touch);
        return this.countToggled(toggleClique(this.hadamards, edit.vertices));
      case 'negatePhase':
        this.setPhase(edit.vertex, Angles.negate(this.phase(edit.vertex)));
        return touch(edit.vertex);
      case 'add':
        return touch(this.add(edit.kind, edit.phase, edit.position));
    }
  }

  freeze(): Diagram {
    const vertices = new Array<Vertex | null>(this.kinds.length).fill(null);
    for (const v of this.sites()) {
      const { kinds, plains, hadamards, positions } = this;
      vertices[v] = vertex(kinds[v], this.phase(v), plains[v].slice(), hadamards[v].slice(), positions[v]);
    }
    const phase = Angles.fromParts(Q.of(this.eighths, 4), 0, this.terms);
    const scalar = Scalars.multiply(this.scalar, Scalars.of(this.power, phase));
    return assemble(vertices, this.source.inputs, this.source.outputs, scalar);
  }

  private add(kind: VertexKind, phase: Angle, position: Position | null): number {
    const v = this.kinds.push(kind) - 1;
    if (v === this.octants.length) {
      const larger = new Int8Array(2 * v).fill(REMOVED);
      larger.set(this.octants);
      this.octants = larger;
    }
    this.setPhase(v, phase);
    this.positions.push(position && Object.freeze({ ...position }));
    this.suspect.push(false);
    this.plains.push([]);
    this.hadamards.push([]);
    this.alive.push(v);
    return v;
  }

  private bury(v: number): void {
    this.octants[v] = REMOVED;
    this.plains[v] = this.hadamards[v] = this.gone;
  }

  private setPhase(v: number, phase: Angle): void {
    this.octants[v] = octantOf(phase);
    if (this.octants[v] < 0) this.phases.set(v, Angles.modulo(phase));
  }

  private addPhase(vertices: readonly number[], angle: Angle, touch: Touch): void {
    const step = octantOf(angle);
    for (let k = 0; k < vertices.length && step !== 0; k++) {
      const v = vertices[k];
      if (step > 0 && this.octants[v] >= 0) this.octants[v] = (this.octants[v] + step) & 7;
      else this.setPhase(v, Angles.add(this.phase(v), angle));
      touch(v);
    }
  }

  private scale(by: Scalar): void {
    const eighths = octantOf(by.phase);
    if (eighths >= 0 && !by.zero && by.factors.length === 0) {
      this.power += by.power;
      this.eighths = (this.eighths + eighths) & 7;
      return;
    }
    for (const term of by.phase.terms) this.terms.push(term);
    this.scalar = Scalars.multiply(this.scalar, { ...by, phase: Angles.fromParts(by.phase.pi, by.phase.radians) });
  }

  private countToggled(growth: number): void {
    this.wires += growth;
    this.power += growth;
  }

  private connect(lists: number[][], a: number, b: number): void {
    if (!this.has(a) || !this.has(b)) throw new RangeError(`the diagram has no vertex ${this.has(a) ? b : a}`);
    insert(lists[a], b);
    if (a !== b) insert(lists[b], a);
    this.suspect[a] = this.suspect[b] = true;
    this.wires++;
  }

  private disconnect(lists: number[][], a: number, b: number): void {
    removeOne(lists[a], b);
    if (a !== b) removeOne(lists[b], a);
    this.wires--;
  }

  /** Removes the vertex's wires of one kind, and returns their far ends. A `spent` vertex is about to go. */
  private detach(lists: number[][], v: number, touch: Touch, spent: boolean): readonly number[] {
    const ends = lists[v];
    if (ends.length === 0) return this.gone;
    lists[v] = spent ? this.gone : [];
    this.wires -= ends.length;
    for (let k = 0; k < ends.length; k++) {
      if (ends[k] !== v) removeOne(lists[ends[k]], v);
      touch(ends[k]);
    }
    return ends;
  }

  private isolate(v: number, touch: Touch, spent: boolean): void {
    this.detach(this.plains, v, touch, spent);
    this.detach(this.hadamards, v, touch, spent);
  }

  private merge(from: number, into: number, touch: Touch): void {
    const { plains, hadamards } = this;
    const plain = this.detach(plains, from, touch, true);
    const hadamard = this.detach(hadamards, from, touch, true);
    for (let k = 0; k < plain.length; k++) this.connect(plains, into, plain[k] === from ? into : plain[k]);
    for (let k = 0; k < hadamard.length; k++) this.connect(hadamards, into, hadamard[k] === from ? into : hadamard[k]);
    if (this.octants[from] !== 0) this.addPhase([into], this.phase(from), touch);
    this.bury(from);
    touch(into);
  }

  private recolour(v: number, kind: VertexKind, touch: Touch): void {
    const { plains, hadamards } = this;
    const plain = plains[v];
    const hadamard = hadamards[v];
    plains[v] = hadamard;
    hadamards[v] = plain;
    // At a self-loop, this moves the wire back.
    for (let k = 0, ends = plain.concat(hadamard), count = plain.length; k < ends.length; k++) {
      const wasPlain = k < count !== (ends[k] === v);
      removeOne((wasPlain ? plains : hadamards)[ends[k]], v);
      insert((wasPlain ? hadamards : plains)[ends[k]], v);
      this.suspect[ends[k]] = true;
      touch(ends[k]);
    }
    this.kinds[v] = kind;
    touch(v);
  }
}

/** Nearly every angle is one of the shared multiples of π/4, which a search by identity finds soonest. */
function octantOf(angle: Angle): number {
  const found = OCTANTS.indexOf(angle);
  return found >= 0 ? found : Angles.octant(angle);
}

function countFrom(ends: readonly number[], lowest: number): number {
  let below = 0;
  while (below < ends.length && ends[below] < lowest) below++;
  return ends.length - below;
}

function touchAll(vertices: readonly number[], touch: Touch): void {
  for (let k = 0; k < vertices.length; k++) touch(vertices[k]);
}
