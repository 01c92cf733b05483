import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { pythonFor } from '../../scripts/python.js';
import { orThrow } from '../../src/failure.js';
import { parseStim } from '../../src/formats/stim/read.js';
import { writeStim } from '../../src/formats/stim/write.js';
import { flatLower } from '../../src/synthesize/flatten.js';

const script = join(import.meta.dirname, 'ask_stim.py');
const ask = (pairs) =>
  JSON.parse(execFileSync(pythonFor('test/interop'), [script], { input: JSON.stringify(pairs), encoding: 'utf8' }));

it('every gate and generated code keeps its flows or its detector error model, as read and as lowered', () => {
  const examples = ask([]);
  expect(examples.length).toBeGreaterThan(75);
  // Lowering opens the blocks, so a wrong definition cannot hide behind Stim's name for it.
  const pairs = examples.flatMap((text) => {
    const read = orThrow(parseStim(text));
    return [read, flatLower(read)].map((circuit) => [text, orThrow(writeStim(circuit))]);
  });
  const answers = ask(pairs);
  expect(pairs.filter((_, k) => answers[k] !== true)).toEqual([]);
}, 60_000);
