import type { Complex } from '../../math/complex.js';

/** A way to prove or refute that two qudit circuits are equivalent. */
export type QuditMethod = 'structure' | 'tableau' | 'rewriting' | 'dense' | 'choi' | 'random-states';

/** How two qudit circuits differ. */
export type QuditWitness =
  | {
      /** An input on which the outputs differ. */
      readonly kind: 'state';
      /** A product state. The other wires are in |0⟩. */
      readonly factors: readonly { readonly wire: number; readonly amplitudes: readonly Complex[] }[];
      /** The values of symbols. Those not named may have any. */
      readonly values?: Readonly<Record<string, number>>;
    }
  | {
      /** An operator P for which A·P·A† is not B·P·B†. */
      readonly kind: 'operator';
      readonly operator: 'shift' | 'clock';
      readonly wire: number;
    };

/** What `verify` finds. */
export type QuditVerdict =
  | { readonly verdict: 'equivalent'; readonly method: QuditMethod; readonly errorBound?: number }
  | { readonly verdict: 'different'; readonly method: QuditMethod; readonly witness: QuditWitness }
  | { readonly verdict: 'unknown'; readonly reason: string };

export const equivalent = (method: QuditMethod, errorBound = 0): QuditVerdict => ({
  verdict: 'equivalent',
  method,
  ...(errorBound > 0 && { errorBound }),
});

export const unknown = (reason: string): QuditVerdict => ({ verdict: 'unknown', reason });

/** The largest error bound with which circuits are called equivalent. */
export const TOLERANCE = 5e-8;

function describeKet(amplitudes: readonly Complex[]): string {
  const terms = amplitudes.flatMap(({ re, im }, level) => {
    if (re === 0 && im === 0) return [];
    const size = im === 0 ? re.toFixed(3) : `(${re.toFixed(3)}${im < 0 ? '' : '+'}${im.toFixed(3)}i)`;
    return `${re === 1 ? '' : size}|${level}⟩`;
  });
  return terms.slice(0, 8).join(' + ') + (terms.length > 8 ? ' + …' : '');
}

function describeWitness(witness: QuditWitness): string {
  if (witness.kind === 'operator')
    return `they map the ${witness.operator} on wire ${witness.wire} to different operators`;
  const factors = witness.factors.map(({ wire, amplitudes }) => `wire ${wire} in ${describeKet(amplitudes)}`);
  const values = Object.entries(witness.values ?? {}).map(([symbol, value]) => `, at ${symbol} = ${value}`);
  const rest = factors.length > 0 ? 'any other in |0⟩' : 'every wire in |0⟩';
  return `the outputs differ with ${[...factors, rest].join(', ')}${values.join('')}`;
}

/** The verdict for people. Its first word is `equivalent`, `different` or `unknown`. */
export function describeVerdict(result: QuditVerdict): string {
  if (result.verdict === 'unknown') return `unknown: ${result.reason}`;
  if (result.verdict === 'different') return `different (by ${result.method}): ${describeWitness(result.witness)}`;
  const bound = result.errorBound ? `, to within ${result.errorBound.toExponential(1)}` : '';
  return `equivalent (by ${result.method}${bound})`;
}
