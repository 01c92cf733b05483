// npm run bench:scoreboard -- DIR --records FILE: the command against the published records, and docs/scoreboard.md.
import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { invert } from '../src/circuit/build/invert.js';
import { withOperations } from '../src/circuit/circuit.js';
import type { Circuit } from '../src/circuit/circuit.js';
import { costs } from '../src/circuit/costs.js';
import { nameOf, onQubits } from '../src/circuit/operation.js';
import { parseSeconds, parseWholeNumber } from '../src/cli/option-values.js';
import { orThrow } from '../src/failure.js';
import { writeQasm } from '../src/formats/qasm2/write.js';
import { seeded } from '../src/math/random.js';
import { shuffled } from '../src/testing/arbitraries/drawn.js';
import { commaList, folderCommand, loadCircuit, selectedFiles } from './harness/circuit-files.js';
import { machine } from './harness/machine.js';
import { chart } from './scoreboard/chart.js';
import { readBoard, saveMarks, saveResult } from './scoreboard/files.js';
import { page } from './scoreboard/page.js';
import { readMarks } from './scoreboard/records.js';
import { CONTESTS, isProved, QUICK, sameJob, standing, TIME_LIMIT, TIMINGS, VARIANTS } from './scoreboard/runs.js';
import type { Result, Run } from './scoreboard/runs.js';

const RUNS = [...CONTESTS, ...TIMINGS].map(({ name }) => name);

const command = folderCommand('bench:scoreboard', 600, '[dir]')
  .option('--records <tsv>', 'the records, with record-sources.tsv beside them; by default those of the last run')
  .option('--runs <names>', 'with commas between; "time" is all four timings', commaList, RUNS)
  .option('--variants <names>', 'scrambled is inverted and on shuffled wires', commaList, [...VARIANTS])
  .option('--jobs <count>', 'passed on to the command', parseWholeNumber)
  .option('--time-limit <seconds>', `in place of ${TIME_LIMIT}, for a trial; the page says so`, parseSeconds)
  .option('--resume', 'skip the jobs that have a proved result')
  .option('--out <dir>', 'where scoreboard.md and scoreboard/ go', join(import.meta.dirname, '../docs'))
  .option('--render', 'run nothing, and write the page from the results that there are')
  .parse();
const { records, runs, variants, jobs, timeLimit, timeout, resume, out, render } = command.opts();
const folder = join(out, 'scoreboard');
const refuse = (message: string) => command.error(message, { exitCode: 2 });

function scrambled(circuit: Circuit): Circuit {
  const wires = shuffled(seeded(1), new Array(circuit.qubits).keys());
  const moved = (qubits: readonly number[]) => qubits.map((qubit) => wires[qubit]);
  const operations = invert(circuit).operations.map((operation) => onQubits(moved(operation.qubits), operation));
  return withOperations(circuit, operations);
}

async function measure(run: Run, input: string, scratch: string): Promise<Omit<Result, 'run' | 'variant' | 'circuit'>> {
  const output = join(scratch, 'out.qasm');
  rmSync(output, { force: true });
  const further = [
    ...(jobs === undefined ? [] : ['--jobs', `${jobs}`]),
    ...(timeLimit === undefined || !run.flags.includes('--time-limit') ? [] : ['--time-limit', `${timeLimit}`]),
  ];
  const args = ['optimize', input, '-o', output, '--json', ...run.flags.split(' '), ...further];
  const start = performance.now();
  const { status, stdout, stderr, error } = spawnSync(process.execPath, [join(scratch, 'cli/zxfold.js'), ...args], {
    encoding: 'utf8',
    timeout: Math.ceil(timeout * 1000),
    killSignal: 'SIGKILL',
  });
  const seconds = Math.round((performance.now() - start) / 10) / 100;
  const timed = { seconds, setting: [machine(), further.join(' ')].filter(Boolean).join('; ') };
  try {
    if (status !== 0) throw new Error(error?.message ?? `exit code ${status}: ${stderr || stdout}`);
    const result = await loadCircuit(output);
    const basis = /--basis (\S+)/.exec(run.flags)?.[1].split(',');
    const stray = basis && result.operations.map(nameOf).find((name) => !basis.includes(name));
    if (stray) throw new Error(`the output holds ${stray}, which is not in the basis`);
    return { value: costs(result)[run.cost], verdict: JSON.parse(stdout).verdict ?? 'not verified', ...timed };
  } catch (failure) {
    console.error((failure as Error).message);
    return { verdict: 'failed', ...timed };
  }
}

async function measureAll(scratch: string): Promise<void> {
  const { marks, results } = readBoard(folder);
  if (marks.length === 0) refuse('there are no records yet: give --records');
  const files = selectedFiles(command);
  // Any other benchmark builds the command anew, which must not change a run that takes hours.
  cpSync(join(import.meta.dirname, 'cli'), join(scratch, 'cli'), { recursive: true });
  writeFileSync(join(scratch, 'package.json'), '{ "type": "module" }');
  const chosen = ({ name }: Run) => runs.includes(name) || (runs.includes('time') && name.startsWith('time-'));

  for (const variant of VARIANTS.filter((each) => variants.includes(each))) {
    for (const { name, path } of files) {
      const contests = CONTESTS.filter(({ column }) =>
        marks.some((mark) => mark.circuit === name && mark.column === column),
      );
      const circuit = await loadCircuit(path);
      const timings = variant === 'plain' && costs(circuit).gates <= QUICK.gates ? TIMINGS : [];
      for (const run of [...contests, ...timings].filter(chosen)) {
        const job = { run: run.name, variant, circuit: name };
        if (resume && results.some((result) => sameJob(result, job) && isProved(result))) continue;
        const input = variant === 'plain' ? path : join(scratch, 'in.qasm');
        if (input !== path) writeFileSync(input, orThrow(writeQasm(scrambled(circuit))));
        const result = { ...job, ...(await measure(run, input, scratch)) };
        saveResult(folder, result);
        const mark = marks.find((each) => each.circuit === name && 'column' in run && each.column === run.column);
        const figure = `${result.value ?? '-'}${mark ? ` (record ${mark.value})` : ''}`;
        console.error(`${name}, ${run.name}, ${variant}: ${figure}, ${result.verdict}, ${result.seconds} s`);
      }
    }
  }
}

for (const run of runs) if (![...RUNS, 'time'].includes(run)) refuse(`no run is called ${run}; choose from ${RUNS}`);
for (const variant of variants)
  if (!VARIANTS.some((known) => known === variant)) refuse(`no variant is called ${variant}; choose from ${VARIANTS}`);
if (!render && command.args.length === 0) refuse('give a folder of circuits, or --render');
if (records) {
  const sources = join(dirname(records), 'record-sources.tsv');
  try {
    const credits = existsSync(sources) ? readFileSync(sources, 'utf8') : undefined;
    saveMarks(folder, readMarks(readFileSync(records, 'utf8'), credits));
  } catch (error) {
    refuse(`cannot use ${records}: ${(error as Error).message}`);
  }
}
if (!render) {
  const scratch = mkdtempSync(join(tmpdir(), 'zxfold-scoreboard-'));
  process.on('exit', () => rmSync(scratch, { recursive: true }));
  await measureAll(scratch);
}

const board = readBoard(folder);
const standings = CONTESTS.map((contest) => standing(board, contest));
mkdirSync(folder, { recursive: true });
writeFileSync(join(folder, 'chart.svg'), chart(standings));
writeFileSync(join(out, 'scoreboard.md'), page(board));
for (const { contest, ratios, drift, lines } of standings) {
  const [mean, drifted] = [ratios, drift].map((each) => each.mean?.toFixed(3) ?? '-');
  console.log(`${contest.name}: ${mean} on ${ratios.count} of ${lines.length}, scrambled ÷ plain ${drifted}`);
}
for (const { circuit, run, variant, verdict } of board.results.filter((result) => !isProved(result))) {
  console.log(`not proved: ${circuit}, ${run}, ${variant}: ${verdict}`);
  process.exitCode = 1;
}
