import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { beforeAll, expect, it } from 'vitest';
import { pythonFor } from '../../scripts/python.js';
import { circuit } from '../../src/circuit/circuit.js';
import { definitionOf, gateNames } from '../../src/circuit/gate-table.js';
import { gate } from '../../src/circuit/operation.js';
import { bind } from '../../src/circuit/symbols.js';
import { orThrow } from '../../src/failure.js';
import { parseCirq } from '../../src/formats/cirq/read.js';
import { writeCirq } from '../../src/formats/cirq/write.js';
import * as Angles from '../../src/math/angle.js';
import * as M from '../../src/math/matrix.js';
import { unitaryOf } from '../../src/simulate/reference.js';

const script = join(import.meta.dirname, 'ask_cirq.py');

function ask(texts) {
  const options = { input: JSON.stringify(texts), encoding: 'utf8', maxBuffer: 2 ** 26 };
  return JSON.parse(execFileSync(pythonFor('test/interop'), [script], options)).map(({ text, kind, re, im }) => {
    const size = Math.sqrt(re.length);
    return { text, kind, matrix: { rows: size, columns: size, re: Float64Array.from(re), im: Float64Array.from(im) } };
  });
}

const matrixOf = (given) => unitaryOf(bind({ a: 0.731, b: -2.417 })(given));

let examples;
beforeAll(() => {
  examples = ask([]).map((example) => ({ ...example, read: orThrow(parseCirq(example.text)) }));
}, 60_000);

it("each unitary circuit that Cirq writes is read with Cirq's matrix, global phase included", () => {
  const unitaries = examples.filter(({ kind }) => kind === 'unitary');
  expect(unitaries.length).toBeGreaterThan(130);
  for (const { text, read, matrix } of unitaries)
    expect.soft(M.distance(matrixOf(read), matrix), text).toBeLessThan(1e-9);
});

it('Cirq finds the same meaning in what we write: its own examples, and every gate of ours', () => {
  const params = [Angles.radians(0.3), Angles.symbol('a'), Angles.pi(7, 3), Angles.radians(-5)];
  const ours = gateNames.map((name) => {
    const [count, width] = definitionOf(name).arity;
    const read = circuit({ qubits: width, phase: 'b' }, [gate(name, [...Array(width).keys()], params.slice(0, count))]);
    return { text: name, read, matrix: matrixOf(read) };
  });
  const all = [...examples, ...ours];
  const answers = ask(all.map(({ read }) => orThrow(writeCirq(read))));
  all.forEach(({ text, matrix }, k) => expect.soft(M.distance(answers[k].matrix, matrix), text).toBeLessThan(1e-7));
}, 60_000);
