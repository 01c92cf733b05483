import type { Either } from 'fp-ts/lib/Either.js';
import type { Circuit } from '../../circuit/circuit.js';
import { canHold } from '../../circuit/condition.js';
import { isInert } from '../../circuit/operation.js';
import type { Annotation, Condition, Effect } from '../../circuit/operation.js';
import { field, refuse } from '../json/decoder.js';
import { confusion } from '../noise-data.js';
import type { WriteError } from '../qasm2/write.js';
import { writing } from '../refusal.js';
import { effectLines, pauliTargets } from './effects.js';
import type { Line } from './effects.js';
import { piecesOf } from './lowering.js';
import type { Piece } from './lowering.js';
import { inRecordOrder, measuredBit } from './order.js';
import { escapedTag } from './syntax.js';

/** An entry of the measurement record. Stim cannot edit one, so later nots and noise go into the line that makes it. */
interface Entry {
  readonly place: number;
  readonly bit: number;
  readonly herald: boolean;
  inverted: boolean;
  noise: number;
  read: boolean;
}

/** Lines whose targets belong together, so that two cannot be made one. */
const UNFUSED = /^(DETECTOR|OBSERVABLE_INCLUDE|TICK|SHIFT_COORDS|QUBIT_COORDS|E|ELSE_CORRELATED_ERROR)$/;

const ANNOTATIONS = {
  detector: 'DETECTOR',
  observable: 'OBSERVABLE_INCLUDE',
  coordinates: 'QUBIT_COORDS',
  'shift-coordinates': 'SHIFT_COORDS',
} as const;

class Writer {
  /** A line that depends on an entry is settled only at the end. */
  private readonly lines: (readonly [tag: string, line: Line | (() => Line | undefined)])[] = [];
  private readonly record: Entry[] = [];
  private readonly entries = new Map<number, Entry>();
  private tag = '';
  private unpadded = 0;
  /** Whether the last chain of errors stands for a channel, and so is not the one that a link of Stim's own continues. */
  private chainIsOurs = false;

  constructor(private readonly measured: ReadonlySet<number | undefined>) {}

  private add(line: Line | (() => Line | undefined), tag = this.tag): void {
    this.lines.push([tag, line]);
  }

  private enter(bit: number, herald = false): Entry {
    const entry = { place: this.record.length, bit, herald, inverted: false, noise: 0, read: false };
    this.record.push(entry);
    this.entries.set(bit, entry);
    return entry;
  }

  private pad(bit: number): Entry {
    const entry = this.enter(bit);
    this.add(() => ({ name: 'MPAD', args: entry.noise ? [entry.noise] : [], targets: [Number(entry.inverted)] }), '');
    return entry;
  }

  /** Gives the bits below this one that are never measured their places in the record. */
  private padBelow(bit: number): void {
    for (; this.unpadded < bit; this.unpadded++) {
      if (!this.measured.has(this.unpadded) && !this.entries.has(this.unpadded)) this.pad(this.unpadded);
    }
  }

  private entryOf(bit: number): Entry {
    this.padBelow(bit);
    return this.entries.get(bit) ?? this.pad(bit);
  }

  private recall(entry: Entry): string {
    entry.read = true;
    return `rec[${entry.place - this.record.length}]`;
  }

  private measure(bit: number, { name = 'M', qubits, letters }: Piece): void {
    this.padBelow(bit);
    const entry = this.enter(bit);
    const [first, ...rest] = letters ? [pauliTargets(letters, qubits).join('*')] : qubits;
    this.add(() => ({
      name,
      args: entry.noise ? [entry.noise] : [],
      targets: [`${entry.inverted ? '!' : ''}${first}`, ...rest],
    }));
  }

  private conditional(piece: Piece, condition: Condition): void {
    const wanted = (place: number): boolean => ((condition.value >> BigInt(place)) & 1n) === 1n;
    const tests = condition.bits.map((bit, place) => ({ entry: this.entries.get(bit), one: wanted(place) }));
    // A bit that nothing has written yet is 0.
    if (!canHold(condition) || tests.some(({ entry, one }) => one && !entry)) return;
    const [test, ...others] = tests.filter(({ entry }) => entry);
    const entry = test?.entry;
    if (!entry) return this.always(piece);
    const { name = '', qubits } = piece;
    if (name === 'I' || name === 'II') return;
    if (!/^[XYZ]$/.test(name)) refuse('only a Pauli gate can have a condition');
    if (others.length > 0) refuse(`a condition tests one bit there, not ${others.length + 1}`);
    const invertedNow = entry.inverted;
    this.add(() => (test.one === (entry.inverted === invertedNow) ? undefined : { name, targets: qubits }));
    this.add({ name: `C${name}`, targets: [this.recall(entry), ...qubits] });
  }

  private annotate({ name, qubits, bits, values, condition }: Annotation): void {
    if (name === 'tick') return this.add({ name: 'TICK', targets: [] });
    if (condition) refuse('an annotation cannot have a condition');
    if (name === 'delay') return this.add({ name: 'I', targets: qubits }, `delay=${values[0]}`);
    const entries = bits.map((bit) => this.entryOf(bit));
    this.add({ name: ANNOTATIONS[name], args: values, targets: [...qubits, ...entries.map((it) => this.recall(it))] });
  }

  private misread({ bits, data }: Effect): void {
    if (bits.length !== 1) refuse('a readout error there is on one bit');
    const [[, p], [back]] = field(data, 'probabilities', confusion(1));
    if (p !== back) refuse('a readout error there is as likely for 0 as for 1');
    const entry = this.entryOf(bits[0]);
    if (entry.read || entry.herald) refuse('a readout error must follow a measurement before its result is used');
    entry.noise = entry.noise * (1 - p) + p * (1 - entry.noise);
  }

  private effect(operation: Effect): void {
    if (operation.name === 'readout-error') return this.misread(operation);
    const lines = effectLines(operation);
    if (lines[0]?.name === 'E') this.chainIsOurs = operation.name !== 'stim:E';
    if (lines[0]?.name === 'ELSE_CORRELATED_ERROR' && this.chainIsOurs)
      refuse('a channel interrupts its chain of errors');
    for (const bit of operation.bits) this.padBelow(bit);
    for (const bit of operation.bits) this.enter(bit, true);
    for (const line of lines) this.add(line);
  }

  private always(piece: Piece): void {
    const { operation, name, letters, qubits } = piece;
    const bit = measuredBit(piece);
    if (operation.kind === 'effect') this.effect(operation);
    else if (bit !== undefined) this.measure(bit, piece);
    else if (name) this.add({ name, targets: letters ? [pauliTargets(letters, qubits).join('*')] : qubits });
    else if (operation.kind === 'annotation') this.annotate(operation);
    else if (operation.kind === 'barrier') this.add({ name: 'TICK', targets: [] });
    else if (operation.kind === 'not') {
      const entry = this.entryOf(operation.bit);
      if (entry.herald) refuse('a herald cannot be inverted');
      entry.inverted = !entry.inverted;
    } else refuse('an opaque gate has no known meaning');
  }

  write(piece: Piece): void {
    const { operation } = piece;
    this.tag = piece.tag;
    if (operation.condition && !isInert(operation)) this.conditional(piece, operation.condition);
    else this.always(piece);
  }

  text({ qubits, bits }: Circuit): string {
    this.padBelow(bits);
    const text: string[] = [];
    if (this.record.some(({ bit }, place) => bit !== place))
      text.push(`# The measurement record holds these bits, in order: ${this.record.map(({ bit }) => bit).join(' ')}`);
    const last = new RegExp(`(^|[!XYZ])${qubits - 1}(\\*|$)`);
    let [before, namesLast] = ['', qubits === 0];
    for (const [tag, pending] of this.lines) {
      const line = typeof pending === 'function' ? pending() : pending;
      if (!line) continue;
      const { name, args = [], targets } = line;
      const head = `${name}${tag && `[${escapedTag(tag)}]`}${args.length > 0 ? `(${args.join(', ')})` : ''}`;
      if (head === before && !UNFUSED.test(name)) text[text.length - 1] += ` ${targets.join(' ')}`;
      else text.push([head, ...targets].join(' '));
      before = head;
      namesLast ||=
        name !== 'MPAD' && targets.some((it) => it === qubits - 1 || (typeof it === 'string' && last.test(it)));
    }
    // Stim counts qubits up to the last that is named.
    if (!namesLast) text.push(`I ${qubits - 1}`);
    return text.map((line) => `${line}\n`).join('');
  }
}

/** A Stim circuit, up to global phase. Every Clifford operation is lowered exactly, and any other is refused. */
export const writeStim = (circuit: Circuit): Either<WriteError, string> =>
  writing('Stim', circuit, (at) => {
    const pieces = inRecordOrder(piecesOf(circuit, at), circuit.qubits);
    const writer = new Writer(new Set(pieces.map(measuredBit)));
    for (const piece of pieces) {
      at(piece.origin);
      writer.write(piece);
    }
    return writer.text(circuit);
  });
