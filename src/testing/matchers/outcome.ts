import type { Either } from 'fp-ts/lib/Either.js';
import { ZxfoldError, orThrow } from '../../failure.js';
import type { Failure } from '../../failure.js';
import { parseProgram } from '../../formats/detect.js';
import { forms } from '../../formats/program.js';
import type { Program } from '../../formats/program.js';

type Given = Program | string | { readonly circuit: Program } | { readonly value: Program };

/** A circuit, diagram or pattern; its OpenQASM or JSON; a result that holds one; or an `Either` of any of these. */
export type Subject = Given | Either<Failure, Given>;

/** What vitest and jest expect of a matcher. The message is for the assertion that fails: under `.not` if `pass`. */
export interface Outcome {
  readonly pass: boolean;
  readonly message: () => string;
}

/** For a question with no answer. `.not` turns any `Outcome` around, so only an exception fails both ways. */
export function undecided(message: string): never {
  throw new ZxfoldError({ kind: 'undecided', message });
}

const fieldOf = (value: unknown, name: string): unknown =>
  typeof value === 'object' && value !== null ? Reflect.get(value, name) : undefined;

const isProgram = (value: unknown): value is Program => forms.some((form) => form === fieldOf(value, 'kind'));

/** The program in a `Subject`. Matchers receive anything, whatever their types say. */
export function programOf(subject: unknown, role: 'received' | 'expected'): Program {
  if (fieldOf(subject, '_tag') === 'Left') {
    undecided(`The ${role} value is a failure: ${String(fieldOf(fieldOf(subject, 'left'), 'message'))}`);
  }
  const given = fieldOf(subject, '_tag') === 'Right' ? fieldOf(subject, 'right') : subject;
  if (typeof given === 'string') return orThrow(parseProgram(given, { file: role }));
  const program = [given, fieldOf(given, 'value'), fieldOf(given, 'circuit')].find(isProgram);
  if (program) return program;
  const what =
    typeof fieldOf(given, 'then') === 'function'
      ? 'a promise: await it'
      : given === null || given === undefined
        ? String(given)
        : `this ${Array.isArray(given) ? 'array' : typeof given}`;
  return undecided(`The ${role} value must be a circuit, a diagram, a pattern or the text of one, not ${what}`);
}
