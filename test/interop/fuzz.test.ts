import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { pythonFor } from '../../scripts/python.js';
import { zxfoldJson } from '../cli/run.js';
import { scratchFolder } from '../scratch.js';

const python = pythonFor('test/interop');
const socket = scratchFolder().path('peers');
const script = (name) => join(import.meta.dirname, name);
const quoted = (word) => `'${word.replaceAll("'", "'\\''")}'`;

let server;
beforeAll(async () => {
  server = spawn(python, [script('fuzz_peers.py'), '--serve', socket], { stdio: ['pipe', 'pipe', 'inherit'] });
  await once(server.stdout, 'data');
});
afterAll(() => void server.stdin.end());

function fuzz(peer, ...options) {
  const command = [python, '-S', script('fuzz_client.py'), socket, peer].map(quoted).join(' ');
  return zxfoldJson(['fuzz', '--command', command, '--seed', '1', '--timeout', '60', ...options]);
}

function distanceByQiskit({ input, output }) {
  const options = { input: JSON.stringify([['distance', input, output]]), encoding: 'utf8' };
  return JSON.parse(execFileSync(python, [script('ask_qiskit.py')], options))[0];
}

it('a Qiskit pass that cancels two S gates is caught, with those two gates', async () => {
  const found = await fuzz('broken_qiskit', '--gates', 'h,x,s,cx');
  expect(found).toMatchObject({ code: 1, kind: 'wrong-result' });
  expect(found.input).toMatch(/qreg q\[1\];\ns q\[0\];\ns q\[0\];\n$/);
  // S·S is Z, whose eigenvalues no phase brings nearer than √2 to 1.
  expect(distanceByQiskit(found)).toBeGreaterThan(1.41);
});

const peers = ['qiskit', 'tket_with_swaps', 'pyzx_full_reduce', 'pyzx_basic'];

it.each(peers)('%s is not blamed on Clifford+T circuits', async (peer) => {
  expect(await fuzz(peer, '--gates', 'h,s,t,cx', '--runs', '8')).toMatchObject({ code: 0, unknown: 0 });
});

it.each([...peers, 'tket'])("a wrong result of %s is wrong by Qiskit's matrices too", async (peer) => {
  // PyZX's basic_optimization refuses rx, ry and y.
  const found = await fuzz(peer, '--gates', 'h,x,t,rz,cx,cz', '--runs', '15', '--shrink-calls', '15');
  expect([null, 'wrong-result']).toContain(found.kind);
  if (found.kind) expect(distanceByQiskit(found)).toBeGreaterThan(1e-8);
});
