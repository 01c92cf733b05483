/** Stim's lines for effects on qubits. */
import type { Effect } from '../../circuit/operation.js';
import * as D from '../json/decoder.js';
import {
  depolarizingStrength,
  errorsOf,
  pauliLetters,
  pauliStrings,
  probability,
  SLACK,
  total,
} from '../noise-data.js';
import { clipped } from '../text.js';

export interface Line {
  readonly name: string;
  readonly args?: readonly number[];
  readonly targets: readonly (string | number)[];
}

export const pauliTargets = (letters: string, qubits: readonly number[]): string[] =>
  qubits.flatMap((qubit, k) => (letters[k] === 'I' ? [] : [`${letters[k]}${qubit}`]));

function channelLines(channel: Effect): Line[] {
  const { qubits: targets } = channel;
  const [errors, width] = [errorsOf(channel), targets.length];
  const strength = width <= 2 ? depolarizingStrength(errors, width) : undefined;
  if (strength !== undefined) return [{ name: `DEPOLARIZE${width}`, args: [strength], targets }];
  if (width === 1 && errors.length === 1) return [{ name: `${errors[0][0]}_ERROR`, args: [errors[0][1]], targets }];
  if (width <= 2 && errors.length > 1) {
    const table = new Map(errors);
    return [{ name: `PAULI_CHANNEL_${width}`, args: pauliStrings(width).map((key) => table.get(key) ?? 0), targets }];
  }
  // Each link of a chain has its probability given that none before it fired.
  let rest = 1;
  return errors.map(([letters, p], k) => {
    const args = [p >= rest ? 1 : p / rest];
    rest -= p;
    return { name: k === 0 ? 'E' : 'ELSE_CORRELATED_ERROR', args, targets: pauliTargets(letters, targets) };
  });
}

export function effectLines(operation: Effect): Line[] {
  const { qubits, bits, data } = operation;
  const name = operation.name.replace(/^stim:/, '');
  const letters = (): string => D.field(data, 'letters', pauliLetters(qubits.length));
  const index = (): number => D.field(data, 'index', D.natural);
  const shaped = (width: number, records = 0): readonly number[] =>
    qubits.length === width && bits.length === records ? qubits : D.refuse('it has the wrong number of qubits or bits');
  const args = (count?: number): number[] => {
    const given = D.field(data, 'args', D.array(probability));
    return given.length === (count ?? given.length) && total(given) <= 1 + SLACK
      ? given
      : D.refuse(`these are not the probabilities that ${name} takes`);
  };
  switch (operation.name) {
    case 'pauli-channel':
      shaped(qubits.length);
      return channelLines(operation);
    case 'stim:E':
    case 'stim:ELSE_CORRELATED_ERROR':
      return [{ name, args: args(1), targets: pauliTargets(letters(), shaped(qubits.length)) }];
    case 'stim:HERALDED_ERASE':
      return [{ name, args: args(1), targets: shaped(1, 1) }];
    case 'stim:HERALDED_PAULI_CHANNEL_1':
      return [{ name, args: args(4), targets: shaped(1, 1) }];
    case 'stim:I_ERROR':
    case 'stim:II_ERROR':
      return [{ name, args: args(), targets: shaped(name === 'I_ERROR' ? 1 : 2) }];
    case 'stim:SWEEP':
      return letters() === 'I' ? [] : [{ name: `C${letters()}`, targets: [`sweep[${index()}]`, ...shaped(1)] }];
    case 'stim:OBSERVABLE_INCLUDE': {
      const sign = D.record(data).inverted === true ? '!' : '';
      return [{ name, args: [index()], targets: pauliTargets(letters(), shaped(1)).map((target) => sign + target) }];
    }
    default:
      return D.refuse(`the format has no ${clipped(operation.name)} effect`);
  }
}
