import { fingerprintOf } from '../../src/certificate/certificate.js';
import { checkCertificate } from '../../src/certificate/check.js';
import { parseCertificate, writeCertificate } from '../../src/certificate/codec.js';
import { circuit } from '../../src/circuit/circuit.js';
import { orThrow } from '../../src/failure.js';

export const certificateFor = (source, steps) => ({ kind: 'certificate', source: fingerprintOf(source), steps });

/** Checks the steps as a file holds them. */
export const check = (a, b, steps) =>
  checkCertificate(a, b, orThrow(parseCertificate(writeCertificate(certificateFor(a, steps)))));

/** Checks one step that replaces a whole circuit. */
export const inOneStep = (kind, shape, old, fresh, tolerance) =>
  check(circuit(shape, old), circuit(shape, fresh), [{ kind, remove: {}, insert: fresh, tolerance }]);
