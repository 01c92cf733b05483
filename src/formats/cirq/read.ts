import type { Either } from 'fp-ts/lib/Either.js';
import { circuit } from '../../circuit/circuit.js';
import type { Circuit } from '../../circuit/circuit.js';
import { conjunction } from '../../circuit/condition.js';
import { limits } from '../../circuit/limits.js';
import { annotation, barrier, bitsWrittenBy, relabelled, when } from '../../circuit/operation.js';
import type { Condition, Operation } from '../../circuit/operation.js';
import { ZxfoldError } from '../../failure.js';
import * as Angles from '../../math/angle.js';
import * as D from '../json/decoder.js';
import type { Decoder } from '../json/decoder.js';
import { readJson } from '../json/envelope.js';
import type { JsonError, JsonOptions } from '../json/envelope.js';
import type { ParseError } from '../source.js';
import { suggestion } from '../suggest.js';
import { tagged } from '../tags.js';
import { clipped } from '../text.js';
import type { Application } from './application.js';
import { CHANNELS } from './channels.js';
import { condition } from './conditions.js';
import { documentOf, MOST_VALUES } from './document.js';
import type { Document } from './document.js';
import { declaredRegisters, distinctlyNamed, key, Records, WALL_TAGS } from './keys.js';
import type { Key } from './keys.js';
import { checkLength, controlled, controlValues, inverted, joined, piece } from './piece.js';
import type { Piece } from './piece.js';
import { compareQubits, labelOf, qubit, registersOf } from './qubits.js';
import type { Qubit } from './qubits.js';
import { pauliLetter, pauliString, phasor, UNITARIES } from './unitaries.js';
import type { Paulis } from './unitaries.js';
import { flag, free, linear, orElse, pair, phaseFactor, real, typeOf } from './values.js';
import type { Resolver } from './values.js';

const GATES = new Map(Object.entries({ ...UNITARIES, ...CHANNELS }));

/** What the enclosing sub-circuits make of qubits, symbols and keys. */
interface Scope {
  readonly place: (qubit: Qubit) => number;
  readonly resolve: Resolver;
  readonly rename: (name: string) => string;
  readonly path: readonly string[];
}

const identityOf = (it: Qubit): string => it.kind + labelOf(it);

const renamed = (given: Key, { rename }: Scope): Key => [...given.slice(0, -1), ...given.slice(-1).map(rename)];

/** Tags that are not text are objects of the program that wrote them. */
const textTags: Decoder<string[]> = (json) =>
  orElse(
    D.array((tag) => (typeof tag === 'string' && tag !== '' ? [tag] : [])),
    [],
  )(json).flat();

/** The constructors of gates and angles throw, and a reader says where. */
const located =
  <A>(decode: Decoder<A>): Decoder<A> =>
  (json) => {
    try {
      return decode(json);
    } catch (error) {
      if (error instanceof ZxfoldError) D.refuse(error.message);
      throw error;
    }
  };

class Reader {
  /** In the order in which they are met. */
  readonly qubits: Qubit[] = [];
  private readonly places = new Map<string, number>();
  private valuesLeft = MOST_VALUES;
  private operations = 0;

  constructor(
    private readonly document: Document,
    private readonly records: Records,
  ) {}

  readonly place = (it: Qubit): number => {
    const known = this.places.get(identityOf(it));
    if (known !== undefined) return known;
    if (this.qubits.push(it) > limits.qubits)
      D.refuse(`the circuit has more than the limit of ${limits.qubits} qubits`);
    this.places.set(identityOf(it), this.places.size);
    return this.places.size - 1;
  };

  private application(json: unknown, qubits: readonly number[], scope: Scope): Application {
    if (new Set(qubits).size < qubits.length) D.refuse('this operation uses a qubit twice');
    return {
      qubits,
      resolve: scope.resolve,
      field: (name, decode) => D.field(json, name, decode),
      inner: (wires) => this.gate(wires, scope),
      record: (name, size) => this.records.measure([...scope.path, ...renamed(D.field(json, name, key), scope)], size),
    };
  }

  private gate(qubits: readonly number[], scope: Scope): Decoder<Piece> {
    return located((json) => {
      const type = typeOf(json);
      const meaning = GATES.get(type);
      if (meaning) return meaning(this.application(json, qubits, scope));
      return D.refuse(
        [
          `the gate ${clipped(type)} is not supported`,
          suggestion(type, GATES.keys()) ?? 'decompose it in Cirq first',
        ].join('; '),
      );
    });
  }

  private subCircuit(json: unknown, outer: Scope): Piece {
    const field = <A, B>(name: string, decode: Decoder<A>, fallback: B): A | B =>
      D.field(json, name, orElse(decode, fallback));
    field('repeat_until', () => D.refuse('a loop with repeat_until has no bound, so it cannot be unrolled'), undefined);
    const repetitions = field('repetitions', real(outer.resolve), 1);
    if (!Number.isInteger(repetitions)) D.refuse('expected a whole number', '.repetitions');
    const moves = new Map(field('qubit_map', D.array(pair(D.map(qubit, identityOf), qubit)), []));
    const names = new Map(Object.entries(field('measurement_key_map', D.record, {})));
    const symbol = (it: unknown): string => (typeof it === 'string' ? it : D.field(it, 'name', D.string));
    const value = (it: unknown): ReturnType<Resolver> =>
      typeof it === 'string' ? outer.resolve(it) : linear(outer.resolve)(it);
    const values = new Map(
      field('param_resolver', (it) => D.field(it, 'param_dict', D.array(pair(symbol, value))), []),
    );
    const path = [...outer.path, ...field('parent_path', D.array(D.string), [])];
    const count = Math.abs(repetitions);
    const ids = field('use_repetition_ids', flag, true)
      ? field('repetition_ids', D.array(D.string), undefined)
      : undefined;
    const size = this.document.sizeOf(D.record(json).circuit);
    const round = (k: number): Piece => {
      if ((this.valuesLeft -= size) < 0)
        D.refuse(`the document expands to more than the limit of ${MOST_VALUES} values`);
      const id = ids?.at(k) ?? (ids && String(k));
      const scope: Scope = {
        place: (it) => outer.place(moves.get(identityOf(it)) ?? it),
        resolve: (name) => values.get(name) ?? outer.resolve(name),
        rename: (name) => outer.rename(D.string(names.get(name) ?? name)),
        path: id === undefined ? path : [...path, id],
      };
      return D.field(json, 'circuit', this.circuit(scope));
    };
    if (count === 0) return piece([]);
    const first = repetitions < 0 ? inverted(round(0)) : round(0);
    const length = Math.max(1, first.operations.length);
    checkLength(length * count);
    // Only a round that records something differs from the one before.
    const records = first.operations.some((operation) => bitsWrittenBy(operation).length > 0);
    if (records) return joined([first, ...Array.from({ length: count - 1 }, (_, k) => round(k + 1))]);
    checkLength((this.operations += length * (count - 1)));
    return piece(Array<readonly Operation[]>(count).fill(first.operations).flat(), Angles.scale(first.phase, count));
  }

  private conditional(json: unknown, scope: Scope): Piece {
    const tests = D.field(
      json,
      'conditions',
      D.array(condition((it, index) => this.records.recall(renamed(it, scope), scope.path, index))),
    );
    const inner = D.field(json, 'sub_operation', this.operation(scope));
    if (inner.operations.some((operation) => operation.kind !== 'block' && bitsWrittenBy(operation).length > 0))
      D.refuse('a measurement cannot have a condition', '.sub_operation');
    checkLength(tests.reduce((count, { length }) => count * length, inner.operations.length + 1));
    const cases = tests.reduce<Condition[]>(
      (all, next) => all.flatMap((a) => next.map((b) => conjunction(a, b))),
      [{ bits: [], value: 0n }],
    );
    const under = (test: Condition, part: Operation): Operation => (part.kind === 'barrier' ? part : when(test, part));
    return joined(
      cases.map((test) => (test.bits.length === 0 ? inner : piece(inner.operations.map((part) => under(test, part))))),
    );
  }

  private withTags(json: unknown, scope: Scope): Piece {
    const { operations, phase } = D.field(json, 'sub_operation', this.operation(scope));
    const tags = D.field(json, 'tags', textTags);
    if (operations.length > 0 && operations.every((it) => it.kind === 'gate' && it.name === 'id' && !it.condition)) {
      const qubits = [...new Set(operations.flatMap((it) => it.qubits))];
      if (tags.includes(WALL_TAGS.barrier)) return piece([barrier(qubits)]);
      if (tags.includes(WALL_TAGS.tick)) return piece([annotation('tick', qubits, [], [])]);
    }
    if (tags.length > limits.nesting) D.refuse(`an operation may have ${limits.nesting} tags at most`, '.tags');
    checkLength((this.operations += operations.length * tags.length));
    return piece(
      operations.map((it) => tags.reduce<Operation>((inner, tag) => tagged(tag, inner), it)),
      phase,
    );
  }

  private meaning(json: unknown, scope: Scope): Piece {
    const wire = D.map(qubit, scope.place);
    const wires = (name: string): number[] => D.field(json, name, D.array(wire));
    const sparse = (it: unknown): [Paulis, number[]] => {
      const factors = D.field(it, 'qubit_pauli_map', D.array(pair(wire, pauliLetter)));
      const letters = factors.map(([, letter]) => letter).join('');
      return [{ letters, phase: D.field(it, 'coefficient', phaseFactor) }, factors.map(([place]) => place)];
    };
    const type = typeOf(json);
    switch (type) {
      case 'GateOperation':
        return D.field(json, 'gate', this.gate(wires('qubits'), scope));
      case 'SingleQubitPauliStringGateOperation':
        return D.field(json, 'pauli', this.gate([D.field(json, 'qubit', wire)], scope));
      case 'PauliString':
        return pauliString(...sparse(json));
      case 'PauliStringPhasor': {
        D.field(json, 'qubits', orElse(D.array(wire), []));
        const [paulis, qubits] = D.field(json, 'pauli_string', sparse);
        return phasor(this.application(json, qubits, scope), paulis);
      }
      case 'GlobalPhaseOperation':
        return piece([], D.field(json, 'coefficient', phaseFactor));
      case 'ControlledOperation':
        return controlled(
          wires('controls'),
          D.field(json, 'control_values', controlValues),
          D.field(json, 'sub_operation', this.operation(scope)),
        );
      case 'ClassicallyControlledOperation':
        return this.conditional(json, scope);
      case 'TaggedOperation':
        return this.withTags(json, scope);
      case 'CircuitOperation':
        return this.subCircuit(json, scope);
      default:
        return D.refuse(`the operation ${clipped(type)} is not supported`);
    }
  }

  private operation(scope: Scope): Decoder<Piece> {
    return located((json) => {
      const before = this.operations;
      const meant = this.meaning(json, scope);
      checkLength((this.operations = Math.max(this.operations, before + meant.operations.length)));
      return meant;
    });
  }

  circuit(scope: Scope): Decoder<Piece> {
    const operations = D.array(this.operation(scope));
    return (json) =>
      joined(
        D.field(
          json,
          'moments',
          D.array((it) => D.field(it, 'operations', operations)),
        ).flat(),
      );
  }
}

const cirqCircuit = located((json): Circuit => {
  const document = documentOf(json);
  const type = typeOf(document.root);
  if (type !== 'Circuit' && type !== 'FrozenCircuit')
    D.refuse(`expected a Circuit or a FrozenCircuit, found ${clipped(type)}`);
  const records = new Records(declaredRegisters(D.field(document.root, 'tags', textTags)));
  const reader = new Reader(document, records);
  const { operations, phase } = reader.circuit({
    place: reader.place,
    resolve: free,
    rename: (name) => name,
    path: [],
  })(document.root);
  const sorted = reader.qubits.toSorted(compareQubits);
  const ranks = new Map(sorted.map((it, rank) => [reader.place(it), rank]));
  const quantum = registersOf(sorted);
  const registers = distinctlyNamed([...quantum, ...records.registers]);
  return circuit(
    { qubits: registers.slice(0, quantum.length), bits: registers.slice(quantum.length), phase },
    relabelled(operations, (place) => ranks.get(place) ?? place),
  );
});

/** A circuit from `cirq.to_json`, global phase included. Qubits are numbered in Cirq's sorted order. */
export const parseCirq = (text: string, options: JsonOptions = {}): Either<ParseError | JsonError, Circuit> =>
  readJson(cirqCircuit, text, options);
