/** Turning the gates of a circuit that is in a basis already, without leaving the basis. */
import * as E from 'fp-ts/lib/Either.js';
import type { Basis } from '../../../rules/decompose/bases/basis.js';
import { decompose } from '../../../rules/decompose/bases/decompose.js';
import { targetsOf } from '../../../rules/decompose/bases/derived.js';
import { Respeller } from '../../../rules/decompose/bases/respell.js';
import { circuit as circuitOf, withOperations } from '../../circuit/circuit.js';
import type { Circuit } from '../../circuit/circuit.js';
import { lower, placed } from '../../circuit/decompose.js';
import type { Expansion } from '../../circuit/decompose.js';
import { gate, isPlainGate } from '../../circuit/operation.js';
import type { Gate, Operation } from '../../circuit/operation.js';
import { check } from '../../device/check.js';
import { couplingMap } from '../../device/device.js';
import type { Device } from '../../device/device.js';
import type { Failure } from '../../failure.js';
import * as Angles from '../../math/angle.js';
import { alongEdges } from './swaps.js';

/** The gate on the wires 0 and 1, as gates of the basis that run from 1 to 0. The basis may itself turn a `cx` round. */
function turned({ name, params }: Gate, basis: Basis): Expansion | undefined {
  const [against, along] = [couplingMap([[1, 0]]), couplingMap([[0, 1]])];
  const lowered = lower(circuitOf(2, [gate(name, [0, 1], params)]));
  for (const edge of [against, along]) {
    const result = decompose({ basis })(withOperations(lowered, alongEdges(lowered.operations, edge, false)));
    if (E.isLeft(result) || check(result.right.circuit, against).length > 0) continue;
    const { operations, phase } = result.right.circuit;
    if (operations.every(isPlainGate)) return { gates: operations, phase };
  }
  return undefined;
}

/** The circuit, which acts on coupled pairs only, with every gate along its edge. */
export function alongEdgesIn(basis: Basis, circuit: Circuit, device: Device): E.Either<Failure, Circuit> {
  const wrong = new Set(check(circuit, device).map(({ operation }) => operation));
  const operations: Operation[] = [];
  const constant = new Map<string, Expansion>();
  let { phase } = circuit;
  for (const [index, operation] of circuit.operations.entries()) {
    if (!wrong.has(index) || operation.kind !== 'gate') {
      operations.push(operation);
      continue;
    }
    const template = constant.get(operation.name) ?? turned(operation, basis);
    if (!template) {
      const message = `the basis ${basis.name} cannot turn ${operation.name} round, as the directed device needs`;
      return E.left({ kind: 'cannot-route', message });
    }
    if (operation.params.length === 0) constant.set(operation.name, template);
    const expansion = placed(template, operation);
    for (const part of expansion.gates) operations.push(part);
    phase = Angles.add(phase, expansion.phase);
  }
  const [{ set, speller }] = targetsOf(basis);
  const style = { sweeps: 3, turning: false, sparing: true, drifting: false };
  const respelled = new Respeller(set, speller).respell(withOperations(circuit, operations, phase), style);
  return E.right(withOperations(respelled, alongEdges(respelled.operations, device, true)));
}
