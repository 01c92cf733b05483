/** Textbook identities and the gate table's definitions. Nothing here calls a rule or a pass. */
import { withOperations } from '../../circuit/circuit.js';
import type { Circuit } from '../../circuit/circuit.js';
import { invertGate, placed } from '../../circuit/decompose.js';
import type { Expansion } from '../../circuit/decompose.js';
import type { Decomposition, Step } from '../../circuit/gate-definition.js';
import { definitionOf, widthOfGate } from '../../circuit/gate-table.js';
import type { GateName } from '../../circuit/gate-table.js';
import { axisOf, bitsOf, gate, onQubits } from '../../circuit/operation.js';
import type { Gate, Operation } from '../../circuit/operation.js';
import * as Angles from '../../math/angle.js';
import type { Random } from '../../math/random.js';
import { drawAngle, isOfKind } from './angles.js';
import { upTo } from './choices.js';
import type { Edit } from './circuit-edits.js';
import type { CircuitFamily } from './circuit-options.js';
import { pick, shuffled } from './drawn.js';

type Word = readonly Step<GateName>[];

const onOneQubit = (...words: string[]): Word[] =>
  // The words below hold only names from the table.
  words.map((word) => word.split(' ').map((name) => [name as GateName, [0]]));

/** Other ways to write a gate, with its global phase. */
// prettier-ignore
const SPELLINGS: Partial<Record<GateName, readonly Word[]>> = {
  x: onOneQubit('h z h', 'h s s h', 'sx sx', 's y sdg'),
  y: onOneQubit('sdg x s'),
  z: onOneQubit('h x h', 's s', 'sdg sdg'),
  s: onOneQubit('t t', 'z sdg'),
  sdg: onOneQubit('tdg tdg', 's s s'),
  t: onOneQubit('s tdg'),
  tdg: onOneQubit('sdg t'),
  h: onOneQubit('x h z', 'z h x'),
  cx: [
    [['h', [1]], ['cz', [0, 1]], ['h', [1]]],
    [['h', [0]], ['h', [1]], ['cx', [1, 0]], ['h', [0]], ['h', [1]]],
    [['x', [0]], ['cx', [0, 1]], ['x', [0]], ['x', [1]]],
    [['z', [1]], ['cx', [0, 1]], ['z', [0]], ['z', [1]]],
  ],
  cz: [
    [['cz', [1, 0]]],
    [['h', [0]], ['cx', [1, 0]], ['h', [0]]],
    [['s', [0]], ['s', [1]], ['cx', [0, 1]], ['sdg', [1]], ['cx', [0, 1]]],
  ],
  swap: [[['cx', [1, 0]], ['cx', [0, 1]], ['cx', [1, 0]]]],
  ccx: [[['ccx', [1, 0, 2]]], [['x', [0]], ['ccx', [0, 1, 2]], ['x', [0]], ['cx', [1, 2]]]],
};

/** Gates whose angles add. */
const ROTATIONS: readonly GateName[] = ['rx', 'ry', 'rz', 'p', 'crx', 'cry', 'crz', 'cp', 'rxx', 'ryy', 'rzz'];

/** For a rotation, a Pauli that turns it round. */
const MIRRORS: Partial<Record<GateName, GateName>> = { rx: 'z', ry: 'x', rz: 'x', rxx: 'z', rzz: 'x' };

const exactly = (gates: readonly Gate[]): Expansion => ({ gates, phase: Angles.zero });

/** Each keeps the matrix with its phase, or else the channel, and adds only gates and angles of the family. */
export function identitiesOf(family: CircuitFamily): Edit[] {
  const fits = ({ name, params }: Gate): boolean =>
    family.gates.includes(name) && params.every((angle) => isOfKind(angle, family.angles));

  const spliced = (circuit: Circuit, at: number, count: number, { gates, phase }: Expansion): Circuit | undefined =>
    gates.every(fits)
      ? withOperations(circuit, circuit.operations.toSpliced(at, count, ...gates), Angles.add(circuit.phase, phase))
      : undefined;

  const rewriting =
    (ways: (old: Gate, random: Random) => readonly Decomposition<GateName>[]): Edit =>
    (circuit, at, random) => {
      const old = circuit.operations.at(at);
      if (old?.kind !== 'gate') return undefined;
      const results = ways(old, random).map(({ steps, phase = Angles.zero }) => {
        const gates = steps.map(([name, wires, ...params]) => gate(name, wires, params));
        return spliced(circuit, at, 1, placed({ gates, phase }, old));
      });
      return shuffled(random, results).find((result) => result !== undefined);
    };

  const respelled = rewriting(({ name }) => (SPELLINGS[name] ?? []).map((steps) => ({ steps })));

  const defined = rewriting(({ name, params }) => [definitionOf(name).decompose?.(...params) ?? []].flat());

  const split = rewriting(({ name, qubits, params }, random) => {
    if (!ROTATIONS.includes(name)) return [];
    const [wires, part, mirror] = [upTo(qubits.length), drawAngle(random, family.angles), MIRRORS[name]];
    const halves: Word = [
      [name, wires, part],
      [name, wires, Angles.subtract(params[0], part)],
    ];
    const mirrored: Word[] = mirror
      ? [
          [
            [mirror, [0]],
            [name, wires, Angles.negate(params[0])],
            [mirror, [0]],
          ],
        ]
      : [];
    return [halves, ...mirrored].map((steps) => ({ steps }));
  });

  const padded: Edit = (circuit, at, random) => {
    const name = pick(
      random,
      family.gates.filter((one) => widthOfGate(one) <= circuit.qubits),
    );
    const [count, width] = definitionOf(name).arity;
    const params = upTo(count).map(() => drawAngle(random, family.angles));
    const added = gate(name, shuffled(random, upTo(circuit.qubits)).slice(0, width), params);
    const { gates, phase } = invertGate(added);
    return spliced(circuit, at, 0, { gates: [added, ...gates], phase });
  };

  const rerouted: Edit = (circuit, at, random) => {
    const old = circuit.operations.at(at);
    if (old?.kind !== 'gate' || circuit.qubits < 2) return undefined;
    const a = pick(random, old.qubits);
    const b = (a + 1 + random.below(circuit.qubits - 1)) % circuit.qubits;
    const moved = onQubits(
      old.qubits.map((qubit) => (qubit === a ? b : qubit === b ? a : qubit)),
      old,
    );
    const swap = family.gates.includes('swap')
      ? [gate('swap', [a, b])]
      : [gate('cx', [a, b]), gate('cx', [b, a]), gate('cx', [a, b])];
    return spliced(circuit, at, 1, exactly([...swap, moved, ...swap]));
  };

  /** No phase is seen just before a measurement or a reset. */
  const dephased: Edit = (circuit, at, random) => {
    const next = circuit.operations.at(at);
    if ((next?.kind !== 'measure' && next?.kind !== 'reset') || next.condition) return undefined;
    return spliced(circuit, at, 0, exactly([gate(pick(random, ['z', 's', 't']), next.qubits)]));
  };

  return [respelled, respelled, defined, split, padded, rerouted, dephased, commuted, commuted, commuted];
}

const commute = (a: Operation, b: Operation): boolean =>
  !bitsOf(a).some((bit) => bitsOf(b).includes(bit)) &&
  a.qubits.every((qubit, k) => {
    const axis = axisOf(a, k);
    return !b.qubits.includes(qubit) || (axis !== undefined && axis === axisOf(b, b.qubits.indexOf(qubit)));
  });

/** An operation moves forward past all that it commutes with. */
const commuted: Edit = (circuit, at) => {
  const { operations } = circuit;
  let to = at;
  while (to + 1 < operations.length && commute(operations[at], operations[to + 1])) to++;
  return to === at ? undefined : withOperations(circuit, operations.toSpliced(at, 1).toSpliced(to, 0, operations[at]));
};
