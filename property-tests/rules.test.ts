import { expect, test } from 'vitest';
import { namesWithExamples, properties } from './rule-soundness.js';

test.each(properties.map(({ name, check }) => [name, check]))('the rule %s fires, and is sound', (_, check) => {
  expect(check().fired).toBeGreaterThan(2);
});

test('every stored example belongs to a registered rule', () => {
  expect(properties.map(({ name }) => name)).toEqual(expect.arrayContaining(namesWithExamples));
});
