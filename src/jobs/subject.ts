/** Circuits that are not of qubits. The content of a file shows its subject, whose code is loaded only then. */
import { ZxfoldError } from '../failure.js';
import type { InputText } from './source-file.js';

export type Subject = 'qudit' | 'photonic';

/** After any comments: Blackbird's head, or a statement such as `Sgate(0.5) | 0`. */
const BLACKBIRD =
  /^(?:\s|\u200b|#[^\r\n]*[\r\n])*(?:name[^\S\r\n]+\S|version\s+\d|[A-Z]\w*[ \t]*(?:\([^|\r\n]*\)[ \t]*)?\|)/;

const HEAD = 2 ** 16;

/** The options that mean nothing for qubits. */
const NOT_FOR_QUBITS = ['cutoff', 'sampler', 'vacuum'];

function subjectIn({ source }: InputText): Subject | undefined {
  if (!/^\s*\{/.test(source)) return BLACKBIRD.test(source.slice(0, HEAD)) ? 'photonic' : undefined;
  return (['qudit', 'photonic'] as const).find((kind) => new RegExp(`"kind"\\s*:\\s*"${kind}"`).test(source));
}

export function usage(cause: string): never {
  throw new ZxfoldError({ kind: 'usage', message: `error: ${cause}` });
}

/** The one subject of all inputs. Undefined if they are of qubits. */
export function subjectOf(inputs: readonly InputText[]): Subject | undefined {
  const subjects = inputs.map(subjectIn);
  const subject = subjects.find((one) => one !== undefined);
  const stranger = inputs.find((_, k) => subjects[k] !== subject);
  return stranger ? usage(`one circuit is a ${subject} circuit, and ${stranger.file} is not`) : subject;
}

/** `timeLimit` as `--time-limit`. */
export const flagOf = (option: string): string =>
  `--${option.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;

/** Refuses any given option that the subject does not list as allowed, or that is not for qubits. */
export function refuseOptions(given: readonly string[], subject?: Subject, allowed: readonly string[] = []): void {
  const refused = given.find((option) => (subject ? !allowed.includes(option) : NOT_FOR_QUBITS.includes(option)));
  if (refused) usage(`${flagOf(refused)} does not apply to ${subject ?? 'qubit'} circuits`);
}

/** The names of the options that have a value. */
export const givenIn = (options: object): string[] =>
  Object.entries(options).flatMap(([name, value]) => (value === undefined ? [] : [name]));
