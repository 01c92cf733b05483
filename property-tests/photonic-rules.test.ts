import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { registry, simplify } from '../rules/photonic/index.js';
import { orThrow } from '../src/failure.js';
import * as A from '../src/math/angle.js';
import { optics } from '../src/photonic/circuit/builders.js';
import { photonicCircuit, symbolsOf } from '../src/photonic/circuit/circuit.js';
import { optimize } from '../src/photonic/optimize/optimize.js';
import { checkPass, photonicCircuits } from '../src/photonic/testing/index.js';
import { judge, verify } from '../src/photonic/verify/verify.js';
import { applyRule } from '../src/rewrite/history.js';
import { rewrite } from '../src/rewrite/run.js';
import './seed.js';

const runs = (usual) => Number(process.env.RUNS ?? usual);

/** What each rule needs to fire. A rule that is not listed gets every operation. */
const triggers = {
  'drop-unseen': [
    'phase',
    'kerr',
    'crossKerr',
    'splitter',
    'measureFock',
    'measureThreshold',
    'measureHomodyne',
    'coherent',
  ],
  'drop-idle': ['vacuum', 'fock', 'phase', 'kerr', 'splitter', 'loss', 'thermalLoss', 'squeeze'],
  'merge-phases': ['phase', 'fourier', 'kerr', 'splitter'],
  'merge-kerr': ['kerr', 'crossKerr', 'phase', 'splitter'],
  'merge-splitters': ['splitter', 'coupler', 'splitterRx', 'splitterRy', 'splitterH'],
  'merge-squeezers': ['squeeze', 'squeeze2'],
  'merge-shears': ['quadratic', 'cubic', 'cx', 'cz'],
  'merge-displacements': ['displace', 'shiftX', 'shiftP'],
  'merge-loss': ['loss', 'thermalLoss'],
  'push-loss': ['loss', 'loss', 'loss', 'thermalLoss', 'splitter', 'interferometer', 'squeeze2'],
  'push-phases': [
    'phase',
    'phase',
    'phase',
    'splitter',
    'coupler',
    'squeeze',
    'squeeze2',
    'shiftP',
    'kerr',
    'loss',
    'measureHomodyne',
  ],
  'collapse-passive': 'passive',
  'collapse-passive-window': 'passive',
};

describe.each(registry.map((rule) => [rule.name, rule]))('%s', (name, rule) => {
  const inputs = photonicCircuits({
    operations: triggers[name],
    modes: { max: name.includes('collapse') ? 3 : 2 },
    size: { min: 4, max: 8 },
    symbols: true,
  });

  it('keeps the meaning', () => {
    const firing = inputs.filter((circuit) => rewrite(rule)(circuit) !== circuit);
    expect(checkPass(rule, { inputs: firing, runs: runs(6) }).changed).toBe(runs(6));
  });

  it('takes the same step through immer as in place', () => {
    for (const circuit of fc.sample(inputs, 5))
      expect(applyRule(rule)(circuit).value ?? circuit).toEqual(rewrite(rule)(circuit));
  });
});

describe('optimize', () => {
  it.each([
    ['passive', false, 'any'],
    ['lossy', false, 'any'],
    ['gaussian', false, 'vacuum'],
    ['all', false, 'any'],
    ['all', true, 'any'],
  ])('on %s circuits (symbols: %s, inputs: %s) is never worse, and is proved', (operations, symbols, inputs) => {
    const property = fc.property(photonicCircuits({ operations, symbols }), (input) => {
      const { circuit, before, after } = orThrow(optimize({ verify: false, inputs })(input));
      expect(photonicCircuit(circuit.modes, circuit.operations)).toEqual(circuit);
      expect(after.splitters).toBeLessThanOrEqual(before.splitters);
      expect(after.squeezers).toBeLessThanOrEqual(before.squeezers);
      expect(symbolsOf(input)).toEqual(expect.arrayContaining(symbolsOf(circuit)));
      expect(orThrow(verify(input, circuit, { inputs })).verdict).toBe('equivalent');
    });
    fc.assert(property, { numRuns: runs(10) });
  });

  it('keeps the meaning by a judge that knows no rule', () => {
    const inputs = photonicCircuits({ modes: 2, symbols: true });
    expect(checkPass(simplify, { inputs, runs: runs(10) }).changed).toBeGreaterThan(0);
  });
});

describe('verify, when a gate is put into an optimized circuit of gates', () => {
  const faults = [
    optics.phase(1e-5, 0),
    optics.squeeze(1e-5, 0.3, 0),
    optics.displace(1e-5, 1, 0),
    optics.splitter(1e-5, 0, 0, 1),
  ];
  const mutated = (circuit, fault, place) =>
    photonicCircuit(circuit.modes, circuit.operations.toSpliced(place % (circuit.operations.length + 1), 0, fault));
  const law = (operations, choices, check) =>
    fc.assert(
      fc.property(
        photonicCircuits({ operations, modes: 2, size: { max: 8 } }),
        fc.constantFrom(...choices),
        fc.nat(),
        check,
      ),
      { numRuns: runs(12) },
    );

  it('finds it among Gaussian gates', () =>
    law('gaussian', [...faults, optics.loss(0.9999, 1)], (input, fault, place) => {
      expect(orThrow(verify(input, mutated(rewrite(simplify)(input), fault, place))).verdict).toBe('different');
    }));

  it('never calls it equivalent among Kerr gates', () =>
    law(['phase', 'splitter', 'kerr', 'crossKerr'], [...faults, optics.kerr(A.pi(1, 3), 0)], (input, fault, place) => {
      expect(orThrow(verify(input, mutated(rewrite(simplify)(input), fault, place))).verdict).not.toBe('equivalent');
    }));

  it('finds it between non-Gaussian gates that are left as they were', () =>
    law(['splitter', 'squeeze', 'kerr', 'cubic'], faults, (input, fault, place) => {
      expect(judge(input, mutated(input, fault, place)).verdict).toBe('different');
    }));
});
