import type { Either } from 'fp-ts/lib/Either.js';
import type { Circuit } from '../../circuit/circuit.js';
import { bitsOf, qubitsOf } from '../../circuit/operation.js';
import type { Annotation, Effect } from '../../circuit/operation.js';
import { sameItems } from '../../circuit/operators/structure.js';
import * as Angles from '../../math/angle.js';
import type { Angle } from '../../math/angle.js';
import * as C from '../../math/complex.js';
import { refuse } from '../json/decoder.js';
import type { Json } from '../json/decoder.js';
import { measuredLetters } from '../pauli-measurement.js';
import type { WriteError } from '../qasm2/write.js';
import { writing } from '../refusal.js';
import { clipped } from '../text.js';
import { REGISTERS_TAG, WALL_TAGS } from './keys.js';
import { partsOf } from './parts.js';
import type { Part } from './parts.js';
import { qubitsJson } from './qubits.js';
import { keyJson, Results } from './results.js';
import { densePauliJson, identity, krausJson, pauliChannelJson } from './spelling.js';
import { complexJson, typed } from './values.js';

/** The mask of a condition has to fit a double. */
const WIDEST_TESTED_KEY = 53;

class Writer {
  /** An operation that depends on a result is settled only at the end. */
  private readonly moments: (() => Json)[][] = [];
  /** For each qubit, and then each bit, the first moment in which it is free. */
  private readonly free: Int32Array;
  private readonly qubits: readonly Json[];
  private readonly results: Results;
  private readonly writes = new Map<number, number>();
  private readonly tested = new Set<number>();

  constructor(
    private readonly circuit: Circuit,
    private readonly parts: readonly Part[],
  ) {
    this.free = new Int32Array(circuit.qubits + circuit.bits);
    this.qubits = qubitsJson(circuit.quantumRegisters, circuit.qubits);
    this.results = new Results(circuit.classicalRegisters);
    for (const { operation } of parts) {
      for (const bit of operation.condition?.bits ?? []) this.tested.add(bit);
      const records = operation.kind !== 'not' && operation.qubits.length > 0 && !operation.condition;
      for (const bit of records ? bitsOf(operation) : []) this.writes.set(bit, (this.writes.get(bit) ?? 0) + 1);
    }
  }

  /** Puts a gate in the first moment in which its wires are free. */
  private add(
    spelt: () => Json,
    qubits: readonly number[],
    bits: readonly number[],
    tags: readonly string[] = [],
    tests: readonly (() => Json)[] = [],
  ): void {
    const wires = [...qubits, ...bits.map((bit) => this.circuit.qubits + bit)];
    const moment = wires.reduce((latest, wire) => Math.max(latest, this.free[wire]), 0);
    for (const wire of wires) this.free[wire] = moment + 1;
    (this.moments[moment] ??= []).push(() => {
      let json = typed('GateOperation', { gate: spelt(), qubits: qubits.map((qubit) => this.qubits[qubit]) });
      if (tests.length > 0)
        json = typed('ClassicallyControlledOperation', {
          conditions: tests.map((test) => test()),
          sub_operation: json,
        });
      return tags.length > 0 ? typed('TaggedOperation', { sub_operation: json, tags }) : json;
    });
  }

  private addPart({ operation, tags }: Part, spelt: Json): void {
    const tests = operation.condition ? this.results.tests(operation.condition) : [];
    if (tests) this.add(() => spelt, operation.qubits, bitsOf(operation), tags, tests);
  }

  /** The measurements from here on that fill one register, which nothing else writes, by their bits from the highest. */
  private wholeRegister(start: number, bit: number): Part[] | undefined {
    const size = this.results.sizeAround(bit);
    const before = this.parts[start - 1]?.operation;
    // Trying only at the start of a run keeps the search linear.
    if (size === 1 || (before?.kind === 'measure' && this.results.sharesRegister(before.bit, bit))) return undefined;
    const run = new Map<number, Part>();
    for (let k = start; k < start + size && k < this.parts.length; k++) {
      const { operation, tags } = this.parts[k];
      if (operation.kind !== 'measure' || operation.condition || !this.results.sharesRegister(operation.bit, bit))
        break;
      if (this.writes.get(operation.bit) !== 1 || !sameItems(tags, this.parts[start].tags)) break;
      if (size > WIDEST_TESTED_KEY && this.tested.has(operation.bit)) break;
      run.set(operation.bit, this.parts[k]);
    }
    if (new Set([...run.values()].map(({ operation }) => operation.qubits[0])).size < size) return undefined;
    return [...run].sort(([a], [b]) => b - a).map(([, part]) => part);
  }

  private measure(parts: readonly Part[]): void {
    const [qubits, bits] = [parts.flatMap((it) => it.operation.qubits), parts.flatMap((it) => bitsOf(it.operation))];
    const { key, inverted, confusions } = this.results.record(bits, 'measurement');
    const spelt = (): Json =>
      typed('MeasurementGate', {
        num_qubits: qubits.length,
        key,
        invert_mask: inverted.includes(true) ? inverted : [],
        confusion_map: confusions?.length ? confusions : undefined,
      });
    this.add(spelt, qubits, bits, parts[0].tags);
  }

  private annotate(part: Part, operation: Annotation): void {
    const { name, values } = operation;
    if (name === 'tick') return this.wall(WALL_TAGS.tick, qubitsOf(operation, this.circuit.qubits));
    if (name !== 'delay') refuse(`the format has no ${name} annotation`);
    this.addPart(part, typed('WaitGate', { duration: typed('Duration', { picos: values[0] * 1000 }) }));
  }

  private wall(tag: string, qubits: readonly number[]): void {
    if (qubits.length > 0) this.add(() => identity(qubits.length), qubits, [], [tag]);
  }

  private effect(part: Part, operation: Effect): void {
    const { name, bits, qubits } = operation;
    if (name === 'readout-error' && qubits.length === 0) return this.results.confuse(operation);
    if (name === 'pauli-channel' && bits.length === 0) return this.addPart(part, pauliChannelJson(operation));
    if (name !== 'kraus') refuse(`the format has no such ${clipped(name)} effect`);
    const operators = krausJson(operation);
    if (bits.length > 1 && !sameItems(bits.toReversed(), this.results.registerOf(bits[0])))
      refuse('the branch of a channel is recorded in one bit, or in a whole register');
    const key = bits.length > 0 ? keyJson(this.results.record(bits.toReversed(), 'channel').key) : null;
    this.addPart(part, typed('KrausChannel', { _kraus_ops: operators, _key: key }));
  }

  /** Writes the part at this index, and says how many parts that has dealt with. */
  write(index: number): number {
    const part = this.parts[index];
    const { operation, spelt, tags } = part;
    if (operation.condition && ('bit' in operation || ('bits' in operation && operation.bits.length > 0)))
      refuse('what writes a bit cannot have a condition');
    if (spelt) this.addPart(part, spelt);
    else if (operation.kind === 'measure') {
      const run = this.wholeRegister(index, operation.bit) ?? [part];
      this.measure(run);
      return run.length;
    } else if (operation.kind === 'block') {
      const { key, inverted } = this.results.record(operation.bits, 'pauli');
      const observable = (): Json => densePauliJson(measuredLetters(operation) ?? '', inverted[0] ? -1 : 1);
      this.add(
        () => typed('PauliMeasurementGate', { observable: observable(), key }),
        operation.qubits,
        operation.bits,
        tags,
      );
    } else if (operation.kind === 'reset') this.addPart(part, typed('ResetChannel', { dimension: 2 }));
    else if (operation.kind === 'not') this.results.invert(operation.bit);
    else if (operation.kind === 'barrier') this.wall(WALL_TAGS.barrier, operation.qubits);
    else if (operation.kind === 'annotation') this.annotate(part, operation);
    else if (operation.kind === 'effect') this.effect(part, operation);
    else refuse('an opaque gate has no known meaning');
    return 1;
  }

  text(phase: Angle): string {
    // Cirq knows only the qubits that something acts on.
    for (const qubit of this.qubits.keys()) if (this.free[qubit] === 0) this.add(() => identity(1), [qubit], []);
    if (!Angles.isZero(Angles.modulo(phase))) {
      const coefficient = complexJson(C.polar(Angles.toReducedRadians(phase)));
      this.add(() => typed('GlobalPhaseGate', { coefficient }), [], []);
    }
    const lines = this.moments.map(
      (moment) => `    ${JSON.stringify(typed('Moment', { operations: moment.map((it) => it()) }))}`,
    );
    const registers = this.circuit.classicalRegisters;
    const tags =
      registers.length > 0 ? `,\n  "tags": ${JSON.stringify([REGISTERS_TAG + JSON.stringify(registers)])}` : '';
    return `{\n  "cirq_type": "Circuit",\n  "moments": [\n${lines.join(',\n')}\n  ]${tags}\n}\n`;
  }
}

/** JSON that `cirq.read_json` loads as the same unitary, global phase included, or the same channel. */
export const writeCirq = (circuit: Circuit): Either<WriteError, string> =>
  writing('Cirq JSON', circuit, (at) => {
    const { parts, phase } = partsOf(circuit, at);
    const writer = new Writer(circuit, parts);
    for (let index = 0; index < parts.length; index += writer.write(index)) at(parts[index].origin);
    at(circuit.operations.length);
    return writer.text(phase);
  });
