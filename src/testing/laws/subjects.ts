import fc from 'fast-check';
import * as E from 'fp-ts/lib/Either.js';
import { misfitOf } from '../../circuit/circuit.js';
import type { Circuit } from '../../circuit/circuit.js';
import { paramsOf } from '../../circuit/operation.js';
import { ZxfoldError } from '../../failure.js';
import type { Matrix } from '../../math/matrix.js';
import { tryPattern } from '../../pattern/pattern.js';
import type { Pattern } from '../../pattern/pattern.js';
import type { Domain, Subject } from '../../rewrite/domain.js';
import { planarTensorOf } from '../../simulate/planar-tensor.js';
import { describeVerdict } from '../../verify/verdict.js';
import { verify } from '../../verify/verify.js';
import type { PlanarDiagram } from '../../zw/diagram.js';
import type { Diagram } from '../../zx/diagram.js';
import { circuits, cliffordTCircuits, dynamicCircuits, symbolicCircuits } from '../arbitraries/circuits.js';
import { diagrams } from '../arbitraries/diagrams.js';
import { patterns } from '../arbitraries/patterns.js';
import { planarDiagrams } from '../arbitraries/planar-diagrams.js';
import { faultOfDiagram, faultOfPlanarDiagram, genericTensorOf, tensorDifference } from '../judge-diagrams.js';
import { outcomeMeanings, patternDifference } from '../judge-patterns.js';
import type { Outcomes } from '../judge-patterns.js';
import { circuitDifference } from '../judge.js';

export interface Waivers {
  /** Lets a circuit's global phase change, or a diagram's scalar by any factor but zero. Default: false. */
  readonly upToScalar?: boolean;
  /** For patterns. Default: `same`. */
  readonly outcomes?: Outcomes;
}

/** How one kind of value is made and judged. Each function gives a reason, or undefined if all is well. */
export interface Examiner<A> {
  inputs(this: void): fc.Arbitrary<A>;
  invalidity(this: void, value: A): string | undefined;
  /** Curried, so that an input is evaluated once for all its outputs. */
  difference(this: void, input: A, waivers: Required<Waivers>): (output: A) => string | undefined;
}

/** Floats cannot see what becomes of an exact angle with a larger denominator. */
const FINEST = 2 ** 20;

function exactDifference(input: Circuit, output: Circuit): string | undefined {
  const fine = input.operations.some((operation) => paramsOf(operation).some(({ pi }) => pi.den > FINEST));
  const result = fine ? verify(input, output, { timeLimit: 10 }) : undefined;
  return result && E.isRight(result) && result.right.verdict === 'different'
    ? describeVerdict(result.right)
    : undefined;
}

const ofCircuits: Examiner<Circuit> = {
  inputs: () => fc.oneof(circuits({ gates: 'all' }), cliffordTCircuits(), symbolicCircuits(), dynamicCircuits()),
  invalidity: (value) => misfitOf(value.operations, value)?.message,
  difference:
    (input, { upToScalar }) =>
    (output) => {
      const reason = circuitDifference(input, output, { exactPhase: !upToScalar });
      if (reason === undefined) return exactDifference(input, output);
      return !upToScalar && circuitDifference(input, output) === undefined
        ? 'the global phase changed: track it, or waive it with { upToScalar: true }'
        : reason;
    },
};

const byTensor =
  <A>(tensorOf: (value: A) => Matrix): Examiner<A>['difference'] =>
  (input, { upToScalar }) => {
    const before = tensorOf(input);
    return (output) => tensorDifference(before, tensorOf(output), upToScalar);
  };

const ofDiagrams: Examiner<Diagram> = {
  inputs: () =>
    fc.oneof(diagrams(), diagrams({ angles: 'symbolic', scalars: true }), diagrams({ hBoxes: true, wNodes: true })),
  invalidity: faultOfDiagram,
  difference: byTensor(genericTensorOf),
};

const ofPlanarDiagrams: Examiner<PlanarDiagram> = {
  inputs: planarDiagrams,
  invalidity: faultOfPlanarDiagram,
  difference: byTensor(planarTensorOf),
};

const ofPatterns: Examiner<Pattern> = {
  inputs: () => patterns(),
  invalidity: (value) => {
    const rebuilt = tryPattern(value, value.commands);
    return E.isLeft(rebuilt) ? rebuilt.left.message : undefined;
  },
  difference:
    (input, { outcomes }) =>
    (output) =>
      patternDifference(input, output, outcomes),
};

const examiners = new Map<string, object>([
  ['circuit', ofCircuits],
  ['zx', ofDiagrams],
  ['zw', ofPlanarDiagrams],
  ['pattern', ofPatterns],
]);

export function examinerOf<S extends Subject>({ name }: Domain<S>): Examiner<S['value']> {
  const examiner = examiners.get(name);
  if (examiner) return examiner as Examiner<S['value']>; // a domain's name fixes the type of its values
  const message = `nothing is known of what ${name} values mean, only of ${[...examiners.keys()].join(', ')}`;
  throw new ZxfoldError({ kind: 'invalid-option', message });
}

export function settled({ upToScalar = false, outcomes = 'same' }: Waivers): Required<Waivers> {
  if (outcomeMeanings.includes(outcomes)) return { upToScalar, outcomes };
  const message = `outcomes cannot be ${outcomes}: choose from ${outcomeMeanings.join(', ')}`;
  throw new ZxfoldError({ kind: 'invalid-option', message });
}
