import fc from 'fast-check';
import * as O from 'fp-ts/lib/Option.js';
import { describe, expect, it } from 'vitest';
import { cliffordSimplify, fullReduce, fuseSpiders, graphLike } from '../rules/zx/pipelines.js';
import { teleportPhases } from '../rules/zx/teleport.js';
import { costs } from '../src/circuit/costs.js';
import { bind } from '../src/circuit/symbols.js';
import { orThrow } from '../src/failure.js';
import * as M from '../src/math/matrix.js';
import { rewrite, run } from '../src/rewrite/run.js';
import { replay } from '../src/rewrite/trace.js';
import { channelDistance, unitaryOf } from '../src/simulate/reference.js';
import { tensorOf } from '../src/simulate/tensor.js';
import { adjoint, bindDiagram, compose, wirePermutation } from '../src/zx/algebra.js';
import { diagramTCount, spidersOf } from '../src/zx/diagram.js';
import { extractCircuit } from '../src/synthesize/extraction/extract.js';
import { toDiagram } from '../src/zx/from-circuit.js';
import { toFusedDiagram } from '../src/zx/fused.js';
import {
  circuits,
  cliffordCircuits,
  cliffordTCircuits,
  diagrams,
  dynamicCircuits,
  symbolicCircuits,
} from '../src/testing/index.js';
import { expectSameMatrix } from './tensors.js';

const holds = (arbitrary, numRuns, law) => fc.assert(fc.property(arbitrary, law), { numRuns });
const drawn = (circuit) => orThrow(toDiagram(circuit));
const mixed = fc.oneof(
  circuits({ gates: 'all', size: { max: 8 }, phase: true }),
  cliffordTCircuits({ qubits: { max: 5 }, size: { max: 40 }, phase: true }),
);
const pipelines = Object.entries({ graphLike, cliffordSimplify, fullReduce });

describe('diagrams of circuits', () => {
  it("have the circuit's matrix, and their adjoints have its adjoint", () =>
    holds(circuits({ gates: 'all', size: { max: 6 }, phase: true }), 30, (circuit) => {
      expectSameMatrix(tensorOf(drawn(circuit)), unitaryOf(circuit));
      expectSameMatrix(tensorOf(adjoint(drawn(circuit))), M.adjoint(unitaryOf(circuit)));
    }));

  it('have the same matrix when they are fused as they are drawn, and reduce to the same circuit matrix', () =>
    holds(mixed, 40, (circuit) => {
      const fused = orThrow(toFusedDiagram(circuit));
      expectSameMatrix(tensorOf(fused), unitaryOf(circuit));
      expect(run(fuseSpiders)(fused).steps).toBe(0);
      expectSameMatrix(unitaryOf(orThrow(extractCircuit(rewrite(fullReduce)(fused)))), unitaryOf(circuit));
    }));

  it('reduce to bare wires when composed with their adjoints', () =>
    holds(cliffordTCircuits({ size: { max: 30 }, phase: true }), 40, (circuit) => {
      const reduced = rewrite(fullReduce)(orThrow(compose(drawn(circuit), adjoint(drawn(circuit)))));
      expect(wirePermutation(reduced)).toEqual(O.some([...Array(circuit.qubits).keys()]));
      expectSameMatrix(tensorOf(reduced), M.identity(2 ** circuit.qubits));
    }));

  it('keep no interior spider after Clifford simplification, if the circuit is Clifford', () =>
    holds(cliffordCircuits({ qubits: { max: 6 }, size: { max: 60 }, phase: true }), 40, (circuit) => {
      const reduced = rewrite(cliffordSimplify)(drawn(circuit));
      for (const { plain, hadamard } of spidersOf(reduced)) {
        expect([...plain, ...hadamard].some((end) => reduced.vertices[end].kind === 'boundary')).toBe(true);
      }
    }));
});

it('the traits that full reduction asks for hide no match', () => {
  const open = (diagram) => Object.assign(fullReduce.domain.open(diagram), { traits: undefined });
  const askingEverywhere = { ...fullReduce, domain: { ...fullReduce.domain, open } };
  holds(fc.oneof(diagrams(), mixed.map(drawn)), 60, (diagram) => {
    expect(rewrite(fullReduce)(diagram)).toEqual(rewrite(askingEverywhere)(diagram));
  });
});

describe.each(pipelines)('%s', (_, pipeline) => {
  it('finishes on any diagram and keeps its tensor, in both stores', () =>
    holds(diagrams(), 60, (diagram) => {
      const { value, stop, trace } = run(pipeline, { trace: true, steps: 1000 })(diagram);
      expect(stop).toBe('finished');
      expectSameMatrix(tensorOf(value), tensorOf(diagram));
      expect(replay(pipeline, trace)(diagram)).toEqual(value);
    }));

  it('leaves a diagram from which the same unitary is extracted, global phase included', () =>
    holds(mixed, 40, (circuit) => {
      expectSameMatrix(unitaryOf(orThrow(extractCircuit(rewrite(pipeline)(drawn(circuit))))), unitaryOf(circuit));
    }));
});

describe('the two stores', () => {
  it('agree on the reduction of a circuit with symbols', () =>
    holds(symbolicCircuits({ gates: 'all', size: { max: 6 }, phase: true }), 15, (circuit) => {
      const { value, trace } = run(fullReduce, { trace: true })(drawn(circuit));
      expect(replay(fullReduce, trace)(drawn(circuit))).toEqual(value);
      expectSameMatrix(tensorOf(bindDiagram({ a: 1, b: 2 })(value)), unitaryOf(bind({ a: 1, b: 2 })(circuit)));
    }));
});

describe('graph-like form', () => {
  it('has Z spiders, single Hadamard wires between them, and a spider for each boundary', () =>
    holds(diagrams(), 60, (diagram) => {
      const { vertices } = rewrite(graphLike)(diagram);
      vertices.forEach((vertex, v) => {
        if (!vertex) return;
        const plain = vertex.plain.map((end) => vertices[end].kind);
        if (vertex.kind === 'boundary') return expect(plain).toEqual(['z']);
        expect(vertex.kind).toBe('z');
        expect([[], ['boundary']]).toContainEqual(plain);
        expect(new Set([v, ...vertex.hadamard]).size).toBe(vertex.hadamard.length + 1);
      });
    }));
});

describe('extraction', () => {
  it('is right on a reduction that was cut short, and succeeds at the latest when that is resumed', () =>
    holds(fc.tuple(mixed, fc.nat(150)), 60, ([circuit, steps]) => {
      const partial = rewrite(fullReduce, { steps })(drawn(circuit));
      const early = extractCircuit(partial);
      if (early._tag === 'Left') expect(early.left.kind).toBe('no-gflow');
      else expectSameMatrix(unitaryOf(early.right), unitaryOf(circuit));
      expectSameMatrix(unitaryOf(orThrow(extractCircuit(rewrite(fullReduce)(partial)))), unitaryOf(circuit));
    }));

  it('gives a failure or the right circuit for any diagram', () => {
    let extracted = 0;
    holds(diagrams(), 400, (diagram) => {
      const result = extractCircuit(diagram, { upToScalar: true });
      if (result._tag === 'Left') return;
      const [unitary, tensor] = [unitaryOf(result.right), tensorOf(diagram)];
      expectSameMatrix(M.scale(tensor, { re: M.norm(unitary) / M.norm(tensor), im: 0 }), unitary);
      extracted++;
    });
    expect(extracted).toBeGreaterThan(0);
  });

  it('keeps symbols, whatever values they get afterwards', () =>
    holds(symbolicCircuits({ gates: 'all', size: { max: 8 }, phase: true }), 30, (circuit) => {
      const valued = (symbolic) => unitaryOf(bind({ a: 0.37, b: -1.9 })(symbolic));
      expectSameMatrix(valued(orThrow(extractCircuit(rewrite(fullReduce)(drawn(circuit))))), valued(circuit));
      expectSameMatrix(valued(teleportPhases(circuit)), valued(circuit));
    }));
});

describe('phase teleportation', () => {
  it('keeps the matrix and the two-qubit count, and reaches the T-count of full reduction', () =>
    holds(mixed, 50, (circuit) => {
      const teleported = teleportPhases(circuit);
      expectSameMatrix(unitaryOf(teleported), unitaryOf(circuit));
      expect(costs(teleported).twoQubit).toBe(costs(circuit).twoQubit);
      expect(costs(teleported).t).toBe(diagramTCount(rewrite(fullReduce)(drawn(circuit))));
    }));

  it('keeps the channel of a dynamic circuit', () =>
    holds(dynamicCircuits(), 30, (circuit) => {
      expect(channelDistance(teleportPhases(circuit), circuit)).toBeLessThan(1e-9);
    }));
});
