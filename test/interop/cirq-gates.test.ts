import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { pythonFor } from '../../scripts/python.js';
import { definitionOf, gateNames } from '../../src/circuit/gate-table.js';
import * as M from '../../src/math/matrix.js';
import { seeded } from '../../src/math/random.js';

it("every gate that Cirq also has gives Cirq's matrix, global phase included", () => {
  const random = seeded(1);
  const radiansFor = (name) => Array.from({ length: definitionOf(name).arity[0] }, () => 26 * random.float() - 13);
  const input = JSON.stringify([...gateNames, ...gateNames, ...gateNames].map((name) => [name, radiansFor(name)]));
  const script = join(import.meta.dirname, 'cirq_gates.py');
  const answers = JSON.parse(execFileSync(pythonFor('test/interop'), [script], { input, encoding: 'utf8' }));
  expect(new Set(answers.map(({ name }) => name)).size).toBe(50);
  for (const { name, radians, re, im } of answers) {
    const ours = definitionOf(name).matrix(...radians);
    const theirs = { ...ours, re: Float64Array.from(re), im: Float64Array.from(im) };
    expect.soft(M.distance(ours, theirs), name).toBeLessThan(1e-12);
  }
});
