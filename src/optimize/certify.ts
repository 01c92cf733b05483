/** From the trace of a run to a certificate. It knows no rule and no pass: only what each removed and inserted. */
import * as E from 'fp-ts/lib/Either.js';
import type { Certificate, Span } from '../certificate/certificate.js';
import { Refusal } from '../certificate/refusal.js';
import type { Circuit } from '../circuit/circuit.js';
import { isLowered, lowerGate } from '../circuit/decompose.js';
import { circuitDomain } from '../circuit/domain.js';
import type { CircuitSubject } from '../circuit/domain.js';
import type { CircuitEdit } from '../circuit/edit.js';
import { onQubits, sameOperation } from '../circuit/operation.js';
import type { Gate, Operation } from '../circuit/operation.js';
import type { Failure } from '../failure.js';
import type { Excerpt, Trace } from '../rewrite/trace.js';
import { CertificateWriter, attempt } from './certificate-writer.js';

/** So many applications of rules in a row are written as one step if that holds, which is far shorter. */
const LONG_RUN = 500;

/** The part of the whole circuit that a trace is about, and how its operations look there. */
interface Scope {
  readonly writer: CertificateWriter;
  readonly span: Span;
  readonly placed: (operations: readonly Operation[]) => readonly Operation[];
}

function followRules({ writer, span, placed }: Scope, start: Circuit, run: readonly (readonly CircuitEdit[])[]): void {
  if (run.length === 0) return;
  if (run.length >= LONG_RUN) {
    const store = circuitDomain.open(start);
    for (const edit of run.flat()) store.apply(edit, () => {});
    if (!attempt(() => writer.rewrite(span, placed(store.freeze().operations)))) return;
  }
  const { listing } = writer.derivation;
  const idOfNode = [...listing.span(span).ids];
  for (const edits of run) {
    const replacements = edits.filter((edit) => edit.kind === 'replace');
    const inserted = replacements.flatMap(({ operations }) => operations);
    const meetingFirst = replacements.toSorted((a, b) => b.operations.length - a.operations.length);
    const ids = meetingFirst.map(({ node }) => idOfNode[node]);
    for (let k = 0; k < inserted.length; k++) idOfNode.push(listing.nextId + k);
    if (ids.length > 0) writer.substitute(ids, placed(inserted));
  }
}

function followExcerpts({ writer, span }: Scope, excerpts: readonly Excerpt<CircuitSubject>[]): void {
  const { listing } = writer.derivation;
  const { ids } = listing.span(span);
  for (const { site, value, trace } of excerpts) {
    const wires: number[] = [];
    value.operations.forEach(({ qubits }, k) => {
      qubits.forEach((qubit, position) => (wires[qubit] = listing.at(ids[site + k]).qubits[position]));
    });
    const wireOf = (qubit: number): number => wires[qubit];
    const placed: Scope['placed'] = (operations) => operations.map((each) => onQubits(each.qubits.map(wireOf), each));
    follow({ writer, span: listing.around(ids[site], ids[site + value.operations.length - 1]), placed }, value, trace);
  }
}

const isWideConditional = (operation: Operation): operation is Gate =>
  operation.kind === 'gate' && operation.condition !== undefined && !isLowered(operation.name);

/** Among other operations a conditional gate is a wall, so each that a pass has lowered takes a step of its own. */
function followPass({ writer, span, placed }: Scope, { operations }: Circuit): void {
  const { listing } = writer.derivation;
  for (const id of operations.some(isWideConditional) ? [] : listing.span(span).ids) {
    const operation = listing.at(id);
    if (isWideConditional(operation)) writer.substitute([id], lowerGate(operation).gates);
  }
  writer.rewrite(span, placed(operations));
}

/** A pass that adds qubits has put gadgets in the place of some Hadamards, each on the next new qubit. */
function followGadgets({ writer, span }: Scope, { operations }: Circuit): void {
  const { listing } = writer.derivation;
  let next = 0;
  for (const id of listing.span(span).ids) {
    const before = listing.nextId;
    if (!sameOperation(listing.at(id), operations[next])) writer.take({ kind: 'hadamard-gadget', gate: id });
    next += Math.max(1, listing.nextId - before);
  }
}

function follow(scope: Scope, input: Circuit, trace: Trace<CircuitSubject>): void {
  let [start, run] = [input, new Array<readonly CircuitEdit[]>()];
  for (const step of trace) {
    if (step.kind === 'rule') {
      run.push(step.edits);
      continue;
    }
    followRules(scope, start, run);
    if (step.excerpts) followExcerpts(scope, step.excerpts);
    if (step.value.qubits > scope.writer.derivation.outputs.length) followGadgets(scope, step.value);
    followPass(scope, step.value);
    [start, run] = [step.value, []];
  }
  followRules(scope, start, run);
}

/** The certificate of a traced run from `input` to `output`. */
export function certify(
  input: Circuit,
  output: Circuit,
  trace: Trace<CircuitSubject>,
): E.Either<Failure<'cannot-certify'>, Certificate> {
  const along = (steps: Trace<CircuitSubject>): Certificate | Refusal =>
    attempt(() => {
      const writer = new CertificateWriter(input);
      follow({ writer, span: {}, placed: (operations) => operations }, input, steps);
      return writer.finish(output);
    });
  const stepwise = along(trace);
  if (!(stepwise instanceof Refusal)) return E.right(stepwise);
  // Floats that came and went on the way cannot prove exact circuits equal, but a single step may.
  const direct = along([{ kind: 'value', name: 'run', value: output }]);
  if (!(direct instanceof Refusal)) return E.right(direct);
  return E.left({ kind: 'cannot-certify', message: `no certificate can be written: ${stepwise.message}` });
}
