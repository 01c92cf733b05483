/** Times each reader on a circuit and on one ten times as long, and OpenQASM 2 beside Qiskit's reader. */
import { execFileSync } from 'node:child_process';
import { parseArgs } from 'node:util';
import { pythonFor } from '../scripts/python.js';
import { writeProgram } from '../src/api/write-program.js';
import { circuit } from '../src/circuit/circuit.js';
import type { Circuit } from '../src/circuit/circuit.js';
import type { GateName } from '../src/circuit/gate-table.js';
import { gate } from '../src/circuit/operation.js';
import { orThrow } from '../src/failure.js';
import { parseProgram } from '../src/formats/detect.js';
import { formatNames, formatTable } from '../src/formats/table.js';
import type { Format } from '../src/formats/table.js';
import * as Angles from '../src/math/angle.js';
import { machine } from './harness/machine.js';

const { values } = parseArgs({
  options: { gates: { type: 'string', default: '50000' }, only: { type: 'string' } },
});
const gates = Number(values.gates);
const RUNS = 3;
const MOST_GROWTH = 15;

/** A seeded random circuit. Every `rz` has an angle of its own. */
function sample(names: readonly GateName[], qubits: number, length: number): Circuit {
  let state = 1;
  const uniform = (): number => (state = (state * 48271) % 2147483647) / 2147483647;
  const below = (bound: number): number => Math.floor(uniform() * bound);
  const draw = () => {
    const [name, first] = [names[below(names.length)], below(qubits)];
    if (name === 'cx') return gate(name, [first, (first + 1 + below(qubits - 1)) % qubits]);
    return gate(name, [first], name === 'rz' ? [Angles.radians(6 * uniform())] : []);
  };
  return circuit(qubits, Array.from({ length }, draw));
}

/** The best of a few runs, in milliseconds, detection included. */
const timeOurs = (text: string): number =>
  Math.min(
    ...Array.from({ length: RUNS }, () => {
      const start = performance.now();
      orThrow(parseProgram(text));
      return performance.now() - start;
    }),
  );

const QISKIT = `
import json, sys, time
from qiskit import qasm2
def once(text):
    start = time.perf_counter()
    circuit = qasm2.loads(text)
    return 1000 * (time.perf_counter() - start)
print(json.dumps([min(once(text) for _ in range(${RUNS})) for text in json.load(sys.stdin)]))
`;

const row = (...cells: (string | number)[]): void =>
  console.log(`| ${cells.map((cell) => (typeof cell === 'number' ? cell.toFixed(1) : cell)).join(' | ')} |`);

const write = (format: Format, value: Circuit): string => orThrow(writeProgram(format)(value));

function growth(): boolean {
  const [short, long] = [gates / 10, gates].map((length) => sample(['h', 's', 'cx', 'cx'], 50, length));
  row('Format', `${gates / 10} gates, ms`, `${gates} gates, ms`, 'Ratio');
  const ratios = formatNames.map((format) => {
    // The long one goes first, so that both are timed on compiled code.
    const [large, small] = [long, short].map((value) => timeOurs(write(format, value)));
    row(formatTable[format].title, small, large, large / small);
    return large / small;
  });
  return ratios.every((ratio) => ratio <= MOST_GROWTH);
}

function besideQiskit(): boolean {
  const cases = Object.entries({
    'Clifford+T on 50 qubits': sample(['h', 't', 'cx', 'cx'], 50, gates),
    'Clifford+T on 5,000 qubits': sample(['h', 't', 'cx', 'cx'], 5000, gates),
    'Distinct angles on 50 qubits': sample(['h', 'rz', 'rz', 'cx'], 50, gates),
  });
  const texts = cases.map(([, value]) => write('qasm2', value));
  const ours = texts.map(timeOurs);
  const answer = execFileSync(pythonFor('bench'), ['-c', QISKIT], { input: JSON.stringify(texts), encoding: 'utf8' });
  const theirs = JSON.parse(answer) as number[];
  row(`${gates} gates of OpenQASM 2`, 'zxfold, ms', 'Qiskit, ms');
  cases.forEach(([name], k) => row(name, ours[k], theirs[k]));
  return ours.every((time, k) => time <= theirs[k]);
}

console.log(machine());
const parts = Object.entries({ qiskit: besideQiskit, growth }).filter(([name]) => name === (values.only ?? name));
if (parts.map(([, part]) => part()).includes(false)) process.exitCode = 1;
