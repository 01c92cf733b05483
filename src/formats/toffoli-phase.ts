/** Lowers a circuit to the gates that every tool for .qc and Quipper knows: H, X and Z with up to two controls, and phases. */
import { withOperations } from '../circuit/circuit.js';
import type { Circuit } from '../circuit/circuit.js';
import { placed, templates } from '../circuit/decompose.js';
import type { GateName } from '../circuit/gate-table.js';
import { gate, paramsOf, when } from '../circuit/operation.js';
import type { Gate, Operation } from '../circuit/operation.js';
import * as Angles from '../math/angle.js';
import { flattenInPlace } from '../synthesize/flatten.js';
import { refuse } from './json/decoder.js';
import { clipped } from './text.js';

const KEPT: ReadonlySet<GateName> = new Set(['h', 'x', 'cx', 'ccx', 'z', 'cz', 'ccz', 's', 'sdg', 't', 'tdg']);
const template = templates((name) => KEPT.has(name));

/** By multiple of π/4, with at most one T. */
const OCTANTS: readonly (readonly GateName[])[] = [[], ['t'], ['s'], ['s', 't'], ['z'], ['z', 't'], ['sdg'], ['tdg']];

function named(part: Gate): Gate[] {
  const octant = part.name === 'p' ? Angles.octant(part.params[0]) : -1;
  return OCTANTS[octant]?.map((name) => when(part.condition, gate(name, part.qubits))) ?? [part];
}

const lowerOne = (operation: Operation): readonly Operation[] =>
  operation.kind !== 'gate' || KEPT.has(operation.name)
    ? [operation]
    : placed(template(operation.name, operation.params), operation).gates.flatMap(named);

/** The operation in those gates, but for a global phase. It is refused, for `writing` to report, if it holds a symbol. */
export function inToffoliPhase(operation: Operation, within: Circuit): readonly Operation[] {
  const nested = operation.kind === 'block' || operation.kind === 'composite';
  const parts = nested
    ? flattenInPlace(withOperations(within, [operation])).operations.flatMap(lowerOne)
    : lowerOne(operation);
  const symbolic = parts.flatMap(paramsOf).find(Angles.isSymbolic);
  return symbolic
    ? refuse(`the format has no symbols, so bind ${clipped(Angles.symbols(symbolic).join(', '))} first`)
    : parts;
}

/** A barrier or a tick, which both formats keep as a comment. */
export const isFence = (operation: Operation): boolean =>
  operation.kind === 'barrier' || (operation.kind === 'annotation' && operation.name === 'tick');
