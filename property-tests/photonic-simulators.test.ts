import fc from 'fast-check';
import { expect, test } from 'vitest';
import { orThrow } from '../src/failure.js';
import { optics, prepare } from '../src/photonic/circuit/builders.js';
import { photonicCircuit } from '../src/photonic/circuit/circuit.js';
import { simulate } from '../src/photonic/simulate.js';
import './seed.js';

const between = (least, most) =>
  fc.noBias(fc.integer({ min: 0, max: 1000 })).map((k) => least + ((most - least) * k) / 1000);
const [angle, small, mode] = [between(-3, 3), between(-0.15, 0.15), fc.nat(1)];
const one = (build, ...params) => fc.tuple(...params, mode).map((given) => build(...given));
const two = (build, ...params) => fc.tuple(...params, mode).map((given) => build(...given, 1 - given.at(-1)));

const passive = [
  one(optics.phase, angle),
  two(optics.splitter, angle, angle),
  two(optics.splitterH, angle),
  two(optics.machZehnder, angle, angle),
];
const active = [
  ...[optics.squeeze, optics.displace].map((gate) => one(gate, small, angle)),
  ...[optics.shiftX, optics.shiftP, optics.quadratic].map((gate) => one(gate, small)),
  ...[optics.cx, optics.cz].map((gate) => two(gate, small)),
  two(optics.squeeze2, small, angle),
];
const loss = one(optics.loss, between(0.3, 1));
const gaussianStates = [
  one(prepare.coherent, between(0, 0.4), angle),
  one(prepare.displacedSqueezed, small, angle, small, angle),
];
const fewPhotons = [one(prepare.fock, fc.nat(2))];
const weak = two(prepare.weakThermal, between(0, 1), between(-1, 1), angle);
const cat = one(prepare.cat, between(0.2, 0.6), angle, between(0, 1));

test.each([
  ['Gaussian circuits', ['gaussian', 'bosonic', 'fock', 'mps'], 12, gaussianStates, [...passive, ...active]],
  [
    'lossy Gaussian circuits',
    ['gaussian', 'bosonic', 'fock'],
    8,
    [...gaussianStates, one(prepare.thermal, between(0, 0.1))],
    [...passive, loss],
  ],
  ['cat states', ['bosonic', 'fock'], 12, [cat], [...passive, ...active]],
  ['weak thermal light', ['permanent', 'fock', 'mps'], 3, [weak], [...passive, loss]],
  ['few photons', ['permanent', 'bosonic', 'fock', 'mps'], 5, fewPhotons, [...passive, loss]],
])('on %s, %j agree', (_, methods, cutoff, states, gates) => {
  const law = (prepared, applied) => {
    const circuit = photonicCircuit(2, [...prepared, ...applied]);
    const [exact, ...others] = methods.map((method) => orThrow(simulate(circuit, { method, cutoff })));
    for (const { probabilities, normLost } of others) {
      // Each truncation moves the state by the root of the norm that it loses.
      const tolerance = 1e-5 + 2 * Math.sqrt(circuit.operations.length * normLost);
      const keys = Object.keys({ ...probabilities, ...exact.probabilities });
      const gaps = keys.map((key) => Math.abs((probabilities[key] ?? 0) - (exact.probabilities[key] ?? 0)));
      expect(Math.max(...gaps)).toBeLessThan(tolerance);
    }
  };
  const upTo = (maxLength, choices) => fc.array(fc.oneof(...choices), { minLength: 1, maxLength });
  fc.assert(fc.property(upTo(2, states), upTo(4, gates), law), {
    numRuns: Math.ceil(fc.readConfigureGlobal().numRuns / 10),
  });
});
