import * as E from 'fp-ts/lib/Either.js';
import type { Circuit } from '../../circuit/circuit.js';
import type { GateName } from '../../circuit/gate-table.js';
import { nameOf, paramsOf } from '../../circuit/operation.js';
import type { Gate, Opaque } from '../../circuit/operation.js';
import { wireNames } from '../../circuit/register.js';
import type { Register } from '../../circuit/register.js';
import type { Failure } from '../../failure.js';
import * as Angles from '../../math/angle.js';
import type { Angle } from '../../math/angle.js';
import * as Q from '../../math/rational.js';
import { requireCircuit } from '../../misuse.js';
import { angleText } from '../qasm/angle-text.js';
import { clipped, printable } from '../text.js';
import { conditionWriter } from './conditions.js';
import { isDelay, isWhole } from './expand.js';
import { FRACTIONAL_U0, callText, definitionText, isInPaper, signatureText } from './library.js';
import { lowered } from './lowering.js';
import type { Statement } from './lowering.js';
import { identifiers } from './names.js';

/** The format cannot hold an operation. */
export interface WriteError extends Failure<'cannot-write'> {
  /** The index of the operation that the format cannot hold. */
  readonly operation: number;
}

const spellingOf = ({ name, params }: Gate): string => (name === 'u0' && !isWhole(params[0]) ? FRACTIONAL_U0 : name);

/** Qiskit refuses a `delay` that is not like its own. */
const opaqueName = ({ name, params, qubits }: Opaque): string =>
  name === 'delay' && !isDelay(name, qubits, params) ? 'opaque_delay' : name;

const opaqueKey = (operation: Opaque): string =>
  `${operation.params.length} ${operation.qubits.length} ${opaqueName(operation) === operation.name} ${operation.name}`;

/** Tools that evaluate in doubles would lose the fraction of so many turns, and every gate repeats after 4π. */
const MOST_HALF_TURNS = 2 ** 16;

const withinReach = (angle: Angle): Angle =>
  Math.abs(Q.toNumber(angle.pi)) > MOST_HALF_TURNS ? Angles.modulo(angle, 4) : angle;

interface Declarations {
  readonly lines: string[];
  readonly quantum: readonly Register[];
  readonly classical: readonly Register[];
  readonly opaqueNames: ReadonlyMap<string, string>;
}

function declare({ quantumRegisters, classicalRegisters }: Circuit, operations: readonly Statement[]): Declarations {
  const defined = new Map<string, GateName>();
  const opaques = new Map<string, Opaque>();
  for (const operation of operations) {
    if (operation.kind === 'opaque') opaques.set(opaqueKey(operation), operation);
    if (operation.kind === 'gate' && !isInPaper(operation.name)) defined.set(spellingOf(operation), operation.name);
  }
  const registers = [...quantumRegisters, ...classicalRegisters];
  const names = identifiers(
    [
      ...[...opaques.values()].map((operation) => ({ name: opaqueName(operation), prefix: 'opaque_' })),
      ...registers.map(({ name }) => ({ name, prefix: 'reg_' })),
    ],
    defined.keys(),
  );
  const renamed = registers.map(({ size }, k) => ({ name: names[opaques.size + k], size }));
  const [quantum, classical] = [renamed.slice(0, quantumRegisters.length), renamed.slice(quantumRegisters.length)];
  const lines = [
    'OPENQASM 2.0;',
    'include "qelib1.inc";',
    ...[...defined].map(([spelling, name]) => definitionText(name, spelling)),
    ...[...opaques.values()].map(
      ({ params, qubits }, k) => `opaque ${signatureText(names[k], params.length, qubits.length)};`,
    ),
    ...quantum.map(({ name, size }) => `qreg ${name}[${size}];`),
    ...classical.map(({ name, size }) => `creg ${name}[${size}];`),
  ];
  return { lines, quantum, classical, opaqueNames: new Map([...opaques.keys()].map((key, k) => [key, names[k]])) };
}

function statementWriter({ quantum, classical, opaqueNames }: Declarations): (operation: Statement) => string {
  const [qubitNames, bitNames] = [wireNames(quantum), wireNames(classical)];
  return (operation) => {
    const qubits = operation.qubits.map((qubit) => qubitNames[qubit]);
    switch (operation.kind) {
      case 'gate':
        return callText(spellingOf(operation), operation.params.map(withinReach).map(angleText), qubits);
      case 'opaque':
        return callText(opaqueNames.get(opaqueKey(operation)) ?? '', operation.params.map(angleText), qubits);
      case 'measure':
        return `measure ${qubits[0]} -> ${bitNames[operation.bit]}`;
      case 'reset':
      case 'barrier':
        return callText(operation.kind, [], qubits);
    }
  };
}

/** OpenQASM 2 that needs only the paper's `qelib1.inc`. The language has no global phase, so that is left out. */
export function writeQasm(circuit: Circuit): E.Either<WriteError, string> {
  requireCircuit('writeQasm', circuit);
  const refuse = (operation: number, reason: string): E.Either<WriteError, never> => {
    const name = clipped(nameOf(circuit.operations[operation]));
    const message = printable(`operation ${operation} (${name}) cannot be written in OpenQASM 2: ${reason}`);
    return E.left({ kind: 'cannot-write', message, operation });
  };
  const plain = lowered(circuit);
  if (E.isLeft(plain)) return refuse(plain.left.origin, plain.left.reason);
  const { statements, origins } = plain.right;
  const declarations = declare(circuit, statements);
  const { lines } = declarations;
  const statementOf = statementWriter(declarations);
  const prefixesOf = conditionWriter(declarations.classical);
  for (let place = 0; place < statements.length; place++) {
    const [operation, index] = [statements[place], origins[place]];
    const symbolic = paramsOf(operation).find(Angles.isSymbolic);
    if (symbolic)
      return refuse(index, `the format has no symbols, so bind ${clipped(Angles.symbols(symbolic).join(', '))} first`);
    const statement = `${statementOf(operation)};`;
    if (!operation.condition) {
      lines.push(statement);
      continue;
    }
    const prefixes = prefixesOf(operation.condition, operation.kind === 'measure' ? operation.bit : undefined);
    if (E.isLeft(prefixes)) return refuse(index, `${prefixes.left}, and an if compares one whole register`);
    for (const prefix of prefixes.right) lines.push(prefix + statement);
  }
  return E.right(`${lines.join('\n')}\n`);
}
