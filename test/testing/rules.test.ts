import fc from 'fast-check';
import * as O from 'fp-ts/lib/Option.js';
import { describe, expect, test } from 'vitest';
import { cancelInverses } from '../../rules/circuit/cancel-inverses.js';
import { dropIdentity } from '../../rules/circuit/drop-identity.js';
import { entangleX } from '../../rules/pattern/corrections.js';
import { shiftSignal } from '../../rules/pattern/signals.js';
import { zCopy } from '../../rules/zw/spiders.js';
import { colourChange } from '../../rules/zx/colour-change.js';
import { fusion } from '../../rules/zx/fusion.js';
import { identityInsertion } from '../../rules/zx/identity-insertion.js';
import { localComplement } from '../../rules/zx/local-complement.js';
import { circuit } from '../../src/circuit/circuit.js';
import { circuitRule } from '../../src/circuit/domain.js';
import { remove } from '../../src/circuit/edit.js';
import { gates as g } from '../../src/circuit/gates.js';
import { exhaust, firstOf } from '../../src/rewrite/strategy.js';
import { checkRule, checkStrategy, circuits, patterns } from '../../src/testing/index.js';
import { diagram } from '../../src/zx/diagram.js';
import { zxRule } from '../../src/zx/domain.js';
import * as edits from '../../src/zx/edits.js';
import * as Scalars from '../../src/zx/scalar.js';

const runs = 30;
const editing = (rule, change) => ({ ...rule, rewrite: (view, match) => change(rule.rewrite(view, match)) });

function failureOf(check) {
  try {
    check();
  } catch (error) {
    return error.failure;
  }
  throw new Error('the check passed');
}

const cancelling = (name) =>
  circuitRule({
    name: `cancel-${name}`,
    match: (view, first) => {
      const { name: found, qubits, condition } = view.operation(first);
      const second = found === name && !condition ? view.next(first, qubits[0]) : undefined;
      const partner = second === undefined ? undefined : view.operation(second);
      return partner?.name === name && !partner.condition ? O.some([first, second]) : O.none;
    },
    rewrite: (_, nodes) => nodes.map(remove),
  });

describe('checkRule', () => {
  test.each([cancelling('h'), fusion, entangleX, zCopy])(
    'passes $name with no options, and counts its firings',
    (rule) => {
      expect(checkRule(rule, { runs }).fired).toBeGreaterThan(runs / 2);
    },
  );

  test('shrinks a rule that cancels two t gates to just those, and replays from its seed', () => {
    const { input, seed, message } = failureOf(() => checkRule(cancelling('t')));
    expect(input.operations).toEqual([g.t(0), g.t(0)]);
    expect(message).toContain('cancel-t');
    expect(failureOf(() => checkRule(cancelling('t'), { seed })).message).toBe(message);
  });

  test('fails with advice when the rule never fires, or changes nothing', () => {
    const inputs = circuits({ gates: ['x'] });
    for (const rule of [cancelling('h'), editing(cancelInverses, () => [])]) {
      const { kind, message } = failureOf(() => checkRule(rule, { inputs, runs: 3 }));
      expect([kind, message]).toEqual(['untested-law', expect.stringMatching(/never fired.*`inputs`/)]);
    }
  });

  test('tries the examples, which count as firings', () => {
    const options = { inputs: circuits({ gates: ['x'] }), runs: 1 };
    expect(checkRule(cancelling('h'), { ...options, examples: [circuit(1, [g.h(0), g.h(0)])] }).fired).toBe(1);
    expect(() => checkRule(cancelling('s'), { ...options, examples: [circuit(1, [g.s(0), g.s(0)])] })).toThrow(
      'different',
    );
  });

  test.each([
    ['a global phase', editing(dropIdentity, (all) => all.slice(0, 1))],
    ['the scalar of a diagram', editing(localComplement, (all) => all.slice(0, -1))],
    [
      'the scalar of a planar diagram',
      editing(zCopy, ([edit]) => [{ ...edit, scale: { re: 2 * edit.scale.re, im: 2 * edit.scale.im } }]),
    ],
  ])('notices %s, unless that is waived', (_, rule) => {
    expect(() => checkRule(rule, { runs })).toThrow('upToScalar');
    expect(checkRule(rule, { runs, upToScalar: true }).fired).toBeGreaterThan(0);
  });

  test('never waives a factor of zero', () => {
    const rule = editing(fusion, (all) => [...all, edits.scale(Scalars.zero)]);
    expect(() => checkRule(rule, { upToScalar: true })).toThrow('no scalar makes them equal');
  });

  test('tells the outcomes of a pattern apart, unless they may be relabelled or ignored', () => {
    const options = { runs, inputs: patterns({ nodes: { max: 4 } }) };
    expect(() => checkRule(shiftSignal, options)).toThrow('the branch differs');
    const lossy = editing(entangleX, ([first]) => [first]);
    for (const outcomes of ['relabelled', 'ignored']) {
      expect(checkRule(shiftSignal, { ...options, outcomes }).fired).toBeGreaterThan(0);
      expect(() => checkRule(lossy, { ...options, runs: 200, outcomes })).toThrow('differ');
    }
  });

  test('tries the choices of a rule, and not only the match that it prefers', () => {
    const rule = { ...colourChange, choices: (view, spider) => [...view.plain(spider)] };
    expect(() => checkRule(rule)).toThrow('At site');
  });

  test('refuses a result that is no diagram', () => {
    const rule = zxRule({
      name: 'cut',
      match: (view, v) => (view.kind(v) === 'boundary' ? O.some(v) : O.none),
      rewrite: (_, v) => [edits.isolate(v)],
    });
    expect(() => checkRule(rule)).toThrow(/not valid: boundary \d+ has 0 wires/);
  });

  test('notices a rule that writes to its input, frozen or not', () => {
    const rule = { ...fusion, match: (view, v) => (view.plain(v).reverse(), fusion.match(view, v)) };
    expect(() => checkRule(rule)).toThrow('it threw');
    const sly = {
      ...cancelInverses,
      match: (view, node) => ((view.operation(node).seen = true), cancelInverses.match(view, node)),
    };
    const inputs = fc.constant(0).map(() => structuredClone(circuit(1, [g.h(0), g.h(0)])));
    expect(() => checkRule(sly, { inputs })).toThrow(/changed its input|it threw/);
  });

  test('notices a rule that does one thing in a run and another in a single step', () => {
    const rule = {
      ...colourChange,
      rewrite: (view, v) => (view.constructor === Object ? colourChange.rewrite(view, v) : []),
    };
    expect(() => checkRule(rule)).toThrow('disagree');
  });

  test('asks that a rule ends only when told to', () => {
    expect(checkRule(identityInsertion, { runs: 3 }).fired).toBeGreaterThan(0);
    const rule = editing(colourChange, () => []);
    expect(() => checkRule(rule, { terminates: true })).toThrow('had not finished');
  });

  test('says what is wrong with its arguments', () => {
    expect(() => checkRule(exhaust(fusion))).toThrow('checkStrategy');
    expect(() => checkRule(entangleX, { outcomes: 'any' })).toThrow('choose from same, relabelled, ignored');
  });
});

test('checkStrategy passes a sound strategy on diagrams, and fails one with an unsound rule in it', () => {
  expect(checkStrategy(exhaust(firstOf(fusion, colourChange)), { runs }).fired).toBeGreaterThan(5);
  const broken = editing(localComplement, (all) => all.toSpliced(1, 1));
  expect(() => checkStrategy(exhaust(firstOf(fusion, broken)))).toThrow(/After \d+ step/);
});

test('a rule that wires up a removed vertex does not spoil later runs', () => {
  const store = fusion.domain.open(diagram({ vertices: [null, { kind: 'z' }] }));
  store.apply(edits.complement([0, 1]), () => {});
  expect(fusion.domain.open(diagram({ vertices: [null] })).view.degree(0)).toBe(0);
  expect(checkRule(fusion, { runs }).fired).toBeGreaterThan(0);
});
