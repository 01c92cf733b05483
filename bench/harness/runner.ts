/**
 * Runs jobs in other processes, under a time-out. A job reads its request as one line of JSON, and answers with one
 * line for each `Message`. job.ts is that side in Node, and fork_server.py in Python.
 */
import { spawn } from 'node:child_process';
import { createInterface } from 'node:readline';

export type Message =
  | { phase: 'prepare'; pid: number }
  | { phase: 'work' }
  | { phase: 'save' }
  | { phase: 'done'; runs: number[]; peakBytes: number; result: unknown }
  | { phase: 'failed'; message: string }
  | { phase: 'exit'; status: string };

export type Measurement<Result = unknown> =
  | { status: 'done'; seconds: number; runs: number[]; peakBytes: number; result: Result }
  /** The work alone took longer than `seconds`. */
  | { status: 'timeout'; seconds: number }
  | { status: 'failed'; message: string };

export interface Runner {
  /** One job at a time. */
  run<Result>(request: object, timeout: number): Promise<Measurement<Result>>;
  close(): void;
}

/** Start-up, reading and writing are not measured, and get at least this many seconds each. */
const UNMEASURED_SECONDS = 120;

function start(command: string, args: readonly string[]) {
  const child = spawn(command, args, { stdio: 'pipe' });
  let complaints = '';
  child.stderr.on('data', (chunk) => (complaints = (complaints + chunk).slice(-4000)));
  child.on('error', (error) => (complaints += error.message));
  child.stdin.on('error', () => {});
  const closed = new Promise<string>((resolve) => child.on('close', (code, signal) => resolve(String(signal ?? code))));
  const lines = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
  const server = {
    child,
    alive: true,
    complaint: () => complaints.split('\n').findLast((line) => /error/i.test(line)) ?? complaints.trim(),
    async next(): Promise<Message> {
      const { done, value } = await lines.next();
      if (!done) return JSON.parse(value);
      server.alive = false;
      return { phase: 'exit', status: await closed };
    },
  };
  return server;
}

function kill(pid: number | undefined) {
  try {
    if (pid) process.kill(pid, 'SIGKILL');
  } catch {
    // It ended by itself just now.
  }
}

/** The program may serve many jobs, each ending in an `exit` message, or end after one and be started again. */
export function runner(command: string, args: readonly string[]): Runner {
  let server: ReturnType<typeof start> | undefined;

  async function run<Result>(request: object, timeout: number): Promise<Measurement<Result>> {
    if (!server?.alive) server = start(command, args);
    server.child.stdin.write(`${JSON.stringify(request)}\n`);
    let pid = server.child.pid;
    let measurement: Measurement<Result> | undefined;

    for (let message: Message = { phase: 'prepare', pid: pid ?? 0 }; ;) {
      if (message.phase === 'exit') {
        return (
          measurement ?? { status: 'failed', message: `ended with ${message.status} ${server.complaint()}`.trim() }
        );
      }
      if (message.phase === 'prepare') pid = message.pid;
      if (message.phase === 'failed') measurement ??= { status: 'failed', message: message.message };
      if (message.phase === 'done') {
        const { runs, peakBytes, result } = message;
        measurement ??= { status: 'done', seconds: Math.min(...runs), runs, peakBytes, result: result as Result };
      }
      const { phase } = message;
      const seconds = phase === 'work' ? timeout : Math.max(timeout, UNMEASURED_SECONDS);
      const timer = setTimeout(() => {
        measurement ??=
          phase === 'work'
            ? { status: 'timeout', seconds }
            : { status: 'failed', message: `took over ${seconds} s to ${phase}` };
        kill(pid);
      }, seconds * 1000);
      message = await server.next();
      clearTimeout(timer);
    }
  }

  return { run, close: () => void server?.child.stdin.end() };
}
