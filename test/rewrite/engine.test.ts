import { pipe } from 'fp-ts/lib/function.js';
import * as O from 'fp-ts/lib/Option.js';
import { describe, expect, it } from 'vitest';
import { applyRule, begin, current, step, undo } from '../../src/rewrite/history.js';
import { passesFor, rulesFor } from '../../src/rewrite/rule.js';
import { rewrite, run } from '../../src/rewrite/run.js';
import { bestOf, exhaust, firstOf, once, sequence, sweep, within } from '../../src/rewrite/strategy.js';
import { replay } from '../../src/rewrite/trace.js';

// The engine knows nothing about quantum, so these tests rewrite lists of numbers.
const same = (list) => list;
const lists = {
  name: 'list',
  open(list) {
    const view = [...list];
    const apply = ([site, value], touch) => {
      view[site] = value;
      touch(site);
    };
    return { view, apply, sites: () => [...view.keys()], has: (site) => site in view, freeze: () => [...view] };
  },
  persistent: {
    load: same,
    save: same,
    view: same,
    sites: (list) => [...list.keys()],
    apply: (draft, [site, value]) => (draft[site] = value),
  },
};

const change = (name, applies, next) =>
  rulesFor(lists)({
    name,
    match: (list, site) => (applies(list[site], list[site + 1]) ? O.some(site) : O.none),
    rewrite: (list, site) => [[site, next(list[site], list[site + 1])]],
  });

const halve = change(
  'halve',
  (n) => n % 2 === 0,
  (n) => n / 2,
);
const triple = change(
  'triple',
  (n) => n % 2 === 1 && n > 1,
  (n) => 3 * n + 1,
);
const negate = change(
  'negate',
  () => true,
  (n) => -n,
);
const copyNext = change(
  'copy next',
  (n, next) => next > n,
  (_, next) => next,
);
const reverse = passesFor(lists)('reverse', (list) => list.toReversed());
const total = (list) => list.reduce((a, b) => a + b);

describe('strategies', () => {
  it('exhaust reaches a fixed point: 27 takes 111 Collatz steps', () => {
    expect(run(exhaust(firstOf(halve, triple)))([27])).toEqual({ value: [1], stop: 'finished', steps: 111, trace: [] });
  });

  it('exhaust finds matches that no edit touched, which a sweep leaves', () => {
    expect(rewrite(sweep(copyNext))([1, 1, 1, 9])).toEqual([1, 1, 9, 9]);
    expect(rewrite(exhaust(copyNext))([1, 1, 1, 9])).toEqual([9, 9, 9, 9]);
  });

  it('sequence goes on after a part that does not apply, and firstOf stops after one that does', () => {
    expect(rewrite(sequence(halve, triple, halve))([3])).toEqual([5]);
    expect(rewrite(firstOf(halve, triple, negate))([3])).toEqual([10]);
  });

  it('within and once stop their body, and not what follows', () => {
    expect(run(sequence(within({ steps: 2 }, exhaust(halve)), negate))([64])).toMatchObject({
      value: [-16],
      stop: 'step-limit',
    });
    expect(rewrite(once(exhaust(halve)))([64])).toEqual([32]);
  });

  it('a limit that is met exactly is no reason to stop', () => {
    expect(run(exhaust(halve), { steps: 6 })([64]).stop).toBe('finished');
  });

  it('rules that undo each other end at a limit', () => {
    expect(run(exhaust(negate), { steps: 7 })([1])).toMatchObject({ value: [-1], stop: 'step-limit' });
    expect(run(exhaust(negate), { seconds: 0 })([1])).toMatchObject({ value: [1], stop: 'time-limit' });
  });

  it('bestOf keeps the cheapest result, or the very input', () => {
    const input = [3, 8];
    expect(rewrite(bestOf(total, triple, exhaust(halve), halve))(input)).toEqual([3, 1]);
    expect(rewrite(bestOf(total, triple, reverse))(input)).toBe(input);
  });

  it('a trace replays, through passes and choices', () => {
    const strategy = sequence(triple, reverse, bestOf(total, triple, exhaust(halve)));
    const { value, trace } = run(strategy, { trace: true })([3, 4]);
    expect(trace.map(({ name }) => name)).toEqual(['triple', 'reverse', 'bestOf', 'halve', 'halve', 'halve']);
    expect([value, replay(strategy, trace)([3, 4])]).toEqual([
      [1, 5],
      [1, 5],
    ]);
  });
});

describe('single steps', () => {
  it('apply at a given site, or nowhere', () => {
    expect(applyRule(halve, 1)([2, 4])).toEqual(O.some([2, 2]));
    expect(applyRule(halve, 0)([3, 4])).toEqual(O.none);
  });

  it('can be undone back to the start, and no further', () => {
    const twice = pipe(begin(halve, [3, 8]), step(halve), O.flatMap(step(triple)));
    const once = O.flatMap(twice, undo);
    const start = O.flatMap(once, undo);
    expect([twice, once, start].map(O.map(current))).toEqual(
      [
        [10, 4],
        [3, 4],
        [3, 8],
      ].map(O.some),
    );
    expect(O.flatMap(start, undo)).toEqual(O.none);
  });
});
