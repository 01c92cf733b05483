// npm run bench:applications -- DIR: two-qubit gates at default effort, beside Qiskit and tket.
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, dirname, join } from 'node:path';
import { pythonFor } from '../scripts/python.js';
import { costs } from '../src/circuit/costs.js';
import { parseSeconds } from '../src/cli/option-values.js';
import { folderCommand, loadCircuit, selectedFiles } from './harness/circuit-files.js';
import { runner } from './harness/runner.js';
import type { Runner } from './harness/runner.js';
import { againstPeers, isProved } from './scoreboard/runs.js';

type Tool = 'ours' | 'qiskit' | 'tket';

/** Two-qubit gates. A tool that failed or ran out of time has null, and `missing` says which. */
interface Row {
  readonly file: string;
  readonly input: number;
  readonly ours: number | null;
  readonly verdict: string | null;
  readonly seconds: number | null;
  readonly qiskit: number | null;
  readonly tket: number | null;
  readonly missing?: Partial<Record<Tool, string>>;
}

interface Outcome {
  readonly count: number | null;
  readonly verdict?: string;
  readonly seconds?: number;
  readonly missing?: string;
}

const PEERS = ['qiskit', 'tket'] as const;
const EMPTY = 'OPENQASM 2.0;\ninclude "qelib1.inc";\nqreg q[3];\n';
const WARM_UP = `${EMPTY}h q[0];\nccx q[0],q[1],q[2];\n`;

const command = folderCommand('bench:applications', 60)
  .option(
    '--json <file>',
    'rows for other folders stay',
    join(import.meta.dirname, '../docs/scoreboard/applications.json'),
  )
  .option('--reuse-peers', "take the peers' counts from that file where it has them")
  .option('--retry-peers', 'run a peer again where it failed or ran out of time')
  .option('--peer-timeout <seconds>', 'for the peers, in place of --timeout', parseSeconds)
  .option('--peers-only', "leave zxfold's columns empty")
  .option('--resume', 'measure only what that file lacks')
  .option('--untimed', 'record no seconds, as on a busy machine')
  .parse();
const { timeout, peerTimeout = timeout, json, reusePeers, retryPeers, peersOnly, resume, untimed } = command.opts();

const earlier: Row[] = existsSync(json) ? JSON.parse(readFileSync(json, 'utf8')) : [];
const rows = new Map(earlier.map((row) => [row.file, row]));

const scratch = mkdtempSync(join(tmpdir(), 'zxfold-bench-'));
const ours = runner(process.execPath, [join(import.meta.dirname, 'optimize-job.js'), 'zxfold-two-qubit']);
let peers: Runner[] | undefined;

function startPeers(): Runner[] {
  const python = pythonFor('bench');
  return PEERS.map((tool) => runner(python, [join(import.meta.dirname, '../bench/peers/optimize_peers.py'), tool]));
}

/** Every output is counted here, in the same way. */
async function measure(jobs: Runner, input: string): Promise<Outcome> {
  const output = join(scratch, 'output.qasm');
  const isTimed = jobs === ours && !untimed;
  const limit = jobs === ours ? timeout : peerTimeout;
  const request = { input, output, warmUp: isTimed ? WARM_UP : EMPTY };
  const measurement = await jobs.run<string | undefined>(request, limit);
  if (measurement.status === 'timeout') return { count: null, missing: `timed out after ${limit} s` };
  if (measurement.status === 'failed') return { count: null, missing: `failed: ${measurement.message.slice(0, 120)}` };
  const seconds = isTimed ? Number(measurement.seconds.toFixed(3)) : undefined;
  return loadCircuit(output).then(
    (circuit) => ({ count: costs(circuit).twoQubit, verdict: measurement.result, seconds }),
    () => ({ count: null, missing: 'wrote a file that cannot be read' }),
  );
}

async function peersOn(path: string, known: Row | undefined): Promise<Outcome[]> {
  const outcomes: Outcome[] = [];
  for (const [k, tool] of PEERS.entries()) {
    const stands = known && (reusePeers || resume) && !(retryPeers && known[tool] === null);
    if (stands) outcomes.push({ count: known[tool], missing: known.missing?.[tool] });
    else outcomes.push(await measure((peers ??= startPeers())[k], path));
  }
  return outcomes;
}

function rowOf(file: string, input: number, [qiskit, tket]: readonly Outcome[], own: Outcome): Row {
  const { count, verdict, seconds, missing } = own;
  const reasons = { ours: missing, qiskit: qiskit.missing, tket: tket.missing };
  return {
    ...{ file, input, ours: count, verdict: verdict ?? null, seconds: seconds ?? null },
    ...{ qiskit: qiskit.count, tket: tket.count },
    ...(Object.values(reasons).some(Boolean) && { missing: reasons }),
  };
}

const oursIn = (row: Row): Outcome => ({
  count: row.ours,
  verdict: row.verdict ?? undefined,
  seconds: row.seconds ?? undefined,
  missing: row.missing?.ours,
});

function store(row: Row): Row {
  rows.set(row.file, row);
  const lines = [...rows.keys()].sort().map((file) => JSON.stringify(rows.get(file)));
  mkdirSync(dirname(json), { recursive: true });
  writeFileSync(json, `[\n${lines.join(',\n')}\n]\n`);
  return row;
}

/** The peers' counts are stored first, so that an interrupted run keeps them. */
async function rowFor(file: string, path: string, input: number): Promise<Row> {
  const known = rows.get(file)?.input === input ? rows.get(file) : undefined;
  const theirs = await peersOn(path, known);
  const kept = resume && known ? oursIn(known) : { count: null };
  const row = store(rowOf(file, input, theirs, kept));
  if (peersOnly || row.ours !== null || row.missing?.ours) return row;
  return store(rowOf(file, input, theirs, await measure(ours, path)));
}

function summary(measured: readonly Row[]): string {
  const { ratios, behind } = againstPeers(measured);
  const level = `No more than the better peer on ${ratios.count - behind} of ${ratios.count} files`;
  return `${level}; geometric mean ${ratios.mean?.toFixed(3) ?? 'none'}; ${measured.filter(isProved).length} of ${measured.length} proved`;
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
    const row = await rowFor(file, path, input);
    measured.push(row);
    const shown = (tool: Tool) => row[tool] ?? row.missing?.[tool] ?? 'not run';
    const own = `${shown('ours')}${row.verdict ? ` (${row.verdict})` : ''}`;
    console.error(`${file}: ${input} to ${own}; Qiskit ${shown('qiskit')}, tket ${shown('tket')}`);
  }
} finally {
  for (const jobs of [ours, ...(peers ?? [])]) jobs.close();
  rmSync(scratch, { recursive: true });
}
if (!peersOnly) console.log(summary(measured));
