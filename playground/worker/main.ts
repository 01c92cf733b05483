/** The worker: all reading, drawing, optimizing and proving happens here, off the page's thread. */
import { ZxfoldError } from '../../src/index.js';
import type { Input, Job, Message, Output, Problem, Reply, Request } from '../protocol.js';
import { compare } from './compare.js';
import { courseOf, diagramAt, strategyChoices } from './course.js';
import { examples } from './examples.js';
import { formatChoices, write } from './formats.js';
import { optimizeSource } from './optimize.js';
import type { Watch } from './optimize.js';
import { read, textOf } from './read.js';
import { sceneOf } from './scene.js';

const jobs: { [J in Job]: (input: Input<J>, watch: Watch) => Output<J> | Promise<Output<J>> } = {
  catalogue: () => ({ examples: examples(), formats: formatChoices, strategies: strategyChoices }),
  decode: textOf,
  optimize: optimizeSource,
  compare,
  scene: async ({ source, moment, filter }) => sceneOf(await courseOf(source, moment.turns), moment.position, filter),
  write: async ({ source, moment, format }) => {
    const program = moment ? diagramAt(await courseOf(source, moment.turns), moment.position) : await read(source);
    return write(program, format, source.name);
  },
};

const reply = (message: Reply): void => postMessage(message);

function problemOf(error: unknown): Problem {
  if (!(error instanceof ZxfoldError)) {
    return { message: `zxfold failed, through no fault of the input: ${String(error)}` };
  }
  const { message, place } = (error as ZxfoldError<Problem & { kind: string }>).failure; // Only `read` adds a place.
  return { message, place };
}

let search = new AbortController();

async function perform<J extends Job>({ job, input }: Request<J>): Promise<void> {
  search = new AbortController();
  const watch: Watch = { signal: search.signal, report: (text) => reply({ kind: 'progress', text }) };
  try {
    reply({ kind: 'done', output: await jobs[job](input, watch) });
  } catch (error) {
    reply({ kind: 'failed', problem: problemOf(error) });
  }
}

addEventListener('message', ({ data }: MessageEvent<Message>) => {
  if (data === 'finish') search.abort();
  else void perform(data);
});
