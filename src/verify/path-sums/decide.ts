import { gate } from '../../circuit/operation.js';
import * as Angles from '../../math/angle.js';
import { seeded } from '../../math/random.js';
import type { Deadline } from '../deadline.js';
import type { Finding, Miter } from '../miter.js';
import { intercept } from '../tape.js';
import type { Tape } from '../tape.js';
import { expandGadgets } from './expansion.js';
import { PathSum } from './path-sum.js';
import { angleOf } from './phase.js';
import { TRUE, ZERO } from './polynomials.js';
import type { Variable } from './polynomials.js';
import { byAnyTactic } from './tactics.js';
import type { Tactic } from './tactics.js';

/** The qubits in the order that gates first join them, which keeps the carries of an adder small. */
function inputOrder(tape: Tape, deadline: Deadline): number[] {
  const order = new Set<number>();
  const join = (a: number, b: number): void => void order.add(a).add(b);
  const skip = (): void => undefined;
  tape.play({ h: skip, x: skip, p: skip, cx: join, cz: join }, deadline);
  for (let qubit = 0; qubit < tape.qubits; qubit++) order.add(qubit);
  return [...order];
}

/** Plays the tape without its pairs of adjacent Hadamards, as between two Toffoli gates on one target. */
function playFused(tape: Tape, sum: PathSum, deadline: Deadline): void {
  const cancelled = new Set<number>();
  const open = new Int32Array(tape.qubits);
  let count = 0;
  const close = (qubit: number): void => void (open[qubit] = 0);
  const closeBoth = (a: number, b: number): void => void (open[a] = open[b] = 0);
  const pair = (qubit: number): void => {
    count++;
    if (open[qubit]) cancelled.add(open[qubit]).add(count);
    open[qubit] = open[qubit] ? 0 : count;
  };
  tape.play({ h: pair, x: close, p: close, cx: closeBoth, cz: closeBoth }, deadline);
  count = 0;
  const h = (qubit: number): void => void (cancelled.has(++count) || sum.h(qubit));
  tape.play({ ...intercept(sum, (qubit, angle) => sum.p(qubit, angle)), h }, deadline);
}

/** The tape's sum on every input, where variable k + 1 is the input of qubit `order[k]`. */
export function sumOf(
  tape: Tape,
  tactic: Tactic,
  deadline: Deadline,
  allowance = 0,
): { sum: PathSum; order: readonly number[] } {
  const order = inputOrder(tape, deadline);
  const sum = new PathSum(tape.qubits, tactic, deadline, allowance);
  order.forEach((qubit, k) => sum.setWire(qubit, sum.ring.variable(k + 1)));
  playFused(tape, sum, deadline);
  return { sum, order };
}

/** For a sum with no path left: a lower bound on how far it moves |0⟩ + |x⟩, where `ones` are the inputs that x sets. */
function dephasing({ ring, phase }: PathSum, ones: ReadonlySet<Variable>): number {
  const [polynomial, ...holds] = ring.fold(
    [phase.polynomial(), ...phase.gadgets.keys()],
    (c) => c,
    (top, low, high) => (ones.has(top) ? ring.add(low, high) : low),
  );
  let [total, error] = [angleOf(polynomial), phase.error];
  for (const angle of [...phase.gadgets.values()].filter((_, k) => holds[k] === TRUE)) {
    error += Angles.errorOfSum(total, angle);
    total = Angles.centred(Angles.add(total, angle));
  }
  if (Angles.isSymbolic(total)) return 0;
  const turned = Angles.toReducedRadians(Angles.centred(total));
  const apart = Math.abs(Math.atan2(Math.sin(turned), Math.cos(turned)));
  return 2 * Math.sin(apart / 4) * (1 - 1e-12) - error - (total.radians === 0 ? 0 : 1e-12);
}

function decideBy(tactic: Tactic, { tape, tolerance }: Miter, deadline: Deadline): Finding | undefined {
  const { accept, refute } = tolerance ?? { accept: 0, refute: 0 };
  const { sum, order } = sumOf(tape, tactic, deadline, accept / 2);
  if (!sum.finish()) return undefined;
  const { ring, phase } = sum;

  for (const [k, qubit] of order.entries()) {
    const change = ring.add(sum.wire(qubit), ring.variable(k + 1));
    if (change === ZERO) continue;
    const input = ring.leastMonomial(change).map((v) => gate('x', [order[v - 1]]));
    const distance = Math.SQRT2 - phase.error;
    return distance > refute ? { kind: 'moves', input, distance } : undefined;
  }

  const dephased = (ones: readonly Variable[]): Finding | undefined => {
    const distance = dephasing(sum, new Set(ones));
    if (distance <= refute) return undefined;
    const [root, ...others] = ones.map((v) => order[v - 1]);
    return { kind: 'moves', input: [gate('h', [root]), ...others.map((other) => gate('cx', [root, other]))], distance };
  };
  const random = seeded(3);
  const sample = (attempts: number): Finding | undefined => {
    for (let attempt = 0; attempt < attempts; attempt++) {
      const found = dephased(order.flatMap((_, k) => (random.below(2) === 0 ? k + 1 : [])));
      if (found) return found;
    }
    return undefined;
  };

  expandGadgets(sum);
  const left = phase.polynomial();
  if (left !== ZERO || phase.gadgets.size > 0) return dephased(ring.leastMonomial(left)) ?? sample(32);
  return phase.error <= accept ? { kind: 'identity', error: phase.error } : undefined;
}

/** Decides a miter whose sum over paths reduces to a single path: a classical function and a phase. */
export const decideByPathSums = (miter: Miter, deadline: Deadline): Finding | undefined =>
  byAnyTactic(deadline, (tactic, own) => decideBy(tactic, miter, own));
