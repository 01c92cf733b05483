/** Readers and writers with one fault each, made by changing what goes into or comes out of the real ones. */
import { circuit } from '../../src/circuit/circuit.js';
import { onQubits } from '../../src/circuit/operation.js';
import * as Angles from '../../src/math/angle.js';
import { read, write } from '../formats/reading.js';
import { mapped, mappedAngles } from './planted-passes.js';

const writing = (change) => ({ write: (input) => write(change(input)), read });
const reading = (change) => ({ write, read: (text) => change(read(text)) });
const readingText = (change) => ({ write, read: (text) => read(change(text)) });

const mappedValues = (change) =>
  mapped((op) => op.condition && { ...op, condition: { ...op.condition, value: change(op.condition) } });

/** Writes a run of like one-qubit gates as one statement on the register, when `covers` says so. */
const broadcasting = (covers) => ({
  read,
  write(input) {
    const [{ name, size }] = input.quantumRegisters;
    const run = new RegExp(`^(\\w+) ${name}\\[\\d+\\];\\n(?:\\1 ${name}\\[\\d+\\];\\n){${size - 1}}`, 'gm');
    return write(input).replace(run, (lines, gate) =>
      gate !== 'qreg' && covers(new Set(lines.trim().split('\n')).size, size) ? `${gate} ${name};\n` : lines,
    );
  },
});

/** Each row: the pitfall, the fault, the preset that it is tested on, and the format. */
export const plantedFormats = [
  [
    'exponent-literal-round-trip',
    'writes six decimal places',
    'default',
    (faulty) =>
      writing(
        mappedAngles((angle) =>
          Angles.isExact(angle) ? angle : Angles.radians(Number(Angles.toRadians(angle).toFixed(faulty ? 6 : 15))),
        ),
      ),
  ],
  [
    'exponent-literal-round-trip',
    'reads a literal without its exponent',
    'default',
    (faulty) => readingText((text) => text.replace(/(\d\.\d+)e(-?\d+)/g, faulty ? '$1' : '($1*10^($2))')),
  ],
  [
    'expression-precedence',
    'writes half of a sum without brackets',
    'default',
    (faulty) => ({
      read,
      write: (input) =>
        write(input).replace(
          /^rzz\((.+)\) (.+),(.+);$/gm,
          (_, angle, a, b) =>
            `cx ${a},${b}; rz(${faulty ? `${angle}+${angle}` : `(${angle}+${angle})`}/2) ${b}; cx ${a},${b};`,
        ),
    }),
  ],
  [
    'mirrored-wire-order-differs',
    'reads qubit 0 as the last',
    'default',
    (faulty) =>
      reading(
        mapped((op, { qubits }) =>
          onQubits(
            op.qubits.map((qubit) => (faulty ? qubits - 1 - qubit : qubit)),
            op,
          ),
        ),
      ),
  ],
  [
    'whole-register-operands',
    'writes n like gates as one on the whole register',
    'default',
    (faulty) => broadcasting((distinct, size) => faulty || distinct === size),
  ],
  [
    'whole-register-operands',
    'numbers the qubits of every register from 0',
    'default',
    (faulty) =>
      reading((input) => {
        const [{ size }] = input.quantumRegisters;
        const placed = (op) =>
          onQubits(
            op.qubits.map((qubit) => (faulty && qubit >= size ? qubit - size : qubit)),
            op,
          );
        return circuit(input, input.operations.map(placed));
      }),
  ],
  [
    'condition-low-bit-first',
    'reads a condition with its high bit first',
    'dynamic',
    (faulty) =>
      reading(
        mappedValues(({ bits, value }) => {
          const digits = [...value.toString(2).padStart(bits.length, '0')];
          return BigInt(`0b${(faulty ? digits.toReversed() : digits).join('')}`);
        }),
      ),
  ],
  [
    'condition-above-2-to-64',
    'reads the value of a condition as a float',
    'dynamic',
    (faulty) =>
      readingText((text) =>
        text.replace(/==\s*(\d+)/g, (_, digits) => `==${BigInt(faulty ? Number(digits) : digits)}`),
      ),
  ],
  [
    'condition-above-2-to-64',
    'writes 64 bits of the value of a condition',
    'dynamic',
    (faulty) => writing(mappedValues(({ bits, value }) => BigInt.asUintN(faulty ? 64 : bits.length, value))),
  ],
];
