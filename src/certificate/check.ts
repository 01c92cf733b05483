import * as E from 'fp-ts/lib/Either.js';
import type { Circuit } from '../circuit/circuit.js';
import { counted } from '../failure.js';
import type { Failure } from '../failure.js';
import { printable } from '../formats/text.js';
import { fingerprintOf } from './certificate.js';
import type { Certificate } from './certificate.js';
import { Derivation } from './derivation.js';
import { checkEnding } from './ending.js';
import { Refusal, refuse } from './refusal.js';
import { hasFloats } from './turns.js';

/** What a certificate proves. With `ancillas` or `permutation`, that is weaker than plain equivalence. */
export interface Certified {
  readonly verdict: 'equivalent';
  readonly method: 'certificate';
  /** Where floats were rounded: a bound on the distance. */
  readonly errorBound?: number;
  /** The second circuit has so many more qubits, which start in |0⟩, and as many more bits. Both are discarded. */
  readonly ancillas?: number;
  /** For each qubit of the first circuit, the qubit of the second on which it ends. */
  readonly permutation?: readonly number[];
}

/** The certificate proves nothing. That does not make the circuits different. */
export interface RefusedCertificate extends Failure<'refused-certificate'> {
  /** The index of the step that does not hold, if it is one. */
  readonly step?: number;
}

/** What the steps taken so far prove, if they have led from `a` to `b`. */
export function conclude(derivation: Derivation, a: Circuit, b: Circuit): Certified {
  const { outputs, bits } = derivation;
  if (outputs.length !== b.qubits || bits !== b.bits) {
    const widths = `${counted(outputs.length, 'qubit')} and ${counted(bits, 'bit')}`;
    refuse(`the steps lead to ${widths}, and the second circuit has ${b.qubits} and ${b.bits}`);
  }
  derivation.charge(checkEnding(derivation.operations(), b.operations));
  if (derivation.error > 0 && ![a, b].some(({ operations }) => operations.some(hasFloats)))
    refuse('it rounds floats, but both circuits are exact');
  const permutation = outputs.slice(0, a.qubits);
  return {
    verdict: 'equivalent',
    method: 'certificate',
    ...(derivation.error > 0 && { errorBound: derivation.error }),
    ...(b.qubits > a.qubits && { ancillas: b.qubits - a.qubits }),
    ...(permutation.some((wire, qubit) => wire !== qubit) && { permutation }),
  };
}

/** Checks, with no search, that each step holds and that together they lead from `a` to `b`, up to a global phase. */
export function checkCertificate(
  a: Circuit,
  b: Circuit,
  certificate: Certificate,
): E.Either<RefusedCertificate, Certified> {
  let step: number | undefined;
  try {
    if (certificate?.kind !== 'certificate') refuse('it is not one; read a text with parseCertificate first');
    if (certificate.source !== fingerprintOf(a)) refuse('it was made for another first circuit');
    const derivation = new Derivation(a);
    for (step = 0; step < certificate.steps.length; step++) derivation.take(certificate.steps[step]);
    step = undefined;
    return E.right(conclude(derivation, a, b));
  } catch (error) {
    // A caller with no types can hand in a value of any shape.
    if (!(error instanceof Refusal || error instanceof TypeError)) throw error;
    const reason = error instanceof Refusal ? error.message : `it is malformed (${error.message})`;
    const where = step === undefined ? '' : ` at step ${step} (${certificate.steps?.[step]?.kind})`;
    const message = printable(`the certificate is refused${where}: ${reason}`);
    return E.left({ kind: 'refused-certificate', message, step });
  }
}

/** The verdict for people, with the weaker meaning if there is one. */
export function describeCertified({ errorBound, ancillas, permutation }: Certified): string {
  const caveats = [
    errorBound && `to within ${errorBound.toExponential(1)}`,
    ancillas && `with ${counted(ancillas, 'ancilla')} in |0⟩, measured and discarded`,
    permutation && `with the outputs on qubits ${permutation.join(' ')}`,
  ];
  return `equivalent (${['by certificate', ...caveats.filter(Boolean)].join(', ')})`;
}
