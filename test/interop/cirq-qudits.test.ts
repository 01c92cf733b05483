import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { pythonFor } from '../../scripts/python.js';
import { orThrow } from '../../src/failure.js';
import * as M from '../../src/math/matrix.js';
import { circuit, gates, simulate, toJson } from '../../src/qudit/index.js';
import { circuits } from '../../src/qudit/testing/index.js';

it("qudit circuits end in the density matrix that Cirq's simulator finds", () => {
  const drawn = fc.sample(circuits({ channels: true, blocks: false, maxOperations: 16 }), { numRuns: 40, seed: 1 });
  const cases = drawn.map(({ wires, operations }) => {
    const spread = wires.flatMap((_, wire) => [gates.fourier(wire), gates.rz(0.4, wire), gates.rotation(1, 0.9, wire)]);
    return circuit(wires, [...spread, ...operations]);
  });
  const [script, input] = [join(import.meta.dirname, 'cirq_qudits.py'), JSON.stringify(cases.map(toJson))];
  const theirs = JSON.parse(execFileSync(pythonFor('test/interop'), [script], { input, maxBuffer: 2 ** 26 }));
  cases.forEach((each, k) => {
    const { state } = orThrow(simulate(each, { mixed: true }));
    expect.soft(M.distance(state, M.fromRows(theirs[k])), toJson(each)).toBeLessThan(1e-9);
  });
}, 120_000);
