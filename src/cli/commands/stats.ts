import { stats } from '../../optimize/stats.js';
import type { CommandModule } from '../command.js';
import { costRows } from '../cost-labels.js';
import { experimentOf, experimentOption, INPUT_HELP, programIn, readText } from '../input.js';
import { runForSubject } from '../subjects.js';
import { table } from '../table.js';

export const declare: CommandModule['declare'] = (command) =>
  command.argument('<in>', INPUT_HELP).addOption(experimentOption());

export const examples: CommandModule['examples'] = [
  ['zxfold stats in.qasm', 'costs in one-qubit gates, cx and cz'],
  ['zxfold stats - --json < in.qasm', 'the same, for a script'],
];

export const run: CommandModule['run'] = async (command, terminal) => {
  const given = await readText(command.args[0], terminal);
  const other = await runForSubject([given], command, terminal);
  if (other) return other;
  const counts = stats((await programIn(given.file, given.source, experimentOf(command))).program);
  return { json: counts, text: table(costRows(counts).map(([cost, label]) => [label, counts[cost] ?? ''])) };
};
