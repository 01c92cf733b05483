import { expect, it } from 'vitest';
import { expectSameMatrix } from '../../property-tests/tensors.js';
import * as zw from '../../src/api/zw.js';
import { orThrow } from '../../src/failure.js';
import * as C from '../../src/math/complex.js';
import * as M from '../../src/math/matrix.js';

const spiders = (...rotations) => rotations.map((legs) => ({ kind: 'z', legs: [...legs] }));

it('the generators have their matrices', () => {
  expectSameMatrix(
    zw.tensorOf(zw.z(1, 2, C.i)),
    M.fromRows([
      [1, 0],
      [0, 0],
      [0, 0],
      [0, C.i],
    ]),
  );
  expectSameMatrix(
    zw.tensorOf(zw.w(1, 2)),
    M.fromRows([
      [0, 1],
      [1, 0],
      [1, 0],
      [0, 0],
    ]),
  );
  expectSameMatrix(
    zw.tensorOf(zw.fermionicSwap()),
    M.fromRows([
      [1, 0, 0, 0],
      [0, 0, 1, 0],
      [0, 1, 0, 0],
      [0, 0, 0, -1],
    ]),
  );
});

it('a closed loop is the number 2', () => expect(orThrow(zw.compose(zw.cup(), zw.cap())).scalar).toEqual(C.of(2)));

it('a tetrahedron has four triangles as faces', () => {
  const faces = zw.facesOf(zw.diagram({ vertices: spiders('abc', 'dae', 'fbd', 'ecf') }));
  expect(faces.map((face) => face.length)).toEqual([3, 3, 3, 3]);
});

it('no order of the legs makes K3,3 planar', () => {
  for (let flips = 0; flips < 64; flips++) {
    const vertices = spiders('abc', 'def', 'ghi', 'adg', 'beh', 'cfi');
    vertices.forEach(({ legs }, k) => (flips >> k) & 1 && legs.reverse());
    expect(zw.tryDiagram({ vertices }).left.kind).toBe('not-planar');
  }
});

it.each([
  [{ vertices: [], inputs: ['a', 'b'], outputs: ['b', 'a'] }, 'the wires cross'],
  [{ vertices: spiders('abab') }, 'genus 1'],
  [{ vertices: spiders('a') }, 'wire a has 1 end, and needs 2'],
  [{ vertices: [{ kind: 'swap', legs: [0, 0] }] }, 'vertex 1 is a swap with 2 legs'],
  [{ vertices: [{ kind: 'x', legs: [] }] }, 'unknown kind x'],
  [{ vertices: [{ kind: 'z', parameter: NaN, legs: [] }] }, 'finite parameter'],
])('a faulty sketch is refused, with the reason: %#', (sketch, reason) =>
  expect(zw.tryDiagram(sketch).left.message).toContain(reason),
);

it('diagrams of different widths do not compose', () =>
  expect(zw.compose(zw.identity(2), zw.identity(1)).left.message).toBe('2 outputs cannot feed 1 input'));
