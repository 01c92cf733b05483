import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { ibm } from '../../rules/decompose/bases/basis.js';
import { fusion } from '../../rules/zx/fusion.js';
import { block } from '../../src/circuit/operation.js';
import { power } from '../../src/circuit/operators/modifiers.js';
import { circuit, gates, lower, optimize, parseQasm, writeQasm } from '../../src/index.js';
import { flatten } from '../../src/synthesize/flatten.js';
import {
  angles,
  checkBasis,
  checkCost,
  checkIdempotent,
  checkPass,
  checkRoundTrip,
  checkRule,
  checkStrategy,
  circuits,
  cliffordCircuits,
  dynamicCircuits,
  gateSets,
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
    [
      'must not change its input in place',
      () =>
        checkPass((input) => (input.operations.pop(), input), { inputs: circuits().map((c) => structuredClone(c)) }),
    ],
    [
      'must return a valid circuit: operation 0',
      () => checkPass((input) => ({ ...input, operations: [...input.operations, gates.z(input.qubits)] })),
    ],
    ['changes the number of qubits', () => checkIdempotent((input) => circuit(input.qubits + 1, input.operations))],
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

it('the cost of a composite is that of its gates', () => {
  const root = circuit(2, [power(1 / 3, gates.iswap(0, 1))]);
  expect(checkCost(flatten, 'twoQubit', { inputs: fc.constant(root), runs: 1 }).runs).toBe(1);
  const adding = () => checkCost(() => root, 'twoQubit', { inputs: fc.constant(circuit(2)) });
  expect(failureOf(adding).message).toContain('the cost went from 0 to 2');
});

it.each([
  ['cost cannot be T: choose from qubits, gates', () => checkCost(lower, 'T')],
  ['a pass must be a function, rule or strategy on circuits', () => checkPass(undefined)],
  ['checkRule and checkStrategy take the other kinds', () => checkPass(fusion)],
  ['use checkPass for a function', () => checkStrategy(lower)],
  ['as in { inputs: circuits() }', () => checkPass(lower, dynamicCircuits())],
  ['give the inputs as an arbitrary', () => checkRule(fusion, circuits())],
  ['among the options', () => checkPass(lower, { inputs: circuits })],
  ['no kind of angle is called float', () => angles({ kind: 'float' })],
  ['qubits must be a number or { min, max }, not [6,8]', () => circuits({ qubits: [6, 8] })],
  ['size must be a number or { min, max }, not "6"', () => circuits({ size: '6' })],
])('a misuse is refused with "%s"', (message, misuse) => {
  expect(failureOf(misuse)).toEqual({ kind: 'invalid-option', message: expect.stringContaining(message) });
});

it('an undefined option leaves a preset as it is', () => {
  const drawn = fc.sample(cliffordCircuits({ gates: undefined }), { numRuns: 10, seed: 1 });
  expect(gateSets.clifford).toEqual(expect.arrayContaining(drawn.flatMap((c) => c.operations.map(({ name }) => name))));
});

it('a basis is checked inside blocks, and on composites', () => {
  const adding = (operation) => () => circuit(2, [operation]);
  const [inside, root] = [block('part', circuit(1, [gates.h(0)])), power(1 / 3, gates.iswap(0, 1))];
  expect(failureOf(() => checkBasis(adding(inside), ibm)).message).toContain('operation 0 of the output holds h');
  expect(failureOf(() => checkBasis(adding(root), 'ibm')).kind).toBe('broken-law');
  expect(checkBasis(adding(inside), ['h'], { runs: 3 }).runs).toBe(3);
});
