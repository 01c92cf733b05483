/** The .qc format of QCViewer, as Feynman, T-par and PyZX use it. */
import type { Either } from 'fp-ts/lib/Either.js';
import { circuit, withOperations } from '../../circuit/circuit.js';
import type { Circuit } from '../../circuit/circuit.js';
import { definitionOf } from '../../circuit/gate-table.js';
import { limits } from '../../circuit/limits.js';
import { barrier } from '../../circuit/operation.js';
import type { Operation } from '../../circuit/operation.js';
import { table } from '../../circuit/operators/table-forms.js';
import { counted } from '../../failure.js';
import { Budget } from '../qasm/budget.js';
import { underControls } from '../signed-controls.js';
import { fail, parsing, quote, sourceOf } from '../source.js';
import type { ParseError, Source } from '../source.js';
import { suggestion } from '../suggest.js';
import { clipped } from '../text.js';
import { labelOf, registersFor } from '../wire-roles.js';
import { qcAngle, qcGate, qcGateNames } from './gates.js';
import { BARRIER, outline, wordsOf } from './sections.js';
import type { Line, Outline, Section, Word } from './sections.js';

/** What a line or a section costs is known before anything is expanded. */
interface Routine {
  readonly operations: number;
  readonly steps: number;
  readonly depth: number;
  /** Appends its operations, given the qubits that the formal wires of its section stand for. */
  readonly emit: (actuals: readonly number[], output: Operation[]) => void;
}

const HEAD = /^([^\s\u200b(^,]*)(?:\s*\((.*)\))?(?:\^(\d+))?/;
const NEGATED = /['’′]$/;
const MOST_REMEMBERED = 2 ** 16;

function numbered(words: readonly Word[], number: (position: number) => number): Map<string, number> {
  const wires = new Map<string, number>();
  for (const word of words) {
    if (wires.has(word.text)) fail(word, `wire ${quote(word)} is already declared`);
    if (/[:'’′]/.test(word.text)) fail(word, `the name ${quote(word)} may not hold a colon or an apostrophe`);
    if (wires.size === limits.qubits) fail(word, `the circuit has more than the limit of ${limits.qubits} qubits`);
    wires.set(word.text, number(wires.size));
  }
  return wires;
}

function checkDistinct(qubits: readonly number[], words: readonly Word[], line: Line): void {
  const seen = new Set<number>();
  const again = qubits.findIndex((qubit, k) => seen.add(qubit).size <= k);
  if (again >= 0)
    fail(words[again], `${quote(line)} uses ${quote(words[again])} twice`, 'the wires of a gate must differ');
}

class Reader {
  private readonly budget = new Budget();
  private readonly routines = new Map<Section, Routine>();
  private readonly open = new Set<Section>();
  private readonly wires: ReadonlyMap<string, number>;

  constructor(
    private readonly source: Source,
    private readonly file: Outline,
  ) {
    const declared = file.header.get('.v') ?? fail({ source, start: 0, end: 0 }, 'no .v line names the wires');
    this.wires = numbered(declared.slice(1), (position) => position);
    this.budget.allowFor(source.text.length);
  }

  read(): Circuit {
    const { source } = this;
    const end = { source, start: source.text.length, end: source.text.length };
    const main = this.file.sections.get('') ?? fail(end, 'the file has no main circuit', 'it starts with a bare BEGIN');
    if (main.formals.length > 0) fail(main.formals[0], 'the main circuit takes its wires from the .v line');
    const shape = circuit({ qubits: registersFor(this.labels()) });
    const { operations, steps, emit } = this.section(main);
    this.budget.spend(operations, steps, main.head);
    const output: Operation[] = [];
    emit([], output);
    return withOperations(shape, output);
  }

  private wire(word: Word, name = word.text): number {
    const found = this.wires.get(name);
    if (found !== undefined) return found;
    fail(word, `wire ${clipped(name)} is not declared`, suggestion(name, this.wires.keys()) ?? 'add it to the .v line');
  }

  private labels(): string[] {
    const [inputs, outputs] = ['.i', '.o'].map((directive) => {
      const listed = this.file.header.get(directive)?.slice(1);
      return new Set(listed?.map((word) => this.wire(word)) ?? this.wires.values());
    });
    const constants = this.file.header.get('.c')?.slice(1) ?? [];
    const odd = constants.find(({ text }, k) => text !== '0' && (text !== '1' || k >= this.wires.size - inputs.size));
    if (odd) fail(odd, `.c gives a 0 or a 1 for each wire that is not an input, and ${quote(odd)} is none of them`);
    let ancillas = 0;
    return Array.from(this.wires, ([name, wire]) => {
      const start = inputs.has(wire) ? undefined : constants.at(ancillas++)?.text === '1' ? 'one' : 'zero';
      return labelOf({ name, start, end: outputs.has(wire) ? undefined : 'garbage' });
    });
  }

  private section(section: Section): Routine {
    const known = this.routines.get(section);
    if (known) return known;
    const tooDeep = `subcircuits nest deeper than the limit of ${limits.nesting}`;
    if (this.open.add(section).size > limits.nesting) fail(section.head, tooDeep);
    // Formal wires are numbered -1, -2, …, since a subcircuit may also name the wires of the .v line.
    const formals = numbered(section.formals, (position) => ~position);
    const remembered = new Map<string, Routine>();
    let [operations, steps, depth] = [0, 1, 0];
    const parts = section.lines.map((line) => {
      let part = remembered.get(line.text);
      if (!part) {
        part = this.line(line, formals);
        if (remembered.size < MOST_REMEMBERED) remembered.set(line.text, part);
      }
      operations += part.operations;
      steps += part.steps;
      depth = Math.max(depth, part.depth + 1);
      return part;
    });
    if (depth > limits.nesting) fail(section.head, tooDeep);
    const emit: Routine['emit'] = (actuals, output) => parts.forEach((part) => part.emit(actuals, output));
    const routine = { operations, steps, depth, emit };
    this.open.delete(section);
    this.routines.set(section, routine);
    return routine;
  }

  private line(line: Line, formals: ReadonlyMap<string, number>): Routine {
    const [head = '', name = '', angle, power = '1'] = line.text.startsWith(BARRIER)
      ? [BARRIER, BARRIER]
      : (HEAD.exec(line.text) ?? []);
    const callee = name === '' ? undefined : this.file.sections.get(name);
    // What stands in brackets after the name of a subcircuit is its wires.
    const words = wordsOf(line, callee && angle !== undefined && power === '1' ? name.length : head.length);
    const wires = words.map((word) => {
      const bare = word.text.replace(NEGATED, '');
      return formals.get(bare) ?? this.wire(word, bare);
    });
    checkDistinct(wires, words, line);
    const body = callee ? this.call(callee, line, words) : this.gate(name, angle, line, words);
    const times = Number(power);
    const emit: Routine['emit'] = (actuals, output) => {
      const qubits = actuals.length === 0 ? wires : wires.map((wire) => (wire < 0 ? actuals[~wire] : wire));
      if (qubits !== wires) checkDistinct(qubits, words, line);
      for (let round = 0; round < times; round++) body.emit(qubits, output);
    };
    // A cost can overflow to Infinity, and 0 times that is NaN.
    const repeated = (cost: number): number => times && cost && times * cost;
    return {
      operations: repeated(body.operations),
      steps: 1 + words.length + repeated(body.steps),
      depth: body.depth,
      emit,
    };
  }

  private call(callee: Section, line: Line, words: readonly Word[]): Routine {
    const [name, wanted] = [clipped(callee.name), callee.formals.length];
    if (this.open.has(callee)) fail(line, `subcircuit ${name} calls itself`);
    if (words.length !== wanted) fail(line, `${name} takes ${counted(wanted, 'wire')}, not ${words.length}`);
    const negated = words.find(({ text }) => NEGATED.test(text));
    if (negated) fail(negated, 'only a control can be negated');
    return this.section(callee);
  }

  private gate(name: string, angle: string | undefined, line: Line, words: readonly Word[]): Routine {
    // Feynman's benchmarks hold a few Toffoli gates on no wires, which it skips.
    if (words.length === 0 && (name === 'tof' || name === BARRIER)) return leaf(0, () => []);
    if (name === BARRIER) return leaf(words.length, (qubits) => [barrier(qubits)]);
    const at = { ...line, end: line.start + name.length };
    const known = qcGate(name);
    if (!known) fail(at, `unknown gate ${quote(at)}`, suggestion(name, [...qcGateNames, ...this.file.sections.keys()]));
    const [angles, targets] = definitionOf(known.base).arity;
    if (angles !== Number(angle !== undefined))
      fail(at, `${quote(at)} takes ${angles ? 'an angle in brackets' : 'no angle'}`);
    const wanted = Math.max(targets, known.wires ?? words.length);
    if (words.length !== wanted) fail(at, `${quote(at)} takes ${counted(wanted, 'wire')}, not ${words.length}`);
    const negative = words.map(({ text }) => NEGATED.test(text));
    if (negative.includes(true, -targets)) fail(words[negative.lastIndexOf(true)], 'only a control can be negated');
    const base = angle === undefined ? table(known.base) : table(known.base, qcAngle(angle, line, this.budget));
    const build = (qubits: readonly number[]): Operation[] => {
      const controls = qubits.slice(0, -targets).map((wire, k) => ({ wire, negative: negative[k] }));
      return underControls(controls, base, qubits.slice(-targets));
    };
    return { ...leaf(words.length, build), operations: 1 + 2 * negative.filter(Boolean).length };
  }
}

/** A line of the main circuit is always given the same array of qubits, so its repetitions share their operations. */
function leaf(width: number, build: (qubits: readonly number[]) => readonly Operation[]): Routine {
  let last: readonly number[] | undefined;
  let built: readonly Operation[] = [];
  const emit: Routine['emit'] = (qubits, output) => {
    if (qubits !== last) built = build((last = qubits));
    for (const operation of built) output.push(operation);
  };
  return { operations: 1, steps: 1 + width, depth: 0, emit };
}

/** The circuit of a .qc file, on the wires of its `.v` line in that order, with its subcircuits inlined. */
export const parseQc = (text: string, options: { readonly file?: string } = {}): Either<ParseError, Circuit> =>
  parsing(() => {
    const source = sourceOf(text, options.file);
    return new Reader(source, outline(source)).read();
  });
