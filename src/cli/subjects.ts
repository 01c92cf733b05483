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
  readonly load: () => Promise<{ commands: SubjectCommands }>;
}

const subjects: readonly Subject[] = [
  // subjects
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
  if (!subject) return undefined;
  const { kind } = subject;
  const stranger = inputs.find((input) => !isOf(subject, input));
  if (stranger) usage(`one circuit is a ${kind} circuit, and ${stranger.file} is not`);
  const handler = (await subject.load()).commands[command.name()];
  if (!handler) usage(`${command.name()} does not take ${kind} circuits`);
  const allowed = ['json', 'output', ...handler.options];
  for (const option of command.options) {
    const name = option.attributeName();
    if (command.getOptionValueSource(name) === 'cli' && !allowed.includes(name))
      usage(`${option.long} does not apply to ${kind} circuits`);
  }
  return handler.run(inputs, command, terminal);
}
