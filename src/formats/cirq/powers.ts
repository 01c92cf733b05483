/** Cirq's `…PowGate`s with no global shift, global phase included. The angle is π times the exponent. */
import type { GateName } from '../../circuit/gate-table.js';
import { gate } from '../../circuit/operation.js';
import * as Angles from '../../math/angle.js';
import type { Angle } from '../../math/angle.js';
import { between, piece } from './piece.js';
import type { Piece } from './piece.js';

type Power = (angle: Angle, qubits: readonly number[]) => Piece;

/** The gates that are exactly these powers, by the exponent in quarters, modulo 8. */
type Named = Readonly<Record<number, GateName | undefined>>;

const naming =
  (named: Named, otherwise: Power): Power =>
  (angle, qubits) => {
    const name = named[Angles.octant(angle)];
    return name ? piece([gate(name, qubits)]) : otherwise(angle, qubits);
  };

const phasing =
  (name: GateName): Power =>
  (angle, qubits) =>
    piece([gate(name, qubits, [angle])]);

const rotating =
  (name: GateName): Power =>
  (angle, qubits) =>
    piece([gate(name, qubits, [angle])], Angles.half(angle));

const inBasis =
  (basis: GateName, power: Power): Power =>
  (angle, qubits) =>
    between([gate(basis, qubits.slice(-1))], power(angle, qubits));

const cx = naming({ 2: 'csx', 4: 'cx', 6: 'csxdg' }, inBasis('h', phasing('cp')));
const ccx = naming({ 4: 'ccx' }, inBasis('h', phasing('ccp')));
const ccz = naming({ 4: 'ccz' }, phasing('ccp'));

export const zPower = naming({ 1: 't', 2: 's', 4: 'z', 6: 'sdg', 7: 'tdg' }, phasing('p'));
export const xPower = naming({ 2: 'sx', 4: 'x', 6: 'sxdg' }, rotating('rx'));
export const czPower = naming({ 2: 'cs', 4: 'cz', 6: 'csdg' }, phasing('cp'));
const yPower = naming({ 2: 'sy', 4: 'y', 6: 'sydg' }, rotating('ry'));

const hPower = naming({ 4: 'h' }, (angle, qubits) => {
  const [there, back] = [-1, 1].map((k) => [gate('ry', qubits, [Angles.quarters(k)])]);
  return between(there, zPower(angle, qubits), back);
});

/** This one repeats only after the exponent 4. */
export const iswapPower: Power = (angle, qubits) => {
  const quarters = Angles.toQuarters(Angles.modulo(angle, 4));
  if (quarters === 4 || quarters === 12) return piece([gate(quarters === 4 ? 'iswap' : 'iswapdg', qubits)]);
  return piece([gate('xx_plus_yy', qubits, [Angles.negate(angle), Angles.zero])]);
};

export const POWERS: Readonly<Record<string, readonly [width: number, power: Power]>> = {
  XPowGate: [1, xPower],
  YPowGate: [1, yPower],
  ZPowGate: [1, zPower],
  _PauliX: [1, xPower],
  _PauliY: [1, yPower],
  _PauliZ: [1, zPower],
  HPowGate: [1, hPower],
  CXPowGate: [2, cx],
  CNotPowGate: [2, cx],
  CYPowGate: [2, naming({ 4: 'cy' }, inBasis('hyz', czPower))],
  CZPowGate: [2, czPower],
  SwapPowGate: [2, naming({ 4: 'swap' }, (angle, [a, b]) => between([gate('cx', [a, b])], cx(angle, [b, a])))],
  ISwapPowGate: [2, iswapPower],
  XXPowGate: [2, rotating('rxx')],
  YYPowGate: [2, rotating('ryy')],
  ZZPowGate: [2, rotating('rzz')],
  CCXPowGate: [3, ccx],
  CCNotPowGate: [3, ccx],
  CCYPowGate: [3, inBasis('hyz', ccz)],
  CCZPowGate: [3, ccz],
};
