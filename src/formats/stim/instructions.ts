/** What each of Stim's instructions adds to a circuit. */
import { annotation, effect, gate, not, when } from '../../circuit/operation.js';
import type { Operation } from '../../circuit/operation.js';
import { pauliRotation } from '../../circuit/operators/constructors.js';
import * as Angles from '../../math/angle.js';
import { depolarizing, pauliStrings } from '../noise-data.js';
import { measureProduct } from '../pauli-measurement.js';
import { fail, quote } from '../source.js';
import { MEASUREMENTS, RESETS, UNITARIES, unitary, widthOf } from './gates.js';
import type { Instruction, Target } from './syntax.js';
import { argsOf, groupsOf, hermitianProductsOf, indicesOf, probabilitiesOf, productOf, targetsOf } from './targets.js';

export interface Sink {
  add(operation: Operation): void;
  /** The bit for the next entry of the measurement record. */
  record(): number;
  /** The bit that a `rec` target means. */
  recalled(target: Target): number;
  /** Whether the file has an ELSE_CORRELATED_ERROR, which can tell if an earlier E fired. */
  readonly chainsErrors: boolean;
}

type Meaning = (instruction: Instruction, sink: Sink) => void;

const MOST_ARGS = 255;
const PAULI_GATES = { X: 'x', Y: 'y', Z: 'z' } as const;

/** For each place of a pair, the Pauli that it gets when the other place is a classical bit. */
const FEEDBACK: Readonly<Record<string, readonly (keyof typeof PAULI_GATES | undefined)[] | undefined>> = {
  CX: [undefined, 'X'],
  CY: [undefined, 'Y'],
  CZ: ['Z', 'Z'],
  XCZ: ['X'],
  YCZ: ['Y'],
};

function feedback(name: string, pair: readonly Target[], sink: Sink): void {
  pair.forEach((control, place) => {
    if (control.kind === 'qubit') return;
    const target = pair[1 - place];
    const letter = FEEDBACK[name]?.[1 - place] ?? fail(control, `${name} cannot act on the bit ${quote(control)}`);
    const bits = control.kind === 'rec' ? [sink.recalled(control)] : undefined;
    // A CZ between two classical bits is a global phase.
    if (target.kind !== 'qubit') return;
    if (bits) sink.add(when({ bits, value: 1n }, gate(PAULI_GATES[letter], [target.index])));
    else sink.add(effect('stim:SWEEP', [target.index], [], { letters: letter, index: control.index }));
  });
}

const unitaries = [...UNITARIES].map(([name, steps]): [string, Meaning] => [
  name,
  (instruction, sink) => {
    argsOf(instruction, 0);
    for (const group of groupsOf(instruction, widthOf(steps), 'rec', 'sweep')) {
      if (group.every(({ kind }) => kind === 'qubit')) sink.add(unitary(name, steps, indicesOf(group)));
      else feedback(name, group, sink);
    }
  },
]);

/** One entry of the record: how it is found, if it is not constant, and whether it is then inverted. */
type Entry = readonly [measured: ((bit: number) => Operation) | undefined, inverted: boolean];

const recording =
  (entriesOf: (instruction: Instruction) => Entry[]): Meaning =>
  (instruction, sink) => {
    const [p = 0] = probabilitiesOf(instruction, 0, 1);
    const row = [1 - p, p];
    for (const [measured, inverted] of entriesOf(instruction)) {
      const bit = sink.record();
      if (measured) sink.add(measured(bit));
      if (inverted) sink.add(not(bit));
      if (p > 0) sink.add(effect('readout-error', [], [bit], { probabilities: [row, row.toReversed()] }));
    }
  };

const measurements = [...MEASUREMENTS].map(([name, measured]): [string, Meaning] => [
  name,
  recording((it) =>
    targetsOf(it, 'qubit', '!').map(({ index, inverted }) => [(bit) => measured(index, bit), inverted]),
  ),
]);

const pairMeasurement = (letters: string): Meaning =>
  recording((it) =>
    groupsOf(it, 2, '!').map(([a, b]) => [
      (bit) => measureProduct(letters, [a.index, b.index], bit),
      a.inverted !== b.inverted,
    ]),
  );

const resets = [...RESETS].map(([name, reset]): [string, Meaning] => [
  name,
  (instruction, sink) => {
    argsOf(instruction, 0);
    for (const { index } of targetsOf(instruction, 'qubit')) sink.add(reset(index));
  },
]);

const phasing =
  (sign: number): Meaning =>
  (instruction, sink) => {
    argsOf(instruction, 0);
    for (const { letters, qubits, turns } of hermitianProductsOf(instruction)) {
      if (letters) sink.add(pauliRotation(letters, Angles.quarters(turns === 0 ? 2 * sign : -2 * sign), qubits));
    }
  };

const channel =
  (width: number, count: number, tableOf: (args: readonly number[]) => Record<string, number>): Meaning =>
  (instruction, sink) => {
    const noise = effect('pauli-channel', [], [], { probabilities: tableOf(probabilitiesOf(instruction, count)) });
    for (const group of groupsOf(instruction, width))
      sink.add(Object.freeze({ ...noise, qubits: Object.freeze(indicesOf(group)) }));
  };

const pauliChannel = (width: number): Meaning =>
  channel(width, 4 ** width - 1, (args) => Object.fromEntries(pauliStrings(width).map((key, k) => [key, args[k]])));

const correlated: Meaning = (instruction, sink) => {
  const args = probabilitiesOf(instruction, 1);
  const product = productOf(targetsOf(instruction, 'pauli', '!', '*'));
  if (!sink.chainsErrors && !product.letters) return;
  // An error that does nothing still uses up its share of a chain.
  const { letters, qubits } = product.letters ? product : { letters: 'I', qubits: [0] };
  if (sink.chainsErrors) sink.add(effect(`stim:${instruction.name}`, qubits, [], { args, letters }));
  else sink.add(effect('pauli-channel', qubits, [], { probabilities: { [letters]: args[0] } }));
};

const heralded =
  (count: number): Meaning =>
  (instruction, sink) => {
    const args = probabilitiesOf(instruction, count);
    // Stim accepts an inverted target here, and does not invert the herald.
    for (const { index } of targetsOf(instruction, 'qubit', '!'))
      sink.add(effect(`stim:${instruction.name}`, [index], [sink.record()], { args }));
  };

const placeholder =
  (width: number): Meaning =>
  (instruction, sink) => {
    const args = probabilitiesOf(instruction, 0, MOST_ARGS);
    for (const group of groupsOf(instruction, width))
      sink.add(effect(`stim:${instruction.name}`, indicesOf(group), [], { args }));
  };

/** A bit that is named twice cancels. */
function parityOf(targets: readonly Target[], sink: Sink): number[] {
  const bits = new Set<number>();
  for (const bit of targets.map((target) => sink.recalled(target))) if (!bits.delete(bit)) bits.add(bit);
  return [...bits];
}

const observable: Meaning = (instruction, sink) => {
  const [index] = argsOf(instruction, 1);
  if (!Number.isSafeInteger(index) || index < 0) fail(instruction, `an observable has a whole index, not ${index}`);
  const targets = targetsOf(instruction, 'rec', 'pauli', '!');
  const recalled = targets.filter(({ kind }) => kind === 'rec');
  if (recalled.length > 0 || targets.length === 0)
    sink.add(annotation('observable', [], parityOf(recalled, sink), [index]));
  for (const { kind, index: qubit, letter, inverted } of targets) {
    if (kind === 'pauli')
      sink.add(effect('stim:OBSERVABLE_INCLUDE', [qubit], [], { index, letters: letter, inverted }));
  }
};

const others: Record<string, Meaning> = {
  MXX: pairMeasurement('XX'),
  MYY: pairMeasurement('YY'),
  MZZ: pairMeasurement('ZZ'),
  MPP: recording((it) =>
    hermitianProductsOf(it).map(({ letters, qubits, turns }) => [
      letters ? (bit) => measureProduct(letters, qubits, bit) : undefined,
      turns === 2,
    ]),
  ),
  MPAD: recording((it) =>
    targetsOf(it, 'qubit').map((target) =>
      target.index > 1 ? fail(target, 'MPAD takes 0 or 1') : [undefined, target.index === 1],
    ),
  ),
  SPP: phasing(1),
  SPP_DAG: phasing(-1),
  X_ERROR: channel(1, 1, ([X]) => ({ X })),
  Y_ERROR: channel(1, 1, ([Y]) => ({ Y })),
  Z_ERROR: channel(1, 1, ([Z]) => ({ Z })),
  DEPOLARIZE1: channel(1, 1, ([p]) => depolarizing(1, p)),
  DEPOLARIZE2: channel(2, 1, ([p]) => depolarizing(2, p)),
  PAULI_CHANNEL_1: pauliChannel(1),
  PAULI_CHANNEL_2: pauliChannel(2),
  E: correlated,
  ELSE_CORRELATED_ERROR: correlated,
  HERALDED_ERASE: heralded(1),
  HERALDED_PAULI_CHANNEL_1: heralded(4),
  I_ERROR: placeholder(1),
  II_ERROR: placeholder(2),
  OBSERVABLE_INCLUDE: observable,
  DETECTOR: (it, sink) =>
    sink.add(annotation('detector', [], parityOf(targetsOf(it, 'rec'), sink), argsOf(it, 0, MOST_ARGS))),
  TICK: (it, sink) => sink.add(annotation('tick', indicesOf(targetsOf(it)), [], argsOf(it, 0))),
  SHIFT_COORDS: (it, sink) =>
    sink.add(annotation('shift-coordinates', indicesOf(targetsOf(it)), [], argsOf(it, 0, MOST_ARGS))),
  QUBIT_COORDS: (it, sink) => {
    const position = Object.freeze(argsOf(it, 0, MOST_ARGS));
    for (const { index } of targetsOf(it, 'qubit')) sink.add(annotation('coordinates', [index], [], position));
  },
};

export const INSTRUCTIONS: ReadonlyMap<string, Meaning> = new Map([
  ...unitaries,
  ...measurements,
  ...resets,
  ...Object.entries(others),
]);
