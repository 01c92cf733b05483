/** Cirq's gates for ours, global phase included. */
import type { GateName } from '../../circuit/gate-table.js';
import type { Effect } from '../../circuit/operation.js';
import type { Operator } from '../../circuit/operators/operator.js';
import * as Angles from '../../math/angle.js';
import type { Angle } from '../../math/angle.js';
import * as C from '../../math/complex.js';
import * as D from '../json/decoder.js';
import type { Json } from '../json/decoder.js';
import { depolarizingStrength, errorsOf, total } from '../noise-data.js';
import { angleJson, complexJson, pair, typed } from './values.js';

type Spelling = (...params: Angle[]) => Json;

const turns = (angle: Angle): Json => angleJson(angle, Math.PI);

const power =
  (type: string, shift = 0): Spelling =>
  (angle) =>
    typed(`${type}PowGate`, { exponent: turns(angle), global_shift: shift });

const fixed =
  (type: string, quarters = 4): Spelling =>
  () =>
    power(type)(Angles.quarters(quarters));

const pauli =
  (letter: string): Spelling =>
  () =>
    typed(`_Pauli${letter}`, { exponent: 1, global_shift: 0 });

const rotation =
  (type: string): Spelling =>
  (angle) =>
    typed(type, { rads: angleJson(angle, 1) });

const phasedX =
  (shift: number): Spelling =>
  (angle, axis) =>
    typed('PhasedXPowGate', { phase_exponent: turns(axis), exponent: turns(angle), global_shift: shift });

const controlledBy = (count: number, inner: Json): Json =>
  typed('ControlledGate', {
    control_values: typed('ProductOfSums', { data: Array<Json>(count).fill([1]) }),
    control_qid_shape: Array<Json>(count).fill(2),
    sub_gate: inner,
  });

const controlling =
  (count: number, inner: Spelling): Spelling =>
  (...params) =>
    controlledBy(count, inner(...params));

export const identity = (count: number): Json => typed('IdentityGate', { num_qubits: count });

const SPELLINGS: { readonly [Name in GateName]?: Spelling } = {
  id: () => identity(1),
  x: pauli('X'),
  y: pauli('Y'),
  z: pauli('Z'),
  h: fixed('H'),
  s: fixed('Z', 2),
  sdg: fixed('Z', -2),
  t: fixed('Z', 1),
  tdg: fixed('Z', -1),
  sx: fixed('X', 2),
  sxdg: fixed('X', -2),
  sy: fixed('Y', 2),
  sydg: fixed('Y', -2),
  p: power('Z'),
  rx: rotation('Rx'),
  ry: rotation('Ry'),
  rz: rotation('Rz'),
  r: phasedX(-0.5),
  phasedx: phasedX(0),
  cx: fixed('CX'),
  cy: controlling(1, pauli('Y')),
  cz: fixed('CZ'),
  ch: controlling(1, fixed('H')),
  cs: fixed('CZ', 2),
  csdg: fixed('CZ', -2),
  csx: fixed('CX', 2),
  csxdg: fixed('CX', -2),
  cp: power('CZ'),
  crx: controlling(1, rotation('Rx')),
  cry: controlling(1, rotation('Ry')),
  crz: controlling(1, rotation('Rz')),
  swap: fixed('Swap'),
  iswap: fixed('ISwap'),
  iswapdg: fixed('ISwap', -4),
  rxx: power('XX', -0.5),
  ryy: power('YY', -0.5),
  rzz: power('ZZ', -0.5),
  fsim: (theta, phi) => typed('FSimGate', { theta: angleJson(theta, 1), phi: angleJson(phi, 1) }),
  xx_plus_yy: (theta, beta) =>
    typed('PhasedISwapPowGate', { phase_exponent: turns(Angles.half(beta)), exponent: turns(Angles.negate(theta)) }),
  ccx: fixed('CCX'),
  ccz: fixed('CCZ'),
  ccp: power('CCZ'),
  cswap: () => typed('CSwapGate'),
  c3x: controlling(3, pauli('X')),
  c3sqrtx: controlling(3, fixed('X', 2)),
  c4x: controlling(4, pauli('X')),
};

/** The same matrix with its first qubit as the high bit of an index. */
function bigEndian<A>(rows: readonly (readonly A[])[]): A[][] {
  const width = Math.log2(rows.length);
  const mirrored = rows.map((_, k) => parseInt([...k.toString(2).padStart(width, '0')].reverse().join(''), 2));
  return mirrored.map((row) => mirrored.map((column) => rows[row][column]));
}

export const densePauliJson = (letters: string, sign = 1): Json =>
  typed('DensePauliString', {
    pauli_mask: [...letters].map((letter) => 'IXYZ'.indexOf(letter)),
    coefficient: complexJson(C.of(sign)),
  });

/** One gate of Cirq's that is exactly the operator, if there is one. */
export function gateJson(operator: Operator): Json | undefined {
  switch (operator.kind) {
    case 'table':
      return SPELLINGS[operator.name]?.(...operator.params);
    case 'matrix': {
      const matrix = bigEndian(operator.rows).map((row) => row.map(complexJson));
      return typed('MatrixGate', {
        matrix,
        qid_shape: Array<Json>(Math.log2(matrix.length)).fill(2),
        name: operator.label,
      });
    }
    case 'pauli':
      return densePauliJson(operator.letters);
    case 'pauli-rotation': {
      if (operator.letters.includes('I')) return undefined;
      const half = Angles.half(operator.angle);
      return typed('PauliStringPhasorGate', {
        dense_pauli_string: densePauliJson(operator.letters),
        exponent_neg: turns(half),
        exponent_pos: turns(Angles.negate(half)),
      });
    }
    case 'control': {
      const inner = gateJson(operator.base);
      return inner && controlledBy(operator.count, inner);
    }
    default:
      return undefined;
  }
}

export function pauliChannelJson(channel: Effect): Json {
  const [errors, width] = [errorsOf(channel), channel.qubits.length];
  const p = depolarizingStrength(errors, width);
  if (p !== undefined) return typed('DepolarizingChannel', { p, n_qubits: width });
  const [only] = errors.length === 1 ? errors : [];
  if (only?.[0] === 'X' || only?.[0] === 'Z')
    return typed(only[0] === 'X' ? 'BitFlipChannel' : 'PhaseFlipChannel', { p: only[1] });
  const rest = Math.max(0, 1 - total(errors.map(([, each]) => each)));
  return typed('AsymmetricDepolarizingChannel', {
    error_probabilities: { ['I'.repeat(width)]: rest, ...Object.fromEntries(errors) },
  });
}

export function krausJson({ data, qubits }: Effect): Json[] {
  const entry = D.map(pair(D.number, D.number), ([re, im]) => complexJson(C.of(re, im)));
  const operators = D.field(data, 'operators', D.array(D.array(D.array(entry))));
  const fits = ({ length }: readonly unknown[]): boolean => length === 2 ** qubits.length;
  if (qubits.length === 0 || operators.length === 0 || !operators.every((rows) => fits(rows) && rows.every(fits)))
    D.refuse('its operators do not fit its qubits');
  return operators.map(bigEndian);
}
