import { Option } from 'commander';
import type { Costs } from '../../circuit/costs.js';
import { orThrow } from '../../failure.js';
import { optimize } from '../../optimize/optimize.js';
import { efforts, goals } from '../../optimize/options.js';
import type { OptimizeOptions } from '../../optimize/options.js';
import { describeVerdict } from '../../verify/verdict.js';
import type { CommandModule } from '../command.js';
import { costLabels } from '../cost-labels.js';
import { readCircuit } from '../input.js';
import { parseSeconds, parseWholeNumber } from '../option-values.js';
import { formatOfName, formatOfSource, writeAs } from '../output-format.js';
import { isStandardOutput, outputFile } from '../output.js';
import { table } from '../table.js';
import { verdictFields } from '../verdict-fields.js';

export const declare: CommandModule['declare'] = (command) =>
  command
    .argument('<in>', 'an OpenQASM 2 or JSON file, or - for standard input')
    .option('-o, --output <file>', 'write here, not to standard output; a .qasm or .json ending chooses the format')
    .addOption(new Option('--goal <cost>', 'the cost to lower').choices(goals).default('t'))
    .addOption(new Option('--effort <level>', 'how hard to try').choices(efforts).default('default'))
    .option('--time-limit <seconds>', 'stop searching after this long, and keep the best so far', parseSeconds)
    .option('--seed <number>', 'the same input, options and seed give the same output', parseWholeNumber)
    .option('--no-verify', 'skip the proof that the result is equivalent');

export const examples: CommandModule['examples'] = [
  ['zxfold optimize in.qasm -o out.qasm', 'fewest T gates'],
  ['zxfold optimize in.qasm --goal two-qubit', 'fewest cx and cz, printed'],
  ['zxfold optimize in.qasm --effort max --time-limit 60', 'search for a minute'],
  ['zxfold optimize - --effort fast --no-verify < in.qasm', 'quickest'],
];

function change(before: number, after: number): string {
  if (before === after) return '';
  return before === 0 ? `+${after}` : `${after > before ? '+' : ''}${((100 * (after - before)) / before).toFixed(1)}%`;
}

const comparison = (before: Costs, after: Costs): string =>
  table([
    ['', 'before', 'after', 'change'],
    ...costLabels.map(([cost, label]) => [label, before[cost], after[cost], change(before[cost], after[cost])]),
  ]);

export const run: CommandModule['run'] = async (command, terminal) => {
  const { output = '-', goal, effort, timeLimit, seed, verify } = command.opts<OptimizeOptions & { output?: string }>();
  const input = await readCircuit(command.args[0], terminal);
  const save = isStandardOutput(output) ? undefined : outputFile(output);
  const format = formatOfName(output) ?? formatOfSource(input.source);

  const { circuit, before, after, verdict, seconds } = orThrow(
    optimize({ goal, effort, timeLimit, seed, verify })(input.circuit),
  );
  const written = writeAs(format, circuit);
  save?.(written);

  const text = save ? undefined : written;
  return {
    text,
    json: { before, after, ...verdictFields(verdict), seconds, circuit: text },
    report: `${comparison(before, after)}\n${verdict ? describeVerdict(verdict) : 'not verified'}\ntook ${seconds.toFixed(2)} s\n`,
  };
};
