import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { beforeAll, expect, it } from 'vitest';
import { pythonFor } from '../../scripts/python.js';
import { orThrow } from '../../src/failure.js';
import { parseStim } from '../../src/formats/stim/read.js';
import { seeded } from '../../src/math/random.js';
import { stabilizerEngine } from '../../src/simulate/stabilizer/engine.js';
import { frameSampler } from '../../src/simulate/stabilizer/frame-sampler.js';
import { flatten } from '../../src/synthesize/flatten.js';

const read = (text) => flatten(orThrow(parseStim(text)));

let stim;
beforeAll(() => {
  const script = join(import.meta.dirname, 'stim_states.py');
  stim = JSON.parse(execFileSync(pythonFor('test/interop'), [script], { encoding: 'utf8' }));
}, 60_000);

it('a stabilizer state gives each measurement the chance that Stim does, and then has its stabilizers', () => {
  for (const { text, measurements, stabilizers } of stim.states) {
    const { qubits, operations } = read(text);
    const state = stabilizerEngine.start(qubits, { precision: 'double' });
    state.run(operations);
    measurements.forEach(([qubit, chance, outcome], done) => {
      if (done === Math.floor(qubits / 3)) {
        const found = stabilizers.map(([, ...letters]) => {
          const support = [...letters.keys()].filter((k) => letters[k] !== '_');
          return state.expectation(support.map((k) => letters[k]).join(''), support);
        });
        expect(found).toEqual(stabilizers.map(([sign]) => (sign === '+' ? 1 : -1)));
      }
      expect(state.probabilityOfOne(qubit)).toBe(chance);
      state.collapse(qubit, outcome, outcome ? chance : 1 - chance);
    });
  }
});

it('in noisy codes, detectors, pairs of them and measurements give 1 as often as in Stim', () => {
  const shots = 20_000;
  for (const { text, rates } of stim.codes) {
    const source = read(text);
    const detectors = source.operations.filter(({ name }) => name === 'detector');
    const counts = rates.map(() => 0);
    for (const shot of orThrow(frameSampler(source))(0, shots, seeded)) {
      const record = [...shot.toString(2).padStart(source.bits, '0')].reverse().map(Number);
      const events = detectors.map(({ bits }) => bits.reduce((parity, bit) => parity ^ record[bit], 0));
      const pairs = events.map((event, k) => event & events[(k + 1) % events.length]);
      [...events, ...pairs, ...record].forEach((one, k) => (counts[k] += one));
    }
    const isFar = (rate, k) => !(Math.abs(counts[k] - shots * rate) <= 5 * Math.sqrt(shots * rate * (1 - rate)));
    expect(rates.length).toBe(2 * detectors.length + source.bits);
    expect(rates.filter(isFar)).toEqual([]);
  }
}, 60_000);
