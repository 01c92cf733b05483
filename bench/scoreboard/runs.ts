/** What the scoreboard runs, and how its results add up. */
import type { Costs } from '../../src/circuit/costs.js';
import { geometricMean } from '../compare/report.js';

export interface Run {
  readonly name: string;
  readonly flags: string;
  readonly cost: keyof Costs;
}

/** A run that is held against one column of the records. */
export interface Contest extends Run {
  readonly title: string;
  readonly column: string;
  readonly target: number;
}

export const TIME_LIMIT = 30;
const MAX = `--effort max --time-limit ${TIME_LIMIT}`;

export const CONTESTS: readonly Contest[] = [
  { name: 't', title: 'T-count', flags: `--goal t ${MAX}`, cost: 't', column: 't_record', target: 1.05 },
  {
    name: 'ancillas',
    title: 'T-count with ancillas',
    flags: `--goal t ${MAX} --ancillas`,
    cost: 't',
    column: 't_ancillas_record',
    target: 1.08,
  },
  {
    name: 'two-qubit',
    title: 'Two-qubit gates',
    flags: `--goal two-qubit ${MAX}`,
    cost: 'twoQubit',
    column: 'two_qubit_record',
    target: 1.05,
  },
  {
    name: 'gates',
    title: 'All gates',
    flags: `--goal gates --basis h,x,rz,cx ${MAX}`,
    cost: 'gates',
    column: 'gates_record',
    target: 1.05,
  },
  {
    name: 'default',
    title: 'Default effort against Nam et al.',
    flags: '--goal two-qubit',
    cost: 'twoQubit',
    column: 'two_qubit_nam',
    target: 1,
  },
];

/** Default effort is timed for each goal, on circuits of at most `gates` lowered gates. */
export const QUICK = { gates: 1000, seconds: 2 };

export const TIMINGS: readonly Run[] = [
  { name: 'time-t', flags: '--goal t', cost: 't' },
  { name: 'time-two-qubit', flags: '--goal two-qubit', cost: 'twoQubit' },
  { name: 'time-gates', flags: '--goal gates', cost: 'gates' },
  { name: 'time-depth', flags: '--goal depth', cost: 'depth' },
];

/** `scrambled` is the circuit inverted and on shuffled wires. */
export const VARIANTS = ['plain', 'scrambled'] as const;
export type Variant = (typeof VARIANTS)[number];

export interface Result {
  readonly run: string;
  readonly variant: Variant;
  readonly circuit: string;
  /** The run's cost, counted on the output file. There is none if the command failed. */
  readonly value?: number;
  /** The command's verdict, or what went wrong. */
  readonly verdict: string;
  readonly seconds: number;
  /** The hardware, and any flags beyond the run's own. */
  readonly setting: string;
}

export interface Mark {
  readonly circuit: string;
  readonly column: string;
  readonly value: number;
  readonly holder?: string;
  /** Where the figure was read. */
  readonly where?: string;
  /** A lower figure that no paper backs. */
  readonly claim?: { readonly value: number; readonly holder: string; readonly where: string };
}

/** Two-qubit counts on one file. A tool that gave no answer has no number. */
export interface Application {
  readonly file: string;
  readonly input: number;
  readonly ours?: number | null;
  readonly verdict?: string | null;
  readonly seconds?: number | null;
  readonly qiskit?: number | null;
  readonly tket?: number | null;
}

export interface Board {
  readonly marks: readonly Mark[];
  readonly results: readonly Result[];
  readonly applications: readonly Application[];
}

export const isProved = ({ verdict }: { readonly verdict?: string | null }) => verdict === 'equivalent';

export const sameJob = (a: Pick<Result, 'run' | 'variant' | 'circuit'>, b: typeof a) =>
  a.run === b.run && a.variant === b.variant && a.circuit === b.circuit;

/** A count of 0 is taken as 1, so that every ratio has a logarithm. */
export const ratioOf = (ours: number, theirs: number) => Math.max(1, ours) / Math.max(1, theirs);

export function tally(ratios: readonly number[]) {
  const count = (sign: number) => ratios.filter((ratio) => Math.sign(ratio - 1) === sign).length;
  const mean = ratios.length > 0 ? geometricMean(ratios) : undefined;
  return { count: ratios.length, mean, wins: count(-1), ties: count(0), losses: count(1) };
}

/** A line for each circuit that has the record. The target is met only once all of them are run and proved. */
export function standing({ marks, results }: Board, contest: Contest) {
  const lines = marks
    .filter(({ column }) => column === contest.column)
    .map((mark) => {
      const [plain, scrambled] = VARIANTS.map((variant) =>
        results.find((result) => sameJob(result, { run: contest.name, variant, circuit: mark.circuit })),
      );
      const over = (ours?: number, theirs?: number) =>
        ours === undefined || theirs === undefined ? undefined : ratioOf(ours, theirs);
      return {
        mark,
        plain,
        scrambled,
        ratio: over(plain?.value, mark.value),
        toClaim: over(plain?.value, mark.claim?.value ?? mark.value),
        drift: over(scrambled?.value, plain?.value),
      };
    });
  const of = (field: 'ratio' | 'toClaim' | 'drift') => tally(lines.flatMap((line) => line[field] ?? []));
  const ratios = of('ratio');
  const proved = lines.filter(({ plain }) => plain && isProved(plain)).length;
  const met = proved === lines.length && ratios.mean !== undefined && ratios.mean <= contest.target;
  return { contest, lines, ratios, toClaims: of('toClaim'), drift: of('drift'), proved, met };
}

export type Standing = ReturnType<typeof standing>;

/** Ours against the better peer, on each file that a peer finished. Where we gave no answer, the input counts. */
export function againstPeers(applications: readonly Application[]) {
  const lines = applications.map((application) => {
    const { input, ours, qiskit, tket } = application;
    const better = Math.min(qiskit ?? Infinity, tket ?? Infinity);
    if (better === Infinity) return { application, ratio: undefined, behind: false };
    return { application, ratio: ratioOf(ours ?? input, better), behind: (ours ?? input) > better };
  });
  return {
    lines,
    ratios: tally(lines.flatMap(({ ratio }) => ratio ?? [])),
    behind: lines.filter(({ behind }) => behind).length,
  };
}
