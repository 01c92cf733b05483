import { constants } from 'node:os';
import * as E from 'fp-ts/lib/Either.js';
import type { Circuit } from '../../circuit/circuit.js';
import { counted } from '../../failure.js';
import { parseQasm } from '../../formats/qasm2/read.js';
import { circuitDifference } from '../../testing/judge.js';
import { describeVerdict } from '../../verify/verdict.js';
import type { Verdict } from '../../verify/verdict.js';
import { verify } from '../../verify/verify.js';
import type { Meaning } from '../../verify/verify.js';
import { shownDistance } from '../../verify/witness.js';
import type { Witness } from '../../verify/witness.js';
import { MOST_OUTPUT_BYTES } from './shell.js';
import type { Call } from './shell.js';

/** What is wrong with a command's answer. `unknown` is neither a fault of the command nor a pass. */
export interface Fault {
  readonly kind:
    'wrong-result' | 'crash' | 'hang' | 'unreadable-output' | 'changed-width' | 'endless-output' | 'unknown';
  readonly reason: string;
  readonly output?: Circuit;
  readonly witness?: Witness;
}

/** One input, and what came of it. */
export interface Trial {
  readonly input: Circuit;
  readonly source: string;
  readonly call: Call;
  readonly fault?: Fault;
}

export type FailedTrial = Required<Trial>;

/** Between the 1e-9 that must pass and the 1e-7 that must not. */
const ROUNDING = 5e-8;

const SECONDS_TO_VERIFY = 10;

/** Tools compute in floats. What they print may read as an exact angle, and must not then be held to exactness. */
function verdictOn(input: Circuit, output: Circuit, meaning: Meaning): Verdict {
  const ask = (tolerance: number | undefined): Verdict => {
    const result = verify(input, output, { ...meaning, tolerance, timeLimit: SECONDS_TO_VERIFY });
    return E.isRight(result) ? result.right : { verdict: 'unknown', reason: result.left.message };
  };
  const strict = ask(meaning.tolerance);
  if (strict.verdict === 'equivalent' || meaning.tolerance !== undefined) return strict;
  const lenient = ask(ROUNDING);
  const farApart = strict.verdict === 'different' && shownDistance(strict.witness) > ROUNDING;
  return lenient.verdict === 'unknown' && farApart ? strict : lenient;
}

function faultOfOutput(input: Circuit, text: string, meaning: Meaning): Fault | undefined {
  if (text.trim() === '') return { kind: 'unreadable-output', reason: 'the command wrote nothing to standard output' };
  const parsed = parseQasm(text, { file: '<output>' });
  if (E.isLeft(parsed)) return { kind: 'unreadable-output', reason: parsed.left.message };
  const output = parsed.right;
  if (output.qubits < input.qubits || (output.qubits > input.qubits && !meaning.ancillas)) {
    const advice = output.qubits > input.qubits ? '; if the extra ones start in |0⟩, use --ancillas' : '';
    const reason = `the input has ${counted(input.qubits, 'qubit')} and the output has ${output.qubits}${advice}`;
    return { kind: 'changed-width', reason, output };
  }
  const verdict = verdictOn(input, output, meaning);
  if (verdict.verdict === 'equivalent') return undefined;
  if (verdict.verdict === 'different') {
    return { kind: 'wrong-result', reason: describeVerdict(verdict), output, witness: verdict.witness };
  }
  // The reference simulator settles small circuits that the verifier leaves open.
  const same = circuitDifference(input, output, { timeLimit: 0 }) === undefined;
  return same ? undefined : { kind: 'unknown', reason: verdict.reason, output };
}

function describeStatus(status: number): string {
  const signal = Object.entries(constants.signals).find(([, number]) => number === status - 128);
  return `the command exited with status ${status}${signal ? ` (${signal[0]})` : ''}`;
}

export function faultOfCall(input: Circuit, call: Call, meaning: Meaning, timeout: number): Fault | undefined {
  switch (call.ending) {
    case 0:
      return faultOfOutput(input, call.stdout, meaning);
    case 'out-of-time':
      return { kind: 'hang', reason: `the command was still running after ${timeout} s (--timeout)` };
    case 'too-much-output':
      return { kind: 'endless-output', reason: `the command wrote more than ${MOST_OUTPUT_BYTES / 2 ** 20} MiB` };
    default:
      return { kind: 'crash', reason: describeStatus(call.ending) };
  }
}

const exceptionIn = ({ stderr }: Call): string | undefined => stderr.match(/\b\w+(?:Error|Exception)\b/g)?.at(-1);

/** Two crashes are alike if they have the same status and name the same exception, if any. */
export const failsAlike = (trial: Trial, { fault, call }: FailedTrial): trial is FailedTrial =>
  trial.fault?.kind === fault.kind &&
  (fault.kind !== 'crash' || (trial.call.ending === call.ending && exceptionIn(trial.call) === exceptionIn(call)));
