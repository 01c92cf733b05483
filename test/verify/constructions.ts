/** Different ways to build the same thing, at any size. */
import { gate, measure, reset, when } from '../../src/circuit/operation.js';
import * as Angles from '../../src/math/angle.js';

export const range = (count, from = 0) => Array.from({ length: count }, (_, k) => from + k);
export const on = (name, ...qubits) => gate(name, qubits);
export const ifSet = (bit, operation) => when({ bits: [bit], value: 1n }, operation);

/** The gates, with each list of qubits gathered onto its first as a parity meanwhile. */
function onParities(parities, gates) {
  const fans = parities.flatMap(([root, ...leaves]) => leaves.map((leaf) => on('cx', leaf, root)));
  return [...fans, ...gates, ...fans];
}

export const onParity = (qubits, angle) => onParities([qubits], [gate('p', [qubits[0]], [angle])]);

/** An angle on every parity of the qubits. For π/4 on four of them, or π/8 on five, that is the identity. */
export const spiderNest = (qubits, angle = Angles.pi(1, 4)) =>
  range(2 ** qubits.length - 1, 1).flatMap((subset) =>
    onParity(
      qubits.filter((_, k) => (subset >> k) & 1),
      angle,
    ),
  );

export function distinct(count, qubits, random) {
  const chosen = new Set();
  while (chosen.size < count) chosen.add(random.below(qubits));
  return [...chosen];
}

export const randomGates = (qubits, count, random, names = ['h', 's', 't', 'tdg', 'cx', 'cx', 'x']) =>
  range(count).map(() => {
    const name = names[random.below(names.length)];
    return gate(name, distinct(name.length - name.replace(/^c+/, '').length + 1, qubits, random));
  });

/** c += a·b for polynomials over GF(2) with n coefficients, a power of two: by the schoolbook, and by Karatsuba. */
export function multipliers(n) {
  const [a, b, c] = [range(n), range(n, n), range(2 * n - 1, 2 * n)];
  const sum = (p, q) => [...p.filter((k) => !q.includes(k)), ...q.filter((k) => !p.includes(k))];
  const karatsuba = (left, right, out) => {
    const half = left.length / 2;
    if (half < 1) return onParities([left[0], right[0], out[0]], [on('ccz', left[0][0], right[0][0], out[0][0])]);
    const folded = (list) => range(half).map((k) => sum(list[k], list[half + k]));
    const window = (shift) => out.slice(shift, shift + 2 * half - 1);
    const withMiddle = (shift) => window(shift).map((parity, k) => sum(parity, window(half)[k]));
    return [
      ...karatsuba(left.slice(0, half), right.slice(0, half), withMiddle(0)),
      ...karatsuba(left.slice(half), right.slice(half), withMiddle(2 * half)),
      ...karatsuba(folded(left), folded(right), window(half)),
    ];
  };
  const turn = c.map((qubit) => on('h', qubit));
  return [
    a.flatMap((_, i) => b.map((_, j) => on('ccx', a[i], b[j], c[i + j]))),
    [...turn, ...karatsuba(...[a, b, c].map((list) => list.map((qubit) => [qubit]))), ...turn],
  ];
}

/** b += a with a carry out, on 2n + 2 qubits. Both add the carry in: Cuccaro's (quant-ph/0410184) in two of its forms. */
export function rippleAdder(n, shallow = false) {
  const triples = range(n).map((k) => [2 * k, 2 * k + 1, 2 * k + 2]);
  const majority = ([c, b, a]) => [on('cx', a, b), on('cx', a, c), on('ccx', c, b, a)];
  const unmajority = ([c, b, a]) =>
    shallow
      ? [on('x', b), on('cx', c, b), on('ccx', c, b, a), on('x', b), on('cx', a, c), on('cx', a, b)]
      : [on('ccx', c, b, a), on('cx', a, c), on('cx', c, b)];
  return [...triples.flatMap(majority), on('cx', 2 * n, 2 * n + 1), ...triples.toReversed().flatMap(unmajority)];
}

/** The same sum after Takahashi, Tani and Kunihiro (arXiv 0910.2530), with the carry in folded into the lowest place. */
export function takahashiAdder(n) {
  const a = [...range(n).map((k) => 2 * k + 2), 2 * n + 1];
  const b = range(n).map((k) => 2 * k + 1);
  const down = (list) => list.toReversed();
  return [
    ...range(n).map((k) => on('cx', a[k], b[k])),
    ...down(range(n)).map((k) => on('cx', a[k], a[k + 1])),
    on('cx', 0, a[0]),
    ...range(n).map((k) => on('ccx', a[k], b[k], a[k + 1])),
    ...down(range(n)).flatMap((k) => [
      on('cx', a[k], b[k]),
      k > 0 ? on('ccx', a[k - 1], b[k - 1], a[k]) : on('cx', 0, a[0]),
    ]),
    ...range(n - 1).map((k) => on('cx', a[k], a[k + 1])),
    ...range(n).map((k) => on('cx', a[k], b[k])),
  ];
}

/** X on the target under all the controls, with ancillas in any state (Barenco et al., quant-ph/9503016, lemma 7.2). */
export function borrowingLadder(controls, ancillas, target) {
  const rungs = [...ancillas, target];
  const steps = range(ancillas.length).map((k) => on('ccx', controls[k + 2], rungs[k], rungs[k + 1]));
  const sweep = (list) => [...list.toReversed(), on('ccx', controls[0], controls[1], rungs[0]), ...list];
  return [...sweep(steps), ...sweep(steps.slice(0, -1))];
}

/** The same with ancillas in |0⟩. `undo` uncomputes the kth conjunction. */
export function cleanLadder(controls, ancillas, target, undo = (toffoli) => [toffoli]) {
  const rungs = [controls[0], ...ancillas];
  const steps = ancillas.map((ancilla, k) => on('ccx', controls[k + 1], rungs[k], ancilla));
  return [...steps, on('ccx', controls.at(-1), rungs.at(-1), target), ...steps.map(undo).toReversed().flat()];
}

/** Gidney's uncomputation of a conjunction by a measurement (arXiv 1709.06648). */
export const measuredAway = ({ qubits: [a, b, ancilla] }, bit) => [
  on('h', ancilla),
  measure(ancilla, bit),
  ifSet(bit, on('cz', a, b)),
  reset(ancilla),
];

export const teleport = (from, via, to) => [
  ...[on('h', via), on('cx', via, to), on('cx', from, via), on('h', from)],
  ...[measure(from, 0), measure(via, 1), ifSet(1, on('x', to)), ifSet(0, on('z', to)), reset(from), reset(via)],
];

/** H by way of an ancilla in |0⟩ and bit 0. */
export const hadamardGadget = (qubit, ancilla) => [
  ...[on('h', ancilla), on('cz', qubit, ancilla), on('swap', qubit, ancilla)],
  ...[on('h', ancilla), measure(ancilla, 0), ifSet(0, on('x', qubit)), reset(ancilla)],
];

/** The Fourier transform and then measurement, and Griffiths and Niu's semiclassical form (quant-ph/9511007). */
export function measuredFouriers(n) {
  const later = (k, rotation) => range(n - 1 - k, k + 1).map((j) => rotation(j, Angles.pi(1n, 2n ** BigInt(j - k))));
  return [
    [
      ...range(n).flatMap((k) => [on('h', k), ...later(k, (j, angle) => gate('cp', [k, j], [angle]))]),
      ...range(n).map((k) => measure(k, k)),
    ],
    range(n).flatMap((k) => [on('h', k), measure(k, k), ...later(k, (j, angle) => ifSet(k, gate('p', [j], [angle])))]),
  ];
}
