import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { circuit } from '../src/circuit/circuit.js';
import { invertGate, lower } from '../src/circuit/decompose.js';
import { definitionOf, gateNames } from '../src/circuit/gate-table.js';
import { axisOf, gate, onQubits } from '../src/circuit/operation.js';
import { emitPrimitives } from '../src/circuit/primitives.js';
import * as Angles from '../src/math/angle.js';
import * as M from '../src/math/matrix.js';
import { unitaryOf } from '../src/simulate/reference.js';
import { gatesOn } from '../src/testing/index.js';

function primitivesOf(original, inverted) {
  const operations = [];
  let phase = Angles.zero;
  const record =
    (name) =>
    (...qubits) =>
      operations.push(gate(name, qubits));
  const sink = {
    h: record('h'),
    x: record('x'),
    cx: record('cx'),
    cz: record('cz'),
    p: (qubit, angle) => operations.push(gate('p', [qubit], [angle])),
    globalPhase: (angle) => (phase = Angles.add(phase, angle)),
  };
  emitPrimitives(original, sink, inverted);
  return circuit({ qubits: original.qubits.length, phase }, operations);
}

describe.each(gateNames)('%s', (name) => {
  const [params, qubits] = definitionOf(name).arity;
  const matrix = (...operations) => unitaryOf(circuit(qubits, operations));
  const expectClose = (a, b) => expect(M.distance(a, b)).toBeLessThan(1e-11);
  const always = (law) => () =>
    fc.assert(fc.property(gatesOn(qubits, { gates: [name] }), law), { numRuns: params ? 40 : 2 });

  it(
    'keeps its matrix, phase included, when lowered and as primitives',
    always((g) => {
      expectClose(unitaryOf(lower(circuit(qubits, [g]))), matrix(g));
      expectClose(unitaryOf(primitivesOf(g, false)), matrix(g));
    }),
  );

  it(
    'has the adjoint as its inverse',
    always((g) => {
      const { gates, phase } = invertGate(g);
      expectClose(unitaryOf(circuit({ qubits, phase }, gates)), M.adjoint(matrix(g)));
      expectClose(unitaryOf(primitivesOf(g, true)), M.adjoint(matrix(g)));
    }),
  );

  it(
    'has the symmetries that the table claims',
    always((g) => {
      g.qubits.forEach((qubit, position) => {
        const pauli = gate(axisOf(g, position) ?? 'id', [qubit]);
        expectClose(matrix(pauli, g), matrix(g, pauli));
      });
      if (definitionOf(name).symmetric)
        expectClose(matrix(onQubits([...g.qubits.slice(1), g.qubits[0]], g)), matrix(g));
    }),
  );
});
