import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { pythonFor } from '../../scripts/python.js';
import { orThrow } from '../../src/failure.js';
import { photonicCircuit } from '../../src/photonic/circuit/circuit.js';
import { valuesOf } from '../../src/photonic/circuit/maps.js';
import { operationTable } from '../../src/photonic/circuit/table.js';
import { parseBlackbird } from '../../src/photonic/formats/blackbird/read.js';
import { writeBlackbird } from '../../src/photonic/formats/blackbird/write.js';
import { everyOperation } from '../photonic/every-operation.js';

const TYPED = `name typed
version 1.0
target gaussian (shots=10, label="a")

int n = 2
float x = -2**2 + 2**3**0.5 / 3
complex z = 2*1+2j
float array A[2, 2] =
    0.1, sqrt(2)
    -1e-3, arctanh(0.5)

Xgate(x) | n
Zgate(A[3] * cosh(A[1])) | n - 1
Dgate(0.3, pi/7) | 0
for int i in 0:5:2
    BSgate({a}/3 + 1, -2*{b}) | (i, i + 1)
for float r in [0.1, 0.2]
    Sgate(r, 0) | 1
`;

const close = (json) => JSON.parse(JSON.stringify(json), (_, x) => (typeof x === 'number' ? expect.closeTo(x, 12) : x));

it('the blackbird package and zxfold find the same operations in what either writes', () => {
  const values = { a: 0.3, b: 0.7 };
  const written = [photonicCircuit(3, everyOperation), orThrow(parseBlackbird(TYPED))].map((one) =>
    orThrow(writeBlackbird(one)),
  );
  const texts = [...written, TYPED, readFileSync('examples/boson-sampling.xbb', 'utf8')];
  const input = JSON.stringify(texts.map((text) => [text, values]));
  const script = join(import.meta.dirname, 'ask_blackbird.py');
  const answers = JSON.parse(execFileSync(pythonFor('test/interop'), [script], { input, encoding: 'utf8' }));
  texts.forEach((text, k) => {
    const [ours, back] = [text, answers[k].text].map((each) => orThrow(parseBlackbird(each, { values })).operations);
    const numbersOf = (one) =>
      one.unitary?.flat().flatMap(({ re, im }) => [re, im]) ??
      [...valuesOf(one), ...(one.symplectic ?? one.covariance ?? []).flat(), ...(one.mean ?? one.select ?? [])].flatMap(
        (x) => [x, 0],
      );
    const expected = ours.map((one) => ({
      name: operationTable[one.name].blackbird,
      modes: one.modes,
      ...(one.name !== 'ket' && one.name !== 'density' && { numbers: numbersOf(one) }),
    }));
    expect(answers[k].operations).toMatchObject(close(expected));
    expect(back).toEqual(close(ours));
  });
});
