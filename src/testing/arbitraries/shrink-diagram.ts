import * as E from 'fp-ts/lib/Either.js';
import * as Angles from '../../math/angle.js';
import { isSpiderKind, isWKind, spidersOf, tryDiagram, wiresOf } from '../../zx/diagram.js';
import type { Diagram, Sketch, Wire } from '../../zx/diagram.js';
import * as Scalars from '../../zx/scalar.js';
import { simplerPhases, sublists, within } from './choices.js';
import type { DiagramFamily } from './diagram-options.js';

const isGraphLike = ({ vertices }: Diagram): boolean =>
  vertices.every((found, v) => {
    if (!found) return true;
    const { kind, plain, hadamard } = found;
    if (kind === 'boundary') return vertices[plain[0]]?.kind === 'z';
    const simple = hadamard.every((end, k) => end !== v && end !== hadamard[k + 1]);
    return kind === 'z' && simple && plain.length <= 1 && plain.every((end) => vertices[end]?.kind === 'boundary');
  });

const belongs = (value: Diagram, family: DiagramFamily): boolean =>
  within(spidersOf(value).length, family.spiders) &&
  within(value.inputs.length, family.inputs) &&
  within(value.outputs.length, family.outputs) &&
  (!family.graphLike || isGraphLike(value));

/** Without these vertices, the other halves of W nodes among them, and any boundary that is left hanging. */
function without(value: Diagram, wires: readonly Wire[], chosen: readonly number[]): Sketch {
  const kindOf = (v: number) => value.vertices[v]?.kind;
  const gone = new Set(chosen.flatMap((v) => (isWKind(kindOf(v)) ? [v, kindOf(v) === 'w-input' ? v + 1 : v - 1] : v)));
  const kept = wires.filter(([a, b]) => !gone.has(a) && !gone.has(b));
  const wired = new Set(kept.flatMap(([a, b]) => [a, b]));
  const left = [...value.vertices.keys()].filter(
    (v) => kindOf(v) && !gone.has(v) && (kindOf(v) !== 'boundary' || wired.has(v)),
  );
  const numbers = new Map(left.map((v, k) => [v, k]));
  const renumbered = (ends: readonly number[]): number[] => ends.flatMap((v) => numbers.get(v) ?? []);
  return {
    vertices: left.map((v) => value.vertices[v]),
    wires: kept.map(([a, b, kind]) => [numbers.get(a) ?? a, numbers.get(b) ?? b, kind]),
    inputs: renumbered(value.inputs),
    outputs: renumbered(value.outputs),
    scalar: value.scalar,
  };
}

/** Not all of these are diagrams. */
function* sketches(value: Diagram, family: DiagramFamily): Generator<Sketch> {
  const { vertices, scalar } = value;
  const wires = wiresOf(value);
  const all = [...vertices.keys()].filter((v) => vertices[v]);
  for (const kept of sublists(all)) {
    yield without(
      value,
      wires,
      all.filter((v) => !kept.includes(v)),
    );
  }
  for (const fewer of sublists(wires)) yield { ...value, wires: fewer };
  // A vertex that something hangs on can only go by handing its wires over.
  for (const v of all.filter((v) => vertices[v]?.kind !== 'boundary')) {
    for (const heir of all.filter((u) => u !== v && isSpiderKind(vertices[u]?.kind))) {
      const moved = (end: number): number => (end === v ? heir : end);
      const others = wires.filter(([a, b]) => moved(a) !== heir || moved(b) !== heir || a === b);
      yield without(
        value,
        others.map(([a, b, kind]) => [moved(a), moved(b), kind]),
        [v],
      );
    }
  }
  if (scalar.zero || scalar.power !== 0 || !Angles.isZero(scalar.phase) || scalar.factors.length > 0)
    yield { ...value, wires, scalar: Scalars.one };
  for (const [k, [a, b, kind]] of wires.entries()) {
    if (kind === 'hadamard') yield { ...value, wires: wires.with(k, [a, b, 'plain']) };
  }
  for (const [v, found] of vertices.entries()) {
    if (!found) continue;
    const changes = simplerPhases(found.phase, family.angles).map((phase) => ({ ...found, phase }));
    if (found.kind === 'x') changes.unshift({ ...found, kind: 'z' });
    for (const changed of changes) yield { ...value, wires, vertices: vertices.with(v, changed) };
  }
}

/** Valid diagrams of the same family with fewer vertices, fewer or plainer wires, or simpler phases. */
export function* simplerDiagrams(value: Diagram, family: DiagramFamily): Generator<Diagram> {
  for (const sketch of sketches(value, family)) {
    const made = tryDiagram(sketch);
    if (E.isRight(made) && belongs(made.right, family)) yield made.right;
  }
}
