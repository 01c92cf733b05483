/** The options of `zxfold simulate`, and what they ask of the library. */
import { totalmem } from 'node:os';
import { InvalidArgumentError, Option } from 'commander';
import type { Command } from 'commander';
import * as E from 'fp-ts/lib/Either.js';
import { points, range } from '../../circuit/build/sweep.js';
import type { Sweep } from '../../circuit/build/sweep.js';
import type { Terms } from '../../circuit/library/observable.js';
import { Budget } from '../../formats/qasm/budget.js';
import { evaluate, parseExpression, toAngle } from '../../formats/qasm/expression.js';
import { Scanner } from '../../formats/qasm/scanner.js';
import { parsing, sourceOf } from '../../formats/source.js';
import type { PortableOptions } from '../../jobs/simulation-codec.js';
import type { Angle } from '../../math/angle.js';
import { workerThreads } from '../../node/threads.js';
import type { SimulateOptions } from '../../simulate/run/options.js';
import { noiseOption } from '../noise-option.js';
import { parseJobs, parseWholeNumber } from '../option-values.js';
import { queueOption } from '../queue-option.js';
import { usage } from '../../jobs/subject.js';

export interface Flags extends Omit<PortableOptions, 'gradients'> {
  readonly set?: readonly (readonly [symbol: string, value: Angle])[];
  readonly sweep?: readonly Sweep[];
  readonly observable?: readonly string[];
  readonly amplitude?: readonly string[];
  readonly gradient?: boolean;
  readonly jobs?: number;
  readonly json?: boolean;
  readonly result?: boolean;
  readonly output?: string;
  readonly experiment?: string;
}

export { usage };

const repeated =
  <A>(parse: (text: string) => readonly A[]) =>
  (text: string, earlier: readonly A[] = []): A[] => [...earlier, ...parse(text)];

function angleIn(text: string, advice: string): Angle {
  const angle = parsing(() => {
    const scanner = new Scanner(sourceOf(text));
    const expression = parseExpression(scanner, new Map());
    if (scanner.kind !== 'end') scanner.unexpected('the end of the angle');
    return toAngle(evaluate(expression, [], new Budget()), expression.span);
  });
  if (E.isLeft(angle)) throw new InvalidArgumentError(advice);
  return angle.right;
}

function sidesOf(text: string, advice: string): readonly [name: string, value: string] {
  const at = text.lastIndexOf('=');
  if (at < 1) throw new InvalidArgumentError(advice);
  return [text.slice(0, at).trim(), text.slice(at + 1)];
}

function parseSetting(text: string): readonly [string, Angle] {
  const advice = 'Give a name and an angle, as in theta=0.3 or a=pi/4.';
  const [name, value] = sidesOf(text, advice);
  return [name, angleIn(value, advice)];
}

function parseSweep(text: string): Sweep {
  const advice = 'Give a name and first:last:count, as in theta=0:pi:9, or a list, as in theta=0,0.1,pi/2.';
  const [name, values] = sidesOf(text, advice);
  const angles = (texts: readonly string[]): Angle[] => texts.map((one) => angleIn(one, advice));
  const span = /^([^:]*):([^:]*):([1-9]\d{0,8})$/.exec(values);
  if (!span) return points(name, angles(values.split(',')));
  const [first, last] = angles(span.slice(1, 3));
  return range(name, first, last, Number(span[3]));
}

function parseShare(text: string): number {
  if (text.trim() !== '' && Number(text) >= 0 && Number(text) < 1) return Number(text);
  throw new InvalidArgumentError('Give a number from 0 up to 1, such as 1e-10.');
}

export const declareOptions = (command: Command): Command =>
  command
    .option('--shots <n>', 'sample so many counts, in place of exact probabilities', parseWholeNumber)
    .option('--seed <n>', 'the same seed gives the same counts (default: 0)', parseWholeNumber)
    .option('--memory', 'list the outcome of each shot')
    .option('--statevector', 'give all amplitudes before the final measurements, never truncated')
    .option(
      '--amplitude <bits>',
      'give this amplitude; can be repeated',
      repeated((text) => text.split(',')),
    )
    .option(
      '--observable <sum>',
      'give the mean of ZZ, or of 0.5*X0*X1-Z2; can be repeated',
      repeated((text) => [text]),
    )
    .option('--gradient', "give each observable's derivative by each symbol")
    .option(
      '--set <name=angle>',
      "a symbol's value; can be repeated",
      repeated((text) => text.split(',').map(parseSetting)),
    )
    .option(
      '--sweep <name=values>',
      'run at each of first:last:count or a,b,c; repeated, at every combination',
      repeated((text) => [parseSweep(text)]),
    )
    .option('--initial <bits>', 'start from this basis state, qubit 0 last')
    .addOption(
      new Option('--method <name>', 'by default chosen').choices([
        'statevector',
        'stabilizer',
        'mps',
        'density',
        'permanent',
        'gaussian',
        'bosonic',
        'fock',
      ]),
    )
    .addOption(new Option('--precision <kind>', 'of a state vector (default: double)').choices(['double', 'single']))
    .option('--cutoff <n>', 'in a photonic circuit, list 0 to n − 1 photons a mode', parseWholeNumber)
    .addOption(new Option('--sampler <kind>', 'of photonic shots (default: exact)').choices(['exact', 'markov']))
    .option('--max-bond <n>', 'truncate a matrix product state to this bond dimension', parseWholeNumber)
    .option('--bond-cutoff <weight>', 'let each cut of a matrix product state discard this much', parseShare)
    .option('--jobs <n>', 'the most threads (default: one a core)', parseJobs)
    .addOption(queueOption('spread the shots, the sweep or the photonic amplitudes over the workers of'))
    .addOption(noiseOption())
    .option('--result', "run a Qobj's experiments with their own shots, seed and memory, and write its Result")
    .option('-o, --output <file>', 'write the JSON here; for a Qobj, its Result');

const TERM = /([+-]?)(?:((?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?)\*?)?((?:[IXYZ]\d+\*?)+|[IXYZ]*)(?=[+-]|$)/giy;

/** A sum of terms such as `0.5*XX`, with qubit 0 last, or `2 Z0 Z3`. A bare number is a multiple of the identity. */
function parseObservable(text: string, qubits: number): Terms {
  const compact = text.replace(/(?<![\d.]|\s)\s+|\s+(?![\d.\s])/g, '').replaceAll('−', '-');
  const found = [...compact.matchAll(TERM)].filter(([, , weight, paulis]) => weight || paulis);
  const refuse = (cause: string): never => usage(`--observable ${JSON.stringify(text)}: ${cause}`);
  if (found.length === 0 || found.map(([whole]) => whole).join('') !== compact)
    refuse('give a sum of Pauli strings, such as ZZ-0.5*XI or Z0*Z1-0.5*X1');
  return found.map(([, sign, weight = '1', given]) => {
    const paulis = given.toUpperCase();
    const letters = Array<string>(qubits).fill('');
    for (const [, letter, qubit] of paulis.matchAll(/([IXYZ])(\d+)/g)) {
      if (letters[Number(qubit)] !== '') refuse(`qubit ${qubit} is named twice, or is not among the ${qubits}`);
      letters[Number(qubit)] = letter;
    }
    const spelled = /^[IXYZ]+$/.test(paulis) ? paulis : letters.reduce((low, letter) => (letter || 'I') + low, '');
    return [Number(sign + weight), spelled];
  });
}

/** What leaves the machine, or its container, room for everything else. */
export const memoryForStates = (): number =>
  Math.floor(0.75 * Math.min(totalmem(), process.constrainedMemory() || Infinity));

/** The options that do not depend on the program. */
export function settingsOf(flags: Flags): PortableOptions & Pick<SimulateOptions, 'threads'> {
  const { shots, seed, memory, statevector, method, precision, maxBond, bondCutoff } = flags;
  const machine = { threads: workerThreads(flags.jobs), maxBytes: memoryForStates() };
  return { shots, seed, memory, statevector, method, precision, maxBond, bondCutoff, ...machine };
}

export const optionsOf = (flags: Flags, qubits: number): PortableOptions => ({
  ...settingsOf(flags),
  initial: flags.initial,
  values: Object.fromEntries(flags.set ?? []),
  amplitudes: flags.amplitude,
  observables: flags.observable?.map((text) => parseObservable(text, qubits)),
  gradients: flags.gradient,
});
