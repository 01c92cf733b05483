import { InvalidArgumentError } from 'commander';
import type { Command } from 'commander';
import { limits } from '../circuit/limits.js';
import type { Meaning } from '../verify/meanings/options.js';

/** `0,2,5-7`, also with the brackets and spaces with which Python prints a list. */
export function parseQubits(text: string): number[] {
  const qubits: number[] = [];
  for (const item of text.replace(/^\[(.*)\]$/s, '$1').split(',')) {
    const [, first, last = first] = /^\s*(\d+)(?:-(\d+))?\s*$/.exec(item) ?? [];
    if (!(Number(first) <= Number(last)))
      throw new InvalidArgumentError('Give a list of qubits, such as 2,0,1 or 4-7.');
    if (Number(last) >= limits.qubits || qubits.length > limits.qubits) {
      throw new InvalidArgumentError(`No circuit has more than ${limits.qubits} qubits.`);
    }
    for (let qubit = Number(first); qubit <= Number(last); qubit++) qubits.push(qubit);
  }
  return qubits;
}

export function parseTolerance(text: string): number {
  const tolerance = Number(text);
  if (!(tolerance > 0 && tolerance < 1))
    throw new InvalidArgumentError('Give a number above 0 and below 1, such as 1e-3.');
  return tolerance;
}

/** Keeps a bare `--ancillas` from taking the file after it as its value. */
const bareAncillas = (args: readonly string[]): string[] =>
  args.map((arg, k) =>
    arg === '--ancillas' && !/^(all|[[\d][\d\s,\]-]*)$/.test(args[k + 1] ?? '') ? '--ancillas=' : arg,
  );

/** Adds a flag for each field of `Meaning`, under the same name. */
export function declareMeanings(command: Command): Command {
  const parse = command.parseOptions.bind(command);
  command.parseOptions = (args) => parse(bareAncillas(args));
  return command
    .option('--exact-phase', 'the global phase counts')
    .option(
      '--ancillas [qubits]',
      'the extra qubits of the wider circuit start in |0⟩ and are discarded; or these qubits, or "all", start in |0⟩',
      (text): Meaning['ancillas'] => text === '' || (text === 'all' ? text : parseQubits(text)),
    )
    .option('--ignore-outputs <qubits>', 'discard these qubits at the end, such as 0,2,5-7', parseQubits)
    .option('--ignore-registers <names>', 'discard these classical registers at the end, such as a,b', (text) =>
      text.split(','),
    )
    .option('--outcomes-only', 'compare only the measured bits')
    .option(
      '--permutation <qubits>',
      'where <b> has each output of <a>, or "find" to look for it',
      (text): Meaning['permutation'] => (text === 'find' ? text : parseQubits(text)),
    )
    .option('--initial-layout <qubits>', 'where each qubit of <a> starts in <b>', parseQubits)
    .option('--final-layout <qubits>', 'where each qubit of <a> ends in <b>', parseQubits)
    .option('--tolerance <distance>', 'accept circuits this far apart, and report the distance', parseTolerance);
}
