import { costs } from '../../circuit/costs.js';
import type { CommandModule } from '../command.js';
import { costLabels } from '../cost-labels.js';
import { readCircuit } from '../input.js';
import { table } from '../table.js';

export const declare: CommandModule['declare'] = (command) =>
  command.argument('<in>', 'an OpenQASM 2 or JSON file, or - for standard input');

export const examples: CommandModule['examples'] = [
  ['zxfold stats in.qasm', 'costs in one-qubit gates, cx and cz'],
  ['zxfold stats - --json < in.qasm', 'the same, for a script'],
];

export const run: CommandModule['run'] = async (command, terminal) => {
  const counts = costs((await readCircuit(command.args[0], terminal)).circuit);
  return { json: counts, text: table(costLabels.map(([cost, label]) => [label, counts[cost]])) };
};
