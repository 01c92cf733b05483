import { fingerprintOf, identities } from '../certificate/certificate.js';
import type { Certificate, OperationId, Replacement, Span, Step } from '../certificate/certificate.js';
import { conclude } from '../certificate/check.js';
import { Derivation } from '../certificate/derivation.js';
import { Refusal, refuse } from '../certificate/refusal.js';
import { hasFloats } from '../certificate/turns.js';
import type { Circuit } from '../circuit/circuit.js';
import { sameOperation } from '../circuit/operation.js';
import type { Operation } from '../circuit/operation.js';
import { withCopies } from './copies.js';

/** The least that serves is taken, since a wider tolerance also rounds small angles that are meant. */
const TOLERANCES = [1e-13, 1e-11, 1e-9];

/** The result, or the reason why the checker refuses. */
export function attempt<A>(action: () => A): A | Refusal {
  try {
    return action();
  } catch (error) {
    if (error instanceof Refusal) return error;
    throw error;
  }
}

/** Collects steps, and checks each as it comes. Its methods throw a `Refusal` for one that does not hold. */
export class CertificateWriter {
  readonly derivation: Derivation;
  private readonly steps: Step[] = [];

  constructor(private readonly source: Circuit) {
    this.derivation = new Derivation(source);
  }

  take(step: Step): void {
    this.derivation.take(step);
    this.steps.push(step);
  }

  /** Replaces a span, by whichever identity holds. */
  rewrite(span: Span, fresh: readonly Operation[]): void {
    const old = this.derivation.operations(span);
    const shorter = Math.min(old.length, fresh.length);
    let [head, tail] = [0, 0];
    while (head < shorter && sameOperation(old[head], fresh[head])) head++;
    if (head === old.length && head === fresh.length) return;
    while (head + tail < shorter && sameOperation(old[old.length - 1 - tail], fresh[fresh.length - 1 - tail])) tail++;
    const { ids } = this.derivation.listing.span(span);
    const remove = { after: ids[head - 1] ?? span.after, before: ids[ids.length - tail] ?? span.before };
    const [removed, inserted] = [old, fresh].map((side) => side.slice(head, side.length - tail));
    this.justify(remove, withCopies(removed, inserted), removed.some(hasFloats) || inserted.some(hasFloats));
  }

  /** Replaces operations that meet at the first of them, by whichever identity holds. */
  substitute(ids: readonly OperationId[], fresh: readonly Operation[]): void {
    this.justify(ids, fresh, fresh.some(hasFloats) || ids.some((id) => hasFloats(this.derivation.listing.at(id))));
  }

  private justify(remove: Replacement['remove'], insert: Replacement['insert'], floats: boolean): void {
    let first: Refusal | undefined;
    for (const tolerance of floats ? TOLERANCES : [undefined]) {
      for (const kind of identities) {
        const refusal = attempt(() => this.take({ kind, remove, insert, ...(tolerance && { tolerance }) }));
        if (!refusal) return;
        first ??= refusal;
      }
    }
    refuse(`step ${this.steps.length} does not hold: ${first?.message}`);
  }

  /** The certificate, once the steps have led to `result`. */
  finish(result: Circuit): Certificate {
    conclude(this.derivation, this.source, result);
    return { kind: 'certificate', source: fingerprintOf(this.source), steps: this.steps };
  }
}
