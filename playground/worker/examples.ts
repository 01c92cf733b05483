import { library, orThrow, writeQasm } from '../../src/index.js';
import type { Circuit } from '../../src/index.js';
import type { Catalogue } from '../protocol.js';

const TOFFOLIS = `// Two Toffolis that share their controls.
OPENQASM 2.0;
include "qelib1.inc";
qreg q[4];

ccx q[0], q[1], q[2];
t q[0];
cx q[2], q[3];
ccx q[0], q[1], q[3];
`;

const GADGETS = `// One parity gets a T twice, from different sides.
OPENQASM 2.0;
include "qelib1.inc";
qreg q[3];

h q[2];
cx q[0], q[1];
t q[1];
cx q[0], q[1];
cx q[1], q[2];
s q[2];
cx q[1], q[0];
t q[0];
cx q[1], q[0];
`;

const TELEPORT = `// Teleportation, with its corrections.
OPENQASM 3.0;
include "stdgates.inc";
input float theta;
qubit[3] q;
bit[2] c;

rz(theta) q[0];
rz(pi / 4) q[0];
h q[1];
cx q[1], q[2];
cx q[0], q[1];
h q[0];
c[0] = measure q[0];
c[1] = measure q[1];
if (c[1]) x q[2];
if (c[0]) z q[2];
`;

const CONTROLLED_NOT = `# A NOT with three controls, and one borrowed wire.
.v a b c w out
.i a b c w out

BEGIN
tof c w out
tof a b w
tof c w out
tof a b w
END
`;

const qasm = (circuit: Circuit): string => orThrow(writeQasm(circuit));

export const examples = (): Catalogue['examples'] => [
  { label: 'Two Toffolis', name: 'toffolis.qasm', text: TOFFOLIS },
  { label: 'Phase gadgets, small enough to follow', name: 'gadgets.qasm', text: GADGETS },
  { label: 'Four-bit adder', name: 'adder.qasm', text: qasm(library.cuccaroAdder(4)) },
  { label: 'Multiplier in GF(2⁴)', name: 'multiplier.qasm', text: qasm(library.gf2Multiplier(4)) },
  { label: 'Fourier transform on five qubits', name: 'fourier.qasm', text: qasm(library.qft(5)) },
  { label: 'Teleportation (OpenQASM 3)', name: 'teleport.qasm', text: TELEPORT },
  { label: 'NOT with three controls (.qc)', name: 'controlled-not.qc', text: CONTROLLED_NOT },
];
