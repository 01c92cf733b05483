import { isUnitary } from '../../circuit/circuit.js';
import type { Circuit } from '../../circuit/circuit.js';
import { bitsWrittenBy } from '../../circuit/operation.js';
import { counted } from '../../failure.js';
import type { Failure } from '../../failure.js';
import type { Pair } from '../structure.js';
import { keptBits, withRegistersLast } from './registers.js';

/** Meanings of "equivalent" other than the usual. They combine. Qubits have the numbers that the first circuit gives them. */
export interface Meaning {
  /** The global phase counts, and ancillas must end in |0⟩ again. For circuits with no measurement, reset or condition. */
  readonly exactPhase?: boolean;
  /**
   * `true`: the qubits that only the wider circuit has start in |0⟩ and are discarded. A list, or `'all'`, names the qubits
   * that start in |0⟩; those that both circuits have are still compared at the end.
   */
  readonly ancillas?: boolean | 'all' | readonly number[];
  /** Qubits that are discarded at the end. */
  readonly ignoreOutputs?: readonly number[];
  /** Classical registers, of either circuit, that are discarded at the end. The other bits are numbered without them. */
  readonly ignoreRegisters?: readonly string[];
  /** Only the classical bits are compared. */
  readonly outcomesOnly?: boolean;
  /** The first circuit's output k is the second's output `permutation[k]`. `'find'` looks for one, and the verdict gives it. */
  readonly permutation?: 'find' | readonly number[];
  /** The first circuit's qubit k starts on the second's qubit `initialLayout[k]`. */
  readonly initialLayout?: readonly number[];
  /** And it ends on `finalLayout[k]`. Default: where it started. */
  readonly finalLayout?: readonly number[];
  /** Circuits that are at most this far apart are equivalent, and the verdict gives the distance. Above 0 and below 1. */
  readonly tolerance?: number;
}

/** Why two programs cannot be compared at all. */
export type VerifyFailure = Failure<'different-widths' | 'invalid-option' | 'cannot-flatten'>;

/** An option as both the API and the command spell it. */
const named = (option: keyof Meaning): string =>
  `${option} (--${option.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)})`;

function faultOfList(
  option: keyof Meaning,
  list: unknown,
  qubits: number,
  lengths?: readonly number[],
): string | undefined {
  if (list === undefined) return undefined;
  if (!Array.isArray(list)) return `${named(option)} must be a list of qubits, not ${JSON.stringify(list)}`;
  const seen = new Set<unknown>();
  for (const qubit of list as unknown[]) {
    if (typeof qubit !== 'number' || !Number.isInteger(qubit) || qubit < 0 || qubit >= qubits) {
      return `${named(option)} names ${String(qubit)}, but the qubits are 0 to ${qubits - 1}`;
    }
    if (seen.has(qubit)) return `${named(option)} names qubit ${qubit} twice`;
    seen.add(qubit);
  }
  if (!lengths || lengths.includes(list.length)) return undefined;
  return `${named(option)} must place ${[...new Set(lengths)].join(' or ')} qubits, and places ${list.length}`;
}

function faultOfValues(meaning: Meaning, narrow: number, wide: number): string | undefined {
  const { ancillas, permutation, tolerance } = meaning;
  const flag = (['exactPhase', 'outcomesOnly'] as const).find((name) => typeof (meaning[name] ?? false) !== 'boolean');
  if (flag) return `${named(flag)} must be true or false`;
  if (tolerance !== undefined && !(typeof tolerance === 'number' && tolerance > 0 && tolerance < 1)) {
    return `${named('tolerance')} must be a number above 0 and below 1, not ${tolerance}`;
  }
  return (
    faultOfList('ancillas', typeof ancillas === 'boolean' || ancillas === 'all' ? undefined : ancillas, wide) ??
    faultOfList('ignoreOutputs', meaning.ignoreOutputs, wide) ??
    faultOfList('permutation', permutation === 'find' ? undefined : permutation, wide, [narrow, wide]) ??
    faultOfList('initialLayout', meaning.initialLayout, wide, [narrow, wide]) ??
    faultOfList('finalLayout', meaning.finalLayout, wide, [narrow, wide])
  );
}

function faultOfRegisters({ ignoreRegisters = [] }: Meaning, pair: Pair<Circuit>): string | undefined {
  const [option, names]: [string, unknown] = [named('ignoreRegisters'), ignoreRegisters];
  if (!Array.isArray(names)) return `${option} must be a list of names, not ${JSON.stringify(names)}`;
  const known = pair.flatMap(({ classicalRegisters }) => classicalRegisters.map(({ name }) => name));
  const strangers = ignoreRegisters.filter((name) => !known.includes(name));
  if (strangers.length === 0) return undefined;
  return `${option} names ${JSON.stringify(strangers[0])}, but neither circuit has such a classical register`;
}

function writesKeptBit(one: Circuit, { ignoreRegisters }: Meaning): boolean {
  const kept = keptBits(one, ignoreRegisters);
  const { operations } = withRegistersLast(one, ignoreRegisters);
  return operations.some((operation) => bitsWrittenBy(operation).some((bit) => bit < kept));
}

function faultOfCombination(meaning: Meaning, pair: Pair<Circuit>): string | undefined {
  if (meaning.permutation && meaning.finalLayout) {
    return `${named('permutation')} and ${named('finalLayout')} both say where the outputs are: give one`;
  }
  if (meaning.outcomesOnly && !pair.some((one) => writesKeptBit(one, meaning))) {
    const where = meaning.ignoreRegisters?.length ? ' into a register that counts' : '';
    return `${named('outcomesOnly')} leaves nothing to compare, since neither circuit measures${where}`;
  }
  if (meaning.exactPhase && !pair.every(isUnitary)) {
    return `${named('exactPhase')} needs two unitary circuits: with a measurement, reset, condition, effect or opaque gate there is no global phase to compare`;
  }
  if (meaning.exactPhase && meaning.ignoreOutputs?.length) {
    return `${named('exactPhase')} cannot go with ${named('ignoreOutputs')}: a discarded qubit takes the phase with it`;
  }
  return undefined;
}

function faultOfWidths({ ancillas }: Meaning, [a, b]: Pair<Circuit>): string | undefined {
  const widths = `the first circuit has ${counted(a.qubits, 'qubit')} and the second has ${b.qubits}`;
  if (a.qubits === b.qubits || ancillas === true || ancillas === 'all') return undefined;
  if (!ancillas)
    return `${widths}: if the extra ones start in |0⟩ and are discarded, use --ancillas (in the API, ancillas: true)`;
  const narrow = Math.min(a.qubits, b.qubits);
  return ancillas.filter((qubit) => qubit >= narrow).length === Math.abs(a.qubits - b.qubits)
    ? undefined
    : `${widths}, so ${named('ancillas')} must list every qubit from ${narrow} on. If the second has its ancillas elsewhere, say where its data is with ${named('initialLayout')}`;
}

/** Why this meaning cannot be asked of these circuits, if it cannot. */
export function faultOfMeaning(meaning: Meaning, pair: Pair<Circuit>): VerifyFailure | undefined {
  const [narrow, wide] = pair.map(({ qubits }) => qubits).sort((a, b) => a - b);
  const invalid =
    faultOfValues(meaning, narrow, wide) ?? faultOfRegisters(meaning, pair) ?? faultOfCombination(meaning, pair);
  if (invalid !== undefined) return { kind: 'invalid-option', message: invalid };
  const message = faultOfWidths(meaning, pair);
  return message === undefined ? undefined : { kind: 'different-widths', message };
}
