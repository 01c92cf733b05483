// Runs beside the bundled command. V8 compiles a function at its first call, so this uses the command as people do
// and then saves the bytecode. It holds no results and no data.
import { writeFileSync } from 'node:fs';
import { Readable } from 'node:stream';
import { bytecodeFile, loadCommand } from '../src/cli/compiled.js';

const HEADER = 'OPENQASM 2.0; include "qelib1.inc"; qreg q[6];';
const TOFFOLIS = `${HEADER} h q[0]; ccx q[0],q[1],q[2]; cx q[2],q[3]; ccx q[3],q[1],q[4]; x q[1]; t q[4];
  ccx q[4],q[2],q[5]; ccx q[0],q[1],q[2]; cz q[0],q[5]; s q[3]; ccx q[5],q[3],q[0];`;
const ROTATIONS = `${HEADER} creg c[6]; gate zz(a) p,r { cx p,r; rz(a/2) r; cx p,r; }
  h q; zz(0.3) q[0],q[1]; u3(0.1,pi/2,-0.7) q[1]; zz(1.1) q[1],q[0]; cu1(pi/8) q[1],q[2]; measure q -> c;`;

const runs = [
  ...['t', 'two-qubit', 'gates', 'depth'].map((goal) => [TOFFOLIS, 'optimize', '-', '--goal', goal]),
  [ROTATIONS, 'optimize', '-', '--goal', 'two-qubit'],
  [ROTATIONS, 'stats', '-'],
];

const { main, script } = loadCommand(import.meta);
for (const [source, ...args] of runs) {
  let report = '';
  const exitCode = await main(args, {
    input: () => Readable.from([Buffer.from(source)]),
    print: () => Promise.resolve(),
    report: (text) => void (report += text),
  });
  if (exitCode !== 0) throw new Error(`zxfold ${args.join(' ')} failed:\n${report}`);
}
writeFileSync(bytecodeFile(import.meta), script.createCachedData());
