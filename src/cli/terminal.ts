import { ZxfoldError } from '../failure.js';
import { cannot, codeOf } from '../node/file-failure.js';

/** The three standard streams. */
export interface Terminal {
  readonly input: () => AsyncIterable<Uint8Array>;
  /** Writes to standard output, and resolves once the text is handed over. */
  readonly print: (text: string) => Promise<void>;
  /** The width of standard output, if that is a terminal. */
  readonly columns?: number;
  /** Writes to standard error. */
  readonly report: (text: string) => void;
  /** Shows a line in place of the last one, and `''` clears it. Only there if a person is watching standard error. */
  readonly progress?: (line: string) => void;
  /** Calls the listener on the next Ctrl-C, in place of ending the program, until the returned function is called. */
  readonly onInterrupt?: (listener: () => void) => () => void;
  /** An argument as it was typed. Commands see arguments with their passwords masked. */
  readonly reveal?: (value: string) => string;
}

/** A line that wrapped could not be overwritten, so it is cut to the terminal's width. */
const overwriteLine = (line: string): void =>
  void process.stderr.write(`\r${line.slice(0, (process.stderr.columns || 80) - 1)}\x1b[K`);

export function processTerminal(): Terminal {
  // `print` hears of errors through its callback, and a broken standard error leaves nowhere to complain.
  for (const stream of [process.stdout, process.stderr]) stream.on('error', () => {});
  return {
    input: () => process.stdin,
    print: (text) =>
      new Promise((resolve, reject) => {
        process.stdout.write(text, (error) => {
          // A reader such as `head` may leave early. That is no failure, and must not change a verdict's exit code.
          if (!error || codeOf(error) === 'EPIPE') resolve();
          else reject(new ZxfoldError(cannot('write', '<stdout>', error)));
        });
      }),
    columns: process.stdout.columns,
    report: (text) => void process.stderr.write(text),
    progress: process.stderr.isTTY && process.env.TERM !== 'dumb' ? overwriteLine : undefined,
    onInterrupt: (listener) => {
      process.once('SIGINT', listener);
      return () => void process.off('SIGINT', listener);
    },
  };
}
