/** The named channels. Each throws a `ZxfoldError` for arguments that would not make it CPTP. */
import { depolarizing as depolarizingTable } from '../formats/noise-data.js';
import * as C from '../math/complex.js';
import * as M from '../math/matrix.js';
import type { Matrix } from '../math/matrix.js';
import { kraus, pauli, pauliMatrix, probability, refuse, requireRoom, weighted } from './channel.js';
import type { KrausChannel, PauliChannel } from './channel.js';

export { kraus, mixedUnitary, pauli, tryKraus } from './channel.js';

const WIDEST_DEPOLARIZING = 8;

const called = (name: string, ...values: readonly number[]): string =>
  `${name}(${values.map((value) => Number(value.toPrecision(3))).join()})`;

const jump = (from: number, to: number, p: number): Matrix =>
  M.tabulate(2, 2, (row, column) => (row === to && column === from ? Math.sqrt(p) : 0));

const keep = (zero: number, one: number): Matrix => M.diagonal([Math.sqrt(zero), Math.sqrt(one)]);

/** X with probability p. */
export const bitFlip = (p: number): PauliChannel => pauli({ X: p });

/** Z with probability p. */
export const phaseFlip = (p: number): PauliChannel => pauli({ Z: p });

/** With probability p, one of the 4ⁿ − 1 Paulis other than the identity, as in Cirq and Stim. */
export function depolarizing(p: number, qubits = 1): PauliChannel {
  if (!Number.isInteger(qubits) || qubits < 1 || qubits > WIDEST_DEPOLARIZING)
    refuse(`a depolarizing channel has from 1 to ${WIDEST_DEPOLARIZING} qubits, not ${qubits}`);
  return pauli(depolarizingTable(qubits, probability(p)));
}

/** |1⟩ decays to |0⟩ with probability γ. */
export const amplitudeDamping = (gamma: number): KrausChannel =>
  kraus([keep(1, 1 - probability(gamma, 'gamma')), jump(1, 0, gamma)], called('AD', gamma));

/** Damping by γ toward |0⟩ with probability p, and otherwise toward |1⟩. */
export function generalizedAmplitudeDamping(p: number, gamma: number): KrausChannel {
  const [up, stays] = [1 - probability(p), 1 - probability(gamma, 'gamma')];
  const operators = [keep(p, p * stays), jump(1, 0, p * gamma), keep(up * stays, up), jump(0, 1, up * gamma)];
  return kraus(operators, called('GAD', p, gamma));
}

/** Coherences shrink by √(1 − γ). */
export const phaseDamping = (gamma: number): KrausChannel =>
  kraus([keep(1, 1 - probability(gamma, 'gamma')), jump(1, 1, gamma)], called('PD', gamma));

/** Populations move by `amplitude` toward `excited`, and the squares of coherences shrink to `coherence`. */
function relaxation(amplitude: number, coherence: number, excited: number, label: string): KrausChannel {
  const down = 1 - probability(excited, 'the excited population');
  const phase = Math.max(0, 1 - amplitude - coherence);
  const cooling = [keep(1, coherence), jump(1, 0, amplitude), jump(1, 1, phase)].map((k) => weighted(down, k));
  const heating = [keep(coherence, 1), jump(0, 1, amplitude), jump(0, 0, phase)].map((k) => weighted(excited, k));
  return kraus(excited === 0 ? cooling : [...cooling, ...heating], label);
}

/** Both dampings at once, as in Aer: coherences shrink by √(1 − amplitude − phase). `excited` is the final population of |1⟩. */
export function phaseAmplitudeDamping(amplitude: number, phase: number, excited = 0): KrausChannel {
  const sum = probability(amplitude, 'the amplitude damping') + probability(phase, 'the phase damping');
  if (sum > 1 + Number.EPSILON) refuse(`the amplitude and phase damping add up to ${sum}, which is more than 1`);
  return relaxation(amplitude, Math.max(0, 1 - sum), excited, called('PAD', amplitude, phase));
}

/** Idling for `time`: populations relax as e^(−time/T1), and coherences as e^(−time/T2). T2 may be up to 2·T1. */
export function thermalRelaxation(t1: number, t2: number, time: number, excited = 0): KrausChannel {
  if (!(t1 > 0 && t2 > 0)) refuse(`T1 and T2 must be positive, not ${t1} and ${t2}`);
  if (t2 > 2 * t1) refuse(`T2 is ${t2}, and no channel has a T2 above 2·T1, which is ${2 * t1}`);
  if (!(Number.isFinite(time) && time >= 0)) refuse(`the time must be finite and not negative, not ${time}`);
  return relaxation(-Math.expm1(-time / t1), Math.exp((-2 * time) / t2), excited, called('Relax', t1, t2, time));
}

/**
 * With probability p, something else measures the qubits, each along its letter of `axes`. Branch 0 is no measurement,
 * and branch 1 + k is outcome k.
 */
export function projective(p: number, axes = 'Z'): KrausChannel {
  if (!/^[XYZ]+$/.test(axes)) refuse(`the axes are X, Y or Z for each qubit, not ${JSON.stringify(axes)}`);
  requireRoom(8 ** axes.length, 'these projectors');
  const onto = (axis: string, sign: number): Matrix =>
    M.add(M.diagonal([0.5, 0.5]), M.scale(pauliMatrix(axis), C.of(sign / 2)));
  const projectors = [...axes].reduce(
    (lows, axis) => [1, -1].flatMap((sign) => lows.map((low) => M.kronecker(onto(axis, sign), low))),
    [M.identity(1)],
  );
  const untouched = weighted(1 - probability(p), M.identity(projectors.length));
  return kraus([untouched, ...projectors.map((projector) => weighted(p, projector))], called(`Proj${axes}`, p));
}

/** The qubit is put in |0⟩ with one probability, and in |1⟩ with another. */
export function reset(toZero = 1, toOne = 0): KrausChannel {
  const sum = probability(toZero) + probability(toOne);
  if (sum > 1 + Number.EPSILON) refuse(`the probabilities of a reset add up to ${sum}, which is more than 1`);
  const stays = Math.max(0, 1 - sum);
  const operators = [keep(stays, stays), jump(0, 0, toZero), jump(1, 0, toZero)];
  if (toOne === 0) return kraus(operators, called('Reset', toZero));
  return kraus([...operators, jump(0, 1, toOne), jump(1, 1, toOne)], called('Reset', toZero, toOne));
}
