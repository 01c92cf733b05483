import { expect, it } from 'vitest';
import { circuit } from '../../src/circuit/circuit.js';
import { gates } from '../../src/circuit/gates.js';
import { orThrow } from '../../src/failure.js';
import { parseQasm } from '../../src/formats/qasm2/read.js';
import { writeQasm } from '../../src/formats/qasm2/write.js';

const read = (text) => orThrow(parseQasm(`OPENQASM 2.0; include "qelib1.inc"; ${text}`));

it("a file's own gate wins over the table's gate of that name, even with other arguments", () => {
  const { operations } = read('gate iswap a,b { cz a,b; } gate r a { t a; } qreg q[2]; iswap q[0],q[1]; r q[1];');
  expect(operations).toEqual([gates.cz(0, 1), gates.t(1)]);
});

it('a register keeps the name of a gate outside qelib1.inc, unless that gate is written too', () => {
  const written = (gate) => orThrow(writeQasm(circuit({ qubits: [{ name: 'r', size: 1 }] }, [gate])));
  expect(written(gates.h(0))).toContain('qreg r[1];');
  expect(written(gates.r(1, 2, 0))).toContain('qreg reg_r[1];');
});
