import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import fc from 'fast-check';
import { beforeAll, expect, it } from 'vitest';
import { pythonFor } from '../../scripts/python.js';
import { circuit, isUnitary } from '../../src/circuit/circuit.js';
import { definitionOf, gateNames } from '../../src/circuit/gate-table.js';
import { gate } from '../../src/circuit/operation.js';
import { bind } from '../../src/circuit/symbols.js';
import { orThrow } from '../../src/failure.js';
import { parseQasm3 } from '../../src/formats/qasm3/read.js';
import { writeQasm3 } from '../../src/formats/qasm3/write.js';
import * as Angles from '../../src/math/angle.js';
import * as M from '../../src/math/matrix.js';
import { channelOf, unitaryOf } from '../../src/simulate/reference.js';
import { circuits, dynamicCircuits } from '../../src/testing/index.js';

const bound = bind({ a: 0.731, b: -2.417 });
const range = (length) => Array.from({ length }, (_, k) => k);
const sample = (family, numRuns) => fc.sample(family, { numRuns, seed: 8 });
const small = { qubits: { max: 3 }, size: { max: 8 }, phase: true };

const ours = [
  ...gateNames.map((name) => {
    const [params, qubits] = definitionOf(name).arity;
    return circuit(qubits, [
      gate(
        name,
        range(qubits),
        range(params).map((k) => Angles.radians(0.3 + 0.4 * k)),
      ),
    ]);
  }),
  ...sample(circuits({ ...small, angles: 'symbolic' }), 10),
  ...sample(circuits({ ...small, extras: ['composite', 'block'] }), 40),
  ...sample(dynamicCircuits({ ...small, qubits: 2, bits: 3, extras: ['block'] }), 30),
];
const texts = ours.map((each) => orThrow(writeQasm3(each)));

let answers;
beforeAll(() => {
  const options = { input: JSON.stringify(texts), encoding: 'utf8', maxBuffer: 2 ** 28 };
  answers = JSON.parse(execFileSync(pythonFor('test/interop'), [join(import.meta.dirname, 'ask_qasm3.py')], options));
}, 120_000);

function matrixFrom({ re, im }) {
  const size = Math.sqrt(re.length);
  return { rows: size, columns: size, re: Float64Array.from(re), im: Float64Array.from(im) };
}

/** How far our channel is from that of Qiskit's Kraus operators, as Choi matrices by final bits. */
function channelGap(found, paths) {
  const gaps = new Map([...channelOf(bound(found))].map(([bits, matrix]) => [Number(bits), matrix]));
  const never = M.zeros(4 ** found.qubits);
  const sums = new Map();
  for (const path of paths) {
    const column = { ...matrixFrom(path), rows: path.re.length, columns: 1 };
    const term = M.multiply(column, M.adjoint(column));
    sums.set(path.bits, M.add(sums.get(path.bits) ?? never, term));
  }
  return Math.max(
    ...[...gaps.keys(), ...sums.keys()].map((bits) => M.distance(gaps.get(bits) ?? never, sums.get(bits) ?? never)),
  );
}

it('Qiskit loads our OpenQASM 3 with the same meaning, global phase included', () => {
  ours.forEach((each, k) => {
    const paths = answers.loaded[k];
    const gap = isUnitary(each) ? M.distance(unitaryOf(bound(each)), matrixFrom(paths[0])) : channelGap(each, paths);
    expect.soft(gap, texts[k]).toBeLessThan(1e-7);
  });
});

it('we read the gates and the control flow that Qiskit writes', () => {
  for (const { text, paths } of answers.written) {
    const found = orThrow(parseQasm3(text));
    const gap = isUnitary(found)
      ? M.distanceUpToPhase(unitaryOf(bound(found)), matrixFrom(paths[0]))
      : channelGap(found, paths);
    expect.soft(gap, text).toBeLessThan(1e-9);
  }
});
