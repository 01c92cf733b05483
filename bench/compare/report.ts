import type { Costs } from '../../src/circuit/costs.js';
import { table } from '../../src/cli/table.js';
import { mebibytes } from '../harness/machine.js';

type Done = { status: 'done'; seconds: number; runs: number[]; peakBytes: number; costs: Costs; verdict?: string };

export type Entry =
  Done | { status: 'timeout'; seconds: number } | { status: 'failed'; message: string } | { status: 'skipped' };

export interface Row {
  name: string;
  path: string;
  input: Costs;
  entries: Record<string, Entry>;
}

/** A time-out makes a ratio a bound: `>` if the peer ran out of time, `<` if we did. */
export interface Ratio {
  value: number;
  bound: '' | '>' | '<';
}

/** Each peer, and the way of running zxfold that does the same job. */
const RIVALS = [
  ['pyzx', 'zxfold-zx'],
  ['quizx', 'zxfold-zx'],
  ['qiskit', 'zxfold-fast'],
  ['tket', 'zxfold-fast'],
];

const COSTS = ['t', 'twoQubit', 'gates', 'depth'] as const;

export const short = (value: number) => (value >= 100 ? value.toFixed(0) : value.toPrecision(3));

export const geometricMean = (values: readonly number[]) =>
  Math.exp(values.reduce((sum, x) => sum + Math.log(x), 0) / values.length);

type Timed = { status: string; seconds: number } | { status: 'failed' | 'skipped' };

export function timeRatio(peer: Timed, ours: Timed): Ratio | undefined {
  if (!('seconds' in peer && 'seconds' in ours) || (peer.status === 'timeout' && ours.status === 'timeout'))
    return undefined;
  return {
    value: peer.seconds / ours.seconds,
    bound: peer.status === 'timeout' ? '>' : ours.status === 'timeout' ? '<' : '',
  };
}

/** Undefined where there is nothing to average, or bounds point both ways. */
export function meanRatio(ratios: Ratio[]): Ratio | undefined {
  const bounds = new Set(ratios.map(({ bound }) => bound).filter(Boolean));
  if (ratios.length === 0 || bounds.size > 1) return undefined;
  return { value: geometricMean(ratios.map(({ value }) => value)), bound: [...bounds][0] ?? '' };
}

export const showRatio = (ratio: Ratio | undefined) => (ratio ? `${ratio.bound}${short(ratio.value)}` : '-');

export function describeEntry(entry: Entry): string {
  if (entry.status === 'failed') return `failed: ${entry.message.split('\n')[0].slice(0, 200)}`;
  return entry.status === 'skipped' ? 'skipped' : `${entry.status === 'timeout' ? '>' : ''}${short(entry.seconds)} s`;
}

function cells(entry: Entry) {
  if (entry.status !== 'done')
    return [...COSTS.map(() => ''), entry.status === 'timeout' ? `>${entry.seconds}` : entry.status];
  return [
    ...COSTS.map((cost) => entry.costs[cost]),
    short(entry.seconds),
    mebibytes(entry.peakBytes),
    entry.verdict ?? '',
  ];
}

const measurements = (rows: Row[], tools: string[]) =>
  table([
    ['', 'T', 'two-qubit', 'gates', 'depth', 'seconds', 'peak MiB', 'verdict'],
    ...rows.flatMap(({ name, input, entries }) => [
      [`${name} (${input.qubits} qubits)`, ...COSTS.map((cost) => input[cost])],
      ...tools.map((tool) => [`  ${tool}`, ...cells(entries[tool])]),
    ]),
  ]);

function means(rows: Row[], tools: string[]) {
  const common = rows.filter(({ entries }) => tools.every((tool) => entries[tool].status === 'done'));
  if (common.length === 0) return 'No circuit was finished by every tool, so there are no means.\n';
  const line = (tool: string) => {
    const mean = (of: (entry: Done, input: Costs) => number) =>
      short(geometricMean(common.map(({ entries, input }) => of(entries[tool] as Done, input))));
    return [
      tool,
      ...COSTS.map((cost) => mean(({ costs }, input) => Math.max(1, costs[cost]) / Math.max(1, input[cost]))),
      mean(({ seconds }) => seconds),
      mean(({ peakBytes }) => mebibytes(peakBytes)),
      ...['done', 'timeout', 'failed', 'skipped'].map(
        (status) => rows.filter(({ entries }) => entries[tool].status === status).length,
      ),
    ];
  };
  const header = [
    '',
    'T',
    'two-qubit',
    'gates',
    'depth',
    'seconds',
    'peak MiB',
    'done',
    'timed out',
    'failed',
    'skipped',
  ];
  return `Geometric means over the ${common.length} circuits that every tool finished. Costs are output ÷ input, with 0 taken as 1.\n${table([header, ...tools.map(line)])}`;
}

function speedUps(rows: Row[], tools: string[]) {
  const rivals = RIVALS.filter((pair) => pair.every((tool) => tools.includes(tool)));
  if (rivals.length === 0) return '';
  const least = (ratios: Ratio[]) => ratios.toSorted((a, b) => a.value - b.value)[0];
  const line = (label: string, among: Row[], combine: (ratios: Ratio[]) => Ratio | undefined, peerSeconds = 0) => [
    label,
    ...rivals.map(([peer, ours]) => {
      const slow = among.filter(({ entries }) => 'seconds' in entries[peer] && entries[peer].seconds >= peerSeconds);
      return showRatio(combine(slow.flatMap(({ entries }) => timeRatio(entries[peer], entries[ours]) ?? [])));
    }),
  ];
  return `The peer's time ÷ ours. Above 1, zxfold is faster; > and < are bounds from a time-out.\n${table([
    ['', ...rivals.map((pair) => pair.join(' ÷ '))],
    ...rows.map((row) => line(row.name, [row], least)),
    line('geometric mean', rows, meanRatio),
    line('  where the peer needs 1 s or more', rows, meanRatio, 1),
    line('  least of those', rows, least, 1),
  ])}`;
}

export function report(
  rows: Row[],
  {
    machine,
    peers,
    tools,
    timeout,
    runs,
  }: { machine: string; peers: string; tools: string[]; timeout: number; runs: number },
) {
  const method = `${machine}. Peers: ${peers}. Time-out: ${timeout} s.
zxfold: default effort, with its proof. zxfold-fast: --effort fast --no-verify. zxfold-zx, pyzx, quizx: full reduction, then extraction.
Those three are given the gates without final measurements and barriers, and skip a circuit that is dynamic.
qiskit: level 3 to u3 and cx. tket: FullPeepholeOptimise. Neither may relabel wires.
Costs: every output is read back and counted as by \`zxfold stats\`. T counts each non-Clifford rotation.
Time: wall clock for the work alone, without start-up, parsing or writing. QuiZX parses straight to a diagram, so building that is free for it alone; zxfold fuses spiders as it builds.
Warm-up: each job has a new process, which first optimizes one Toffoli so that lazy code is loaded. ${
    runs === 1
      ? 'The first run on the circuit is timed, so zxfold pays for its JIT compilation.'
      : `The fastest of ${runs} runs in that process counts, so zxfold's JIT is warm.`
  }
Memory: the peak resident size of that process, with its runtime. A peer is a fork, so library code that it never touches is not counted.\n`;
  return [method, measurements(rows, tools), means(rows, tools), speedUps(rows, tools)].join('\n');
}
