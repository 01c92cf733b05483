import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { foldRotations } from '../rules/circuit/fold-nonlinear.js';
import { circuit } from '../src/circuit/circuit.js';
import { lower } from '../src/circuit/decompose.js';
import { gates } from '../src/circuit/gates.js';
import { gate, measure } from '../src/circuit/operation.js';
import { never } from '../src/math/allowance.js';
import * as Angles from '../src/math/angle.js';
import * as M from '../src/math/matrix.js';
import { seeded } from '../src/math/random.js';
import { costsOnce } from '../src/optimize/goal.js';
import { mergePauliRotations } from '../src/optimize/peephole.js';
import { recutRegions } from '../src/optimize/t-count/resynthesize.js';
import { gatesOf, rotationFormOf } from '../src/optimize/t-count/rotation-form.js';
import { improveStretches } from '../src/optimize/t-count/stretches.js';
import { Precedence } from '../src/pauli/regions/precedence.js';
import { recut } from '../src/pauli/regions/recut.js';
import { Region, behind, isOdd } from '../src/pauli/regions/region.js';
import { run } from '../src/rewrite/run.js';
import { channelDistance, stateOf } from '../src/simulate/reference.js';

const WIDTH = 5;
const allowance = (seed, work) => ({ seed, work, expired: never });
const apply = (strategy, input) => run(strategy, { steps: Infinity })(input).value;

const on = (arity, make) =>
  fc.shuffledSubarray([...Array(WIDTH).keys()], { minLength: arity, maxLength: arity }).map(make);
const named = (name, arity) => on(arity, (qubits) => gate(name, qubits));
const anyGate = fc.oneof(
  { weight: 5, arbitrary: named('ccz', 3) },
  { weight: 3, arbitrary: named('cx', 2) },
  { weight: 2, arbitrary: fc.oneof(named('ccx', 3), named('h', 1), named('sx', 1)) },
  { weight: 3, arbitrary: fc.oneof(...['t', 'tdg', 's', 'x', 'y'].map((name) => named(name, 1))) },
  { weight: 1, arbitrary: on(1, ([qubit]) => gates.rz(0.3, qubit)) },
);
const gateLists = fc.array(anyGate, { minLength: 8, maxLength: 16 });
const circuits = gateLists.map((list) => lower(circuit(WIDTH, list)));

/** Two unitaries that agree on a random state are equal, global phase included. */
const random = seeded(1);
const probe = M.tabulate(2 ** WIDTH, 1, () => ({ re: random.float() - 0.5, im: random.float() - 0.5 }));
const expectSame = (a, b) => expect(M.distance(stateOf(a, probe), stateOf(b, probe))).toBeLessThan(1e-9);

function expectRewrites(input, form, { turns, cliffords = [], phase = Angles.zero }) {
  const rewriting = { turns, cliffords, phase: Angles.sum(phase, form.phase, input.phase) };
  const built = gatesOf(form.axes, rewriting, form.skeleton, allowance(1, 0));
  expectSame(circuit({ qubits: WIDTH, phase: built.phase }, built.gates), input);
}

/** A cut at a region of T gates that grew in a random order. */
function cutOf({ axes, turns }, seed) {
  const order = new Precedence(axes, turns);
  const draw = seeded(seed);
  const keys = turns.map(() => draw.float());
  const odd = [...turns.keys()].filter((place) => isOdd(turns[place]));
  return order.cut(order.gather(odd.sort((a, b) => keys[a] - keys[b])));
}

describe('regions', () => {
  it('a cut keeps the operator, and the rotations of its region commute', () => {
    fc.assert(
      fc.property(circuits, fc.nat(), (input, seed) => {
        const form = rotationFormOf(WIDTH, input.operations);
        const { before, region, after } = cutOf(form, seed);
        expect(region.some((a) => region.some((b) => form.axes.anticommutes(a.row, form.axes, b.row)))).toBe(false);
        expectRewrites(input, form, { turns: [...before, ...region, ...after] });
      }),
      { numRuns: 15 },
    );
  });

  it('toggling the 15 parities of a subspace of dimension 4 keeps the operator and its phase', () => {
    let toggled = 0;
    fc.assert(
      fc.property(circuits, fc.nat(), (input, seed) => {
        const form = rotationFormOf(WIDTH, input.operations);
        const { before, region: members, after } = cutOf(form, seed);
        const region = new Region(form.axes, members);
        const nest = Array.from({ length: region.rank < 4 ? 0 : 15 }, (_, k) => BigInt(k + 1));
        toggled += nest.length;
        const { kept, added, cliffords, phase } = region.exchange([...region.parities, ...nest]);
        const turns = [...before, ...kept, ...added, ...behind(form.axes, cliffords, after)];
        expectRewrites(input, form, { turns, cliffords, phase });
      }),
      { numRuns: 20 },
    );
    expect(toggled).toBeGreaterThan(0);
  });

  it('every gain of a recutting is shorter than the one before, and is the same operator', () => {
    let count = 0;
    fc.assert(
      fc.property(circuits, fc.nat(), fc.boolean(), (input, seed, bold) => {
        const form = rotationFormOf(WIDTH, input.operations);
        const gains = recut(form.axes, form.turns, allowance(seed, 3000), bold);
        gains.forEach(({ turns }, k) => expect(turns.length).toBeLessThan((gains[k - 1] ?? form).turns.length));
        for (const gain of gains.slice(-2)) expectRewrites(input, form, gain);
        count += gains.length;
      }),
      { numRuns: 12 },
    );
    expect(count).toBeGreaterThan(0);
  });
});

describe('circuits', () => {
  it('resynthesis keeps the unitary, adds no T gate, and stays within its limit on two-qubit gates', () => {
    fc.assert(
      fc.property(circuits, fc.nat(), fc.boolean(), (input, seed, limited) => {
        const most = limited ? costsOnce(input).twoQubit : Infinity;
        const output = apply(recutRegions(allowance(seed, 4000), most), input);
        expectSame(output, input);
        expect(costsOnce(output).t).toBeLessThanOrEqual(costsOnce(input).t);
        expect(costsOnce(output).twoQubit).toBeLessThanOrEqual(most);
      }),
      { numRuns: 12 },
    );
  });

  it('synthesis ends, with the same unitary, when time has run out before it starts', () => {
    fc.assert(
      fc.property(fc.array(circuits, { minLength: 4, maxLength: 4 }), fc.nat(), (parts, seed) => {
        const input = circuit(WIDTH, parts.map(({ operations }) => operations).flat());
        const { axes, turns, skeleton, phase } = rotationFormOf(WIDTH, input.operations);
        const built = gatesOf(axes, { turns, cliffords: [], phase }, skeleton, { seed, work: 0, expired: () => true });
        expectSame(circuit({ qubits: WIDTH, phase: built.phase }, built.gates), input);
      }),
      { numRuns: 4 },
    );
  });

  it('non-linear folding keeps the unitary, and adds no gate on two qubits', () => {
    fc.assert(
      fc.property(gateLists, anyGate, (list, middle) => {
        const input = lower(circuit(WIDTH, [...list.slice(0, 4), middle, ...list.toReversed()]));
        const output = foldRotations(input);
        expectSame(output, input);
        expect(costsOnce(output).twoQubit).toBe(costsOnce(input).twoQubit);
      }),
      { numRuns: 25 },
    );
  });

  it('stretches are cut at walls, and go back on the wires that they came from', () => {
    const half = lower(circuit(3, [gates.ccz(0, 1, 2), gates.h(1), gates.ccz(0, 1, 2)])).operations;
    const shifted = half.map((each) => ({ ...each, qubits: each.qubits.map((qubit) => qubit + 1) }));
    const input = circuit({ qubits: 4, bits: 1 }, [...half, measure(1, 0), ...shifted]);
    const seen = [];
    const output = improveStretches(input, 1000, allowance(1, 1e6), (stretch) => {
      seen.push(stretch);
      return { gates: stretch.gates, phase: Angles.zero };
    });
    expect(seen).toEqual([0, 1].map(() => ({ qubits: 3, gates: half })));
    expect(channelDistance(output, input)).toBeLessThan(1e-9);
  });

  const tCountAfter = (qubits, list) => {
    const merged = apply(mergePauliRotations, lower(circuit(qubits, list)));
    return costsOnce(apply(recutRegions(allowance(1, 30_000)), merged)).t;
  };

  // Campbell and Howard, arXiv 1606.01904: 6m + 1 for separate CCZ gates, and 4m + 3 for those that share a control.
  it('two separate CCZ gates take 13 T gates, also when one of them is written as a Toffoli', () => {
    expect(tCountAfter(6, [gates.ccz(0, 1, 2), gates.ccz(3, 4, 5)])).toBe(13);
    expect(tCountAfter(6, [gates.ccz(0, 1, 2), gates.h(3), gates.ccx(3, 4, 5)])).toBe(13);
  });

  it('three CCZ gates that share a control take 15 T gates', () => {
    expect(tCountAfter(7, [gates.ccz(0, 1, 2), gates.ccz(0, 3, 4), gates.ccz(0, 5, 6)])).toBe(15);
  });
});
