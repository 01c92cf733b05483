/**
 * A Hadamard gadget teleports a qubit through an ancilla, which leaves it under h and, for the outcome 1, x. With every
 * readout put off to the end, networks and the gadgets between them are one network, and each x has become a Clifford
 * (Heyfron and Campbell, arXiv 1712.01557).
 */
import { phaseGates } from '../../circuit/gates.js';
import { gate, measure, renumbered, when } from '../../circuit/operation.js';
import type { Gate, Operation } from '../../circuit/operation.js';
import { emitPrimitives } from '../../circuit/primitives.js';
import * as Angles from '../../math/angle.js';
import { cliffordBetween } from '../../pauli/parities/correction.js';
import { variablesOf } from '../../pauli/parities/masks.js';
import type { Layers } from './layers.js';
import { Network } from './network.js';

/** Networks with a gadget between each two. The gadgets take qubits and bits in order, from those given. */
export interface Block extends Pick<Layers, 'networks' | 'hadamards'> {
  readonly ancilla: number;
  readonly bit: number;
}

const h = (qubit: number): Gate => gate('h', [qubit]);

const joint = ({ hadamards, ancilla }: Block, k: number): Gate[] =>
  (['cz', 'swap'] as const).map((name) => gate(name, [hadamards[k], ancilla + k]));

const reading = ({ ancilla, bit }: Block, k: number): Operation[] => [h(ancilla + k), measure(ancilla + k, bit + k)];

const onOne = ({ bit }: Block, k: number, gates: readonly Gate[]): Gate[] =>
  gates.map((each) => when({ bits: [bit + k], value: 1n }, each));

const byproduct = (block: Block, k: number): Gate[] => onOne(block, k, [gate('x', [block.hadamards[k]])]);

const preparations = ({ hadamards, ancilla }: Block): Gate[] => hadamards.map((_, k) => h(ancilla + k));

/** The block's networks with something in the place of each Hadamard. */
const interleaved = <Op>({ networks }: Block, between: (k: number) => readonly Op[]): (Gate | Op)[] =>
  networks.flatMap((network, k): readonly (Gate | Op)[] => (k === 0 ? network : [...between(k - 1), ...network]));

export const withHadamards = (block: Block): Gate[] => interleaved(block, (k) => [h(block.hadamards[k])]);

/** Each gadget as a certificate spells it, read at once. */
export const withGadgets = (block: Block): Operation[] =>
  interleaved(block, (k) => [h(block.ancilla + k), ...joint(block, k), ...reading(block, k), ...byproduct(block, k)]);

/** All that lies between the preparations and the readouts that were put off. */
export const bodyOf = (block: Block): Gate[] => interleaved(block, (k) => joint(block, k));

/** For each gadget, what its x becomes once it has passed the rest of the body. */
function correctionsOf(block: Block): Gate[][] {
  // Going backward, parities are of the final wires, and `flips` holds those that an x on each wire changes.
  const rest = new Network(bodyOf(block));
  const flips = [...rest.wires];
  const passBack = (gates: readonly Gate[]): void => {
    for (const each of gates.toReversed()) {
      emitPrimitives(each, rest);
      const [a, b] = each.qubits.map((qubit) => rest.placeOf(qubit));
      if (each.name === 'cx') flips[a] ^= flips[b];
      if (each.name === 'swap') [flips[a], flips[b]] = [flips[b], flips[a]];
    }
  };
  const corrections: Gate[][] = [];
  for (let k = block.hadamards.length - 1; k >= 0; k--) {
    passBack(block.networks[k + 1]);
    const flipped = flips[rest.placeOf(block.hadamards[k])];
    // Where its parity flips, T^n grows by S^(-n).
    const growth = rest.terms.flatMap(({ parity, octant }) =>
      variablesOf(parity & flipped).length & 1 ? Array<bigint>((-2 * octant) & 7).fill(parity) : [],
    );
    const { s, cz } = cliffordBetween(growth, []);
    const gates = [
      ...s.flatMap(([place, power]) => phaseGates(Angles.quarters(2 * power), place)),
      ...cz.map((pair) => gate('cz', pair)),
      ...variablesOf(flipped).map((place) => gate('x', [place])),
    ];
    corrections.push(onOne(block, k, renumbered(gates, rest.qubits)));
    passBack(joint(block, k));
  }
  return corrections.reverse();
}

/** The block with its readouts at the end, around gates that do what `bodyOf` does. */
export const deferred = (block: Block, body: readonly Gate[]): Operation[] => [
  ...preparations(block),
  ...body,
  ...correctionsOf(block).flatMap((correction, k) => [...reading(block, k), ...correction]),
];

/** The way from `withGadgets` to `deferred`, in steps that a certificate can take: one readout at a time, the last first. */
export function* deferrals(block: Block): Generator<Operation[]> {
  const corrections = correctionsOf(block);
  const upTo = (last: number): Operation[] => [
    ...preparations(block),
    ...interleaved({ ...block, networks: block.networks.slice(0, last + 1) }, (k) => [
      ...joint(block, k),
      ...reading(block, k),
      ...byproduct(block, k),
    ]),
  ];
  yield upTo(corrections.length);
  let [rest, readouts]: [Gate[], Operation[]] = [[], []];
  for (let k = corrections.length - 1; k >= 0; k--) {
    const head = [...upTo(k), ...joint(block, k)];
    rest = [...block.networks[k + 1], ...rest];
    yield [...head, ...reading(block, k), ...rest, ...corrections[k], ...readouts];
    readouts = [...reading(block, k), ...corrections[k], ...readouts];
    yield [...head, ...rest, ...readouts];
    rest = [...joint(block, k), ...rest];
  }
}
