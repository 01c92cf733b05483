import fc from 'fast-check';
import { expect, it } from 'vitest';
import { circuit } from '../src/circuit/circuit.js';
import { orThrow } from '../src/failure.js';
import * as Angles from '../src/math/angle.js';
import * as M from '../src/math/matrix.js';
import { seeded } from '../src/math/random.js';
import { mergeRotations } from '../src/pauli/merge-rotations.js';
import { unitaryOf } from '../src/simulate/reference.js';
import { mutations } from '../src/testing/index.js';
import { verify } from '../src/verify/verify.js';
import { distinct, on, onParity, randomGates, range, spiderNest } from '../test/verify/constructions.js';

const byCubicForms = (a, b) => orThrow(verify(a, b, { methods: ['cubic-forms'] })).verdict;

/** The gates with identities planted among them, each in a basis of its own, and then merged with their neighbours. */
function withNests(qubits, gates, nests, random) {
  let planted = gates;
  for (let k = 0; k < nests; k++) {
    const wires = distinct(4, qubits, random);
    const basis = randomGates(4, 3, random, ['h', 'cx', 'x']).map(({ name, qubits: own }) =>
      on(name, ...own.map((place) => wires[place])),
    );
    const nest = [...basis, ...spiderNest(wires), ...basis.toReversed()];
    planted = planted.toSpliced(random.below(planted.length + 1), 0, ...nest);
  }
  return mergeRotations(circuit(qubits, planted));
}

it('cubic forms prove planted spider nests, and of their mutants exactly those that the reference finds equal', () => {
  let apart = 0;
  fc.assert(
    fc.property(fc.nat(), mutations(), (seed, mutate) => {
      const random = seeded(seed);
      const other = onParity(distinct(2, 4, random), Angles.pi(1, 3 + random.below(6)));
      const gates = [...randomGates(4, 20, random), ...other, ...randomGates(4, 20, random)];
      const [a, b] = [circuit(4, gates), withNests(4, gates, 2, random)];
      expect(byCubicForms(a, b)).toBe('equivalent');
      const mutant = mutate(b);
      if (M.distanceUpToPhase(unitaryOf(a), unitaryOf(mutant)) < 1e-7) return;
      apart++;
      expect(byCubicForms(a, mutant)).toBe('unknown');
    }),
  );
  expect(apart).toBeGreaterThan(0);
});

it('cubic forms prove a wide and deep circuit with many nests, and not with one T turned round', () => {
  const random = seeded(1);
  const gates = randomGates(40, 3000, random, ['h', 't', 'cx', 'cx', 'ccx', 's', 'x']);
  const [a, b] = [circuit(40, gates), withNests(40, gates, 40, random)];
  expect(byCubicForms(a, b)).toBe('equivalent');
  const place = range(b.operations.length).findLast((k) => b.operations[k].name === 't');
  const turned = b.operations.with(place, on('tdg', ...b.operations[place].qubits));
  expect(byCubicForms(a, circuit(40, turned))).toBe('unknown');
});
