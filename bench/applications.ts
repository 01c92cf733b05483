// npm run bench:applications -- DIR: two-qubit gates at default effort, beside Qiskit and tket.
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, dirname, join } from 'node:path';
import { pythonFor } from '../scripts/python.js';
import { costs } from '../src/circuit/costs.js';
import { folderCommand, loadCircuit, selectedFiles } from './circuit-files.js';
import { machine } from './machine.js';
import { runner } from './runner.js';
import type { Runner } from './runner.js';

/** Two-qubit gates. A tool that failed or ran out of time has null. */
interface Row {
  readonly file: string;
  readonly input: number;
  readonly ours: number | null;
  readonly verdict: string | null;
  readonly seconds: number | null;
  readonly qiskit: number | null;
  readonly tket: number | null;
}

interface Table {
  readonly machine: string;
  readonly versions: Readonly<Record<string, string>>;
  readonly rows: readonly Row[];
}

const WARM_UP = 'OPENQASM 2.0;\ninclude "qelib1.inc";\nqreg q[3];\nh q[0];\nccx q[0],q[1],q[2];\n';
const VERSIONS =
  'import json, importlib.metadata as m; print(json.dumps({"qiskit": m.version("qiskit"), "tket": m.version("pytket")}))';

const command = folderCommand('bench:applications', 60)
  .option(
    '--json <file>',
    'rows for other folders stay',
    join(import.meta.dirname, '../docs/scoreboard/applications.json'),
  )
  .option('--reuse-peers', "take the peers' counts from that file where it has them")
  .option('--peers-only', "leave zxfold's columns empty")
  .parse();
const { timeout, json, reusePeers, peersOnly } = command.opts();

const earlier: Table | undefined = existsSync(json) ? JSON.parse(readFileSync(json, 'utf8')) : undefined;
const rows = new Map(earlier?.rows.map((row) => [row.file, row]));
let versions = earlier?.versions ?? {};

const scratch = mkdtempSync(join(tmpdir(), 'zxfold-bench-'));
const ours = runner(process.execPath, [join(import.meta.dirname, 'optimize-job.js'), 'zxfold-two-qubit']);
let peers: Runner[] | undefined;

function startPeers(): Runner[] {
  const python = pythonFor('bench');
  versions = JSON.parse(execFileSync(python, ['-c', VERSIONS], { encoding: 'utf8' }));
  return ['qiskit', 'tket'].map((tool) =>
    runner(python, [join(import.meta.dirname, '../bench/optimize_peers.py'), tool]),
  );
}

/** Every output is counted here, in the same way. */
async function measure(jobs: Runner, input: string) {
  const output = join(scratch, 'output.qasm');
  const measurement = await jobs.run<string | undefined>({ input, output, warmUp: WARM_UP }, timeout);
  const count =
    measurement.status === 'done' &&
    (await loadCircuit(output).then(
      (circuit) => costs(circuit).twoQubit,
      () => null,
    ));
  if (measurement.status !== 'done' || count === false) return { count: null, verdict: null, seconds: null };
  return { count, verdict: measurement.result ?? null, seconds: Number(measurement.seconds.toFixed(3)) };
}

async function peersOn(file: string, path: string, input: number): Promise<Pick<Row, 'qiskit' | 'tket'>> {
  const known = rows.get(file);
  if (reusePeers && known?.input === input) return { qiskit: known.qiskit, tket: known.tket };
  peers ??= startPeers();
  return { qiskit: (await measure(peers[0], path)).count, tket: (await measure(peers[1], path)).count };
}

function summary(measured: readonly Row[]): string {
  const pairs = measured
    .map((row) => ({ ours: row.ours ?? row.input, peer: Math.min(row.qiskit ?? Infinity, row.tket ?? Infinity) }))
    .filter(({ peer }) => peer < Infinity);
  const level = pairs.filter(({ ours, peer }) => ours <= peer).length;
  const logs = pairs.filter(({ ours, peer }) => ours > 0 && peer > 0).map(({ ours, peer }) => Math.log(ours / peer));
  const mean = Math.exp(logs.reduce((sum, log) => sum + log, 0) / logs.length);
  const proved = measured.filter(({ verdict }) => verdict === 'equivalent').length;
  return `No more than the better peer on ${level} of ${pairs.length} files; geometric mean ${mean.toFixed(3)}; ${proved} of ${measured.length} proved`;
}

const measured: Row[] = [];
try {
  for (const { name, path } of selectedFiles(command)) {
    const file = `${basename(command.args[0])}/${name}`;
    const input = await loadCircuit(path).then(
      (circuit) => costs(circuit).twoQubit,
      (error) => console.error(`left out: ${error.message}`),
    );
    if (input === undefined) continue;
    const theirs = await peersOn(file, path, input);
    const { count, verdict, seconds } = peersOnly
      ? { count: null, verdict: null, seconds: null }
      : await measure(ours, path);
    const row: Row = { file, input, ours: count, verdict, seconds, ...theirs };
    rows.set(file, row);
    measured.push(row);
    console.error(`${file}: ${input} to ${count} (${verdict}, ${seconds} s); Qiskit ${row.qiskit}, tket ${row.tket}`);
    const table: Table = { machine: machine(), versions, rows: [...rows.values()] };
    mkdirSync(dirname(json), { recursive: true });
    writeFileSync(json, `${JSON.stringify(table, undefined, 2)}\n`);
  }
} finally {
  for (const jobs of [ours, ...(peers ?? [])]) jobs.close();
  rmSync(scratch, { recursive: true });
}
if (!peersOnly) console.log(summary(measured));
