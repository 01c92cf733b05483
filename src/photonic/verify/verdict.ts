/** The ways of deciding, in the order in which they are tried. */
export type PhotonicProofMethod =
  'structure' | 'unitary' | 'symplectic' | 'channel' | 'piecewise' | 'moments' | 'rules' | 'simulation';

/** How two photonic circuits differ. */
export type PhotonicWitness = (
  | {
      /** The mode is measured in different ways, or a different number of times. */
      readonly kind: 'measurements';
      readonly mode: number;
      readonly values: readonly [string, string];
    }
  | {
      /** An entry of the Gaussian maps, such as `X[x0, p1]`: means become X·r + d, and covariances X·V·Xᵀ + Y. */
      readonly kind: 'entry';
      readonly entry: string;
      readonly values: readonly [number, number];
      /** How many unitary gates, the same in both, were first taken off the start and the end of each circuit. */
      readonly trimmed?: readonly [start: number, end: number];
    }
  | {
      /** Something that can be measured, when the modes start in these coherent states or with these photons. */
      readonly kind: 'statistic';
      readonly statistic: string;
      readonly input: string;
      readonly values: readonly [number, number];
    }
) & {
  /** The values of the symbols at which the circuits differ. */
  readonly bindings?: Readonly<Record<string, number>>;
};

export interface Equivalent {
  readonly verdict: 'equivalent';
  readonly method: PhotonicProofMethod;
  /** Where floats were rounded: a bound on the distance between the Gaussian maps. */
  readonly errorBound?: number;
}

export interface Different {
  readonly verdict: 'different';
  readonly method: PhotonicProofMethod;
  readonly witness: PhotonicWitness;
}

/** What `verify` finds. */
export type PhotonicVerdict = Equivalent | Different | { readonly verdict: 'unknown'; readonly reason: string };

/** A distance below 1e-9 must be equivalent and one above 1e-7 different. The line is drawn between them. */
export const THRESHOLD = 1e-8;

/** No bound above this proves anything. */
export const LARGEST_BOUND = 1e-7;

function describeWitness(witness: PhotonicWitness): string {
  const [a, b] = witness.values.map((value) => (typeof value === 'string' ? value : Number(value.toPrecision(10))));
  const contrast = `${a} in the first circuit and ${b} in the second`;
  switch (witness.kind) {
    case 'measurements':
      return `mode ${witness.mode} has ${contrast}`;
    case 'entry': {
      const [start, end] = witness.trimmed ?? [0, 0];
      const where = start + end > 0 ? `without the ${start} first and ${end} last gates that they share, ` : '';
      return `${where}${witness.entry} is ${contrast}`;
    }
    case 'statistic':
      return `on the input ${witness.input}, ${witness.statistic} is ${contrast}`;
  }
}

/** The verdict for people. Its first word is `equivalent`, `different` or `unknown`. */
export function describeVerdict(result: PhotonicVerdict): string {
  if (result.verdict === 'unknown') return `unknown: ${result.reason}`;
  if (result.verdict === 'equivalent')
    return `equivalent (by ${result.method}${result.errorBound ? `, to within ${result.errorBound.toExponential(1)}` : ''})`;
  const bindings = Object.entries(result.witness.bindings ?? {}).map(([name, value]) => `${name} = ${value}`);
  const at = bindings.length > 0 ? `at ${bindings.join(', ')}, ` : '';
  return `different (by ${result.method}): ${at}${describeWitness(result.witness)}`;
}
