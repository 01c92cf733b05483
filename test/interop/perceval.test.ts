import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { beforeAll, expect, it } from 'vitest';
import { pythonFor } from '../../scripts/python.js';
import * as A from '../../src/math/angle.js';
import * as C from '../../src/math/complex.js';
import * as M from '../../src/math/matrix.js';
import { polarFactor } from '../../src/math/polar.js';
import { seeded } from '../../src/math/random.js';
import { rowsOf } from '../../src/photonic/circuit/maps.js';
import { fockSimulator, mpsSimulator } from '../../src/photonic/fock/by-cutoff.js';
import { permanentSimulator } from '../../src/photonic/fock/by-permanents.js';
import { patternAt, patternCount } from '../../src/photonic/fock/patterns.js';
import { totalOf } from '../../src/photonic/fock/permanent.js';

const random = seeded(7);
const turn = (name, ...modes) => ({ name, modes, angle: 6 * random.float() });
const mesh = (name) => [0, 2, 1, 0, 2, 1].flatMap((mode) => [turn('phase', mode), turn(name, mode, mode + 1)]);
const interferometer = (size) => ({
  name: 'interferometer',
  modes: [...Array(size).keys()],
  unitary: rowsOf(polarFactor(M.tabulate(size, size, () => C.of(random.float() - 0.5, random.float() - 0.5)))),
});

const cases = [
  ...['splitterRx', 'splitterRy', 'splitterH'].map((name) => ({ name, input: [1, 0, 2, 1], gates: mesh(name) })),
  { name: 'single photons', input: [1, 1, 0, 1, 1, 0], gates: [interferometer(6)] },
  { name: 'bunched photons', input: [3, 0, 2, 1], gates: [interferometer(4)] },
].map((each, index) => {
  const [modes, photons] = [each.input.length, totalOf(each.input)];
  return {
    ...each,
    index,
    outputs: Array.from({ length: patternCount(modes, photons) }, (_, k) => patternAt(modes, photons, k)),
  };
});

let theirs;
beforeAll(() => {
  const script = join(import.meta.dirname, 'ask_perceval.py');
  theirs = JSON.parse(
    execFileSync(pythonFor('test/interop'), [script], { input: JSON.stringify(cases), encoding: 'utf8' }),
  );
});

it.each(cases)('Perceval gives the same amplitudes and probabilities for $name', ({ input, gates, outputs, index }) => {
  const operations = [
    ...input.map((photons, mode) => ({ name: 'fock', modes: [mode], params: [A.radians(photons)] })),
    ...gates.map(({ angle, ...gate }) => ({ ...gate, params: angle === undefined ? [] : [A.radians(angle)] })),
  ];
  for (const simulator of [permanentSimulator, fockSimulator, mpsSimulator]) {
    const state = simulator.run({ kind: 'photonic', modes: input.length, operations }, { cutoff: totalOf(input) + 1 });
    const chances = state.probabilities([...input.keys()]);
    outputs.forEach((pattern, k) => {
      expect(C.abs(C.subtract(state.amplitude(pattern), theirs[index][k]))).toBeLessThan(1e-9);
      expect(chances.get(pattern.join()) ?? 0).toBeCloseTo(C.abs(theirs[index][k]) ** 2, 9);
    });
  }
});
