import { describeDivergence } from './divergence.js';
import type { Divergence } from './divergence.js';
import { describeWitness } from './witness.js';
import type { Witness } from './witness.js';

/** The ways of deciding, cheapest first. */
export const methods = [
  'structure',
  'tableau',
  'rotations',
  'cubic-forms',
  'blocks',
  'zx',
  'path-sums',
  'dense',
  'random-states',
] as const;

/** A way to prove or refute an equivalence. */
export type Method = (typeof methods)[number];

/** What is known of the distance between two circuits. */
export interface Bounds {
  readonly atLeast: number;
  readonly atMost: number;
}

/** `equivalent` with its method, `different` with a witness, or `unknown` with a reason. */
export type Verdict = (
  | {
      readonly verdict: 'equivalent';
      readonly method: Method | 'certificate' | 'choi';
      /** Where floats were rounded: a bound on the distance, in the operator norm with the global phase aligned. */
      readonly errorBound?: number;
    }
  | {
      readonly verdict: 'different';
      readonly method: Method | 'choi';
      readonly witness: Witness;
      readonly divergence?: Divergence;
    }
  | { readonly verdict: 'unknown'; readonly reason: string }
) & {
  /** Under a tolerance. */
  readonly distance?: Bounds;
  /** Where one was looked for: the first circuit's output k was compared with the second's output `permutation[k]`. */
  readonly permutation?: readonly number[];
};

function describeFinding(result: Verdict): string {
  switch (result.verdict) {
    case 'equivalent':
      return `equivalent (by ${result.method}${result.errorBound ? `, to within ${result.errorBound.toExponential(1)}` : ''})`;
    case 'different':
      return `different (by ${result.method}): ${describeWitness(result.witness)}`;
    case 'unknown':
      return `unknown: ${result.reason}`;
  }
}

function describeBounds({ atLeast, atMost }: Bounds): string {
  const [low, high] = [atLeast, atMost].map((bound) => Number(bound.toPrecision(4)));
  if (low === high) return `${low}`;
  return low === 0 ? `at most ${high}` : high >= 2 ? `at least ${low}` : `between ${low} and ${high}`;
}

/** The verdict for people. Its first word is `equivalent`, `different` or `unknown`. */
export function describeVerdict(result: Verdict): string {
  const { distance, permutation } = result;
  const order = result.verdict === 'different' ? 'no permutation will do; the witness is for' : 'permutation:';
  return [
    describeFinding(result),
    ...(result.verdict === 'different' && result.divergence ? [describeDivergence(result.divergence)] : []),
    ...(distance ? [`distance: ${describeBounds(distance)}`] : []),
    ...(permutation ? [`${order} ${permutation.join()}`] : []),
  ].join('\n');
}
