// npm run conformance -- DIR: every file optimizes, and the narrow ones are confirmed by the reference simulator.
import { join } from 'node:path';
import { parseWholeNumber } from '../src/cli/option-values.js';
import { describeVerdict } from '../src/verify/verdict.js';
import { folderCommand, selectedFiles } from './harness/circuit-files.js';
import type { Checked } from './conformance/job.js';
import { runner } from './harness/runner.js';

const TOLERANCE = 1e-7;

const command = folderCommand('conformance', 300)
  .option('--goal <cost>', 'as for zxfold optimize', 't')
  .option('--effort <level>', 'as for zxfold optimize', 'default')
  .option('--most-qubits <count>', 'simulate circuits up to this width', parseWholeNumber, 16)
  .parse();
const { timeout, goal, effort, mostQubits } = command.opts();

const jobs = runner(process.execPath, [join(import.meta.dirname, 'conformance-job.js')]);
const files = selectedFiles(command);
let [failed, proved, confirmed] = [0, 0, 0];

for (const { name, path } of files) {
  const job = await jobs.run<Checked>({ path, options: { goal, effort }, mostQubits }, timeout);
  if (job.status !== 'done') {
    failed++;
    console.log(`FAIL ${name}: ${job.status === 'failed' ? job.message : `took over ${job.seconds} s`}`);
    continue;
  }
  const { before, after, verdict, seconds, distance } = job.result;
  // JSON turns NaN and Infinity into null.
  const agrees = typeof distance === 'number' && distance < TOLERANCE;
  const passed = agrees || distance === undefined;
  if (!passed) failed++;
  if (agrees) confirmed++;
  if (verdict?.verdict === 'equivalent') proved++;
  const simulation =
    distance === undefined
      ? 'not simulated'
      : `simulation ${agrees ? 'agrees' : 'DISAGREES'} (${distance?.toExponential(0)})`;
  const figures = `${before.qubits} qubits, T ${before.t} → ${after.t}, two-qubit ${before.twoQubit} → ${after.twoQubit}, ${seconds.toFixed(2)} s`;
  console.log(`${passed ? 'ok  ' : 'FAIL'} ${name}: ${figures}; ${verdict && describeVerdict(verdict)}; ${simulation}`);
}

console.log(`\n${proved} proved equivalent, ${confirmed} confirmed by simulation`);
console.log(`${files.length - failed} passed, ${failed} failed`);
if (failed > 0) process.exitCode = 1;
