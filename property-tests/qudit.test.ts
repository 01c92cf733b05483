import fc from 'fast-check';
import * as O from 'fp-ts/lib/Option.js';
import { describe, expect, it } from 'vitest';
import { applies, applyRule, orThrow, rewrite } from '../src/index.js';
import * as M from '../src/math/matrix.js';
import * as qudit from '../src/qudit/index.js';
import { checkPass, circuits } from '../src/qudit/testing/index.js';
import './seed.js';

const { bind, circuit, gradients, optimize, parseJson, reference, rules, simulate, toJson, verify } = qudit;
const small = { dimensions: [2, 3, 3, 4], maxWires: 2 };
const noisy = circuits({ ...small, channels: true, angles: 'symbolic' });
const mixedBag = fc.oneof(
  noisy,
  circuits({ dimensions: [2, 3], angles: 'symbolic' }),
  circuits({ ...small, clifford: true }),
);
const values = { a: 0.7, b: -1.9 };
const sizeOf = ({ wires }) => wires.reduce((size, { dimension }) => size * dimension, 1);
const ground = (c) => M.tabulate(sizeOf(c), 1, (row) => Number(row === 0));
const projector = (ket) => M.multiply(ket, M.adjoint(ket));
const share = (fraction) => ({ numRuns: Math.ceil(fc.readConfigureGlobal().numRuns * fraction) });

describe('qudit rules', () => {
  const pool = fc.sample(mixedBag, share(6));

  it.each(rules.registry.map((rule) => [rule.name, rule]))('%s keeps the meaning and the phase', (_, rule) => {
    const inputs = [];
    for (const c of pool) if (inputs.length < share(0.15).numRuns && applies(rule)(c)) inputs.push(c);
    expect(inputs.length).toBeGreaterThanOrEqual(5);
    for (const input of inputs) {
      const stepped = O.toUndefined(applyRule(rule)(input));
      expect(stepped).toEqual(rewrite(rule)(input));
      checkPass(() => stepped, { inputs: fc.constant(input), runs: 1, exactPhase: true });
    }
  });

  it('optimize keeps the meaning, proves it, and adds no gate', () => {
    const checked = (input) => {
      const result = orThrow(optimize()(input));
      expect(result.after.gates).toBeLessThanOrEqual(result.before.gates);
      expect(result.after.multiWire).toBeLessThanOrEqual(result.before.multiWire);
      expect(result.verdict.verdict).toBe('equivalent');
      return result;
    };
    checkPass(checked, { inputs: mixedBag, exactPhase: true, runs: share(0.2).numRuns });
  });
});

describe('qudit simulation', () => {
  it('agrees with the reference, pure and mixed', () => {
    const property = fc.property(mixedBag, (c) => {
      const { state, mixed } = orThrow(simulate(c, { values }));
      const bound = bind(values)(c);
      const expected = mixed
        ? reference.evolve(bound, projector(ground(c)))
        : M.multiply(reference.unitary(bound), ground(c));
      expect(M.distance(state, expected)).toBeLessThan(1e-9);
    });
    fc.assert(property, share(0.6));
  });

  it('has the gradients that finite differences give', () => {
    const property = fc.property(mixedBag, (tail) => {
      const spread = tail.wires.map((_, wire) => qudit.gates.fourier(wire));
      const c = circuit(tail.wires, [...spread, ...tail.operations, ...spread]);
      for (const [name, slope] of Object.entries(orThrow(gradients(c, { values })))) {
        const at = (step) => orThrow(simulate(c, { values: { ...values, [name]: values[name] + step } })).probabilities;
        const [above, below] = [at(1e-6), at(-1e-6)];
        expect(Math.max(...slope.map((d, k) => Math.abs(d - (above[k] - below[k]) / 2e-6)))).toBeLessThan(1e-6);
      }
    });
    fc.assert(property, share(0.4));
  });
});

describe('qudit verify', () => {
  /** A circuit, and the same with two neighbours exchanged, which may or may not matter. */
  const swapped = (inputs) =>
    fc.tuple(inputs, fc.nat()).map(([c, pick]) => {
      const operations = [...c.operations];
      const k = pick % Math.max(1, operations.length - 1);
      operations.splice(k, 0, ...operations.splice(k + 1, 1));
      return [c, circuit(c.wires, operations)];
    });

  const ketOf = ({ wires }, { factors }) =>
    wires
      .map(({ dimension }, wire) => {
        const given = factors.find((factor) => factor.wire === wire)?.amplitudes;
        return M.tabulate(dimension, 1, (level) => given?.[level] ?? Number(level === 0));
      })
      .reduce((low, high) => M.kronecker(high, low));

  function expectRight([a, b], options) {
    const result = orThrow(verify(a, b, options));
    if (result.verdict === 'equivalent') checkPass(() => b, { inputs: fc.constant(a), runs: 1 });
    if (result.verdict !== 'different') return result;
    const { witness } = result;
    const input =
      witness.kind === 'state'
        ? projector(ketOf(a, witness))
        : reference.unitary(circuit(a.wires, [qudit.gates[witness.operator](witness.wire)]));
    const [x, y] = [a, b].map((c) => reference.evolve(bind({ ...values, ...witness.values })(c), input));
    expect(M.distance(x, y)).toBeGreaterThan(1e-11);
    return result;
  }

  it('agrees with the reference, and its witnesses hold, however little work it may do', () => {
    const work = fc.constantFrom(0, 2e3, 2e4, 1e6);
    fc.assert(
      fc.property(swapped(mixedBag), work, (pair, most) => void expectRight(pair, { work: most })),
      share(0.6),
    );
  });

  it('decides Clifford circuits by their tableaux, in prime and composite dimensions', () => {
    const cliffords = fc.oneof(...[2, 3, 4, 6].map((d) => circuits({ dimensions: [d], maxWires: 2, clifford: true })));
    const property = fc.property(swapped(cliffords), (pair) => {
      expect(['tableau', 'structure']).toContain(expectRight(pair).method);
    });
    fc.assert(property, share(0.4));
  });
});

it('a qudit circuit survives JSON and structuredClone', () => {
  const property = fc.property(mixedBag, (c) => {
    expect(orThrow(parseJson(toJson(c)))).toEqual(c);
    expect(toJson(structuredClone(c))).toBe(toJson(c));
  });
  fc.assert(property, share(0.4));
});
