/** docs/scoreboard.md. A section with no measurements is left out. */
import { againstPeers, CONTESTS, isProved, QUICK, standing, TIMINGS } from './runs.js';
import type { Board, Mark, Result, Standing } from './runs.js';

type Cell = string | number | null | undefined;

function table(header: readonly string[], rows: readonly (readonly Cell[])[]): string {
  const line = (cells: readonly Cell[]) =>
    `| ${cells.map((cell) => String(cell ?? '-').replace(/[|<]/g, '\\$&')).join(' | ')} |`;
  return [header, header.map(() => '---'), ...rows].map(line).join('\n');
}

const outcome = (ratio?: number) => (ratio === undefined ? undefined : ratio < 1 ? 'win' : ratio > 1 ? 'loss' : 'tie');

const shown = (result?: Result) =>
  result && (isProved(result) ? result.value : `${result.value ?? 'none'} (${result.verdict})`);

const summary = (standings: readonly Standing[]) => [
  'Each ratio is zxfold ÷ the record, so below 1 is better. Means are geometric. A target is met only if every circuit that has the record was run and proved equivalent.',
  table(
    ['Run', 'Mean', 'Target', 'Met', 'Wins', 'Ties', 'Losses', 'Proved'],
    standings.map(({ contest, ratios, met, proved, lines }) => [
      contest.title,
      ratios.mean?.toFixed(3),
      contest.target.toFixed(2),
      met ? 'yes' : 'no',
      ratios.wins,
      ratios.ties,
      ratios.losses,
      `${proved} of ${lines.length}`,
    ]),
  ),
  '![The ratio to the record of each circuit in each run](scoreboard/chart.svg)',
];

function scrambling(standings: readonly Standing[]): string[] {
  if (standings.every(({ drift }) => drift.count === 0)) return [];
  return [
    '## Inverted, on shuffled wires',
    'The cost reached on the scrambled circuit ÷ the cost reached on the circuit as published. The target is at most 1.03.',
    table(
      ['Run', 'Mean', 'Circuits', 'Lower', 'Same', 'Higher', 'Proved'],
      standings.map(({ contest, lines, drift }) => [
        contest.title,
        drift.mean?.toFixed(3),
        `${drift.count} of ${lines.length}`,
        drift.wins,
        drift.ties,
        drift.losses,
        lines.filter(({ scrambled }) => scrambled && isProved(scrambled)).length,
      ]),
    ),
  ];
}

function timings({ results }: Board): string[] {
  const rows = TIMINGS.flatMap(({ name, flags }) => {
    const timed = results.filter(({ run }) => run === name).sort((a, b) => a.seconds - b.seconds);
    const slowest = timed.at(-1);
    if (!slowest) return [];
    const median = (timed[(timed.length - 1) >> 1].seconds + timed[timed.length >> 1].seconds) / 2;
    const late = timed.filter(({ seconds }) => seconds >= QUICK.seconds).length;
    const worst = `${slowest.seconds.toFixed(2)} s, ${slowest.circuit}`;
    return [[`\`${flags}\``, timed.length, `${median.toFixed(2)} s`, worst, late, timed.filter(isProved).length]];
  });
  if (rows.length === 0) return [];
  return [
    '## Time at default effort',
    `The whole command, start-up and proof included, on the circuits of up to ${QUICK.gates.toLocaleString('en')} lowered gates. The target is under ${QUICK.seconds} s.`,
    table(['Flags', 'Circuits', 'Median', 'Slowest', `${QUICK.seconds} s or more`, 'Proved'], rows),
  ];
}

function applications(board: Board): string[] {
  const { lines, ratios, behind } = againstPeers(board.applications);
  if (ratios.mean === undefined) return [];
  const level = ratios.count - behind;
  return [
    '## Against Qiskit and tket',
    'Two-qubit gates at default effort on circuits of QASMBench and MQT Bench, against the better of Qiskit (level 3) and tket (`FullPeepholeOptimise`, no implicit swaps). A count of 0 is taken as 1 in a ratio, and where zxfold gave no answer its input counts.',
    table(
      ['', 'Result', 'Target'],
      [
        [
          'Files with no more gates',
          `${level} of ${ratios.count}, ${((100 * level) / ratios.count).toFixed(1)}%`,
          '90%',
        ],
        ['Files with more gates', behind, ''],
        ['Mean ratio', ratios.mean.toFixed(3), '0.95'],
        ['Proved', `${board.applications.filter(isProved).length} of ${lines.length}`, ''],
      ],
    ),
    '<details><summary>Every file, the worst ratio first</summary>',
    table(
      ['File', 'Input', 'zxfold', 'Qiskit', 'tket', 'Ratio', 'Seconds', 'Verdict'],
      lines
        .toSorted((a, b) => (b.ratio ?? 0) - (a.ratio ?? 0))
        .map(({ application: { file, input, ours, qiskit, tket, seconds, verdict }, ratio }) => [
          ...[file, input, ours, qiskit, tket],
          ...[ratio?.toFixed(2), seconds?.toFixed(1), verdict],
        ]),
    ),
    '</details>',
  ];
}

function details({ contest, lines, ratios, toClaims }: Standing): string[] {
  if (lines.every(({ plain }) => !plain)) return [];
  const claimed = lines.some(({ mark }) => mark.claim) && ratios.mean !== undefined;
  const claims = ` Figures in brackets are lower claims that no paper backs; with those as the records, the mean is ${toClaims.mean?.toFixed(3)}.`;
  return [
    `## ${contest.title}`,
    `\`zxfold optimize ${contest.flags}\`.${claimed ? claims : ''}`,
    table(
      ['Circuit', 'Record', 'Held by', 'zxfold', 'Ratio', '', 'Seconds', 'Scrambled'],
      lines.map(({ mark, plain, scrambled, ratio }) => [
        mark.circuit,
        mark.claim ? `${mark.value} (${mark.claim.value})` : mark.value,
        mark.holder ?? (contest.column.endsWith('_nam') ? 'Nam et al.' : undefined),
        shown(plain),
        ratio?.toFixed(2),
        outcome(ratio),
        plain?.seconds.toFixed(1),
        shown(scrambled),
      ]),
    ),
  ];
}

function method({ results }: Board): string[] {
  const settings = [...new Set(results.map(({ setting }) => setting))];
  const count = (wanted: string) => results.filter(({ setting }) => setting === wanted).length;
  return [
    '## Method',
    'The suite is `benchmarks/` of [Feynman](https://github.com/meamy/feynman) at d2c382a (Amy, Maslov, Mosca and others). Each result is one run of the command in a new process, with the default seed. Costs are counted again on the output file, the verdict is that of the command, and seconds are wall time with start-up and proof. A search that ends at its time limit can give another result on another machine. Runs with `--jobs 1` had one thread, and went two at a time on the two cores: a plain run beside a scrambled one.',
    table(
      ['Hardware, and further flags', 'Results'],
      settings.map((setting) => [setting, count(setting)]),
    ),
    '```sh\nnpm run bench:scoreboard -- SUITE --records records.tsv   # hours; see --runs, --only, --variants and --resume\nnpm run bench:scoreboard -- SUITE                         # the same, with the records in scoreboard/records.json\nnpm run bench:scoreboard -- --render                      # this page and its chart, from scoreboard/*.json\n```',
  ];
}

/** A source without the path of the file within its repository. */
const place = (where: string) => where.replace(/github (\S+).*/, '[$1](https://github.com/$1)');

function credit(marks: readonly Mark[]): string[] {
  const sources = (entries: readonly { holder?: string; where?: string }[]) =>
    [...new Set(entries.flatMap(({ holder }) => holder ?? []))].sort().map((name) => {
      const own = entries.filter(({ holder }) => holder === name);
      const places = new Set(own.flatMap(({ where }) => (where ? place(where) : [])));
      return [name, own.length, [...places].join('; ') || undefined];
    });
  const claims = sources(marks.flatMap(({ claim }) => claim ?? []));
  return [
    '## Sources of the records',
    'A record is the lowest figure that we found in a paper; those for two-qubit gates and all gates are in the basis h, x, rz, cx. They were read from the repositories of the authors and from transcriptions of the tables, and were not run again. Many took hours of search. A paper may have a slightly different copy of a circuit, so a single row can mislead in either direction. The figures of Nam et al. (arXiv 1710.07345) for default effort are counted on their released "heavy" outputs.',
    table(['Held by', 'Records', 'Read in'], sources(marks)),
    ...(claims.length > 0 ? [table(['Lower claims that no paper backs', 'Figures', 'Read in'], claims)] : []),
  ];
}

export function page(board: Board): string {
  const standings = CONTESTS.map((contest) => standing(board, contest));
  const blocks = [
    '<!-- Written by npm run bench:scoreboard. Edit bench/scoreboard/page.ts, not this file. -->',
    '# Scoreboard',
    ...summary(standings),
    ...scrambling(standings),
    ...timings(board),
    ...applications(board),
    ...standings.flatMap(details),
    ...method(board),
    ...credit(board.marks),
  ];
  return `${blocks.join('\n\n')}\n`;
}
