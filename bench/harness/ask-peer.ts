import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { pythonFor } from '../../scripts/python.js';

const ONE_THREAD = { RAYON_NUM_THREADS: '1', OMP_NUM_THREADS: '1', OPENBLAS_NUM_THREADS: '1' };

/** Runs a program of peers/ on one thread. It reads one JSON request, and writes one JSON answer. */
export function askPeer<Answer>(script: string, request: unknown): Answer {
  const answer = execFileSync(pythonFor('bench'), [join(import.meta.dirname, '../bench/peers', script)], {
    input: JSON.stringify(request),
    env: { ...process.env, ...ONE_THREAD },
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
  });
  return JSON.parse(answer) as Answer;
}
