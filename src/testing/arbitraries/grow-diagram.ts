import * as Angles from '../../math/angle.js';
import type { Angle } from '../../math/angle.js';
import type { Random } from '../../math/random.js';
import { diagram } from '../../zx/diagram.js';
import type { Diagram, VertexKind, Wire, WireKind } from '../../zx/diagram.js';
import * as Scalars from '../../zx/scalar.js';
import type { Scalar } from '../../zx/scalar.js';
import { drawAngle } from './angles.js';
import { between, leaning, listOf, someOf } from './choices.js';
import type { DiagramFamily } from './diagram-options.js';
import { chance, pick, shuffled } from './drawn.js';

class Sketcher {
  readonly vertices: { kind: VertexKind; phase?: Angle }[] = [];
  readonly wires: Wire[] = [];
  /** The vertices that take any number of wires. */
  readonly open: number[] = [];

  constructor(
    private readonly random: Random,
    private readonly family: DiagramFamily,
  ) {}

  add(kind: VertexKind, phase?: Angle): number {
    return this.vertices.push({ kind, phase }) - 1;
  }

  private phase(): Angle {
    return leaning(this.random, this.family.angles, [0, 0, 0, 4, 4, 4, 2, 6, 1, 7], 0.75);
  }

  private colour(): VertexKind {
    return pick(this.random, ['z', 'x']);
  }

  wireKind(): WireKind {
    return chance(this.random, 0.35) ? 'hadamard' : 'plain';
  }

  attach(v: number, end = pick(this.random, this.open)): void {
    this.wires.push([v, end, this.wireKind()]);
  }

  /** Z spiders on Hadamard wires. Up to `spare` of them form phase gadgets, often on the same legs. */
  web(spiders: number, spare: number): void {
    const { random, open, wires } = this;
    const gadgets = random.below(Math.min(Math.floor(spare / 2), Math.ceil(spiders / 3)) + 1);
    const density = Math.min(pick(random, [0.25, 0.5, 0.75]), 6 / spiders);
    while (open.length < spiders - 2 * gadgets) {
      const v = this.add(this.family.graphLike || chance(random, 0.92) ? 'z' : 'x', this.phase());
      for (const end of someOf(random, open, density)) wires.push([v, end, 'hadamard']);
      open.push(v);
    }
    let legs: number[] = [];
    for (let k = 0; k < gadgets; k++) {
      if (k === 0 || chance(random, 0.4)) legs = someOf(random, open, Math.min(0.6, 4 / open.length));
      const hub = this.add('z', Angles.pi(random.below(2)));
      for (const end of [...legs, this.add('z', drawAngle(random, this.family.angles))])
        wires.push([hub, end, 'hadamard']);
    }
  }

  /** Spiders of both colours, with no wires yet. */
  scatter(spiders: number): void {
    while (this.open.length < spiders) this.open.push(this.add(this.colour(), this.phase()));
  }

  /** One-legged spiders, at times two on one vertex that are π apart. */
  states(count: number): void {
    const { random } = this;
    for (let left = count; left > 0; left--) {
      const [kind, phase, end, wire] = [this.colour(), this.phase(), pick(random, this.open), this.wireKind()];
      this.wires.push([this.add(kind, phase), end, wire]);
      if (left < 2 || chance(random, 0.6)) continue;
      this.wires.push([this.add(kind, Angles.add(phase, Angles.pi())), end, wire]);
      left--;
    }
  }

  /** An H-box, or two on the same legs. */
  box(): void {
    const { random } = this;
    const legs = listOf(random.below(3), () => pick(random, this.open));
    const twins = chance(random, 0.3);
    for (let copy = twins ? 2 : 1; copy > 0; copy--) {
      const box = this.add('h-box', leaning(random, this.family.angles, [4, 4, 4, 0], 0.65));
      for (const end of legs) this.wires.push([box, end, twins ? 'plain' : this.wireKind()]);
      if (!twins) this.open.push(box);
    }
  }

  wNode(): void {
    const [input, output] = [this.add('w-input'), this.add('w-output')];
    this.wires.push([input, output]);
    this.attach(input);
    for (let legs = this.random.below(3); legs > 0; legs--) this.attach(output);
    this.open.push(output);
  }

  /** Wires between any of these, self-loops and parallel wires among them. */
  strays(count: number, among: readonly number[]): void {
    for (let k = 0; k < count; k++) {
      const [a, b, kind] = [pick(this.random, among), pick(this.random, among), this.wireKind()];
      this.wires.push([a, b, kind]);
      if (chance(this.random, 0.2)) this.wires.push([a, b, chance(this.random, 0.7) ? kind : this.wireKind()]);
    }
  }
}

function drawScalar(random: Random, { angles }: DiagramFamily): Scalar {
  const angle = (): Angle => drawAngle(random, angles);
  const factors = listOf(random.below(2), () => listOf(1 + random.below(3), angle));
  return { ...Scalars.of(random.below(7) - 3, angle()), factors };
}

/** A graph-like web, that with a few flaws, or a tangle: so rules meet both matches and near misses. */
export function drawDiagram(random: Random, family: DiagramFamily): Diagram {
  const { graphLike, hBoxes, wNodes } = family;
  const spiders = between(random, family.spiders);
  const room = graphLike ? spiders : Infinity;
  const ins = Math.min(between(random, family.inputs), room - family.outputs.min);
  const outs = Math.min(between(random, family.outputs), room - ins);
  const sketcher = new Sketcher(random, family);
  const { vertices, wires, open } = sketcher;

  const tangled = !graphLike && chance(random, hBoxes || wNodes ? 0.75 : 0.45);
  const states = tangled ? random.below(Math.min(spiders, 4)) : 0;
  if (tangled) sketcher.scatter(spiders - states);
  else sketcher.web(spiders, spiders - Math.max(1, graphLike ? ins + outs : 1));
  const extras = [...listOf(hBoxes ? 2 : 0, () => 'box' as const), ...listOf(wNodes ? 2 : 0, () => 'wNode' as const)];
  for (const extra of shuffled(random, someOf(random, extras, 0.55))) sketcher[extra]();
  sketcher.states(states);
  if (tangled) sketcher.strays(random.below(Math.ceil(1.5 * open.length) + 1), open);
  else if (!graphLike && chance(random, 0.5)) {
    const spidersAndBoxes = vertices.flatMap(({ kind }, v) => (kind === 'w-input' ? [] : [v]));
    sketcher.strays(1 + random.below(3), spidersAndBoxes);
  }

  const [inputs, outputs] = [ins, outs].map((count) => listOf(count, () => sketcher.add('boundary')));
  const through = !graphLike && ins > 0 && outs > 0 && chance(random, 0.15);
  const joined = through ? [pick(random, inputs), pick(random, outputs)] : [];
  if (through) sketcher.attach(joined[0], joined[1]);
  const holders = shuffled(random, open);
  for (const [k, boundary] of [...inputs, ...outputs].entries()) {
    if (graphLike) wires.push([boundary, holders[k]]);
    else if (!joined.includes(boundary)) sketcher.attach(boundary);
  }
  return diagram({
    vertices,
    wires,
    inputs,
    outputs,
    scalar: family.scalars ? drawScalar(random, family) : Scalars.one,
  });
}
