import * as E from 'fp-ts/lib/Either.js';
import { convert, diagramToCircuit, patternToCircuit } from '../../../rules/convert/convert.js';
import { tryCircuit } from '../../circuit/circuit.js';
import type { Circuit } from '../../circuit/circuit.js';
import { counted } from '../../failure.js';
import type { Failure } from '../../failure.js';
import { shapeOf } from '../../formats/program.js';
import type { Program } from '../../formats/program.js';
import { requireProgram } from '../../misuse.js';
import { Deadline } from '../deadline.js';
import type { Pair } from '../structure.js';
import { methods as allMethods } from '../verdict.js';
import type { Verdict } from '../verdict.js';
import { faultOfOptions, verify } from '../verify.js';
import type { Meaning, VerifyFailure, VerifyOptions } from '../verify.js';
import { compareChannels, refuteByBranch, verifyStandIns } from './branches.js';
import { compareMaps } from './maps.js';

const MEANINGS = [
  'exactPhase',
  'ancillas',
  'ignoreOutputs',
  'ignoreRegisters',
  'outcomesOnly',
  'permutation',
  'initialLayout',
  'finalLayout',
  'tolerance',
] as const satisfies readonly (keyof Meaning)[];

/** Whether a qubit that both have is an input, or an output, of only one, and the meaning does not account for it. */
function hasLooseEnd(pair: Pair<Program>, { ancillas, ignoreOutputs = [], permutation }: Meaning): boolean {
  const shapes = pair.map(shapeOf);
  const shared = Math.min(...shapes.map((shape) => Math.max(...shape)));
  const loose = (side: 0 | 1, named: unknown): boolean => {
    const [from, to] = shapes.map((shape) => Math.min(shape[side], shared)).sort((a, b) => a - b);
    const listed = new Set<unknown>(Array.isArray(named) ? named : []);
    for (let qubit = from; qubit < to; qubit++) if (!listed.has(qubit)) return true;
    return false;
  };
  // Discarded qubits are named as the first numbers them.
  const inSecond = shapes[1][1] < shapes[0][1] && typeof permutation === 'object' && Array.isArray(ignoreOutputs);
  const discarded = inSecond ? ignoreOutputs.map((qubit: number) => permutation[qubit]) : ignoreOutputs;
  return (ancillas !== 'all' && loose(0, ancillas)) || loose(1, discarded);
}

function faultOfForms(pair: Pair<Program>, options: VerifyOptions): VerifyFailure | undefined {
  if (options.exactPhase && pair.some(({ kind }) => kind === 'pattern')) {
    return {
      kind: 'invalid-option',
      message: 'exactPhase (--exact-phase) cannot be asked of a pattern, which has no global phase',
    };
  }
  const [first, second] = pair.map((side) => {
    const [inputs, outputs] = shapeOf(side);
    return `${counted(inputs, 'input')} and ${counted(outputs, 'output')}`;
  });
  if (hasLooseEnd(pair, options)) {
    const hint = 'name qubits that start in |0⟩ with --ancillas, and those that are discarded with --ignore-outputs';
    return { kind: 'different-widths', message: `the first has ${first}, and the second has ${second}: ${hint}` };
  }
  const [a, b] = pair.map((side) => (side.kind === 'circuit' ? E.right(side) : tryCircuit(Math.max(...shapeOf(side)))));
  if (E.isLeft(a)) return { kind: 'different-widths', message: a.left.message };
  if (E.isLeft(b)) return { kind: 'different-widths', message: b.left.message };
  return faultOfOptions([a.right, b.right], options);
}

function asCircuit(program: Program, { exactPhase }: Meaning, deadline: Deadline): E.Either<Failure, Circuit> {
  if (program.kind === 'circuit') return E.right(program);
  const limits = { upToScalar: !exactPhase, seconds: deadline.seconds };
  return program.kind === 'diagram' ? diagramToCircuit(program, limits) : patternToCircuit(program, limits.seconds);
}

/** For a pair in which at least one has no circuit. Any that has one comes as that circuit. */
function compareOthers([a, b]: Pair<Program>, options: VerifyOptions, deadline: Deadline): Verdict | undefined {
  if (a.kind !== 'diagram' && b.kind !== 'diagram') {
    const found =
      deadline.attempt((share) => refuteByBranch([a, b], options, share), 0.5) ??
      deadline.attempt((share) => compareChannels([a, b], options, share), 0.8);
    if (found && found.verdict !== 'unknown') return found;
  }
  if (MEANINGS.some((name) => options[name])) return undefined;
  // A pattern has a diagram only if it is deterministic.
  const [first, second] = [a, b].map(convert('diagram'));
  if (E.isLeft(first) || E.isLeft(second)) return undefined;
  const unitary = [a.kind === 'circuit', b.kind === 'circuit'] as const;
  return compareMaps([first.right, second.right], unitary, options.methods ?? allMethods, deadline);
}

/**
 * Whether two circuits, diagrams or patterns, in any mix, do the same. A pattern is the channel of all its branches, and a
 * diagram is its linear map up to a non-zero scalar. Being stuck or out of time is `unknown`, never `different`.
 */
export function verifyPrograms(a: Program, b: Program, options: VerifyOptions = {}): E.Either<VerifyFailure, Verdict> {
  for (const side of [a, b]) requireProgram('verify', side);
  if (a.kind === 'circuit' && b.kind === 'circuit') return verify(a, b, options);
  const fault = faultOfForms([a, b], options);
  if (fault) return E.left(fault);
  const deadline = Deadline.after(options.timeLimit ?? 60);
  const [first, second] = [a, b].map((side) => asCircuit(side, options, deadline));
  const pair = [E.getOrElseW(() => a)(first), E.getOrElseW(() => b)(second)] as const;
  const found = deadline.attempt(() =>
    E.isRight(first) && E.isRight(second)
      ? verifyStandIns(first.right, second.right, options, deadline)
      : compareOthers(pair, options, deadline),
  );
  const obstacles = [first, second].filter(E.isLeft).map(({ left }) => left.message);
  const cause = deadline.seconds > 0 ? 'no method could decide' : 'the time limit ran out';
  return E.right(found ?? { verdict: 'unknown', reason: [cause, ...new Set(obstacles)].join('; ') });
}
