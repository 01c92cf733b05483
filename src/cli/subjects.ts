/** Circuits that are not of qubits. The content of a file shows its subject, whose code is loaded only then. */
import type { Command } from 'commander';
import { ZxfoldError } from '../failure.js';
import type { Outcome } from './command.js';
import type { Terminal } from './terminal.js';

export interface InputText {
  readonly file: string;
  readonly source: string;
}

export interface SubjectCommand {
  /** The options that apply, by their names in `command.opts()`, beside `json` and `output`. Any other is refused. */
  readonly options: readonly string[];
  readonly run: (inputs: readonly InputText[], command: Command, terminal: Terminal) => Outcome | Promise<Outcome>;
}

/** By the name of the command. */
export type SubjectCommands = Readonly<Partial<Record<string, SubjectCommand>>>;

interface Subject {
  /** Its `kind` in our JSON. */
  readonly kind: string;
  /** What gives away a text format of its own. */
  readonly mark?: RegExp;
  /** The options that mean nothing for qubits. */
  readonly own?: readonly string[];
  readonly load: () => Promise<{ commands: SubjectCommands }>;
}

const subjects: readonly Subject[] = [
  { kind: 'qudit', load: () => import('./qudit/commands.js') },
  {
    kind: 'photonic',
    // After any comments: Blackbird's head, or a statement such as `Sgate(0.5) | 0`.
    mark: /^(?:\s|\u200b|#[^\r\n]*[\r\n])*(?:name[^\S\r\n]+\S|version\s+\d|[A-Z]\w*[ \t]*(?:\([^|\r\n]*\)[ \t]*)?\|)/,
    own: ['cutoff', 'sampler', 'vacuum'],
    load: () => import('./photonic/commands.js'),
  },
];

const HEAD = 2 ** 16;

const isOf = ({ kind, mark }: Subject, { source }: InputText): boolean =>
  /^\s*\{/.test(source)
    ? new RegExp(`"kind"\\s*:\\s*"${kind}"`).test(source)
    : mark?.test(source.slice(0, HEAD)) === true;

export function usage(cause: string): never {
  throw new ZxfoldError({ kind: 'usage', message: `error: ${cause}` });
}

/** Runs the command for the subject of its inputs. Undefined if they are of qubits. */
export async function runForSubject(
  inputs: readonly InputText[],
  command: Command,
  terminal: Terminal,
): Promise<Outcome | undefined> {
  const subject = subjects.find((one) => inputs.some((input) => isOf(one, input)));
  const given = command.options.filter((option) => command.getOptionValueSource(option.attributeName()) === 'cli');
  if (!subject) {
    const misplaced = given.find((option) => subjects.some(({ own }) => own?.includes(option.attributeName())));
    return misplaced && usage(`${misplaced.long} does not apply to qubit circuits`);
  }
  const { kind } = subject;
  const stranger = inputs.find((input) => !isOf(subject, input));
  if (stranger) usage(`one circuit is a ${kind} circuit, and ${stranger.file} is not`);
  const handler = (await subject.load()).commands[command.name()];
  if (!handler) usage(`${command.name()} does not take ${kind} circuits`);
  const allowed = ['json', 'output', ...handler.options];
  const refused = given.find((option) => !allowed.includes(option.attributeName()));
  if (refused) usage(`${refused.long} does not apply to ${kind} circuits`);
  return handler.run(inputs, command, terminal);
}
