import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { fingerprintOf, identities } from '../src/certificate/certificate.js';
import { checkCertificate } from '../src/certificate/check.js';
import { parseCertificate, writeCertificate } from '../src/certificate/codec.js';
import { Derivation } from '../src/certificate/derivation.js';
import { circuit, isUnitary, withOperations } from '../src/circuit/circuit.js';
import { invertGate } from '../src/circuit/decompose.js';
import { gates } from '../src/circuit/gates.js';
import { bind, symbolsOf } from '../src/circuit/symbols.js';
import { orThrow } from '../src/failure.js';
import { parseJson, toJson } from '../src/formats/json/circuit.js';
import { parseQasm } from '../src/formats/qasm2/read.js';
import { writeQasm } from '../src/formats/qasm2/write.js';
import * as M from '../src/math/matrix.js';
import { seeded } from '../src/math/random.js';
import { attempt } from '../src/optimize/certificate-writer.js';
import { optimize } from '../src/optimize/optimize.js';
import { goals } from '../src/optimize/options.js';
import { basisState, branches, channelDistance, unitaryOf } from '../src/simulate/reference.js';
import { certificateFor } from '../test/certificate/steps.js';
import { angles, circuits, dynamicCircuits, gateSets } from '../src/testing/index.js';

const exactAngle = angles({ kind: 'exact' });
const symbolicAngle = angles({ kind: 'symbolic' });
const cliffordT = gateSets['clifford+t'];

const inputs = fc.oneof(
  circuits({ gates: 'all', qubits: { max: 3 }, size: { max: 8 }, phase: true }),
  circuits({ gates: 'all', angles: 'symbolic', qubits: { max: 3 }, size: { max: 8 }, phase: true }),
  circuits({ gates: ['h', 'cx', 'cx', 'cz', 'rz', 'ry', 't'], qubits: { max: 3 }, size: { max: 24 }, phase: true }),
  circuits({ gates: 'clifford+t', qubits: { max: 3 }, size: { max: 12 }, phase: true }),
  dynamicCircuits({ gates: [...cliffordT, 'rz', 'rx', 'u3', 'crz'], size: { max: 10 }, bits: 2 }),
);

function distance(first, second) {
  if (first.qubits !== second.qubits) return Infinity;
  const values = Object.fromEntries(
    [first, second]
      .flatMap(symbolsOf)
      .sort()
      .map((name, k) => [name, 0.731 + k]),
  );
  const [a, b] = [first, second].map(bind(values));
  return isUnitary(a) && isUnitary(b) ? M.distanceUpToPhase(unitaryOf(a), unitaryOf(b)) : channelDistance(a, b);
}

const reread = (value) =>
  symbolsOf(value).length > 0 ? orThrow(parseJson(toJson(value))) : orThrow(parseQasm(orThrow(writeQasm(value))));

describe.each(goals)('under the goal %s', (goal) => {
  test('asking for a certificate changes no result, and it holds for the files as written', () => {
    fc.assert(
      fc.property(inputs, fc.constantFrom('fast', 'default'), (input, effort) => {
        const options = { goal, effort, verify: false };
        const { circuit: output, certificate } = orThrow(optimize({ ...options, certificate: true })(input));
        expect(output).toEqual(orThrow(optimize(options)(input)).circuit);
        const read = orThrow(parseCertificate(writeCertificate(certificate)));
        expect(orThrow(checkCertificate(reread(input), reread(output), read)).errorBound ?? 0).toBeLessThan(1e-9);
      }),
      { numRuns: 10 },
    );
  });
});

test('a circuit and its inverse get a certificate, whatever their gates and angles', () => {
  fc.assert(
    fc.property(
      fc.oneof(
        ...[undefined, exactAngle, symbolicAngle].map((angles) =>
          circuits({ gates: 'all', angles, size: { max: 3 }, phase: true }),
        ),
      ),
      (half) => {
        const back = half.operations.toReversed().flatMap((gate) => invertGate(gate).gates);
        const input = withOperations(half, [...half.operations, ...back]);
        const result = orThrow(optimize({ effort: 'fast', verify: false, certificate: true })(input));
        expect(checkCertificate(input, result.circuit, result.certificate)._tag).toBe('Right');
      },
    ),
    { numRuns: 40 },
  );
});

const WORDS = [...identities, 'h', 'x', 't', 'rz', 'rx', 'cx', 'cz', 'reset', '0', '1', '1/4', 'a', 'b'];

/** The document with one field, anywhere in it, changed, dropped, doubled or moved. */
function mutated(text, random) {
  const pick = (choices) => choices[random.below(choices.length)];
  const root = JSON.parse(text);
  const places = [];
  for (const pending = [root]; pending.length > 0;) {
    const parent = pending.pop();
    for (const [key, value] of Object.entries(parent)) {
      if (parent !== root || typeof value === 'object') places.push([parent, key]);
      if (typeof value === 'object') pending.push(value);
    }
  }
  const [parent, key] = pick(places);
  const value = parent[key];
  if (random.below(4) === 0 || typeof value === 'object') {
    if (!Array.isArray(parent)) delete parent[key];
    else
      pick([
        () => parent.splice(key, 1),
        () => parent.splice(key, 0, value),
        () => parent.push(...parent.splice(key, 1)),
      ])();
  } else if (typeof value === 'number') {
    parent[key] = pick([value + 1, value - 1, random.below(4), value + 1e-6, -value, 9e-8, 2 ** 53 - 1]);
  } else {
    parent[key] = pick([pick(WORDS), value.replace(/\d+/, random.below(3)), value.replace(/^[a-z]+/, pick(WORDS))]);
  }
  return JSON.stringify(root);
}

/** Where the steps lead, if they hold. A forger would offer that as the second circuit. */
function destination(source, steps) {
  const derivation = new Derivation(source);
  if (attempt(() => steps.forEach((step) => derivation.take(step)))) return undefined;
  return circuit({ qubits: derivation.outputs.length, bits: derivation.bits }, derivation.operations());
}

test('whatever is accepted after a change to the certificate or a circuit is equivalent', () => {
  const seen = { accepted: 0, refused: 0 };
  fc.assert(
    fc.property(inputs, fc.constantFrom(...goals), fc.nat(), (input, goal, seed) => {
      const random = seeded(seed);
      const result = orThrow(optimize({ goal, effort: 'fast', verify: false, certificate: true })(input));
      const texts = [toJson(input), toJson(result.circuit), writeCertificate(result.certificate)];
      for (let round = 0; round < 30; round++) {
        const changed = Math.min(random.below(4), 2);
        const [a, b, proof] = texts
          .with(changed, mutated(texts[changed], random))
          .map((text, k) => (k < 2 ? parseJson(text) : parseCertificate(text)).right);
        if (!a || !b || !proof || a.qubits > 3 || a.bits > 3) continue;
        const second = changed === 1 ? b : (destination(a, proof.steps) ?? b);
        const { right } = checkCertificate(a, second, { ...proof, source: fingerprintOf(a) });
        seen[right ? 'accepted' : 'refused']++;
        if (right) expect(distance(a, second)).toBeLessThan(1e-10 + 30 * (right.errorBound ?? 0));
      }
    }),
    { numRuns: 40 },
  );
  expect(Math.min(seen.accepted, seen.refused)).toBeGreaterThan(20);
});

test.each(identities)(
  'a %s step that reorders or drops operations is accepted only if that keeps the meaning',
  (kind) => {
    const names =
      kind === 'phase-polynomial' ? ['x', 't', 'tdg', 'z', 'cx', 'cz', 'rz', 'cp'] : [...cliffordT, 'rx', 'ry', 'cy'];
    const sources = fc.oneof(
      circuits({ gates: names, qubits: { max: 3 }, size: { max: 6 }, phase: true }),
      dynamicCircuits({ gates: names, qubits: { max: 2 }, size: { max: 6 }, bits: 2 }),
    );
    const indices = fc.uniqueArray(fc.nat(5), { minLength: 1, maxLength: 4 });
    const seen = { accepted: 0, refused: 0 };
    fc.assert(
      fc.property(sources, fc.array(fc.tuple(indices, fc.nat(3)), { minLength: 6, maxLength: 6 }), (a, edits) => {
        for (const [wanted, dropped] of edits) {
          const remove = wanted.filter((id) => id < a.operations.length);
          const insert = remove.slice(dropped === 0 ? 2 : 0).map((id) => a.operations[id]);
          const b = remove.length > 1 ? destination(a, [{ kind, remove, insert, tolerance: 1e-9 }]) : undefined;
          seen[b ? 'accepted' : 'refused']++;
          if (b) expect(distance(a, b)).toBeLessThan(1e-8);
        }
      }),
      { numRuns: 100 },
    );
    expect(Math.min(seen.accepted, seen.refused)).toBeGreaterThan(10);
  },
);

test('after gadgets and permutations, every outcome leaves the state on the qubits that the verdict names', () => {
  const moves = fc.array(fc.tuple(fc.boolean(), fc.nat(), fc.nat(), fc.nat()), { minLength: 1, maxLength: 4 });
  fc.assert(
    fc.property(
      circuits({ gates: ['h', 'h', 't', 'cx', 'ry'], qubits: { min: 2, max: 3 }, size: { max: 8 }, phase: true }),
      moves,
      (a, chosen) => {
        const derivation = new Derivation(a);
        const steps = chosen.map(([isGadget, place, i, j]) => {
          const { ids } = derivation.listing.span({});
          const hadamards = ids.filter((id) => derivation.listing.at(id).name === 'h');
          const width = derivation.outputs.length;
          const swaps = [i, j].map((k) => [k % width, (k + 1) % width]);
          const step =
            isGadget && hadamards.length > 0
              ? { kind: 'hadamard-gadget', gate: hadamards[place % hadamards.length] }
              : { kind: 'permutation', before: ids[place % (ids.length + 1)], swaps };
          derivation.take(step);
          return step;
        });
        const b = destination(a, steps);
        const { ancillas = 0, permutation = [...Array(a.qubits).keys()] } = orThrow(
          checkCertificate(a, b, certificateFor(a, steps)),
        );
        expect(ancillas).toBe(b.qubits - a.qubits);

        // Undoing `a` on the named qubits must leave each input there, beside one and the same state of the others.
        const undo = a.operations
          .toReversed()
          .map((gate) => ({ ...invertGate(gate).gates[0], qubits: gate.qubits.map((qubit) => permutation[qubit]) }));
        const size = 2 ** a.qubits;
        const start = M.kronecker(basisState(ancillas), M.identity(size));
        for (const { state } of branches(withOperations(b, [...b.operations, ...undo]), start)) {
          const first = M.tabulate(state.rows, 1, (row) => M.entry(state, row, 0));
          for (let input = 0; input < size; input++) {
            const flips = permutation.filter((_, qubit) => (input >> qubit) & 1).map((wire) => gates.x(wire));
            const wanted = branches(circuit(b.qubits, flips), first)[0].state;
            expect(
              M.distance(
                M.tabulate(state.rows, 1, (row) => M.entry(state, row, input)),
                wanted,
              ),
            ).toBeLessThan(1e-10);
          }
          const stray = (row) => permutation.some((wire) => (row >> wire) & 1);
          expect(M.norm(M.tabulate(state.rows, 1, (row) => (stray(row) ? M.entry(first, row) : 0)))).toBeLessThan(
            1e-10,
          );
        }
      },
    ),
    { numRuns: 30 },
  );
});
