import { expect, test } from 'vitest';
import { distanceInMeaning } from '../../property-tests/meaning.js';
import { circuit } from '../../src/circuit/circuit.js';
import { costs } from '../../src/circuit/costs.js';
import { gates } from '../../src/circuit/gates.js';
import { measure, when } from '../../src/circuit/operation.js';
import { tDepth } from '../../src/circuit/t-depth.js';
import { orThrow } from '../../src/failure.js';
import { optimizeAsync } from '../../src/optimize/optimize-async.js';
import { begin, conclude, optimize, step } from '../../src/optimize/optimize.js';
import { perform } from '../../src/optimize/search/task.js';

const { h, t, s, cx, cz, ccx } = gates;
const input = circuit(3, [ccx(0, 1, 2), cx(0, 1), h(1), cx(1, 2), t(2), cx(0, 2)]);
const options = { goal: 'two-qubit', effort: 'max', seed: 5 };
const expected = orThrow(optimize(options)(input)).circuit;

test('stepping a search to its end gives what optimize gives, and leaves earlier states as they were', () => {
  const first = orThrow(begin(options)(input));
  const early = orThrow(conclude(first));
  let state = first;
  while (!state.done) state = step(state);
  expect(orThrow(conclude(state)).circuit).toEqual(expected);
  expect(orThrow(conclude(first)).circuit).toEqual(early.circuit);
  expect(early.verdict.verdict).toBe('equivalent');
});

test('the result is the same when tasks are copied to a pool and finish in the opposite order', async () => {
  let waiting = [];
  let tasks = 0;
  const release = () => {
    for (const go of waiting.toReversed()) go();
    waiting = [];
  };
  const pool = {
    perform: (task) =>
      new Promise((resolve) => {
        tasks++;
        waiting.push(() => resolve(structuredClone(perform(structuredClone(task), () => false))));
        setTimeout(release);
      }),
  };
  expect(orThrow(await optimizeAsync({ ...options, pool })(input)).circuit).toEqual(expected);
  expect(tasks).toBeGreaterThan(3);
});

test('a signal ends the search with its best circuit so far, verified', async () => {
  const stop = new AbortController();
  const seen = [];
  const onProgress = ({ best }) => {
    if (seen.push(best.twoQubit) === 2) stop.abort();
  };
  const result = orThrow(await optimizeAsync({ ...options, signal: stop.signal, onProgress })(input));
  expect(seen).toHaveLength(2);
  expect(result.after.twoQubit).toBe(seen[1]);
  expect(result.verdict.verdict).toBe('equivalent');
});

test("a user's cost comes before the goal", () => {
  // The goal alone would take the one cz, which has fewer gates.
  const sandwich = circuit(2, [h(1), cx(0, 1), h(1)]);
  const count = (name) => (candidate) => candidate.operations.filter((each) => each.name === name).length;
  expect(count('cz')(orThrow(optimize({ goal: 'gates' })(sandwich)).circuit)).toBe(1);
  const { circuit: result } = orThrow(optimize({ goal: 'gates', cost: count('cz') })(sandwich));
  expect(count('cz')(result)).toBe(0);
  expect(distanceInMeaning(sandwich, result)).toBeLessThan(1e-9);
});

test.each([undefined, 'h,x,rz,cx'])("a user's blend of costs falls, with the basis %s", (basis) => {
  const cost = (candidate) => 10 * costs(candidate).twoQubit + costs(candidate).t;
  const twice = circuit(4, [ccx(0, 1, 2), cx(2, 3), ccx(0, 1, 2)]);
  // The Toffolis merge into one on the last wire, beside the cx: 7 two-qubit gates and 7 T, or 8 T unmerged.
  expect(cost(orThrow(optimize({ cost, basis })(twice)).circuit)).toBeLessThanOrEqual(78);
});

test('a cost that is no function, or gives no number, is named', () => {
  expect(optimize({ cost: 3 })(input).left.message).toBe('cost must be a function, not 3');
  expect(() => optimize({ cost: () => NaN })(input)).toThrow('cost must return a number or a list of numbers, not NaN');
});

test('T-depth counts the rotations on the longest chain, through gates and through bits', () => {
  expect(tDepth(circuit(2, [t(0), t(1), s(0), h(1)]))).toBe(1);
  expect(tDepth(circuit(3, [t(0), cz(0, 1), t(1), t(2)]))).toBe(2);
  const fed = [t(0), measure(0, 0), when({ bits: [0], value: 1n }, t(1))];
  expect(tDepth(circuit({ qubits: 2, bits: 1 }, fed))).toBe(2);
});
