import * as E from 'fp-ts/lib/Either.js';
import { describe, expect, test } from 'vitest';
import { distanceInMeaning } from '../../property-tests/meaning.js';
import { decompose } from '../../rules/decompose/bases/decompose.js';
import * as bases from '../../src/api/bases.js';
import { measureX } from '../../src/circuit/blocks.js';
import { circuit } from '../../src/circuit/circuit.js';
import { gates as g } from '../../src/circuit/gates.js';
import { annotation, barrier, measure, nameOf, opaque, reset, when } from '../../src/circuit/operation.js';
import { call, declare } from '../../src/circuit/operators/constructors.js';
import { control, power } from '../../src/circuit/operators/modifiers.js';
import { orThrow } from '../../src/failure.js';
import * as Angles from '../../src/math/angle.js';
import { optimize } from '../../src/optimize/optimize.js';
import { flatten } from '../../src/synthesize/flatten.js';
import { checkFlattened } from '../../src/verify/certified.js';
import { qasm, zxfold, zxfoldJson } from '../cli/run.js';

const into = (basis, input, options = {}) => orThrow(decompose({ basis, ...options })(input)).circuit;
const failure = (basis, input, options = {}) => orThrow(E.swap(decompose({ basis, ...options })(input)));
const names = ({ operations }) => operations.map(nameOf);
const two = (...operations) => circuit(2, operations);
const ruleFor = (name, replace) => (operation) => (operation.name === name ? { gates: replace(operation) } : undefined);

describe('routes', () => {
  test.each([
    ['ibm-ecr', [1, 2, 3]],
    ['google', [1, 2, 3]],
    ['trapped-ion', [1, 1, 3]],
    ['u3,cp', [1, 1, 3]],
    ['u3,iswap', [2, 2, 3]],
  ])('in %s, cx, rzz and swap take the known least numbers of two-qubit gates', (basis, counts) => {
    const count = (each) => bases.costs(into(basis, two(each))).twoQubit;
    expect([g.cx(0, 1), g.rzz('a', 0, 1), g.swap(0, 1)].map(count)).toEqual(counts);
  });

  test('one-qubit gates take their textbook forms', () => {
    expect(names(into('ibm', two(g.h(0))))).toEqual(['rz', 'sx', 'rz']);
    expect(names(into('ibm', two(g.u3('a', 'b', 'c', 0))))).toEqual(['rz', 'sx', 'rz', 'sx', 'rz']);
    expect(names(into('google', two(g.u3('a', 'b', 'c', 0))))).toEqual(['phasedx', 'rz']);
    expect(names(into('h,t,cx', two(g.s(0))))).toEqual(['t', 't']);
    expect(into('h,x,rz,cx', two(g.t(0))).operations).toEqual([g.rz(Angles.pi(1, 4), 0)]);
  });

  test("a cx on trapped ions is no longer than Maslov's five gates", () => {
    expect(into('trapped-ion', two(g.cx(0, 1))).operations.length).toBeLessThanOrEqual(5);
  });

  test('a gate can be allowed at fixed angles only', () => {
    const input = two(g.cry(0.4, 0, 1));
    const output = into(['rz', 'cz', { name: 'rx', params: [Math.PI / 2] }], input);
    for (const { name, params } of output.operations) if (name === 'rx') expect(params).toEqual([Angles.pi(1, 2)]);
    expect(distanceInMeaning(input, output)).toBeLessThan(1e-12);
  });

  test('many controls are exact in Clifford+T when a qubit is idle', () => {
    const input = circuit(7, [control([0, 1, 2, 3, 4], g.x(5))]);
    expect(bases.costs(into('clifford-t', input)).t).toBeGreaterThan(0);
    expect(failure('clifford-t', circuit(4, [g.c3x(0, 1, 2, 3)])).message).toMatch(/c3x .*needs p\(π\/8\)/);
  });

  test('what is not a gate passes through, and conditions are kept', () => {
    const test = { bits: [0], value: 1n };
    const others = [measure(0, 0), reset(0), barrier([0, 1]), annotation('detector', [], [0], [])];
    const output = into('h,cx', circuit({ qubits: 2, bits: 1 }, [...others, when(test, g.cz(0, 1))]));
    expect(output.operations).toEqual([...others, ...[g.h(1), g.cx(0, 1), g.h(1)].map((each) => when(test, each))]);
  });
});

describe('approximation', () => {
  const input = two(g.rz(0.3, 0), g.crx(1.1, 0, 1), g.t(1));

  test('the error is shared among the rotations and reported', () => {
    const result = orThrow(decompose({ basis: 'clifford-t', error: 1e-6 })(input));
    expect(result).toMatchObject({ approximated: 3, error: 1e-6 });
    // In four dimensions the Frobenius norm is at most twice the operator norm.
    expect(distanceInMeaning(input, result.circuit)).toBeLessThan(2e-6);
    expect(orThrow(decompose({ basis: 'clifford-t', error: 1e-6 })(two(g.cs(0, 1)))).error).toBe(0);
  });

  test('a discrete basis without T is reached by Solovay–Kitaev', () => {
    const target = circuit(1, [g.t(0)]);
    const output = into(['h', { name: 'rz', params: [Math.PI / 5] }], target, { error: 0.01 });
    expect(new Set(names(output))).toEqual(new Set(['h', 'rz']));
    expect(distanceInMeaning(target, output)).toBeLessThan(0.01 * Math.SQRT2);
  });

  test('a failure names the gate and what would help', () => {
    expect(failure('clifford-t', input).message).toMatch(/rz\(0\.3\) \(operation 0\).*--error/);
    expect(failure('clifford-t', two(g.rz('a', 0)), { error: 0.1 }).message).toMatch(/bind a first/);
    expect(failure('h,s,ccx', two(g.h(0), g.t(0)))).toMatchObject({ kind: 'cannot-express', operation: 1 });
    expect(failure('u3,swap', two(g.cx(0, 1))).message).toMatch(/cannot express cx/);
    expect(failure('ibm', two(opaque('magic', [0]))).message).toMatch(/cannot express magic/);
  });

  test('optimizing merges rotations first, and verifies within the error', () => {
    const split = two(g.rz(0.1, 0), g.cx(0, 1), g.rz(0.2, 0));
    const result = orThrow(optimize({ basis: 'clifford-t', error: 1e-5 })(split));
    expect(result).toMatchObject({ approximated: 1, error: 1e-5, verdict: { verdict: 'equivalent' } });
    expect(optimize({ basis: 'clifford-t', error: 1e-5, certificate: true })(split).left.kind).toBe('cannot-certify');
  });
});

test('an approximation on more qubits than a matrix holds is still verified', () => {
  const layers = Array.from({ length: 30 }, (_, k) => [g.rx(0.3, k), g.cx(k, (k + 1) % 30)]);
  const { verdict } = orThrow(
    optimize({ basis: 'clifford-t', error: 1e-3, effort: 'fast' })(circuit(30, layers.flat())),
  );
  expect(verdict.verdict).toBe('equivalent');
  expect(verdict.errorBound).toBeLessThanOrEqual(1e-3);
});

test('optimizing in a basis joins no gates across a tick that lists no qubits', () => {
  const input = two(g.x(0), annotation('tick', [], [], []), g.x(0));
  expect(names(orThrow(optimize({ basis: 'ibm', effort: 'fast' })(input)).circuit)).toEqual(['x', 'tick', 'x']);
});

describe('declarations', () => {
  const turn = declare({ name: 'turn', parameters: ['x'], qubits: 2, body: [g.rzz('x', 0, 1)] });
  const input = circuit({ qubits: 2, bits: 1 }, [call(turn, [1, 0], [Math.PI / 4]), measureX(0, 0)]);

  test('calls and blocks stay on request, with their bodies in the basis', () => {
    const kept = into('ibm', input, { keepDeclarations: true });
    expect(kept.operations[0].operator.declaration.body.map(nameOf)).toEqual(['cx', 'rz', 'cx']);
    expect(names(kept.operations[1].body)).toEqual(['rz', 'sx', 'rz', 'measure', 'rz', 'sx', 'rz']);
    expect(names(flatten(kept))).toEqual(names(into('ibm', input)));
    expect(distanceInMeaning(input, kept)).toBeLessThan(1e-12);
  });

  test('a call is opened if its body takes a root of a parameter', () => {
    const root = declare({ name: 'root', parameters: ['x'], qubits: 1, body: [power(1 / 2, g.rz('x', 0))] });
    const kept = into('ibm', circuit(1, [call(root, [0], [1])]), { keepDeclarations: true });
    expect(kept.operations).toEqual([g.rz(0.5, 0)]);
  });

  test('a call is opened if only its values make it exact', () => {
    expect(names(into('clifford-t', input, { keepDeclarations: true }))).toEqual(['cx', 't', 'cx', 'measure_x']);
  });
});

describe("a user's basis", () => {
  test('an extension keeps more gates, and its rules go first', () => {
    const rules = [ruleFor('swap', () => [g.cx(1, 0), g.cx(0, 1), g.cx(1, 0)])];
    const basis = bases.extend(bases.cliffordT, { gates: ['ccx'], rules });
    expect(names(into(basis, circuit(3, [g.ccz(0, 1, 2)])))).toEqual(['h', 'ccx', 'h']);
    expect(into(basis, two(g.swap(0, 1))).operations[0]).toEqual(g.cx(1, 0));
  });

  test('a rule for cz alone leads every gate to an opaque one', () => {
    const rules = [ruleFor('cz', () => [opaque('pulse', [0, 1])])];
    const basis = bases.define({ gates: ['u3'], terminal: ({ kind }) => kind === 'opaque', rules });
    expect(names(into(basis, two(g.swap(0, 1)))).filter((name) => name !== 'u3')).toEqual(['pulse', 'pulse', 'pulse']);
  });

  test('cyclic and ever-growing rules fail', () => {
    const cyclic = [ruleFor('x', () => [g.h(0), g.z(0), g.h(0)]), ruleFor('z', () => [g.h(0), g.x(0), g.h(0)])];
    expect(failure(bases.define({ gates: ['h'], rules: cyclic }), two(g.x(0))).message).toMatch(/x → z → x/);
    const halve = ruleFor('rz', ({ params }) => [0, 1].map(() => g.rz(Angles.half(params[0]), 0)));
    expect(failure(bases.define({ gates: ['h'], rules: [halve] }), two(g.rz('a', 0))).kind).toBe('endless-rules');
  });

  test('a rule that leaves its wires is refused', () => {
    const basis = bases.define({ gates: ['h'], rules: [ruleFor('x', () => [g.h(1)])] });
    expect(failure(basis, two(g.x(0))).kind).toBe('invalid-basis');
  });

  test('the iterator works only as far as it is read, and asks about each gate once', () => {
    const asked = [];
    const basis = bases.extend(bases.ibm, {
      rules: [({ kind, name }) => void (kind === 'opaque' && asked.push(name))],
    });
    const counted = bases.extend(basis, { rules: [ruleFor('flip', () => (asked.push('flip'), [g.x(0)]))] });
    const walk = bases.lazily({ basis: counted })(two(opaque('flip', [0]), opaque('flip', [1]), opaque('odd', [0])));
    expect([walk.next().value, walk.next().value, asked]).toEqual([g.x(0), g.x(1), ['flip']]);
    expect(() => walk.next()).toThrow(/cannot express odd/);
  });
});

describe('optimizing in a basis', () => {
  const after = (basis, goal, ...operations) => orThrow(optimize({ basis, goal })(circuit(3, operations))).after;

  test('a phase is one rz, and a cz shares its h', () => {
    expect(after('h,x,rz,cx', 'gates', g.s(0), g.t(0)).gates).toBe(1);
    expect(after('h,x,rz,cx', 'gates', g.cz(0, 1), g.cz(0, 2)).gates).toBe(4);
  });

  test('many controls stay exact in Clifford+T', () => {
    const input = circuit(6, [control([0, 1, 2, 3], g.z(4))]);
    const result = orThrow(optimize({ basis: 'clifford-t', effort: 'fast' })(input));
    expect(result).toMatchObject({ approximated: 0, verdict: { verdict: 'equivalent' } });
  });

  test('a certificate follows runs that are multiplied in floats, and conditional gates', () => {
    const turns = (k) => [g.rx(0.1 + k, k), g.ry(0.2, k), g.rz(0.3, k), g.rx(0.4, k), g.cx(k, (k + 1) % 12)];
    const tail = [g.t(0), g.sdg(0), measure(0, 0), when({ bits: [0], value: 0n }, g.h(0))];
    const input = circuit({ qubits: 12, bits: 1 }, [...Array.from({ length: 12 }, (_, k) => turns(k)).flat(), ...tail]);
    const result = orThrow(optimize({ basis: 'ibm', goal: 'gates', effort: 'fast', certificate: true })(input));
    expect(orThrow(checkFlattened(input, result.circuit, result.certificate)).verdict).toBe('equivalent');
  });

  test('two cx become one native gate', () => {
    expect(after('trapped-ion', 'two-qubit', g.cx(0, 1), g.rz('a', 1), g.cx(0, 1)).twoQubit).toBe(1);
    expect(after('u3,iswap', 'two-qubit', g.cx(0, 1), g.cx(1, 0)).twoQubit).toBe(1);
  });
});

describe('the command line', () => {
  const source = qasm('qreg q[3];', 'ccx q[0],q[1],q[2];', 'rz(0.3) q[0];');

  test.each(['decompose', 'optimize'])('%s counts native gates', async (command) => {
    const result = await zxfoldJson([command, '-', '--basis', 'ibm-ecr'], source);
    expect(result).toMatchObject({ code: 0, after: { twoQubit: 6 }, approximated: 0 });
    expect(result.circuit.match(/^ecr /gm)).toHaveLength(6);
  });

  test('an approximation is asked for, and reported', async () => {
    const args = ['decompose', '-', '--basis', 'Clifford+T'];
    expect(await zxfold(args, source)).toMatchObject({ code: 2, stderr: expect.stringContaining('--error') });
    expect((await zxfold([...args, '--error', '1e-4'], source)).stderr).toContain(
      '1 rotation approximated, within 1e-4',
    );
  });

  test.each([
    [['decompose', '-', '--basis', 'ibn'], 'did you mean ibm?'],
    [['decompose', '-', '--basis', 'h,cnot'], '"cnot", which is not a gate'],
    [['decompose', '-', '--error', '0'], 'above 0'],
    [['optimize', '-', '--error', '0.1'], 'needs a basis'],
  ])('%j is refused', async (args, reason) => {
    expect(await zxfold(args, source)).toMatchObject({ code: 2, stderr: expect.stringContaining(reason) });
  });
});
