/** Times the state-vector engine beside Cirq, Qiskit Aer, qsim and quantum-circuit, and checks that their states agree. */
import { execFileSync, spawn } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { availableParallelism, tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { parseArgs } from 'node:util';
import { pythonFor } from '../scripts/python.js';
import { gate } from '../src/circuit/operation.js';
import * as Angles from '../src/math/angle.js';
import { workerThreads } from '../src/node/threads.js';
import { DenseState } from '../src/simulate/vector/dense-state.js';
import { VectorState } from '../src/simulate/vector/engine.js';
import type { Precision } from '../src/simulate/vector/storage.js';
import { machine } from './harness/machine.js';
import { families, sketchOf } from './simulate/circuits.js';
import type { Line } from './simulate/circuits.js';

const USAGE = `npm run bench:simulate -- [options]
  --qubits LIST   default 16,20,22,24; quantum-circuit runs up to 16, and the targets hold from 20
  --threads LIST  default 1 and the number of cores
  --only WORD     double or single
  --tools LIST    default zxfold,aer,qsim,cirq,quantum-circuit
  --resume FILE   keeps finished timings there, and skips them
  --seconds N     starts no timing after this long`;

const { values } = parseArgs({
  options: {
    qubits: { type: 'string', default: '16,20,22,24' },
    threads: { type: 'string', default: [...new Set([1, availableParallelism()])].join() },
    tools: { type: 'string', default: 'zxfold,aer,qsim,cirq,quantum-circuit' },
    only: { type: 'string' },
    resume: { type: 'string' },
    seconds: { type: 'string', default: 'Infinity' },
    help: { type: 'boolean' },
  },
});
if (values.help) {
  console.log(USAGE);
  process.exit(0);
}

interface Case {
  readonly family: keyof typeof families;
  readonly qubits: number;
  readonly precision: Precision;
  readonly threads: number;
}

interface Timing {
  readonly seconds: number;
  readonly sketch: readonly number[];
}

/** The best of this many runs, or of fewer once they have taken this long. */
const REPEATS = { mostRuns: 3, enoughSeconds: 0.6 };
const AGREEMENT = { double: 1e-10, single: 1e-4 };
const MOST_OF_OURS = { cirq: 1, aer: 2 };

/** `run` returns a way to read its state, which is not timed. */
function best(run: () => () => ArrayLike<number>): Timing {
  const runs: number[] = [];
  for (;;) {
    const start = performance.now();
    const parts = run();
    runs.push((performance.now() - start) / 1000);
    if (runs.length >= REPEATS.mostRuns || runs.reduce((a, b) => a + b) >= REPEATS.enoughSeconds)
      return { seconds: Math.min(...runs), sketch: sketchOf(parts()) };
  }
}

/** No state is released, so each run pays for its memory, as the peers' do. */
function timeOurs({ qubits, precision, threads }: Case, lines: readonly Line[]): Timing {
  const gates = lines.map(([name, wires, params]) => gate(name, wires, params.map(Angles.radians)));
  return best(() => {
    const state = new VectorState(DenseState.zero(qubits, { precision, threads: workerThreads(threads) }));
    state.run([...gates]);
    const parts = state.dense.amplitudes();
    return () => parts;
  });
}

interface QuantumCircuit {
  state: Record<number, { re: number; im: number } | undefined>;
  appendGate(name: string, wires: number[], options: { params: Record<string, number> }): void;
  run(): void;
}

let installed: (new (qubits: number) => QuantumCircuit) | undefined;

function installQuantumCircuit(): NonNullable<typeof installed> {
  const folder = mkdtempSync(join(tmpdir(), 'zxfold-bench-'));
  process.on('exit', () => rmSync(folder, { recursive: true, force: true }));
  execFileSync('npm', [
    'install',
    '--prefix',
    folder,
    '--ignore-scripts',
    '--no-audit',
    '--prefer-offline',
    'quantum-circuit@0.9.250',
  ]);
  return createRequire(join(folder, 'index.js'))('quantum-circuit');
}

function timeQuantumCircuit({ qubits }: Case, lines: readonly Line[]): Timing {
  const circuit = new (installed ??= installQuantumCircuit())(qubits);
  for (const [name, wires, [first, phi, lambda]] of lines) {
    if (name === 'u') circuit.appendGate('u3', wires, { params: { theta: first, phi, lambda } });
    else circuit.appendGate(name === 'cp' ? 'cu1' : name, wires, { params: name === 'cp' ? { lambda: first } : {} });
  }
  return best(() => {
    circuit.run();
    return () => Array.from({ length: 2 << qubits }, (_, k) => circuit.state[k >> 1]?.[k % 2 ? 'im' : 're'] ?? 0);
  });
}

function startPython() {
  const script = join(import.meta.dirname, '../bench/peers/simulate_peers.py');
  const child = spawn(pythonFor('bench'), [script], { stdio: ['pipe', 'pipe', 'inherit'] });
  return { input: child.stdin, answers: createInterface({ input: child.stdout })[Symbol.asyncIterator]() };
}

let python: ReturnType<typeof startPython> | undefined;

async function time(tool: string, item: Case): Promise<Timing> {
  const lines = families[item.family](item.qubits);
  if (tool === 'zxfold') return timeOurs(item, lines);
  if (tool === 'quantum-circuit') return timeQuantumCircuit(item, lines);
  python ??= startPython();
  python.input.write(`${JSON.stringify({ tool, lines, ...item, ...REPEATS })}\n`);
  const { done, value } = await python.answers.next();
  if (done) throw new Error(`${tool} failed`);
  return JSON.parse(value);
}

/** qsim has only single precision. Cirq and quantum-circuit have one thread, and the latter only doubles. */
function offers(tool: string, { qubits, precision, threads }: Case): boolean {
  if (tool === 'quantum-circuit') return qubits <= 16 && precision === 'double' && threads === 1;
  return tool === 'qsim' ? precision === 'single' : tool !== 'cirq' || threads === 1;
}

const numbers = (list: string): number[] => list.split(',').map(Number);
const cases = numbers(values.qubits).flatMap((qubits) =>
  (['random', 'qft'] as const).flatMap((family) =>
    (['double', 'single'] as const).flatMap((precision) =>
      numbers(values.threads).map((threads): Case => ({ family, qubits, precision, threads })),
    ),
  ),
);
const peers = values.tools.split(',').filter((tool) => tool !== 'zxfold');
const timings: Record<string, Timing | undefined> =
  values.resume && existsSync(values.resume) ? JSON.parse(readFileSync(values.resume, 'utf8')) : {};
const faults: string[] = [];
let unfinished = 0;

async function timingOf(tool: string, item: Case): Promise<Timing | undefined> {
  const key = [tool, ...Object.values(item)].join(' ');
  if (timings[key] || !offers(tool, item)) return timings[key];
  if (performance.now() > 1000 * Number(values.seconds)) return void unfinished++;
  timings[key] = await time(tool, item);
  if (values.resume) writeFileSync(values.resume, JSON.stringify(timings));
  return timings[key];
}

const row = (...cells: (string | number)[]): void => console.log(`| ${cells.join(' | ')} |`);
const shown = (value: number): number => Number(value.toPrecision(3));

console.log(`${machine()}\nSeconds, and in brackets zxfold's time over the peer's.\n`);
row('Circuit', 'Qubits', 'Precision', 'Threads', 'zxfold', ...peers);
row(...Array<string>(5 + peers.length).fill('---'));
const farthest = { double: 0, single: 0 };
for (const item of cases.filter(({ precision }) => precision === (values.only ?? precision))) {
  const ours = await timingOf('zxfold', item);
  if (!ours) continue;
  const cells: string[] = [];
  for (const tool of peers) {
    const theirs = await timingOf(tool, item);
    cells.push(theirs ? `${shown(theirs.seconds)} (${Number((ours.seconds / theirs.seconds).toPrecision(2))})` : '');
    if (!theirs) continue;
    const label = `${Object.values(item).join(' ')}, ${tool}`;
    const distance = Math.hypot(...ours.sketch.map((sum, k) => sum - theirs.sketch[k]));
    farthest[item.precision] = Math.max(farthest[item.precision], distance);
    if (!(distance < AGREEMENT[item.precision])) faults.push(`${label}: the states are ${distance} apart`);
    if ((tool === 'cirq' || tool === 'aer') && item.qubits >= 20 && ours.seconds > MOST_OF_OURS[tool] * theirs.seconds)
      faults.push(`${label}: zxfold is too slow`);
  }
  row(...Object.values(item), shown(ours.seconds), ...cells);
}
python?.input.end();
console.log(
  `\nLargest distance of two states: ${shown(farthest.double)} in double, ${shown(farthest.single)} in single.`,
);
if (unfinished > 0) faults.push('Some timings are left: run again with the same --resume.');
for (const fault of faults) console.error(fault);
process.exitCode = faults.length > 0 ? 1 : 0;
