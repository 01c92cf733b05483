import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { pythonFor } from '../../scripts/python.js';
import { writeProgram } from '../../src/api/write-program.js';
import { orThrow } from '../../src/failure.js';
import { parseCircuit } from '../../src/formats/detect.js';
import { distanceUpToPhase } from '../../src/math/matrix.js';
import { unitaryOf } from '../../src/simulate/reference.js';
import { circuits } from '../../src/testing/index.js';

const sample = (format, gates, most) =>
  fc
    .sample(circuits({ gates, qubits: 3, size: { min: 2, max: most } }), { numRuns: 15, seed: 1 })
    .map((given) => ({ format, given }));

it('PyZX reads our .qc and Quipper, we read its, and all have the same matrix', () => {
  // PyZX has no rotations in .qc.
  const cases = [
    ...sample('qc', 'clifford+t', 16),
    ...sample('qc', ['ccz', 'cswap', 'sx', 'ch', 'cs', 'iswap'], 4),
    ...sample('quipper', 'clifford+t', 16),
    ...sample('quipper', 'qelib', 4),
  ];
  const input = JSON.stringify(cases.map(({ format, given }) => [format, orThrow(writeProgram(format)(given))]));
  const script = join(import.meta.dirname, 'pyzx_circuits.py');
  const answers = JSON.parse(execFileSync(pythonFor('test/interop'), [script], { input, encoding: 'utf8' }));
  cases.forEach(({ given }, k) => {
    const { re, im, text } = answers[k];
    const matrix = { rows: 8, columns: 8, re: Float64Array.from(re), im: Float64Array.from(im) };
    expect(distanceUpToPhase(matrix, unitaryOf(given))).toBeLessThan(1e-7);
    expect(distanceUpToPhase(unitaryOf(orThrow(parseCircuit(text))), unitaryOf(given))).toBeLessThan(1e-7);
  });
});
