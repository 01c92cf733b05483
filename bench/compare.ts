// npm run bench -- DIR: zxfold beside its peers, one job at a time.
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { pythonFor } from '../scripts/python.js';
import { isPlainGate } from '../src/circuit/operation.js';
import { costs } from '../src/circuit/costs.js';
import { parseWholeNumber } from '../src/cli/option-values.js';
import { commaList, folderCommand, loadCircuit, selectedFiles } from './harness/circuit-files.js';
import { describeEntry, report } from './compare/report.js';
import type { Entry, Row } from './compare/report.js';
import { machine } from './harness/machine.js';
import { checkRecords } from './compare/records.js';
import { runner } from './harness/runner.js';
import { isDynamic, plainSource } from './verify/pairs.js';

const OURS = ['zxfold', 'zxfold-fast', 'zxfold-zx'];
const TOOLS = [...OURS, 'pyzx', 'quizx', 'qiskit', 'tket'];
/** These need a unitary, so they are given the gates without the final measurements. */
const ON_DIAGRAMS = ['zxfold-zx', 'pyzx', 'quizx'];

const WARM_UP = 'OPENQASM 2.0;\ninclude "qelib1.inc";\nqreg q[3];\nh q[0];\nccx q[0],q[1],q[2];\n';

const command = folderCommand('bench', 60)
  .option('--tools <names>', 'with commas between', commaList, TOOLS)
  .option('--runs <count>', 'repeat the work in the same process, and take the fastest run', parseWholeNumber, 1)
  .option('--skip-after <count>', 'skip a tool on the larger files after this many time-outs', parseWholeNumber)
  .option('--json <file>', 'write every measurement here, after each circuit')
  .option('--keep <dir>', 'keep the outputs, as DIR/TOOL/CIRCUIT.qasm')
  .option(
    '--records <tsv>',
    'exit with 1 unless zxfold meets the columns t_merge and two_qubit_in, and proves each t_record row',
  )
  .parse();
const { tools, timeout, runs, skipAfter = Infinity, json, keep, records } = command.opts();

const refuse = (message: string) => command.error(message, { exitCode: 2 });
for (const tool of tools)
  if (!TOOLS.includes(tool)) refuse(`no tool is called ${tool}; choose from ${TOOLS.join(', ')}`);
if (runs < 1) refuse('--runs must be at least 1');
if (records && !tools.includes('zxfold')) refuse('--records needs zxfold among the tools');
const recordsTable = records && readFileSync(records, 'utf8');

function contestant(tool: string) {
  const jobs = OURS.includes(tool)
    ? runner(process.execPath, [join(import.meta.dirname, 'optimize-job.js'), tool])
    : runner(pythonFor('bench'), [join(import.meta.dirname, '../bench/peers/optimize_peers.py'), tool]);
  return { tool, jobs, timeouts: 0 };
}

async function measure(who: ReturnType<typeof contestant>, file: string, output: string): Promise<Entry> {
  if (who.timeouts >= skipAfter) return { status: 'skipped' };
  mkdirSync(dirname(output), { recursive: true });
  rmSync(output, { force: true });
  let input = file;
  const circuit = ON_DIAGRAMS.includes(who.tool) ? await loadCircuit(file) : undefined;
  if (circuit && !circuit.operations.every(isPlainGate)) {
    if (isDynamic(circuit)) return { status: 'skipped' };
    writeFileSync((input = `${output}.in`), plainSource(circuit));
  }
  const measurement = await who.jobs.run<string | undefined>({ input, output, runs, warmUp: WARM_UP }, timeout);
  if (measurement.status === 'timeout') who.timeouts++;
  if (measurement.status !== 'done') return measurement;
  const { result, ...figures } = measurement;
  return loadCircuit(output).then(
    (written) => ({ ...figures, verdict: result ?? undefined, costs: costs(written) }),
    (error) => ({ status: 'failed', message: `its output does not load: ${error.message}` }),
  );
}

const rows: Row[] = [];
for (const { name, path } of selectedFiles(command)) {
  await loadCircuit(path).then(
    (circuit) => rows.push({ name, path, input: costs(circuit), entries: {} }),
    (error) => {
      console.error(`left out: ${error.message}`);
      process.exitCode = 1;
    },
  );
}
rows.sort((a, b) => a.input.gates - b.input.gates);

const contestants = tools.map(contestant);
const outputs = keep ? resolve(keep) : mkdtempSync(join(tmpdir(), 'zxfold-bench-'));
const peers = process.env.ZXFOLD_PYTHON
  ? 'as installed for ZXFOLD_PYTHON'
  : readFileSync(join(import.meta.dirname, '../bench/requirements.txt'), 'utf8')
      .trim()
      .replaceAll('\n', ', ');
const setting = { machine: machine(), peers, tools, timeout, runs };
try {
  for (const row of rows) {
    for (const who of contestants) {
      const entry = await measure(who, row.path, join(outputs, who.tool, `${row.name}.qasm`));
      row.entries[who.tool] = entry;
      console.error(`${row.name}, ${who.tool}: ${describeEntry(entry)}`);
      if (entry.status === 'failed' && OURS.includes(who.tool)) process.exitCode = 1;
    }
    if (json) writeFileSync(json, `${JSON.stringify({ ...setting, rows }, undefined, 2)}\n`);
  }
} finally {
  for (const { jobs } of contestants) jobs.close();
  if (!keep) rmSync(outputs, { recursive: true });
}

console.log(report(rows, setting));
if (recordsTable) {
  const { checked, misses } = checkRecords(recordsTable, rows);
  console.log([`Records: ${checked} circuits checked, ${misses.length} misses`, ...misses].join('\n  '));
  if (checked === 0 || misses.length > 0) process.exitCode = 1;
}
