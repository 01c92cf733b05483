import * as E from 'fp-ts/lib/Either.js';
import * as C from '../math/complex.js';
import * as M from '../math/matrix.js';
import type { Matrix } from '../math/matrix.js';
import { seeded } from '../math/random.js';
import { sameData } from '../rewrite/matches.js';
import { tensorOf } from '../simulate/tensor.js';
import { sketchOf, tryPlanarDiagram } from '../zw/diagram.js';
import type { PlanarDiagram } from '../zw/diagram.js';
import { isPlanar } from '../zw/embedding.js';
import { bindDiagram } from '../zx/algebra.js';
import { tryDiagram, wiresOf } from '../zx/diagram.js';
import type { Diagram } from '../zx/diagram.js';
import { parametersOf } from '../zxw/occurrences.js';

export const ROUNDING = 1e-9;

/** A value for a symbol that is nothing special, and depends only on its name. */
const valueOf = (symbol: string): number =>
  7 + 5 * seeded([...symbol].reduce((hash, letter) => (31 * hash + letter.charCodeAt(0)) >>> 0, 1)).float();

export const genericValues = (symbols: readonly string[]): Record<string, number> =>
  Object.fromEntries(symbols.map((symbol) => [symbol, valueOf(symbol)]));

export function genericTensorOf(diagram: Diagram): Matrix {
  const symbols = parametersOf(diagram);
  return tensorOf(symbols.length > 0 ? bindDiagram(genericValues(symbols))(diagram) : diagram);
}

function areProportional(a: Matrix, b: Matrix): boolean {
  const [first, second] = [M.norm(a), M.norm(b)];
  if (first < ROUNDING || second < ROUNDING) return first < ROUNDING && second < ROUNDING;
  return M.distanceUpToPhase(M.scale(a, C.of(1 / first)), M.scale(b, C.of(1 / second))) < ROUNDING;
}

/** Why two tensors are not the same, or undefined if they are. No scalar makes zero the same as anything else. */
export function tensorDifference(a: Matrix, b: Matrix, upToScalar: boolean): string | undefined {
  if (a.rows !== b.rows || a.columns !== b.columns) return 'the number of inputs or outputs changed';
  const distance = M.distance(a, b);
  if (distance < ROUNDING * Math.max(1, M.norm(a))) return undefined;
  if (!areProportional(a, b)) return `the tensors are ${distance.toPrecision(3)} apart, and no scalar makes them equal`;
  if (upToScalar) return undefined;
  const size = (M.norm(b) / M.norm(a)).toPrecision(4);
  return `the tensors differ by a scalar of size ${size}: track it, or waive it with { upToScalar: true }`;
}

export function faultOfDiagram(diagram: Diagram): string | undefined {
  const rebuilt = tryDiagram({ ...diagram, wires: wiresOf(diagram) });
  if (E.isLeft(rebuilt)) return rebuilt.left.message;
  return sameData(rebuilt.right.vertices, diagram.vertices) ? undefined : 'its vertices disagree about their wires';
}

export function faultOfPlanarDiagram(diagram: PlanarDiagram): string | undefined {
  const { vertices, halfEdges } = diagram;
  const loose = halfEdges.findIndex(
    (half, k) =>
      half && (half.twin === k || halfEdges[half.twin]?.twin !== k || !vertices[half.vertex]?.legs.includes(k)),
  );
  if (loose >= 0) return `half-edge ${loose} lacks its twin or its vertex`;
  const rebuilt = tryPlanarDiagram(sketchOf(diagram));
  if (E.isLeft(rebuilt)) return rebuilt.left.message;
  return isPlanar(diagram) ? undefined : 'its wires cross';
}
