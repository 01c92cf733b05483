/** Compares a pattern that is not known to be one unitary: by single branches, or as a channel with all of them. */
import * as E from 'fp-ts/lib/Either.js';
import { diagramToCircuit } from '../../../rules/convert/convert.js';
import { isUnitary, tryCircuit } from '../../circuit/circuit.js';
import type { Circuit } from '../../circuit/circuit.js';
import { shapeOf } from '../../formats/program.js';
import type { Pattern } from '../../pattern/pattern.js';
import { tryFlatten } from '../../synthesize/flatten.js';
import { fixBranch } from '../../synthesize/patterns/branch.js';
import { uncorrectedNodes } from '../../synthesize/patterns/determinism.js';
import { patternToChannel } from '../../synthesize/patterns/to-channel.js';
import { zeroBranchDiagram } from '../../synthesize/patterns/to-diagram.js';
import type { Deadline } from '../deadline.js';
import { bitsMeasuredBeyond } from '../meanings/answer.js';
import { clearing, keptBits, withoutBits, withRegistersCleared } from '../meanings/registers.js';
import type { Pair } from '../structure.js';
import type { Verdict } from '../verdict.js';
import { verify } from '../verify.js';
import type { VerifyOptions } from '../verify.js';

const MOST_BRANCHES = 8;

/** For circuits that stand in for other forms. Where they part would say nothing about those, so it is left out. */
export function verifyStandIns(
  a: Circuit,
  b: Circuit,
  options: VerifyOptions,
  deadline: Deadline,
): Verdict | undefined {
  const found = E.getOrElseW(() => undefined)(verify(a, b, { ...options, timeLimit: deadline.seconds }));
  return found?.verdict === 'different' ? { ...found, divergence: undefined } : found;
}

/**
 * A mixture is a unitary only if each of its parts is, so one branch that can occur and that differs settles it. That fails
 * under a meaning which discards qubits or forgives a distance.
 */
export function refuteByBranch(
  [a, b]: Pair<Circuit | Pattern>,
  options: VerifyOptions,
  deadline: Deadline,
): Verdict | undefined {
  const [pattern, circuit] = a.kind === 'pattern' ? [a, b] : [b, a];
  if (pattern.kind !== 'pattern' || circuit.kind !== 'circuit' || !isUnitary(circuit)) return undefined;
  if (options.ancillas || options.ignoreOutputs?.length || options.outcomesOnly || options.tolerance) return undefined;
  const suspects = uncorrectedNodes(pattern).slice(0, MOST_BRANCHES);
  for (const ones of [...suspects.map((node) => [node]), []]) {
    deadline.check();
    // At its exact scale, so that the branch is as likely as any in a pattern with flow.
    const scale = { upToScalar: false, seconds: deadline.seconds };
    const branch = diagramToCircuit(zeroBranchDiagram(fixBranch(pattern, ones)), scale);
    if (E.isLeft(branch)) continue;
    const [first, second] = pattern === a ? [branch.right, circuit] : [circuit, branch.right];
    const found = verifyStandIns(first, second, options, deadline);
    if (found?.verdict === 'different') {
      return { ...found, witness: { ...found.witness, branch: ones } };
    }
  }
  return undefined;
}

const range = (from: number, to: number): number[] => Array.from({ length: to - from }, (_, k) => from + k);

/** A pattern has no bits, so any that only a circuit's extra qubits are measured into is discarded with them. */
function ancillaBitsOf(one: Circuit, data: number): Set<number> {
  const flat = one.bits > 0 && one.qubits > data ? tryFlatten(one) : undefined;
  return bitsMeasuredBeyond(flat && E.isRight(flat) ? flat.right.operations : [], data, 0);
}

/** Both on one set of qubits. Those beyond the data start in |0⟩ and are discarded. */
export function compareChannels(
  pair: Pair<Circuit | Pattern>,
  options: VerifyOptions,
  deadline: Deadline,
): Verdict | undefined {
  const { ancillas, ignoreOutputs = [], ignoreRegisters, permutation, initialLayout, finalLayout } = options;
  const widths = pair.map((side) => Math.max(...shapeOf(side)));
  const data = Math.min(...widths);
  if (initialLayout || finalLayout || permutation === 'find' || (permutation && widths[0] !== widths[1]))
    return undefined;
  const channels = pair.map((side) => (side.kind === 'pattern' ? patternToChannel(side) : E.right(side)));
  const circuits = channels.filter(E.isRight).map(({ right }) => right);
  if (circuits.length < 2) return undefined;
  const qubits = Math.max(circuits[0].qubits, circuits[1].qubits);
  // Widening hides the registers' names and which circuit was wider, so discarded bits are cleared first.
  const cleared = circuits.map((one) => withRegistersCleared(one, ignoreRegisters));
  const discarded = cleared.map((one) => ancillaBitsOf(one, data));
  const [a, b] = cleared.map(({ bits, operations }, side) =>
    tryCircuit({ qubits, bits }, [...operations, ...clearing(discarded[side])]),
  );
  if (E.isLeft(a) || E.isLeft(b)) return undefined;
  const withScratch = (listed: readonly number[]): number[] => [...new Set([...listed, ...range(data, qubits)])];
  const meaning: VerifyOptions = {
    ...options,
    ancillas: ancillas === 'all' ? ancillas : withScratch(typeof ancillas === 'object' ? ancillas : []),
    ignoreOutputs: withScratch(ignoreOutputs),
    ignoreRegisters: undefined,
    permutation: permutation && withScratch(permutation),
  };
  const kept = Math.max(...circuits.map((one) => keptBits(one, ignoreRegisters)));
  const found = verifyStandIns(a.right, b.right, meaning, deadline);
  return found && withoutBits(found, (bit) => bit >= kept || discarded.some((bits) => bits.has(bit)));
}
