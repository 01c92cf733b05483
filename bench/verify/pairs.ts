/** The pairs of files that the verifiers are given: an input beside a peer's output, as it is or with a fault. */
import { circuit } from '../../src/circuit/circuit.js';
import type { Circuit } from '../../src/circuit/circuit.js';
import { lower } from '../../src/circuit/decompose.js';
import { isPlainGate } from '../../src/circuit/operation.js';
import { orThrow } from '../../src/failure.js';
import { writeQasm } from '../../src/formats/qasm2/write.js';
import { seeded } from '../../src/math/random.js';

/** Whether the circuit does anything but gates and, after the last gate on a qubit, measurements. */
export function isDynamic({ operations }: Circuit): boolean {
  const measured = new Set<number>();
  return operations.some((operation) => {
    if (operation.kind === 'barrier') return false;
    if (operation.kind !== 'measure' || operation.condition) {
      return !isPlainGate(operation) || operation.qubits.some((qubit) => measured.has(qubit));
    }
    measured.add(operation.qubits[0]);
    return false;
  });
}

/** The gates alone, in one register and with no definitions, for a peer that cannot read the file itself. */
export const plainSource = ({ qubits, operations }: Circuit): string =>
  orThrow(writeQasm(lower(circuit(qubits, operations.filter(isPlainGate)))));

/** tket sorts registers by name, and wires are compared by position. This puts the declarations back in order. */
export function withRegisterOrderOf(input: string, output: string): string {
  return ['qreg', 'creg'].reduce((text, keyword) => {
    const declaration = new RegExp(`^\\s*${keyword}\\s+(\\w+)[^;]*;`, 'gm');
    const order = [...input.matchAll(declaration)].map((match) => match[1]);
    const sorted = [...text.matchAll(declaration)].sort((a, b) => order.indexOf(a[1]) - order.indexOf(b[1]));
    let next = 0;
    return text.replace(declaration, () => sorted[next++][0]);
  }, output);
}

const GATE_LINE = /^(?!qreg|creg|measure|reset|barrier|if\b)(\w+)(?:\(.*\))? (\w+\[\d+\])(?:, ?(\w+\[\d+\]))?;$/;

const FAULTS: readonly { kind: string; plant: (gate: RegExpExecArray) => string | undefined }[] = [
  { kind: 'gate dropped', plant: () => '' },
  { kind: 'cx reversed', plant: ([, name, a, b]) => (name === 'cx' ? `cx ${b},${a};` : undefined) },
  { kind: 't added', plant: ([line, , a]) => `${line}\nt ${a};` },
  { kind: 'rx(0.001) added', plant: ([line, , a]) => `${line}\nrx(0.001) ${a};` },
];

/** One line changed, chosen by the label and the seed. Undefined if there is no gate to change. */
export function plantFault(source: string, label: string, seed: number): { kind: string; source: string } | undefined {
  const random = seeded([...label].reduce((hash, letter) => Math.imul(hash, 31) + letter.charCodeAt(0), seed) >>> 0);
  const lines = source.split('\n');
  const first = random.below(FAULTS.length);
  const start = random.below(lines.length);
  for (const { kind, plant } of [...FAULTS.slice(first), ...FAULTS.slice(0, first)]) {
    for (let k = 0; k < lines.length; k++) {
      const place = (start + k) % lines.length;
      const gate = GATE_LINE.exec(lines[place]);
      const changed = gate ? plant(gate) : undefined;
      if (changed !== undefined) return { kind, source: lines.with(place, changed).join('\n') };
    }
  }
  return undefined;
}
