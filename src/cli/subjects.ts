/** Hands a command to the subject of its inputs, whose code is loaded only then. */
import type { Command } from 'commander';
import type { InputText } from '../jobs/source-file.js';
import { refuseOptions, subjectOf, usage } from '../jobs/subject.js';
import type { Subject } from '../jobs/subject.js';
import type { Outcome } from './command.js';
import type { SubjectCommands } from './subject-command.js';
import type { Terminal } from './terminal.js';

const subjects: Readonly<Record<Subject, () => Promise<{ commands: SubjectCommands }>>> = {
  qudit: () => import('./qudit/commands.js'),
  photonic: () => import('./photonic/commands.js'),
};

/** Runs the command for the subject of its inputs. Undefined if they are of qubits. */
export async function runForSubject(
  inputs: readonly InputText[],
  command: Command,
  terminal: Terminal,
): Promise<Outcome | undefined> {
  const subject = subjectOf(inputs);
  const handler =
    subject &&
    ((await subjects[subject]()).commands[command.name()] ??
      usage(`${command.name()} does not take ${subject} circuits`));
  const given = Object.keys(command.opts()).filter((name) => command.getOptionValueSource(name) === 'cli');
  refuseOptions(given, subject, ['json', 'output', ...(handler?.options ?? [])]);
  return handler?.run(inputs, command, terminal);
}
