// npm run bench:verify -- DIR: zxfold and MQT QCEC on what the peers make of each circuit, one job at a time.
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { pythonFor } from '../scripts/python.js';
import { costs } from '../src/circuit/costs.js';
import { parseSeconds, parseWholeNumber } from '../src/cli/option-values.js';
import { commaList, folderCommand, loadCircuit, selectedFiles } from './harness/circuit-files.js';
import { machine } from './harness/machine.js';
import { runner } from './harness/runner.js';
import { isDynamic, plainSource, plantFault, withRegisterOrderOf } from './verify/pairs.js';
import { decisionOf, describeOutcome, fallsShort, labelOf, report } from './verify/report.js';
import type { Answer, Outcome, Row } from './verify/report.js';

const PEERS = ['qiskit', 'tket', 'pyzx'];

/** A peer that runs out of time this often is not asked for larger circuits. */
const PEER_TIMEOUTS = 2;

const small = (gates: string) => `OPENQASM 2.0;\ninclude "qelib1.inc";\nqreg q[3];\n${gates}\n`;
const TOFFOLI = small('h q[2];\nccx q[0],q[1],q[2];');
const WARM_UP = [
  [TOFFOLI, small('h q[2];\nccx q[1],q[0],q[2];')],
  [TOFFOLI, small('ccx q[1],q[0],q[2];')],
  [small('rx(0.3) q[0];\ncx q[0],q[1];'), small('u3(0.3,-pi/2,pi/2) q[0];\nh q[1];\ncz q[0],q[1];\nh q[1];')],
];

const command = folderCommand('bench:verify', 5)
  .option('--peers <names>', 'whose outputs to verify, with commas between', commaList, PEERS)
  .option('--outputs <dir>', 'reuse the outputs in DIR/PEER/CIRCUIT.qasm, and keep new ones there')
  .option('--peer-timeout <seconds>', 'for making an output', parseSeconds, 10)
  .option(
    '--skip-after <count>',
    'skip QCEC on larger pairs of a kind after this many time-outs in a row',
    parseWholeNumber,
    4,
  )
  .option('--runs <count>', 'repeat each check in the same process, and take the fastest run', parseWholeNumber, 1)
  .option('--seed <number>', 'for the faults', parseWholeNumber, 1)
  .option('--json <file>', 'write every measurement here, after each circuit')
  .parse();
const { peers, outputs, timeout, peerTimeout, skipAfter, runs, seed, json } = command.opts();

const refuse = (message: string) => command.error(message, { exitCode: 2 });
for (const peer of peers)
  if (!PEERS.includes(peer)) refuse(`no peer is called ${peer}; choose from ${PEERS.join(', ')}`);
if (runs < 1) refuse('--runs must be at least 1');

const inputs: { name: string; path: string; gates: number; dynamic: boolean }[] = [];
for (const file of selectedFiles(command)) {
  await loadCircuit(file.path).then(
    (circuit) => inputs.push({ ...file, gates: costs(circuit).gates, dynamic: isDynamic(circuit) }),
    (error) => {
      console.error(`left out: ${error.message}`);
      process.exitCode = 1;
    },
  );
}
inputs.sort((a, b) => a.gates - b.gates);

const python = (script: string, ...args: string[]) =>
  runner(pythonFor('bench'), [join(import.meta.dirname, '../bench/peers', script), ...args]);
const optimizers = (peers as string[]).map((peer) => ({ peer, jobs: python('optimize_peers.py', peer), timeouts: 0 }));
const qcec = python('verify_peers.py');
const zxfold = runner(process.execPath, [join(import.meta.dirname, 'verify-job.js')]);
const scratch = mkdtempSync(join(tmpdir(), 'zxfold-bench-'));

function written(name: string, text: string): string {
  writeFileSync(join(scratch, name), text);
  return join(scratch, name);
}

/** The file that the peer was given, and the one that it made. */
async function optimized(who: (typeof optimizers)[number], { name, path, dynamic }: (typeof inputs)[number]) {
  const stem = join(resolve(outputs ?? scratch), who.peer, name);
  mkdirSync(dirname(stem), { recursive: true });
  const kinds = dynamic ? [false] : [false, true];
  const outputFor = (plain: boolean) => `${stem}${plain ? '.plain' : ''}.qasm`;
  const kept = kinds.filter((plain) => existsSync(outputFor(plain)));
  for (const plain of kept.length > 0 ? kept : kinds) {
    const output = outputFor(plain);
    if (!existsSync(output) && who.timeouts >= PEER_TIMEOUTS) break;
    const input = plain ? written('plain.qasm', plainSource(await loadCircuit(path))) : path;
    if (existsSync(output)) return { input, output, plain };
    const { status } = await who.jobs.run({ input, output, warmUp: TOFFOLI }, peerTimeout);
    if (status === 'done') return { input, output, plain };
    if (status !== 'timeout') continue;
    who.timeouts++;
    break;
  }
  return undefined;
}

const timeoutsInARow = new Map<string, number>();

async function check(files: string[], kind: string): Promise<Pick<Row, 'zxfold' | 'qcec' | 'gatesOnly'>> {
  const request = { files, warmUp: WARM_UP, timeLimit: timeout, runs };
  const ours = await zxfold.run<Answer>(request, timeout);
  const timeouts = timeoutsInARow.get(kind) ?? 0;
  // A pair that we do not decide is never skipped, so skipping cannot hide one that only QCEC decides.
  const skipped = timeouts >= skipAfter && decisionOf(ours);
  const theirs: Outcome = skipped ? { status: 'skipped' } : await qcec.run<Answer>(request, timeout);
  if (!skipped) timeoutsInARow.set(kind, theirs.status === 'timeout' ? timeouts + 1 : 0);
  const hidden = decisionOf(ours) === 'equivalent' && decisionOf(theirs) === 'different';
  const gatesOnly = hidden ? await zxfold.run<Answer>({ ...request, gatesOnly: true }, timeout) : undefined;
  return { zxfold: ours, qcec: theirs, gatesOnly };
}

const rows: Row[] = [];
const setting = { machine: machine(), timeout, runs, seed };
try {
  for (const file of inputs) {
    for (const who of optimizers) {
      const { name, dynamic } = file;
      const { peer } = who;
      const made = await optimized(who, file);
      if (!made) {
        console.error(`${name}, ${peer}: no output`);
        continue;
      }
      const source = withRegisterOrderOf(readFileSync(made.input, 'utf8'), readFileSync(made.output, 'utf8'));
      for (const variant of [{ kind: undefined, source }, plantFault(source, `${peer}/${name}`, seed)]) {
        if (!variant) continue;
        const files = [made.input, written('output.qasm', variant.source)];
        const outcomes = await check(files, `${peer}${variant.kind ? ', faulty' : ''}`);
        const row = { name, peer, fault: variant.kind, plain: made.plain, dynamic, ...outcomes };
        rows.push(row);
        console.error(`${labelOf(row)}: zxfold ${describeOutcome(row.zxfold)}; QCEC ${describeOutcome(row.qcec)}`);
      }
    }
    if (json) writeFileSync(json, `${JSON.stringify({ ...setting, rows }, undefined, 2)}\n`);
  }
} finally {
  for (const jobs of [zxfold, qcec, ...optimizers.map((who) => who.jobs)]) jobs.close();
  rmSync(scratch, { recursive: true });
}

console.log(report(rows, setting));
if (fallsShort(rows) || !rows.some((row) => decisionOf(row.qcec))) process.exitCode = 1;
