import { readFileSync, readdirSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { distanceInMeaning } from '../../property-tests/meaning.js';
import { circuit, isUnitary } from '../../src/circuit/circuit.js';
import { gates } from '../../src/circuit/gates.js';
import { orThrow } from '../../src/failure.js';
import { parseQasm } from '../../src/formats/qasm2/read.js';
import { optimize } from '../../src/optimize/optimize.js';
import { goals } from '../../src/optimize/options.js';

const folder = new URL('../pitfalls/', import.meta.url);
const files = readdirSync(folder).filter((file) => file.endsWith('.qasm'));
const read = (file) => orThrow(parseQasm(readFileSync(new URL(file, folder), 'utf8')));

describe.each(goals)('under the goal %s', (goal) => {
  const optimized = (name) => orThrow(optimize({ goal, verify: false })(read(`${name}.qasm`))).circuit;
  const names = ({ operations }) => operations.map(({ name, kind }) => name ?? kind);

  test.each(files)('%s keeps its meaning and its registers', (file) => {
    const input = read(file);
    const { circuit: output, verdict } = orThrow(optimize({ goal })(input));
    expect(verdict.verdict).toBe('equivalent');
    expect(distanceInMeaning(input, output)).toBeLessThan(isUnitary(input) ? 1e-10 : 1e-9);
    expect([output.quantumRegisters, output.classicalRegisters]).toEqual([
      input.quantumRegisters,
      input.classicalRegisters,
    ]);
  });

  test('a full turn of crx between two h is an x', () => {
    expect(optimized('crx-full-turn-is-z').operations).toEqual([gates.x(0)]);
  });

  test('conditions above 2^64 are kept exactly', () => {
    const values = optimized('condition-above-2-to-64').operations.flatMap(({ condition }) => condition?.value ?? []);
    expect(values).toEqual([2n ** 65n + 1n, 2n ** 65n]);
  });

  test('a conditional h does not cancel a plain one', () => {
    const { operations } = optimized('condition-on-defined-gate');
    expect(operations.filter(({ condition }) => condition)).toHaveLength(3);
    expect(operations.filter(({ name }) => name === 'h')).toHaveLength(2);
  });

  test('negated angles leave a gate on each qubit', () => {
    const { operations } = optimized('negated-angles-are-not-inverse');
    expect(new Set(operations.flatMap(({ qubits }) => qubits))).toEqual(new Set([0, 1]));
  });

  test('angles near a multiple of π/4 stay floats', () => {
    const floats = optimized('near-clifford-not-snapped').operations.flatMap(({ params }) =>
      params.map(({ radians }) => Math.abs(radians)),
    );
    expect(floats).toEqual(expect.arrayContaining([1.5708, 0.7854, 3.1416]));
  });

  test('nothing cancels through a reset', () => {
    const kept = names(optimized('reset-is-a-wall'));
    const entanglers = (part) => part.filter((name) => name === 'cx' || name === 'cz');
    const [before, after] = [kept.slice(0, kept.indexOf('reset')), kept.slice(kept.indexOf('measure') + 1)];
    expect(entanglers(before)).toHaveLength(1);
    expect(entanglers(after)).toHaveLength(1);
    // The sxdg has to stay, though the sx may go: the reset undoes it.
    expect(after.length).toBeGreaterThan(1);
  });
});

test.each([
  [{ goal: 'size' }, 'goal must be one of t, two-qubit, gates, depth, t-depth, not "size"'],
  [{ effort: 3 }, 'effort must be one of'],
  [{ timeLimit: NaN }, 'timeLimit must be a number of seconds'],
  [{ seed: 0.5 }, 'seed must be a whole number'],
  [{ level: 3 }, 'optimize has no option "level"'],
])('the options %o are refused', (options, message) => {
  expect(optimize(options)(circuit(1)).left).toEqual({
    kind: 'invalid-option',
    message: expect.stringContaining(message),
  });
});
