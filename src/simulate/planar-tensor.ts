import type { Matrix } from '../math/matrix.js';
import type { PlanarDiagram } from '../zw/diagram.js';
import { SUM, contract, factor } from './tensor.js';

const EQUAL = [1, 0, 0, 1];

/** The matrix of a planar ZW diagram, scalar included. Throws a `ZxfoldError` if it is too tangled to contract. */
export function planarTensorOf({ vertices, halfEdges, inputs, outputs, scalar }: PlanarDiagram): Matrix {
  const factors = [factor([], [scalar])];
  halfEdges.forEach((found, half) => found && half < found.twin && factors.push(factor([half, found.twin], EQUAL)));
  let unused = halfEdges.length;
  for (const found of vertices) {
    if (!found || found.kind === 'boundary') continue;
    const { kind, parameter, legs } = found;
    if (kind === 'swap') {
      const [a, b, c, d] = legs;
      factors.push(factor([a, c], EQUAL), factor([b, d], EQUAL), factor([a, b], [1, 1, 1, -1]));
    } else if (kind === 'z') {
      const own = unused++;
      factors.push(factor([own], [1, parameter]));
      for (const leg of legs) factors.push(factor([own, leg], EQUAL));
    } else {
      factors.push(factor([unused], [1, 0]));
      for (const leg of legs) factors.push(factor([unused, leg, ++unused], SUM));
      factors.push(factor([unused++], [0, 1]));
    }
  }
  return contract(factors, inputs, outputs);
}
