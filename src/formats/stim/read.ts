import type { Either } from 'fp-ts/lib/Either.js';
import { circuit } from '../../circuit/circuit.js';
import type { Circuit } from '../../circuit/circuit.js';
import { limits } from '../../circuit/limits.js';
import type { Operation } from '../../circuit/operation.js';
import { counted } from '../../failure.js';
import type { JsonOptions } from '../json/envelope.js';
import { fail, parsing, quote, sourceOf } from '../source.js';
import type { ParseError } from '../source.js';
import { suggestion } from '../suggest.js';
import { tagged } from '../tags.js';
import { ALIASES } from './gates.js';
import { INSTRUCTIONS } from './instructions.js';
import type { Sink } from './instructions.js';
import { programOf } from './syntax.js';
import type { Instruction, Loop } from './syntax.js';

/** An upper bound on the work of unrolling, so that too long a loop is refused before any is done. */
function sizeOf(loop: Loop): number {
  const each = (item: Instruction | Loop): number =>
    'body' in item ? sizeOf(item) : 1 + item.targets.length + (item.args.length >> 2) + (item.tag.length >> 6);
  const size = loop.count * loop.body.reduce((sum, item) => sum + each(item), loop.body.length === 0 ? 1 : 0);
  return size <= limits.operations
    ? size
    : fail(loop, `the circuit unrolls to more than the limit of ${limits.operations} instructions and targets`);
}

const instructionsOf = ({ body }: Loop): Instruction[] =>
  body.flatMap((item) => ('body' in item ? instructionsOf(item) : item));

function unrolled(program: Loop): Circuit {
  sizeOf(program);
  const written = instructionsOf(program);
  const operations: Operation[] = [];
  let [qubits, bits, current] = [0, 0, written[0]];
  for (const { name, targets } of written) {
    for (const { kind, index } of name === 'MPAD' ? [] : targets)
      if (kind === 'qubit' || kind === 'pauli') qubits = Math.max(qubits, index + 1);
  }
  const sink: Sink = {
    chainsErrors: written.some(({ name }) => name === 'ELSE_CORRELATED_ERROR'),
    add(operation) {
      if (operation.qubits.length > 0) qubits ||= 1;
      operations.push(current.tag ? tagged(current.tag, operation) : operation);
    },
    record: () =>
      bits < limits.bits
        ? bits++
        : fail(current, `the circuit makes more than the limit of ${limits.bits} measurements`),
    recalled: (target) =>
      target.index >= 1 && target.index <= bits
        ? bits - target.index
        : fail(target, `${quote(target)} is not in the record, which holds ${counted(bits, 'measurement')} so far`),
  };
  const run = (item: Instruction | Loop): void => {
    if ('body' in item) {
      for (let round = 0; round < item.count; round++) item.body.forEach(run);
      return;
    }
    current = item;
    const meaning =
      INSTRUCTIONS.get(item.name) ??
      fail(
        item,
        `unknown instruction ${quote(item)}`,
        suggestion(item.name, [...INSTRUCTIONS.keys(), ...ALIASES.keys()]),
      );
    meaning(item, sink);
  };
  run(program);
  return circuit({ qubits, bits }, operations);
}

/** A Stim circuit, with its loops unrolled. Entry k of the measurement record is bit k. */
export const parseStim = (text: string, options: JsonOptions = {}): Either<ParseError, Circuit> =>
  parsing(() => unrolled(programOf(sourceOf(text, options.file))));
