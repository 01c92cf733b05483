/** The amplitudes of one large state in slices, each of which needs nothing from any other. */
import * as E from 'fp-ts/lib/Either.js';
import { attempt } from '../../failure.js';
import type { Failure } from '../../failure.js';
import * as M from '../../math/matrix.js';
import type { Matrix } from '../../math/matrix.js';
import { isSymbolic } from '../../math/angle.js';
import { isMeasurement } from '../circuit/maps.js';
import type { PhotonicCircuit } from '../circuit/operation.js';
import { amplitudeOf } from './boson-sampling.js';
import { permanentSimulator, pureParts } from './by-permanents.js';
import { networkOf } from './network.js';
import { advance, patternAt, patternCount } from './patterns.js';
import { totalOf } from './permanent.js';

/** The patterns of this many photons, from the index `from` up to but not including `to`. */
export interface PatternSlice {
  readonly photons: number;
  readonly from: number;
  readonly to: number;
}

const LONGEST = 2 ** 26;

const failure = (message: string): E.Either<Failure, never> => E.left({ kind: 'cannot-simulate', message });

const orFailure = <A>(work: () => E.Either<Failure, A>): E.Either<Failure, A> =>
  E.flatten(E.orElseW(({ message }: Failure) => failure(message))(attempt(work)));

type PureState = NonNullable<ReturnType<typeof pureParts>>;

/** The state before the final measurements. */
function pureStateOf(circuit: PhotonicCircuit): E.Either<Failure, PureState> {
  const operations = circuit.operations.slice(
    0,
    circuit.operations.findLastIndex((operation) => !isMeasurement(operation) || operation.select) + 1,
  );
  if (operations.some(({ params }) => params.some(isSymbolic)))
    return failure('the circuit has symbols: bind them first');
  const refusal = permanentSimulator.refusal({ ...circuit, operations });
  if (refusal !== undefined) return failure(refusal);
  return orFailure(() => {
    const pure = pureParts(networkOf({ ...circuit, operations }), circuit.modes);
    return pure ? E.right(pure) : failure('the state is mixed, so it has no amplitudes');
  });
}

/** The numbers of photons that the state has a part with, in rising order. */
export const photonNumbers = (circuit: PhotonicCircuit): E.Either<Failure, number[]> =>
  E.map(({ ket }: PureState) => [...new Set(ket.map(({ photons }) => totalOf(photons)))].sort((a, b) => a - b))(
    pureStateOf(circuit),
  );

/** Refuses what `amplitudeSlice` would, and computes no amplitude. */
export function stateForSlice(
  circuit: PhotonicCircuit,
  { photons, from, to }: PatternSlice,
): E.Either<Failure, PureState> {
  if (![photons, from, to].every((value) => Number.isSafeInteger(value) && value >= 0))
    return failure('photons, from and to must be whole numbers from 0');
  const count = patternCount(circuit.modes, photons);
  if (from > to || to > count) return failure(`the slice from ${from} to ${to} is not within the ${count} patterns`);
  if (to - from > LONGEST)
    return failure(`a slice of ${to - from} amplitudes is too big for memory: the limit is ${LONGEST}`);
  return pureStateOf(circuit);
}

/** A column whose entry k is the amplitude of `patternAt(circuit.modes, photons, from + k)`. Final measurements are ignored. */
export function amplitudeSlice(circuit: PhotonicCircuit, slice: PatternSlice): E.Either<Failure, Matrix> {
  const { photons, from, to } = slice;
  return E.flatMap(stateForSlice(circuit, slice), ({ map, ket }) =>
    orFailure(() => {
      if (from === to) return E.right(M.zeros(0, 1));
      const pattern = patternAt(circuit.modes, photons, from);
      return E.right(
        M.tabulate(to - from, 1, (k) => {
          if (k > 0) advance(pattern);
          return amplitudeOf(map, ket, pattern);
        }),
      );
    }),
  );
}
