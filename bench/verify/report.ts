import { table } from '../../src/cli/table.js';
import { meanRatio, short, showRatio, timeRatio } from '../compare/report.js';
import type { Measurement } from '../harness/runner.js';

/** A verifier's own word for its verdict. `gap` is how far apart our witness shows the circuits to be. */
export interface Answer {
  answer: string;
  method?: string;
  gap?: number;
}

export type Outcome = Measurement<Answer> | { status: 'skipped' };

export interface Row {
  name: string;
  peer: string;
  fault?: string;
  /** Whether the peer was given the gates alone, because it could not take the file. */
  plain: boolean;
  dynamic: boolean;
  zxfold: Outcome;
  qcec: Outcome;
  /** Our verdict on the gates alone, where only we find the circuits equivalent. */
  gatesOnly?: Outcome;
}

export interface Setting {
  machine: string;
  timeout: number;
  runs: number;
  seed: number;
}

const DECISIONS: Record<string, 'equivalent' | 'different' | undefined> = {
  equivalent: 'equivalent',
  equivalent_up_to_global_phase: 'equivalent',
  equivalent_up_to_phase: 'equivalent',
  different: 'different',
  not_equivalent: 'different',
};

export const decisionOf = (outcome: Outcome | undefined) =>
  outcome?.status === 'done' ? DECISIONS[outcome.result.answer] : undefined;

export const labelOf = ({ name, peer, fault, plain }: Row) =>
  `${name}, ${peer}${plain ? '*' : ''}${fault ? `, ${fault}` : ''}`;

export function describeOutcome(outcome: Outcome): string {
  if (outcome.status === 'skipped') return 'skipped';
  if (outcome.status === 'timeout') return `>${outcome.seconds} s`;
  if (outcome.status === 'failed') return `failed: ${outcome.message.split('\n')[0].slice(0, 80)}`;
  const { answer, method, gap } = outcome.result;
  const detail = [method, gap?.toPrecision(2)].filter(Boolean).join(', ');
  return `${short(outcome.seconds)} s ${decisionOf(outcome) ?? answer}${detail && ` (${detail})`}`;
}

const UNEXPLAINED = 'Unexplained';

/** Why the two verifiers give opposite verdicts, if they do. */
function disagreement({ zxfold, qcec, dynamic, gatesOnly }: Row): string | undefined {
  const [ours, theirs] = [decisionOf(zxfold), decisionOf(qcec)];
  if (!ours || !theirs || ours === theirs) return undefined;
  if (ours === 'different' && zxfold.status === 'done' && (zxfold.result.gap ?? 1) < 1e-2) {
    return 'The circuits differ slightly, by more than our 1e-9. QCEC rounds that away';
  }
  if (dynamic) return 'Dynamic circuits. We compare channels, and QCEC compares unitaries with measurements deferred';
  if (ours === 'equivalent' && decisionOf(gatesOnly) === 'different') {
    return 'The gates differ, as we also find, in a way that the final measurements hide. QCEC drops those';
  }
  return UNEXPLAINED;
}

const onlyQcecDecides = (row: Row) => decisionOf(row.qcec) !== undefined && !decisionOf(row.zxfold);

export const fallsShort = (rows: Row[]) =>
  rows.some((row) => onlyQcecDecides(row) || disagreement(row) === UNEXPLAINED);

const pairTable = (rows: Row[]) =>
  table(
    rows.map((row) => [`  ${labelOf(row)}`, describeOutcome(row.zxfold), describeOutcome(row.qcec)]),
    'left',
  );

/** The pairs that QCEC needs longer than this for enter the ratio. */
const SLOW = 0.1;

function summary(label: string, rows: Row[]) {
  const count = (holds: (row: Row) => unknown) => rows.filter(holds).length;
  const slow = rows.filter(({ qcec, zxfold }) => 'seconds' in qcec && qcec.seconds > SLOW && decisionOf(zxfold));
  const decided = slow.filter(({ qcec }) => decisionOf(qcec));
  const mean = (among: Row[]) => showRatio(meanRatio(among.flatMap((row) => timeRatio(row.qcec, row.zxfold) ?? [])));
  return [
    label,
    rows.length,
    count(({ zxfold }) => decisionOf(zxfold)),
    count(({ qcec }) => decisionOf(qcec)),
    count(({ qcec }) => qcec.status === 'skipped'),
    count(onlyQcecDecides),
    `${mean(slow)} (${slow.length})`,
    `${mean(decided)} (${decided.length})`,
  ];
}

export function report(rows: Row[], { machine, timeout, runs, seed }: Setting): string {
  const method = `${machine}. Time-out: ${timeout} s. Faults from seed ${seed}.
Each pair is an input and a peer's output, with registers declared in the input's order. * marks a peer that could not take the file, and got its gates alone.
QCEC has its default configuration, in which its checkers run on all cores, and transform_dynamic_circuit where it asks for that. zxfold uses one core.
QCEC's "probably" and "no information" are not decisions, nor is our "unknown".
Time: wall clock for the check alone, without start-up or parsing. Each job has a new process, which first checks three small pairs. ${
    runs === 1 ? 'The first run counts, so zxfold pays for its JIT compilation.' : `The fastest of ${runs} runs counts.`
  }\n`;
  const section = (title: string, among: Row[]) => `${title}: ${among.length}\n${pairTable(among)}`;
  const reasons = [...new Set(rows.flatMap((row) => disagreement(row) ?? []))];
  const groups = [...new Set(rows.map(({ peer }) => peer))].flatMap((peer) =>
    [false, true].map((faulty) =>
      summary(
        `${peer}${faulty ? ', with a fault' : ''}`,
        rows.filter((row) => row.peer === peer && (row.fault !== undefined) === faulty),
      ),
    ),
  );
  const header = [
    '',
    'pairs',
    'zxfold decides',
    'QCEC decides',
    'QCEC skipped',
    'only QCEC',
    'ratio',
    'where it decides',
  ];
  return [
    method,
    section('Pairs, with the outcomes of zxfold and of QCEC', rows),
    ...reasons.map((reason) =>
      section(
        `Opposite verdicts. ${reason}`,
        rows.filter((row) => disagreement(row) === reason),
      ),
    ),
    section(
      'Only zxfold decides, of those that QCEC was given',
      rows.filter(({ zxfold, qcec }) => decisionOf(zxfold) && !decisionOf(qcec) && qcec.status !== 'skipped'),
    ),
    section('Only QCEC decides', rows.filter(onlyQcecDecides)),
    section(
      'Neither decides',
      rows.filter(({ zxfold, qcec }) => !decisionOf(zxfold) && !decisionOf(qcec)),
    ),
    `The ratio is the geometric mean of QCEC's time ÷ ours, over the pairs (in brackets) that we decide and that take it over ${SLOW} s. > is a bound from its time-outs.\n${table([header, ...groups, summary('all', rows)])}`,
  ].join('\n');
}
