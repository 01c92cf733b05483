import { describeWitness } from './witness.js';
import type { Witness } from './witness.js';

/** The ways of deciding, cheapest first. */
export const methods = [
  'structure',
  'tableau',
  'rotations',
  'blocks',
  'zx',
  'path-sums',
  'dense',
  'random-states',
] as const;

export type Method = (typeof methods)[number];

export type Verdict =
  | {
      readonly verdict: 'equivalent';
      readonly method: Method | 'certificate';
      /** Where floats were rounded: a bound on the distance, in the operator norm with the global phase aligned. */
      readonly errorBound?: number;
    }
  | { readonly verdict: 'different'; readonly method: Method; readonly witness: Witness }
  | { readonly verdict: 'unknown'; readonly reason: string };

/** The verdict for people. Its first word is `equivalent`, `different` or `unknown`. */
export function describeVerdict(result: Verdict): string {
  switch (result.verdict) {
    case 'equivalent':
      return `equivalent (by ${result.method}${result.errorBound ? `, to within ${result.errorBound.toExponential(1)}` : ''})`;
    case 'different':
      return `different (by ${result.method}): ${describeWitness(result.witness)}`;
    case 'unknown':
      return `unknown: ${result.reason}`;
  }
}
