import fc from 'fast-check';
import * as E from 'fp-ts/lib/Either.js';
import { describe, expect, it } from 'vitest';
import { circuitRules } from '../rules/circuit/index.js';
import { withOperations } from '../src/circuit/circuit.js';
import { conjunction } from '../src/circuit/condition.js';
import { bitsOf, bitsWrittenBy, sameOperation } from '../src/circuit/operation.js';
import * as z from '../src/index.js';
import * as M from '../src/math/matrix.js';
import { branches, channelDistance, unitaryOf } from '../src/simulate/reference.js';
import { flattenInPlace } from '../src/synthesize/flatten.js';
import { mutations } from '../src/testing/index.js';
import { dynamicCircuits } from '../src/testing/index.js';
import { leavesOf } from '../src/testing/leaves.js';
import { expectWitnessHolds } from './witnesses.js';

const { orThrow } = z;
const expectSameChannel = (a, b) => expect(channelDistance(a, b)).toBeLessThan(1e-9);
const everyKind = {
  gates: 'clifford+t',
  angles: 'exact',
  phase: true,
  bits: 2,
  extras: ['composite', 'block', 'not', 'annotation'],
};
const small = dynamicCircuits({ ...everyKind, qubits: { max: 2 }, size: { max: 10 } });
const isNote = ({ kind, name }) => kind === 'annotation' && name !== 'tick' && name !== 'delay';
const unannotated = small.map((one) =>
  withOperations(
    one,
    one.operations.filter((each) => !leavesOf(each).some(isNote)),
  ),
);
const any = dynamicCircuits({ ...everyKind, size: { max: 7 } });

/** The annotations in order, each with how often its bits were written before it. */
function notesOf({ operations }) {
  const writes = [0, 0];
  return operations.flatMap((operation) => {
    for (const bit of bitsWrittenBy(operation)) writes[bit]++;
    return operation.kind === 'annotation' ? [[operation, bitsOf(operation).map((bit) => writes[bit])]] : [];
  });
}

describe('circuits with every kind of operation', () => {
  it('a conjunction holds exactly when both conditions do', () => {
    const condition = fc.record({ bits: fc.shuffledSubarray([0, 1, 2]), value: fc.bigInt(0n, 4n) });
    const holds = ({ bits, value }, memory) =>
      bits.reduce((sum, bit, k) => sum + (((memory >> bit) & 1) << k), 0) === Number(value);
    fc.assert(
      fc.property(condition, condition, (a, b) => {
        for (let memory = 0; memory < 8; memory++)
          expect(holds(conjunction(a, b), memory)).toBe(holds(a, memory) && holds(b, memory));
      }),
    );
  });

  it('flattening and lowering keep the channel, and the matrix if there is one', () =>
    fc.assert(
      fc.property(any, (source) => {
        const [flat, lowered] = [z.flatten(source), z.lower(source)];
        expect(flat.operations.filter(({ kind }) => kind === 'block' || kind === 'composite')).toEqual([]);
        expect(lowered.classicalRegisters).toEqual(source.classicalRegisters);
        expect(z.costs(lowered)).toEqual(z.costs(source));
        for (const result of [flat, lowered]) {
          z.circuit(result, result.operations);
          expectSameChannel(result, source);
          if (z.isUnitary(source)) expect(M.distance(unitaryOf(result), unitaryOf(source))).toBeLessThan(1e-10);
        }
      }),
    ));

  it('JSON and the DAG give back the same operations, and each can be drawn', () =>
    fc.assert(
      fc.property(any, (source) => {
        for (const copy of [
          orThrow(z.parseJson(z.toJson(source))),
          z.fromDag(z.toDag(source)),
          structuredClone(source),
        ]) {
          expect(copy).toEqual(source);
          expect(copy.operations.every((operation, k) => sameOperation(operation, source.operations[k]))).toBe(true);
        }
        expect(z.drawText(source)).not.toMatch(/undefined|NaN/);
      }),
    ));

  it('OpenQASM 2 keeps the channel, or names the operation that it cannot hold', () => {
    let withNot = 0;
    fc.assert(
      fc.property(unannotated, fc.boolean(), (body, measured) => {
        const source = withOperations(body, [
          ...(measured ? [z.measure(0, 0), z.measure(0, 1)] : []),
          ...body.operations,
        ]);
        const written = z.writeQasm(source);
        if (E.isLeft(written))
          return void expect(bitsWrittenBy(source.operations[written.left.operation])).not.toEqual([]);
        withNot += Number(source.operations.some(({ kind }) => kind === 'not'));
        expectSameChannel(orThrow(z.parseQasm(written.right)), source);
      }),
    );
    expect(withNot).toBeGreaterThan(5);
  });

  it('optimize keeps the channel, the registers and the annotations, and certifies its result', () =>
    fc.assert(
      fc.property(any, fc.constantFrom('t', 'depth', 'gates', 'two-qubit'), (source, goal) => {
        const {
          circuit: result,
          verdict,
          certificate,
          before,
          after,
        } = orThrow(z.optimize({ goal, certificate: true })(source));
        expectSameChannel(result, source);
        expect(verdict.verdict).toBe('equivalent');
        expect(result.classicalRegisters).toEqual(source.classicalRegisters);
        expect(notesOf(result)).toEqual(notesOf(flattenInPlace(source)));
        expect([before, after]).toEqual([z.costs(source), z.costs(result)]);
        const read = orThrow(z.parseCertificate(z.writeCertificate(certificate)));
        expect(orThrow(z.checkCertificate(source, result, read)).verdict).toBe('equivalent');
      }),
    ));

  it('rules keep the channel among blocks, composites, nots and annotations', () => {
    let fired = 0;
    fc.assert(
      fc.property(small, (body) => {
        const source = withOperations(body, [...body.operations, ...body.operations.toReversed().slice(0, 3)]);
        for (const rule of circuitRules) {
          const result = z.rewrite(z.sweep(rule), { steps: 20 })(source);
          if (result === source) continue;
          fired++;
          expectSameChannel(result, source);
        }
      }),
    );
    expect(fired).toBeGreaterThan(50);
  });

  it('verify agrees with the simulator on mutants, and its witnesses hold', () => {
    const seen = { equivalent: 0, different: 0, unknown: 0 };
    fc.assert(
      fc.property(small, mutations(), fc.boolean(), (source, mutate, opened) => {
        const mutant = mutate(opened ? z.flatten(source) : source);
        const { verdict, witness } = orThrow(z.verify(source, mutant));
        const distance = channelDistance(source, mutant);
        seen[verdict]++;
        if (verdict === 'equivalent') expect(distance).toBeLessThan(1e-7);
        if (verdict === 'different') expectWitnessHolds(witness, z.flatten(source), z.flatten(mutant));
      }),
    );
    expect(Math.min(seen.equivalent, seen.different)).toBeGreaterThan(10);
    expect(seen.unknown).toBe(0);
  });

  it('verify compares outcomes alone as the simulator does', () => {
    const odds = (one) => {
      const sums = [0, 0, 0, 0];
      for (const { bits, state } of branches(one)) sums[Number(bits)] += M.norm(state) ** 2;
      return sums;
    };
    fc.assert(
      fc.property(small, mutations(), (body, mutate) => {
        const [a, b] = [body, mutate(body)].map((one) => withOperations(one, [...one.operations, z.measure(0, 0)]));
        const same = odds(a).every((p, bits) => Math.abs(p - odds(b)[bits]) < 1e-9);
        const { verdict } = orThrow(z.verify(a, b, { outcomesOnly: true, ancillas: 'all' }));
        expect(verdict).toBe(same ? 'equivalent' : 'different');
      }),
    );
  });

  it('no certificate leads to a mutant that differs', () => {
    let refused = 0;
    fc.assert(
      fc.property(small, mutations(), (source, mutate) => {
        const start = flattenInPlace(source);
        const mutant = mutate(start);
        const { source: fingerprint } = orThrow(
          z.optimize({ effort: 'fast', certificate: true, verify: false })(source),
        ).certificate;
        const steps = [{ kind: 'rotations', remove: {}, insert: mutant.operations }];
        const checked = z.checkCertificate(source, mutant, { kind: 'certificate', source: fingerprint, steps });
        if (E.isLeft(checked)) refused++;
        else expectSameChannel(source, mutant);
      }),
    );
    expect(refused).toBeGreaterThan(20);
  });
});
