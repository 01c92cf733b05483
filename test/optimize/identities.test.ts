import { describe, expect, it } from 'vitest';
import { circuit } from '../../src/circuit/circuit.js';
import type { Circuit } from '../../src/circuit/circuit.js';
import { costs } from '../../src/circuit/costs.js';
import { gates } from '../../src/circuit/gates.js';
import * as Angles from '../../src/math/angle.js';
import * as M from '../../src/math/matrix.js';
import { seeded } from '../../src/math/random.js';
import { absorbCliffords } from '../../src/optimize/identities/absorb.js';
import { LETTERS, VARIABLE } from '../../src/optimize/identities/letters.js';
import { Loaded } from '../../src/optimize/identities/loaded.js';
import { redrawNetwork } from '../../src/optimize/identities/networks.js';
import { identityTable, instantiate, spellingOf } from '../../src/optimize/identities/table.js';
import { CX, H, PHASE, Word, X } from '../../src/optimize/identities/word.js';
import { unitaryOf } from '../../src/simulate/reference.js';

type Part = readonly [kind: number, first: number, second: number, turn: number];

function wordOf(parts: readonly Part[]): Word {
  const word = new Word();
  for (const part of parts) word.push(...part);
  return word;
}

/** The rest of a turn stands for that many times 0.37 radians. */
function circuitOf({ kind, first, second, turn, start, end }: Word, octants = 0): Circuit {
  const operations = [...kind.subarray(start, end)].flatMap((each, k) => {
    const [a, b, angle] = [first[start + k], second[start + k], turn[start + k]];
    if (each === PHASE) return [gates.p(Angles.quarters(angle & 7), a), gates.rz(0.37 * (angle >> 3), a)];
    return each === H ? gates.h(a) : each === X ? gates.x(a) : each === CX ? gates.cx(a, b) : gates.cz(a, b);
  });
  return circuit({ qubits: 3, phase: Angles.quarters(octants) }, operations);
}

const distance = (a: Circuit, b: Circuit): number => M.distance(unitaryOf(a), unitaryOf(b));

describe('the table of identities', () => {
  const table = identityTable(3, true);
  const rightSides = (parts: readonly Part[]): number[] =>
    table.identitiesOf(spellingOf(wordOf(parts))).map(({ spelling }) => spelling);
  const h = (wire: number): Part => [H, wire, wire, 0];
  const cx = (control: number, target: number): Part => [CX, control, target, 0];

  it('holds only true identities, global phase included', () => {
    const random = seeded(1);
    const fresh = new Word();
    let checked = 0;
    while (checked < 1500) {
      const letters = Array.from({ length: 2 + random.below(3) }, () => LETTERS[1 + random.below(27)]);
      const old = wordOf(
        letters.map((l) => [l.kind, l.first, l.second, l.turn === VARIABLE ? 8 + random.below(8) : l.turn]),
      );
      const spelling = spellingOf(old);
      for (const identity of spelling < 0 ? [] : table.identitiesOf(spelling)) {
        const octants = instantiate(identity, old, fresh);
        expect(distance(circuitOf(old), circuitOf(fresh, octants))).toBeLessThan(1e-12);
        checked++;
      }
    }
  });

  it('finds that Hadamards turn a cx round', () => {
    expect(rightSides([h(0), h(1), cx(0, 1)])).toContain(spellingOf(wordOf([cx(1, 0), h(0), h(1)])));
  });

  it('leaves out an identity that is a smaller one with a gate added', () => {
    expect(rightSides([h(0), h(0)])).toContain(0);
    expect(rightSides([cx(0, 1), h(0), h(0)])).not.toContain(spellingOf(wordOf([cx(0, 1)])));
  });
});

describe('a redrawn network of cx and phase gates', () => {
  it('has the same matrix, and with no slack no more cx', () => {
    const random = seeded(2);
    const fresh = new Word();
    const count = (word: Word): number => word.kind.subarray(word.start, word.end).filter((kind) => kind === CX).length;
    let redrawn = 0;
    for (let run = 0; run < 400; run++) {
      const old = new Word();
      for (let k = 0; k < 12; k++) {
        const [wire, turn] = [random.below(3), k === 5 ? -5 : random.below(8)];
        old.push(CX, (wire + 1 + random.below(2)) % 3, wire, 0);
        old.push(PHASE, wire, wire, turn);
      }
      if (!redrawNetwork(old, 3, 0, random, fresh)) continue;
      expect(distance(circuitOf(old), circuitOf(fresh))).toBeLessThan(1e-12);
      expect(count(fresh)).toBeLessThanOrEqual(count(old));
      redrawn++;
    }
    expect(redrawn).toBeGreaterThan(300);
  });
});

describe('absorbing Cliffords', () => {
  it('hides an s on one parity of three wires in rotations on the other six', () => {
    const gadgets = [1, 2, 3, 4, 5, 6, 7].flatMap((parity) => {
      const [hub, ...others] = [0, 1, 2].filter((qubit) => (parity >> qubit) & 1);
      const gather = others.map((other) => gates.cx(other, hub));
      return [...gather, parity === 5 ? gates.s(hub) : gates.rz(parity / 10, hub), ...gather];
    });
    const input = circuit(3, [gates.x(1), ...gadgets]);
    const loaded = new Loaded(input, false);
    const { netlist } = loaded;
    absorbCliffords(netlist, Infinity);
    const output = loaded.circuitOf(netlist.list(new Int32Array(4 * netlist.size)), netlist.phase);
    expect(costs(output).gates).toBe(costs(input).gates - 1);
    expect(distance(input, output)).toBeLessThan(1e-12);
  });
});
