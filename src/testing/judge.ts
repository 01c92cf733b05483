import * as E from 'fp-ts/lib/Either.js';
import { isUnitary } from '../circuit/circuit.js';
import type { Circuit } from '../circuit/circuit.js';
import type { Operation } from '../circuit/operation.js';
import { bind, symbolsOf } from '../circuit/symbols.js';
import { unlessRefused } from '../failure.js';
import * as M from '../math/matrix.js';
import { seeded } from '../math/random.js';
import { channelDistance, unitaryOf } from '../simulate/reference.js';
import { describeVerdict } from '../verify/verdict.js';
import { verify } from '../verify/verify.js';
import type { VerifyOptions } from '../verify/verify.js';
import { leavesOf } from './leaves.js';

/** A Frobenius distance between the 1e-9 that must pass and the 1e-7 that must not, at any width that is simulated. */
const APART = 5e-8;

const isCollapse = ({ kind }: Operation): boolean => kind === 'measure' || kind === 'reset';

/** The distance by the reference simulator, at seeded values of any symbols, where the circuits are small enough. */
function referenceDistance(a: Circuit, b: Circuit, exactPhase: boolean): number | undefined {
  const unitary = isUnitary(a) && isUnitary(b);
  const small = [a, b].every(({ qubits, operations }) => {
    const leaves = operations.flatMap(leavesOf);
    return (
      qubits <= (unitary ? 6 : 3) &&
      leaves.filter(isCollapse).length <= 10 &&
      leaves.every(({ kind }) => kind !== 'opaque' && kind !== 'effect')
    );
  });
  if (!small || a.qubits !== b.qubits) return undefined;
  const random = seeded(1);
  const valued = bind(Object.fromEntries([a, b].flatMap(symbolsOf).map((symbol) => [symbol, 7 + 5 * random.float()])));
  // A power may be too large for floats, and `verify` may still decide.
  return unlessRefused(() => {
    if (!unitary) return channelDistance(valued(a), valued(b)) / 4;
    return (exactPhase ? M.distance : M.distanceUpToPhase)(unitaryOf(valued(a)), unitaryOf(valued(b)));
  });
}

/**
 * Why two circuits are not known to do the same, or undefined if they do. The reference simulator judges small ones,
 * and `verify` the rest and any weaker meaning. `unknown` is a reason too. Only unitary circuits have an exact phase.
 */
export function circuitDifference(a: Circuit, b: Circuit, options: VerifyOptions = {}): string | undefined {
  const { exactPhase: wanted = false, timeLimit = 10, ...others } = options;
  const exactPhase = wanted && isUnitary(a) && isUnitary(b);
  const plain = Object.values(others).every((value) => value === undefined);
  const distance = plain ? referenceDistance(a, b, exactPhase) : undefined;
  if (distance !== undefined && distance <= APART) return undefined;
  const result = verify(a, b, { ...others, exactPhase, timeLimit });
  if (E.isLeft(result)) return result.left.message;
  if (result.right.verdict === 'different') return describeVerdict(result.right);
  if (distance !== undefined) return `different: the reference simulator finds them ${distance.toPrecision(3)} apart`;
  return result.right.verdict === 'equivalent' ? undefined : describeVerdict(result.right);
}
