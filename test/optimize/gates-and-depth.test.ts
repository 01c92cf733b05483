import { describe, expect, it } from 'vitest';
import { circuit } from '../../src/circuit/circuit.js';
import type { Circuit } from '../../src/circuit/circuit.js';
import { costs } from '../../src/circuit/costs.js';
import { lower } from '../../src/circuit/decompose.js';
import { gates } from '../../src/circuit/gates.js';
import { barrier } from '../../src/circuit/operation.js';
import { tDepth } from '../../src/circuit/t-depth.js';
import { never } from '../../src/math/allowance.js';
import { listSchedule } from '../../src/optimize/depth/list-schedule.js';
import { layerRotations } from '../../src/optimize/depth/t-layers.js';
import { annealGates } from '../../src/optimize/identities/anneal.js';
import { pricesFor } from '../../src/optimize/identities/prices.js';
import type { Goal } from '../../src/optimize/options.js';

const { ccx, cx, h, rz, rzz, t } = gates;
const allowance = { seed: 0, work: 100_000, expired: never };
const upTo = (length: number): number[] => [...Array(length).keys()];

const anneal = (goal: Goal, input: Circuit, expired = never): Circuit => {
  const prices = pricesFor({ goal, effort: 'default', keepsNames: true, ancillas: false, certificate: false });
  return annealGates(input, prices, { ...allowance, expired });
};

describe('annealing', () => {
  it('finds that two swaps of three cx, written differently, are nothing', () => {
    const swaps = circuit(2, [cx(0, 1), cx(1, 0), cx(0, 1), h(0), h(1), cx(0, 1), cx(1, 0), cx(0, 1), h(0), h(1)]);
    expect(anneal('gates', swaps).operations).toEqual([]);
  });

  it('floats a rotation to another wire with its parity, so that the cx around it cancel', () => {
    const input = circuit(2, [cx(0, 1), rz('a', 1), cx(0, 1), cx(1, 0)]);
    expect(costs(anneal('gates', input))).toMatchObject({ gates: 2, twoQubit: 1 });
  });

  it('cancels nothing across a barrier', () => {
    const input = circuit(2, [cx(0, 1), t(1), barrier([0, 1]), t(1), cx(0, 1)]);
    expect(anneal('gates', input).operations).toEqual(input.operations);
  });

  it('turns the ladders of a Pauli gadget on eight qubits into trees, of depth 2·log 8 + 1', () => {
    const ladder = upTo(7).map((qubit) => cx(qubit, qubit + 1));
    const gadget = circuit(8, [...ladder, t(7), ...ladder.toReversed()]);
    expect(costs(anneal('depth', gadget)).depth).toBe(7);
  });

  it('returns its input once expired', () => {
    const input = circuit(1, [h(0), h(0)]);
    expect(anneal('gates', input, () => true)).toBe(input);
  });
});

describe('list scheduling', () => {
  it('colours the ZZ rotations of an even ring with two colours', () => {
    const ring = lower(
      circuit(
        6,
        upTo(6).map((qubit) => rzz('a', qubit, (qubit + 1) % 6)),
      ),
    );
    expect(costs(listSchedule(ring, allowance)).depth).toBe(6);
  });
});

describe('layering', () => {
  it('gives a Toffoli the T-depth 3 that seven parities need on three wires', () => {
    expect(tDepth(layerRotations(lower(circuit(3, [ccx(0, 1, 2)])), allowance))).toBe(3);
  });

  it('fills every layer with the 15 parities of four wires', () => {
    const gadgets = upTo(15).flatMap((k) => {
      const [hub, ...others] = upTo(4).filter((qubit) => ((k + 1) >> qubit) & 1);
      const gather = others.map((other) => cx(other, hub));
      return [...gather, rz(`a${k}`, hub), ...gather];
    });
    expect(tDepth(layerRotations(circuit(4, gadgets), allowance))).toBe(4);
  });

  it('leaves rotations that anticommute one after another', () => {
    const input = circuit(1, [t(0), h(0), t(0), h(0), t(0)]);
    expect(layerRotations(input, allowance)).toBe(input);
  });
});
