import { expect, it } from 'vitest';
import { circuit } from '../../src/circuit/circuit.js';
import { gates } from '../../src/circuit/gates.js';
import { Deadline } from '../../src/verify/deadline.js';
import { divergenceOf } from '../../src/verify/divergence.js';

const { h, t, cx, cz, rx, rz } = gates;
const part = (a, b) => divergenceOf([circuit(2, a), circuit(2, b)], Deadline.after(Infinity));

it('circuits that are written alike part at the gate that was added', () => {
  expect(part([h(0), cx(0, 1), h(1)], [h(0), cx(0, 1), t(0), h(1)])).toEqual({ by: 'operations', at: [null, 2] });
});

it('circuits that are written differently part at the first rotation with no counterpart', () => {
  const first = [cx(0, 1), rz(0.1, 1), rx(0.2, 1), rz(0.3, 1), rx(0.4, 1)];
  const second = [h(1), cz(0, 1), rx(0.1, 1), rz(0.2, 1), rx(0.31, 1), rz(0.4, 1), h(1)];
  expect(part(first, second)).toEqual({ by: 'rotations', at: [3, 4] });
});

it('circuits that have nothing in common have no such place', () => {
  expect(part([t(0)], [rx(0.3, 1)])).toBeUndefined();
});
