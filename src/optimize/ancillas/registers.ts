import type { Circuit } from '../../circuit/circuit.js';
import { limits } from '../../circuit/limits.js';
import { symbolsOf } from '../../circuit/symbols.js';

const ANCILLAS = /^gadget_*$/;

/** Whether the circuit's last register is one that `widened` made. */
export const hasGadgets = ({ quantumRegisters, bits }: Circuit): boolean =>
  bits > 0 && ANCILLAS.test(quantumRegisters.at(-1)?.name ?? '');

export const hasRoom = ({ qubits, bits }: Circuit, gadgets: number): boolean =>
  qubits + gadgets <= limits.qubits && bits + gadgets <= limits.bits;

/** With a register of ancillas, and for each a register of one bit, since OpenQASM 2 tests only whole registers. */
export function widened(circuit: Circuit, gadgets: number): Circuit {
  const { quantumRegisters, classicalRegisters, operations } = circuit;
  const taken = [
    ...[...quantumRegisters, ...classicalRegisters].map(({ name }) => name),
    ...operations.flatMap((operation) => (operation.kind === 'opaque' ? operation.name : [])),
    ...symbolsOf(circuit),
  ];
  let name = 'gadget';
  while (taken.some((other) => other.startsWith(name))) name += '_';
  const outcomes = Array.from({ length: gadgets }, (_, k) => Object.freeze({ name: `${name}${k}`, size: 1 }));
  return Object.freeze({
    ...circuit,
    qubits: circuit.qubits + gadgets,
    bits: circuit.bits + gadgets,
    quantumRegisters: Object.freeze([...quantumRegisters, Object.freeze({ name, size: gadgets })]),
    classicalRegisters: Object.freeze([...classicalRegisters, ...outcomes]),
  });
}
