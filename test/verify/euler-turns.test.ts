import { expect, it } from 'vitest';
import { multiplied } from '../../rules/circuit/one-qubit-runs.js';
import { gates } from '../../src/circuit/gates.js';
import type { Gate } from '../../src/circuit/operation.js';
import { seeded } from '../../src/math/random.js';
import { RotationSequence } from '../../src/pauli/rotation-sequence.js';
import { Deadline } from '../../src/verify/deadline.js';
import { cancelEulerTurns } from '../../src/verify/euler-turns.js';
import { Tape } from '../../src/verify/tape.js';

const QUBITS = 5;

/** A circuit with runs of one-qubit gates, and the same with each run as one `u3`. */
function pair(seed: number): [Gate[], Gate[]] {
  const random = seeded(seed);
  const [long, short]: Gate[][] = [[], []];
  for (let layer = 0; layer < 12; layer++) {
    const [a, angle] = [random.below(QUBITS), (): number => 6 * random.float()];
    const turns = (): Gate[] => [gates.h(a), gates.s(a), gates.rx(angle(), a), gates.ry(angle(), a), gates.t(a)];
    const run = [gates.rz(angle(), a), ...Array.from({ length: 4 }, () => turns()[random.below(5)])];
    const entangler = gates.cx(a, (a + 1 + random.below(QUBITS - 1)) % QUBITS);
    long.push(...run, entangler);
    short.push(...(multiplied(run, a)?.gates ?? run), entangler);
  }
  return [long, short];
}

function boundFor(a: readonly Gate[], b: readonly Gate[]): number | undefined {
  const deadline = Deadline.after(Infinity);
  const miter = new Tape(QUBITS).append(a).append(b, true);
  return cancelEulerTurns(miter.play(new RotationSequence(QUBITS), deadline), deadline);
}

it('cancels runs against their products', () => {
  for (let seed = 0; seed < 40; seed++) expect(boundFor(...pair(seed))).toBeLessThan(1e-10);
});

it('proves nothing once a gate is put in, be it a Clifford or a tiny turn', () => {
  for (let seed = 0; seed < 40; seed++) {
    const [long, short] = pair(seed);
    const qubit = seed % QUBITS;
    for (const extra of [gates.x(qubit), gates.z(qubit), gates.s(qubit), gates.h(qubit), gates.ry(1e-8, qubit)]) {
      expect(boundFor(long, short.toSpliced(seed % short.length, 0, extra))).toBeUndefined();
    }
  }
});
