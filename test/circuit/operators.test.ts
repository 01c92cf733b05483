import * as E from 'fp-ts/lib/Either.js';
import { describe, expect, test } from 'vitest';
import * as ops from '../../src/api/ops.js';
import { circuit } from '../../src/circuit/circuit.js';
import { gates } from '../../src/circuit/gates.js';
import { measure, when } from '../../src/circuit/operation.js';
import { labelOfOperator } from '../../src/circuit/operators/label.js';
import { operatorOf, sameOperator } from '../../src/circuit/operators/structure.js';
import { faultOfOperator } from '../../src/circuit/operators/validity.js';
import { decodeDeclarations, operatorDecoder, operatorWriter } from '../../src/formats/json/operator.js';
import * as Angles from '../../src/math/angle.js';
import * as C from '../../src/math/complex.js';
import * as M from '../../src/math/matrix.js';
import { operatorMatrix } from '../../src/simulate/reference-operator.js';
import { unitaryOf } from '../../src/simulate/reference.js';
import { expandComposite, flattenComposite } from '../../src/synthesize/composite.js';

const { call, control, declare, inverse, matrixGate, parallel, pauli, pauliRotation, power } = ops;
const { pi } = Angles;

const range = (count) => [...Array(count).keys()];
const matrix = (operation) => operatorMatrix(operatorOf(operation));
const expectClose = (a, b) => expect(M.distance(a, b)).toBeLessThan(1e-9);

function expectMatrix(operation, expected) {
  expectClose(matrix(operation), expected);
  const { gates: parts, phase } = operation.kind === 'gate' ? { gates: [operation] } : flattenComposite(operation);
  expectClose(unitaryOf(circuit({ qubits: operation.qubits.length, phase }, parts)), expected);
}

/** Each declaration calls the one before twice. */
function doublings(count, body = [gates.t(0)]) {
  let last = declare({ name: 'g0', qubits: 1, body });
  for (let k = 1; k <= count; k++)
    last = declare({ name: `g${k}`, qubits: 1, body: [call(last, [0]), call(last, [0])] });
  return last;
}

describe('modifiers', () => {
  test.each([
    ['a control of x is cx', control(1, gates.x(0)), gates.cx(1, 0)],
    ['a control of cx is ccx', control([2], gates.cx(0, 1)), gates.ccx(2, 0, 1)],
    ['two controls of ccx are c4x', control([0, 1], gates.ccx(2, 3, 4)), gates.c4x(0, 1, 2, 3, 4)],
    ['a control of t is cp(π/4)', control(0, gates.t(1)), gates.cp(pi(1, 4), 0, 1)],
    ['a control of swap is cswap', control(0, gates.swap(1, 2)), gates.cswap(0, 1, 2)],
    ['no control changes nothing', control([], gates.h(0)), gates.h(0)],
    ['the root of z is s', power(1 / 2, gates.z(0)), gates.s(0)],
    ['the root of cx is csx', power(0.5, gates.cx(0, 1)), gates.csx(0, 1)],
    ['the cube root of z is exact', power(1 / 3, gates.z(0)), gates.p(pi(1, 3), 0)],
    ['sy squared is y', power(2, gates.sy(0)), gates.y(0)],
    ['the inverse of t is tdg', inverse(gates.t(0)), gates.tdg(0)],
    ['the power 0 is the identity', power(0, gates.h(0)), gates.id(0)],
    ['a rotation scales its angle', power(1 / 2, gates.rzz(0.5, 0, 1)), gates.rzz(0.25, 0, 1)],
    ['a root first reduces the angle', power(1 / 2, gates.rz(pi(3), 0)), gates.rz(pi(-1, 2), 0)],
    ['a whole power scales a symbol', power(3, gates.rx('θ', 0)), gates.rx(Angles.scale(Angles.symbol('θ'), 3), 0)],
    ['a root of a symbolic rotation squares back', power(2, power(1 / 2, gates.rx('θ', 0))), gates.rx('θ', 0)],
    ['the root of iswap is half of its turn', power(1 / 2, gates.iswap(0, 1)), gates.xx_plus_yy(pi(-1, 2), 0, 0, 1)],
    ['a rotation about ZZ is rzz', pauliRotation('ZZ', 'θ', [3, 1]), gates.rzz('θ', 3, 1)],
    ['copies of x are a Pauli string', parallel([2, 0], gates.x(0)), pauli('XX', [2, 0])],
    ['a huge power of t is reduced', power(10n ** 400n + 1n, gates.t(0)), gates.t(0)],
    ['a huge odd power of h is h', power(2 ** 52 + 1, gates.h(0)), gates.h(0)],
  ])('%s', (_, actual, expected) => expect(actual).toEqual(expected));

  test('the root of a square is not the gate', () => {
    const rotation = matrixGate(M.diagonal([1, C.polar(2)]), [0]);
    expectMatrix(power(1 / 2, power(2, rotation)), M.diagonal([1, C.polar(2 - Math.PI)]));
  });

  test('an inverse and a root do not commute at the eigenvalue -1', () => {
    const z = matrixGate(M.diagonal([1, -1]), [0]);
    expectMatrix(power(1 / 2, inverse(z)), M.diagonal([1, C.i]));
    expectMatrix(inverse(power(1 / 2, z)), M.diagonal([1, C.of(0, -1)]));
  });

  test('the root of copies is not the copies of the root', () => {
    const phases = [0, 3 / 8, 3 / 8, -1 / 4].map((turns) => C.polar(turns * Math.PI));
    expectMatrix(power(1 / 2, parallel([0, 1], gates.p(pi(3, 4), 0))), M.diagonal(phases));
  });

  test('a full turn is -1, whose root is i', () => {
    for (const angle of [pi(2), pi(-2), 2 * Math.PI - 1e-10]) {
      expectMatrix(power(1 / 2, gates.rx(angle, 0)), M.diagonal([C.i, C.i]));
    }
  });

  test('an eigenvalue 1e-9 from -1 stays on its own side', () => {
    for (const sign of [1, -1]) {
      const phase = sign * (Math.PI - 1e-9);
      const root = M.diagonal([1, C.polar(phase / 2)]);
      expectMatrix(power(1 / 2, matrixGate(M.diagonal([1, C.polar(phase)]), [0])), root);
      expectMatrix(power(1 / 2, gates.p(phase, 0)), root);
    }
  });

  test('a condition is kept, and hides the phase of an expansion', () => {
    const condition = { bits: [0], value: 1n };
    const root = inverse(control(2, power(1 / 2, when(condition, pauliRotation('XI', 0.3, [0, 1])))));
    const phased = when(condition, pauliRotation('II', 0.3, [0, 1]));
    expect(root.condition).toEqual(condition);
    for (const part of [...expandComposite(root).operations, ...flattenComposite(root).gates]) {
      expect(part.condition).toEqual(condition);
    }
    expect(flattenComposite(phased).phase).toEqual(Angles.zero);
  });

  test('roots of involutions have exact angles, at any width', () => {
    const bases = [gates.h(0), gates.hxy(0), gates.swap(0, 1), gates.ecr(0, 1), pauli('XYZ'.repeat(20), range(60))];
    for (const base of bases) {
      const { gates: parts, phase } = flattenComposite(power(1 / 101, base));
      expect([phase, ...parts.flatMap((part) => part.params)].every(Angles.isExact)).toBe(true);
    }
  });

  test('a control skips the change of basis around a rotation, and around the middle of a body', () => {
    const body = [gates.h(0), gates.cx(0, 1), gates.rz(0.3, 1), gates.cx(0, 1), gates.h(0)];
    for (const base of [pauliRotation('XYZ', 0.3, [0, 1, 2]), call(declare({ name: 'f', qubits: 2, body }), [0, 1])]) {
      const { gates: parts } = flattenComposite(control(9, base));
      expect(parts.filter((part) => part.qubits.includes(9)).map((part) => part.name)).toEqual(['crz']);
    }
  });

  test('labels show the nesting', () => {
    const operation = control([5, 6], power(1 / 2, parallel([0, 1], gates.rx('θ', 0))));
    expect(labelOfOperator(operation.operator)).toBe('C2((Rx(θ)⊗2)^(1/2))');
  });

  test.each([
    [() => control(0, gates.x(0)), 'the controlled form of x uses qubit 0 twice'],
    [() => control(-1, gates.x(0)), 'uses qubit -1'],
    [() => inverse(measure(0, 0)), 'measure has no matrix'],
    [() => power(NaN, gates.x(0)), 'must be a finite number'],
    [() => power({ num: 1, den: 0 }, gates.x(0)), '1/0, which is not a fraction'],
    [() => power(1e18, gates.rz(0.3, 0)), 'more than the limit of 10000000 operations'],
    [() => power(10n ** 400n, gates.dcx(0, 1)), 'more than the limit of 10000000 operations'],
    [() => power(1e9, matrixGate(M.identity(2), [0])), 'loses precision'],
    [() => power(0.5, parallel(range(9), gates.h(0))), 'eigenvectors of 9 qubits'],
    [() => parallel([], gates.h(0)), 'at least one copy'],
    [() => parallel([[0, 1], 2], gates.cx(0, 1)), 'place 1 does not fit'],
    [() => pauli('XQ', [0, 1]), 'needs one of the letters'],
    [() => pauli('XX', [0]), 'takes 2 qubits, not 1'],
    [() => flattenComposite(power(0.5, gates.rz('θ', 0))), 'bind θ first'],
  ])('bad input %# is refused: %s', (build, message) => expect(build).toThrow(message));
});

describe('a gate from a matrix', () => {
  test('has its first qubit as the low bit', () => {
    const rows = [0, 3, 2, 1].map((column) => range(4).map((k) => Number(k === column)));
    expectMatrix(matrixGate(rows, [0, 1]), matrix(gates.cx(0, 1)));
  });

  test('is placed anew each time that it is expanded', () => {
    const first = matrixGate(matrix(gates.crx(0.3, 0, 1)), [0, 1]);
    for (const qubits of [
      [0, 1],
      [1, 0],
    ]) {
      const { gates: parts, phase } = flattenComposite({ ...first, qubits });
      expectClose(unitaryOf(circuit({ qubits: 2, phase }, parts)), unitaryOf(circuit(2, [gates.crx(0.3, ...qubits)])));
    }
  });

  test('does not follow later changes to its rows', () => {
    const rows = [range(2), range(2).reverse()];
    const x = matrixGate(rows, [0]);
    rows[0][0] = 5;
    expectMatrix(x, matrix(gates.x(0)));
  });

  // prettier-ignore
  test.each([
    [[[1, 1], [0, 1]], 'is not unitary: columns 0 and 1 are not orthogonal'],
    [[[0.7071, 0.7071], [0.7071, -0.7071]], 'is not unitary: column 0 does not have length 1'],
    [[[1e200, 1e200], [1e200, -1e200]], 'is not unitary'],
    [[[1, 0], [0]], 'is not square: it has 2 rows, and row 1 has 1 column'],
    [M.identity(3), 'is 3×3'],
    [[], 'is 0×0'],
    [M.identity(4), 'takes 2 qubits, not 1'],
    [[[1, 0], [0, NaN]], 'not a finite number, in row 1 and column 1'],
    [[[1, null], [0, 1]], 'not a finite number, in row 0 and column 1'],
  ])('refuses bad matrix %#', (rows, message) => {
    expect(ops.tryMatrixGate(rows, [0])).toEqual(E.left({ kind: 'invalid-operator', message: expect.stringContaining(message) }));
  });
});

describe('declarations', () => {
  const pair = declare({
    name: 'pair',
    parameters: ['a', 'b'],
    qubits: 2,
    body: [gates.rx('a', 0), gates.crz('b', 0, 1)],
    phase: 'a',
  });

  test('a call binds all parameters at once, so arguments may reuse their names', () =>
    expect(expandComposite(call(pair, [4, 2], ['b', 'a']))).toEqual({
      operations: [gates.rx('b', 4), gates.crz('a', 4, 2)],
      phase: Angles.symbol('b'),
    }));

  test('one step keeps the calls in a body', () => {
    const outer = declare({ name: 'outer', qubits: 2, body: [call(pair, [1, 0], [1, 2])] });
    expect(expandComposite(inverse(call(outer, [0, 1]))).operations).toEqual([inverse(call(pair, [1, 0], [1, 2]))]);
  });

  test.each([
    [{ body: [gates.rz('c', 0)] }, 'operation 0 uses the symbol c, which is not a parameter'],
    [{ phase: 'c' }, 'has a phase that uses the symbol c'],
    [{ body: [gates.h(0), gates.h(1)] }, 'operation 1 uses qubit 1'],
    [{ body: [measure(0, 0)] }, 'operation 0 is not a gate'],
    [{ body: [when({ bits: [0], value: 1n }, gates.h(0))] }, 'has a condition'],
    [{ parameters: ['a', 'a'] }, 'two parameters of the same name'],
    [{ name: '' }, 'needs a name'],
    [{ qubits: 0 }, 'needs from 1 to'],
  ])('bad declaration %# is refused', (fields, message) =>
    expect(() => declare({ name: 'f', qubits: 1, body: [], ...fields })).toThrow(message),
  );

  test('a call needs all of its arguments', () =>
    expect(() => call(pair, [0, 1], [1])).toThrow('pair takes 2 angles, not 1'));

  test('sixty doublings are refused, even of nothing', () => {
    for (const body of [[gates.t(0)], []]) expect(() => doublings(60, body)).toThrow('more than the limit');
  });

  test('nesting is bounded, and so a declaration cannot call itself', () => {
    const wrap = (inner) => declare({ name: 'f', qubits: 1, body: [call(inner, [0])] });
    expect(flattenComposite(call(range(199).reduce(wrap, doublings(0)), [0])).gates).toEqual([gates.t(0)]);
    expect(() => range(200).reduce(wrap, doublings(0))).toThrow('more than 200 deep');
    const loop = { name: 'f', parameters: [], qubits: 1, body: [], phase: Angles.zero };
    const operator = { kind: 'call', declaration: loop, params: [] };
    loop.body.push({ kind: 'composite', operator, qubits: [0] });
    expect(faultOfOperator(operator)).toContain('more than 200 deep');
  });

  test('a shared declaration is written, read, compared and judged once', () => {
    const { operator } = call(doublings(21), [0]);
    const writer = operatorWriter();
    const json = writer.encode(operator);
    expect(writer.declarations).toHaveLength(22);
    const read = operatorDecoder(decodeDeclarations(JSON.parse(JSON.stringify(writer.declarations))))(json);
    expect(read.declaration.body[0].operator.declaration).toBe(read.declaration.body[1].operator.declaration);
    expect(sameOperator(read, operator)).toBe(true);
    expect(sameOperator(read, call(doublings(21, [gates.s(0)]), [0]).operator)).toBe(false);
    expectClose(operatorMatrix(read), M.identity(2));
  });

  test('JSON may call only earlier declarations, and may not nest without end', () => {
    const body = [{ kind: 'composite', qubits: [0], operator: { kind: 'call', declaration: 0 } }];
    expect(() => decodeDeclarations([{ name: 'f', qubits: 1, body }])).toThrow('not among those listed before');
    const deep = range(50_000).reduce((base) => ({ kind: 'inverse', base }), { kind: 'table', name: 'h' });
    expect(() => operatorDecoder([])(deep)).toThrow('more than 200 deep');
  });
});
