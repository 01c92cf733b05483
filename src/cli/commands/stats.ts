import { stats } from '../../optimize/stats.js';
import type { CommandModule } from '../command.js';
import { costRows } from '../cost-labels.js';
import { experimentOf, experimentOption, INPUT_HELP, readProgram } from '../input.js';
import { table } from '../table.js';

export const declare: CommandModule['declare'] = (command) =>
  command.argument('<in>', INPUT_HELP).addOption(experimentOption());

export const examples: CommandModule['examples'] = [
  ['zxfold stats in.qasm', 'costs in one-qubit gates, cx and cz'],
  ['zxfold stats - --json < in.qasm', 'the same, for a script'],
];

export const run: CommandModule['run'] = async (command, terminal) => {
  const counts = stats((await readProgram(command.args[0], terminal, experimentOf(command))).program);
  return { json: counts, text: table(costRows(counts).map(([cost, label]) => [label, counts[cost] ?? ''])) };
};
