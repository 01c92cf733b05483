/** Reads the instructions of an experiment. */
import { delay } from '../../circuit/annotations.js';
import { barrier, effect, measure, opaque, reset } from '../../circuit/operation.js';
import type { Operation } from '../../circuit/operation.js';
import { faultOfOperation } from '../../circuit/validity.js';
import { counted } from '../../failure.js';
import * as D from '../json/decoder.js';
import { suggestion } from '../suggest.js';
import { clipped } from '../text.js';
import { krausOn, readoutOn } from './channels.js';
import { hex, maybe, others, plain, slots as slotList } from './fields.js';
import type { Formula } from './formula.js';
import { anglesOf, gatesOf, knownGates } from './gates.js';
import { relations } from './slots.js';
import type { Slots } from './slots.js';

/** What the instructions of one experiment are read into. */
export interface Target {
  readonly qubits: number;
  readonly slots: Slots;
  readonly opaqueGates: ReadonlySet<string>;
}

export const STATEMENTS = ['measure', 'reset', 'barrier', 'delay', 'bfunc', 'copy', 'snapshot', 'kraus', 'roerror'];

const PULSES = ['acquire', 'fc', 'pv', 'setp', 'shiftp', 'setf', 'shiftf', 'parametric_pulse'];

/** Instructions of Aer's that are kept as they are, in an effect. */
export const isKeptWhole = (name: string): boolean =>
  /^(save_\w+|set_\w+|initialize|multiplexer|superop|qerror_loc)$/.test(name);

/** A `bfunc` names one slot, with or without a list around it. */
const oneSlot = (json: unknown): number => D.natural(Array.isArray(json) && json.length === 1 ? json[0] : json);

const testsMemory = (json: unknown): boolean => D.record(json).conditional instanceof Object;

function guardOf(json: unknown, { slots }: Target): Formula {
  if (typeof json !== 'object') return slots.register(D.natural(json));
  // Before there were registers, a conditional compared memory, shifted down to the mask's lowest one.
  const [mask, value] = ['mask', 'val'].map((key) => D.field(json, key, hex));
  maybe(json, 'type', D.oneOf(['equals'], 'type of conditional'));
  if (mask >> BigInt(slots.memorySlots) > 0n) D.refuse(`the mask goes beyond ${counted(slots.memorySlots, 'slot')}`);
  return slots.compare((bit) => slots.memory(bit), mask, '==', mask === 0n ? value : value * (mask & -mask));
}

function readFunction(json: unknown, { slots }: Target): void {
  const [mask, value] = ['mask', 'val'].map((key) => D.field(json, key, hex));
  const relation = D.field(json, 'relation', D.oneOf(relations, 'relation'));
  const bit = maybe(json, 'memory', oneSlot);
  if (bit !== undefined && bit >= slots.memorySlots)
    D.refuse(`there is no slot ${bit} in a memory of ${slots.memorySlots}`, '.memory');
  const result = slots.compare((slot) => slots.register(slot), mask, relation, value);
  slots.store(result, maybe(json, 'register', oneSlot), bit);
}

function readCopy(json: unknown, { slots }: Target): void {
  const value = slots.register(D.field(json, 'register_orig', oneSlot));
  const copies = D.field(json, 'register_copy', (given) => slotList(Array.isArray(given) ? given : [given]));
  for (const slot of copies) slots.store(value, slot);
}

/** The slots under this key: one for each of `count` wires, or none. */
function slotsFor(json: unknown, key: string, count: number): number[] {
  const given = maybe(json, key, slotList) ?? [];
  if (new Set(given).size < given.length) D.refuse('a slot is listed twice', `.${key}`);
  if (given.length === 0 || given.length === count) return given;
  return D.refuse(`expected ${counted(count, 'slot')}, found ${given.length}`, `.${key}`);
}

function fitted<Op extends Operation>(name: string, operation: Op, { qubits, slots }: Target): Op {
  const fault = faultOfOperation(operation, qubits, slots.memorySlots);
  return fault === undefined ? operation : D.refuse(`${clipped(name)} ${fault}`);
}

function readMeasure(json: unknown, guard: Formula, target: Target): void {
  const qubits = D.field(json, 'qubits', slotList);
  const [memory, registers] = ['memory', 'register'].map((key) => slotsFor(json, key, qubits.length));
  if (memory.length + registers.length === 0) D.refuse('a measure needs memory or register slots');
  const steps = qubits.map((qubit, k) => ({ qubit, bit: memory.at(k), slot: registers.at(k) }));
  if (steps.length > 1 && testsMemory(json)) D.refuse('a conditional on memory guards the measurement of one qubit');
  for (const { qubit, bit, slot } of target.slots.ownSlotLast(guard, steps)) {
    fitted('measure', bit === undefined ? reset(qubit) : measure(qubit, bit), target);
    if (bit !== undefined) target.slots.record(guard, measure(qubit, bit), slot === undefined ? [] : [slot]);
    else if (slot !== undefined) target.slots.measureInto(guard, qubit, slot);
  }
}

function readReadoutError(json: unknown, guard: Formula, target: Target): void {
  const bits = D.field(json, 'memory', slotList);
  const key = 'probabilities' in D.record(json) ? 'probabilities' : 'params';
  const operation = effect('readout-error', [], bits, { probabilities: D.field(json, key, readoutOn(bits.length)) });
  target.slots.record(guard, fitted('roerror', operation, target), slotsFor(json, 'register', bits.length));
}

function snapshotOf(json: unknown, qubits: readonly number[]): Operation {
  const label = D.field(json, 'label', D.string);
  const type = maybe(json, 'snapshot_type', D.string) ?? D.field(json, 'type', D.string);
  const params = maybe(json, 'params', plain);
  return effect('snapshot', qubits, [], { label, type, ...(params !== undefined && { params }) });
}

function unknown(name: string): never {
  if (PULSES.includes(name)) D.refuse(`${name} is a pulse instruction, and only circuits are read`, '.name');
  const hint = suggestion(name, [...knownGates, ...STATEMENTS]);
  return D.refuse(`unknown instruction ${JSON.stringify(clipped(name))}${hint ? `; ${hint}` : ''}`, '.name');
}

/** For an instruction that writes no slot. */
function operationsOf(given: string, json: unknown, target: Target): Operation[] {
  const qubits = maybe(json, 'qubits', slotList) ?? [];
  if (target.opaqueGates.has(given)) return [opaque(given, qubits, anglesOf(json))];
  const name = given.toLowerCase();
  const listedOrAll = (): number[] => (qubits.length > 0 ? qubits : [...Array(target.qubits).keys()]);
  switch (name) {
    case 'barrier':
      return target.qubits === 0 ? [] : [barrier(listedOrAll())];
    case 'snapshot':
      return [snapshotOf(json, listedOrAll())];
    case 'kraus':
      return [effect(name, qubits, [], { operators: D.field(json, 'params', krausOn(qubits.length)) })];
    case 'reset':
      if (maybe(json, 'params', slotList)?.some(Boolean)) D.refuse('a reset is read only if it prepares 0', '.params');
      return D.field(json, 'qubits', slotList).map(reset);
    case 'delay': {
      const duration = D.field(json, 'params', (params) => D.number(Array.isArray(params) ? params[0] : params));
      return D.field(json, 'qubits', slotList).map((qubit) => delay(duration, qubit));
    }
    default:
      if (!isKeptWhole(name)) return gatesOf(name, qubits, json) ?? unknown(given);
      return [effect(`qobj:${name}`, listedOrAll(), [], others(json, ['name', 'qubits', 'conditional']))];
  }
}

export function readInstruction(json: unknown, target: Target): void {
  const given = D.field(json, 'name', D.string);
  const name = given.toLowerCase();
  const guard = maybe(json, 'conditional', (conditional) => guardOf(conditional, target));
  if (name === 'bfunc' || name === 'copy') {
    if (guard !== undefined) D.refuse(`a ${name} cannot be conditional`, '.conditional');
    return name === 'bfunc' ? readFunction(json, target) : readCopy(json, target);
  }
  if (testsMemory(json) && maybe(json, 'register', slotList)?.length)
    D.refuse('a conditional on memory cannot go with register slots', '.conditional');
  if (name === 'measure') return readMeasure(json, guard ?? true, target);
  if (name === 'roerror') return readReadoutError(json, guard ?? true, target);
  for (const operation of operationsOf(given, json, target))
    target.slots.run(operation.kind === 'barrier' || (guard ?? true), fitted(given, operation, target));
}
