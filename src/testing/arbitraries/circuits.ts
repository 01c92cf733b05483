import type fc from 'fast-check';
import type { Circuit } from '../../circuit/circuit.js';
import type { Gate } from '../../circuit/operation.js';
import { isCircuit } from '../values.js';
import { familyOf } from './circuit-options.js';
import type { CircuitOptions } from './circuit-options.js';
import { drawn } from './drawn.js';
import { drawCircuit, drawGate } from './grow.js';
import { simplerCircuits, simplerGates } from './shrink.js';

/** Circuits that lean toward what breaks optimizers. They shrink within their options, to few gates on few qubits. */
export function circuits(options: CircuitOptions = {}): fc.Arbitrary<Circuit> {
  const family = familyOf(options);
  return drawn({
    draw: (random) => drawCircuit(random, family),
    simpler: (value) => simplerCircuits(value, family),
    accepts: isCircuit,
  });
}

const isGate = (value: unknown): value is Gate =>
  typeof value === 'object' && value !== null && 'kind' in value && value.kind === 'gate';

/** One gate, on some of the first `qubits` qubits. */
export function gatesOn(qubits: number, options: Pick<CircuitOptions, 'gates' | 'angles'> = {}): fc.Arbitrary<Gate> {
  const family = familyOf({ ...options, qubits });
  return drawn({
    draw: (random) => drawGate(random, family, qubits),
    simpler: (value) => simplerGates(value, family),
    accepts: isGate,
  });
}

const preset =
  (defaults: CircuitOptions) =>
  (options: CircuitOptions = {}): fc.Arbitrary<Circuit> =>
    circuits({
      ...defaults,
      ...Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined)),
    });

/** Circuits of Clifford gates. */
export const cliffordCircuits = preset({ gates: 'clifford', angles: 'clifford' });

/** Circuits of Clifford, T and Toffoli gates. */
export const cliffordTCircuits = preset({ gates: 'clifford+t', angles: 'clifford+t' });

/** Circuits with symbols in their angles. */
export const symbolicCircuits = preset({ angles: 'symbolic' });

/** Circuits that measure, reset and branch. */
export const dynamicCircuits = preset({ dynamic: true, size: { max: 20 } });
