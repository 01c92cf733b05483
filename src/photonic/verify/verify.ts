import * as E from 'fp-ts/lib/Either.js';
import { simplify, tidy } from '../../../rules/photonic/pipelines.js';
import type { Failure } from '../../failure.js';
import * as A from '../../math/angle.js';
import { seeded } from '../../math/random.js';
import type { Random } from '../../math/random.js';
import { run } from '../../rewrite/run.js';
import { symbolsOf, tryPhotonicCircuit } from '../circuit/circuit.js';
import { isMeasurement } from '../circuit/maps.js';
import { parametric } from '../circuit/operation.js';
import type { PhotonicCircuit } from '../circuit/operation.js';
import type { PhotonicStrategy } from '../rewrite/domain.js';
import { fingerprint } from './comb.js';
import { compareMaps, magnification } from './maps.js';
import { differenceInMoments } from './moments.js';
import { differenceInCounts } from './simulation.js';
import { differenceWithin } from './trimmed.js';
import { LARGEST_BOUND } from './verdict.js';
import type { Different, PhotonicVerdict } from './verdict.js';

/** What `verify` takes as equivalent. */
export interface PhotonicMeaning {
  /** What enters the modes that a circuit does not prepare. Default: `any` state, entangled ones too. */
  readonly inputs?: 'any' | 'vacuum';
}

export function checkedMeaning({
  inputs = 'any',
}: PhotonicMeaning): E.Either<Failure<'invalid-option'>, 'any' | 'vacuum'> {
  return ['any', 'vacuum'].includes(inputs)
    ? E.right(inputs)
    : E.left({ kind: 'invalid-option', message: `inputs must be "any" or "vacuum", not ${JSON.stringify(inputs)}` });
}

/** The circuit, with the vacuum prepared on each mode first. */
export const fromVacuum = (circuit: PhotonicCircuit): PhotonicCircuit => ({
  ...circuit,
  operations: [
    ...Array.from({ length: circuit.modes }, (_, mode) => parametric('vacuum', [mode])),
    ...circuit.operations,
  ],
});

function compareAsWritten(a: PhotonicCircuit, b: PhotonicCircuit): PhotonicVerdict {
  const isSame =
    a.operations.length === b.operations.length &&
    a.operations.every((operation, k) => fingerprint(operation) === fingerprint(b.operations[k]));
  return isSame ? { verdict: 'equivalent', method: 'structure' } : compareMaps(a, b);
}

function differenceInMeasurements(a: PhotonicCircuit, b: PhotonicCircuit): Different | undefined {
  const [ours, theirs] = [a, b].map(({ modes, operations }) => {
    const names = Array.from({ length: modes }, (): string[] => []);
    for (const { name, modes: on } of operations.filter(isMeasurement)) for (const mode of on) names[mode].push(name);
    return names.map((list) => list.join(' then ') || 'no measurement');
  });
  const mode = ours.findIndex((names, k) => names !== theirs[k]);
  if (mode < 0) return undefined;
  return {
    verdict: 'different',
    method: 'structure',
    witness: { kind: 'measurements', mode, values: [ours[mode], theirs[mode]] },
  };
}

/** Undefined if a parameter leaves its range. */
function boundTo({ modes, operations }: PhotonicCircuit, bindings: A.Bindings): PhotonicCircuit | undefined {
  const bound = operations.map((step) => ({ ...step, params: step.params.map((param) => A.bind(param, bindings)) }));
  const circuit = tryPhotonicCircuit(modes, bound);
  return E.isRight(circuit) ? circuit.right : undefined;
}

type Search = (a: PhotonicCircuit, b: PhotonicCircuit, random: Random) => Different | undefined;

const byAlgebra: Search = (a, b, random) => differenceWithin(a, b) ?? differenceInMoments(a, b, random);

const bySimulation: Search = (a, b, random) =>
  differenceInCounts(a, b, false, random) ?? differenceInCounts(a, b, true, random);

const TRIALS = 2;

/** One value of the symbols at which the circuits differ is enough. */
function difference(search: Search, a: PhotonicCircuit, b: PhotonicCircuit): Different | undefined {
  const [random, symbols] = [seeded(1), new Set([...symbolsOf(a), ...symbolsOf(b)])];
  for (let trial = 0; trial < TRIALS; trial++) {
    const bindings = Object.fromEntries([...symbols].map((name) => [name, (100 + random.below(800)) / 1000]));
    const [first, second] = symbols.size === 0 ? [a, b] : [boundTo(a, bindings), boundTo(b, bindings)];
    const found = first && second && search(first, second, random);
    if (found) return symbols.size === 0 ? found : { ...found, witness: { ...found.witness, bindings } };
  }
  return undefined;
}

/** The circuit after a strategy, and how far its steps may have moved it. A sum of floats may snap to a fraction of π. */
function rewritten(strategy: PhotonicStrategy, circuit: PhotonicCircuit): { value: PhotonicCircuit; error: number } {
  const { value, trace } = run(strategy, { trace: true })(circuit);
  const drift = trace.reduce((sum, step) => sum + (step.kind === 'rule' ? (step.edits[0].error ?? A.SNAP) : 0), 0);
  return { value, error: drift && drift * magnification(circuit) };
}

function proofByRules(a: PhotonicCircuit, b: PhotonicCircuit): PhotonicVerdict | undefined {
  for (const strategy of [tidy, simplify]) {
    const [first, second] = [rewritten(strategy, a), rewritten(strategy, b)];
    const result = compareAsWritten(first.value, second.value);
    if (result.verdict !== 'equivalent') continue;
    const errorBound = (result.errorBound ?? 0) + first.error + second.error;
    if (errorBound < LARGEST_BOUND) return { verdict: 'equivalent', method: 'rules', errorBound };
  }
  return undefined;
}

function decided(a: PhotonicCircuit, b: PhotonicCircuit, prove?: typeof proofByRules): PhotonicVerdict {
  const direct = differenceInMeasurements(a, b) ?? compareAsWritten(a, b);
  if (direct.verdict !== 'unknown') return direct;
  return difference(byAlgebra, a, b) ?? prove?.(a, b) ?? difference(bySimulation, a, b) ?? direct;
}

/** All that can be found without a rule, so that it can judge the rules. The circuits have the same modes. */
export const judge = (a: PhotonicCircuit, b: PhotonicCircuit): PhotonicVerdict => decided(a, b);

/** Both on the modes of the wider, with their inputs as the meaning has them. */
export function aligned(
  a: PhotonicCircuit,
  b: PhotonicCircuit,
  inputs: 'any' | 'vacuum',
): [PhotonicCircuit, PhotonicCircuit] {
  const modes = Math.max(a.modes, b.modes);
  const [first, second] = [a, b].map((circuit) =>
    inputs === 'vacuum' ? fromVacuum({ ...circuit, modes }) : { ...circuit, modes },
  );
  return [first, second];
}

/**
 * Whether two circuits give the same outcomes and leave the same state, on every input and for every value of their
 * symbols. The narrower leaves the other's further modes alone.
 */
export const verify = (
  a: PhotonicCircuit,
  b: PhotonicCircuit,
  meaning: PhotonicMeaning = {},
): E.Either<Failure, PhotonicVerdict> =>
  E.map((inputs: 'any' | 'vacuum') => decided(...aligned(a, b, inputs), proofByRules))(checkedMeaning(meaning));
