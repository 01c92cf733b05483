import * as E from 'fp-ts/lib/Either.js';
import type { Failure } from '../../failure.js';
import * as Angles from '../../math/angle.js';
import { basis, plus } from '../../pattern/basis.js';
import { andThen, cliffords, turned } from '../../pattern/local-clifford.js';
import type { OpenGraph } from '../../pattern/open-graph.js';
import * as C from '../../math/complex.js';
import { beyondZx, wiresOf } from '../../zx/diagram.js';
import type { Diagram } from '../../zx/diagram.js';
import * as Scalars from '../../zx/scalar.js';
import type { Scalar } from '../../zx/scalar.js';
import { toHadamardGraph } from '../extraction/hadamard-graph.js';
import { POWERS_OF_S } from './from-circuit.js';
import { GraphDraft } from './graph-draft.js';

/** For a node measured in XY at a multiple of π/2, the power of S that it applies before it is measured in X. */
function powerOfS(draft: GraphDraft, node: number): number | undefined {
  const measured = draft.nodes[node].basis;
  if (measured?.plane !== 'XY' || !Angles.isClifford(measured.angle)) return undefined;
  return (-Angles.octant(measured.angle) / 2) & 3;
}

/** A leaf on a Clifford hub is one measurement of the hub: in YZ for a phase gadget, and in XZ for a hub of ±π/2. */
function absorbLeaves(draft: GraphDraft, inputs: ReadonlySet<number>): void {
  draft.nodes.forEach(({ neighbours, basis: measured }, leaf) => {
    if (neighbours.size !== 1 || measured?.plane !== 'XY' || inputs.has(leaf)) return;
    const [hub] = neighbours;
    const power = inputs.has(hub) ? undefined : powerOfS(draft, hub);
    if (power === undefined) return;
    draft.nodes[hub].basis = turned(andThen(cliffords.h, POWERS_OF_S[-power & 3]), measured);
    draft.remove(leaf);
  });
}

/** The open graph of a diagram that holds only spiders and boundaries, up to a scalar. */
export function spidersToGraph(given: Diagram): OpenGraph {
  const diagram = toHadamardGraph(given);
  const draft = new GraphDraft();
  const nodeOf = diagram.vertices.map((v) => (v?.kind === 'z' ? draft.add(basis('XY', Angles.negate(v.phase))) : -1));
  /** For each boundary, the node at the far end of its wire, and whether a Hadamard is on that wire. */
  const ends = new Map<number, { node: number; hadamard: boolean }>();
  for (const [a, b, kind] of wiresOf(diagram)) {
    const hadamard = kind === 'hadamard';
    if (nodeOf[a] >= 0 && nodeOf[b] >= 0) draft.toggle(nodeOf[a], nodeOf[b]);
    else if (nodeOf[a] >= 0) ends.set(b, { node: nodeOf[a], hadamard });
    else if (nodeOf[b] >= 0) ends.set(a, { node: nodeOf[b], hadamard });
    else {
      const [node, last] = [draft.add(plus), diagram.outputs.includes(a) ? a : b];
      for (const end of [a, b]) ends.set(end, { node, hadamard: hadamard && end === last });
    }
  }

  /** Walks from a boundary's spider towards the boundary, adding nodes until one `fits`. Each takes one Hadamard. */
  const settle = (boundary: number, fits: (node: number, hadamard: boolean) => boolean): [number, boolean] => {
    let { node, hadamard } = ends.get(boundary) ?? { node: -1, hadamard: false };
    while (!fits(node, hadamard)) {
      const next = draft.add(plus);
      draft.toggle(node, next);
      [node, hadamard] = [next, !hadamard];
    }
    return [node, hadamard];
  };
  const inputs = new Set<number>();
  for (const input of diagram.inputs) inputs.add(settle(input, (node, hadamard) => !hadamard && !inputs.has(node))[0]);
  const outputs = diagram.outputs.map((output) => {
    const [node, hadamard] = settle(output, (candidate) => powerOfS(draft, candidate) !== undefined);
    const phase = POWERS_OF_S[powerOfS(draft, node) ?? 0];
    draft.nodes[node].clifford = hadamard ? andThen(phase, cliffords.h) : phase;
    draft.nodes[node].basis = null;
    return node;
  });
  absorbLeaves(draft, inputs);
  return draft.finish([...inputs], outputs);
}

/** Whether the scalar is away from zero, whatever values its symbols take. */
export const isSurelyNonZero = ({ zero, factors }: Scalar): boolean =>
  !zero &&
  factors.every((sum) => !sum.some(Angles.isSymbolic) && C.abs(Scalars.toComplex(Scalars.sumOfPhases(sum))) >= 1e-12);

/** The open graph with the diagram's map, up to a non-zero scalar. Spiders are measured in XY, and phase gadgets in YZ. */
export function diagramToGraph(diagram: Diagram): E.Either<Failure<'not-zx' | 'zero-diagram'>, OpenGraph> {
  const foreign = beyondZx(diagram);
  if (foreign) return E.left(foreign);
  if (isSurelyNonZero(diagram.scalar)) return E.right(spidersToGraph(diagram));
  return E.left({
    kind: 'zero-diagram',
    message: "the diagram's scalar is zero, or can be, so it stands for no process",
  });
}
