/** Inputs on which each registered rule fires, and inputs on which it only just must not. */
import fc from 'fast-check';
import { circuit } from '../src/circuit/circuit.js';
import { onQubits, when } from '../src/circuit/operation.js';
import { applies } from '../src/rewrite/matches.js';
import { circuits, diagrams, patterns, planarDiagrams } from '../src/testing/index.js';
import { triggers } from './circuit-triggers.js';

const dense = ['h', 'h', 'x', 'y', 'z', 's', 'sdg', 't', 'rz', 'rx', 'cx', 'cx', 'cx', 'cx', 'cz', 'cz'];
const onThree = (options) => circuits({ qubits: 3, angles: 'symbolic', ...options });
const stray = fc
  .oneof(
    { weight: 3, arbitrary: onThree({ gates: dense, size: 1 }) },
    onThree({ gates: 'all', size: 1 }),
    onThree({ gates: dense, size: 1, dynamic: true, bits: 2 }),
  )
  .map(({ operations }) => operations[0]);

const nudges = [
  (gates) => gates,
  (gates, k, other) => gates.toSpliced(k, 0, other),
  (gates, k, other) => gates.with(k, other),
  (gates, k) => gates.with(k, onQubits(gates[k].qubits.toReversed(), gates[k])),
  (gates, k) => gates.with(k, gates[k].kind === 'barrier' ? gates[k] : when({ bits: [0], value: 1n }, gates[k])),
];
const nudge = fc.tuple(fc.constantFrom(0, 1, 1, 1, 2, 2, 3, 4), fc.nat(59), stray);

/** A trigger, often slightly spoiled, on shuffled qubits, somewhere inside a random circuit. */
export const around = (trigger, max = 6) =>
  fc
    .tuple(
      fc.oneof(
        { weight: 4, arbitrary: onThree({ gates: dense, size: { max }, phase: true }) },
        onThree({ gates: dense, size: { max }, dynamic: true, bits: 2 }),
      ),
      trigger,
      fc.array(nudge, { maxLength: 2 }),
      fc.shuffledSubarray([0, 1, 2], { minLength: 3 }),
      fc.nat(max),
    )
    .map(([{ operations, phase }, gates, changes, wires, place]) => {
      const nudged = changes.reduce((all, [kind, k, other]) => nudges[kind](all, k % all.length, other), gates);
      const moved = nudged.map((gate) =>
        onQubits(
          gate.qubits.map((qubit) => wires[qubit]),
          gate,
        ),
      );
      return circuit({ qubits: 3, bits: 3, phase }, operations.toSpliced(place, 0, ...moved));
    });

/** Picks among values that are drawn only once, and shrinks them as `like` does. Half are ones that the rule matches. */
class Pool extends fc.Arbitrary {
  constructor({ values, like }, rule) {
    super();
    Object.assign(this, { values, like, rule });
  }
  generate(random) {
    if (!this.matching) {
      this.matching = [];
      for (const value of this.values()) if (applies(this.rule)(value) && this.matching.push(value) === 30) break;
    }
    const among = this.matching.length > 0 && random.nextInt(0, 1) ? this.matching : this.values();
    return new fc.Value(among[random.nextInt(0, among.length - 1)], undefined);
  }
  canShrinkWithoutContext(value) {
    return this.like.canShrinkWithoutContext(value);
  }
  shrink(value) {
    return this.canShrinkWithoutContext(value) ? this.like.shrink(value, undefined) : fc.Stream.nil();
  }
}

function source(given, size, like = given) {
  const fresh = fc.noBias(given);
  let sampled;
  return { fresh, like, values: () => (sampled ??= fc.sample(fresh, size)) };
}

const anyCircuit = circuits({ gates: 'all', angles: 'symbolic', dynamic: true, phase: true });
const withBoxes = diagrams({ hBoxes: true, wNodes: true, scalars: true, spiders: { max: 6 } });
const tiny = diagrams({ spiders: { max: 3 }, inputs: 0, outputs: { max: 1 }, angles: 'symbolic' });
const shared = {
  zx: source(fc.oneof(diagrams(), diagrams({ graphLike: true }), withBoxes, tiny), 1000, withBoxes),
  zxw: source(
    fc.oneof(withBoxes, diagrams({ wNodes: true, spiders: { max: 4 }, angles: 'clifford' })),
    1500,
    withBoxes,
  ),
  zw: source(planarDiagrams(), 400),
  pattern: source(patterns({ nodes: { max: 4 } }), 400),
};

/** A circuit rule with no trigger gets the kit's circuits. */
export function inputsFor(kind, rule) {
  const trigger = triggers[rule.name];
  const from = shared[kind] ?? (trigger ? source(around(trigger), 50, anyCircuit) : source(anyCircuit, 400));
  return { fresh: from.fresh, pooled: new Pool(from, rule) };
}
