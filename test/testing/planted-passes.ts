/** Passes with one fault each, of the kinds in test/pitfalls. With `faulty` false, each is its mended form. */
import { withOperations } from '../../src/circuit/circuit.js';
import { invertGate, lower } from '../../src/circuit/decompose.js';
import { definitionOf } from '../../src/circuit/gate-table.js';
import { gates as g } from '../../src/circuit/gates.js';
import { gate, isPlainGate, onQubits, paramsOf, sameCondition, when } from '../../src/circuit/operation.js';
import { sameItems } from '../../src/circuit/operators/structure.js';
import * as Angles from '../../src/math/angle.js';

export const mapped = (change) => (input) =>
  withOperations(
    input,
    input.operations.flatMap((operation) => change(operation, input) ?? operation),
  );

export const mappedAngles = (change) =>
  mapped((op) => (op.kind === 'gate' ? { ...op, params: op.params.map(change) } : op));

const touches = (a, b) => a.qubits.some((qubit) => b.qubits.includes(qubit));
const sameWires = (a, b) => sameItems(a.qubits, b.qubits);
const bothPlain = (a, b) => isPlainGate(a) && isPlainGate(b);
const unconditional = ({ condition: _, ...operation }) => operation;
const lowered = (op, input) => lower(withOperations(input, [unconditional(op)])).operations;

/** Offers each operation to `join` with the last one before it that is in its way. */
const peephole =
  (join, blocks = touches) =>
  (input) => {
    const output = [];
    for (const next of input.operations) {
      const at = output.findLastIndex((earlier) => blocks(earlier, next));
      const joined = at < 0 ? undefined : join(output[at], next);
      if (joined) output.splice(at, 1, ...joined);
      else output.push(next);
    }
    return withOperations(input, output);
  };

function undoes(a, b) {
  if (a.kind !== 'gate' || b.kind !== 'gate') return false;
  const [inverse, ...more] = invertGate(unconditional(a)).gates;
  const alike = inverse.name === b.name && sameWires(inverse, b) && sameItems(inverse.params, b.params, Angles.equals);
  return more.length === 0 && alike;
}

const cancel = (a, b) => (bothPlain(a, b) && undoes(a, b) ? [] : undefined);
const isMultiple = (angle, ofPi) => Angles.isZero(Angles.modulo(angle, ofPi));
const ROTATIONS = ['rx', 'ry', 'rz'];
const CONTROLLED_ROTATIONS = ['crx', 'cry', 'crz'];

const merge = (sum) => (a, b) =>
  bothPlain(a, b) && ROTATIONS.includes(a.name) && a.name === b.name
    ? [gate(a.name, a.qubits, [sum(a.params[0], b.params[0])])]
    : undefined;

/** Carries each x toward the end. `through` gives what a gate becomes, and the qubits that x is on after it. */
const pushX = (through) => (input) => {
  const [output, carried] = [[], new Set()];
  const toggle = (qubit) => carried.delete(qubit) || carried.add(qubit);
  for (const op of input.operations) {
    const held = op.qubits.filter((qubit) => carried.has(qubit));
    const passed = isPlainGate(op) && held.length > 0 ? through(op, held) : undefined;
    if (isPlainGate(op) && op.name === 'x') toggle(op.qubits[0]);
    else if (passed) {
      output.push(passed.gate);
      passed.spreadsTo?.forEach(toggle);
    } else {
      output.push(...held.map((qubit) => g.x(qubit)), op);
      held.forEach(toggle);
    }
  }
  return withOperations(input, [...output, ...[...carried].map((qubit) => g.x(qubit))]);
};

const negated = (op) => gate(op.name, op.qubits, op.params.map(Angles.negate));

/** Takes swaps out by renaming wires. `restore` gives the swaps to end with, from those that were taken out. */
const elideSwaps = (restore) => (input) => {
  const wires = [...Array(input.qubits).keys()];
  const [output, swaps] = [[], []];
  for (const op of input.operations) {
    const [a, b] = op.qubits;
    if (op.name === 'swap') [wires[a], wires[b], swaps[swaps.length]] = [wires[b], wires[a], op];
    else
      output.push(
        onQubits(
          op.qubits.map((qubit) => wires[qubit]),
          op,
        ),
      );
  }
  return withOperations(input, [...output, ...restore(swaps)]);
};

/** Each row: the pitfall, the fault, the preset that it is tested on, and the pass. */
export const plantedPasses = [
  [
    'crx-full-turn-is-z',
    'drops a controlled rotation by 2π',
    'default',
    (faulty) =>
      mapped((op) => (CONTROLLED_ROTATIONS.includes(op.name) && isMultiple(op.params[0], faulty ? 2 : 4) ? [] : op)),
  ],
  [
    'crx-full-turn-is-z',
    'reduces every angle modulo 2π',
    'default',
    (faulty) => mappedAngles((angle) => Angles.modulo(angle, faulty ? 2 : 4)),
  ],
  [
    'near-clifford-not-snapped',
    'snaps angles within 1e-5 of a multiple of π/4',
    'default',
    (faulty) =>
      mappedAngles((angle) => {
        const quarters = (Angles.toRadians(angle) / Math.PI) * 4;
        return Math.abs(quarters - Math.round(quarters)) < (faulty ? 1e-5 : 1e-13)
          ? Angles.quarters(Math.round(quarters))
          : angle;
      }),
  ],
  [
    'near-clifford-not-snapped',
    'keeps denominators within 1024',
    'default',
    (faulty) =>
      mappedAngles((angle) => {
        if (angle.pi.den <= 1024) return angle;
        const value = Angles.toRadians(angle);
        return faulty ? Angles.pi(Math.round((value / Math.PI) * 1024), 1024) : Angles.radians(value);
      }),
  ],
  [
    'negated-angles-are-not-inverse',
    'cancels any gate against its negated angles',
    'default',
    (faulty) =>
      peephole((a, b) => {
        const opposite = a.name === b.name && sameWires(a, b) && sameItems(negated(a).params, b.params, Angles.equals);
        return opposite && a.params.length > 0 && (faulty || undoes(a, b)) ? [] : undefined;
      }),
  ],
  [
    'gate-against-its-inverse-differs',
    'takes sx for its own inverse',
    'default',
    (faulty) => peephole((a, b) => (a.name === 'sx' && b.name === (faulty ? 'sx' : 'sxdg') ? [] : undefined)),
  ],
  [
    'beyond-zx-rewriting-same',
    'spells u3 with its two z rotations exchanged',
    'default',
    (faulty) =>
      mapped(({ name, params: [theta, phi, lambda], qubits: [q] }) =>
        name === 'u3' ? [g.rz(faulty ? phi : lambda, q), g.ry(theta, q), g.rz(faulty ? lambda : phi, q)] : undefined,
      ),
  ],
  [
    'pauli-pushed-through-rotations',
    'pushes x through ry and keeps the angle',
    'default',
    (faulty) =>
      pushX((op) =>
        ROTATIONS.includes(op.name)
          ? { gate: op.name === 'rx' || (faulty && op.name === 'ry') ? op : negated(op) }
          : undefined,
      ),
  ],
  [
    'pauli-pushed-through-rotations',
    'pushes x through a control and leaves the target alone',
    'default',
    (faulty) =>
      pushX((op, held) =>
        op.name === 'cx'
          ? { gate: op, spreadsTo: !faulty && held.includes(op.qubits[0]) ? [op.qubits[1]] : [] }
          : undefined,
      ),
  ],
  [
    'gadgets-block-the-frontier',
    'merges rz across the target of a cx',
    'default',
    (faulty) =>
      peephole(
        merge(Angles.add),
        (a, b) => touches(a, b) && !(b.name === 'rz' && a.name === 'cx' && (faulty || a.qubits[0] === b.qubits[0])),
      ),
  ],
  [
    'mirrored-wire-order-differs',
    'cancels cx against its mirror image',
    'default',
    (faulty) =>
      peephole((a, b) =>
        a.name === b.name &&
        ['cx', 'cz', 'swap'].includes(a.name) &&
        b.qubits.every((qubit) => a.qubits.includes(qubit)) &&
        (faulty || definitionOf(a.name).symmetric || sameWires(a, b))
          ? []
          : undefined,
      ),
  ],
  [
    'three-wire-cycle',
    'restores a cycle of wires in reverse',
    'default',
    (faulty) => elideSwaps((swaps) => (faulty ? swaps.toReversed() : swaps)),
  ],
  [
    'two-qubit-repeated-eigenvalues',
    'takes three alternating cx for a swap, whatever lies between',
    'default',
    (faulty) => (input) => {
      const output = [];
      for (const op of input.operations) {
        const near = output.filter((other) => touches(other, op) && (!faulty || other.qubits.length > 1));
        const [a, b] = near.slice(-2);
        const alternate =
          b &&
          [a, b, op].every(({ name }) => name === 'cx') &&
          sameWires(a, op) &&
          sameItems(b.qubits, op.qubits.toReversed());
        if (alternate) for (const gone of [b, a]) output.splice(output.lastIndexOf(gone), 1);
        output.push(alternate ? gate('swap', op.qubits) : op);
      }
      return withOperations(input, output);
    },
  ],
  [
    'one-gate-two-bindings',
    'caches decompositions by name, without the angles',
    'default',
    (faulty) => (input) => {
      const cache = new Map();
      return mapped((op) => {
        const key = [op.name, ...(faulty ? [] : op.params.map((angle) => Angles.format(angle)))].join();
        if (op.qubits.length === 1) return op;
        if (!cache.has(key)) cache.set(key, lowered(onQubits([...op.qubits.keys()], op), input));
        return cache.get(key).map((part) =>
          onQubits(
            part.qubits.map((k) => op.qubits[k]),
            part,
          ),
        );
      })(input);
    },
  ],
  [
    'one-gate-two-bindings',
    'adds the coefficients of different symbols',
    'symbolic',
    (faulty) =>
      peephole(
        merge((a, b) => {
          const [[first], [second]] = [a, b].map(Angles.symbols);
          return Angles.add(a, faulty && first && second ? Angles.bind(b, { [second]: first }) : b);
        }),
      ),
  ],
  [
    'near-clifford-not-snapped',
    'drops a rotation whose constant part is 0',
    'symbolic',
    (faulty) =>
      mapped((op) => {
        const [angle] = paramsOf(op);
        return ROTATIONS.includes(op.name) && Angles.isZero(faulty ? Angles.fromParts(angle.pi, angle.radians) : angle)
          ? []
          : op;
      }),
  ],
  [
    'reset-is-a-wall',
    'cancels gates across a reset',
    'dynamic',
    (faulty) => peephole(cancel, (a, b) => touches(a, b) && !(faulty && a.kind === 'reset')),
  ],
  [
    'mbqc-gadget-needs-yz-plane',
    'drops rx before a measurement, as it does rz',
    'dynamic',
    (faulty) => (input) =>
      withOperations(
        input,
        input.operations.filter((op, k) => {
          const next = input.operations.slice(k + 1).find((later) => touches(op, later));
          return !((op.name === 'rz' || (faulty && op.name === 'rx')) && next?.kind === 'measure' && !next.condition);
        }),
      ),
  ],
  [
    'mbqc-signals-through-pauli-nodes',
    'cancels conditional gates across a write to their bits',
    'dynamic',
    (faulty) =>
      peephole(
        (a, b) => (sameCondition(a.condition, b.condition) && undoes(a, b) ? [] : undefined),
        (a, b) => touches(a, b) || (!faulty && a.kind === 'measure'),
      ),
  ],
  [
    'condition-on-defined-gate',
    'keeps a condition on only the first gate of a decomposition',
    'dynamic',
    (faulty) =>
      mapped((op, input) =>
        op.kind === 'gate'
          ? lowered(op, input).map((part, k) => (faulty && k > 0 ? part : when(op.condition, part)))
          : op,
      ),
  ],
  [
    'condition-on-defined-gate',
    'cancels a conditional gate against a plain one',
    'dynamic',
    (faulty) => peephole((a, b) => (faulty && undoes(a, b) ? [] : cancel(a, b))),
  ],
];
