import type { Either } from 'fp-ts/lib/Either.js';
import type { Circuit } from '../../circuit/circuit.js';
import { canHold } from '../../circuit/condition.js';
import { bitsOf, qubitsOf } from '../../circuit/operation.js';
import type { Gate, Operation } from '../../circuit/operation.js';
import * as Angles from '../../math/angle.js';
import { refuse } from '../json/decoder.js';
import type { WriteError } from '../qasm2/write.js';
import { writing } from '../refusal.js';
import { inToffoliPhase, isFence } from '../toffoli-phase.js';
import { areAnonymous, labelOf, wiresIn } from '../wire-roles.js';
import type { Wire } from '../wire-roles.js';
import { BARRIER, WIRE_NAMES } from './statements.js';

const SPELLINGS: ReadonlyMap<string, string> = new Map([
  ...['x', 'cx', 'ccx'].map((name) => [name, '["not"]'] as const),
  ...['z', 'cz', 'ccz'].map((name) => [name, '["Z"]'] as const),
  ...Object.entries({ h: '["H"]', s: '["S"]', sdg: '["S"]*', t: '["T"]', tdg: '["T"]*' }),
]);

function headOf({ name, params }: Gate): string {
  const spelling = SPELLINGS.get(name);
  return spelling ? `QGate${spelling}` : `QRot["exp(-i%Z)",${Angles.toReducedRadians(params[0]) / 2}]`;
}

const withControls = (controls: readonly string[]): string =>
  controls.length === 0 ? '' : ` with controls=[${controls.join(',')}]`;

const arityText = (wires: readonly string[]): string => wires.join(', ') || 'none';

const commentText = (text: string, labels: readonly (readonly [number, string])[]): string =>
  `Comment["${text}"](${labels.map(([wire, label]) => `${wire}:"${label}"`).join(', ')})`;

/**
 * For each bit, the qubit that `QMeas` turns into it. That says all only if each bit is written once, by the last
 * operation on its qubit, and the bits are in the order of those qubits.
 */
function finalMeasurements({ operations, bits, qubits }: Circuit): number[] | undefined {
  const sources = new Map<number, number>();
  const ended = new Set<number>();
  for (const operation of operations) {
    if (ended.size > 0 && qubitsOf(operation, qubits).some((qubit) => ended.has(qubit))) return undefined;
    if (operation.kind === 'measure' && !sources.has(operation.bit)) {
      sources.set(operation.bit, operation.qubits[0]);
      ended.add(operation.qubits[0]);
    } else if (operation.kind === 'measure' || bitsOf(operation).some((bit) => !sources.has(bit))) return undefined;
    else if (operation.kind === 'block' && operation.bits.length > 0) return undefined;
  }
  const wires = Array.from({ length: bits }, (_, bit) => sources.get(bit) ?? -1);
  return wires.every((wire, k) => wire > (wires[k - 1] ?? -1)) ? wires : undefined;
}

/** Names and roles that the statements themselves do not tell. */
function namesOf(wires: readonly Wire[], inputs: number): string[] {
  const untold = wires.map(({ name, start }, k) => (k < inputs ? labelOf({ name, start }) : name));
  if (wires.length === 1 && untold[0] === 'q') return [];
  const labels = wires.map((wire, k) => [k, labelOf(wire).replace(/[^\w:]/g, '_')] as const);
  return areAnonymous(untold) ? [] : [commentText(WIRE_NAMES, labels)];
}

function endingOf(wires: readonly Wire[], bitWires: readonly number[]): string[] {
  const [lines, outputs]: string[][] = [[], []];
  const classical = new Set(bitWires);
  wires.forEach(({ end }, wire) => {
    if (classical.delete(wire)) outputs.push(`${wire}:Cbit`);
    else if (end) lines.push(`${end === 'clean' ? 'QTerm0' : 'QDiscard'}(${wire})`);
    else outputs.push(`${wire}:Qbit`);
  });
  for (const wire of classical) outputs.push(`${wire}:Cbit`);
  return [...lines, `Outputs: ${arityText(outputs)}`];
}

/** Quipper's ASCII format, in the gates that PyZX reads too. The global phase is left out, since PyZX reads none. */
export function writeQuipper(circuit: Circuit): Either<WriteError, string> {
  const wires = wiresIn(circuit.quantumRegisters);
  const numbers = [...wires.keys()];
  // Quipper numbers its inputs first, and PyZX relies on that.
  const inputs = wires.findLastIndex(({ start }) => start !== 'zero') + 1;
  const measured = finalMeasurements(circuit);
  const bitWires = measured ?? Array.from({ length: circuit.bits }, (_, bit) => circuit.qubits + bit);
  const lines = [
    `Inputs: ${arityText(numbers.slice(0, inputs).map((wire) => `${wire}:Qbit`))}`,
    ...namesOf(wires, inputs),
    ...numbers.slice(inputs).map((wire) => `QInit0(${wire})`),
    ...(measured ? [] : bitWires.map((wire) => `CInit0(${wire})`)),
  ];

  const write = (operation: Operation): void => {
    const { qubits, condition } = operation;
    if (condition && !canHold(condition)) return;
    const tests =
      condition?.bits.map((bit, k) => `${(condition.value >> BigInt(k)) & 1n ? '+' : '-'}${bitWires[bit]}`) ?? [];
    const [target] = qubits.slice(-1);
    if (operation.kind === 'gate') {
      const controls = qubits.slice(0, -1).map((qubit) => `+${qubit}`);
      lines.push(`${headOf(operation)}(${target})${withControls([...controls, ...tests])}`);
    } else if (isFence(operation)) {
      lines.push(
        commentText(
          BARRIER,
          qubitsOf(operation, circuit.qubits).map((qubit) => [qubit, '']),
        ),
      );
    } else if (operation.kind === 'not') {
      if (condition?.bits.includes(operation.bit)) refuse('a bit cannot control its own CNot');
      lines.push(`CNot(${bitWires[operation.bit]})${withControls(tests)}`);
    } else if (operation.kind !== 'measure' && operation.kind !== 'reset') {
      refuse(`the format has no such ${operation.kind === 'opaque' ? 'gate' : operation.kind}`);
    } else if (tests.length > 0) {
      refuse(`a ${operation.kind} there cannot have a condition`);
    } else if (operation.kind === 'reset') {
      lines.push(`QDiscard(${target})`, `QInit0(${target})`);
    } else if (measured) {
      lines.push(`QMeas(${target})`);
    } else {
      const bit = bitWires[operation.bit];
      const copy = `CNot(${bit})${withControls([`+${target}`])}`;
      lines.push(`CDiscard(${bit})`, `CInit0(${bit})`, `QMeas(${target})`, copy, `QPrep(${target})`);
    }
  };

  return writing('Quipper', circuit, (at) => {
    circuit.operations.forEach((operation, index) => {
      at(index);
      inToffoliPhase(operation, circuit).forEach(write);
    });
    return `${lines.concat(endingOf(wires, bitWires)).join('\n')}\n`;
  });
}
