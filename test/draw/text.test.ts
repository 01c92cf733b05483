import { expect, test } from 'vitest';
import { circuit } from '../../src/circuit/circuit.js';
import { gates } from '../../src/circuit/gates.js';
import { barrier, measure, opaque, reset, when } from '../../src/circuit/operation.js';
import { drawText } from '../../src/draw/text.js';
import { pi } from '../../src/math/angle.js';

const { h, t, x, cx } = gates;
const picture = (text) => text.slice(1);

test('a control crosses the wires between it and its target, and gates there move aside', () => {
  expect(drawText(circuit(3, [h(0), cx(0, 2), t(1), gates.swap(0, 1)]))).toBe(
    picture(`
q[0] ─┤H├─●─────×─
          │     │
q[1] ─────┼─┤T├─×─
          │
q[2] ─────⊕───────`),
  );
});

test('measurements and conditions reach their register', () => {
  const operations = [measure(0, 1), when({ bits: [0, 1], value: 2n }, x(1)), barrier([0, 1]), reset(0)];
  expect(drawText(circuit({ qubits: 2, bits: 2 }, operations))).toBe(
    picture(`
q[0] ─┤M├───────░─┤|0⟩├─
       ║        ░
q[1] ──╫───┤X├──░───────
       ║    ║
   c ═╡▸1╞═╡=2╞═════════`),
  );
});

test('a condition on single bits names them', () => {
  expect(drawText(circuit({ qubits: 1, bits: 3 }, [when({ bits: [2, 0], value: 1n }, x(0))]))).toContain(
    '╡[2]=1,[0]=0╞',
  );
});

test('angles, the global phase and the order of qubits are shown', () => {
  const drawn = drawText(circuit({ qubits: 2, phase: pi(1, 2) }, [gates.rz(pi(3, 4), 0), opaque('f', [1, 0])]));
  expect(drawn).toMatch(/^global phase π\/2\n\nq\[0\] ─┤Rz\(3π\/4\)├─┤1:f├─\n.*\n.*┤0:f├/);
});

test('a long circuit wraps within the width and loses no gate', () => {
  const drawn = drawText(
    circuit(
      2,
      Array(50)
        .fill([h(0), cx(0, 1)])
        .flat(),
    ),
    { width: 30 },
  );
  expect(Math.max(...drawn.split('\n').map((line) => line.length))).toBeLessThanOrEqual(30);
  expect([drawn.match(/H/g).length, drawn.match(/⊕/g).length]).toEqual([50, 50]);
});

test('names cannot break the lines or reach the terminal', () => {
  expect(drawText(circuit({ qubits: [{ name: 'a\n', size: 1 }] }, [opaque('\u001b', [0])]))).toBe(
    'a\ufffd[0] ─┤\ufffd├─',
  );
});

test('an enormous drawing stops and says so', () => {
  expect(drawText(circuit(5000, Array(1000).fill(h(0))))).toMatch(/… and \d+ more operations$/);
});
