import { expect, it } from 'vitest';
import { outputDistance } from '../../bench/conformance/output-distance.js';
import { orThrow } from '../../src/failure.js';
import { parseQasm } from '../../src/formats/qasm2/read.js';
import { qasm } from '../cli/run.js';

const distance = (...bodies) =>
  outputDistance(...bodies.map((body) => orThrow(parseQasm(qasm('qreg q[2]; creg c[2];', body)))));

it.each([
  ['a global phase', 'x q[0]; z q[0];', 'z q[0]; x q[0];'],
  ['a phase before a measurement', 't q[0]; measure q -> c;', 'measure q -> c;'],
  ['a phase after a measurement', 'measure q -> c; t q[0];', 'measure q -> c;'],
  ['a gate before a reset', 'h q[0]; reset q[0];', 'reset q[0];'],
  ['a deferred measurement', 'measure q[0] -> c[0]; if (c==1) x q[1];', 'cx q[0],q[1]; measure q[0] -> c[0];'],
])('the conformance check does not see %s', (_, a, b) => expect(distance(a, b)).toBeLessThan(1e-12));

it.each([
  ['a small angle', 'rz(0.00001) q[0];', ''],
  ['a phase on a qubit that is not measured', 't q[1]; measure q[0] -> c[0];', 'measure q[0] -> c[0];'],
  ['another bit', 'measure q[0] -> c[0];', 'measure q[0] -> c[1];'],
  ['another state after a measurement', 'measure q -> c; x q[0];', 'measure q -> c;'],
  ['another condition', 'measure q[0] -> c[0]; if (c==1) z q[1];', 'measure q[0] -> c[0]; if (c==0) z q[1];'],
  ['a dropped reset', 'reset q[0];', ''],
])('the conformance check sees %s', (_, a, b) => expect(distance(a, b)).toBeGreaterThan(1e-7));
