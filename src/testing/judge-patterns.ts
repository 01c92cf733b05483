import { ZxfoldError } from '../failure.js';
import * as C from '../math/complex.js';
import * as M from '../math/matrix.js';
import type { Matrix } from '../math/matrix.js';
import { seeded } from '../math/random.js';
import type { Pattern } from '../pattern/pattern.js';
import { bind, symbolsOf } from '../pattern/symbols.js';
import { patternBranch } from '../simulate/reference-pattern.js';
import { ROUNDING, genericValues } from './judge-diagrams.js';

/**
 * What a rewrite of a pattern must keep. A branch is a map up to a phase, and a new measurement must be a fair coin.
 * - `same`: the branch of every outcome.
 * - `relabelled`: the branches, whichever outcomes now lead to them.
 * - `ignored`: the channel that all branches make together.
 */
export const outcomeMeanings = Object.freeze(['same', 'relabelled', 'ignored'] as const);
export type Outcomes = (typeof outcomeMeanings)[number];

const SAMPLED_ABOVE = 6;
const MOST_MEASUREMENTS = 12;

const measuredNodes = ({ commands }: Pattern): number[] =>
  commands.flatMap((command) => (command.kind === 'M' ? [command.node] : []));

/** The branch in which just these nodes give 1, scaled so that a deterministic pattern gives an isometry. */
const branchOf = (pattern: Pattern, ones: readonly number[]): Matrix =>
  M.scale(
    patternBranch(pattern, (node) => Number(ones.includes(node))),
    C.of(Math.SQRT2 ** measuredNodes(pattern).length),
  );

function subsetsOf(nodes: readonly number[]): number[][] {
  if (nodes.length > MOST_MEASUREMENTS) {
    const message = `${nodes.length} measurements have too many branches to compare: use inputs that lead to at most ${MOST_MEASUREMENTS}`;
    throw new ZxfoldError({ kind: 'too-large', message });
  }
  return Array.from({ length: 2 ** nodes.length }, (_, bits) => nodes.filter((_, k) => (bits >> k) & 1));
}

const branchesOf = (pattern: Pattern): Matrix[] =>
  subsetsOf(measuredNodes(pattern)).map((ones) => branchOf(pattern, ones));

const agree = (a: Matrix, b: Matrix): boolean => M.distanceUpToPhase(a, b) < ROUNDING * Math.max(1, M.norm(a));

function changedBranch(a: Pattern, b: Pattern): string | undefined {
  const nodes = measuredNodes(b);
  const lost = measuredNodes(a).find((node) => !nodes.includes(node));
  if (lost !== undefined) return `node ${lost} is no longer measured; if that is meant, pass { outcomes: 'ignored' }`;
  const random = seeded(1);
  const tried =
    nodes.length > SAMPLED_ABOVE
      ? Array.from({ length: 2 ** SAMPLED_ABOVE }, () => nodes.filter(() => random.below(2)))
      : subsetsOf(nodes);
  const ones = tried.find((each) => !agree(branchOf(a, each), branchOf(b, each)));
  return ones && `the branch differs in which the nodes with outcome 1 are {${ones.join(', ')}}`;
}

function lostBranch(a: Pattern, b: Pattern): string | undefined {
  const [fewer, more] = [a, b].map(branchesOf).sort((x, y) => x.length - y.length);
  for (let k = more.length - 1; k >= 0; k--) {
    const partner = more.findLastIndex((branch) => agree(branch, fewer[k % fewer.length]));
    if (partner < 0) return 'the branches differ, however their outcomes are relabelled';
    more.splice(partner, 1);
  }
  return undefined;
}

function choiMatrixOf(pattern: Pattern): Matrix {
  const branches = branchesOf(pattern);
  const columns = M.tabulate(branches[0].re.length, branches.length, (row, k) =>
    C.of(branches[k].re[row], branches[k].im[row]),
  );
  return M.scale(M.multiply(columns, M.adjoint(columns)), C.of(1 / branches.length));
}

/** Why two patterns do not do the same, by the reference simulator, or undefined if they do. */
export function patternDifference(first: Pattern, second: Pattern, outcomes: Outcomes): string | undefined {
  if (first.inputs.length !== second.inputs.length || first.outputs.length !== second.outputs.length) {
    return 'the number of inputs or outputs changed';
  }
  const [a, b] = [first, second].map(bind(genericValues([first, second].flatMap(symbolsOf))));
  if (outcomes === 'same') return changedBranch(a, b);
  if (outcomes === 'relabelled') return lostBranch(a, b);
  return agree(choiMatrixOf(a), choiMatrixOf(b)) ? undefined : 'the channels differ';
}
