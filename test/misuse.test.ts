import { describe, expect, it } from 'vitest';
import * as z from '../src/index.js';
import { checkPass } from '../src/testing/index.js';

const source = 'qreg q[2]; t q[0]; cx q[0],q[1];';
const parsed = z.parseQasm(source);
const input = z.orThrow(parsed);

describe.each([
  ['optimize', z.optimize()],
  ['verify', (given) => z.verify(input, given)],
  ['simulate', z.simulate],
  ['stats', z.stats],
  ['decompose', z.decompose({ basis: 'ibm' })],
  ['drawText', z.drawText],
  ['toJson', z.toJson],
  ['writeQasm', z.writeQasm],
  ['writeQasm3', z.writeQasm3],
  ['writeCirq', z.writeCirq],
])('%s', (_, use) => {
  it('names the step that was left out before it', () => {
    expect(() => use(parsed)).toThrow(/needs a circuit.* but got an Either: unwrap it with orThrow/);
    expect(() => use(source)).toThrow(/read it with parseCircuit/);
    expect(() => use({ circuit: input })).toThrow(/take its \.circuit/);
    expect(() => use(undefined)).toThrow(/but got undefined/);
  });
});

it('optimize says that its options come first', () => {
  expect(() => z.optimize(input, { goal: 't' })).toThrow('write optimize(options)(circuit)');
});

it('orThrow refuses what is no Either', () => {
  expect(() => z.orThrow(z.optimize({ goal: 't' }))).toThrow(/is a second call missing/);
  expect(() => z.orThrow(input)).toThrow(/needs an Either, but got a value of kind "circuit"/);
});

it.each([z.parseQasm, z.parseCircuit])('a reader that is given bytes points to decodeText', (parse) => {
  expect(() => parse(new TextEncoder().encode(source))).toThrow(/decodeText/);
});

it('parseQasm points to the reader of OpenQASM 3', () => {
  expect(() => z.orThrow(z.parseQasm('OPENQASM 3; qubit q;'))).toThrow(/parseQasm3/);
});

it("other programs' JSON is called that", () => {
  expect(() => z.orThrow(z.parseCircuit('{"name": "app"}'))).toThrow(/it is not zxfold's/);
});

it("a basis that lists another tool's name for a gate gets ours", () => {
  expect(() => z.orThrow(z.decompose({ basis: ['h', 'cnot', 't'] })(input))).toThrow('did you mean cx?');
});

it.each([
  [(given) => given.operations, 'an array'],
  [() => undefined, 'undefined'],
  [async (given) => given, 'a promise'],
])('checkPass says what a pass returned in place of a circuit', (pass, what) => {
  expect(() => checkPass(pass, { seed: 1 })).toThrow(`a pass must return a circuit, not ${what}`);
});
