import { expect, it } from 'vitest';
import { orThrow } from '../../src/failure.js';
import { decodePhase } from '../../src/formats/pyzx/phase.js';
import { parsePyzx } from '../../src/formats/pyzx/read.js';
import { writePyzx } from '../../src/formats/pyzx/write.js';
import * as Angles from '../../src/math/angle.js';
import * as C from '../../src/math/complex.js';
import * as M from '../../src/math/matrix.js';
import { tensorOf } from '../../src/simulate/tensor.js';
import { diagram } from '../../src/zx/diagram.js';
import { isomorphic } from '../../src/zx/isomorphism.js';
import * as Scalars from '../../src/zx/scalar.js';

const file = (middle, rest = {}) =>
  JSON.stringify({
    version: 2,
    inputs: [0],
    outputs: [9],
    vertices: [
      { id: 0, t: 0, pos: [0, 0] },
      { id: 5, t: 1, pos: [1, 0], ...middle },
      { id: 9, t: 0, pos: [2, 0] },
    ],
    edges: [
      [0, 5, 1],
      [5, 9, 1],
    ],
    ...rest,
  });

it.each([
  ['3π/4', '3π/4'],
  ['-\\pi/2', '-π/2'],
  ['~5π/7', '5π/7'],
  ['0.25', 'π/4'],
  ['', '0'],
  ['1/2a + -1b + 1/4', 'a/2-b+π/4'],
  ['(2*e5 + pin)', '2*e5+pin'],
])('reads the phase "%s" as %s', (text, expected) => expect(Angles.format(decodePhase(text))).toBe(expected));

it.each([
  [file({ phase: 'a*b' }), '$.vertices[1].phase: expected a phase that is linear'],
  [file({ phase: 'exit(1)' }), '$.vertices[1].phase: expected a phase'],
  [file({ phase: '1/0' }), '$.vertices[1].phase: expected a phase'],
  [file({ phase: '1e999' }), '$.vertices[1].phase: expected a phase'],
  [file({ t: 7 }), '$.vertices[1].t: expected a vertex type from 0 to 6'],
  [file({ t: 4 }), '$.vertices[1]: this half of a W node has no W edge'],
  [file({ id: 0 }), '$.vertices[1].id: two vertices have the id 0'],
  [file({ is_ground: true }), '$.vertices[1].is_ground: a grounded vertex'],
  [file({}, { edges: [[0, 6, 1]] }), '$.edges[0]: expected the id of a vertex, found 6'],
  [file({}, { outputs: [] }), '$.vertices[2]: this boundary is neither'],
  [file({}, { version: 3 }), '$.version: expected version 2'],
  [file({}, { scalar: { is_unknown: [true] } }), '$.scalar: PyZX lost track'],
  ['{"vertices": [,]}', 'g.json:1:15: invalid JSON'],
])('says where a file is wrong (%#)', (text, message) =>
  expect(parsePyzx(text, { file: 'g.json' }).left.message).toContain(message),
);

it('reads a Z box and a float factor as the numbers that they are', () => {
  const text = file({ t: 6, data: { label: '(3-4j)' } }, { scalar: { power2: 2, phase: '1', floatfactor: '0.3j' } });
  expect(M.distance(tensorOf(orThrow(parsePyzx(text))), M.diagonal([C.of(0, -0.6), C.of(-2.4, -1.8)]))).toBeLessThan(
    1e-12,
  );
});

it('takes inputs and outputs from the drawing where the file names none', () => {
  expect(orThrow(parsePyzx(file({}, { inputs: [], outputs: [] })))).toMatchObject({ inputs: [0], outputs: [2] });
});

it('keeps symbols, in phases and in the scalar, and refuses a name that PyZX cannot hold', () => {
  const of = (name) =>
    diagram({
      vertices: [{ kind: 'z', phase: Angles.subtract(Angles.pi(1, 3), Angles.symbol(name)) }],
      scalar: Scalars.onePlusPhase(Angles.symbol('b')),
    });
  expect(isomorphic(orThrow(parsePyzx(orThrow(writePyzx(of('a'))))), of('a'))).toBe(true);
  expect(writePyzx(of('θ')).left.message).toContain('variable named θ');
});
