/** What a thread of `threadRunner` runs. The build puts it beside the runner, as job-worker.js. */
import { parentPort } from 'node:worker_threads';
import { performJob } from '../jobs/job.js';
import type { Job } from '../jobs/job.js';

parentPort?.on('message', (job: Job) => void performJob(job).then((result) => parentPort?.postMessage(result)));
