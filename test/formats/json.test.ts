import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { circuit } from '../../src/circuit/circuit.js';
import { gates } from '../../src/circuit/gates.js';
import { barrier, measure, opaque, reset, when } from '../../src/circuit/operation.js';
import { orThrow } from '../../src/failure.js';
import { parseJson, toJson } from '../../src/formats/json/circuit.js';
import { add, half, pi, radians, symbol } from '../../src/math/angle.js';
import { failure } from './reading.js';

const stored = readFileSync(new URL('circuit-v1.json', import.meta.url), 'utf8');

const expected = circuit({ qubits: [{ name: '__proto__', size: 2 }], bits: 66, phase: pi(1, 4) }, [
  gates.cx(1, 0),
  gates.u3(0, add(pi(-1n, 2n ** 64n), radians(0.3)), half(symbol('θ')), 0),
  barrier([0, 1]),
  measure(0, 65),
  when({ bits: [65, 0], value: 2n ** 65n + 1n }, reset(1)),
  opaque('pulse', [1], [radians(2)]),
]);

test('a stored version 1 document is read', () => expect(orThrow(parseJson(stored))).toEqual(expected));

test('a circuit is written as that document', () => expect(JSON.parse(toJson(expected))).toEqual(JSON.parse(stored)));

test.each([
  ['"version": 1', '"version": 2', '$.version', 'newer than version 1'],
  ['"circuit"', '"diagram"', '$.kind', 'expected "circuit", found "diagram"'],
  ['"zxfold"', 'null', '$.format', 'found null'],
  ['"cx"', '"constructor"', '$.operations[0].name', 'unknown gate'],
  ['[1, 0]', '[1, 1]', '$.operations[0]', 'cx uses qubit 1 twice'],
  ['[1, 0]', '[1, -1]', '$.operations[0].qubits[1]', 'whole number'],
  ['"1/2"', '"1/0"', '$.operations[1].params[2].terms[0].coefficient', 'a fraction'],
  ['0.3', '1e999', '$.operations[1].params[1].radians', 'finite'],
  ['"condition"', '"conditon"', '$.operations[4]', 'did you mean condition?'],
  ['"36893488147419103233"', '3', '$.operations[4].condition.value', 'in a string'],
  ['"size": 2', '"size": 1e12', '$', 'limit of 100000'],
])('%s changed to %s is refused at %s', (before, after, path, words) => {
  const refused = failure(parseJson(stored.replace(before, after)));
  expect(refused).toMatchObject({ kind: 'invalid-json', path, message: expect.stringContaining(words) });
});

test.each([
  ['{\n "a": [1, ]}', 2, 11, 'expected a value'],
  ['{"a": {}, "b": [] "c"', 1, 19, "expected ',' or '}'"],
  ["{'a': 1}", 1, 2, 'double quotes'],
  ['{"a": [1,\n', 1, 10, 'the file ends here'],
  ['{} {}', 1, 4, 'nothing more'],
])('the broken JSON %j is located', (text, line, column, words) => {
  expect(failure(parseJson(text))).toMatchObject({
    kind: 'parse',
    line,
    column,
    cause: expect.stringContaining(words),
  });
});
