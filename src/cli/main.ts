import { Command, CommanderError } from 'commander';
import manifest from '../../package.json' with { type: 'json' };
import { ZxfoldError } from '../failure.js';
import { failureOf, jsonText } from '../jobs/job.js';
import { exitCodes } from './command.js';
import type { CommandModule, ExitCode, Outcome } from './command.js';
import { maskPasswords } from './passwords.js';
import { table } from './table.js';
import type { Terminal } from './terminal.js';

/** A command's code is loaded only when it is named, so that start-up does not grow with this list. */
const commands: readonly { name: string; summary: string; load: () => Promise<CommandModule> }[] = [
  {
    name: 'optimize',
    summary: 'make a circuit cheaper, and prove that it does the same',
    load: () => import('./commands/optimize.js'),
  },
  {
    name: 'verify',
    summary: 'prove two circuits equivalent, or show where they differ',
    load: () => import('./commands/verify.js'),
  },
  { name: 'stats', summary: 'count qubits, gates, depth, spiders or nodes', load: () => import('./commands/stats.js') },
  {
    name: 'decompose',
    summary: 'write a circuit in the gates of a basis',
    load: () => import('./commands/decompose.js'),
  },
  {
    name: 'convert',
    summary: 'turn circuits, diagrams and patterns into each other',
    load: () => import('./commands/convert.js'),
  },
  {
    name: 'simulate',
    summary: 'run a circuit: probabilities, counts, amplitudes, expectation values',
    load: () => import('./commands/simulate.js'),
  },
  { name: 'draw', summary: 'draw as text, SVG or TikZ', load: () => import('./commands/draw.js') },
  {
    name: 'fuzz',
    summary: 'test any optimizer on random circuits, and shrink what fails',
    load: () => import('./commands/fuzz.js'),
  },
  { name: 'worker', summary: 'take jobs from a queue on Redis', load: () => import('./commands/worker.js') },
  {
    name: 'playground',
    summary: 'optimize, rewrite and compare circuits in a browser',
    load: () => import('./commands/playground.js'),
  },
];

const EXAMPLES: CommandModule['examples'] = [
  ['zxfold optimize in.qasm -o out.qasm', 'lower the T-count, and prove the result'],
  ['zxfold verify in.qasm out.qasm', "check any tool's output"],
  ['zxfold stats in.qasm --json', 'costs, for a script'],
  ['zxfold convert in.qasm --to pattern', 'the same computation by measurements'],
  ['zxfold optimize --help', 'the options of one command'],
];

const ASK_FOR_HELP = 'Add --help for the options, with examples.';

const EXIT_CODES = `
Exit codes:
  0  success, or equivalent
  1  different, or a counterexample found
  2  bad input or usage
  3  verify or fuzz could not tell
  4  a fault in zxfold`;

const examplesHelp = (examples: CommandModule['examples']): string =>
  `\nExamples:\n${table(
    examples.map(([line, purpose]) => [`  ${line}`, `# ${purpose}`]),
    'left',
  )}${EXIT_CODES}`;

/** Parses the arguments and runs the command that they name. Help and the version are outcomes too. */
async function dispatch(args: readonly string[], terminal: Terminal): Promise<Outcome> {
  const written = { out: '', error: '' };
  let outcome: Outcome = { json: {} };
  const program = new Command('zxfold')
    .description(manifest.description)
    .version(manifest.version)
    .addHelpText('after', examplesHelp(EXAMPLES))
    .showHelpAfterError(ASK_FOR_HELP)
    .configureOutput({ writeOut: (text) => (written.out += text), writeErr: (text) => (written.error += text) })
    .exitOverride();

  for (const { name, summary, load } of commands) {
    const command = program.command(name).description(summary);
    if (!args.includes(name)) continue;
    const { declare, examples, run } = await load();
    declare(command)
      .option('--json', 'print one JSON object and nothing else, also on failure')
      .addHelpText('after', examplesHelp(examples))
      .action(async () => void (outcome = await run(command, terminal)));
  }

  try {
    await program.parseAsync(args, { from: 'user' });
    return outcome;
  } catch (error) {
    if (!(error instanceof CommanderError)) throw error;
    if (error.exitCode === 0) return { text: written.out, json: { text: written.out } };
    throw new ZxfoldError({ kind: 'usage', message: written.error.trimEnd() });
  }
}

const EXITS_BY_KIND = new Map<string, ExitCode>([
  ['internal', exitCodes.fault],
  ['interrupted', exitCodes.interrupted],
]);

/** A usage error as a script wants it: without what only frames it on a terminal. */
const withoutFraming = (message: string): string => message.replace(/^error: /, '').replace(`\n${ASK_FOR_HELP}`, '');

function failed(error: unknown): Outcome {
  const failure = failureOf(error);
  const trace = process.env.ZXFOLD_DEBUG && error instanceof Error ? `${error.stack}\n` : '';
  return {
    json: { error: failure.kind === 'usage' ? { ...failure, message: withoutFraming(failure.message) } : failure },
    report: `${failure.message}\n${trace}`,
    exitCode: EXITS_BY_KIND.get(failure.kind) ?? exitCodes.badInput,
  };
}

/** Read from the raw arguments, since it must hold for arguments that do not parse as well. */
const wantsJson = (args: readonly string[]): boolean =>
  args.find((arg) => arg === '--json' || arg === '--') === '--json';

/** Runs a command line. It never rejects. */
export async function main(args: readonly string[], terminal: Terminal): Promise<ExitCode> {
  const { args: masked, reveal } = maskPasswords(args);
  let outcome = await dispatch(masked, { ...terminal, reveal }).catch(failed);
  try {
    const text = wantsJson(args) ? `${jsonText(outcome.json)}\n` : outcome.text;
    if (text) await terminal.print(text);
  } catch (error) {
    outcome = failed(error);
  }
  if (outcome.report) terminal.report(outcome.report);
  return outcome.exitCode ?? exitCodes.success;
}
