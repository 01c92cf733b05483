import { InvalidArgumentError, Option } from 'commander';
import type { Command } from 'commander';
import { isGateName } from '../../circuit/gate-table.js';
import type { GateName } from '../../circuit/gate-table.js';
import { angleKinds } from '../../testing/arbitraries/angles.js';
import { gateSets } from '../../testing/arbitraries/circuit-options.js';
import type { CircuitOptions, Span } from '../../testing/arbitraries/circuit-options.js';
import type { Meaning } from '../../verify/verify.js';
import { parseTolerance } from '../meaning-options.js';
import { parseSeconds, parseWholeNumber } from '../option-values.js';

export interface FuzzOptions extends CircuitOptions, Pick<Meaning, 'ancillas' | 'permutation' | 'tolerance'> {
  readonly command: string;
  readonly output?: string;
  readonly runs: number;
  readonly seed?: number;
  readonly timeout: number;
  readonly shrinkTime: number;
  readonly shrinkCalls: number;
}

/** All are in the first `qelib1.inc`, and Qiskit, tket and PyZX read them. */
const PORTABLE: readonly GateName[] = ['x', 'y', 'z', 'h', 's', 'sdg', 't', 'tdg', 'rx', 'ry', 'rz', 'cx', 'cz', 'ccx'];

const [MOST_QUBITS, MOST_OPERATIONS] = [1000, 10_000];

const SET_NAMES = Object.keys(gateSets).join(', ');

function parseGates(text: string): readonly GateName[] {
  const sets = new Map<string, readonly GateName[]>(Object.entries(gateSets));
  return text.split(',').flatMap((item) => {
    const name = item.trim().toLowerCase();
    const gates = isGateName(name) ? [name] : sets.get(name);
    if (gates) return gates;
    throw new InvalidArgumentError(`No gate is called "${name}". List gates, such as h,t,cx, or one of ${SET_NAMES}.`);
  });
}

/** `5` is at most five, which leaves room to shrink; `3-5` is a range. */
const spanUpTo =
  (most: number) =>
  (text: string): Span => {
    const [, min, max] = /^(?:(\d+)-)?(\d+)$/.exec(text) ?? [];
    if (Number(min ?? 1) <= Number(max) && Number(max) >= 1 && Number(max) <= most) {
      return { min: min === undefined ? undefined : Number(min), max: Number(max) };
    }
    throw new InvalidArgumentError(`Give a number from 1 to ${most}, or a range such as 2-5.`);
  };

const aboveZero =
  (parse: (text: string) => number) =>
  (text: string): number => {
    if (parse(text) === 0) throw new InvalidArgumentError('Give a number above 0.');
    return parse(text);
  };

function parseCommandLine(text: string): string {
  if (text.trim() === '') throw new InvalidArgumentError('Give a shell command line, such as "python my_pass.py".');
  return text;
}

export const declareOptions = (command: Command): Command =>
  command
    .requiredOption(
      '--command <line>',
      'a shell command line from OpenQASM 2 on standard input to OpenQASM 2 on standard output',
      parseCommandLine,
    )
    .option('-o, --output <file>', 'write the shrunk input here, not to standard output')
    .addOption(
      new Option('--gates <gates>', `a list of gates, or ${SET_NAMES}`)
        .argParser(parseGates)
        .default(PORTABLE, PORTABLE.join()),
    )
    .option('--runs <count>', 'how many circuits to try', aboveZero(parseWholeNumber), 200)
    .option('--seed <number>', 'repeat a run (default: a fresh seed)', parseWholeNumber)
    .option('--qubits <count>', 'at most this many, or a range such as 2-5 (default: 4)', spanUpTo(MOST_QUBITS))
    .addOption(
      new Option('--size <count>', 'at most this many operations, or a range')
        .argParser(spanUpTo(MOST_OPERATIONS))
        .default({ max: 24 }, '24'),
    )
    .addOption(
      new Option('--angles <kind>', 'the angles of rotations')
        .choices(angleKinds.filter((kind) => kind !== 'symbolic'))
        .default('any'),
    )
    .option('--dynamic', 'add measurements, resets, conditions and barriers')
    .option('--timeout <seconds>', 'a call that takes longer is a hang', aboveZero(parseSeconds), 10)
    .option('--shrink-time <seconds>', 'stop shrinking after this long', parseSeconds, 120)
    .option('--shrink-calls <count>', 'or after this many calls', parseWholeNumber, 1000)
    .option('--tolerance <distance>', 'accept results this far from the input', parseTolerance)
    .addOption(new Option('--permutation <find>', 'accept the outputs in any order').choices(['find']))
    .addOption(
      new Option(
        '--ancillas [all]',
        'accept extra qubits that start in |0⟩; with "all", every qubit starts so',
      ).choices(['all']),
    );
