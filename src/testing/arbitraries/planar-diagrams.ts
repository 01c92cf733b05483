import fc from 'fast-check';
import { orThrow } from '../../failure.js';
import * as C from '../../math/complex.js';
import { cap, compose, cup, fermionicSwap, identity, tensor, w, z } from '../../zw/algebra.js';
import type { PlanarDiagram } from '../../zw/diagram.js';

const WIDEST = 4;

const chain = (parts: readonly PlanarDiagram[]): PlanarDiagram => parts.reduce((a, b) => orThrow(compose(a, b)));

function pieces(): fc.Arbitrary<PlanarDiagram> {
  const [wire, not, swap] = [identity(), w(1, 1), fermionicSwap()];
  const parameter = fc.constantFrom<C.Complex | number>(1, 0, -1, 2, C.i, C.of(0.5, -1.25));
  return fc.oneof(
    fc.tuple(fc.nat(2), fc.nat(2), parameter).map(([ins, outs, r]) => z(ins, outs, r)),
    fc.tuple(fc.nat(2), fc.nat(2)).map(([ins, outs]) => w(ins, outs)),
    fc.constantFrom(swap, swap, swap, not, not, cup(), cap(), w(0, 1), z(0, 1, 0)),
    // Shapes that chance alone seldom makes.
    fc.constantFrom(
      chain([tensor(swap, wire), tensor(wire, swap), tensor(swap, wire)]),
      chain([z(2, 1, C.of(2, 1)), not, w(1, 2)]),
      chain([tensor(z(0, 1, 3), z(0, 1, C.i)), w(2, 1)]),
    ),
  );
}

/** Planar ZW diagrams: up to seven layers, each a small piece between bare wires. They shrink to fewer layers. */
export const planarDiagrams = (): fc.Arbitrary<PlanarDiagram> =>
  fc.tuple(fc.nat(3), fc.array(fc.tuple(pieces(), fc.nat(5)), { maxLength: 7, size: 'max' })).map(([inputs, steps]) => {
    const layers = [identity(inputs)];
    for (const [piece, place] of steps) {
      const spare = layers[layers.length - 1].outputs.length - piece.inputs.length;
      if (spare < 0 || spare + piece.outputs.length > WIDEST) continue;
      const above = place % (spare + 1);
      layers.push(tensor(identity(above), piece, identity(spare - above)));
    }
    return chain(layers);
  });
