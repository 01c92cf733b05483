/** The noise that Pauli frames can carry. */
import type { Effect } from '../../circuit/operation.js';
import * as D from '../../formats/json/decoder.js';
import { confusion, errorsOf, pauliLetters, probability, SLACK, total } from '../../formats/noise-data.js';
import type { Frames } from './frames.js';

/** It depends on the effect's name, data and numbers of wires alone, so one serves all effects that share these. */
export type Noise = (frames: Frames, effect: Effect) => void;

type Errors = readonly (readonly [letters: string, p: number])[];

/** The index on which a draw below the total falls. */
function pick(weights: readonly number[], draw: number): number {
  let k = 0;
  while (k < weights.length && (draw -= weights[k]) >= 0) k++;
  return k;
}

/** At most one of the errors happens. A bit, if the effect has one, tells whether any did. */
function oneOf(errors: Errors): Noise {
  const weights = errors.map(([, p]) => p);
  const chance = total(weights);
  return (frames, { qubits, bits }) => {
    if (bits.length > 0) frames.clear(bits[0]);
    frames.strike(chance, (shot, draw) => {
      frames.pauliIn(shot, errors[Math.min(pick(weights, draw), errors.length - 1)][0], qubits);
      if (bits.length > 0) frames.notIn(shot, bits[0]);
    });
  };
}

function misreading(rows: readonly (readonly number[])[]): Noise {
  const mistakes = rows.map((row, value) => row.with(value, 0));
  const worst = Math.max(...mistakes.map(total));
  return (frames, { bits }) =>
    frames.strike(worst, (shot, draw) => {
      const value = bits.reduce((sum, bit, k) => sum | (frames.bitIn(shot, bit) << k), 0);
      const recorded = pick(mistakes[value], draw);
      if (recorded === rows.length) return;
      for (const [k, bit] of bits.entries()) if (((value ^ recorded) >> k) & 1) frames.notIn(shot, bit);
    });
}

const link =
  (letters: string, chance: number, first: boolean): Noise =>
  (frames, { qubits }) => {
    if (first) frames.chained.fill(0);
    frames.strike(chance, (shot) => {
      if (!frames.chained[shot]) frames.pauliIn(shot, letters, qubits);
      frames.chained[shot] = 1;
    });
  };

/** `undefined` for any other effect. Throws a `Mismatch` if the data is malformed. */
export function noiseOf(effect: Effect): Noise | undefined {
  const { name, qubits, bits, data } = effect;
  const requireWires = (width: number, records: number): void => {
    if (qubits.length !== width || bits.length !== records) D.refuse('it has the wrong number of qubits or bits');
  };
  const args = (count: number): number[] => {
    const given = D.field(data, 'args', D.array(probability));
    return given.length === count && total(given) <= 1 + SLACK ? given : D.refuse('these are not its probabilities');
  };
  switch (name) {
    case 'pauli-channel':
      requireWires(qubits.length, 0);
      return oneOf(errorsOf(effect));
    case 'readout-error':
      requireWires(0, bits.length);
      return misreading(D.field(data, 'probabilities', confusion(bits.length)));
    case 'stim:HERALDED_ERASE':
      requireWires(1, 1);
      return oneOf([...'IXYZ'].map((letter) => [letter, args(1)[0] / 4]));
    case 'stim:HERALDED_PAULI_CHANNEL_1':
      requireWires(1, 1);
      return oneOf(args(4).map((p, k) => ['IXYZ'[k], p]));
    case 'stim:E':
    case 'stim:ELSE_CORRELATED_ERROR':
      requireWires(qubits.length, 0);
      return link(D.field(data, 'letters', pauliLetters(qubits.length)), args(1)[0], name === 'stim:E');
    // Sweep bits are 0 unless given, as in Stim.
    case 'stim:SWEEP':
    case 'stim:I_ERROR':
    case 'stim:II_ERROR':
    case 'stim:OBSERVABLE_INCLUDE':
      return () => {};
    default:
      return undefined;
  }
}
