import fc from 'fast-check';
import * as Notes from '../src/circuit/annotations.js';
import * as Blocks from '../src/circuit/blocks.js';
import { circuit } from '../src/circuit/circuit.js';
import { barrier, block, measure, not, reset } from '../src/circuit/operation.js';
import { pauliRotation } from '../src/circuit/operators/constructors.js';
import { control, power } from '../src/circuit/operators/modifiers.js';
import { cliffordT, exactAngle, gateOn } from './arbitraries.js';

const BITS = 2;

const some = (count, size) => fc.shuffledSubarray([...Array(count).keys()], size);
const exactly = (count, length) => some(count, { minLength: length, maxLength: length });

function composites(qubits) {
  const rotation = fc
    .tuple(exactly(qubits, qubits), fc.array(fc.constantFrom(...'XYZ'), { minLength: 3, maxLength: 3 }), exactAngle)
    .map(([on, letters, angle]) => pauliRotation(letters.slice(0, qubits).join(''), angle, on));
  const root = gateOn(qubits, ['h', 'y', 'swap']).map((gate) => power(1 / 2, gate));
  const controlled = gateOn(qubits - 1 || 1, ['h', 't', 'sx', 'y']).map((gate) => control(qubits - 1, gate));
  return qubits > 1 ? fc.oneof(rotation, root, controlled) : fc.oneof(rotation, root);
}

function operationsOn(qubits, depth, annotated) {
  const [qubit, bit, bits] = [fc.nat(qubits - 1), fc.nat(BITS - 1), some(BITS, { minLength: 1 })];
  const build = (constructors, ...wires) =>
    fc.tuple(fc.constantFrom(...constructors), ...wires).map(([make, ...on]) => make(...on.flat()));
  const { measureX, measureY, measureResetX, measureResetY, measureResetZ, measureXX, measureYY, measureZZ } = Blocks;
  const choices = [
    [14, gateOn(qubits, cliffordT)],
    [2, composites(qubits)],
    [2, build([measure], qubit, bit)],
    [1, build([measureX, measureY, measureResetX, measureResetY, measureResetZ], qubit, bit)],
    [1, build([reset, Blocks.resetX, Blocks.resetY], qubit)],
    [3, bit.map(not)],
    [
      1,
      fc.oneof(
        qubit.map((on) => barrier([on])),
        fc.constant(Notes.tick()),
        qubit.map((on) => Notes.delay(8, on)),
      ),
    ],
    qubits > 1 && [1, build([measureXX, measureYY, measureZZ], exactly(qubits, 2), bit)],
    annotated && [
      3,
      fc.oneof(
        bits.map((read) => Notes.detector(read, [1, 0.5])),
        bits.map((read) => Notes.observable(read, 1)),
        qubit.map((on) => Notes.coordinates([on, 2], on)),
        fc.constant(Notes.shiftCoordinates([0, 1])),
      ),
    ],
    depth > 0 && [
      3,
      fc
        .tuple(
          fc.array(operationsOn(qubits, depth - 1, annotated), { maxLength: 3 }),
          exactAngle,
          exactly(qubits, qubits),
          exactly(BITS, BITS),
        )
        .map(([body, phase, on, into]) => block('part', circuit({ qubits, bits: BITS, phase }, body), on, into)),
    ],
  ];
  const always = fc.oneof(...choices.filter(Boolean).map(([weight, arbitrary]) => ({ weight, arbitrary })));
  const conditional = fc
    .tuple(bits, fc.nat(3), always)
    .map(([read, value, body]) => Blocks.ifThen({ bits: read, value: value % 2 ** read.length }, body));
  return fc.oneof({ weight: 3, arbitrary: always }, { weight: 1, arbitrary: conditional });
}

/** Circuits with two bits and every kind of operation that has a meaning. Without `annotated`, only ticks and delays. */
export const fullCircuits = ({ annotated = true, maxQubits = 3, maxOperations = 10 } = {}) =>
  fc.oneof(
    ...Array.from({ length: maxQubits }, (_, k) =>
      fc
        .array(operationsOn(k + 1, 2, annotated), { maxLength: maxOperations, size: 'max' })
        .map((all) => circuit({ qubits: k + 1, bits: BITS }, all)),
    ),
  );
