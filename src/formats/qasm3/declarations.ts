/** Registers, variables, constants and inputs. */
import * as Q from '../../math/rational.js';
import * as V from '../qasm/value.js';
import { fail, quote } from '../source.js';
import type { Evaluator } from './evaluate.js';
import type { Place, Scope } from './scope.js';
import type { Declare, TypeNode } from './syntax.js';
import { isKnown, real } from './values.js';
import { blank, store } from './variables.js';

export function variableOf(evaluator: Evaluator, node: TypeNode, scope: Scope, wires?: readonly number[]): Place {
  const dimensions = node.dimensions?.map((length) => evaluator.size(length, scope)) ?? [];
  if (dimensions.length > 7) fail(evaluator.builder.at, 'an array has at most 7 dimensions');
  return blank(evaluator.builder, evaluator.type(node, scope), dimensions, wires);
}

/** What a declaration names, before a variable is given its first value. Global bits and qubits are registers. */
export function declared(evaluator: Evaluator, statement: Declare, scope: Scope): Place {
  const { builder } = evaluator;
  const { role, type, name, value } = statement;
  const global = scope.parent === undefined;
  if (!global && (type.name === 'qubit' || role === 'input' || role === 'output')) {
    fail(statement, 'qubits, inputs and outputs are declared at the top level');
  }
  if (role === 'input') {
    if ((type.name !== 'angle' && type.name !== 'float') || type.dimensions) {
      fail(
        statement,
        `input ${type.dimensions ? 'array' : type.name} is not supported: only an angle or a float can be a symbol`,
      );
    }
    return evaluator.constant(real(V.integer('0'), [{ symbol: name.name, coefficient: Q.one }]));
  }
  if (role === 'output' && (type.name !== 'bit' || type.dimensions)) {
    fail(statement, `output ${type.name} is not supported: the outputs of a circuit are bits`);
  }
  if (role === 'const' && value) {
    const [place, given] = [variableOf(evaluator, type, scope), evaluator.value(value, scope)];
    if (!isKnown(given)) fail(value, `${quote(value)} depends on a measurement, so it is not a constant`);
    store(builder, place, given, value);
    return evaluator.constant(evaluator.contents(place, value));
  }
  if (type.dimensions || !global || (type.name !== 'qubit' && type.name !== 'bit'))
    return variableOf(evaluator, type, scope);
  const wires = builder.declare(type.name, name.name, evaluator.type(type, scope).size ?? 1);
  if (type.name === 'qubit') return { kind: 'qubits', wires, single: !type.size };
  return {
    kind: 'cells',
    type: 'bit',
    cells: wires.map((wire) => ({ depth: 0, inRegister: true, wire, stored: true })),
  };
}
