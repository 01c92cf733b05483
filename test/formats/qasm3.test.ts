import { describe, expect, it } from 'vitest';
import { distanceInMeaning } from '../../property-tests/meaning.js';
import { detector } from '../../src/circuit/annotations.js';
import { circuit } from '../../src/circuit/circuit.js';
import { gates } from '../../src/circuit/gates.js';
import { opaque } from '../../src/circuit/operation.js';
import { control } from '../../src/circuit/operators/modifiers.js';
import { symbolsOf } from '../../src/circuit/symbols.js';
import { orThrow } from '../../src/failure.js';
import { parseQasm3 } from '../../src/formats/qasm3/read.js';
import { writeQasm3 } from '../../src/formats/qasm3/write.js';
import { channelOf } from '../../src/simulate/reference.js';
import { failure } from './reading.js';

const read = (source, options) => orThrow(parseQasm3(source, options));
const onThree = (body) => read(`qubit[3] q; bit[2] c; ${body}`);

describe('gates', () => {
  it.each([
    ['U(pi, 0, pi) q[0]; gphase(-pi/2);', 'x q[0];'],
    ['U(0.3, 0, 0) q[0]; gphase(-0.15);', 'ry(0.3) q[0];'],
    ['u3(0.3, 0.4, 0.5) q[0];', 'rz(0.5) q[0]; ry(0.3) q[0]; rz(0.4) q[0];'],
    ['ctrl @ u2(0.4, 0.5) q[0], q[1];', 'crz(0.5) q[0], q[1]; cry(pi/2) q[0], q[1]; crz(0.4) q[0], q[1];'],
    ['p(0.7 - 0.15) q[0]; ctrl @ U(0.3, 0.4, 0.5) q[0], q[1];', 'cu(0.3, 0.4, 0.5, 0.7) q[0], q[1];'],
    ['gate cx c, t { ctrl @ U(pi, 0, pi) c, t; } cx q[0], q[1];', 'cx q[0], q[1];'],
    ['ctrl(2) @ gphase(0.3) q[0], q[1];', 'cp(0.3) q[0], q[1];'],
    ['pow(0.5) @ gphase(3*pi/2);', 'gphase(-pi/4);'],
    ['negctrl @ ctrl @ x q[0], q[1], q[2];', 'x q[0]; ccx q[0], q[1], q[2]; x q[0];'],
    ['inv @ pow(0.5) @ z q[0];', 'sdg q[0];'],
    ['pow(0.5) @ inv @ z q[0];', 's q[0];'],
    [
      'gate g(t) a { rx(t) a; gphase(t/2); } ctrl @ pow(-2) @ g(0.3) q[0], q[1];',
      'crx(-0.6) q[0], q[1]; p(-0.3) q[0];',
    ],
    ['input angle a; gate g(t) r { rx(t/2) r; } ctrl @ g(2*a) q[0], q[1];', 'input angle a; crx(a) q[0], q[1];'],
    ['let r = q[2:-1:1] ++ q[{0}]; cx r[0], r[-1]; cz q[0], q[1:];', 'cx q[2], q[0]; cz q[0], q[1]; cz q[0], q[2];'],
    ['for int i in [0:2] { if (i == 1) continue; rx(pi / 2**i) q[i]; }', 'rx(pi) q[0]; rx(pi/4) q[2];'],
    ['int i = 0; while (true) { if (i > 1) break; h q[i]; i += 1; }', 'h q[0:1];'],
    ['def f(int n) -> int { if (n < 2) return 1; return n * f(n - 1); } rx(f(3)) q[7/4];', 'rx(6) q[1];'],
    [
      'array[float, 2, 2] t = {{1, 2}, {3, 4}}; t[0, 1] = 0.5; for float v in t[0] rx(v) q[sizeof(t)];',
      'rx(1.5) q[2];',
    ],
    ['angle[2] t = 1.5; t <<= 1; p(t) q[0]; uint[2] n = 0b11; n += 2; x q[n];', 'z q[0]; x q[1];'],
    ['switch (0x2) { case 0, 1 { x q[0]; } case 2 { y q[0]; } default { z q[0]; } } end; h q;', 'y q[0];'],
    ['int i = 0; x q[i]; i = 1; x q[i]; gphase(1); gphase(1); h q[2]; end; h q[2];', 'x q[0:1]; gphase(2); h q[2];'],
    ['#pragma anything\n@note it\nbox { H q[0]; delay[10ns] q; }', 'h q[0];'],
  ])('reads %s as %s, global phase included', (given, plain) => {
    expect(distanceInMeaning(onThree(given), onThree(plain))).toBeLessThan(1e-9);
  });

  it('numbers physical qubits as they are written, and finds included files', () => {
    const found = read('include "g.inc"; g $2;', { include: () => ({ file: 'g.inc', source: 'gate g a { h a; }' }) });
    expect(found).toEqual(circuit(3, [gates.h(2)]));
  });
});

describe('measured bits', () => {
  /** The values that `out` can end with, when `c` has been measured as `value`. */
  function outcomes(body, value) {
    const prepare = [0, 1, 2].map((k) => `reset q; ${(value >> k) & 1 ? 'x q;' : ''} c[${k}] = measure q;`).join(' ');
    const channel = channelOf(read(`qubit q; bit[3] out; bit[3] c; ${prepare} reset q; ${body}`));
    const possible = [...channel].filter(([, matrix]) => matrix.re.some((x) => Math.abs(x) > 1e-9));
    return [...new Set(possible.map(([bits]) => Number(BigInt(bits) & 7n)))];
  }

  it.each([
    ['if (c != 5 && (c < 3 || c[2])) out = 1; else out = 2;', (c) => (c !== 5 && (c < 3 || c >= 4) ? 1 : 2)],
    ['if (int[3](c) == 6) out = 1;', (c) => Number(c === 6)],
    ['if (int[3](c) <= -2) out = "110";', (c) => (c >= 4 && c - 8 <= -2 ? 6 : 0)],
    ['if (c[0]) { c[0] = 0; out[0] = 1; } else { c[0] = 1; out[1] = 1; }', (c) => (c & 1 ? 1 : 2)],
    ['if (c[0]) { c[0] = measure q; if (!c[0]) out = 3; }', (c) => (c & 1 ? 3 : 0)],
    ['c = rotl(c, 1); out = c ^ 1;', (c) => (((c << 1) | (c >> 2)) & 7) ^ 1],
    [
      'int n = c; c = 0; switch (n) { case 1, 6 { out = 1; } case 2 { out = 2; } default { out = 4; } }',
      (c) => ({ 1: 1, 6: 1, 2: 2 })[c] ?? 4,
    ],
    ['uint[3] n = 5; if (c[1]) n = 2; out = n;', (c) => (c & 2 ? 2 : 5)],
    ['for int i in [0:2] { if (c[i]) break; out[i] = 1; }', (c) => ((c & -c) - 1) & 7],
    ['for int i in [0:2] { if (c[i]) continue; out[i] = 1; }', (c) => ~c & 7],
    [
      'def f(bit[3] b) -> bit[3] { if (b[0]) return "100"; b <<= 1; return b; } out = f(c);',
      (c) => (c & 1 ? 4 : (c << 1) & 7),
    ],
    ['def f(qubit a) -> bit[3] { bit[3] b; x a; b[1] = measure a; return b; } out = c; out = f(q);', () => 2],
    ['rx(pi * popcount(c)) q; out[0] = measure q;', (c) => (c ^ (c >> 1) ^ (c >> 2)) & 1],
    ['if (c[0]) end; out = 7;', (c) => (c & 1 ? 0 : 7)],
  ])('%s does what the same code does on numbers', (body, expected) => {
    for (let value = 0; value < 8; value++) expect(outcomes(body, value)).toEqual([expected(value)]);
  });

  it('measures the result of a subroutine straight into its target', () => {
    const found = onThree('def f(qubit[2] a) -> bit[2] { bit[2] b; measure a -> b; return b; } c = f(q[1:2]);');
    expect(found).toEqual(onThree('c = measure q[1:2];'));
  });
});

it.each([
  ['defcal x $0 { play }', /defcal is not supported/],
  ['extern f(int) -> bit;', /extern is not supported/],
  ['stretch s;', /stretch is not supported/],
  ['while (c[0]) { c[0] = measure q[0]; }', /while loop that depends on a measurement/],
  ['while (true) { c[0] = measure q[0]; if (c[0]) break; }', /while loop that a measurement ends/],
  ['for int i in [0:100000000000] { }', /limit/],
  ['def f() { f(); } f();', /nest deeper/],
  ['pow(1/2) @ x q[0];', /1\/2 divides integers/],
  ['float half = 1/2;', /1\/2 divides integers/],
  ['input float a; rx(a * a) q[0];', /not linear in the input a/],
  ['for int i in [0:c] x q[0];', /depends on a measurement/],
  ['cnot q[0], q[1];', /did you mean cx/],
  ['cx q[0], q[0];', /uses q\[0\] twice/],
  ['h q[3];', /out of range/],
  ['h $0;', /physical qubits cannot be mixed/],
])('refuses %s, with its line', (statement, message) => {
  const error = failure(parseQasm3(`qubit[3] q; bit[2] c;\n${statement}`));
  expect(error.message).toMatch(message);
  expect(error.line).toBe(2);
});

describe('writing', () => {
  it('keeps the phase, symbols and modifiers, and renames what is not an identifier', () => {
    const shape = { qubits: [{ name: 'for', size: 3 }], phase: 0.5 };
    const text = orThrow(writeQasm3(circuit(shape, [control([0, 1], gates.rz('t[0]', 2))])));
    expect(text).toContain('gphase(0.5);\nctrl(2) @ rz(input_t_0_) reg_for[0], reg_for[1], reg_for[2];');
    expect(symbolsOf(read(text))).toEqual(['input_t_0_']);
  });

  it('keeps the unit of a delay', () => {
    expect(orThrow(writeQasm3(onThree('delay[2 * 50ns] q[0]; delay[16dt] q[1];')))).toContain(
      'delay[1e-7s] q[0];\ndelay[16dt] q[1];',
    );
  });

  it.each([[opaque('magic', [0])], [detector([0])]])('refuses by name what the format cannot hold', (operation) => {
    const error = failure(writeQasm3(circuit({ qubits: 1, bits: 1 }, [gates.h(0), operation])));
    expect(error.message).toContain(`operation 1 (${operation.name})`);
  });
});
