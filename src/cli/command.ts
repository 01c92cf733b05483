import type { Command } from 'commander';
import type { Terminal } from './terminal.js';

export const exitCodes = { success: 0, different: 1, badInput: 2, unknown: 3, fault: 4, interrupted: 130 } as const;

export type ExitCode = (typeof exitCodes)[keyof typeof exitCodes];

/** What a command has to say. `main` decides which parts go to which stream. */
export interface Outcome {
  /** Standard output with `--json`. */
  readonly json: object;
  /** Standard output without it. */
  readonly text?: string;
  /** Standard error. */
  readonly report?: string;
  readonly exitCode?: ExitCode;
}

/** The exports of a file in commands/. A command fails by throwing a `ZxfoldError`. */
export interface CommandModule {
  /** Adds the arguments and options. Every command is given `--json`. */
  readonly declare: (command: Command) => Command;
  readonly examples: readonly (readonly [commandLine: string, purpose: string])[];
  readonly run: (command: Command, terminal: Terminal) => Promise<Outcome>;
}
