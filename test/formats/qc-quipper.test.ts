import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { distanceInMeaning } from '../../property-tests/meaning.js';
import '../../property-tests/seed.js';
import { circuit } from '../../src/circuit/circuit.js';
import { gates as g } from '../../src/circuit/gates.js';
import { barrier, measure, not, opaque, reset, when } from '../../src/circuit/operation.js';
import { orThrow } from '../../src/failure.js';
import { parseQc } from '../../src/formats/qc/read.js';
import { writeQc } from '../../src/formats/qc/write.js';
import { parseQuipper } from '../../src/formats/quipper/read.js';
import { writeQuipper } from '../../src/formats/quipper/write.js';
import { pi } from '../../src/math/angle.js';
import { distanceUpToPhase } from '../../src/math/matrix.js';
import { channelDistance, unitaryOf } from '../../src/simulate/reference.js';
import { circuits, dynamicCircuits } from '../../src/testing/index.js';
import { failure } from './reading.js';

const qc = (body, rest = '') => `.v a b c d\n${rest}\nBEGIN\n${body}\nEND\n`;
const arity = '0:Qbit, 1:Qbit';
const quipper = (body, outputs = arity) => `Inputs: ${arity}\n${body}\nOutputs: ${outputs}\n`;
const subroutine = (name, body, outputs) =>
  `\nSubroutine: "${name}"\nShape: "s"\nControllable: yes\n${quipper(body, outputs)}`;
const names = ({ quantumRegisters }) => quantumRegisters.map(({ name }) => name);

function expectSame(a, b) {
  expect(distanceInMeaning(a, b)).toBeLessThan(1e-9);
}

const ifSet = (bit, operation) => when({ bits: [bit], value: 1n }, operation);

describe('.qc', () => {
  test.each([
    ['H a; P* b # comment', [g.h(0), g.sdg(1)]],
    ['tof a\nTof a b\nt3 a,b,c\ntof a b c d', [g.x(0), g.cx(0, 1), g.ccx(0, 1, 2), g.c3x(0, 1, 2, 3)]],
    ['Z a b\nZd a b c\nf3 a b c', [g.cz(0, 1), g.ccz(0, 1, 2), g.cswap(0, 1, 2)]],
    ["tof a' b", [g.x(0), g.cx(0, 1), g.x(0)]],
    ['T^2 a\nH^0 a', [g.t(0), g.t(0)]],
    ['Rz(3pi/2^4) a\nRz(π*3/2⁴) a\nRz(−0.3) b', [g.p(pi(3, 16), 0), g.p(pi(3, 16), 0), g.p(-0.3, 1)]],
  ])('%j is read', (body, operations) => expect(orThrow(parseQc(qc(body))).operations).toEqual(operations));

  test('a subcircuit acts on its own wires and on those of the file', () => {
    const text = qc('pair^2 c b\npair(b, c)', 'BEGIN pair(x y)\ntof x y d\nEND pair');
    expect(orThrow(parseQc(text)).operations).toEqual([g.ccx(2, 1, 3), g.ccx(2, 1, 3), g.ccx(1, 2, 3)]);
  });

  test('names, inputs, outputs, constants and barriers come back, also by way of Quipper', () => {
    const text = '.v a b c\n.i b\n.o a b\n.c 0 1\n\nBEGIN\ntof a b c\n#barrier: a b\nEND\n';
    const read = orThrow(parseQc(text));
    expect(names(read)).toEqual(['a:zero', 'b', 'c:one:garbage']);
    expect(orThrow(writeQc(orThrow(parseQuipper(orThrow(writeQuipper(read))))))).toBe(text);
  });

  test('a file as people save it gives the same circuit', () => {
    expect(parseQc('\ufeff.V\u00a0a b c d\rbegin\r\n\th a \r\nTOF a,\u00a0b\rend')).toEqual(
      parseQc(qc('H a\ntof a b')),
    );
  });

  const doubling = Array.from({ length: 40 }, (_, k) => `BEGIN s${k + 1}\ns${k}^2\nEND`).join('\n');

  test.each([
    [qc('toff a b'), '4:1: unknown gate toff', 'did you mean tof?'],
    [qc('Z a b a'), '4:7: Z a b a uses a twice', ''],
    [qc('H e'), '4:3: wire e is not declared', ''],
    [qc('T a b'), 'T takes 1 wire, not 2', ''],
    [qc('Rz(1/0) a'), 'not a finite real number', ''],
    [qc('s d', 'BEGIN s(x)\ntof x d\nEND'), 'uses d twice', ''],
    [qc('loop', 'BEGIN loop\nloop\nEND'), 'calls itself', ''],
    [qc('s40', `BEGIN s0\nH a\nEND\n${doubling}`), 'more than the limit', ''],
    ['.v a\nBEGIN\nH a\n', 'has no END', 'cut off'],
  ])('a bad file is refused (%#)', (text, cause, hint) => {
    expect(failure(parseQc(text)).message).toContain(cause);
    expect(failure(parseQc(text)).message).toContain(hint);
  });

  test('a measurement cannot be written', () => {
    expect(failure(writeQc(circuit({ qubits: 1, bits: 1 }, [g.h(0), measure(0, 0)]))).message).toContain(
      'operation 1 (measure)',
    );
  });
});

describe('Quipper', () => {
  const read = (text) => orThrow(parseQuipper(text));

  test.each([
    ['QGate["T"]*(1) with nocontrol', [g.tdg(1)]],
    ['QGate["not"](1) with controls=[-0]', [g.x(0), g.cx(0, 1), g.x(0)]],
    ['QRot["exp(-i%Z)",0.25](0)', [g.rz(0.5, 0)]],
    ['QRot["R(2pi/%)",16.0]*(0) with controls=[+1]', [g.cp(pi(-1, 8), 1, 0)]],
    ['GPhase() with t=0.5 with controls=[+1] with anchors=[0]', [g.s(1)]],
    ['QGate["V"](0) with controls=[+1]\nQGate["V"](0) with controls=[+1]', [g.cx(1, 0)]],
    ['QGate["E"](0) with controls=[+1]\n'.repeat(3), []],
    ['QGate["W"](0,1)\nQGate["swap"](0,1)\nQGate["W"](0,1)', [g.z(0), g.cz(0, 1)]],
    ['qgate[“h”]( 0 )\r\nComment["a \\"b\\""](0:"x")', [g.h(0)]],
  ])('%j means what the manual says', (body, operations) => expectSame(read(quipper(body)), circuit(2, operations)));

  test('a subroutine is repeated, reversed and controlled, except where it says nocontrol', () => {
    const body = 'QGate["H"](0) with nocontrol\nQGate["T"](1)';
    const call = 'QInit0(2)\nSubroutine(x2)["f", shape "s"]* (1,0) -> (1,0) with controls=[+2]\nQTerm0(2)';
    const found = read(quipper(call) + subroutine('f', body));
    expect(names(found)).toEqual(['q0', 'q1', 'q2:zero:clean']);
    expectSame(found, circuit(3, [g.csdg(2, 0)]));
  });

  test('a subroutine that hands its wires back crossed is a swap', () => {
    const text = quipper('Subroutine["f", shape "s"] (0,1) -> (0,1)') + subroutine('f', '', '1:Qbit, 0:Qbit');
    expect(read(text).operations).toEqual([g.swap(1, 0)]);
  });

  test('a measured wire is a bit, and a wire that starts again after a discard is reset', () => {
    const body = 'QDiscard(1)\nQInit1(1)\nQMeas(0)\nQGate["Z"](1) with controls=[+0c]\nCNot(0)';
    const operations = [reset(1), g.x(1), measure(0, 0), ifSet(0, g.z(1)), not(0)];
    expect(read(quipper(body, '0:Cbit, 1:Qbit')).operations).toEqual(operations);
  });

  test.each([
    [quipper('QGate["swpa"](0,1)'), 'did you mean swap?'],
    [quipper('QGate["H"](2)'), '2:1: wire 2 does not exist here'],
    [quipper('QGate["not"](0) with controls=[+0]'), 'uses wire 0 twice'],
    [quipper('CGate["xor"](2,0,1)'), "Quipper's CGate is not supported"],
    [quipper('QInit0(2)'), 'wire 2 is still in use'],
    [quipper('Subroutine(x999999999999)["f", shape "s"] (0,1) -> (0,1)') + subroutine('f', ''), 'limit'],
    ['Inputs: 0:Qbit\nQGate["H"](0)', 'cut off'],
  ])('a bad file is refused (%#)', (text, cause) => expect(failure(parseQuipper(text)).message).toContain(cause));

  test('measurements, resets and conditions keep their meaning and their bits', () => {
    const holdable = ({ operations }) => operations.every((it) => !it.condition || it.kind === 'gate');
    const law = (given) => channelDistance(read(orThrow(writeQuipper(given))), given) < 1e-9;
    fc.assert(fc.property(dynamicCircuits({ bits: 2, size: { max: 10 } }).filter(holdable), law));
    const final = [g.h(0), barrier([0, 1]), measure(0, 0), ifSet(0, g.h(1)), measure(1, 1)];
    expect(read(orThrow(writeQuipper(circuit({ qubits: 3, bits: 2 }, final)))).operations).toEqual(final);
  });
});

describe.each([
  ['.qc', writeQc, parseQc],
  ['Quipper', writeQuipper, parseQuipper],
])('%s', (_, write, parse) => {
  test('holds every unitary circuit, up to its global phase', () => {
    const any = circuits({ gates: 'all', extras: ['composite', 'block'], size: { max: 6 } });
    const distance = (given) => distanceUpToPhase(unitaryOf(orThrow(parse(orThrow(write(given))))), unitaryOf(given));
    fc.assert(fc.property(any, (given) => distance(given) < 1e-9));
  });

  test('refuses a symbol and an opaque gate by name', () => {
    expect(failure(write(circuit(1, [g.rx('θ', 0)]))).message).toContain('bind θ first');
    expect(failure(write(circuit(1, [opaque('oracle', [0])]))).message).toContain('(oracle)');
  });
});
