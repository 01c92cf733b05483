/** The ways in which the strength of noise is quoted. */
import { refuse } from './arguments.js';

/** One depolarizing channel in dimension d, described in six ways. */
export interface ErrorRates {
  /** The probability of a Pauli other than the identity: the p of `depolarizing`, as in Cirq and Stim. */
  readonly pauliError: number;
  /** 1 − pauliError. */
  readonly processFidelity: number;
  /** The λ of ρ ↦ (1 − λ)·ρ + λ/d, as in Aer. It is pauliError·d²/(d² − 1). */
  readonly depolarizingParameter: number;
  /** 1 − λ, by which each cycle multiplies the signal of randomized benchmarking. */
  readonly decayConstant: number;
  /** The average gate infidelity, which backends report as a gate's error. It is λ·(d − 1)/d. */
  readonly averageError: number;
  /** 1 − averageError, as in Cirq. */
  readonly xebFidelity: number;
}

/** Any one of the `ErrorRates`. */
export type ErrorRate = { [Name in keyof ErrorRates]: Pick<ErrorRates, Name> }[keyof ErrorRates];

/** Every rate is a linear function of the Pauli error. */
const linesIn = (d: number): Record<keyof ErrorRates, readonly [atZero: number, slope: number]> => ({
  pauliError: [0, 1],
  processFidelity: [1, -1],
  depolarizingParameter: [0, 1 / (1 - 1 / d ** 2)],
  decayConstant: [1, -1 / (1 - 1 / d ** 2)],
  averageError: [0, 1 / (1 + 1 / d)],
  xebFidelity: [1, -1 / (1 + 1 / d)],
});

/** All the rates from any one of them: `errorRates({ averageError: 0.008 }, 2).pauliError` is 0.01. */
export function errorRates(given: ErrorRate, qubits = 1): ErrorRates {
  if (!Number.isInteger(qubits) || qubits < 1) refuse(`qubits must be a whole number from 1, not ${qubits}`);
  const lines = new Map(Object.entries(linesIn(2 ** qubits)));
  const entries = Object.entries<number>(given ?? {});
  const line = entries.length === 1 ? lines.get(entries[0][0]) : undefined;
  if (!line) refuse(`give exactly one of ${[...lines.keys()].join(', ')}`);
  const [[[name, value]], [atZero, slope]] = [entries, line];
  const error = (value - atZero) / slope;
  if (typeof value !== 'number' || !(error >= 0 && error <= 1 + 4 * Number.EPSILON))
    refuse(`${name} must be between ${atZero} and ${atZero + slope}, not ${value}`);
  const rates = [...lines].map(([each, [start, rise]]) => [each, start + rise * Math.min(1, error)]);
  return { ...(Object.fromEntries(rates) as ErrorRates), [name]: value }; // `lines` has every name.
}

/** Times in any one unit. Each may be `Infinity`. */
export interface Coherence {
  readonly t1: number;
  /** Default: 2·t1, which is no pure dephasing. */
  readonly t2?: number;
}

function checked({ t1, t2 = 2 * t1 }: Coherence): Required<Coherence> {
  if (!(t1 > 0 && t2 > 0 && t2 <= 2 * t1)) refuse(`T1 and T2 must be positive with T2 ≤ 2·T1, not ${t1} and ${t2}`);
  return { t1, t2 };
}

/** The Pauli error of a qubit that idles for this long. */
export function decoherenceError(coherence: Coherence, time: number): number {
  const { t1, t2 } = checked(coherence);
  if (!(Number.isFinite(time) && time >= 0)) refuse(`the time must be finite and not negative, not ${time}`);
  return -Math.expm1(-time / t2) / 2 - Math.expm1(-time / t1) / 4;
}

/** The pure dephasing time Tφ, by 1/T2 = 1/(2·T1) + 1/Tφ. */
export function dephasingTime(coherence: Coherence): number {
  const { t1, t2 } = checked(coherence);
  return 1 / (1 / t2 - 1 / (2 * t1));
}

/** T2, from T1 and the pure dephasing time. */
export function coherenceTime(t1: number, dephasing: number): number {
  if (!(t1 > 0 && dephasing > 0)) refuse(`T1 and the dephasing time must be positive, not ${t1} and ${dephasing}`);
  return Math.min(2 * t1, 1 / (1 / (2 * t1) + 1 / dephasing));
}
