import { spawn } from 'node:child_process';
import { constants } from 'node:os';
import { ZxfoldError } from '../../failure.js';
import { decodeText } from '../../formats/text.js';

export const MOST_OUTPUT_BYTES = 4 * 2 ** 20;
const KEPT_ERROR_BYTES = 2 ** 14;

/** How long what a command left in the background may keep its streams open. */
const GRACE_MILLISECONDS = 500;

/** One call of a command line. */
export interface Call {
  /** An exit status, in which 128 + n stands for signal n as in the shell, or why the command was stopped. */
  readonly ending: number | 'out-of-time' | 'too-much-output';
  readonly stdout: string;
  /** Only its end, if it is long. */
  readonly stderr: string;
  readonly seconds: number;
}

/**
 * Runs "$1" and sends its status to descriptor 3. The first line kills the process group when the other end of that
 * descriptor closes, which it does however zxfold ends. Each `cat` puts a true pipe in place of a socket of Node's, on
 * which opening /dev/stdin or /dev/stdout would fail.
 */
const SUPERVISOR = `
{ read -r _; kill -s KILL 0; } <&3 >/dev/null 2>&1 &
{ cat 2>/dev/null | { /bin/sh -c "$1" 2>&1 >&4 3>&- 4>&-; echo $? >&3; } | cat >&2; } 4>&1 | cat`;

function killGroup(leader: number | undefined): void {
  try {
    if (leader !== undefined) process.kill(-leader, 'SIGKILL');
  } catch {
    // The group is gone already.
  }
}

/** Calls a shell command line with this standard input. Nothing in its process group outlives the call. */
export const callShell = (commandLine: string, input: string, timeout: number): Promise<Call> =>
  new Promise((resolve, reject) => {
    const start = performance.now();
    const child = spawn('/bin/sh', ['-c', SUPERVISOR, 'sh', commandLine], {
      detached: true,
      stdio: ['pipe', 'pipe', 'pipe', 'pipe'],
    });
    const output: Buffer[] = [];
    let [outputBytes, errorTail] = [0, Buffer.alloc(0)];
    let status: number | undefined;
    let [openStreams, settled] = [2, false];
    // Beyond 2^31 milliseconds a timer fires at once.
    let timer = setTimeout(() => finish('out-of-time'), Math.min(1000 * timeout, 2 ** 31 - 1));

    function finish(ending: Call['ending']): void {
      if (settled) return;
      settled = true;
      clearTimeout(timer);
      killGroup(child.pid);
      for (const stream of child.stdio) stream?.destroy();
      const seconds = (performance.now() - start) / 1000;
      resolve({ ending, stdout: decodeText(Buffer.concat(output)), stderr: errorTail.toString(), seconds });
    }

    function exited(code: number): void {
      if (settled) return;
      status = code;
      clearTimeout(timer);
      if (openStreams === 0) finish(code);
      else timer = setTimeout(() => finish(code), GRACE_MILLISECONDS);
    }

    child.on('error', (error) => {
      clearTimeout(timer);
      reject(new ZxfoldError({ kind: 'cannot-start', message: `cannot start /bin/sh: ${error.message}` }));
    });
    // A command may kill its whole group, and so the shell that would have sent its status.
    child.on('exit', (_, signal) => signal && exited(status ?? 128 + constants.signals[signal]));
    child.stdio[3]?.on('data', (line: Buffer) => exited(Number(line.toString())));
    child.stdout.on('data', (chunk: Buffer) => {
      if ((outputBytes += chunk.length) > MOST_OUTPUT_BYTES) finish('too-much-output');
      else output.push(chunk);
    });
    child.stderr.on('data', (chunk: Buffer) => {
      errorTail = Buffer.concat([errorTail, chunk]).subarray(-KEPT_ERROR_BYTES);
    });
    for (const stream of [child.stdout, child.stderr]) {
      stream.on('end', () => --openStreams === 0 && status !== undefined && finish(status));
    }
    // A command need not read its input.
    for (const stream of child.stdio) stream?.on('error', () => {});
    child.stdin.end(input);
  });
