import { describe, expect, it } from 'vitest';
import { ibm } from '../../rules/decompose/bases/basis.js';
import { block } from '../../src/circuit/operation.js';
import { power } from '../../src/circuit/operators/modifiers.js';
import { circuit, gates, lower, optimize, parseQasm, writeQasm } from '../../src/index.js';
import {
  checkBasis,
  checkCost,
  checkIdempotent,
  checkPass,
  checkRoundTrip,
  circuits,
  dynamicCircuits,
} from '../../src/testing/index.js';

const mapped = (change) => (input) => circuit(input, input.operations.flatMap(change));
const withoutT = mapped((operation) => (operation.name === 't' ? [] : operation));
const padded = (input) => circuit(input, [...input.operations, gates.id(0)]);

function failureOf(check) {
  try {
    check();
  } catch (error) {
    return error.failure;
  }
  throw new Error('the law held');
}

describe('a broken law', () => {
  it('draws the smallest input and its output, and gives the witness and the seed', () => {
    const { input, message } = failureOf(() => checkPass(withoutT, { seed: 7 }));
    expect(input.operations).toEqual([gates.t(0)]);
    expect(message).toMatch(/different .* on input .*Input:.*T.*Output:.*Replay with \{ seed: 7 \}/s);
  });

  it.each([
    ['the cost went from 0 to 1', () => checkCost(padded, 'gates')],
    ['a second application changes operation 1', () => checkIdempotent(padded)],
    ['operation 0 of the output is id', () => checkBasis(padded, ['h'])],
    [
      'it threw RangeError: no',
      () =>
        checkPass(() => {
          throw new RangeError('no');
        }),
    ],
    [
      'came back changed',
      () =>
        checkRoundTrip(
          { write: writeQasm, read: (text) => parseQasm(text.replace('\nh ', '\nx ')) },
          { verbatim: true },
        ),
    ],
    [
      'different',
      () =>
        checkPass(
          mapped((op) => (op.kind === 'reset' ? [] : op)),
          { inputs: dynamicCircuits() },
        ),
    ],
    ['unknown', () => checkPass(lower, { inputs: circuits({ qubits: 8 }), meaning: { timeLimit: 0 } })],
  ])('says "%s"', (reason, check) => {
    expect(failureOf(check).message).toContain(reason);
  });
});

it('a correct pass is not blamed', () => {
  expect(checkPass(optimize({ effort: 'fast', verify: false }), { runs: 50, meaning: { exactPhase: true } }).runs).toBe(
    50,
  );
  expect(checkRoundTrip({ write: writeQasm, read: parseQasm }, { runs: 50 }).runs).toBe(50);
});

it('a basis is checked inside blocks, and on composites', () => {
  const adding = (operation) => () => circuit(2, [operation]);
  const [inside, root] = [block('part', circuit(1, [gates.h(0)])), power(1 / 3, gates.iswap(0, 1))];
  expect(failureOf(() => checkBasis(adding(inside), ibm)).message).toContain('operation 0 of the output holds h');
  expect(failureOf(() => checkBasis(adding(root), 'ibm')).kind).toBe('broken-law');
  expect(checkBasis(adding(inside), ['h'], { runs: 3 }).runs).toBe(3);
});
