import { Readable } from 'node:stream';
import { main } from '../../src/cli/main.js';

/** Statements start on line 3. */
export const qasm = (...lines) => ['OPENQASM 2.0;', 'include "qelib1.inc";', ...lines, ''].join('\n');

/** T·T is S, and the two cx cancel, so one Clifford gate is left. */
export const reducible = qasm('qreg q[2];', 't q[0];', 'cx q[0],q[1];', 't q[0];', 'cx q[0],q[1];');

/** Runs a command line in this process. */
export async function zxfold(args, stdin = '') {
  const streams = { stdout: '', stderr: '' };
  const code = await main(args, {
    input: () => Readable.from([Buffer.from(stdin)]),
    print: async (text) => void (streams.stdout += text),
    report: (text) => void (streams.stderr += text),
  });
  return { code, ...streams };
}

export async function zxfoldJson(args, stdin = '') {
  const { code, stdout } = await zxfold([...args, '--json'], stdin);
  return { code, ...JSON.parse(stdout) };
}
