import fc from 'fast-check';
import { expect, test } from 'vitest';
import { tryCircuit, withOperations } from '../src/circuit/circuit.js';
import { gates } from '../src/circuit/gates.js';
import { drawText } from '../src/draw/text.js';
import { orThrow } from '../src/failure.js';
import { parseCircuit } from '../src/formats/detect.js';
import { parseJson, toJson } from '../src/formats/json/circuit.js';
import * as Angles from '../src/math/angle.js';
import { read, write } from '../test/formats/reading.js';
import { angles, circuits, dynamicCircuits } from '../src/testing/index.js';

const angle = angles();
const symbolicAngle = angles({ kind: 'symbolic' });

const wideAngle = fc.oneof(
  angle,
  fc.double({ noNaN: true, noDefaultInfinity: true }).map(Angles.radians),
  fc
    .tuple(fc.bigInt(-(2n ** 70n), 2n ** 70n), fc.bigInt(2n ** 60n, 2n ** 90n))
    .map(([num, den]) => Angles.pi(num, den)),
);
const anyCircuit = (angles) =>
  fc.oneof(
    circuits({ gates: 'all', angles, qubits: { max: 5 }, phase: true }),
    dynamicCircuits({ gates: 'all', angles }),
  );

test('writing OpenQASM 2 and reading it gives the same circuit, but for the global phase', () => {
  fc.assert(
    fc.property(anyCircuit(wideAngle), (original) => {
      expect(read(write(original))).toEqual(withOperations(original, original.operations, Angles.zero));
    }),
  );
});

test('writing JSON and reading it gives the same circuit', () => {
  fc.assert(
    fc.property(anyCircuit(fc.oneof(wideAngle, symbolicAngle)), (original) => {
      expect(orThrow(parseJson(toJson(original)))).toEqual(original);
    }),
  );
});

test('no register name changes what is written', () => {
  const name = fc.oneof(
    fc.string({ minLength: 1, unit: 'binary' }),
    fc.constantFrom('ccz', 'if', 'h', 'reg_h', 'a;\n'),
  );
  fc.assert(
    fc.property(fc.uniqueArray(name, { minLength: 3 }), (names) => {
      const original = orThrow(tryCircuit({ qubits: names.map((name) => ({ name, size: 1 })) }, [gates.ccz(2, 0, 1)]));
      expect(read(write(original))).toMatchObject({ qubits: names.length, operations: original.operations });
    }),
  );
});

test('an expression has the value that floating point gives it', () => {
  const leaves = fc.constantFrom(['pi', Math.PI], ['3', 3], ['7', 7], ['0.3', 0.3], ['1.2345678', 1.2345678]);
  const operators = { '+': (a, b) => a + b, '*': (a, b) => a * b, '/': (a, b) => a / b };
  const combined = (part) =>
    fc
      .tuple(part, fc.constantFrom('+', '*', '/'), part)
      .map(([a, op, b]) => [`(${a[0]}${op}${b[0]})`, operators[op](a[1], b[1])]);
  fc.assert(
    fc.property(combined(combined(fc.oneof(leaves, combined(leaves)))), ([text, value]) => {
      const [{ params }] = read(`qreg q[1]; rz(${text}) q;`).operations;
      expect(Angles.toRadians(params[0]) / value).toBeCloseTo(1, 11);
    }),
  );
});

const PROGRAM = `OPENQASM 2.0; include "qelib1.inc"; qreg q[2]; qreg r[2]; creg c[2]; opaque o(a) m;
gate g(a,b) m,n { rz(a/b^2) m; barrier m,n; cx m,n; o(-sin(a)) n; } // note
g(pi/4,1.5e0) q,r; measure q -> c; if(c==3) g(1,2) q[0],r[1]; reset r; barrier q,r[0];`;

test('a damaged file gives a valid circuit or an error that says where, and never throws', () => {
  const scrap = fc.oneof(
    fc.constantFrom(
      '',
      ...PROGRAM.split(/\b/),
      ...'()[]{},;"^/-.0\\',
      '/*',
      '1e999',
      '9'.repeat(30),
      '__proto__',
      'null',
    ),
    fc.string({ unit: 'binary', maxLength: 2 }),
  );
  const edits = fc.array(fc.tuple(fc.nat(), fc.constantFrom(0, 1, 1, 2, 9999), scrap), { minLength: 1, maxLength: 3 });
  const outcomes = new Set();
  fc.assert(
    fc.property(fc.constantFrom(PROGRAM, PROGRAM, toJson(read(PROGRAM))), edits, (source, changes) => {
      const pieces = source.split(/(\W)/).filter(Boolean);
      for (const [at, removed, inserted] of changes) pieces.splice(at % (pieces.length + 1), removed, inserted);
      const result = parseCircuit(pieces.join(''), { file: 'f' });
      outcomes.add(result.left?.kind ?? 'circuit');
      if (result._tag === 'Left') expect(result.left.message).toMatch(/^f:(\d+:\d+: .+\n.+\n.+| \$.+)$/);
      else expect(tryCircuit(result.right, result.right.operations)._tag).toBe('Right');
    }),
    { numRuns: 20 * fc.readConfigureGlobal().numRuns },
  );
  expect(outcomes).toEqual(new Set(['circuit', 'parse', 'invalid-json']));
});

test('a drawing fits its width, and every vertical line meets something at both ends', () => {
  fc.assert(
    fc.property(anyCircuit(angle), fc.integer({ min: 20, max: 90 }), (drawn, width) => {
      const lines = drawText(drawn, { width }).split('\n');
      expect(lines.filter((line) => line.length > width)).toEqual([]);
      const loose = lines.flatMap((line, row) =>
        [...line.matchAll(/[│┼║╫╬]/g)].filter(({ index }) =>
          [-1, 1].some((step) => /[ ─═]/.test(lines[row + step]?.[index] ?? ' ')),
        ),
      );
      expect(loose).toEqual([]);
    }),
  );
});
