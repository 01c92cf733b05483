/** The rules that models are made of. */
import type { Durations } from '../../circuit/build/schedule.js';
import { definitionOf, gateNames, isGateName } from '../../circuit/gate-table.js';
import type { GateName } from '../../circuit/gate-table.js';
import { limits } from '../../circuit/limits.js';
import { nameOf, takesLayer } from '../../circuit/operation.js';
import type { Effect, Operation } from '../../circuit/operation.js';
import { counted } from '../../failure.js';
import { suggestion } from '../../formats/suggest.js';
import { probability } from '../channel.js';
import type { Channel } from '../channel.js';
import { readoutError } from '../effects.js';
import { marked, markedOn, refuse, widthOfChannel } from './marks.js';
import { modelOf, ruleOf } from './model.js';
import type { NoiseModel, NoiseRule } from './model.js';
import type { Placement } from './placement.js';

/** Keeps noise to some qubits. */
export interface OnChosenQubits {
  /** The only qubits that get the noise. Default: all. */
  readonly qubits?: readonly number[];
}

/** Which operations get the noise. */
export interface Where extends OnChosenQubits {
  /** By name, or by a test, which also sees measurements and resets. Default: every gate. */
  readonly gates?: readonly (GateName | 'measure' | 'reset')[] | ((operation: Operation) => boolean);
}

/** One channel for all, or a pure function that gives each operation its own, or none. */
export type ChannelFor = Channel | ((operation: Operation) => Channel | undefined);

export const isGate = ({ kind }: Operation): boolean => kind === 'gate' || kind === 'composite' || kind === 'opaque';

/** A mistyped option would quietly leave noise out, or put it everywhere. */
export function requireOnly(options: object, known: readonly string[]): void {
  const stray = Object.keys(options).find((key) => !known.includes(key));
  if (stray !== undefined) refuse(`there is no option ${JSON.stringify(stray)}: the options are ${known.join(', ')}`);
}

function chosen({ qubits }: OnChosenQubits): (qubit: number) => boolean {
  if (qubits === undefined) return () => true;
  if (!(qubits instanceof Array) || !qubits.every((qubit) => Number.isInteger(qubit) && qubit >= 0))
    refuse(`qubits must be a list of qubit numbers, not ${JSON.stringify(qubits)}`);
  const set = new Set(qubits);
  return (qubit) => set.has(qubit);
}

const misfit = (width: number, name: string, qubits: number): never =>
  refuse(`a channel on ${counted(width, 'qubit')} does not fit ${name}, which has ${qubits}`);

function selecting(gates: Where['gates'], width = 1): (operation: Operation) => boolean {
  if (gates === undefined) return isGate;
  if (typeof gates === 'function') return (operation) => takesLayer(operation) && gates(operation);
  if (!(gates instanceof Array)) refuse(`gates must be a list of names or a function, not ${JSON.stringify(gates)}`);
  const known = [...gateNames, 'measure', 'reset'];
  for (const name of gates) {
    if (!known.includes(name))
      refuse(
        `there is no gate ${JSON.stringify(name)}: ${suggestion(String(name), known) ?? 'choose it by a function'}`,
      );
    const qubits = isGateName(name) ? definitionOf(name).arity[1] : 1;
    if (width > 1 && qubits !== width) misfit(width, name, qubits);
  }
  const names = new Set<string>(gates);
  return (operation) => names.has(operation.kind === 'gate' ? operation.name : operation.kind);
}

const placing =
  (side: Placement['side']) =>
  (noise: ChannelFor, where: Where = {}): NoiseRule => {
    requireOnly(where, ['gates', 'qubits']);
    const isSelected = selecting(where.gates, typeof noise === 'function' ? undefined : widthOfChannel(noise));
    const isChosen = chosen(where);
    const noiseAt = (operation: Operation): Effect[] => {
      const { qubits } = operation;
      const channel = !isSelected(operation) ? undefined : typeof noise === 'function' ? noise(operation) : noise;
      if (channel === undefined) return [];
      const width = widthOfChannel(channel);
      if (width === 1) return qubits.filter(isChosen).map((qubit) => markedOn(side, channel, [qubit]));
      if (width === qubits.length) return qubits.every(isChosen) ? [markedOn(side, channel, qubits)] : [];
      return typeof noise === 'function' ? misfit(width, nameOf(operation), qubits.length) : [];
    };
    return ruleOf(`noise ${side}`, { side, noiseAt: typeof noise === 'function' ? remembered(noiseAt) : noiseAt });
  };

/** The rule looks at an operation again after its step, and a function would build its channel anew. */
function remembered(noiseAt: Placement['noiseAt']): Placement['noiseAt'] {
  const known = new WeakMap<Operation, readonly Effect[]>();
  return (operation) => {
    const noise = known.get(operation) ?? noiseAt(operation);
    known.set(operation, noise);
    return noise;
  };
}

/** A one-qubit channel goes on each qubit of a gate. A wider one goes on gates as wide as itself, in their qubit order. */
export const after = placing('after');

/** As `after`, on the other side. */
export const before = placing('before');

/** As `after`, but the gate is removed: the channel is all that happens. */
export const instead = placing('instead');

/** The chances of reading 1 from |0⟩, and 0 from |1⟩. One number is both. */
export type Misreading = number | { readonly falseOne: number; readonly falseZero: number };

/** Measurements record the wrong bit now and then. The qubit is left as it was found. */
export function readout(misreading: Misreading, where: OnChosenQubits = {}): NoiseRule {
  requireOnly(where, ['qubits']);
  const { falseOne, falseZero } =
    typeof misreading === 'object' ? misreading : { falseOne: misreading, falseZero: misreading };
  const rows = [
    [1 - probability(falseOne, 'the chance of a false 1'), falseOne],
    [falseZero, 1 - probability(falseZero, 'the chance of a false 0')],
  ];
  const [template, isChosen] = [marked('after', readoutError(rows, [0])), chosen(where)];
  const noiseAt = (operation: Operation): Effect[] =>
    operation.kind === 'measure' && isChosen(operation.qubits[0])
      ? [Object.freeze({ ...template, bits: Object.freeze([operation.bit]) })]
      : [];
  return ruleOf('readout error', { side: 'after', noiseAt });
}

/** The options of `whenIdle`. */
export interface IdleOptions extends OnChosenQubits {
  /** How long each operation takes, as for `circuits.schedule`. Default: 1 for each. A delay takes its own time. */
  readonly durations?: Durations;
  /** Whether a qubit also idles before its first operation and after its last. Default: true. */
  readonly ends?: boolean;
}

const oneStep = (operation: Operation): number => Number(takesLayer(operation));

/** A one-qubit channel for each unit of time in which a qubit does nothing, or a function's channel for each whole wait. */
export function whenIdle(
  noise: Channel | ((time: number, qubit: number) => Channel | undefined),
  options: IdleOptions = {},
): NoiseModel {
  requireOnly(options, ['qubits', 'durations', 'ends']);
  const { durations = oneStep, ends = true } = options;
  const isChosen = chosen(options);
  const on = (channel: Channel, qubit: number): Effect =>
    widthOfChannel(channel) === 1
      ? markedOn('idle', channel, [qubit])
      : misfit(widthOfChannel(channel), 'an idle qubit', 1);
  if (typeof noise !== 'function') on(noise, 0);
  const noiseFor = (time: number, qubit: number): Effect[] => {
    if (!isChosen(qubit)) return [];
    if (typeof noise === 'function') return [noise(time, qubit) ?? []].flat().map((channel) => on(channel, qubit));
    const units = Math.round(time);
    if (Math.abs(time - units) > 1e-9 * time || units > limits.operations)
      refuse(`qubit ${qubit} idles for ${time}, which is no small whole number: give a function from time to channel`);
    return new Array<Effect>(units).fill(on(noise, qubit));
  };
  return modelOf({ idlings: [{ durations, ends, noiseFor }] });
}
