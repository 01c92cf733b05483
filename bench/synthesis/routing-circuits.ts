// Circuits of the usual kinds, for the routing benchmark.
import { circuit } from '../../src/circuit/circuit.js';
import type { Circuit } from '../../src/circuit/circuit.js';
import { gates } from '../../src/circuit/gates.js';
import type { Gate } from '../../src/circuit/operation.js';
import { seeded } from '../../src/math/random.js';
import type { Random } from '../../src/math/random.js';

type Family = (qubits: number, random: Random) => Gate[];

const upTo = (count: number) => [...Array(count).keys()];

const shuffled = (qubits: number, random: Random) =>
  upTo(qubits)
    .map((qubit) => [random.float(), qubit])
    .sort(([a], [b]) => a - b)
    .map(([, qubit]) => qubit);

function matching(qubits: number, random: Random): number[][] {
  const order = shuffled(qubits, random);
  return upTo(qubits >> 1).map((k) => order.slice(2 * k, 2 * k + 2));
}

const cliffordT = (qubits: number, random: Random, pairs = 20 * qubits): Gate[] =>
  upTo(pairs).flatMap(() => {
    const [a, b, c] = shuffled(qubits, random);
    return [gates.cx(a, b), [gates.h, gates.t, gates.s][random.below(3)](c)];
  });

const families: Record<string, Family> = {
  fourier: (qubits) =>
    upTo(qubits).flatMap((a) => [
      ...upTo(a).map((b) => gates.cp(Math.PI / 2 ** Math.min(a - b, 10), b, a)),
      gates.h(a),
    ]),
  // The shape of a quantum volume circuit: no gate commutes with the next.
  volume: (qubits, random) =>
    upTo(12).flatMap(() =>
      matching(qubits, random).flatMap(([a, b]) =>
        upTo(3).flatMap(() => [gates.u3(random.float(), 1, 2, a), gates.u3(random.float(), 2, 1, b), gates.cx(a, b)]),
      ),
    ),
  qaoa: (qubits, random) => {
    const edges = upTo(3).flatMap(() => matching(qubits, random));
    const layer = [...edges.map(([a, b]) => gates.rzz(0.4, a, b)), ...upTo(qubits).map((a) => gates.rx(0.7, a))];
    return [...layer, ...layer, ...layer];
  },
  toffolis: (qubits, random) =>
    upTo(3 * qubits).map(() => {
      const [a, b, c] = shuffled(qubits, random);
      return gates.ccx(a, b, c);
    }),
  adder: (qubits) => {
    const places = upTo((qubits - 1) >> 1).map((k) => [2 * k, 2 * k + 1, 2 * k + 2]);
    return [
      ...places.flatMap(([c, b, a]) => [gates.cx(a, b), gates.cx(a, c), gates.ccx(c, b, a)]),
      ...places.toReversed().flatMap(([c, b, a]) => [gates.ccx(c, b, a), gates.cx(a, c), gates.cx(c, b)]),
    ];
  },
  'clifford+t': cliffordT,
};

export const longCircuit = (): Circuit => circuit(50, cliffordT(50, seeded(1), 50_000));

export const routingCircuits = (): { name: string; circuit: Circuit }[] =>
  Object.entries(families).flatMap(([name, family]) =>
    [9, 18, 40].map((qubits) => ({
      name: `${name} ${qubits}`,
      circuit: circuit(qubits, family(qubits, seeded(qubits))),
    })),
  );
