import { readdirSync } from 'node:fs';
import { afterAll, describe, expect, it } from 'vitest';
import { lower, optimize } from '../../src/index.js';
import { checkPass, checkRoundTrip, circuits, dynamicCircuits, symbolicCircuits } from '../../src/testing/index.js';
import { plantedFormats } from './planted-formats.js';
import { plantedPasses } from './planted-passes.js';

// `npm run test:faults` tries ten seeds, from SEED on, and prints the table.
const full = process.env.FAULTS === 'all';
const seeds = Array.from({ length: full ? 10 : 3 }, (_, k) => Number(process.env.SEED ?? 1) + k);
const presets = { default: circuits(), dynamic: dynamicCircuits(), symbolic: symbolicCircuits() };

const faults = [
  [plantedPasses, checkPass],
  [plantedFormats, checkRoundTrip],
].flatMap(([rows, check]) =>
  rows.map(([pitfall, fault, preset, make]) => ({
    pitfall,
    fault,
    test: (faulty, seed, runs) => check(make(faulty), { inputs: presets[preset], seed, runs }),
  })),
);

function counterexamples(test, seed) {
  try {
    test(true, seed, 200);
    return [];
  } catch (error) {
    if (error.failure?.kind !== 'broken-law') throw error;
    return [error.failure];
  }
}

const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

it('thirty faults are planted, and every pitfall has one', () => {
  const pitfalls = readdirSync(new URL('../pitfalls', import.meta.url)).map((file) => file.split('.')[0]);
  expect(faults).toHaveLength(30);
  expect(new Set(faults.map(({ pitfall }) => pitfall))).toEqual(new Set(pitfalls));
});

const table = {};
afterAll(() => full && console.table(table));

describe.each(faults)('code that $fault', ({ fault, test }) => {
  it('is caught within 200 runs on all seeds but at most one, and on a median of at most 4 operations', () => {
    const found = seeds.flatMap((seed) => counterexamples(test, seed));
    const [runs, sizes] = [found.map((each) => each.runs), found.map(({ input }) => input.operations.length)];
    table[fault] = { found: found.length, runs: median(runs), 'most runs': Math.max(...runs), size: median(sizes) };
    expect(found.length).toBeGreaterThanOrEqual(seeds.length - 1);
    expect(median(sizes)).toBeLessThanOrEqual(4);
  });

  it('is not blamed once it is mended', () => {
    const runs = full ? 200 : 25;
    expect(test(false, seeds[0], runs).runs).toBe(runs);
  });
});

describe.each(Object.entries(presets))('on %s circuits', (_, inputs) => {
  it.each([
    ['the identity', (input) => input],
    ['lower', lower],
    ['optimize', optimize({ effort: 'fast', verify: false })],
  ])('%s is not blamed', (_, pass) => {
    const runs = full ? 200 : 20;
    expect(checkPass(pass, { inputs, runs }).runs).toBe(runs);
  });
});
