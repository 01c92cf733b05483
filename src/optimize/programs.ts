import * as E from 'fp-ts/lib/Either.js';
import * as O from 'fp-ts/lib/Option.js';
import { convert, diagramToCircuit, reduceDiagram } from '../../rules/convert/convert.js';
import { minimizeSpace, removePauliMeasurements } from '../../rules/pattern/pipelines.js';
import type { Circuit } from '../circuit/circuit.js';
import { withheld } from '../failure.js';
import type { Failure } from '../failure.js';
import type { Program } from '../formats/program.js';
import { requireOptions, requireProgram } from '../misuse.js';
import type { Pattern } from '../pattern/pattern.js';
import { checkDeterminism } from '../synthesize/patterns/determinism.js';
import { verifyPrograms } from '../verify/forms/programs.js';
import type { Verdict } from '../verify/verdict.js';
import type { Diagram } from '../zx/diagram.js';
import { optimize } from './optimize.js';
import type { Optimized } from './optimize.js';
import { settingsOf } from './options.js';
import type { Goal, OptimizeOptions, Settings } from './options.js';
import { ownStats, stats } from './stats.js';
import type { Stats } from './stats.js';

interface OptimizedGraph<P> {
  readonly value: P;
  readonly before: Stats;
  readonly after: Stats;
  readonly verdict: Verdict | undefined;
  readonly certificate?: undefined;
  readonly initialLayout?: undefined;
  readonly finalLayout?: undefined;
  readonly approximated?: undefined;
  readonly error?: undefined;
  readonly fidelity?: undefined;
  readonly seconds: number;
}

/** `value` is the result, in the form of the input. For a circuit it is also `circuit`. */
export type OptimizedProgram<P extends Program> = P extends Circuit
  ? Optimized & { readonly value: Circuit }
  : OptimizedGraph<P>;

const rights = <A>(...results: E.Either<Failure, A>[]): A[] => results.filter(E.isRight).map(({ right }) => right);

const improved = (circuit: E.Either<Failure, Circuit>, settings: Settings): E.Either<Failure, Circuit> =>
  E.map((result: Optimized) => result.circuit)(E.flatMap(circuit, optimize({ ...settings, verify: false })));

/** All have exactly the diagram's matrix, so the way through a circuit is open only at the scale of a unitary. */
function diagramsLike(input: Diagram, settings: Settings): Diagram[] {
  const circuit = improved(diagramToCircuit(input, { upToScalar: false }), settings);
  const drawn = [input, ...rights(E.flatMap(circuit, convert('diagram')))];
  return [...drawn, ...drawn.map((diagram) => reduceDiagram(diagram))];
}

/** The input must be deterministic, and then all of them are. */
function patternsLike(input: Pattern, settings: Settings): Pattern[] {
  const circuit = improved(convert('circuit')(input), settings);
  const diagram = E.flatMap(E.orElseW(() => E.right(input))(circuit), convert('diagram'));
  const reduced = E.flatMap(diagram, (drawn) => convert('pattern')(reduceDiagram(drawn)));
  const translated = [input, ...rights(E.flatMap(circuit, convert('pattern')))];
  const smaller = translated.map((pattern) => checkDeterminism(removePauliMeasurements(pattern)));
  return [...translated, ...rights(...smaller, reduced).map((pattern) => minimizeSpace(pattern))];
}

const GOAL_COSTS = { 'two-qubit': 'twoQubit', gates: 'gates', depth: 'depth' } as const;

/** The goal first, then the T-count, then the size of the graph. */
function rankOf(candidate: Diagram | Pattern, goal: Goal): number[] {
  const { t, spiders, nodes, wires, edges } = ownStats(candidate);
  return [
    goal === 't' || goal === 't-depth' ? t : (stats(candidate)[GOAL_COSTS[goal]] ?? Infinity),
    t,
    spiders ?? nodes ?? 0,
    wires ?? edges ?? 0,
  ];
}

function cheapest<P extends Diagram | Pattern>(candidates: readonly P[], goal: Goal): P {
  const ranked = candidates.map((value) => ({ value, rank: rankOf(value, goal) }));
  return ranked.reduce((best, next) => {
    const place = next.rank.findIndex((cost, k) => cost !== best.rank[k]);
    return next.rank[place] < best.rank[place] ? next : best;
  }).value;
}

function optimizeGraph(
  input: Diagram | Pattern,
  settings: Settings,
): E.Either<Failure, OptimizedGraph<Diagram | Pattern>> {
  const forCircuits = (['basis', 'coupling', 'certificate', 'cost', 'ancillas', 'fidelity'] as const).find(
    (option) => settings[option],
  );
  if (forCircuits) {
    const message = `${forCircuits === 'ancillas' ? 'an ancilla' : `a ${forCircuits}`} is only for a circuit, not a ${input.kind}`;
    return E.left({ kind: 'invalid-option', message });
  }
  const start = performance.now();
  const candidates: E.Either<Failure, (Diagram | Pattern)[]> =
    input.kind === 'diagram'
      ? E.right(diagramsLike(input, settings))
      : E.map(() => patternsLike(input, settings))(checkDeterminism(input));
  if (E.isLeft(candidates)) return candidates;
  const value = cheapest(candidates.right, settings.goal);
  const verdict = settings.verify ? O.toUndefined(O.fromEither(verifyPrograms(input, value))) : undefined;
  if (verdict?.verdict === 'different') return E.left(withheld(input.kind, verdict.method));
  const [before, after] = [stats(input), stats(value)];
  return E.right({ value, before, after, verdict, seconds: (performance.now() - start) / 1000 });
}

/**
 * An equivalent circuit, diagram or pattern, in the form of the input and no worse on the goal, as `stats` counts it. A
 * circuit comes out as one-qubit gates, `cx` and `cz` on the same registers. A pattern must be deterministic.
 */
export function optimizeProgram(options: OptimizeOptions = {}) {
  requireOptions('optimize', options);
  return <P extends Program>(input: P): E.Either<Failure, OptimizedProgram<P>> => {
    requireProgram('optimize', input);
    const program: Program = input;
    const result =
      program.kind === 'circuit'
        ? E.map((found: Optimized) => ({ ...found, value: found.circuit }))(optimize(options)(program))
        : E.flatMap(settingsOf(options), (settings) => optimizeGraph(program, settings));
    return result as E.Either<Failure, OptimizedProgram<P>>; // Each branch keeps the form of its input.
  };
}
