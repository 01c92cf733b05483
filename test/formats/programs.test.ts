import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { orThrow } from '../../src/failure.js';
import { parseProgram } from '../../src/formats/detect.js';
import { programToJson } from '../../src/formats/json/program.js';
import * as Angles from '../../src/math/angle.js';
import { basis } from '../../src/pattern/basis.js';
import { C, E, M, N, X, Z } from '../../src/pattern/command.js';
import { cliffords } from '../../src/pattern/local-clifford.js';
import { pattern } from '../../src/pattern/pattern.js';
import { diagram } from '../../src/zx/diagram.js';
import * as Scalars from '../../src/zx/scalar.js';
import { failure } from './reading.js';

const stored = (kind) => readFileSync(new URL(`${kind}-v1.json`, import.meta.url), 'utf8');

test('a stored pattern of version 1 is read', () => {
  const graph = [N(1), N(2, basis('XZ', Angles.pi(1, 2))), E(0, 1), E(1, 2)];
  const measurements = [M(0, basis('XY', Angles.pi(-1, 4))), M(1, basis('XY', 0.3), [0])];
  const expected = pattern({ inputs: [0] }, [...graph, ...measurements, X(2, [1]), Z(2, [0]), C(2, cliffords.h)]);
  expect(orThrow(parseProgram(stored('pattern')))).toEqual(expected);
});

test('a stored diagram of version 1 is read, with its scalar, positions and holes', () => {
  const expected = diagram({
    vertices: [
      { kind: 'boundary', position: { qubit: 0, row: 0 } },
      { kind: 'z', phase: 'θ' },
      null,
      { kind: 'h-box', phase: 0 },
      { kind: 'w-input' },
      { kind: 'w-output' },
      { kind: 'boundary', position: { qubit: 0.5, row: 4 } },
      { kind: 'x', phase: Angles.pi() },
    ],
    wires: [[0, 1, 'hadamard'], ...['11', '13', '34', '45', '56', '57'].map(([a, b]) => [Number(a), Number(b)])],
    inputs: [0],
    outputs: [6],
    scalar: Scalars.multiply(Scalars.of(-1, Angles.pi(1, 4)), Scalars.onePlusPhase(Angles.radians(0.3))),
  });
  expect(orThrow(parseProgram(stored('diagram')))).toEqual(expected);
  expect(orThrow(parseProgram(programToJson(expected)))).toEqual(expected);
});

test.each([
  ['pattern', '"s": [0]', '"s": [2]', '$.commands[5]: M(1) reads the outcome of node 2, which is not yet measured'],
  ['pattern', '"s": [0]', '"S": [0]', '$.commands[5]: unknown field "S"'],
  ['pattern', '"XZ"', '"ZX"', '$.commands[1].plane: unknown plane "ZX"'],
  ['pattern', '[0, 1]', '[0, 1, 2]', '$.commands[2].nodes: expected two nodes'],
  ['pattern', '"version": 1', '"version": 2', 'upgrade zxfold'],
  ['pattern', '"pattern"', '"patern"', 'did you mean pattern?'],
  ['diagram', '[5, 7]', '[5, 2]', 'wire 5–2 ends at 2, which is no vertex'],
  ['diagram', '"hadamard"', '"h"', '$.wires[0]: unknown kind of wire "h"'],
  ['diagram', '"x"', '"y"', '$.vertices[7].kind: unknown kind of vertex "y"'],
])('a %s with %s changed to %s is refused, saying where', (kind, from, to, message) => {
  expect(failure(parseProgram(stored(kind).replace(from, to))).message).toContain(message);
});
