/** Qobj's gates: those of Qiskit, and the further ones of its simulator Aer. */
import * as E from 'fp-ts/lib/Either.js';
import { definitionOf, gateNames, isGateName } from '../../circuit/gate-table.js';
import type { GateName } from '../../circuit/gate-table.js';
import { gate } from '../../circuit/operation.js';
import { tryApply } from '../../circuit/operators/apply.js';
import type { InvalidOperator } from '../../circuit/operators/apply.js';
import { tryMatrixGate } from '../../circuit/operators/constructors.js';
import type { Operator, Unitary } from '../../circuit/operators/operator.js';
import * as Angles from '../../math/angle.js';
import type { Angle } from '../../math/angle.js';
import * as M from '../../math/matrix.js';
import * as D from '../json/decoder.js';
import type { Decoder } from '../json/decoder.js';
import { complex, indexed, matrixOn } from './channels.js';
import { maybe } from './fields.js';

/** The gates of our table that neither Aer nor Qiskit's disassembler knows by their names here. */
const LOWERED: readonly GateName[] = [
  'u0',
  'gu',
  'phasedx',
  'csxdg',
  'iswapdg',
  'xx_plus_yy',
  'xx_minus_yy',
  'fsim',
  'ccp',
  'rc3x',
  'c3x',
  'c3sqrtx',
  'c4x',
];

export const isWritten = (name: GateName): boolean => !LOWERED.includes(name);

const ALIASES = new Map<string, GateName>([
  ['i', 'id'],
  ['iden', 'id'],
  ['c3sx', 'c3sqrtx'],
  ['rcccx', 'rc3x'],
]);

/** The gate on the last qubits, which all others control. */
const MULTI_CONTROLLED = new Map<string, GateName>([
  ...(['x', 'y', 'z', 'sx', 'swap', 'p', 'r', 'rx', 'ry', 'rz', 'u', 'u1', 'u2', 'u3'] as const).map(
    (name) => [`mc${name}`, name] as const,
  ),
  ['mcx_gray', 'x'],
  ['mcphase', 'p'],
  ['cu2', 'u2'],
]);

/** Wider diagonals are not worth their matrices. */
const WIDEST_DIAGONAL = 8;

export const knownGates: readonly string[] = [...gateNames, ...MULTI_CONTROLLED.keys(), 'unitary', 'diagonal', 'pauli'];

export const tableName = (name: string): GateName | undefined => (isGateName(name) ? name : ALIASES.get(name));

const angle: Decoder<Angle> = (json) => {
  const { re, im } = typeof json === 'string' ? D.expected('a number: bind parameters first', json) : complex(json);
  return im === 0 ? Angles.radians(re) : D.expected('a real number', json);
};

export const anglesOf = (json: unknown): Angle[] => maybe(json, 'params', D.array(angle)) ?? [];

const accepted = (built: E.Either<InvalidOperator, Unitary>): Unitary[] =>
  E.isRight(built) ? [built.right] : D.refuse(built.left.message);

const onlyParam = <A>(json: unknown, decode: Decoder<A>): A =>
  D.field(json, 'params', (params) => {
    const items = D.array(decode)(params);
    return items.length === 1 ? items[0] : D.refuse(`expected 1 item, found ${items.length}`);
  });

/** How many of its qubits are controls, if the gate is known. */
function controlsOf(name: string, width: number): number | undefined {
  const [own, base] = [tableName(name), MULTI_CONTROLLED.get(name)];
  return own ? (definitionOf(own).controls ?? 0) : base && width - definitionOf(base).arity[1];
}

/** Qiskit calls a gate `cx_o0` if its controls must spell 0, low bit first. */
function withOpenControls(name: string, qubits: readonly number[], json: unknown): Unitary[] | undefined {
  const [, closed = '', digits = '0'] = /^(\w{1,12})_o(\d{1,300})$/.exec(name) ?? [];
  const [controls, state] = [controlsOf(closed, qubits.length) ?? 0, BigInt(digits)];
  if (controls <= 0 || state >> BigInt(controls) > 0n) return undefined;
  const flips = qubits.slice(0, controls).flatMap((qubit, k) => ((state >> BigInt(k)) & 1n ? [] : gate('x', [qubit])));
  return [...flips, ...(gatesOf(closed, qubits, json) ?? []), ...flips];
}

/** What an instruction stands for, if its name is that of a gate. */
export function gatesOf(name: string, qubits: readonly number[], json: unknown): Unitary[] | undefined {
  const [own, base] = [tableName(name), MULTI_CONTROLLED.get(name)];
  if (own) return [gate(own, qubits, anglesOf(json))];
  if (base) {
    const count = qubits.length - definitionOf(base).arity[1];
    const params = anglesOf(json);
    // Aer's mcu has a fourth angle, a phase.
    const target: Operator = { kind: 'table', name: base === 'u' && params.length === 4 ? 'gu' : base, params };
    return accepted(tryApply(name, count > 0 ? { kind: 'control', count, base: target } : target, qubits));
  }
  switch (name) {
    case 'unitary':
      return accepted(tryMatrixGate(onlyParam(json, matrixOn(qubits.length)), qubits, maybe(json, 'label', D.string)));
    case 'diagonal':
      if (qubits.length > WIDEST_DIAGONAL) D.refuse(`a diagonal is read on at most ${WIDEST_DIAGONAL} qubits`);
      return accepted(
        tryMatrixGate(M.diagonal(D.field(json, 'params', indexed(qubits.length, complex))), qubits, name),
      );
    case 'pauli': {
      // Qiskit writes the first qubit's letter last.
      const letters = [...onlyParam(json, D.string)].reverse().join('');
      return accepted(tryApply(name, { kind: 'pauli', letters }, qubits));
    }
    default:
      return withOpenControls(name, qubits, json);
  }
}
