import { describe, expect, it } from 'vitest';
import { circuit } from '../src/circuit/circuit.js';
import type { Circuit } from '../src/circuit/circuit.js';
import { costs } from '../src/circuit/costs.js';
import { gates as g } from '../src/circuit/gates.js';
import { barrier, hasFloatAngle, measure, reset, when } from '../src/circuit/operation.js';
import type { Operation } from '../src/circuit/operation.js';
import { bind } from '../src/circuit/symbols.js';
import { orThrow } from '../src/failure.js';
import { never } from '../src/math/allowance.js';
import * as M from '../src/math/matrix.js';
import { seeded } from '../src/math/random.js';
import { certify } from '../src/optimize/certify.js';
import { attemptAt } from '../src/optimize/search/attempt.js';
import type { Aim, Tactic } from '../src/optimize/search/tactic.js';
import { continuousTactics } from '../src/optimize/tactics/continuous.js';
import { run } from '../src/rewrite/run.js';
import { unitaryOf } from '../src/simulate/reference.js';
import { verify } from '../src/verify/verify.js';

const AIM: Aim = { goal: 'two-qubit', effort: 'default', keepsNames: false, ancillas: false, certificate: false };
const [network, acrossMeasurements, matrices, windows] = continuousTactics;

const attempt = (tactic: Tactic, input: Circuit, seed = 0, aim = AIM) =>
  run(tactic.strategy(attemptAt(aim, { seed, work: 8000, expired: never })), {
    steps: Infinity,
    trace: aim.certificate,
  })(input);

function randomCircuit(seed: number, kind: 'clifford+t' | 'float' | 'symbolic' | 'dynamic', length = 50): Circuit {
  const random = seeded(seed);
  const qubits = 3 + (seed % 2);
  const operations = Array.from({ length }, (): Operation => {
    const a = random.below(qubits);
    const b = (a + 1 + random.below(qubits - 1)) % qubits;
    const walls = [measure(a, 0), reset(a), barrier([a, b]), when({ bits: [0], value: 1n }, g.cx(a, b))];
    if (kind === 'dynamic' && random.below(8) === 0) return walls[random.below(4)];
    const turn = kind === 'clifford+t' ? g.tdg(a) : g.ry(kind === 'symbolic' ? 'θ' : random.float(), a);
    return [g.cx(a, b), g.cx(a, b), g.cx(b, a), g.cz(a, b), g.h(a), g.t(a), turn][random.below(7)];
  });
  return circuit({ qubits, bits: 1 }, operations);
}

const apart = (a: Circuit, b: Circuit): number =>
  M.distance(unitaryOf(bind({ θ: 0.4 })(a)), unitaryOf(bind({ θ: 0.4 })(b)));

describe.each([network, matrices, windows])('the tactic $name', (tactic) => {
  it.each(['float', 'symbolic'] as const)(
    'keeps the matrix of %s circuits, global phase included, and gains',
    (kind) => {
      let saved = 0;
      for (let seed = 0; seed < 5; seed++) {
        const input = randomCircuit(seed, kind);
        const { value } = attempt(tactic, input, seed);
        expect(apart(input, value)).toBeLessThan(1e-9);
        saved += costs(input).twoQubit - costs(value).twoQubit;
      }
      expect(saved).toBeGreaterThan(0);
    },
  );

  it('leaves a trace that can be certified', () => {
    for (let seed = 0; seed < 4; seed++) {
      const input = randomCircuit(seed, seed < 2 ? 'float' : 'dynamic');
      const { value, trace } = attempt(tactic, input, seed, { ...AIM, certificate: true });
      expect(certify(input, value, trace)._tag).toBe('Right');
    }
  });
});

it.each(continuousTactics)('the tactic $name keeps the channel of a dynamic circuit', (tactic) => {
  for (let seed = 0; seed < 8; seed++) {
    const input = randomCircuit(seed, 'dynamic');
    expect(orThrow(verify(input, attempt(tactic, input, seed).value)).verdict).toBe('equivalent');
  }
});

it('brings no float into a Clifford+T circuit', () => {
  const [input, aim] = [randomCircuit(1, 'clifford+t'), { ...AIM, keepsNames: true }];
  expect(matrices.share(input, aim)).toBe(0);
  for (const tactic of [network, windows])
    expect(attempt(tactic, input, 0, aim).value.operations.some(hasFloatAngle)).toBe(false);
});

it("brings a long circuit on three qubits down to Shannon's 19 CNOTs", () => {
  const input = randomCircuit(0, 'float', 300);
  const { value } = attempt(matrices, input);
  expect(costs(value).twoQubit).toBeLessThanOrEqual(19);
  expect(apart(input, value)).toBeLessThan(1e-9);
});

it('keeps the phases before the measurements of a circuit that only measures at its end', () => {
  const operations = [g.h(0), g.t(0), measure(0, 0)];
  expect(acrossMeasurements.share(circuit({ qubits: 1, bits: 1 }, operations), AIM)).toBe(0);
  const dynamic = circuit({ qubits: 1, bits: 1 }, [...operations, g.h(0)]);
  expect(acrossMeasurements.share(dynamic, AIM)).toBeGreaterThan(0);
  expect(costs(attempt(acrossMeasurements, dynamic).value).t).toBe(0);
});
