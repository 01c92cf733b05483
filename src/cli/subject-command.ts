import type { Command } from 'commander';
import type { InputText } from '../jobs/source-file.js';
import type { Outcome } from './command.js';
import type { Terminal } from './terminal.js';

export interface SubjectCommand {
  /** The options that apply, by their names in `command.opts()`, beside `json` and `output`. Any other is refused. */
  readonly options: readonly string[];
  readonly run: (inputs: readonly InputText[], command: Command, terminal: Terminal) => Outcome | Promise<Outcome>;
}

/** By the name of the command. */
export type SubjectCommands = Readonly<Partial<Record<string, SubjectCommand>>>;
