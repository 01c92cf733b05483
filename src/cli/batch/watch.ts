/** What both batch commands show while they run, and how they end. */
import type { Command } from 'commander';
import type { Either } from 'fp-ts/lib/Either.js';
import { counted, orThrow } from '../../failure.js';
import type { Failure } from '../../failure.js';
import { printable } from '../../formats/text.js';
import { secondsSince } from '../../jobs/file-options.js';
import type { BatchOptions } from '../../node/batch/window.js';
import { exitCodes } from '../command.js';
import type { ExitCode } from '../command.js';
import type { Terminal } from '../terminal.js';
import { runnerFor } from './runner.js';

type Entry = { readonly name: string } & (
  | { readonly status: 'failed'; readonly error: Failure }
  | { readonly status: 'optimized' | 'skipped' | 'equivalent' | 'different' | 'unknown' | 'unpaired' }
);

interface Summary {
  readonly total: number;
  readonly ignored: number;
  readonly interrupted: boolean;
  readonly seconds: number;
}

const BAR = 24;
const REDRAW_MILLISECONDS = 100;

const duration = (seconds: number): string =>
  seconds < 100 ? `${Math.ceil(seconds)} s` : `${Math.round(seconds / 60)} min`;

/** Skipped files take no time, so they are left out of the estimate. */
function progressLine({ done, total, failed, worked }: Record<string, number>, seconds: number): string {
  const bar = '█'.repeat(Math.floor((BAR * done) / total)).padEnd(BAR, '░');
  const left = worked > 0 ? `, about ${duration((seconds * (total - done)) / worked)} left` : '';
  return `${bar} ${done}/${total}${failed > 0 ? `, ${failed} failed` : ''}${left}`;
}

/** Most failures name their file already. */
const failureText = (name: string, { message }: Failure): string =>
  message.split('\n')[0].includes(printable(name)) ? message : `${printable(name)}: ${message.replace(/^error: /, '')}`;

interface Watched<E, S> {
  readonly json: { readonly files: readonly E[]; readonly summary: S };
  readonly summary: S;
  /** If a failure or Ctrl-C decides it. */
  readonly exitCode?: ExitCode;
}

/** Runs a batch with a progress bar and Ctrl-C, and reports each failure as it comes. */
export async function watchBatch<E extends Entry, S extends Summary>(
  command: Command,
  terminal: Terminal,
  batch: (options: BatchOptions<E>) => Promise<Either<Failure, S>>,
  onEntry: (entry: E) => void,
): Promise<Watched<E, S>> {
  const runner = await runnerFor(command, terminal);
  const [stop, start] = [new AbortController(), performance.now()];
  const files: E[] = [];
  const counts = { done: 0, total: 0, failed: 0, worked: 0, faults: 0 };
  const draw = (): void => terminal.progress?.(counts.total ? progressLine(counts, secondsSince(start)) : 'working…');

  const onFile: BatchOptions<E>['onFile'] = (entry, progress) => {
    const ended: Entry = entry;
    Object.assign(counts, progress);
    if (ended.status !== 'skipped') counts.worked++;
    if (ended.status === 'failed') {
      counts.failed++;
      if (ended.error.kind === 'internal') counts.faults++;
      terminal.progress?.('');
      terminal.report(`${failureText(ended.name, ended.error)}\n`);
    }
    if (command.getOptionValue('json')) files.push(entry);
    if (progress.done === 1) draw();
    onEntry(entry);
  };

  const release = terminal.onInterrupt?.(() => stop.abort());
  const redrawing = terminal.progress && setInterval(draw, REDRAW_MILLISECONDS);
  const summary = orThrow(
    await batch({ runner, signal: stop.signal, onFile }).finally(() => {
      clearInterval(redrawing);
      release?.();
      terminal.progress?.('');
      return runner.close();
    }),
  );
  files.sort((a, b) => (a.name < b.name ? -1 : 1));
  const failure = counts.faults > 0 ? exitCodes.fault : counts.failed > 0 ? exitCodes.badInput : undefined;
  return { json: { files, summary }, summary, exitCode: summary.interrupted ? exitCodes.interrupted : failure };
}

/** The last lines of a report. `counts` are by their labels, and those that are zero are left out. */
export function summaryText(counts: Record<string, number>, { total, ignored, interrupted, seconds }: Summary): string {
  const ended = Object.values(counts).reduce((sum, count) => sum + count);
  const parts = Object.entries({ ...counts, 'not done': total - ended }).filter(([, count]) => count > 0);
  return [
    `${interrupted ? 'interrupted: ' : ''}${counted(total, 'file')}: ${parts.map(([label, count]) => `${count} ${label}`).join(', ')}\n`,
    ignored > 0 ? `${counted(ignored, 'other file')} ignored\n` : '',
    `took ${seconds.toFixed(2)} s\n`,
  ].join('');
}
