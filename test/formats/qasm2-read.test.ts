import { pipe } from 'fp-ts/lib/function.js';
import { describe, expect, test } from 'vitest';
import { circuit } from '../../src/circuit/circuit.js';
import { gates } from '../../src/circuit/gates.js';
import { delay } from '../../src/circuit/annotations.js';
import { barrier, measure, opaque, reset, when } from '../../src/circuit/operation.js';
import { orThrow } from '../../src/failure.js';
import { parseQasm } from '../../src/formats/qasm2/read.js';
import * as Angles from '../../src/math/angle.js';
import { HEADER, failure, read } from './reading.js';

const { h, x, cx, rz } = gates;
const { pi, radians } = Angles;
const operationsOf = (body, options = {}) => read(`qreg q[3]; creg c[2];\n${body}`, options).operations;
const errorOf = (body, options = {}) => failure(parseQasm(`${HEADER}qreg q[3]; creg c[2];\n${body}`, options));
const lines = (count, line) => Array.from({ length: count }, (_, k) => line(k)).join('\n');

describe('statements', () => {
  test('a Bell pair is read in a pipe', () => {
    const parsed = pipe(`${HEADER}qreg q[2]; h q[0]; cx q[0],q[1];`, parseQasm, orThrow);
    expect(parsed).toEqual(circuit(2, [h(0), cx(0, 1)]));
  });

  test.each([
    ['U(1,2,3) q[0]; CX q[0],q[2];', [gates.u3(1, 2, 3, 0), cx(0, 2)]],
    ['h() q[1];;', [h(1)]],
    ['reset q;', [reset(0), reset(1), reset(2)]],
    ['barrier q[2],q;', [barrier([2, 0, 1])]],
    ['qreg none[0]; h none; barrier none;', []],
    ['opaque pulse(a) m,n; pulse(pi) q[2],q[0];', [opaque('pulse', [2, 0], [pi()])]],
    ['delay(160) q[1];', [delay(160, 1)]],
    ['if(c==9) measure q[0] -> c[1];', [when({ bits: [0, 1], value: 9n }, measure(0, 1))]],
    ['gate g a { barrier a; x a; } if(c==1) g q[0];', [barrier([0]), when({ bits: [0, 1], value: 1n }, x(0))]],
    ['cx q[0], // ;\nq[1]; cx q[0], // ;\nq[2];', [cx(0, 1), cx(0, 2)]],
    ['qreg x[1]; qreg constructor[1]; qreg __proto__[1]; x x; cx constructor,__proto__;', [x(3), cx(4, 5)]],
    ['gate toString(valueOf) q { rz(valueOf) q; } toString(1) q[1];', [rz(1, 1)]],
  ])('%s is read', (body, expected) => expect(operationsOf(body)).toEqual(expected));

  test('equal gates are one frozen object, however they were written', () => {
    const [first, ...others] = operationsOf('gate g a,b { cx b,a; } cx q[0],q[1]; CX q[0], q[1]; g q[1],q[0];');
    expect(others.map((other) => other === first)).toEqual([true, true]);
    expect(Object.isFrozen(first) && Object.isFrozen(first.qubits)).toBe(true);
  });

  test.each([
    ['gate swap a,b { cx a,b; } swap q[0],q[1];', [cx(0, 1)]],
    ['gate p(a) m { rz(2*a) m; } p(1) q[0];', [rz(2, 0)]],
    ['opaque ccz a; ccz q[0];', [opaque('ccz', [0])]],
    ['sx q[0]; gate sx a { h a; } sx q[0];', [gates.sx(0), h(0)]],
    ['gate H a { x a; } H q[0]; h q[0];', [x(0), h(0)]],
    ['gate Reset a { x a; } Reset q[0];', [x(0)]],
    ['gate h a { x a; } gate sx q0 { h q0; s q0; h q0; } sx q[0];', [x(0), gates.s(0), x(0)]],
  ])("the file's own meaning wins in %s", (body, expected) => expect(operationsOf(body)).toEqual(expected));

  test.each([
    '\ufeffOPENQASM 2.0;\r\nqreg q[1]; // note\r\nrz(-pi/4) q[0];\r\n',
    'qreg q[1]; // note\rrz(-pi/4) q[0];',
    'include “qelib1.inc”;\nqreg\u00a0q[1];\nrz(−π/4)\u202fq[0];',
    'openqasm 2; QREG q[1]; /* note */ RZ(-PI/4) q[0];',
  ])('%j is read as people type and save it', (source) => expect(read(source)).toEqual(circuit(1, [rz(pi(-1, 4), 0)])));
});

describe('expressions', () => {
  test.each([
    ['pi/2^62', pi(1n, 2n ** 62n)],
    ['pi*2^-1000', pi(1n, 2n ** 1000n)],
    ['3*pi/18446744073709551617', pi(3n, 2n ** 64n + 1n)],
    ['(1/3+1/4099)*pi', pi(4102, 12297)],
    ['0.00048828125*pi', pi(1, 2048)],
    ['pi/2.0^62', pi(1n, 2n ** 62n)],
    ['pi/(3*pi)*pi/67', pi(1, 201)],
    ['pi/4+0.3', Angles.fromParts({ num: 1, den: 4 }, 0.3)],
    ['0.7853981633974483', pi(1, 4)],
    ['1e-13*1e13', radians(1e-13 * 1e13)],
    ['(3.1415926535897-3)*1e6', radians((3.1415926535897 - 3) * 1e6)],
    ['-2^2', radians(-4)],
    ['2^3^2', radians(512)],
    ['2^-1*3', radians(1.5)],
    ['1/2', radians(0.5)],
    ['1--1', radians(2)],
    ['sin(0)+cos(0)+tan(0)+exp(0)+ln(1)+sqrt(9)', radians(5)],
    ['asin(1)+acos(0)+atan(1)', pi(5, 4)],
  ])('%s has its value', (text, angle) => expect(operationsOf(`rz(${text}) q[0];`)).toEqual([rz(angle, 0)]));

  test('a parameter is not rounded on its way into a definition', () => {
    expect(operationsOf('gate g(a) m { rz(a*1e12) m; } g(5e-13) q[0];')).toEqual([rz(5e-13 * 1e12, 0)]);
  });

  test('a sum of fifty thousand terms needs no deep stack', () => {
    expect(operationsOf(`rz(0${'+pi'.repeat(50_000)}) q[0];`)).toEqual([rz(pi(50_000), 0)]);
  });
});

describe('errors', () => {
  test('an error says where, what and what to do', () => {
    expect(errorOf('cx q[1],q[1];', { file: 'adder.qasm' })).toMatchObject({
      file: 'adder.qasm',
      message: [
        'adder.qasm:4:9: cx uses q[1] twice',
        '  4 | cx q[1],q[1];',
        '    |         ^^^^ control and target must differ',
      ].join('\n'),
    });
  });

  test.each([
    ['cx q[0],q[', 11, 'the file ends here'],
    ['gate g a { h a;', 16, 'the file ends here'],
    ['h q[0]\nh q[1];', 7, "expected ';'"],
    ['cx q[0];', 1, 'cx takes 2 qubits, not 1'],
    ['rz q[0];', 1, 'rz takes 1 angle, not 0'],
    ['rz(0/0) q[0];', 4, 'division by zero'],
    ['rz(1/(1/0)) q[0];', 7, 'division by zero'],
    ['gate g(a) m { rz(1/a) m; } g(0) q[0];', 18, 'division by zero'],
    ['rz(sqrt(-1)) q[0];', 4, 'not a finite real number'],
    ['rz(9^9^9) q[0];', 4, 'not a finite real number'],
    ['rz(1e999) q[0];', 4, 'too large'],
    ['rz(10^400) q[0];', 4, 'too large for an angle'],
    ['rz(theta) q[0];', 4, 'unknown parameter theta'],
    ['gate swap a,b { swap a,b; }', 17, 'calls itself'],
    ['gate g a { h q; }', 14, 'not one of the qubits of g'],
    ['gate g a,a { }', 10, 'two arguments called a'],
    ['gate g a,b { cz a,a; }', 19, 'uses a twice'],
    ['gate g a { reset a; }', 12, 'cannot appear inside'],
    ['gate h a { }', 6, 'already defined in qelib1.inc'],
    ['gate g a { } opaque g a;', 21, 'already defined'],
    ['cnot q[0],q[1];', 1, 'did you mean cx?'],
    ['sawp q[0],q[1];', 1, 'did you mean swap?'],
    ['mesure q[0] -> c[0];', 1, 'did you mean measure?'],
    ['h q[3];', 3, 'out of range'],
    ['h r[0];', 3, 'not declared'],
    ['h c[0];', 3, 'holds bits'],
    ['creg q[1];', 6, 'already declared'],
    ['cx q,q[1];', 6, 'uses q[1] twice'],
    ['qreg r[2]; cx q,r;', 17, 'size 3 and r has size 2'],
    ['measure q -> c;', 14, 'one bit for each qubit'],
    ['qreg r[2]; if(c==0) measure r -> c;', 34, 'while its condition reads c'],
    ['if(c[0]==1) x q[0];', 4, 'whole register'],
    ['if(c==1) barrier q;', 10, 'cannot have a condition'],
    ['include "a.inc', 9, 'never closed'],
    ['include "a.inc";', 9, 'cannot include'],
    ['OPENQASM 2.0;', 1, 'must come first'],
  ])('%j is refused at column %i', (body, column, words) => {
    expect(errorOf(body)).toMatchObject({ kind: 'parse', line: 4, column, message: expect.stringContaining(words) });
  });

  test('an empty file and another version are refused', () => {
    expect(failure(parseQasm('// nothing\n')).cause).toBe('the file holds no circuit');
    expect(failure(parseQasm('OPENQASM 3.0;')).cause).toContain('OpenQASM 3.0');
  });

  test.each(['\n', '\r\n', '\r'])('lines that end in %j are counted once', (ending) => {
    expect(failure(parseQasm(['qreg q[1];', '', ' oops q;'].join(ending)))).toMatchObject({ line: 3, column: 2 });
  });

  test('a huge line is clipped around the fault, and control characters never reach the terminal', () => {
    const { message } = errorOf(`${'h q[0]; '.repeat(1000)}\u001b[2J${'x'.repeat(9000)}`, { file: 'a\nb' });
    const [, excerpt, carets, ...more] = message.split('\n');
    expect([more, message.includes('\u001b'), excerpt.length < 120]).toEqual([[], false, true]);
    expect(excerpt[carets.indexOf('^')]).toBe('\ufffd');
  });
});

describe('includes', () => {
  const from = (files) => ({
    file: 'main',
    include: (path) => (path in files ? { file: path, source: files[path] } : undefined),
  });

  test('a nested include is looked for from the file that names it', () => {
    const asked = [];
    const include = (path, file) => {
      asked.push([path, file]);
      return { file: `lib/${path}`, source: path === 'a' ? 'include "b";' : 'gate g m { x m; }' };
    };
    expect(operationsOf('include "a"; g q[1];', { file: 'main', include })).toEqual([x(1)]);
    expect(asked).toEqual([
      ['a', 'main'],
      ['b', 'lib/a'],
    ]);
  });

  test('an error in an included file is located there', () => {
    expect(errorOf('include "a";', from({ a: '\nh r;' }))).toMatchObject({ file: 'a', line: 2, column: 3 });
  });

  test('a cycle, a missing file, an unreadable one and endless nesting are refused', () => {
    expect(errorOf('include "a";', from({ a: 'include "b";', b: 'include "a";' })).message).toContain('a → b → a');
    expect(errorOf('include "a";', from({})).cause).toContain('cannot find');
    const unreadable = () => {
      throw new Error('permission denied');
    };
    expect(errorOf('include "a";', { include: unreadable }).cause).toContain('permission denied');
    const deeper = (_, file) => ({ file: `${file}/a`, source: 'include "a";' });
    expect(errorOf('include "a";', { include: deeper }).cause).toContain('limit of 200');
  });

  test('sixty files that each include the next twice are refused', () => {
    const include = (path) => ({ file: path, source: path === '60' ? '' : `include "${Number(path) + 1}";`.repeat(2) });
    expect(errorOf('include "0";', { include }).cause).toContain('limit');
  });
});

describe('limits', () => {
  const doubling = (count, body) =>
    `gate g0 a { ${body} }\n${lines(count, (k) => `gate g${k + 1} a { g${k} a; g${k} a; }`)}`;

  test.each([
    ['a huge register', 'qreg r[99999999999999999999];', '100000 qubits'],
    ['registers that are too large together', 'creg d[99999];', '100000 bits'],
    ['sixty doubling definitions', `${doubling(60, 'h a;')} g60 q[0];`, '10000000 operations'],
    ['sixty doubling definitions of nothing', `${doubling(60, '')} g60 q[0];`, 'steps'],
    ['many calls that each fit', `${doubling(20, 'h a;')} ${'g20 q[0];'.repeat(20)}`, 'limit'],
    ['a deep chain of definitions', doubling(201, ''), 'limit of 200'],
    ['deep brackets', `rz(${'('.repeat(100_000)}`, 'limit of 200'],
    ['a long run of signs', `rz(${'-'.repeat(100_000)}1) q;`, 'limit of 200'],
    ['a tower of powers', `rz(${'1^'.repeat(100_000)}1) q;`, 'limit of 200'],
    ['a wide register used over and over', `qreg r[90000]; ${lines(200, (k) => `rz(${k}) r;`)}`, 'operations'],
    ['a wide barrier repeated', `qreg r[90000]; ${'barrier r;'.repeat(1000)}`, 'steps'],
    ['a wide condition repeated', `creg d[90000]; ${'if(d==1) x q[0];'.repeat(1000)}`, 'steps'],
    ['a condition wider than any register', `if(c==${'9'.repeat(100_000)}) x q[0];`, '100000 bits'],
    ['long fractions computed over and over', `${doubling(14, 'rz(pi/2^4000) a;')} g14 q[0];`, 'exact arithmetic'],
  ])('the reader refuses %s', (_, body, words) => expect(errorOf(body).cause).toContain(words));

  test('a definition that is too large costs nothing until it is called', () => {
    expect(operationsOf(`${doubling(60, 'h a;')} g2 q[1];`)).toEqual([h(1), h(1), h(1), h(1)]);
  });
});
