import { once } from 'node:events';
import { writeSync } from 'node:fs';
import { createInterface } from 'node:readline';
import { peakBytes } from './peak-memory.js';
import type { Message } from './runner.js';

/** Only `work` is timed. What `save` returns is the measurement's `result`. */
export interface Job<Output> {
  work(): Output;
  save(output: Output): unknown;
}

const say = (message: Message) => writeSync(1, `${JSON.stringify(message)}\n`);

/** Answers one request from runner.ts and exits, so that no job gains from code that another warmed up. */
export async function serve<Request extends { runs?: number }, Output>(
  prepare: (request: Request) => Promise<Job<Output>>,
) {
  const [line] = await once(createInterface({ input: process.stdin }), 'line');
  try {
    const request: Request = JSON.parse(line);
    const job = await prepare(request);
    const runs: number[] = [];
    let output: Output;
    do {
      say({ phase: 'work' });
      const start = performance.now();
      output = job.work();
      runs.push((performance.now() - start) / 1000);
    } while (runs.length < (request.runs ?? 1));
    const peak = peakBytes();
    say({ phase: 'save' });
    say({ phase: 'done', runs, peakBytes: peak, result: job.save(output) });
  } catch (error) {
    say({ phase: 'failed', message: String(error) });
  }
  process.exit();
}
