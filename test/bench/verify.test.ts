import { describe, expect, it } from 'vitest';
import { isDynamic, plantFault, withRegisterOrderOf } from '../../bench/verify/pairs.js';
import { fallsShort, report } from '../../bench/verify/report.js';
import { orThrow } from '../../src/failure.js';
import { parseQasm } from '../../src/formats/qasm2/read.js';
import * as M from '../../src/math/matrix.js';
import { unitaryOf } from '../../src/simulate/reference.js';

const program = (...lines) => ['OPENQASM 2.0;', 'include "qelib1.inc";', ...lines].join('\n');
const read = (source) => orThrow(parseQasm(source));

const done = (answer, seconds = 1) => ({ status: 'done', seconds, result: { answer } });
const row = (zxfold, qcec, rest = {}) => ({ name: 'adder', peer: 'tket', zxfold, qcec, ...rest });

describe('the verification benchmark', () => {
  it('plants every kind of fault, and each changes the unitary', () => {
    const source = program('qreg q[2];', 'u3(0.5*pi,0,(1)) q[0];', 'cx q[0],q[1];', 'h q[1];');
    const faults = Array.from({ length: 40 }, (_, seed) => plantFault(source, 'adder', seed));
    expect(new Set(faults.map(({ kind }) => kind)).size).toBe(4);
    for (const fault of faults) {
      expect(M.distanceUpToPhase(unitaryOf(read(source)), unitaryOf(read(fault.source)))).toBeGreaterThan(1e-4);
    }
  });

  it('declares registers in the order of the input', () => {
    const input = program('qreg z[1];', 'qreg a[2];');
    const output = withRegisterOrderOf(input, program('', 'qreg a[2];', 'qreg z[1];', 'x z[0];'));
    expect(read(output).operations[0].qubits).toEqual([0]);
  });

  it('calls a circuit dynamic only if something follows a measurement on its qubit', () => {
    const after = (line) => isDynamic(read(program('qreg q[2];', 'creg c[1];', 'measure q[0] -> c[0];', line)));
    expect(['x q[1];', 'x q[0];', 'if(c==1) x q[1];'].map(after)).toEqual([false, true, true]);
  });

  it('falls short where only QCEC decides, or where opposite verdicts have no explanation', () => {
    const rows = [
      row(done('unknown'), done('not_equivalent')),
      row(done('equivalent'), done('not_equivalent')),
      row(done('equivalent'), done('not_equivalent'), { gatesOnly: done('different') }),
      row(done('unknown'), done('probably_equivalent')),
    ];
    expect(rows.map((one) => fallsShort([one]))).toEqual([true, true, false, false]);
  });

  it('averages the ratio over the pairs that take QCEC more than 0.1 s', () => {
    const rows = [
      row(done('equivalent', 0.1), done('equivalent', 0.4)),
      row(done('equivalent', 0.05), { status: 'timeout', seconds: 5 }),
      row(done('equivalent', 1), done('equivalent', 0.05)),
    ];
    expect(report(rows, { machine: '', timeout: 5, runs: 1, seed: 1 })).toMatch(/all .* >20\.0 \(2\) +4\.00 \(1\)/);
  });
});
