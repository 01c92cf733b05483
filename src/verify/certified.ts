import * as E from 'fp-ts/lib/Either.js';
import type { Certificate } from '../certificate/certificate.js';
import { checkCertificate } from '../certificate/check.js';
import type { Certified, RefusedCertificate } from '../certificate/check.js';
import type { Circuit } from '../circuit/circuit.js';
import { flattenInPlace, tryFlatten } from '../synthesize/flatten.js';

/**
 * Checks, with no search, that each step holds and that together they lead from `a` to `b`, up to a global phase. The steps
 * are about the flattened circuits: what a composite or a block stands for is taken on trust.
 */
export function checkFlattened(
  a: Circuit,
  b: Circuit,
  certificate: Certificate,
): E.Either<RefusedCertificate, Certified> {
  const flat = (circuit: Circuit): E.Either<RefusedCertificate, Circuit> =>
    E.mapLeft(({ message }: { message: string }): RefusedCertificate => ({
      kind: 'refused-certificate',
      message: `the certificate cannot be checked: ${message}`,
    }))(tryFlatten(circuit, flattenInPlace));
  return E.flatMap(flat(a), (first) => E.flatMap(flat(b), (second) => checkCertificate(first, second, certificate)));
}
